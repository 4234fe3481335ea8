import { describe, expect, test } from "vitest";
import { factorPolynomial } from "../../../../engine/arithmetic/factoring/univariate";
import { ringProduct } from "../../../../engine/arithmetic/generic/operations";
import { integers } from "../../../../engine/arithmetic/integers/ring";
import { absoluteFactor, countAbsoluteFactors } from "../../../../engine/arithmetic/multivariate/factoring/absolute";
import { factorSparse } from "../../../../engine/arithmetic/multivariate/factoring/factor";
import { lexicographic } from "../../../../engine/arithmetic/multivariate/order";
import { sparseResultant } from "../../../../engine/arithmetic/multivariate/resultant";
import { sparsePolynomialsOver } from "../../../../engine/arithmetic/multivariate/ring";
import { evaluate } from "../../../../engine/arithmetic/multivariate/substitution";
import { subresultant } from "../../../../engine/arithmetic/univariate/classical";
import { polynomialsOver } from "../../../../engine/arithmetic/univariate/ring";
import { FIELDS, nonConstant } from "./fields";

const RUNS = Number(process.env.ACNODE_TEST_RUNS ?? 2);

describe.each(Object.entries({ ZZ: integers, ...FIELDS }))("over %s", (name, base) => {
  const rings = [2, 3, lexicographic(2)].map((order) => sparsePolynomialsOver(base, order));
  const degree = /\([it]\)$/.test(name) ? 2 : 3;
  const cases = () => rings.flatMap((ring) => Array(RUNS).fill(ring));

  test("a product has the product of the values", () => {
    for (const ring of rings) {
      const [f, g] = [ring.random(6, 40), ring.scale(ring.random(6, 40), base.fromInteger(7n ** 30n))];
      const point = ring.variables().map(() => base.random());
      const [a, b, c] = [f, g, ring.multiply(f, g)].map((h) => evaluate(base, h, point));
      expect(base.equals(base.multiply(a, b), c)).toBe(true);
    }
  });

  test("the gcd divides both and holds the common factor", () => {
    for (const ring of cases()) {
      const common = nonConstant(ring, degree);
      const [f, g] = [0, 1].map(() => ring.multiply(common, nonConstant(ring, degree)));
      const found = ring.gcd(f, g);
      expect([ring.tryDivide(f, found), ring.tryDivide(g, found), ring.tryDivide(found, common)]).not.toContain(
        undefined,
      );
    }
  });

  test("factoring a product gives the factors of its parts", () => {
    for (const ring of cases()) {
      const parts = [0, 1, 2].map(() => nonConstant(ring, degree));
      parts.push(parts[0]);
      const listed = (f) => factorSparse(ring, f).factors.flatMap(([g, e]) => Array(e).fill(g));
      const f = ringProduct(ring, parts);
      expect(listed(f).sort((a, b) => ring.compare(a, b))).toEqual(
        parts.flatMap(listed).sort((a, b) => ring.compare(a, b)),
      );
      expect(ring.equals(ring.scale(ringProduct(ring, listed(f)), factorSparse(ring, f).unit), f)).toBe(true);
    }
  });

  test("resultants agree with the subresultant sequence", () => {
    for (const ring of cases()) {
      const [f, g] = [0, 1].map(() => ring.add(nonConstant(ring, degree), ring.variable(0, degree + 1)));
      const plain = subresultant(polynomialsOver(ring), ring.coefficientsIn(f, 0), ring.coefficientsIn(g, 0));
      expect(ring.equals(sparseResultant(ring, f, g, 0), plain)).toBe(true);
    }
  });
});

test("a curve all of whose sections split is irreducible", () => {
  const ring = sparsePolynomialsOver(FIELDS["GF(101)"], 2);
  const f = ring.subtract(ring.subtract(ring.variable(0, 50), ring.variable(1, 100)), ring.variable(1, 200));
  expect(factorSparse(ring, f).factors).toHaveLength(1);
});

test("an inseparable irreducible over a rational function field stays whole", () => {
  const base = FIELDS["GF(3)(t)"];
  const f = [base.embed([0, 1]), base.zero, base.zero, base.one];
  expect(factorPolynomial(base, polynomialsOver(base).multiply(f, f)).factors).toEqual([[f, 2]]);
});

test.each(["QQ", "GF(3)"])("a norm splits absolutely over %s", (name) => {
  const ring = sparsePolynomialsOver(FIELDS[name], 2);
  const [x, y] = ring.variables();
  const f = ring.add(
    ring.power(ring.add(ring.variable(0, 3), y), 2n),
    ring.power(ring.add(ring.multiply(x, y), ring.fromInteger(2n)), 2n),
  );
  expect([countAbsoluteFactors(ring, f), absoluteFactor(ring, f).modulus.length]).toEqual([2, 3]);
  expect(absoluteFactor(ring, ring.add(f, x))).toBeUndefined();
});

test.each([integers, FIELDS["GF(3)"], FIELDS["GF(101)"]])(
  "factors of high degree are regrouped from a split section",
  (base) => {
    const ring = sparsePolynomialsOver(base, 2);
    for (let run = 0; run < RUNS; run++) {
      const parts = [7, 8, 10].map((n) =>
        ring.sum([
          ring.variable(0, n),
          ring.fromInteger(-1n),
          ring.multiply(
            ring.variable(1),
            ring.add(ring.scale(ring.random(n - 2, 12), base.fromInteger(10n ** 12n)), ring.variable(1, n - 1)),
          ),
        ]),
      );
      const count = (f) => factorSparse(ring, f).factors.reduce((total, [, e]) => total + e, 0);
      expect(count(ringProduct(ring, parts))).toBe(parts.reduce((total, f) => total + count(f), 0));
    }
  },
);

test("an irreducible polynomial whose section splits, with traces that do not show it, stays whole", () => {
  const ring = sparsePolynomialsOver(integers, 2);
  const [a, b] = [2n, 3n].map((c) => ring.sum([ring.variable(0, 12), ring.variable(1, 12), ring.fromInteger(c)]));
  const f = ring.add(ring.multiply(a, b), ring.variable(1, 23));
  expect(factorSparse(ring, f).factors).toEqual([[f, 1]]);
  expect(factorSparse(ring, ring.multiply(f, a)).factors).toHaveLength(2);
});
