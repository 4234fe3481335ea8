import { minimalBy } from "../multivariate/monomials";
import { homogenizedOrder } from "../multivariate/order";
import { type Sparse, type SparsePolynomials, sparsePolynomialsOver } from "../multivariate/ring";
import { dehomogenize, homogenize } from "../multivariate/substitution";
import { reduceBasis } from "./f4";
import { fglm } from "./fglm";
import type { RowReducer } from "./row-reduction";
import { hasFiniteStaircase } from "./staircase";

/** Finds a reduced basis in a graded order. */
export type GradedSolver<T> = (ring: SparsePolynomials<T>, generators: readonly Sparse<T>[]) => Sparse<T>[];

/** A minimal standard basis in any order, from homogenized generators (Lazard, 1983). */
function byHomogenizing<T>(
  ring: SparsePolynomials<T>,
  generators: readonly Sparse<T>[],
  solve: GradedSolver<T>,
): Sparse<T>[] {
  const projective = sparsePolynomialsOver(ring.base, homogenizedOrder(ring.order));
  const basis = solve(
    projective,
    generators.map((f) => homogenize(projective, f)),
  ).map((g) => dehomogenize(ring, g));
  return minimalBy(basis.reverse(), (g) => g.monomials[0]).sort((f, g) =>
    ring.order.compare(g.monomials[0], f.monomials[0]),
  );
}

/** The basis in any order over a field. F4 only ever runs in a graded order, where degrees stay low. */
export function basisInAnyOrder<T>(
  ring: SparsePolynomials<T>,
  generators: readonly Sparse<T>[],
  reducer: RowReducer<T>,
  solve: GradedSolver<T>,
): Sparse<T>[] {
  if (ring.order.grading || generators.length === 0) return solve(ring, generators);
  if (!ring.order.isGlobal) return byHomogenizing(ring, generators, solve);
  if (generators.every((f) => ring.isHomogeneous(f))) return solve(ring, generators);
  const graded = sparsePolynomialsOver(ring.base, ring.size);
  const basis = solve(
    graded,
    generators.map((f) => graded.reorder(f)),
  );
  if (
    hasFiniteStaircase(
      basis.map((g) => g.monomials[0]),
      ring.size,
    )
  )
    return fglm(graded, basis, ring);
  return reduceBasis(ring, reducer, byHomogenizing(ring, basis, solve));
}
