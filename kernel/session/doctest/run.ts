import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { seedRandom } from "../../../engine/host";
import { plainText } from "../../display/plain";
import type { Failure } from "../../display/traceback";
import { readSource } from "../../runtime/builtins/evaluation";
import { searchPath } from "../../runtime/modules/importing";
import { pythonError } from "../../runtime/objects/errors";
import { decodeSource } from "../../runtime/text/source-files";
import { type Frontend, Session } from "../session";
import { accepts, isSkipped, type Selection } from "./checking";
import { type Group, readGroups } from "./examples";

export interface DoctestOptions extends Selection {
  /** Seconds for one example. */
  readonly timeout?: number;
}

export interface Tally {
  passed: number;
  failed: number;
  skipped: number;
}

/** Collects what an example shows: as a notebook would, and with sorted dicts as Sage's doctests have them. */
class Recorder implements Frontend {
  outputs = ["", ""];

  write(stream: string, text: string): void {
    if (stream === "stdout") this.outputs = this.outputs.map((output) => output + text);
  }

  display(bundle: { "text/plain": string }, isResult: boolean, value?: unknown): void {
    const text = bundle["text/plain"];
    this.outputs = [
      `${this.outputs[0]}${text}\n`,
      `${this.outputs[1]}${isResult && text.includes("{") ? plainText(value, true) : text}\n`,
    ];
  }

  input(): never {
    throw pythonError("EOFError", "a doctest has no input");
  }
}

const indented = (text: string): string => text.trimEnd().replace(/^/gm, "    ");
const section = (title: string, text: string): string =>
  text.trim() ? `${title}:\n${indented(text)}\n` : `${title} nothing\n`;
const outcome = (output: string, failure?: Failure): string => output + (failure?.traceback.join("\n") ?? "");

function runGroup(
  path: string,
  group: Group,
  options: DoctestOptions,
  tally: Tally,
  report: (text: string) => void,
): void {
  const recorder = new Recorder();
  const session = new Session(recorder, "plain");
  seedRandom(0n);
  if (/\.(py|sage)$/.test(path)) {
    session.globals.__name__ = "__doctest__";
    const failure = session.execute(readSource(path), "script", options.timeout);
    if (failure) {
      tally.failed++;
      return report(`${path}: the file itself failed\n${indented(outcome("", failure))}\n\n`);
    }
  }
  for (const example of group) {
    if (isSkipped(example, options)) {
      tally.skipped++;
      continue;
    }
    recorder.outputs = ["", ""];
    const failure = session.execute({ name: "Example", text: example.source }, "doctest", options.timeout);
    if (failure?.ename === "KeyboardInterrupt") throw pythonError("KeyboardInterrupt");
    const isRight = recorder.outputs.some((output) => accepts(example, output, failure));
    tally[isRight ? "passed" : "failed"]++;
    if (isRight) continue;
    report(
      `File "${path}", line ${example.line}\n${section("Failed example", example.source)}${section("Expected", example.want)}${section("Got", outcome(recorder.outputs[0], failure))}\n`,
    );
  }
}

function filesAt(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path, { withFileTypes: true }).filter((entry) =>
    entry.isDirectory()
      ? !/^(\.|node_modules$|generated$)/.test(entry.name)
      : /\.(py|sage|rst|md|txt|ts)$/.test(entry.name),
  );
  return names.flatMap(({ name }) => filesAt(join(path, name)));
}

/** Runs the `sage:` examples in files and folders, and reports each miss. */
export function runDoctests(paths: readonly string[], options: DoctestOptions, report: (text: string) => void): Tally {
  const tally = { passed: 0, failed: 0, skipped: 0 };
  for (const path of paths.flatMap(filesAt)) {
    searchPath.splice(0, Infinity, dirname(path), "");
    const text = decodeSource(readFileSync(path)).replace(/\r\n?/g, "\n");
    for (const group of readGroups(path, text)) if (group.length > 0) runGroup(path, group, options, tally, report);
  }
  return tally;
}
