import { setTimeout as sleep } from "node:timers/promises";
import type { Supervisor } from "../session/worker/supervisor";
import { Channels } from "./channels";
import { readConnection } from "./connection";
import { controlHandlers, type Handler, type Reply, shellHandlers } from "./handlers";
import type { Message } from "./wire";

/** Milliseconds after an error in which the cells that were already sent can still arrive, and are aborted too. */
const ABORT_WINDOW = 20;
const LAUNCHER_INTERVAL = 500;

/** Answers requests. This alone sends busy, the reply and idle, so no path can leave one out. */
class Dispatcher {
  private readonly handlers: Record<"shell" | "control", Map<string, Handler>>;
  private readonly queue: Message[] = [];
  private readonly aborted = new WeakSet<Message>();

  constructor(
    private readonly channels: Channels,
    supervisor: Supervisor,
  ) {
    const control = Object.entries(controlHandlers(supervisor));
    this.handlers = {
      control: new Map(control),
      shell: new Map([...control, ...Object.entries(shellHandlers(channels, supervisor))]),
    };
  }

  private async replyTo(channel: "shell" | "control", request: Message): Promise<Reply> {
    try {
      const handler = this.handlers[channel].get(request.type);
      if (!handler) throw new Error(`${request.type} is not supported on the ${channel} channel`);
      return this.aborted.has(request) ? { status: "aborted" } : await handler(request);
    } catch (error) {
      const evalue = (error as Error).message;
      return { status: "error", ename: "ProtocolError", evalue, traceback: [evalue] };
    }
  }

  async answer(channel: "shell" | "control", request: Message): Promise<void> {
    const { channels } = this;
    const { type, content } = request;
    // A status on the control channel would tell the front end that a running cell is done.
    const announces = channel === "shell" || this.queue.length === 0;
    if (announces) channels.publish("status", { execution_state: "busy" }, request);
    if (type === "comm_open") channels.publish("comm_close", { comm_id: content.comm_id, data: {} }, request);
    if (type.endsWith("_request")) {
      const reply = await this.replyTo(channel, request);
      if (
        type === "execute_request" &&
        reply.status === "error" &&
        content.stop_on_error !== false &&
        content.silent !== true
      )
        await this.abortWaiting();
      channels.reply(channel, request, type.replace(/_request$/, "_reply"), reply);
    }
    if (announces) channels.publish("status", { execution_state: "idle" }, request);
    if (type === "shutdown_request") await channels.close().then(() => process.exit(0));
  }

  private async abortWaiting(): Promise<void> {
    await sleep(ABORT_WINDOW);
    for (const waiting of this.queue.slice(1)) if (waiting.type === "execute_request") this.aborted.add(waiting);
  }

  /** Shell requests are answered one at a time, in order. */
  async enqueue(request: Message): Promise<void> {
    if (this.queue.push(request) > 1) return;
    for (; this.queue.length > 0; this.queue.shift()) await this.answer("shell", this.queue[0]);
  }
}

function exitWithLauncher(): void {
  const launcher = process.ppid;
  const isAlive = (): boolean => {
    try {
      // Windows does not give an orphan a new parent.
      return process.platform === "win32" ? process.kill(launcher, 0) : process.ppid === launcher;
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === "EPERM";
    }
  };
  setInterval(() => isAlive() || process.exit(0), LAUNCHER_INTERVAL);
}

/** Serves Jupyter's protocol on the sockets of a connection file. */
export async function startKernel(connectionFile: string, supervisor: Supervisor): Promise<void> {
  const channels = new Channels(readConnection(connectionFile));
  await channels.open();
  exitWithLauncher();
  const dispatcher = new Dispatcher(channels, supervisor);
  channels.publish("status", { execution_state: "starting" });
  await Promise.all([
    channels.listen("shell", (request) => void dispatcher.enqueue(request)),
    channels.listen("control", (request) => void dispatcher.answer("control", request)),
    channels.listen(
      "stdin",
      ({ type, content }) => type === "input_reply" && supervisor.giveInput(String(content.value ?? "")),
    ),
  ]);
}
