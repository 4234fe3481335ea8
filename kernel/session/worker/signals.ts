import type { Worker } from "node:worker_threads";
import { AFTER_TERMINATION } from "./messages";

interface Bindings {
  binding?(name: "contextify"): { startSigintWatchdog?(): boolean };
}

/**
 * Makes SIGINT harmless between cells. A listener would not do: each time the last `breakOnSigint` script ends, Node
 * puts its own handler back, which exits. Holding the watchdog, as Node's REPL does, keeps that from happening.
 */
function holdWatchdog(): boolean {
  return (
    process.platform !== "win32" && ((process as Bindings).binding?.("contextify").startSigintWatchdog?.() ?? false)
  );
}

/** Stops the worker's running code through the inspector, where there are no signals. */
async function terminateExecution(worker: Worker): Promise<void> {
  const { Session } = await import("node:inspector");
  const session = new Session();
  session.connect();
  session.on("NodeWorker.attachedToWorker", ({ params: { sessionId } }) => {
    session.post("NodeWorker.sendMessageToWorker", {
      sessionId,
      message: JSON.stringify({ id: 1, method: "Runtime.terminateExecution" }),
    });
  });
  session.on("NodeWorker.receivedMessageFromWorker", () => {
    worker.postMessage(AFTER_TERMINATION);
    setImmediate(() => session.disconnect());
  });
  session.post("NodeWorker.enable", { waitForDebuggerOnStart: false });
}

/** Gives the function that interrupts a worker. `ACNODE_NO_SIGNALS` chooses Windows' way on any system. */
export function prepareInterrupts(): (worker: Worker) => void {
  if (!process.env.ACNODE_NO_SIGNALS && holdWatchdog()) return () => process.kill(process.pid, "SIGINT");
  process.on("SIGINT", () => undefined);
  return (worker) => void terminateExecution(worker);
}
