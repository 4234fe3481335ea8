import { IndexError, TypeError, ValueError } from "./errors";
import { MathObject, protocolsOf } from "./object";
import { application, type PrintNode } from "./printing/tree";
import { printValue, repr } from "./printing/value";

/** The integer that `value` is, or `undefined`. */
export function asInteger(value: unknown): bigint | undefined {
  if (typeof value === "bigint") return value;
  if (typeof value === "boolean" || (typeof value === "number" && Number.isInteger(value))) return BigInt(value);
  return protocolsOf(value)?.asIndex?.();
}

/** `value` as a count, a degree or an index. */
export function toIndex(value: unknown): number {
  const n = asInteger(value);
  if (n === undefined) throw new TypeError(`${repr(value)} cannot be interpreted as an integer`);
  return Number(n);
}

/** The position that `key` means among `length` items, where a negative one counts from the end. */
export function positionIn(length: number, key: unknown, what: string): number {
  const index = toIndex(key);
  if (index < -length || index >= length) throw new IndexError(`${what} index out of range`);
  return index < 0 ? index + length : index;
}

/** The `start:stop:step` between brackets. */
export class Slice extends MathObject {
  constructor(
    readonly start: unknown,
    readonly stop: unknown,
    readonly step: unknown,
  ) {
    super();
  }

  // The bounds within `length` items, as Python's `slice.indices` gives them.
  bounds(length: number): [start: number, stop: number, step: number] {
    const step = toIndex(this.step ?? 1n);
    if (step === 0) throw new ValueError("slice step cannot be zero");
    const [low, high] = step > 0 ? [0, length] : [-1, length - 1];
    const clamp = (bound: unknown, fallback: number): number => {
      if (bound === null || bound === undefined) return fallback;
      const index = toIndex(bound);
      return index < 0 ? Math.max(index + length, low) : Math.min(index, high);
    };
    return [clamp(this.start, step > 0 ? low : high), clamp(this.stop, step > 0 ? high : low), step];
  }

  positions(length: number): number[] {
    const [start, stop, step] = this.bounds(length);
    return Array.from({ length: Math.max(0, Math.ceil((stop - start) / step)) }, (_, i) => start + i * step);
  }

  print(): PrintNode {
    return application("slice", [this.start, this.stop, this.step].map(printValue));
  }
}

/** `items[key]`, for an integer or a slice. */
export function itemOrSlice<T>(items: readonly T[], key: unknown, what: string): T | T[] {
  if (key instanceof Slice) return key.positions(items.length).map((i) => items[i]);
  return items[positionIn(items.length, key, what)];
}
