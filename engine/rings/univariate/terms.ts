import { Dictionary } from "../../core/dictionary";
import { equal } from "../../core/equality";
import { ValueError } from "../../core/errors";
import type { Tuple } from "../../core/tuple";
import { leastCommonMultiple } from "../euclidean";
import { ZZ } from "../integers/integer-ring";
import { QQ } from "../integers/rational-field";
import { multiply } from "../operators";
import type { Scalar } from "../structure/parent";
import { Polynomial } from "./polynomial";
import { monomialOf } from "./ring-methods";

/**
 * The exponents of the terms, in increasing order.
 *
 * @method exponents
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (t^4 - 2*t).exponents()
 * [1, 4]
 */
export function termExponents(f: Polynomial): number[] {
  return f.value.flatMap((c, i) => (f.owner.arithmetic.base.isZero(c) ? [] : [i]));
}

/**
 * The coefficients of the terms, from the lowest up; zeros too unless `sparse`.
 *
 * @method coefficients
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (t^4 - 2*t).coefficients(), (t^4 - 2*t).coefficients(sparse=False)
 * ([-2, 1], [0, -2, 0, 0, 1])
 */
export function termCoefficients(f: Polynomial, sparse: boolean = true): Scalar[] {
  return sparse ? termExponents(f).map((i) => f.getItem(BigInt(i))) : f.list();
}

/**
 * The powers of the variable that occur, from the highest down.
 *
 * @method monomials
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (t^4 - 2*t).monomials()
 * [t^4, t]
 */
export function termMonomials(f: Polynomial): Polynomial[] {
  return termExponents(f)
    .reverse()
    .map((i) => monomialOf(f.owner, i));
}

/**
 * The coefficient of each exponent that occurs.
 *
 * @method dict monomial_coefficients
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (t^4 - 2*t).dict()
 * {1: -2, 4: 1}
 */
export function termDictionary(f: Polynomial): Dictionary<bigint, Scalar> {
  return new Dictionary(termExponents(f).map((i) => [BigInt(i), f.getItem(BigInt(i))]));
}

/**
 * The coefficient of a power of the variable.
 *
 * @method monomial_coefficient
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (t^4 - 2*t).monomial_coefficient(t)
 * -2
 */
export function coefficientOfPower(f: Polynomial, m: Polynomial): Scalar {
  return f.getItem(BigInt(m.degree()));
}

/**
 * The first `n` coefficients, zeros included.
 *
 * @method
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (t + 2).padded_list(4)
 * [2, 1, 0, 0]
 */
export function paddedList(f: Polynomial, n: number = f.value.length): Scalar[] {
  if (n < 0) throw new ValueError("n must be at least 0");
  return f.owner.arithmetic.padded(f.value, n).map((c) => f.baseRing().wrap(c));
}

/**
 * The number of terms.
 *
 * @method number_of_terms hamming_weight
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (t^4 - 2*t).number_of_terms()
 * 2
 */
export function termCount(f: Polynomial): number {
  return termExponents(f).length;
}

/**
 * The highest power of the variable that occurs.
 *
 * @method lm
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (3*t^4 - 2*t).lm()
 * t^4
 */
export function leadingPower(f: Polynomial): Polynomial {
  return f.isZero() ? f : monomialOf(f.owner, f.degree());
}

/**
 * The term of highest degree.
 *
 * @method lt
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (3*t^4 - 2*t).lt()
 * 3*t^4
 */
export function highestTerm(f: Polynomial): Scalar {
  return multiply(f.leadingCoefficient(), leadingPower(f)) as Scalar;
}

/**
 * Whether the variable does not occur.
 *
 * @method is_constant
 * @example
 * sage: ZZ['t'](3).is_constant()
 * True
 */
export function isConstantPolynomial(f: Polynomial): boolean {
  return f.degree() <= 0;
}

/**
 * Whether the leading coefficient is one.
 *
 * @method is_monic
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (t^2 + 3).is_monic()
 * True
 */
export function isMonicPolynomial(f: Polynomial): boolean {
  return equal(f.leadingCoefficient(), 1n);
}

/**
 * Whether there is exactly one term.
 *
 * @method is_term
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (3*t^2).is_term()
 * True
 */
export function isOneTerm(f: Polynomial): boolean {
  return termCount(f) === 1;
}

/**
 * Whether all terms have one degree.
 *
 * @method is_homogeneous
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (t^2 + 1).is_homogeneous()
 * False
 */
export function hasOneDegree(f: Polynomial): boolean {
  return termCount(f) <= 1;
}

/**
 * Whether this is a power of the variable.
 *
 * @method is_monomial
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (3*t^2).is_monomial()
 * False
 */
export function isPowerOfVariable(f: Polynomial): boolean {
  return isOneTerm(f) && isMonicPolynomial(f);
}

/**
 * Whether this is the variable.
 *
 * @method is_gen
 * @example
 * sage: ZZ['t'].gen().is_gen()
 * True
 */
export function isTheVariable(f: Polynomial): boolean {
  return f.equals(f.owner.gen());
}

/**
 * The variable, if it occurs.
 *
 * @method variables
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (t + 1).variables(), R(1).variables()
 * ((t,), ())
 */
export function occurringVariable(f: Polynomial): Tuple<Polynomial> {
  return f.degree() > 0 ? f.owner.gens() : [];
}

/**
 * The variable, as a tuple.
 *
 * @method args
 * @example
 * sage: ZZ['t'](1).args()
 * (t,)
 */
export function polynomialArguments(f: Polynomial): Tuple<Polynomial> {
  return f.owner.gens();
}

/**
 * The name of the variable.
 *
 * @method variable_name
 * @example
 * sage: ZZ['t'](1).variable_name()
 * 't'
 */
export function nameOfVariable(f: Polynomial): string {
  return f.owner.name;
}

/**
 * The least common denominator of the coefficients.
 *
 * @method denominator
 * @example
 * sage: R.<t> = QQ[]
 * sage: (t/4 + 1/6).denominator()
 * 12
 */
export function polynomialDenominator(f: Polynomial): Scalar {
  const parts = f.list().map((c) => (c as { denominator?(): Scalar }).denominator?.() ?? 1n);
  return leastCommonMultiple(parts);
}

/**
 * This polynomial times its denominator.
 *
 * @method numerator
 * @example
 * sage: R.<t> = QQ[]
 * sage: (t/4 + 1/6).numerator()
 * 3*t + 2
 */
export function polynomialNumerator(f: Polynomial): Polynomial {
  const scaled = f.owner.element(multiply(f, polynomialDenominator(f)));
  return f.baseRing() === QQ ? scaled.changeRing(ZZ) : scaled;
}
