import { fractionsOf } from "../../arithmetic/generic/fractions";
import { groebnerBasis } from "../../arithmetic/groebner/basis";
import { type Generators, idealDimension, leadingMonomials } from "../../arithmetic/groebner/operations";
import { primaryDecomposition } from "../../arithmetic/groebner/primary";
import { minimalPrimes, radical } from "../../arithmetic/groebner/primes";
import {
  hasFiniteStaircase,
  hilbertNumerator as numeratorOf,
  reducedHilbertSeries,
  staircaseDegree,
  standardMonomials,
} from "../../arithmetic/groebner/staircase";
import { ratio, rationals } from "../../arithmetic/integers/rationals";
import { indices, monomialDegree } from "../../arithmetic/multivariate/monomials";
import { lexicographic } from "../../arithmetic/multivariate/order";
import { sparsePolynomialsOver } from "../../arithmetic/multivariate/ring";
import { Dictionary } from "../../core/dictionary";
import { TypeError, ValueError } from "../../core/errors";
import { fieldOfFractions } from "../fractions/field";
import { ZZ } from "../integers/integer-ring";
import { QQ } from "../integers/rational-field";
import { commonZeros } from "../multivariate/common-zeros";
import { type MultivariateRing, multivariateRing } from "../multivariate/ring";
import { TermOrder } from "../multivariate/term-order";
import type { RingParent, Scalar } from "../structure/parent";
import type { Polynomial } from "../univariate/polynomial";
import { univariateRing } from "../univariate/ring";
import { type PolynomialIdeal, PolynomialSequence } from "./polynomial";

/** Orders ideals as Python orders their lists of generators. */
export function compareGenerators(a: PolynomialIdeal, b: PolynomialIdeal): number {
  const orders = a.values.map((f, i) => (i < b.values.length ? a.owner.arithmetic.compare(f, b.values[i]) : 0));
  return orders.find((order) => order !== 0) ?? a.values.length - b.values.length;
}

const byDimension = (a: PolynomialIdeal, b: PolynomialIdeal): number =>
  b.dimension() - a.dimension() || compareGenerators(a, b);

/** In a local order, a component away from the origin is the unit ideal. */
const isSeen = (prime: PolynomialIdeal): boolean => prime.owner.arithmetic.order.isGlobal || !prime.isOne();

/**
 * The polynomials of which some power lies in the ideal.
 *
 * @method radical
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: ideal(x^2, y^3 - y^2).radical()
 * Ideal (x, y^2 - y) of Multivariate Polynomial Ring in x, y over Rational Field
 */
export function radicalOfIdeal(ideal: PolynomialIdeal): PolynomialIdeal {
  const { ring, basis } = ideal.overField("the radical of an ideal");
  return ideal.computed(radical(ring, basis));
}

/**
 * The minimal primes over the ideal, those of greatest dimension first.
 *
 * @method
 * @example
 * sage: R.<x,y,z> = QQ[]
 * sage: [P.gens() for P in ideal(x*y, x*z).minimal_associated_primes()]
 * [[x], [z, y]]
 */
export function minimalAssociatedPrimes(ideal: PolynomialIdeal): PolynomialIdeal[] {
  const { ring, basis } = ideal.overField("prime decomposition", true);
  return minimalPrimes(ring, basis)
    .map((prime) => ideal.computed(prime))
    .filter(isSeen)
    .sort(byDimension);
}

/**
 * An irredundant primary decomposition, as pairs of a primary ideal and its radical.
 *
 * @method complete_primary_decomposition primary_decomposition_complete
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: [(Q.gens(), P.gens()) for Q, P in ideal(x^2*y).complete_primary_decomposition()]
 * [([y], [y]), ([x^2], [x])]
 */
export function completePrimaryDecomposition(
  ideal: PolynomialIdeal,
  _algorithm?: unknown,
): [PolynomialIdeal, PolynomialIdeal][] {
  const { ring, basis } = ideal.overField("primary decomposition", true);
  return primaryDecomposition(ring, basis)
    .map(({ primary, prime }): [PolynomialIdeal, PolynomialIdeal] => [ideal.computed(primary), ideal.computed(prime)])
    .filter(([, prime]) => isSeen(prime))
    .sort(([, a], [, b]) => byDimension(a, b));
}

