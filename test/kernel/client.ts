import { spawn } from "node:child_process";
import { createHmac, randomUUID } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Dealer, Request, Subscriber } from "zeromq";

const CHANNELS = ["shell", "control", "stdin", "iopub", "hb"];
export const ACNODE = [process.execPath, resolve("dist/acnode.cjs"), "kernel"];

/** The contents of a connection file, with ports that are free on this machine. */
export async function freeConnection() {
  const servers = await Promise.all(
    CHANNELS.map(
      () =>
        new Promise((done) => {
          const server = createServer().listen(0, "127.0.0.1", () => done(server));
        }),
    ),
  );
  const ports = Object.fromEntries(servers.map((server, i) => [`${CHANNELS[i]}_port`, server.address().port]));
  await Promise.all(servers.map((server) => new Promise((done) => server.close(done))));
  return { transport: "tcp", ip: "127.0.0.1", key: randomUUID(), signature_scheme: "hmac-sha256", ...ports };
}

/** A Jupyter client on raw sockets, with a kernel of its own. It shares no code with the kernel. */
export class Client {
  received = [];
  waiters = new Set();

  /** `argv` is followed by the connection file. */
  static async start({ argv = ACNODE, env = {} } = {}) {
    const client = new Client(await freeConnection(), argv, env);
    // Output can be missed until the subscription has arrived.
    for (let ready = false; !ready;) {
      const id = await client.send("shell", "kernel_info_request", {});
      await client.waitFor(id, "kernel_info_reply");
      ready = await Promise.race([client.waitFor(id, "status", "idle"), new Promise((done) => setTimeout(done, 50))]);
    }
    return client;
  }

  constructor(connection, argv, env) {
    this.connection = connection;
    this.folder = mkdtempSync(join(tmpdir(), "acnode-"));
    const file = join(this.folder, "connection.json");
    writeFileSync(file, JSON.stringify(connection));
    this.process = spawn(argv[0], [...argv.slice(1), file], { env: { ...process.env, ...env }, stdio: "ignore" });
    this.exited = new Promise((done) => this.process.on("exit", done));
    const options = { linger: 0, reconnectInterval: 10 };
    const dealer = () => new Dealer({ ...options, routingId: "client" });
    this.sockets = {
      shell: dealer(),
      control: dealer(),
      stdin: dealer(),
      iopub: new Subscriber(options),
      hb: new Request(options),
    };
    this.sockets.iopub.subscribe();
    for (const name of CHANNELS) this.sockets[name].connect(`tcp://127.0.0.1:${connection[`${name}_port`]}`);
    for (const name of CHANNELS.slice(0, 4)) void this.listen(name);
  }

  async listen(channel) {
    for await (const frames of this.sockets[channel]) {
      const [signature, ...parts] = frames
        .slice(frames.findIndex((frame) => String(frame) === "<IDS|MSG>") + 1)
        .map(String);
      if (signature !== this.sign(parts.slice(0, 4))) throw new Error("the kernel signed a message wrongly");
      const [header, parent, , content] = parts.slice(0, 4).map((part) => JSON.parse(part));
      this.received.push({ type: header.msg_type, parent: parent.msg_id, content });
      for (const waiter of this.waiters) waiter();
    }
  }

  sign(parts) {
    return createHmac("sha256", this.connection.key).update(parts.join("")).digest("hex");
  }

  frames(type, content, id = randomUUID()) {
    const header = {
      msg_id: id,
      msg_type: type,
      session: "test",
      username: "test",
      version: "5.3",
      date: new Date().toISOString(),
    };
    const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
    return ["<IDS|MSG>", this.sign(parts), ...parts];
  }

  async send(channel, type, content) {
    const id = randomUUID();
    await this.sockets[channel].send(this.frames(type, content, id));
    return id;
  }

  /** The content of the first message of this type that answers the request `id`. */
  waitFor(id, type, state = undefined) {
    return new Promise((done) => {
      const waiter = () => {
        const found = this.received.find(
          (message) => message.parent === id && message.type === type && message.content.execution_state === state,
        );
        if (!found) return;
        this.waiters.delete(waiter);
        done(found.content);
      };
      this.waiters.add(waiter);
      waiter();
    });
  }

  async request(name, content = {}, channel = "shell") {
    return this.waitFor(await this.send(channel, `${name}_request`, content), `${name}_reply`);
  }

  begin(code, options = {}) {
    return this.send("shell", "execute_request", { code, silent: false, stop_on_error: false, ...options });
  }

  /** The reply to a cell, what it published, and its text. */
  async finish(id) {
    const [reply] = await Promise.all([this.waitFor(id, "execute_reply"), this.waitFor(id, "status", "idle")]);
    const published = this.received.filter((message) => message.parent === id && message.type !== "execute_reply");
    this.received = this.received.filter((message) => message.parent !== id);
    const text = published.map(({ content }) => content.text ?? content.data?.["text/plain"] ?? "").join("");
    return { reply, published, text };
  }

  async execute(code, options = {}) {
    return this.finish(await this.begin(code, options));
  }

  async stop() {
    this.process.kill("SIGKILL");
    await this.exited;
    for (const socket of Object.values(this.sockets)) socket.close();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
