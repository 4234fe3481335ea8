import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { version } from "../../package.json";
import { complete, completeness } from "../session/completion";
import { Session } from "../session/session";
import { exitStatus } from "./scripts";
import { terminal, writeNow } from "./terminal";

const HISTORY_SIZE = 1_000;
const historyFile = (): string => process.env.ACNODE_HISTORY ?? join(homedir(), ".acnode_history");

function readHistory(): string[] {
  return existsSync(historyFile())
    ? readFileSync(historyFile(), "utf8").split("\n").filter(Boolean).slice(-HISTORY_SIZE).reverse()
    : [];
}

function remember(line: string): void {
  try {
    if (line.trim()) appendFileSync(historyFile(), `${line}\n`, { mode: 0o600 });
  } catch {
    // Without a home folder, history lasts for the session.
  }
}

/** The terminal's read-eval-print loop. Resolves to the exit status. */
export async function runRepl(): Promise<number> {
  const session = new Session(terminal, "plain");
  const isTerminal = process.stdin.isTTY && process.stdout.isTTY;
  let pending: string[] = [];
  const completer = (line: string): [readonly string[], string] => {
    if (line.trim() === "") return [[`${line}    `], line];
    const { matches, start } = complete(session.globals, line, line.length);
    return [matches, line.slice(start)];
  };
  const lines = createInterface({
    input: process.stdin,
    output: process.stdout,
    terminal: isTerminal,
    completer,
    historySize: HISTORY_SIZE,
    history: isTerminal ? readHistory() : [],
  });
  const prompt = (): void => {
    lines.setPrompt(pending.length > 0 ? "....: " : "sage: ");
    if (isTerminal) lines.prompt();
  };
  lines.on("SIGINT", () => {
    pending = [];
    lines.write(null, { ctrl: true, name: "e" });
    lines.write(null, { ctrl: true, name: "u" });
    writeNow("stdout", "\nKeyboardInterrupt\n");
    prompt();
  });
  let [count, status] = [0, 0];
  /** Runs the pending lines, and says whether the session goes on. Outside raw mode, Ctrl-C is a signal again. */
  const run = (): boolean => {
    if (isTerminal) process.stdin.setRawMode(false);
    const failure = session.execute({ name: `Input ${++count}`, text: pending.splice(0).join("\n") }, "doctest");
    if (isTerminal) process.stdin.setRawMode(true);
    const own = exitStatus(failure);
    if (failure && (!isTerminal || failure.ename === "SystemExit")) status = own;
    return failure?.ename !== "SystemExit";
  };
  if (isTerminal) writeNow("stdout", `Acnode ${version}. Type help() for help, and Ctrl-D to leave.\n`);
  prompt();
  for await (const line of lines) {
    if (isTerminal) remember(line);
    pending.push(line.replace(/^\s*(sage:|\.{4}:) ?/, ""));
    if (completeness(pending.join("\n")).status !== "incomplete" && !run()) break;
    prompt();
  }
  if (pending.length > 0) run();
  lines.close();
  return status;
}
