import fc from "fast-check";
import { expect, test } from "vitest";
import { factorInteger } from "../../../engine/arithmetic/integers/factor";
import {
  chineseRemainder,
  jacobi,
  powerModulo,
  rationalReconstruction,
} from "../../../engine/arithmetic/integers/modular";
import { isPrime, nextPrime } from "../../../engine/arithmetic/integers/primality";
import { ratio } from "../../../engine/arithmetic/integers/rationals";
import { primesBelow, primesInRange } from "../../../engine/arithmetic/integers/sieve";

const MERSENNE = 2n ** 127n - 1n;

test("the sieve and the primality test agree", () => {
  expect(primesBelow(1e6)).toHaveLength(78498);
  for (const from of [0, 2 ** 26 - 1000, 1e12]) {
    const range = Array.from({ length: 2000 }, (_, i) => from + i);
    expect(primesInRange(from, from + 2000)).toEqual(range.filter((n) => isPrime(BigInt(n))));
  }
});

test("strong pseudoprimes are composite", () => {
  expect([3215031751n, 3825123056546413051n, 1093n ** 2n, 318665857834031151167461n].some(isPrime)).toBe(false);
  expect(isPrime(MERSENNE)).toBe(true);
});

test("a product of primes factors into them", () => {
  fc.assert(
    fc.property(fc.array(fc.bigInt(1n, 2n ** 28n).map(nextPrime), { maxLength: 4 }), (primes) => {
      const factors = factorInteger(primes.reduce((a, b) => a * b, -1n));
      expect(factors.flatMap(([p, e]) => new Array(e).fill(p))).toEqual(primes.toSorted((a, b) => Number(a - b)));
    }),
    { numRuns: 20 },
  );
});

test("Euler's criterion", () => {
  fc.assert(
    fc.property(
      fc.bigInt(),
      (a) => (BigInt(jacobi(a, MERSENNE)) - powerModulo(a, MERSENNE >> 1n, MERSENNE)) % MERSENNE === 0n,
    ),
  );
});

test("a small fraction is recovered from its residue", () => {
  fc.assert(
    fc.property(fc.bigInt(-(2n ** 60n), 2n ** 60n), fc.bigInt(1n, 2n ** 60n), (a, b) => {
      expect(rationalReconstruction(a * powerModulo(b, -1n, MERSENNE), MERSENNE)).toEqual(ratio(a, b));
    }),
  );
});

test("congruences with moduli that share factors", () => {
  expect(chineseRemainder([5n, 11n, -1n], [12n, 18n, 5n])).toBe(29n);
  expect(chineseRemainder([1n, 2n], [4n, 6n])).toBeUndefined();
});

test.each([
  [10n ** 10n, 3n * 10n ** 10n],
  [10n ** 13n, 10n ** 14n],
  [10n ** 17n, 10n ** 18n],
  [10n ** 10n, 10n ** 70n],
])("the primes after %s and %s are recovered", (a, b) => {
  const [p, q] = [a, b].map(nextPrime);
  expect(factorInteger(p * q)).toEqual([
    [p, 1],
    [q, 1],
  ]);
});
