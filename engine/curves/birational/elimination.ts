import type { Generators } from "../../arithmetic/groebner/operations";
import { separableParts } from "../../arithmetic/multivariate/factoring/square-free";
import { sparseResultant } from "../../arithmetic/multivariate/resultant";
import type { Sparse, SparsePolynomials } from "../../arithmetic/multivariate/ring";
import { isFiniteField } from "../../core/ring";

/**
 * The elimination ideal of two polynomials, one of them monic in the one variable to go, if their resultant is
 * square-free: the ideal lies between the resultant's and its radical.
 */
export function eliminateByResultant<T>(
  ring: SparsePolynomials<T>,
  equations: Generators<T>,
  variables: readonly number[],
): Sparse<T>[] | undefined {
  if (equations.length !== 2 || variables.length !== 1 || (ring.characteristic > 0n && !isFiniteField(ring.base)))
    return undefined;
  const [x] = variables;
  if (!equations.some((f) => ring.degree(f, x) > 0 && ring.isConstant(ring.coefficientsIn(f, x)[ring.degree(f, x)])))
    return undefined;
  const resultant =
    equations.find((f) => ring.degree(f, x) === 0) ?? sparseResultant(ring, equations[0], equations[1], x);
  return !ring.isZero(resultant) && separableParts(ring, resultant).every(({ multiplicity }) => multiplicity === 1)
    ? [ring.monic(resultant)]
    : undefined;
}
