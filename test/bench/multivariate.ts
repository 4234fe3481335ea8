import { ringProduct } from "../../engine/arithmetic/generic/operations";
import { groebnerBasis } from "../../engine/arithmetic/groebner/basis";
import { factorSparse } from "../../engine/arithmetic/multivariate/factoring/factor";
import { sparseResultant } from "../../engine/arithmetic/multivariate/resultant";
import { curveOf } from "../../engine/curves/constructor";
import { geometricGenus } from "../../engine/curves/genus";
import { singularPoints } from "../../engine/curves/points";
import { GF } from "../../engine/rings/finite/constructor";
import { Cyclic, Katsura } from "../../engine/rings/ideals/polynomial-operations";
import { ZZ } from "../../engine/rings/integers/integer-ring";
import { QQ } from "../../engine/rings/integers/rational-field";
import { numberedRing } from "../../engine/schemes/spaces";

const basisOf = (ideal) => () => groebnerBasis(ideal.owner.arithmetic, ideal.values);
const curve = (field, text) => curveOf(numberedRing(field, 2).element(text));

/** Draws dense polynomials with small coefficients. */
function withDense(field, size, degree, count, operation) {
  const ring = numberedRing(field, size).arithmetic;
  return operation(
    ring,
    Array.from({ length: count }, () => ring.add(ring.random(degree, degree ** size), ring.variable(0, degree))),
  );
}

export const cases = {
  "multivariate product, 3 variables of degree 16 over ZZ": () =>
    withDense(
      ZZ,
      3,
      16,
      2,
      (ring, [f, g]) =>
        () =>
          ring.multiply(f, g),
    ),
  "multivariate gcd, 3 variables of degree 10 over ZZ": () =>
    withDense(ZZ, 3, 5, 3, (ring, [f, g, h]) => {
      const [a, b] = [ring.multiply(f, h), ring.multiply(g, h)];
      return () => ring.gcd(a, b);
    }),
  "multivariate resultant, 2 variables of degree 12 over ZZ": () =>
    withDense(
      ZZ,
      2,
      12,
      2,
      (ring, [f, g]) =>
        () =>
          sparseResultant(ring, f, g, 0),
    ),
  "multivariate factoring, 2 variables of degree 30 over ZZ": () =>
    withDense(ZZ, 2, 10, 3, (ring, factors) => {
      const f = ringProduct(ring, factors);
      return () => factorSparse(ring, f);
    }),
  "Groebner basis, cyclic-3 over QQ": () => basisOf(Cyclic(numberedRing(QQ, 3))),
  "Groebner basis, Katsura-6 over QQ": () => basisOf(Katsura(numberedRing(QQ, 6))),
  "Groebner basis, cyclic-7 over GF(32003)": () => basisOf(Cyclic(numberedRing(GF(32003n), 7))),
  "curve genus, degree 9 over QQ": () => () => geometricGenus(curve(QQ, "(x0^2 - x1^3)^3 + x0^7*x1 - 2*x0^4*x1^5")),
  "curve singular points, degree 8 over QQ": () => () =>
    singularPoints(curve(QQ, "(x0^2 - 1)^2*(x0^2 - 4)^2 - (x1^3 - x1)^2*(x1 + 3)")),
  "curve rational points, quintic over GF(20011)": () => () =>
    curve(GF(20011n), "x0^5 + x1^5 + x0*x1^2 + 3").rationalPoints(),
};
