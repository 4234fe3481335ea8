import { guaranteed, NotImplementedError } from "../../core/errors";
import { randomIndex } from "../../core/random";
import { isFiniteField } from "../../core/ring";
import { factorSparse } from "../multivariate/factoring/factor";
import { squareFreeKernel } from "../multivariate/factoring/square-free";
import { indices, monomialDegree } from "../multivariate/monomials";
import { eliminationOrder } from "../multivariate/order";
import { type Sparse, type SparsePolynomials, sparsePolynomialsOver } from "../multivariate/ring";
import { compose } from "../multivariate/substitution";
import { groebnerBasis } from "./basis";
import {
  containsAll,
  eliminate,
  type Generators,
  intersectAll,
  isWholeRing,
  leadingMonomials,
  saturate,
} from "./operations";
import { independentVariables, standardMonomials } from "./staircase";

/** How many random elements are tried as generators of a residue field before other parameters are. */
const ATTEMPTS = 12;

/** An ideal over the field of rational functions in some independent variables, where it has dimension zero. */
export class GenericFibre<T> {
  readonly dependent: number[];
  /** The dimension of the quotient over that field. */
  readonly degree: number;
  /** The irreducible polynomials in the independent variables off whose zeros the fibres are alike. */
  readonly degenerations: Sparse<T>[] = [];

  constructor(
    private readonly ring: SparsePolynomials<T>,
    private readonly generators: Generators<T>,
    readonly independent: readonly number[],
  ) {
    const dependent = indices(ring.size).filter((i) => !independent.includes(i));
    const blocks = sparsePolynomialsOver(ring.base, eliminationOrder(ring.size, dependent));
    const basis = groebnerBasis(
      blocks,
      generators.map((f) => blocks.reorder(f)),
    );
    this.dependent = dependent;
    this.degree = standardMonomials(
      leadingMonomials(basis).map((m) => dependent.map((i) => m[i])),
      dependent.length,
    ).length;
    for (const g of basis) {
      const top = blocks.filter(g, (m) => dependent.every((i) => m[i] === g.monomials[0][i]));
      const leading = ring.rename(
        top,
        indices(ring.size).map((i) => (dependent.includes(i) ? -1 : i)),
      );
      for (const [h] of factorSparse(ring, leading).factors)
        if (!this.degenerations.some((known) => ring.equals(known, h))) this.degenerations.push(h);
    }
  }

  /** The polynomials that lie in the ideal over the field of rational functions. */
  contraction(): Generators<T> {
    return this.degenerations.reduce<Generators<T>>(
      (basis, h) => saturate(this.ring, basis, [h]),
      groebnerBasis(this.ring, this.generators),
    );
  }

  /** The irreducible factors of the minimal polynomial of `element`, with their degrees, evaluated at it. */
  minimalFactors(element: Sparse<T>): { value: Sparse<T>; degree: number; multiplicity: number }[] {
    const { ring } = this;
    const wider = sparsePolynomialsOver(ring.base, ring.size + 1);
    const lift = (f: Sparse<T>): Sparse<T> => wider.rename(f, indices(wider.size));
    const relations = eliminate(
      wider,
      [...this.generators.map(lift), wider.subtract(wider.variable(ring.size), lift(element))],
      this.dependent,
    );
    return factorSparse(
      wider,
      relations.reduce((a, b) => wider.gcd(a, b)),
    )
      .factors.filter(([g]) => wider.degree(g, ring.size) > 0)
      .map(([g, multiplicity]) => ({
        value: compose(ring, g, [...ring.variables(), element]),
        degree: wider.degree(g, ring.size),
        multiplicity,
      }));
  }
}

/** The variables, then ever more general polynomials. */
function* trialElements<T>(ring: SparsePolynomials<T>, dependent: readonly number[]): Generator<Sparse<T>> {
  const { base } = ring;
  for (const i of dependent.toReversed()) yield ring.variable(i);
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const scalar = (): T =>
      isFiniteField(base) ? base.random() : base.fromInteger(BigInt(1 + randomIndex(3 * attempt)));
    const linear = ring.sum(dependent.map((i) => ring.scale(ring.variable(i), scalar())));
    yield ring.characteristic > 0n && attempt > 2 ? ring.add(linear, ring.random(attempt >> 1, attempt)) : linear;
  }
}

