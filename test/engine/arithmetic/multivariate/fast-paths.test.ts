import { expect, test } from "vitest";
import { integers } from "../../../../engine/arithmetic/integers/ring";
import { sparseResultant } from "../../../../engine/arithmetic/multivariate/resultant";
import { sparsePolynomialsOver } from "../../../../engine/arithmetic/multivariate/ring";
import { residuesModulo } from "../../../../engine/arithmetic/residues/ring";
import { subresultant } from "../../../../engine/arithmetic/univariate/classical";
import { polynomialsOver } from "../../../../engine/arithmetic/univariate/ring";
import { randomBits, randomIndex } from "../../../../engine/core/random";

const RUNS = Number(process.env.ACNODE_TEST_RUNS ?? 12);

const draw = (ring, degree, terms, bits) =>
  ring.mapCoefficients(ring.random(degree, terms), () => ring.base.fromInteger(randomBits(bits) - randomBits(bits)));
const termByTerm = (ring, f, g) => ring.sum(f.monomials.map((m, i) => ring.multiplyByTerm(g, f.coefficients[i], m)));

test.each([8, 30, 45, 70, 200])("packed products of %i-bit integers agree with the plain one", (bits) => {
  const ring = sparsePolynomialsOver(integers, 2);
  const wider = sparsePolynomialsOver(integers, 3);
  for (const [r, degree] of [
    [ring, 14],
    [wider, 7],
  ]) {
    const [f, g] = [draw(r, degree, 300, bits), draw(r, degree, 300, bits)];
    expect(r.multiply(f, g)).toEqual(termByTerm(r, f, g));
  }
});

test.each([3n, 32003n, 67108859n])("packed products and dense quotients modulo %i agree with the plain ones", (p) => {
  const ring = sparsePolynomialsOver(residuesModulo(p, true), 3);
  const [f, g] = [draw(ring, 6, 300, 40), draw(ring, 6, 300, 40)];
  const product = ring.multiply(f, g);
  expect(product).toEqual(termByTerm(ring, f, g));
  expect([ring.tryDivide(product, g), ring.tryDivide(ring.add(product, ring.one), g)]).toEqual([f, undefined]);
});

test.each([integers, residuesModulo(101n, true), residuesModulo(67108859n, true)])(
  "fast resultants agree with subresultants",
  (base) => {
    const ring = sparsePolynomialsOver(base, 2);
    for (let run = 0; run < RUNS; run++) {
      const steps = [1 + randomIndex(2), 1 + randomIndex(2)];
      const [f, g] = [0, 1].map(() => {
        const stretched = ring.mapMonomials(draw(ring, 5, 8, run % 2 === 0 ? 3 : 60), (m) =>
          m.map((e, i) => e * steps[i]),
        );
        return ring.shift(stretched, [randomIndex(3) >> 1, randomIndex(2)]);
      });
      expect(sparseResultant(ring, f, g, 0)).toEqual(
        subresultant(polynomialsOver(ring), ring.coefficientsIn(f, 0), ring.coefficientsIn(g, 0)),
      );
    }
  },
);
