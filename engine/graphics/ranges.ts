import { TypeError, ValueError } from "../core/errors";
import { isIterable } from "../core/options";
import { repr } from "../core/printing/value";
import { isScalar } from "../rings/structure/scalars";
import { readVariable } from "../symbolic/ring";
import { toDouble } from "../symbolic/sampling";
import type { Range } from "./geometry";

export interface NamedRange {
  readonly name?: string;
  readonly range: Range;
}

export function checkedRange(low: number, high: number): Range {
  if (!Number.isFinite(low) || !Number.isFinite(high))
    throw new ValueError("the ends of a plot range must be finite real numbers");
  if (low === high) throw new ValueError("plot start point and end point must be different");
  return low < high ? [low, high] : [high, low];
}

/** `(low, high)` or `(variable, low, high)`. */
export function readRange(given: unknown): NamedRange {
  const parts = isIterable(given) && !isScalar(given) ? [...given] : [];
  if (parts.length !== 2 && parts.length !== 3)
    throw new TypeError(`a range is (variable, low, high) or (low, high), not ${repr(given)}`);
  const [low, high] = parts.slice(-2).map(toDouble);
  return { name: parts.length === 3 ? readVariable(parts[0]).key : undefined, range: checkedRange(low, high) };
}
