import { floorQuotient } from "../../arithmetic/integers/bits";
import { integers } from "../../arithmetic/integers/ring";
import { TypeError, ValueError } from "../../core/errors";
import { isIterable, splitOptions } from "../../core/options";
import { atom, integer, notation, type PrintNode, words } from "../../core/printing/tree";
import { repr } from "../../core/printing/value";
import { randomBelow } from "../../core/random";
import { RingParent } from "../structure/parent";
import { QQ } from "./rational-field";

function readDigits(text: string, radix: bigint): bigint {
  const digits = [...text.trim().replace(/^[+-]/, "")].map((digit) => parseInt(digit, 36));
  if (digits.length === 0 || !digits.every((digit) => digit < radix))
    throw new TypeError(`unable to convert ${repr(text)} to an integer`);
  const value = digits.reduce((sum, digit) => sum * radix + BigInt(digit), 0n);
  return text.trim().startsWith("-") ? -value : value;
}

/** The ring of integers, whose elements are plain `bigint`s. */
export class IntegerRing extends RingParent<bigint, bigint> {
  readonly arithmetic = integers;

  wrap(value: bigint): bigint {
    return value;
  }

  print(): PrintNode {
    return notation(words("Integer Ring"), atom("Z", "\\Bold{Z}"));
  }

  printElement(value: bigint): PrintNode {
    return integer(value);
  }

  override specialFractionField(): RingParent {
    return QQ;
  }

  override call(...args: unknown[]): bigint {
    const [[x, given], options] = splitOptions(args);
    const base = given ?? options.base;
    if (base === undefined) return super.call(...args);
    const radix = this.convert(base);
    if (typeof x === "string") return readDigits(x, radix);
    if (!isIterable(x)) return this.convert(x);
    return [...x].reduceRight<bigint>((value, digit) => value * radix + this.convert(digit), 0n);
  }

  override convertOther(x: unknown): bigint | undefined {
    const radix = typeof x === "string" ? /^\s*([+-]?)0([xob])(\w+)\s*$/i.exec(x) : null;
    return radix ? readDigits(radix[1] + radix[3], { x: 16n, o: 8n }[radix[2].toLowerCase()] ?? 2n) : undefined;
  }

  /**
   * A random integer: below `x`, or from `x` and below `y`, or without bounds mostly a small one.
   *
   * @example
   * sage: 5 <= ZZ.random_element(5, 8) < 8
   * True
   */
  override randomElement(x?: bigint, y?: bigint, _distribution?: unknown): bigint {
    if (x === undefined) return integers.random();
    const [from, to] = y === undefined ? [0n, x] : [x, y];
    if (from >= to) throw new TypeError(y === undefined ? "x must be > 0" : "x must be < y");
    return from + randomBelow(to - from);
  }

  /**
   * The integers from `start` and below `end`, or from zero and below `start`.
   *
   * @example
   * sage: ZZ.range(2, 10, 3)
   * [2, 5, 8]
   */
  range(start: bigint, end?: bigint, step: bigint = 1n): bigint[] {
    if (step === 0n) throw new ValueError("step must not be zero");
    const [from, to] = end === undefined ? [0n, start] : [start, end];
    return Array.from({ length: Number(-floorQuotient(from - to, step)) }, (_, i) => from + BigInt(i) * step);
  }

  *[Symbol.iterator](): IterableIterator<bigint> {
    yield 0n;
    for (let n = 1n; ; n++) yield* [n, -n];
  }
}

/**
 * The ring of integers.
 *
 * @global
 * @example
 * sage: ZZ, ZZ(6/3), 1/2 in ZZ
 * (Integer Ring, 2, False)
 */
export const ZZ = new IntegerRing();

/**
 * The ring of integers.
 *
 * @global IntegerRing
 * @example
 * sage: IntegerRing() is ZZ
 * True
 */
export function integerRing(): IntegerRing {
  return ZZ;
}
