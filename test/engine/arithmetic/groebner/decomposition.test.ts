import { describe, expect, test } from "vitest";
import { groebnerBasis } from "../../../../engine/arithmetic/groebner/basis";
import { containsAll, idealQuotient, intersectAll, saturate } from "../../../../engine/arithmetic/groebner/operations";
import { primaryDecomposition } from "../../../../engine/arithmetic/groebner/primary";
import { isPrimeIdeal, radical } from "../../../../engine/arithmetic/groebner/primes";
import { Syzygies } from "../../../../engine/arithmetic/groebner/syzygies";
import { dot } from "../../../../engine/arithmetic/linear/matrix";
import { indices } from "../../../../engine/arithmetic/multivariate/monomials";
import { sparsePolynomialsOver } from "../../../../engine/arithmetic/multivariate/ring";
import { FIELDS, nonConstant } from "../multivariate/fields";

const RUNS = Number(process.env.ACNODE_TEST_RUNS ?? 3);

describe.each([["QQ"], ["GF(2)"], ["GF(101)"]])("over %s", (name) => {
  const ring = sparsePolynomialsOver(FIELDS[name], 3);
  const draw = (run) =>
    indices(2 + (run % 2)).map(() => ring.multiply(nonConstant(ring, 2, 2), nonConstant(ring, 1, 2)));

  test("primary components meet in the ideal, and their primes in its radical", () => {
    for (const generators of indices(RUNS).map(draw)) {
      const components = primaryDecomposition(ring, generators);
      expect(
        intersectAll(
          ring,
          components.map(({ primary }) => primary),
        ),
      ).toEqual(groebnerBasis(ring, generators));
      expect(
        intersectAll(
          ring,
          components.map(({ prime }) => prime),
        ),
      ).toEqual(radical(ring, generators));
      for (const { primary, prime } of components) {
        expect(isPrimeIdeal(ring, prime)).toBe(true);
        expect(saturate(ring, primary, prime)).toEqual([ring.one]);
        const outside = ring.variables().filter((x) => !containsAll(ring, prime, [x]));
        for (const x of outside) expect(idealQuotient(ring, primary, [x])).toEqual(primary);
      }
    }
  });

  test("syzygies vanish, and members are combinations", () => {
    for (const generators of indices(RUNS).map(draw)) {
      const syzygies = new Syzygies(ring, generators);
      for (const relation of syzygies.relations()) expect(dot(ring, relation, generators)).toEqual(ring.zero);
      for (const member of groebnerBasis(ring, generators))
        expect(dot(ring, syzygies.express(member), generators)).toEqual(member);
    }
  });
});
