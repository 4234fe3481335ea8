import { totalmem } from "node:os";
import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import type { Failure } from "../../display/traceback";
import type { InputLine, Message, Output, Request, Service } from "./messages";
import { prepareInterrupts } from "./signals";

const MEGABYTE = 2 ** 20;
const STACK_MEGABYTES = 8;
/** Milliseconds between looks at a running cell. */
const WATCH_INTERVAL = 100;

/** The megabytes at which a cell is stopped. The heap's own limit, which ends the worker, is twice that. */
function memoryLimit(): number {
  const available = Math.min(totalmem(), process.constrainedMemory() || Infinity) / MEGABYTE;
  return Number(process.env.ACNODE_MEMORY_MB) || Math.min(8192, Math.round(0.6 * available));
}

const failure = (ename: string, evalue: string): Failure => ({ ename, evalue, traceback: [`${ename}: ${evalue}`] });

interface Running {
  readonly listener?: (output: Output) => void;
  resolve(value: unknown): void;
  /** Why the request should stop. A signal that came before the worker took the request up is sent again. */
  stop?: "interrupt" | "memory";
}

/** The main thread's hold on the worker: it sends requests, interrupts them, and replaces a worker that died. */
export class Supervisor {
  private readonly signal = prepareInterrupts();
  private readonly limit = memoryLimit();
  private readonly bell = new Int32Array(new SharedArrayBuffer(4));
  private inputPort?: MessagePort;
  private worker: Worker;
  private running?: Running;

  /** `script` must call `serve` when it runs as a worker. */
  constructor(private readonly script: string) {
    this.worker = this.start();
  }

  private start(): Worker {
    const { port1, port2 } = new MessageChannel();
    this.inputPort = port1;
    const worker = new Worker(this.script, {
      workerData: { port: port2, bell: this.bell } satisfies InputLine,
      transferList: [port2],
      resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxOldGenerationSizeMb: 2 * this.limit },
    });
    worker.on("message", (message: Message) =>
      message.kind === "answer" ? this.running?.resolve(message.value) : this.running?.listener?.(message),
    );
    worker.on("error", (error: NodeJS.ErrnoException) => this.replace(error));
    return worker;
  }

  private replace(error: NodeJS.ErrnoException): void {
    if (!this.running) throw error;
    this.worker = this.start();
    const isMemory = error.code === "ERR_WORKER_OUT_OF_MEMORY";
    const cause = isMemory ? "out of memory" : error.message;
    this.running.resolve(
      failure(
        isMemory ? "MemoryError" : "InternalError",
        `${cause}. The session has restarted, and all variables were lost.`,
      ),
    );
  }

  /** The worker's answer, or the failure that ended it. The caller waits for it before it asks again. */
  async request<Method extends keyof Service>(
    request: Request<Method>,
    listener?: (output: Output) => void,
  ): Promise<ReturnType<Service[Method]> | Failure> {
    let ceiling: number | undefined;
    const watch = setInterval(() => {
      const used = process.memoryUsage.rss() / MEGABYTE;
      // Variables may fill the memory already; a cell then still has room to delete them.
      ceiling ??= Math.max(this.limit, used + this.limit / 10);
      if (this.running && used > ceiling) this.running.stop ??= "memory";
      if (this.running?.stop) this.signal(this.worker);
    }, WATCH_INTERVAL);
    const answer = await new Promise((resolve) => {
      this.running = { resolve, listener };
      this.worker.postMessage(request);
    });
    clearInterval(watch);
    const ranOut = this.running?.stop === "memory" && (answer as Failure | undefined)?.ename === "KeyboardInterrupt";
    this.running = undefined;
    if (!ranOut) return answer as ReturnType<Service[Method]> | Failure;
    return failure(
      "MemoryError",
      `the cell was stopped at the limit of ${this.limit} MB. No variables were lost; delete large ones with del.`,
    );
  }

  interrupt(): void {
    if (!this.running) return;
    this.running.stop ??= "interrupt";
    this.signal(this.worker);
  }

  giveInput(text: string): void {
    this.inputPort?.postMessage(text);
    Atomics.store(this.bell, 0, 1);
    Atomics.notify(this.bell, 0);
  }
}