/** The primes over the ideal in which the variables stay independent; nothing if no trial element decides. */
function genericPrimes<T>(
  ring: SparsePolynomials<T>,
  basis: Generators<T>,
  fibre: GenericFibre<T>,
): Generators<T>[] | undefined {
  if (fibre.degree <= 1) return fibre.degree === 0 ? [] : [fibre.contraction()];
  for (const element of trialElements(ring, fibre.dependent)) {
    const factors = fibre.minimalFactors(element);
    if (factors.length === 1 && factors[0].multiplicity === 1) {
      if (factors[0].degree === fibre.degree) return [fibre.contraction()];
      continue;
    }
    return factors.flatMap(({ value, degree }) => {
      const part = new GenericFibre(ring, [...basis, value], fibre.independent);
      return part.degree === degree ? [part.contraction()] : minimalPrimes(ring, part.contraction());
    });
  }
  return undefined;
}

/** A largest independent set, found under a random order of the variables. */
function otherIndependentSet<T>(ring: SparsePolynomials<T>, basis: Generators<T>): number[] {
  const shuffled = indices(ring.size);
  shuffled.forEach((_, i) => shuffled.push(...shuffled.splice(randomIndex(ring.size - i), 1)));
  const blocks = sparsePolynomialsOver(ring.base, eliminationOrder(ring.size, shuffled.slice(1)));
  const leading = leadingMonomials(
    groebnerBasis(
      blocks,
      basis.map((f) => blocks.reorder(f)),
    ),
  );
  return guaranteed(
    independentVariables(
      leading.map((m) => shuffled.map((i) => m[i])),
      ring.size,
    ),
    "independent set",
  ).map((i) => shuffled[i]);
}

/** Splits by factors of basis elements, then by generic fibres (Gianni, Trager and Zacharias, 1988). */
function collectPrimes<T>(ring: SparsePolynomials<T>, generators: Generators<T>, found: Generators<T>[]): void {
  const basis = groebnerBasis(ring, generators);
  if (isWholeRing(ring, basis) || found.some((prime) => containsAll(ring, basis, prime))) return;
  for (const g of basis.toReversed()) {
    const { factors } = factorSparse(ring, g);
    if (factors.length === 1 && factors[0][1] === 1) continue;
    for (const [factor] of factors) collectPrimes(ring, [...basis, factor], found);
    return;
  }
  if (basis.filter((g) => monomialDegree(g.monomials[0]) > 1).length <= 1) {
    found.push(basis);
    return;
  }
  let independent = guaranteed(independentVariables(leadingMonomials(basis), ring.size), "independent set");
  for (let round = 0; round < ATTEMPTS; round++, independent = otherIndependentSet(ring, basis)) {
    const fibre = new GenericFibre(ring, basis, independent);
    const primes = genericPrimes(ring, basis, fibre);
    if (!primes) continue;
    found.push(...primes);
    if (primes.length === 1 && containsAll(ring, basis, primes[0])) return;
    for (const h of fibre.degenerations) collectPrimes(ring, [...basis, h], found);
    return;
  }
  throw new NotImplementedError("the prime decomposition of this inseparable ideal");
}

/** The reduced bases of the minimal primes over an ideal. */
export function minimalPrimes<T>(ring: SparsePolynomials<T>, generators: Generators<T>): Generators<T>[] {
  const found: Generators<T>[] = [];
  collectPrimes(ring, generators, found);
  return found.filter(
    (prime, i) =>
      !found.some(
        (other, j) => j !== i && containsAll(ring, prime, other) && (j < i || !containsAll(ring, other, prime)),
      ),
  );
}

export function radical<T>(ring: SparsePolynomials<T>, generators: Generators<T>): Generators<T> {
  const basis = groebnerBasis(ring, generators);
  return basis.length === 1 ? [squareFreeKernel(ring, basis[0])] : intersectAll(ring, minimalPrimes(ring, basis));
}

export function isPrimeIdeal<T>(ring: SparsePolynomials<T>, generators: Generators<T>): boolean {
  const basis = groebnerBasis(ring, generators);
  if (basis.some((g) => factorSparse(ring, g).factors.reduce((count, [, e]) => count + e, 0) !== 1)) return false;
  const primes = basis.length <= 1 ? [basis] : minimalPrimes(ring, basis);
  return primes.length === 1 && containsAll(ring, basis, primes[0]);
}
