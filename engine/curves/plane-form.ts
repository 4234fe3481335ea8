import { type Sparse, type SparsePolynomials, sparsePolynomialsOver } from "../arithmetic/multivariate/ring";
import { homogenize } from "../arithmetic/multivariate/substitution";
import { ExactPolynomials } from "../rings/multivariate/exact-field";
import type { Curve } from "./curve";

/** The equation of a plane curve over its exact field. */
export function planeEquation(C: Curve): [SparsePolynomials<unknown>, Sparse<unknown>] {
  const exact = new ExactPolynomials(C.polynomialRing);
  return [exact.ring, exact.down(C.equations()[0])];
}

/** The form in three variables that defines a plane curve, or its projective closure. */
export function planeForm(C: Curve): [SparsePolynomials<unknown>, Sparse<unknown>] {
  const [ring, f] = planeEquation(C);
  if (C.space.isProjectiveSpace) return [ring, f];
  const forms = sparsePolynomialsOver(ring.base, 3);
  return [forms, homogenize(forms, f)];
}