/**
 * Primary ideals whose intersection is this one, none of them redundant.
 *
 * @method primary_decomposition
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: [Q.gens() for Q in ideal(x^2, x*y).primary_decomposition()]
 * [[x], [y, x^2]]
 */
export function primaryComponents(ideal: PolynomialIdeal, _algorithm?: unknown): PolynomialIdeal[] {
  return completePrimaryDecomposition(ideal).map(([primary]) => primary);
}

/**
 * The radicals of the primary components.
 *
 * @method
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: [P.gens() for P in ideal(x^2, x*y).associated_primes()]
 * [[x], [y, x]]
 */
export function associatedPrimes(ideal: PolynomialIdeal, _algorithm?: unknown): PolynomialIdeal[] {
  return completePrimaryDecomposition(ideal).map(([, prime]) => prime);
}

/**
 * The associated primes that are not minimal.
 *
 * @method
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: [P.gens() for P in ideal(x^2, x*y).embedded_primes()]
 * [[y, x]]
 */
export function embeddedPrimes(ideal: PolynomialIdeal): PolynomialIdeal[] {
  const primes = associatedPrimes(ideal);
  return primes.filter((prime) => primes.some((other) => other !== prime && prime.includes(other)));
}

/**
 * Whether the ideal is primary, and with `P`, whether that is its radical.
 *
 * @method
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: ideal(x^2, y).is_primary()
 * True
 */
export function isPrimary(ideal: PolynomialIdeal, P?: PolynomialIdeal): boolean {
  const primes = associatedPrimes(ideal);
  return primes.length === 1 && (P === undefined || P.equals(primes[0]));
}

/**
 * Whether the quotient by the ideal is a field.
 *
 * @method is_maximal
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: ideal(x^2 + 1, y).is_maximal()
 * True
 */
export function isMaximalPolynomialIdeal(ideal: PolynomialIdeal): boolean {
  return ideal.dimension() === 0 && ideal.isPrime();
}

/**
 * The dimension of the quotient as a vector space.
 *
 * @method
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: ideal(x^2, y^3).vector_space_dimension()
 * 6
 */
export function vectorSpaceDimension(ideal: PolynomialIdeal): number {
  const [leading, size] = [ideal.staircase("the dimension of a quotient"), ideal.owner.names.length];
  return hasFiniteStaircase(leading, size) ? Number(staircaseDegree(leading, size)) : Infinity;
}

/**
 * The monomials that are a basis of the quotient, or of its part of one degree.
 *
 * @method
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: ideal(x^2, y^2).normal_basis()
 * [x*y, y, x, 1]
 */
export function normalBasis(ideal: PolynomialIdeal, degree?: number, _algorithm?: unknown): PolynomialSequence {
  const ring = ideal.owner.arithmetic;
  const leading = leadingMonomials(ideal.basisValues());
  if (degree === undefined && !hasFiniteStaircase(leading, ring.size))
    throw new ValueError("the quotient has no finite basis: give a degree");
  const monomials = standardMonomials(leading, ring.size, degree).filter(
    (m) => degree === undefined || monomialDegree(m) === degree,
  );
  const { compare } = lexicographic(ring.size);
  return new PolynomialSequence(
    ideal.owner,
    monomials.sort((a, b) => compare(b.toReversed(), a.toReversed())).map((m) => ring.term(ring.base.one, m)),
  );
}

function gradedStaircase(
  ideal: PolynomialIdeal,
  grading: readonly number[] | undefined,
): [ReturnType<typeof leadingMonomials>, readonly number[]] {
  if (!ideal.values.every((f) => ideal.owner.wrap(f).isHomogeneous()))
    throw new TypeError("the ideal must be homogeneous");
  return [ideal.staircase("Hilbert series"), grading ?? ideal.owner.ordering.degreeWeights()];
}

/**
 * The numerator of the Hilbert series, over the product of `1 - t^w` for the weights `w` of the variables.
 *
 * @method
 * @example
 * sage: R.<x,y,z> = QQ[]
 * sage: ideal(x*y, z^3).hilbert_numerator()
 * t^5 - t^3 - t^2 + 1
 */
export function hilbertNumerator(ideal: PolynomialIdeal, grading?: number[], _algorithm?: unknown): Polynomial {
  return univariateRing(ZZ, "t").wrap(numeratorOf(...gradedStaircase(ideal, grading)));
}

