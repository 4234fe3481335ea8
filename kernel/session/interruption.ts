import { Script } from "node:vm";

const SLOT = "acnode.task";
const script = new Script(`globalThis[Symbol.for("${SLOT}")]()`, { filename: "task" });

/**
 * Runs `task` so that SIGINT, or the end of the time limit, stops it at any point, even inside one operation on a huge
 * integer. That comes out as an error here; within the task no `catch` or `finally` runs.
 */
export function interruptibly<T>(task: () => T, seconds?: number): T {
  Reflect.set(globalThis, Symbol.for(SLOT), task);
  return script.runInThisContext({
    breakOnSigint: true,
    displayErrors: false,
    timeout: seconds ? Math.ceil(1000 * seconds) : undefined,
  }) as T;
}
