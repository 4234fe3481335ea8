import { randomUUID } from "node:crypto";
import { receiveMessageOnPort } from "node:worker_threads";
import type { Bundle } from "../../display/bundle";
import { pythonError } from "../../runtime/objects/errors";
import type { Frontend } from "../session";
import type { InputLine, Output } from "./messages";

/** What one cell may send to the browser. Past a limit, only the end of its printing is kept. */
export const PRINTING_LIMIT = 1_000_000;
export const DISPLAY_LIMIT = 2_000;
const KEPT_TAIL = 2_000;

/** Milliseconds before progress first shows, and between its updates. */
const PROGRESS_DELAY = 2_000;
const PROGRESS_INTERVAL = 250;

/** The output and the input of one cell in a notebook. */
class Cell {
  printed = 0;
  displayed = 0;
  tail = "";
  progressId?: string;
  nextProgress = performance.now() + PROGRESS_DELAY;

  constructor(readonly allowsInput: boolean) {}
}

export class NotebookFrontend implements Frontend {
  private cell = new Cell(false);

  constructor(
    private readonly send: (output: Output) => void,
    private readonly line: InputLine,
  ) {}

  startCell(allowsInput: boolean): void {
    this.cell = new Cell(allowsInput);
  }

  finishCell(): void {
    const { tail, printed, progressId } = this.cell;
    this.startCell(false);
    if (tail) {
      const text = tail.slice(-KEPT_TAIL);
      this.send({
        kind: "stream",
        name: "stdout",
        text: `[${printed - PRINTING_LIMIT - text.length} characters left out]\n${text}`,
      });
    }
    if (progressId) this.send({ kind: "update", id: progressId, data: { "text/plain": "" } });
  }

  write(name: "stdout" | "stderr", text: string): void {
    const { cell } = this;
    const room = Math.max(0, PRINTING_LIMIT - cell.printed);
    cell.printed += text.length;
    if (room > 0 && text) this.send({ kind: "stream", name, text: text.slice(0, room) });
    if (text.length <= room) return;
    if (!cell.tail)
      this.send({
        kind: "stream",
        name: "stderr",
        text: `\nThis cell has printed ${PRINTING_LIMIT} characters. It goes on, but only the end of the rest will be shown.\n`,
      });
    cell.tail =
      (cell.tail.length > 2 * KEPT_TAIL ? cell.tail.slice(-KEPT_TAIL) : cell.tail) + text.slice(room).slice(-KEPT_TAIL);
  }

  display(data: Bundle, isResult: boolean): void {
    if (isResult || ++this.cell.displayed <= DISPLAY_LIMIT) this.send({ kind: isResult ? "result" : "display", data });
    else if (this.cell.displayed === DISPLAY_LIMIT + 1)
      this.write("stderr", `This cell has shown ${DISPLAY_LIMIT} values. It goes on, but shows no more.\n`);
  }

  clearOutput(wait: boolean): void {
    this.cell = new Cell(this.cell.allowsInput);
    this.send({ kind: "clear", wait });
  }

  progress(task: string, done: number, total?: number): void {
    const { cell } = this;
    if (performance.now() < cell.nextProgress) return;
    cell.nextProgress = performance.now() + PROGRESS_INTERVAL;
    const kind = cell.progressId ? "update" : "display";
    this.send({
      kind,
      id: (cell.progressId ??= randomUUID()),
      data: { "text/plain": `${task}: ${done}${total === undefined ? "" : ` of ${total}`}` },
    });
  }

  input(prompt: string, isSecret: boolean): string {
    if (!this.cell.allowsInput)
      throw pythonError("EOFError", "input() was called, but this front end cannot ask for input");
    const { port, bell } = this.line;
    // A reply to an interrupted `input()` may still be waiting.
    while (receiveMessageOnPort(port));
    Atomics.store(bell, 0, 0);
    this.send({ kind: "input", prompt, isSecret });
    Atomics.wait(bell, 0, 0);
    return String(receiveMessageOnPort(port)?.message);
  }
}
