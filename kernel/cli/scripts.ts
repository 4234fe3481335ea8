import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { type Failure, failureOf } from "../display/traceback";
import { readSource } from "../runtime/builtins/evaluation";
import { host, type Source } from "../runtime/host";
import { searchPath } from "../runtime/modules/importing";
import { decodeSource } from "../runtime/text/source-files";
import { type DoctestOptions, runDoctests } from "../session/doctest/run";
import { Session } from "../session/session";
import { terminal, writeNow } from "./terminal";

/** Reports a failure, and gives the exit status that it stands for. */
export function exitStatus(failure: Failure | undefined): number {
  if (!failure) return 0;
  if (failure.ename === "SystemExit" && /^(None|\d*)$/.test(failure.evalue)) return Number(failure.evalue) || 0;
  writeNow("stderr", `${failure.ename === "SystemExit" ? failure.evalue : failure.traceback.join("\n")}\n`);
  return 1;
}

/** `acnode run`. A file shows only what it prints; code given on the command line also shows its last value. */
export function runScript(file: string | undefined, code: string | undefined, args: readonly string[]): number {
  const session = new Session(terminal, "plain");
  const isFile = code === undefined && file !== undefined && file !== "-";
  host.commandLine = [code === undefined ? (file ?? "-") : "-c", ...args];
  if (isFile) searchPath.unshift(dirname(file));
  const read = (): Source =>
    isFile ? readSource(file) : { name: "<input>", text: code ?? decodeSource(readFileSync(0)) };
  return exitStatus(session.attempt(() => session.run(read(), isFile ? "script" : "cell")));
}

/** `acnode doctest` */
export function doctest(paths: readonly string[], options: DoctestOptions): number {
  try {
    const { passed, failed, skipped } = runDoctests(paths, options, (text) => writeNow("stdout", text));
    writeNow("stdout", `${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}\n`);
    return failed > 0 ? 1 : 0;
  } catch (error) {
    return exitStatus(failureOf(error));
  }
}
