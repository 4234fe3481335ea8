import { describe, expect, test } from "vitest";
import { simpleExtension } from "../../../engine/arithmetic/factoring/extension";
import { factorPolynomial, isIrreducible, polynomialRoots } from "../../../engine/arithmetic/factoring/univariate";
import { conwayPolynomial } from "../../../engine/arithmetic/finite-fields/conway";
import { finiteExtension } from "../../../engine/arithmetic/finite-fields/galois";
import { nthRoot, squareRoot } from "../../../engine/arithmetic/finite-fields/roots";
import { ringPower, ringProduct } from "../../../engine/arithmetic/generic/operations";
import { rationals } from "../../../engine/arithmetic/integers/rationals";
import { integers } from "../../../engine/arithmetic/integers/ring";
import { residuesModulo } from "../../../engine/arithmetic/residues/ring";
import * as classical from "../../../engine/arithmetic/univariate/classical";
import { cyclotomicPolynomial } from "../../../engine/arithmetic/univariate/cyclotomic";
import { composedSum } from "../../../engine/arithmetic/univariate/power-sums";
import { polynomialsOver } from "../../../engine/arithmetic/univariate/ring";

const over = (base, f) => f.map((c) => base.fromInteger(BigInt(c)));
const adjoin = (base, f) => simpleExtension(base, over(base, f)).field;
function galois(p, degree) {
  const prime = residuesModulo(p, true);
  return degree === 1 ? prime : finiteExtension(prime, over(prime, conwayPolynomial(p, degree))).field;
}

const finiteFields = Object.entries({
  "GF(2)": galois(2n, 1),
  "GF(3)": galois(3n, 1),
  "GF(65537)": galois(65537n, 1),
  "GF(67108859)": galois(67108859n, 1),
  "GF(2^61 - 1)": galois(2n ** 61n - 1n, 1),
  "GF(4)": galois(2n, 2),
  "GF(125)": galois(5n, 3),
  "GF(2^20)": galois(2n, 20),
  "GF(1009^2)": galois(1009n, 2),
  "GF(4^3)": adjoin(galois(2n, 2), [1, 1, 0, 1]),
  "GF(125^2)": adjoin(galois(5n, 3), [2, 0, 1]),
});
const rings = [
  ...finiteFields,
  ...Object.entries({
    ZZ: integers,
    QQ: rationals,
    "QQ(2^(1/3))": adjoin(rationals, [-2, 0, 0, 1]),
    "QQ(i/3)": adjoin(rationals, [1, 0, 9]),
    "QQ(i)(sqrt 2)": adjoin(adjoin(rationals, [1, 0, 1]), [-2, 0, 1]),
  }),
];

describe.each(rings)("polynomials over %s", (_, base) => {
  const ring = polynomialsOver(base);
  const random = (degree) => {
    for (;;) {
      const f = ring.random(degree);
      if (f.length === degree + 1) return f;
    }
  };

  test("the fast routines agree with the classical ones", () => {
    for (const [m, n] of [
      [0, 0],
      [3, 0],
      [1, 1],
      [5, 2],
      [4, 4],
      [30, 14],
      ...(base.characteristic > 0n ? [[150, 70]] : []),
    ]) {
      const [f, g] = [random(m), random(n)];
      expect(ring.multiply(f, g)).toEqual(classical.schoolbookProduct(ring, f, g));
      if (base.isField) expect(ring.divideWithRemainder(f, g)).toEqual(classical.longDivision(ring, f, g));
      if (m > 5) continue;
      expect(ring.resultant(g, f)).toEqual(classical.subresultant(ring, g, f));
      const common = random(2);
      const [a, b] = [ring.multiply(f, common), ring.multiply(g, common)];
      expect(ring.gcd(a, b)).toEqual(
        base.isField ? classical.euclideanGcd(ring, a, b) : classical.primitiveGcd(ring, base, a, b),
      );
      if (base.isField) expect(ring.extendedGcd(b, a)).toEqual(classical.extendedEuclid(ring, b, a));
    }
  });

  test("factors multiply back and refine the given ones", () => {
    for (let round = 0; round < 4; round++) {
      const pieces = [random(1), random(2), random(2), random(base.characteristic > 0n ? 3 * round + 1 : 3)];
      const f = ringProduct(ring, [...pieces, pieces[round % 3]]);
      const { unit, factors } = factorPolynomial(base, f);
      expect(
        ring.scale(
          ringProduct(
            ring,
            factors.map(([g, e]) => ringPower(ring, g, e)),
          ),
          unit,
        ),
      ).toEqual(f);
      for (const [g] of factors) {
        expect(isIrreducible(base, g)).toBe(true);
        expect(pieces.some((piece) => ring.tryDivide(piece, g))).toBe(true);
      }
      if (base.isField)
        expect(polynomialRoots(base, f).map(([a, e]) => [[base.negate(a), base.one], e])).toEqual(
          factors.filter(([g]) => g.length === 2),
        );
    }
  });
});

