import { readSync, writeSync } from "node:fs";
import { pythonError } from "../runtime/objects/errors";
import type { Frontend } from "../session/session";

/** Repeats a read or a write that a non-blocking descriptor refuses for the moment. */
function patiently(operation: () => number): number {
  for (;;) {
    try {
      return operation();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE") process.exit(0);
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** Writes at once: a running cell leaves Node's streams no turn to drain. */
export function writeNow(stream: "stdout" | "stderr", text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) done += patiently(() => writeSync(stream === "stdout" ? 1 : 2, bytes, done));
}

function readLine(prompt: string): string {
  writeNow("stdout", prompt);
  const bytes: number[] = [];
  for (const byte = Buffer.alloc(1); bytes.at(-1) !== 10 && patiently(() => readSync(0, byte)) > 0;)
    bytes.push(byte[0]);
  if (bytes.length === 0) throw pythonError("EOFError", "EOF when reading a line");
  return Buffer.from(bytes)
    .toString()
    .replace(/\r?\n$/, "");
}

export const terminal: Frontend = {
  write: writeNow,
  display: (bundle) => writeNow("stdout", `${bundle["text/plain"]}\n`),
  input: readLine,
};
