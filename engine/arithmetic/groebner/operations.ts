import { divideExactly } from "../generic/operations";
import { normalForm } from "../multivariate/division";
import { indices, type Monomial } from "../multivariate/monomials";
import { eliminationOrder } from "../multivariate/order";
import { type Sparse, type SparsePolynomials, sparsePolynomialsOver } from "../multivariate/ring";
import { groebnerBasis } from "./basis";
import { staircaseDimension } from "./staircase";

// Ideals over a field, given by generators in a ring with a global order. Each result is a reduced basis.

export type Generators<T> = readonly Sparse<T>[];

export const leadingMonomials = <T>(basis: Generators<T>): Monomial[] => basis.map((g) => g.monomials[0]);

export const isWholeRing = <T>(ring: SparsePolynomials<T>, basis: Generators<T>): boolean =>
  basis.length === 1 && ring.isConstant(basis[0]);

export function containsAll<T>(ring: SparsePolynomials<T>, basis: Generators<T>, members: Generators<T>): boolean {
  return members.every((f) => ring.isZero(normalForm(ring, f, basis)));
}

/** The Krull dimension of the quotient; -1 for the whole ring. */
export function idealDimension<T>(ring: SparsePolynomials<T>, generators: Generators<T>): number {
  return staircaseDimension(leadingMonomials(groebnerBasis(ring, generators)), ring.size);
}

/** The members that are free of `variables`. */
export function eliminate<T>(
  ring: SparsePolynomials<T>,
  generators: Generators<T>,
  variables: readonly number[],
): Sparse<T>[] {
  const blocks = sparsePolynomialsOver(ring.base, eliminationOrder(ring.size, variables));
  const kept = groebnerBasis(
    blocks,
    generators.map((f) => blocks.reorder(f)),
  )
    .filter((g) => variables.every((i) => g.monomials[0][i] === 0))
    .map((g) => ring.reorder(g));
  return ring === sparsePolynomialsOver(ring.base, ring.size) ? kept : groebnerBasis(ring, kept);
}

/** Eliminates `count` new, last variables from the generators that `build` makes with them. */
export function eliminateExtra<T>(
  ring: SparsePolynomials<T>,
  count: number,
  build: (wider: SparsePolynomials<T>, lift: (f: Sparse<T>) => Sparse<T>, extra: Sparse<T>[]) => Generators<T>,
): Sparse<T>[] {
  const wider = sparsePolynomialsOver(ring.base, ring.size + count);
  const generators = build(wider, (f) => wider.rename(f, indices(wider.size)), wider.variables().slice(ring.size));
  const kept = eliminate(wider, generators, indices(wider.size).slice(ring.size)).map((g) =>
    ring.rename(g, indices(ring.size)),
  );
  return ring === sparsePolynomialsOver(ring.base, ring.size) ? kept : groebnerBasis(ring, kept);
}

export function intersect<T>(ring: SparsePolynomials<T>, first: Generators<T>, second: Generators<T>): Sparse<T>[] {
  if (first.length === 1 && second.length === 1 && !ring.isZero(first[0])) {
    return groebnerBasis(ring, [
      ring.multiply(divideExactly(ring, first[0], ring.gcd(first[0], second[0])), second[0]),
    ]);
  }
  return eliminateExtra(ring, 1, (wider, lift, [t]) => [
    ...first.map((f) => wider.multiply(t, lift(f))),
    ...second.map((f) => wider.multiply(wider.subtract(wider.one, t), lift(f))),
  ]);
}

export function intersectAll<T>(ring: SparsePolynomials<T>, ideals: readonly Generators<T>[]): Sparse<T>[] {
  return ideals.length === 0
    ? [ring.one]
    : ideals.slice(1).reduce<Sparse<T>[]>((meet, next) => intersect(ring, meet, next), groebnerBasis(ring, ideals[0]));
}

/** The `f` with `f*divisors` inside the ideal. */
export function idealQuotient<T>(
  ring: SparsePolynomials<T>,
  generators: Generators<T>,
  divisors: Generators<T>,
): Sparse<T>[] {
  return intersectAll(
    ring,
    divisors
      .filter((g) => !ring.isZero(g))
      .map((g) => intersect(ring, generators, [g]).map((f) => divideExactly(ring, f, g))),
  );
}

/** The `f` that some power of `divisors` multiplies into the ideal. */
export function saturate<T>(
  ring: SparsePolynomials<T>,
  generators: Generators<T>,
  divisors: Generators<T>,
): Sparse<T>[] {
  const byOne = (g: Sparse<T>): Generators<T> =>
    ring.isConstant(g)
      ? generators
      : eliminateExtra(ring, 1, (wider, lift, [t]) => [
          ...generators.map(lift),
          wider.subtract(wider.multiply(t, lift(g)), wider.one),
        ]);
  return intersectAll(ring, divisors.filter((g) => !ring.isZero(g)).map(byOne));
}

/** The polynomials of `target` that vanish on `images` modulo `relations`: the ideal of the image of a map. */
export function relationsAmong<T>(
  ring: SparsePolynomials<T>,
  relations: Generators<T>,
  images: Generators<T>,
  target: SparsePolynomials<T>,
): Sparse<T>[] {
  return eliminateExtra(target, ring.size, (wider) => {
    const lift = (f: Sparse<T>): Sparse<T> =>
      wider.rename(
        f,
        indices(wider.size).map((i) => i - target.size),
      );
    return [...relations.map(lift), ...images.map((f, i) => wider.subtract(wider.variable(i), lift(f)))];
  });
}
