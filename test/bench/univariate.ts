import { simpleExtension } from "../../engine/arithmetic/factoring/extension";
import { factorPolynomial, polynomialRoots } from "../../engine/arithmetic/factoring/univariate";
import { ringProduct } from "../../engine/arithmetic/generic/operations";
import { factorInteger } from "../../engine/arithmetic/integers/factor";
import { nextPrime } from "../../engine/arithmetic/integers/primality";
import { rationals } from "../../engine/arithmetic/integers/rationals";
import { integers } from "../../engine/arithmetic/integers/ring";
import { cyclotomicPolynomial } from "../../engine/arithmetic/univariate/cyclotomic";
import { composedSum } from "../../engine/arithmetic/univariate/power-sums";
import { polynomialsOver } from "../../engine/arithmetic/univariate/ring";
import { randomBits } from "../../engine/core/random";
import { GF } from "../../engine/rings/finite/constructor";

const numberField = (f) => simpleExtension(rationals, f.map(rationals.fromInteger)).field;

const RINGS = [
  ["GF(101)", () => GF(101n).arithmetic, [5, 20, 80, 300]],
  ["GF(2^24 - 3)", () => GF(2n ** 24n - 3n).arithmetic, [20, 80, 300, 1000]],
  ["GF(2^127 - 1)", () => GF(2n ** 127n - 1n).arithmetic, [8, 60]],
  ["the extension GF(3^5)", () => GF(243n).arithmetic, [8, 60]],
  ["the extension GF(2^20)", () => GF(2n ** 20n).arithmetic, [8, 30]],
  ["the extension GF(1009^3)", () => GF(1009n ** 3n).arithmetic, [8, 30]],
  ["ZZ", () => integers, [8, 20, 60]],
  ["QQ", () => rationals, [8, 30]],
  ["QQ(zeta7)", () => numberField(cyclotomicPolynomial(7)), [3, 8]],
  ["QQ(zeta8)", () => numberField(cyclotomicPolynomial(8)), [3, 8]],
];

const OPERATIONS = {
  product: (ring, f, g) => () => ring.multiply(f, g),
  division: (ring, f, g, product) => () => ring.divideWithRemainder(product, g),
  gcd: (ring, f, g, product) => {
    const other = ring.multiply(f, ring.add(g, ring.x));
    return () => ring.gcd(product, other);
  },
  resultant: (ring, f, g) => () => ring.resultant(f, g),
  roots: (ring, f, g, product) => () => polynomialRoots(ring.base, product),
  factor: (ring, f, g, product) => () => factorPolynomial(ring.base, product),
};

export const cases = {};

for (const [operation, prepare] of Object.entries(OPERATIONS)) {
  for (const [name, base, degrees] of RINGS) {
    for (const degree of degrees) {
      cases[`${operation}, degree ${degree} over ${name}`] = () => {
        const ring = polynomialsOver(base());
        const [f, g] = [0, 1].map(() => ring.add(ring.random(degree - 1), ring.monomial(ring.base.one, degree)));
        return prepare(ring, f, g, ring.multiply(f, g));
      };
    }
  }
}

cases["factor, Swinnerton-Dyer polynomials of degrees 64 and 32"] = () => {
  const sums = (primes) => primes.map((p) => [-p, 0n, 1n]).reduce((f, g) => composedSum(integers, f, g));
  const f = ringProduct(polynomialsOver(integers), [sums([2n, 3n, 5n, 7n, 11n, 13n]), sums([2n, 3n, 5n, 7n, 17n])]);
  return () => factorPolynomial(integers, f);
};

for (const [first, second] of [
  [30, 34],
  [39, 40],
  [41, 42],
  [55, 55],
  [70, 70],
  [83, 83],
  [45, 200],
  [95, 95],
]) {
  cases[`integer factoring, primes of ${first} and ${second} bits`] = () => {
    const [p, q] = [first, second].map((bits) => nextPrime(randomBits(bits - 1) + 2n ** BigInt(bits - 1)));
    return () => factorInteger(p * q);
  };
}
