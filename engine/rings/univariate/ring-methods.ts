import { cyclotomicPolynomial } from "../../arithmetic/univariate/cyclotomic";
import { interpolate } from "../../arithmetic/univariate/interpolation";
import { ArithmeticError, NotImplementedError, TypeError, ValueError } from "../../core/errors";
import { isIterable } from "../../core/options";
import { type Dense, isFiniteField } from "../../core/ring";
import { modulusByRule } from "../finite/constructor";
import { ZZ } from "../integers/integer-ring";
import { readName } from "../structure/names";
import { RingParent } from "../structure/parent";
import { Polynomial } from "./polynomial";
import { UnivariateQuotient } from "./quotient";
import { univariateRing, UnivariateRing } from "./ring";
import { isMonicPolynomial } from "./terms";

/**
 * The `n`-th cyclotomic polynomial over the integers.
 *
 * @global cyclotomic_polynomial
 * @example
 * sage: cyclotomic_polynomial(12)
 * x^4 - x^2 + 1
 */
export function integerCyclotomic(n: number, var_: unknown = "x"): Polynomial {
  return cyclotomicIn(univariateRing(ZZ, readName(var_)), n);
}

/**
 * The `n`-th cyclotomic polynomial.
 *
 * @method cyclotomic_polynomial
 * @example
 * sage: GF(5)['t'].cyclotomic_polynomial(6)
 * t^2 + 4*t + 1
 */
export function cyclotomicIn(ring: UnivariateRing, n: number): Polynomial {
  if (n <= 0) throw new ArithmeticError(`n=${n} must be positive`);
  return ring.element([...cyclotomicPolynomial(n)]);
}

/**
 * A power of the variable.
 *
 * @method monomial
 * @example
 * sage: QQ['t'].monomial(3)
 * t^3
 */
export function monomialOf(ring: UnivariateRing, exponent: number): Polynomial {
  return ring.wrap(ring.arithmetic.shift(ring.arithmetic.one, exponent));
}

/**
 * Polynomials in the same variable over `R`.
 *
 * @method change_ring
 * @example
 * sage: ZZ['t'].change_ring(QQ)
 * Univariate Polynomial Ring in t over Rational Field
 */
export function changeUnivariateBase(ring: UnivariateRing, R: RingParent): UnivariateRing {
  return univariateRing(R, ring.name);
}

/**
 * Polynomials in the same variable over a ring into which the coefficients coerce.
 *
 * @method base_extend
 * @example
 * sage: ZZ['t'].base_extend(QQ)
 * Univariate Polynomial Ring in t over Rational Field
 */
export function extendUnivariateRing(ring: UnivariateRing, R: RingParent): UnivariateRing {
  if (!R.hasCoerceMapFrom(ring.baseRing())) throw new TypeError("no such base extension");
  return univariateRing(R, ring.name);
}

/**
 * Polynomials over the same ring in another variable.
 *
 * @method
 * @example
 * sage: ZZ['t'].change_var('u')
 * Univariate Polynomial Ring in u over Integer Ring
 */
export function changeVar(ring: UnivariateRing, var_: unknown): UnivariateRing {
  return univariateRing(ring.baseRing(), readName(var_));
}

/**
 * The Krull dimension.
 *
 * @method krull_dimension
 * @example
 * sage: ZZ['t'].krull_dimension()
 * 2
 */
export function krullDimensionOf(ring: RingParent): number {
  if (ring instanceof UnivariateRing) return krullDimensionOf(ring.baseRing()) + 1;
  if (ring instanceof UnivariateQuotient) return krullDimensionOf(ring.baseRing());
  if (ring === ZZ || ring.isField() || ring.isFinite()) return ring === ZZ ? 1 : 0;
  throw new NotImplementedError(`the Krull dimension of ${ring}`);
}

/**
 * The polynomial of least degree through the given points `(x, y)`.
 *
 * @method
 * @example
 * sage: QQ['t'].lagrange_polynomial([(0, 1), (1, 2), (2, 5)])
 * t^2 + 1
 */
export function lagrangePolynomial(
  ring: UnivariateRing,
  points: [unknown, unknown][],
  _algorithm?: unknown,
): Polynomial {
  const column = (i: number): unknown[] => points.map((point) => ring.baseRing().convert(point[i]));
  return ring.wrap(interpolate(ring.arithmetic, column(0), column(1)));
}

/**
 * A monic irreducible polynomial of degree `n` over a finite field.
 *
 * @method
 * @example
 * sage: GF(5)['t'].irreducible_element(3)
 * t^3 + 3*t + 3
 */
export function irreducibleElement(ring: UnivariateRing, n: number, algorithm?: string): Polynomial {
  const { base } = ring.arithmetic;
  if (!isFiniteField(base)) throw new NotImplementedError(`irreducible_element over ${ring.baseRing()}`);
  if (n < 1) throw new ValueError("degree must be at least 1");
  return ring.wrap(modulusByRule(base, n, algorithm));
}

/** All polynomials of degree up to `degree` over a finite ring, the constant term changing fastest. */
export function* polynomialsUpTo<T>(ring: UnivariateRing<T>, degree: number): Generator<Dense<T>> {
  const base = ring.coefficientRing;
  if (!base.isFinite() || !isIterable(base)) throw new NotImplementedError(`listing polynomials over ${base}`);
  if (degree < 0) return yield [];
  for (const higher of polynomialsUpTo(ring, degree - 1))
    for (const c of base) yield ring.arithmetic.trim([base.convert(c), ...higher]);
}

/**
 * An iterator over the polynomials of a degree, or up to a degree, over a finite ring.
 *
 * @method polynomials
 * @example
 * sage: list(GF(2)['t'].polynomials(of_degree=2))
 * [t^2, t^2 + 1, t^2 + t, t^2 + t + 1]
 */
export function* allPolynomials(ring: UnivariateRing, ofDegree?: number, maxDegree?: number): Generator<Polynomial> {
  const degree = ofDegree ?? maxDegree;
  if (degree === undefined || (ofDegree !== undefined && maxDegree !== undefined))
    throw new ValueError("you should pass exactly one of of_degree and max_degree");
  for (const f of polynomialsUpTo(ring, degree))
    if (ofDegree === undefined || f.length === degree + 1) yield ring.wrap(f);
}

/**
 * An iterator over the monic polynomials of a degree, or up to a degree, over a finite ring.
 *
 * @method
 * @example
 * sage: list(GF(2)['t'].monics(max_degree=1))
 * [1, t, t + 1]
 */
export function* monics(ring: UnivariateRing, ofDegree?: number, maxDegree?: number): Generator<Polynomial> {
  for (const f of allPolynomials(ring, ofDegree, maxDegree)) if (isMonicPolynomial(f)) yield f;
}
