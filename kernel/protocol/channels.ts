import { Reply, Router, XPublisher } from "zeromq";
import { CHANNELS, type Connection } from "./connection";
import { Codec, type Message } from "./wire";

export type RequestChannel = "shell" | "control" | "stdin";

/** Milliseconds for which printed text is gathered into one message. */
const STREAM_DELAY = 30;

/** The kernel's five sockets. */
export class Channels {
  private readonly codec: Codec;
  private readonly sockets = {
    shell: new Router({ linger: 200, handover: true }),
    control: new Router({ linger: 200, handover: true }),
    stdin: new Router({ linger: 0, handover: true }),
    iopub: new XPublisher({ linger: 200, sendHighWaterMark: 0, verbosity: "allSubs" }),
    hb: new Reply({ linger: 0 }),
  };
  /** A socket takes one message at a time, so all sending is one chain. */
  private sending = Promise.resolve();
  private printed?: { name: string; text: string; parent: Message; timer: NodeJS.Timeout };

  constructor(private readonly connection: Connection) {
    this.codec = new Codec(connection);
  }

  async open(): Promise<void> {
    const { addresses } = this.connection;
    await Promise.all(
      CHANNELS.map((name) =>
        this.sockets[name].bind(addresses[name]).catch((error: Error) => {
          throw new Error(`cannot listen on ${addresses[name]}: ${error.message}`);
        }),
      ),
    );
    void this.echoHeartbeats();
    void this.welcomeSubscribers();
  }

  private async echoHeartbeats(): Promise<void> {
    for await (const frames of this.sockets.hb) await this.sockets.hb.send(frames);
  }

  /** A client that gets a greeting knows that it misses no output, and need not wait to find out. */
  private async welcomeSubscribers(): Promise<void> {
    for await (const [event] of this.sockets.iopub) {
      const subscription = event.subarray(1).toString();
      if (event[0] === 1) this.send("iopub", this.codec.encode([subscription], "iopub_welcome", { subscription }));
    }
  }

  /** Calls `listener` with each valid message on the channel; others are dropped. */
  async listen(channel: RequestChannel, listener: (message: Message) => void): Promise<void> {
    for await (const frames of this.sockets[channel]) {
      const message = this.codec.decode(frames);
      if (message) listener(message);
    }
  }

  private send(channel: RequestChannel | "iopub", frames: (Buffer | string)[]): void {
    this.sending = this.sending
      .then(() => this.sockets[channel].send(frames))
      .catch((error: Error) => void process.stderr.write(`acnode: ${error.message}\n`));
  }

  reply(channel: RequestChannel, request: Message, type: string, content: object): void {
    this.flush();
    this.send(channel, this.codec.encode(request.identities, type, content, request));
  }

  publish(type: string, content: object, parent?: Message): void {
    this.flush();
    this.send("iopub", this.codec.encode([type], type, content, parent));
  }

  stream(name: string, text: string, parent: Message): void {
    if (this.printed?.name !== name) this.flush();
    this.printed ??= { name, text: "", parent, timer: setTimeout(() => this.flush(), STREAM_DELAY) };
    this.printed.text += text;
  }

  private flush(): void {
    if (!this.printed) return;
    const { name, text, parent, timer } = this.printed;
    this.printed = undefined;
    clearTimeout(timer);
    this.publish("stream", { name, text: text.replace(/\p{Surrogate}/gu, "\ufffd") }, parent);
  }

  async close(): Promise<void> {
    await this.sending;
    for (const name of CHANNELS) this.sockets[name].close();
  }
}
