import { guaranteed } from "../../core/errors";
import type { Dense } from "../../core/ring";
import { finiteFieldRoots } from "../factoring/finite";
import { compareIntegers, floorRemainder } from "../integers/bits";
import { primeDivisors, type PrimePowers, totient } from "../integers/factor";
import { gcd, inverseModulo } from "../integers/gcd";
import { chineseRemainder, jacobi, kronecker, powerModulo, removeFactor } from "../integers/modular";
import { asPrimePower } from "../integers/primality";
import { integers } from "../integers/ring";
import { reduceModulo } from "../univariate/integer";
import { polynomialsOver } from "../univariate/ring";
import { residuesModulo } from "./ring";

/** The roots of `f` modulo `p^exponent`, lifted digit by digit from those modulo `p`. */
function rootsModuloPrimePower(f: Dense<bigint>, p: bigint, exponent: number): bigint[] {
  const ring = polynomialsOver(integers);
  const field = residuesModulo(p, true);
  const image = reduceModulo(field, f);
  const digits = (): bigint[] => Array.from({ length: Number(p) }, (_, i) => BigInt(i));
  const slope = ring.derivative(f);
  let roots = image.length === 0 ? digits() : finiteFieldRoots(field, image).map((a) => field.indexOf(a));
  for (let i = 1, place = p; i < exponent; i++, place *= p) {
    roots = roots.flatMap((a) => {
      const error = (ring.evaluate(f, a) / place) % p;
      const inverse = inverseModulo(ring.evaluate(slope, a), p);
      if (inverse !== undefined) return [a + place * floorRemainder(-error * inverse, p)];
      return error === 0n ? digits().map((digit) => a + place * digit) : [];
    });
  }
  return roots;
}

/** All roots of `f` modulo the number with the given factors, in increasing order. */
export function rootsModulo(f: Dense<bigint>, modulus: PrimePowers): bigint[] {
  let [roots, done] = [[0n], 1n];
  for (const [p, exponent] of modulus) {
    const moduli = [done, p ** BigInt(exponent)];
    const local = rootsModuloPrimePower(f, p, exponent);
    roots = roots.flatMap((a) => local.map((b) => guaranteed(chineseRemainder([a, b], moduli), "common residue")));
    done *= moduli[1];
  }
  return roots.sort(compareIntegers);
}

export function isSquareModulo(a: bigint, modulus: PrimePowers): boolean {
  return modulus.every(([p, exponent]) => {
    if (a % p ** BigInt(exponent) === 0n) return true;
    const [valuation, unit] = removeFactor(a, p);
    if (valuation % 2 === 1) return false;
    return p === 2n ? (unit - 1n) % (1n << BigInt(Math.min(3, exponent - valuation))) === 0n : jacobi(unit, p) === 1;
  });
}

/** The least generator of the units modulo `n > 0`, if they are cyclic. */
export function leastPrimitiveRoot(n: bigint): bigint | undefined {
  if (n <= 4n) return n - 1n;
  if (n % 4n === 0n || !asPrimePower(n % 2n === 0n ? n / 2n : n)) return undefined;
  const order = totient(n);
  const primes = primeDivisors(order);
  for (let g = 2n; ; g++) if (gcd(g, n) === 1n && primes.every((p) => powerModulo(g, order / p, n) !== 1n)) return g;
}

/** The Hilbert symbol of two non-zero integers at a prime. */
export function localHilbertSymbol(a: bigint, b: bigint, p: bigint): number {
  const [[m, u], [n, v]] = [removeFactor(a, p), removeFactor(b, p)];
  const cross = kronecker(u, p) ** n * kronecker(v, p) ** m;
  const flips = p === 2n ? (u & v & 2n) !== 0n : (m * n) % 2 === 1 && p % 4n === 3n;
  return flips ? -cross : cross;
}