/**
 * The generating function of the dimensions of the graded parts of the quotient.
 *
 * @method
 * @example
 * sage: R.<x,y,z> = QQ[]
 * sage: ideal(x^3 - y*z^2).hilbert_series()
 * (t^2 + t + 1)/(t^2 - 2*t + 1)
 */
export function hilbertSeries(ideal: PolynomialIdeal, grading?: number[], _algorithm?: unknown): Scalar {
  const [leading, weights] = gradedStaircase(ideal, grading);
  const line = univariateRing(ZZ, "t").arithmetic;
  const field = fieldOfFractions(univariateRing(ZZ, "t"));
  return field.wrap(
    fractionsOf(line).of(
      numeratorOf(leading, weights),
      weights.reduce((product, w) => line.subtract(product, line.shift(product, w)), line.one),
    ),
  );
}

/**
 * The polynomial that gives the dimensions of the graded parts of the quotient in all high degrees.
 *
 * @method
 * @example
 * sage: R.<x,y,z> = QQ[]
 * sage: ideal(x^4 - y*z^3).hilbert_polynomial()
 * 4*t - 2
 */
export function hilbertPolynomial(ideal: PolynomialIdeal, _algorithm?: unknown): Polynomial {
  const owner = univariateRing(QQ, "t");
  const line = owner.arithmetic;
  const { numerator, dimension } = reducedHilbertSeries(gradedStaircase(ideal, undefined)[0], ideal.owner.names.length);
  const binomial = (shift: number, scale: bigint): typeof line.one =>
    indices(dimension - 1).reduce(
      (product, k) => line.multiply(product, [ratio(BigInt(k + 1 - shift), BigInt(k + 1)), ratio(1n, BigInt(k + 1))]),
      line.constant(rationals.fromInteger(scale)),
    );
  return owner.wrap(
    dimension <= 0 ? line.zero : numerator.reduce((total, c, i) => line.add(total, binomial(i, c)), line.zero),
  );
}

/** A point as a dictionary, which also answers to the names of the variables. */
class Solution extends Dictionary {
  constructor(
    private readonly ring: MultivariateRing,
    point: readonly Scalar[],
  ) {
    super(point.map((value, i) => [ring.gen(i), value] as const).reverse());
  }

  override has(key: unknown): boolean {
    return this.get(key) !== undefined;
  }

  override get(key: unknown): unknown {
    const variable = this.ring.tryConvert(key);
    return variable && super.get(this.ring.wrap(variable));
  }
}

function requireFinite(ideal: PolynomialIdeal): void {
  const { ring, basis } = ideal.graded();
  const dimension = idealDimension(ring, basis);
  if (dimension > 0) throw new ValueError(`The dimension of the ideal is ${dimension}, but it should be 0`);
}

/**
 * The common zeros, in the base field or in `ring`, of an ideal of dimension zero: a dictionary for each.
 *
 * @method
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: sorted((p[x], p[y]) for p in ideal(x^2 + y^2 - 5, x*y - 2).variety())
 * [(-2, -1), (-1, -2), (1, 2), (2, 1)]
 */
export function variety(
  ideal: PolynomialIdeal,
  ring?: RingParent,
  _options: Record<string, unknown> = {},
): Dictionary[] {
  requireFinite(ideal);
  const target = ring ?? ideal.owner.coefficientRing;
  return commonZeros(ideal.owner, ideal.values, target).map(
    (point) =>
      new Solution(
        ideal.owner,
        point.map((c) => target.wrap(c)),
      ),
  );
}

/**
 * Triangular lexicographic ideals whose zeros make up those of this ideal of dimension zero: here, its minimal
 * primes.
 *
 * @method
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: len(ideal(x^2 - 1, y^2 - x).triangular_decomposition()) > 0
 * True
 */
export function triangularDecomposition(ideal: PolynomialIdeal, _algorithm?: unknown): PolynomialIdeal[] {
  requireFinite(ideal);
  const { ring, basis } = ideal.overField("triangular decomposition", true);
  const lex = multivariateRing(ideal.owner.coefficientRing, ideal.owner.names, new TermOrder("lex", ring.size));
  const bare = sparsePolynomialsOver(ring.base, lex.arithmetic.order);
  return minimalPrimes(ring, basis).map((prime: Generators<unknown>) =>
    lex.idealOf(
      groebnerBasis(
        bare,
        prime.map((g) => bare.reorder(g)),
      ).reverse(),
    ),
  );
}
