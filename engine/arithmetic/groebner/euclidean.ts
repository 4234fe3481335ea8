import type { EuclideanDomain } from "../../core/ring";
import { divideExactly } from "../generic/operations";
import { TermHeap } from "../multivariate/division";
import { type Monomial, monomialDivides, monomialLcm, monomialQuotient } from "../multivariate/monomials";
import type { Sparse, SparsePolynomials } from "../multivariate/ring";

/** `f` with each coefficient reduced modulo the leading coefficients of the divisors that apply to its monomial. */
export function euclideanNormalForm<T>(
  ring: SparsePolynomials<T>,
  base: EuclideanDomain<T>,
  f: Sparse<T>,
  divisors: readonly Sparse<T>[],
): Sparse<T> {
  const rest = new TermHeap(ring);
  const monomials: Monomial[] = [];
  const coefficients: T[] = [];
  rest.add(f, base.one, ring.unitMonomial, 0);
  for (let term = rest.next(); term; term = rest.next()) {
    const m = term[1];
    const applicable = divisors.filter((g) => monomialDivides(g.monomials[0], m));
    const exact = applicable.find((g) => base.tryDivide(term?.[0] as T, g.coefficients[0]) !== undefined);
    let c = term[0];
    for (const g of exact ? [exact] : applicable) {
      const [quotient, remainder] = base.divideWithRemainder(c, g.coefficients[0]);
      if (!base.isZero(quotient)) rest.add(g, base.negate(quotient), monomialQuotient(m, g.monomials[0]), 1);
      c = remainder;
    }
    monomials.push(m);
    coefficients.push(c);
  }
  return ring.fromSortedTerms(monomials, coefficients);
}

/** The reduced strong Groebner basis over a Euclidean domain (Kandri-Rody and Kapur, 1988), in a global order. */
export function strongBasis<T>(
  ring: SparsePolynomials<T>,
  base: EuclideanDomain<T>,
  generators: readonly Sparse<T>[],
): Sparse<T>[] {
  let basis: Sparse<T>[] = [];
  const pending = generators.filter((f) => !ring.isZero(f));
  const decreasing = (f: Sparse<T>, g: Sparse<T>): number => ring.order.compare(g.monomials[0], f.monomials[0]);
  for (let next = pending.pop(); next; next = pending.sort(decreasing).pop()) {
    const f = ring.normalize(euclideanNormalForm(ring, base, next, basis));
    if (ring.isZero(f)) continue;
    const [[a], [m]] = [f.coefficients, f.monomials];
    const replaced = basis.filter(
      (g) => monomialDivides(m, g.monomials[0]) && base.tryDivide(g.coefficients[0], a) !== undefined,
    );
    basis = basis.filter((g) => !replaced.includes(g));
    pending.push(...replaced);
    for (const g of basis) {
      const lcm = monomialLcm(m, g.monomials[0]);
      const combine = (c: T, d: T): Sparse<T> =>
        ring.add(
          ring.multiplyByTerm(f, c, monomialQuotient(lcm, m)),
          ring.multiplyByTerm(g, d, monomialQuotient(lcm, g.monomials[0])),
        );
      const [common, u, v] = base.extendedGcd(a, g.coefficients[0]);
      const pair = [
        combine(divideExactly(base, g.coefficients[0], common), base.negate(divideExactly(base, a, common))),
        combine(u, v),
      ];
      pending.push(...pair.filter((h) => !ring.isZero(h)));
    }
    basis.push(f);
  }
  return basis.sort(decreasing).map((g) => {
    const head = ring.term(g.coefficients[0], g.monomials[0]);
    return ring.add(head, euclideanNormalForm(ring, base, ring.subtract(g, head), basis));
  });
}
