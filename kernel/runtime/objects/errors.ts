import { EngineError } from "../../../engine/host";
import type { Source } from "../host";

/** An error that a cell sees as the built-in exception `name`. */
export function pythonError(name: string, message = ""): EngineError {
  return Object.assign(new EngineError(message), { name });
}

/** A syntax error. Lines count from 1 and columns from 0. */
export class SourceError extends EngineError {
  /** Whether more lines could make the source right. */
  isIncomplete = false;

  constructor(
    name: string,
    message: string,
    readonly source: Source,
    readonly line: number,
    readonly column: number,
  ) {
    super(message);
    this.name = name;
  }
}

export interface Frame {
  readonly source: Source;
  readonly name: string;
  readonly line: number;
}

/** An error with what the runtime has learnt about it. */
export interface TracedError extends Error {
  /** The user's frames that it has left, innermost first. */
  frames?: Frame[];
  /** The exception that stands for it in a cell. */
  exception?: unknown;
  /** Advice that is shown with the traceback. It is no part of the message, and is computed only if shown. */
  hint?: () => string | undefined;
}

export function trace(error: TracedError, source: Source, name: string, line: number): unknown {
  if (typeof error === "object") (error.frames ??= []).push({ source, name, line });
  return error;
}

export function withHint<E extends TracedError>(error: E, hint: () => string | undefined): E {
  error.hint = hint;
  return error;
}

/** The edit distance, where swapping two neighbours is one edit. */
function distance(a: string, b: string): number {
  const rows = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const swapped =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
      rows[i][j] = Math.min(
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        swapped,
      );
    }
  }
  return rows[a.length][b.length];
}

/** "Did you mean …?" with the candidate nearest to `name`, if one is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const fold = (text: string): string => text.toLowerCase().replaceAll("_", "");
  const limit = Math.min(3, Math.floor(name.length / 3));
  let [best, least] = ["", Infinity];
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > limit + 2) continue;
    const edits = distance(fold(name), fold(candidate));
    const score = edits + distance(name, candidate) / 100;
    if (edits <= limit && score < least) [best, least] = [candidate, score];
  }
  return best ? `Did you mean: '${best}'?` : undefined;
}
