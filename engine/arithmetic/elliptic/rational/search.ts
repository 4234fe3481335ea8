import { cached } from "../../../core/cache";
import { type Dense } from "../../../core/ring";
import { exactRoot, floorRemainder } from "../../integers/bits";
import { gcdOfNumbers } from "../../integers/gcd";
import { ratio, type Ratio } from "../../integers/rationals";
import { pointsAt } from "../division";
import { type Point } from "../model";
import { type Integral, overRationals } from "./minimal";

/** Rational points on `y² = g(x)`, for `g` of degree at most four, by a sieve. */

const MODULI = [64, 63, 65, 11, 17, 19, 23, 29, 31, 37, 41, 43];

export function formValue(g: Dense<bigint>, n: bigint, d: bigint): bigint {
  return [0, 1, 2, 3, 4].reduceRight((total, i) => total * n + (g[i] ?? 0n) * d ** BigInt(4 - i), 0n);
}

/** The `(n, d)` in lowest terms with `|n| ≤ bound` and a given `d` for which the quartic form of `g` is a square. */
export function* squareValues(
  g: Dense<bigint>,
  bound: number,
  denominators: Iterable<number>,
): Generator<[bigint, bigint]> {
  const sieves = MODULI.map((m) => {
    const squares = new Set(Array.from({ length: m }, (_, x) => (x * x) % m));
    const c = [0, 1, 2, 3, 4].map((i) => Number(floorRemainder(g[i] ?? 0n, BigInt(m))));
    const masks = new Map<number, Int32Array>();
    // Word k of a mask holds the 32 numerators from 32k - bound on.
    return (d: number): Int32Array =>
      cached(masks, d % m, () => {
        const passes = Array.from({ length: m }, (_, n) =>
          squares.has(c.reduceRight((total, a, i) => total * n + a * (d % m) ** (4 - i), 0) % m),
        );
        return Int32Array.from({ length: m }, (_, k) => {
          let word = 0;
          for (let bit = 0; bit < 32; bit++) if (passes[(32 * k + bit + m - (bound % m)) % m]) word |= 1 << bit;
          return word;
        });
      });
  });
  for (const d of denominators) {
    const masks = sieves.map((sieve) => sieve(d));
    for (let k = 0; 32 * k <= 2 * bound; k++) {
      let word = -1;
      for (let i = 0; i < masks.length && word !== 0; i++) word &= masks[i][k % MODULI[i]];
      for (; word !== 0; word &= word - 1) {
        const n = 32 * k + 31 - Math.clz32(word & -word) - bound;
        if (n > bound || gcdOfNumbers(Math.abs(n), d) !== 1) continue;
        const value = formValue(g, BigInt(n), BigInt(d));
        if (value >= 0n && exactRoot(value, 2) !== undefined) yield [BigInt(n), BigInt(d)];
      }
    }
  }
}

/** One of `±P` for each point whose `x` has a numerator and a denominator up to `bound`. */
export function pointsUpTo(curve: Integral, bound: number): Point<Ratio>[] {
  const rational = overRationals(curve);
  const denominators = Array.from({ length: Math.floor(Math.sqrt(bound)) }, (_, d) => (d + 1) ** 2);
  return [...squareValues(curve.twoDivision, Math.floor(bound), denominators)].map(
    ([n, d]) => pointsAt(rational, ratio(n, d))[0],
  );
}