test.each(finiteFields)("roots of powers in %s", (_, field) => {
  for (const n of [2n, 2n, 2n, 3n, 12n, 30n, 64n]) {
    const a = ringPower(field, field.random(), n);
    expect(ringPower(field, n === 2n ? squareRoot(field, a) : nthRoot(field, a, n), n)).toEqual(a);
  }
});

test("x^q - x is the product of the irreducibles of dividing degree", () => {
  const field = galois(2n, 1);
  const ring = polynomialsOver(field);
  const { factors } = factorPolynomial(field, ring.add(ring.monomial(1, 256), ring.x));
  expect([1, 2, 4, 8].map((d) => factors.filter(([g]) => g.length === d + 1).length)).toEqual([2, 1, 3, 30]);
});

test("x^n - 1 is the product of cyclotomic polynomials", () => {
  const { factors } = factorPolynomial(integers, [-1n, ...new Array(59).fill(0n), 1n]);
  const expected = [1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30, 60].map((d) => cyclotomicPolynomial(d).join());
  expect(factors.map(([g]) => g.join()).sort()).toEqual(expected.sort());
});

test("x^8 - 1 splits over the tower that holds i and sqrt 2", () => {
  const base = rings.at(-1)[1];
  expect(polynomialRoots(base, over(base, [-1, 0, 0, 0, 0, 0, 0, 0, 1]))).toHaveLength(8);
});

test("the modular resultant agrees with the subresultant", () => {
  const ring = polynomialsOver(integers);
  const [f, g] = [
    [...ring.random(29), 3n],
    [...ring.random(26), -2n],
  ];
  expect(ring.resultant(f, g)).toBe(classical.subresultant(ring, f, g));
});

test("Conway polynomials, shipped and computed", () => {
  expect(conwayPolynomial(2n, 8).join("")).toBe("101110001");
  expect(conwayPolynomial(3001n, 2).join()).toBe("14,2999,1");
  expect(conwayPolynomial(3001n, 3).join()).toBe("2987,2,0,1");
  expect(conwayPolynomial(3001n, 6).join()).toBe("14,1887,1943,1408,2,0,1");
});

test.each([3n, 65537n, 67108859n, 2n ** 26n - 1n])(
  "transforms and fast division agree with the classical ones modulo %s",
  (n) => {
    const base = residuesModulo(n, false);
    const ring = polynomialsOver(base);
    const [f, g] = [[...ring.random(1100), 1], new Array(500).fill(base.negate(1))];
    expect(ring.multiply(f, g)).toEqual(classical.schoolbookProduct(ring, f, g));
    expect(ring.multiply(g, g)).toEqual(classical.schoolbookProduct(ring, g, g));
    expect(ring.divideWithRemainder(f, g)).toEqual(classical.longDivision(ring, f, g));
  },
);

test("polynomials that split modulo every prime are recombined", () => {
  const ring = polynomialsOver(integers);
  const sums = (primes) => primes.map((p) => [-p, 0n, 1n]).reduce((f, g) => composedSum(integers, f, g));
  const pieces = [[5n, 3n], ring.compose(sums([2n, 3n, 7n]), [1n, 2n]), sums([2n, 3n, 5n, 7n, 11n])];
  pieces[1] = classical.primitivePart(integers, pieces[1]);
  expect(factorPolynomial(integers, ringProduct(ring, pieces)).factors.map(([g]) => g)).toEqual(pieces);
});
