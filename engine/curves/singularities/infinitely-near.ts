import { simpleExtension } from "../../arithmetic/factoring/extension";
import { removePolynomialFactor } from "../../arithmetic/factoring/square-free";
import { factorPolynomial } from "../../arithmetic/factoring/univariate";
import { type Sparse, type SparsePolynomials, sparsePolynomialsOver } from "../../arithmetic/multivariate/ring";
import { translate } from "../../arithmetic/multivariate/substitution";
import { polynomialsOver } from "../../arithmetic/univariate/ring";
import type { Dense, Field } from "../../core/ring";
import { separableDegree } from "./locus";

export interface BranchData {
  readonly delta: number;
  /** The number of branches over the algebraic closure. */
  readonly branches: number;
}

/** The polynomial whose roots are the slopes of the tangents at the origin, and the multiplicity of the vertical one. */
export function tangentSlopes<T>(ring: SparsePolynomials<T>, f: Sparse<T>): [slopes: Dense<T>, vertical: number] {
  const m = ring.lowestDegree(f);
  const slopes = ring.toDense(ring.homogeneousPart(f, m), 1);
  return [slopes, m + 1 - slopes.length];
}

/** Whether the tangents at the origin are all different. */
export function hasDistinctTangents<T>(ring: SparsePolynomials<T>, f: Sparse<T>): boolean {
  const line = polynomialsOver(ring.base);
  const [slopes, vertical] = tangentSlopes(ring, f);
  return vertical <= 1 && line.gcd(slopes, line.derivative(slopes)).length === 1;
}

/**
 * Blows up the origin of a reduced plane curve until it is smooth. Each infinitely near point of multiplicity `m` adds
 * `m(m - 1)/2` to delta (M. Noether). This holds in every characteristic.
 */
export function branchData<T>(ring: SparsePolynomials<T>, f: Sparse<T>): BranchData {
  const m = ring.lowestDegree(f);
  if (m <= 1) return { delta: 0, branches: m };
  const base = ring.base as Field<T>;
  const line = polynomialsOver(base);
  const [slopes, vertical] = tangentSlopes(ring, f);
  let [delta, branches] = [(m * (m - 1)) / 2, slopes.length - 1];
  const include = (data: BranchData, count: number): void => {
    delta += count * data.delta;
    branches += count * data.branches;
  };
  if (vertical > 0)
    include(
      branchData(
        ring,
        ring.mapMonomials(f, ([i, j]) => [i, i + j - m]),
      ),
      1,
    );
  const repeated = line.gcd(slopes, line.derivative(slopes));
  if (repeated.length === 1) return { delta, branches };
  const strict = ring.mapMonomials(f, ([i, j]) => [i + j - m, j]);
  for (const [h] of factorPolynomial(base, repeated).factors) {
    const { field, embed, root } = simpleExtension(base, h);
    const larger = sparsePolynomialsOver(field, 2);
    branches -= (h.length - 1) * removePolynomialFactor(line, slopes, h)[0];
    include(
      branchData(larger, translate(larger, larger.mapCoefficients(strict, embed), [field.zero, root])),
      separableDegree(base, h),
    );
  }
  return { delta, branches };
}
