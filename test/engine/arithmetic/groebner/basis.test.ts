import { describe, expect, test } from "vitest";
import { ringProduct } from "../../../../engine/arithmetic/generic/operations";
import { groebnerBasis } from "../../../../engine/arithmetic/groebner/basis";
import { f4 } from "../../../../engine/arithmetic/groebner/f4";
import { weakNormalForm } from "../../../../engine/arithmetic/groebner/mora";
import { multimodularBasis } from "../../../../engine/arithmetic/groebner/multimodular";
import { FieldRowReducer } from "../../../../engine/arithmetic/groebner/row-reduction";
import { staircaseDegree, standardMonomials } from "../../../../engine/arithmetic/groebner/staircase";
import { normalForm } from "../../../../engine/arithmetic/multivariate/division";
import { indices, monomialLcm, monomialQuotient } from "../../../../engine/arithmetic/multivariate/monomials";
import {
  eliminationOrder,
  lexicographic,
  negativeDegreeReverseLexicographic,
} from "../../../../engine/arithmetic/multivariate/order";
import { sparsePolynomialsOver } from "../../../../engine/arithmetic/multivariate/ring";
import { FIELDS, nonConstant } from "../multivariate/fields";

const RUNS = Number(process.env.ACNODE_TEST_RUNS ?? 4);

function cyclic(ring) {
  const n = ring.size;
  const run = (from, length) =>
    ringProduct(
      ring,
      indices(length).map((j) => ring.variable((from + j) % n)),
    );
  return [
    ...indices(n - 1).map((d) => ring.sum(indices(n).map((i) => run(i, d + 1)))),
    ring.subtract(run(0, n), ring.one),
  ];
}

describe.each(Object.entries(FIELDS))("over %s", (_, base) => {
  test("Buchberger's criterion holds, and every order gives the same ideal", () => {
    const graded = sparsePolynomialsOver(base, 3);
    for (const run of indices(RUNS)) {
      const generators = indices(2 + (run % 2)).map(() => nonConstant(graded, 2));
      for (const order of [3, lexicographic(3), eliminationOrder(3, [1])]) {
        const ring = sparsePolynomialsOver(base, order);
        const basis = groebnerBasis(
          ring,
          generators.map((f) => ring.reorder(f)),
        );
        const lifted = (f, g) =>
          ring.shift(f, monomialQuotient(monomialLcm(f.monomials[0], g.monomials[0]), f.monomials[0]));
        const members = [
          ...generators.map((f) => ring.reorder(f)),
          ...basis.flatMap((f, i) => basis.slice(0, i).map((g) => ring.subtract(lifted(f, g), lifted(g, f)))),
        ];
        expect(members.every((f) => ring.isZero(normalForm(ring, f, basis)))).toBe(true);
        expect(
          groebnerBasis(
            graded,
            basis.map((f) => graded.reorder(f)),
          ),
        ).toEqual(groebnerBasis(graded, generators));
      }
    }
  });
});

test.each(["GF(101)", "GF(2^31 - 1)"])("WebAssembly agrees with plain row reduction over %s", (name) => {
  const ring = sparsePolynomialsOver(FIELDS[name], 5);
  const basis = groebnerBasis(ring, cyclic(ring));
  expect(basis).toEqual(f4(ring, new FieldRowReducer(ring.base), cyclic(ring)));
  expect(
    standardMonomials(
      basis.map((g) => g.monomials[0]),
      5,
    ),
  ).toHaveLength(70);
});

test("the multimodular basis is the one that exact arithmetic gives", () => {
  const ring = sparsePolynomialsOver(FIELDS.QQ, 3);
  for (const run of indices(RUNS)) {
    const generators = indices(2 + (run % 2)).map(() => nonConstant(ring, 3, 6));
    expect(multimodularBasis(ring, generators)).toEqual(f4(ring, new FieldRowReducer(ring.base), generators));
  }
});

test("a local order sees only the origin", () => {
  const ring = sparsePolynomialsOver(FIELDS.QQ, negativeDegreeReverseLexicographic(2));
  const basis = groebnerBasis(ring, [
    ring.add(ring.variable(0, 2), ring.variable(0, 5)),
    ring.add(ring.variable(1, 3), ring.variable(0, 4)),
  ]);
  expect(
    staircaseDegree(
      basis.map((g) => g.monomials[0]),
      2,
    ),
  ).toBe(6n);
  expect(ring.isZero(weakNormalForm(ring, ring.variable(1, 3), basis))).toBe(true);
});
