import { cached } from "../../core/cache";
import type { Dense, Ring } from "../../core/ring";
import { ringPower } from "../generic/operations";
import { indices, type Monomial, monomialDegree, withExponent } from "./monomials";
import type { Sparse, SparsePolynomials } from "./ring";

/** The powers of `a`, each computed once. */
function powerTable<T>(ring: Ring<T>, a: T): (exponent: number) => T {
  const consecutive = [ring.one, a];
  const far = new Map<number, T>();
  return (exponent) => {
    if (exponent > consecutive.length + 32) return cached(far, exponent, () => ringPower(ring, a, exponent));
    while (consecutive.length <= exponent) consecutive.push(ring.multiply(consecutive[consecutive.length - 1], a));
    return consecutive[exponent];
  };
}

/** The value of `f` at a point of `target`, into which `embed` takes the coefficients. */
export function evaluateIn<T, S>(target: Ring<S>, f: Sparse<T>, point: readonly S[], embed: (c: T) => S): S {
  const powers = point.map((a) => powerTable(target, a));
  // Terms that share an exponent share one product by that power.
  const value = (terms: readonly number[], variable: number): S => {
    if (variable < 0) return embed(f.coefficients[terms[0]]);
    const groups = new Map<number, number[]>();
    if (terms.length === 1) groups.set(f.monomials[terms[0]][variable], [terms[0]]);
    else for (const i of terms) cached(groups, f.monomials[i][variable], (): number[] => []).push(i);
    let total: S | undefined;
    for (const [e, group] of groups) {
      const inner = value(group, variable - 1);
      const part = e === 0 ? inner : target.multiply(inner, powers[variable](e));
      total = total === undefined ? part : target.add(total, part);
    }
    return total ?? target.zero;
  };
  return f.monomials.length === 0 ? target.zero : value(indices(f.monomials.length), point.length - 1);
}

/** The value of `f` at a point with coordinates in the coefficient ring. */
export function evaluate<T>(base: Ring<T>, f: Sparse<T>, point: readonly T[]): T {
  const powers = point.map((a) => powerTable(base, a));
  let total = base.zero;
  f.monomials.forEach((m, k) => {
    let c = f.coefficients[k];
    for (let i = 0; i < m.length; i++) if (m[i] > 0) c = base.multiply(c, powers[i](m[i]));
    total = base.add(total, c);
  });
  return total;
}

/** `f(images)`, where the images lie in `target`. */
export function compose<T>(target: SparsePolynomials<T>, f: Sparse<T>, images: readonly Sparse<T>[]): Sparse<T> {
  return evaluateIn(target, f, images, (c) => target.constant(c));
}

/** `f` with a constant in place of one variable. */
export function specialize<T>(ring: SparsePolynomials<T>, f: Sparse<T>, variable: number, value: T): Sparse<T> {
  const { base } = ring;
  if (base.isZero(value)) return ring.filter(f, (m) => m[variable] === 0);
  const power = powerTable(base, value);
  return ring.fromTerms(
    f.monomials.map((m) => withExponent(m, variable, 0)),
    base.isOne(value)
      ? f.coefficients
      : f.coefficients.map((c, i) => base.multiply(c, power(f.monomials[i][variable]))),
  );
}

/** `f` along the line through `point` on which only one variable changes. */
export function restrictToAxis<T>(
  ring: SparsePolynomials<T>,
  f: Sparse<T>,
  variable: number,
  point: readonly T[],
): Dense<T> {
  const { base } = ring;
  const powers = point.map((a) => powerTable(base, a));
  const dense = indices(ring.degree(f, variable) + 1).map(() => base.zero);
  f.monomials.forEach((m, k) => {
    let c = f.coefficients[k];
    for (let i = 0; i < m.length; i++) if (i !== variable && m[i] > 0) c = base.multiply(c, powers[i](m[i]));
    dense[m[variable]] = base.add(dense[m[variable]], c);
  });
  while (dense.length > 0 && base.isZero(dense[dense.length - 1])) dense.pop();
  return dense;
}

/** `f` as a sum of monomials in the other variables times dense polynomials in `variable`. */
export function fibres<T>(ring: SparsePolynomials<T>, f: Sparse<T>, variable: number): [Monomial, T[]][] {
  const groups = new Map<string | number, [Monomial, T[]]>();
  f.monomials.forEach((m, i) => {
    const rest = withExponent(m, variable, 0);
    const [, dense] = cached(groups, m.length === 2 ? m[1 - variable] : rest.join(), (): [Monomial, T[]] => [rest, []]);
    while (dense.length <= m[variable]) dense.push(ring.base.zero);
    dense[m[variable]] = f.coefficients[i];
  });
  return [...groups.values()];
}

export function fromFibres<T>(
  ring: SparsePolynomials<T>,
  parts: Iterable<readonly [Monomial, Dense<T>]>,
  variable: number,
): Sparse<T> {
  const monomials: Monomial[] = [];
  const coefficients: T[] = [];
  for (const [rest, dense] of parts) {
    dense.forEach((c, e) => {
      if (ring.base.isZero(c)) return;
      monomials.push(withExponent(rest, variable, e));
      coefficients.push(c);
    });
  }
  return ring.fromTerms(monomials, coefficients);
}

/** `f(x + point)` */
export function translate<T>(ring: SparsePolynomials<T>, f: Sparse<T>, point: readonly T[]): Sparse<T> {
  const { base } = ring;
  return point.reduce((g, a, variable) => {
    if (base.isZero(a)) return g;
    const parts = fibres(ring, g, variable);
    for (const [, dense] of parts) {
      for (let i = 0; i < dense.length - 1; i++) {
        for (let j = dense.length - 2; j >= i; j--) dense[j] = base.add(dense[j], base.multiply(a, dense[j + 1]));
      }
    }
    return fromFibres(ring, parts, variable);
  }, f);
}

/** The homogeneous form of `f` in `target`, whose extra variable stands at `position`. */
export function homogenize<T>(target: SparsePolynomials<T>, f: Sparse<T>, position = target.size - 1): Sparse<T> {
  const degree = target.totalDegree(f);
  return target.mapMonomials(f, (m) => m.toSpliced(position, 0, degree - monomialDegree(m)));
}

/** `f` in `target`, with the variable at `position` set to one and removed. */
export function dehomogenize<T>(target: SparsePolynomials<T>, f: Sparse<T>, position = target.size): Sparse<T> {
  return target.mapMonomials(f, (m) => m.toSpliced(position, 1));
}
