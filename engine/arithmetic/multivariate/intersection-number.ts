import { monomialDegree } from "./monomials";
import type { Sparse, SparsePolynomials } from "./ring";

/** The term of `f(x, 0)` of least degree. */
function lowestOnAxis<T>(f: Sparse<T>): { degree: number; c: T } | undefined {
  const at = f.monomials.findLastIndex((m) => m[1] === 0);
  return at < 0 ? undefined : { degree: f.monomials[at][0], c: f.coefficients[at] };
}

/**
 * Fulton's algorithm (Algebraic Curves, 3.3) on power series. An intersection number `n` puts all terms of degree above
 * `n` into the ideal, so they may be dropped. The result is infinite if the number is above `limit`.
 */
function upTo<T>(ring: SparsePolynomials<T>, f: Sparse<T>, g: Sparse<T>, limit: number): number {
  const { base } = ring;
  for (let total = 0; total <= limit;) {
    const room = limit - total;
    [f, g] = [f, g].map((h) => ring.filter(h, (m) => monomialDegree(m) <= room));
    let [a, b] = [lowestOnAxis(f), lowestOnAxis(g)];
    if (!a || (b && b.degree < a.degree)) [f, g, a, b] = [g, f, b, a];
    if (!a) break;
    if (a.degree === 0) return total;
    for (; b; b = lowestOnAxis(g)) {
      const shift = b.degree - a.degree;
      const multiple = ring.multiplyByTerm(
        ring.filter(f, (m) => monomialDegree(m) + shift <= room),
        base.multiply(b.c, base.inverse(a.c)),
        [shift, 0],
      );
      g = ring.subtract(g, multiple);
    }
    if (ring.isZero(g)) break;
    total += a.degree;
    g = ring.shift(g, [0, -1]);
  }
  return Infinity;
}

/** The intersection number at the origin of two plane curves over a field; infinite if they share a component there. */
export function planeIntersectionNumber<T>(ring: SparsePolynomials<T>, f: Sparse<T>, g: Sparse<T>): number {
  const [m, n] = [ring.lowestDegree(f), ring.lowestDegree(g)];
  if (m === 0 || n === 0) return 0;
  if (m * n === Infinity) return Infinity;
  for (let limit = m * n + 4, round = 0; ; limit *= 2, round++) {
    const found = upTo(ring, f, g, limit);
    if (found < Infinity || (round === 1 && ring.lowestDegree(ring.gcd(f, g)) > 0)) return found;
  }
}
