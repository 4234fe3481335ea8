import { asInteger, type HashKey, IndexError, OverflowError, Slice, ValueError } from "../../../engine/host";
import { exactInteger } from "../conversions";
import { builtinClass, methods, properties, PythonObject } from "../objects/classes";
import { native } from "../objects/functions";

export function makeRange(first: unknown, stop?: unknown, step: unknown = 1n): Range {
  return stop === undefined
    ? new Range(0n, exactInteger(first), 1n)
    : new Range(exactInteger(first), exactInteger(stop), exactInteger(step));
}

export const rangeClass = builtinClass("range", {
  construct: native("range(start, stop?, step?) The integers from start up to, but not including, stop.", makeRange),
  members: () => ({
    ...properties({
      start: (self: Range) => self.start,
      stop: (self: Range) => self.stop,
      step: (self: Range) => self.step,
    }),
    ...methods({
      "count(value)": (self: Range, value) => BigInt(self.contains(value)),
      "index(value)": (self: Range, value) => {
        if (!self.contains(value)) throw new ValueError(`${String(value)} is not in range`);
        return (exactInteger(value) - self.start) / self.step;
      },
    }),
  }),
});

export class Range extends PythonObject {
  readonly count: bigint;

  constructor(
    readonly start: bigint,
    readonly stop: bigint,
    readonly step: bigint,
  ) {
    super(rangeClass);
    if (step === 0n) throw new ValueError("range() arg 3 must not be zero");
    const count = (stop - start + step - (step > 0n ? 1n : -1n)) / step;
    this.count = count > 0n ? count : 0n;
  }

  [Symbol.iterator](): Iterator<bigint> {
    const { step } = this;
    let next = this.start;
    let left = Number(this.count);
    return {
      next() {
        const value = next;
        next += step;
        return { value, done: left-- <= 0 } as IteratorResult<bigint>;
      },
    };
  }

  itemCount(): number {
    return Number(this.count);
  }

  isTruthy(): boolean {
    return this.count > 0n;
  }

  contains(item: unknown): boolean {
    const n = asInteger(item);
    if (n === undefined || (n - this.start) % this.step !== 0n) return false;
    const index = (n - this.start) / this.step;
    return index >= 0n && index < this.count;
  }

  getItem(key: unknown): unknown {
    if (key instanceof Slice) {
      if (this.count > Number.MAX_SAFE_INTEGER) throw new OverflowError("the range has too many items to be sliced");
      const [start, stop, step] = key.bounds(this.itemCount()).map(BigInt);
      return new Range(this.start + start * this.step, this.start + stop * this.step, step * this.step);
    }
    const index = exactInteger(key);
    if (index < -this.count || index >= this.count) throw new IndexError("range object index out of range");
    return this.start + (index < 0n ? index + this.count : index) * this.step;
  }

  override equals(other: unknown): boolean {
    return other instanceof Range && other.hashKey() === this.hashKey();
  }

  override hashKey(): HashKey {
    return `range ${this.count} ${this.count > 0n && this.start} ${this.count > 1n && this.step}`;
  }

  override text(): string {
    return `range(${this.start}, ${this.stop}${this.step === 1n ? "" : `, ${this.step}`})`;
  }
}
