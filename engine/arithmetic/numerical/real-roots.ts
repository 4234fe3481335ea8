import type { Dense } from "../../core/ring";
import { absolute, bitLength } from "../integers/bits";
import { type Dyadic, dyadic } from "./dyadic";

/** A real root: `low * 2^exponent` itself if `isExact`, and else the only one strictly between that and the next multiple. */
export interface RealRoot {
  readonly low: bigint;
  readonly exponent: number;
  readonly isExact: boolean;
}

/** `f(x + 1)` */
function shiftedByOne(f: Dense<bigint>): bigint[] {
  const g = f.slice();
  for (let i = 0; i < g.length - 1; i++) for (let j = g.length - 2; j >= i; j--) g[j] += g[j + 1];
  return g;
}

function signChanges(f: Dense<bigint>): number {
  const signs = f.filter((c) => c !== 0n).map((c) => c < 0n);
  return signs.filter((sign, i) => i > 0 && sign !== signs[i - 1]).length;
}

/** The positive roots, by Descartes's rule of signs and bisection (Vincent, Collins and Akritas). */
function positiveRoots(f: Dense<bigint>): RealRoot[] {
  const degree = f.length - 1;
  const top = bitLength(f[degree]);
  const bound = 2 + Math.max(0, ...f.slice(0, -1).map((c, i) => Math.ceil((bitLength(c) - top) / (degree - i))));
  const roots: RealRoot[] = [];
  const pending = [{ g: f.map((c, i) => c << BigInt(bound * i)), low: 0n, exponent: bound }];
  for (let next; (next = pending.pop());) {
    const { low, exponent } = next;
    if (next.g[0] === 0n) roots.push({ low, exponent, isExact: true });
    const g = next.g[0] === 0n ? next.g.slice(1) : next.g;
    const changes = signChanges(g) === 0 ? 0 : signChanges(shiftedByOne(g.toReversed()));
    if (changes === 1) roots.push({ low, exponent, isExact: false });
    if (changes < 2) continue;
    const left = g.map((c, i) => c << BigInt(g.length - 1 - i));
    pending.push(
      { g: shiftedByOne(left), low: 2n * low + 1n, exponent: exponent - 1 },
      { g: left, low: 2n * low, exponent: exponent - 1 },
    );
  }
  return roots;
}

/** The real roots of a square-free polynomial, in increasing order. */
export function isolateRealRoots(f: Dense<bigint>): RealRoot[] {
  if (f.length < 2) return [];
  const mirrored = positiveRoots(f.slice(f[0] === 0n ? 1 : 0).map((c, i) => (i % 2 === 0 ? c : -c)));
  return [
    ...mirrored.reverse().map((root) => ({ ...root, low: -root.low - (root.isExact ? 0n : 1n) })),
    ...positiveRoots(f),
  ];
}

/** `f(x)`, times a positive number that depends only on the degree and on the exponent of `x`. */
export function scaledValue(f: Dense<bigint>, { mantissa, exponent }: Dyadic): bigint {
  const x = exponent > 0 ? mantissa << BigInt(exponent) : mantissa;
  const step = BigInt(Math.max(-exponent, 0));
  let value = 0n;
  for (let i = f.length - 1, shift = 0n; i >= 0; i--, shift += step) value = value * x + (f[i] << shift);
  return value;
}

/** The root to within `2^exponent`, by guesses from the secant that double their digits (Abbott, 2006). */
export function refineRealRoot(f: Dense<bigint>, root: RealRoot, exponent: number): Dyadic {
  let { low, exponent: current } = root;
  if (root.isExact) return dyadic(low, current);
  const at = (n: bigint, e: number): bigint => scaledValue(f, dyadic(n, e));
  // An end may be a neighbouring root, where the slope gives the sign just inside.
  const startsNegative =
    (at(low, current) ||
      scaledValue(
        f.slice(1).map((c, i) => c * BigInt(i + 1)),
        dyadic(low, current),
      )) < 0n;
  for (let bits = 2; current > exponent;) {
    const [left, right] = [absolute(at(low, current)), absolute(at(low + 1n, current))];
    const step = left === 0n || right === 0n ? 1 : Math.min(bits, current - exponent);
    const cells = 1n << BigInt(step);
    const guess = step === 1 ? 1n : (2n * cells * left + left + right) / (2n * (left + right));
    const isBefore = (cell: bigint): boolean =>
      cell <= 0n || (cell < cells && at(low * cells + cell, current - step) < 0n === startsNegative);
    const cell = isBefore(guess)
      ? isBefore(guess + 1n)
        ? undefined
        : guess
      : isBefore(guess - 1n)
        ? guess - 1n
        : undefined;
    bits = cell === undefined ? Math.max(bits >> 1, 1) : 2 * bits;
    if (cell === undefined) continue;
    [low, current] = [low * cells + cell, current - step];
    const end = [low, low + 1n].find(
      (n, side) => (side === 0 ? cell > 0n : cell + 1n < cells) && at(n, current) === 0n,
    );
    if (end !== undefined) return dyadic(end, current);
  }
  return dyadic(2n * low + 1n, current - 1);
}
