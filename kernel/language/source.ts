import type { Source } from "../runtime/host";
import { SourceError } from "../runtime/objects/errors";

export type { Source };

/** A syntax error at `offset` characters into the source. */
export function syntaxError(source: Source, offset: number, message: string, name = "SyntaxError"): SourceError {
  const before = source.text.slice(0, offset).split("\n");
  return new SourceError(name, message, source, before.length, before[before.length - 1].length);
}

/** The error of a source that more lines could complete. */
export function incompleteError(source: Source, offset: number, message: string, name?: string): SourceError {
  return Object.assign(syntaxError(source, offset, message, name), { isIncomplete: true });
}
