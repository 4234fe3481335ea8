import { monomialDegree, monomialDivides, monomialQuotient } from "../multivariate/monomials";
import type { Sparse, SparsePolynomials } from "../multivariate/ring";

/**
 * Mora's weak normal form (1982), over a field in any order: a unit times `f`, less a combination of `divisors`, whose
 * leading monomial none of theirs divides. By a standard basis it is zero exactly for the members of the local ideal.
 */
export function weakNormalForm<T>(ring: SparsePolynomials<T>, f: Sparse<T>, divisors: readonly Sparse<T>[]): Sparse<T> {
  const { base } = ring;
  const withEcart = (g: Sparse<T>): { g: Sparse<T>; ecart: number } => ({
    g,
    ecart: ring.totalDegree(g) - monomialDegree(g.monomials[0]),
  });
  const pool = divisors.filter((g) => !ring.isZero(g)).map(withEcart);
  while (!ring.isZero(f)) {
    const [head] = f.monomials;
    const [best] = pool.filter(({ g }) => monomialDivides(g.monomials[0], head)).sort((a, b) => a.ecart - b.ecart);
    if (!best) break;
    const current = withEcart(f);
    if (best.ecart > current.ecart) pool.push(current);
    const scale = base.multiply(f.coefficients[0], base.inverse(best.g.coefficients[0]));
    f = ring.subtract(f, ring.multiplyByTerm(best.g, scale, monomialQuotient(head, best.g.monomials[0])));
  }
  return f;
}
