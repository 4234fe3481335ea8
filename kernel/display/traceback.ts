import { ATTRIBUTES, CLASS } from "../runtime/objects/classes";
import { type Frame, SourceError, type TracedError } from "../runtime/objects/errors";
import { exceptionOf, PythonException } from "../runtime/objects/exceptions";
import { str } from "../runtime/text/repr";
import { truncated } from "./bundle";

/** An error, as Jupyter reports one. */
export interface Failure {
  readonly ename: string;
  readonly evalue: string;
  readonly traceback: readonly string[];
}

const MESSAGE_LIMIT = 20_000;
const LINE_LIMIT = 160;
const FRAME_LIMIT = 40;

function frameLines({ source, name, line }: Frame): string {
  const place = `  ${source.name}, line ${line}${name === "<module>" ? "" : `, in ${name}`}`;
  const code = source.text.split("\n", line)[line - 1]?.trim() ?? "";
  return `${place}\n    ${code.length > LINE_LIMIT ? `${code.slice(0, LINE_LIMIT)} ...` : code}`;
}

/** The frames from the outermost, with runs of one frame and the middle of a long stack left out. */
function stackLines(frames: readonly Frame[]): string[] {
  const runs: { frame: Frame; count: number }[] = [];
  for (const frame of frames.toReversed().filter(({ line }) => line > 0)) {
    const last = runs.at(-1);
    if (last?.frame.source === frame.source && last.frame.line === frame.line && last.frame.name === frame.name)
      last.count++;
    else runs.push({ frame, count: 1 });
  }
  const lines = (part: typeof runs): string[] =>
    part.map(
      ({ frame, count }) =>
        frameLines(frame) + (count > 1 ? `\n  [repeated ${count - 1} more time${count > 2 ? "s" : ""}]` : ""),
    );
  if (runs.length <= FRAME_LIMIT) return lines(runs);
  return [
    ...lines(runs.slice(0, FRAME_LIMIT / 2)),
    `  [${runs.length - FRAME_LIMIT} more frames]`,
    ...lines(runs.slice(-FRAME_LIMIT / 2)),
  ];
}

function caretLines({ source, line, column }: SourceError): string {
  const code = (source.text.split("\n", line)[line - 1] ?? "").replaceAll("\t", " ");
  const start = Math.max(Math.min(column, code.search(/\S|$/)), column - LINE_LIMIT / 2);
  return `  ${source.name}, line ${line}, column ${column + 1}\n    ${code.slice(start, start + LINE_LIMIT)}\n    ${" ".repeat(column - start)}^`;
}

function messageOf(exception: PythonException): string {
  try {
    return truncated(str(exception), MESSAGE_LIMIT);
  } catch {
    return "<exception str() failed>";
  }
}

const headline = (name: string, message: string): string => (message ? `${name}: ${message}` : name);

/** The user's lines that led to `thrown`, and no frame of JavaScript unless `ACNODE_DEBUG` is set. */
export function failureOf(thrown: unknown): Failure {
  const exception = exceptionOf(thrown);
  const { frames = [], hint, stack } = Object(thrown) as TracedError;
  const [ename, evalue] = [exception[CLASS].name, messageOf(exception)];
  const cause = exception[ATTRIBUTES]?.get("__cause__");
  const traceback = [
    cause instanceof PythonException &&
      `${headline(cause[CLASS].name, messageOf(cause))}\n\nThe above exception was the direct cause of the following exception:\n`,
    frames.length > 0 && "Traceback (most recent call last):",
    ...stackLines(frames),
    thrown instanceof SourceError && caretLines(thrown),
    headline(ename, evalue),
    hint?.(),
    process.env.ACNODE_DEBUG && stack,
  ];
  return { ename, evalue, traceback: traceback.filter((line): line is string => !!line) };
}
