import { quotientNorm } from "../../arithmetic/factoring/trager";
import { ringPower } from "../../arithmetic/generic/operations";
import { seriesInverse } from "../../arithmetic/univariate/newton";
import { PolynomialQuotient } from "../../arithmetic/univariate/quotient";
import { Dictionary } from "../../core/dictionary";
import { equal } from "../../core/equality";
import { NotImplementedError, ValueError } from "../../core/errors";
import { INFINITY } from "../../core/infinity";
import { protocolsOf } from "../../core/object";
import { splitOptions } from "../../core/options";
import { numberValuation } from "../integers/divisibility";
import { QQ } from "../integers/rational-field";
import { divide } from "../operators";
import { MathMap } from "../structure/maps";
import { readName } from "../structure/names";
import { RingParent, type Scalar } from "../structure/parent";
import { commonRing } from "../structure/scalars";
import { Polynomial } from "./polynomial";
import { univariateRing } from "./ring";
import { extendUnivariateRing } from "./ring-methods";

/**
 * This polynomial divided by its leading coefficient.
 *
 * @method monic
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (2*t + 1).monic()
 * t + 1/2
 */
export function monicPolynomial(f: Polynomial): Scalar {
  const ring = f.owner.arithmetic;
  return ring.base.isUnit(ring.leading(f.value))
    ? f.owner.wrap(ring.monic(f.value))
    : (divide(f, f.leadingCoefficient()) as Scalar);
}

/**
 * The value with variables replaced, as given by keywords, by a dictionary, or for the main variable by position.
 *
 * @method subs substitute
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (t^2 + 1).subs(t=3), (t^2 + 1).subs({t: t + 1})
 * (10, t^2 + 2*t + 2)
 */
export function substituteInPolynomial(f: Polynomial, ...args: unknown[]): unknown {
  const [[given], options] = splitOptions(args);
  if (!(given instanceof Dictionary)) return f.call(...args);
  return f.call({
    ...Object.fromEntries([...given.entries()].map(([key, value]) => [String(key), value])),
    ...options,
  });
}

/**
 * The same coefficients with another variable.
 *
 * @method
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (t^2 + 1).change_variable_name('u')
 * u^2 + 1
 */
export function changeVariableName(f: Polynomial, var_: unknown): Polynomial {
  return univariateRing(f.baseRing(), readName(var_)).wrap(f.value);
}

/**
 * This polynomial over a ring into which its coefficients coerce.
 *
 * @method base_extend
 * @example
 * sage: R.<t> = ZZ[]
 * sage: t.base_extend(QQ).parent()
 * Univariate Polynomial Ring in t over Rational Field
 */
export function extendPolynomial(f: Polynomial, R: RingParent): Polynomial {
  return extendUnivariateRing(f.owner, R).element(f);
}

/**
 * The result of applying `f` to each non-zero coefficient.
 *
 * @method map_coefficients
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (2*t^2 + 3).map_coefficients(lambda c: c^2)
 * 4*t^2 + 9
 */
export function withMappedCoefficients(polynomial: Polynomial, f: unknown, newBaseRing?: RingParent): Polynomial {
  const base =
    newBaseRing ?? (f instanceof MathMap && f.target instanceof RingParent ? f.target : polynomial.baseRing());
  const apply = (c: Scalar): unknown => (typeof f === "function" ? f(c) : protocolsOf(f)?.call?.(c));
  return univariateRing(base, polynomial.owner.name).element(
    polynomial.list().map((c) => (equal(c, 0n) ? 0n : apply(c))),
  );
}

/**
 * This polynomial times the `n`-th power of the variable, without negative powers.
 *
 * @method shift
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (t^2 + 1).shift(2), (t^2 + 1).shift(-1)
 * (t^4 + t^2, t)
 */
export function shiftedPolynomial(f: Polynomial, n: number): Polynomial {
  return f.owner.wrap(f.owner.arithmetic.shift(f.value, n));
}

/**
 * The terms of degree below `n`.
 *
 * @method truncate
 * @example
 * sage: R.<t> = ZZ[]
 * sage: ((t + 1)^5).truncate(3)
 * 10*t^2 + 5*t + 1
 */
export function truncatedPolynomial(f: Polynomial, n: number): Polynomial {
  return f.owner.wrap(f.owner.arithmetic.truncate(f.value, n));
}

/**
 * The coefficients up to `degree`, in reverse order.
 *
 * @method reverse
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (t^2 + 2*t + 3).reverse()
 * 3*t^2 + 2*t + 1
 */
export function reversedPolynomial(f: Polynomial, degree: number = f.degree()): Polynomial {
  const ring = f.owner.arithmetic;
  return f.owner.wrap(ring.trim(ring.padded(f.value, degree + 1).reverse()));
}

/**
 * The inverse modulo the `prec`-th power of the variable.
 *
 * @method
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (1 - t - t^2).inverse_series_trunc(6)
 * 8*t^5 + 5*t^4 + 3*t^3 + 2*t^2 + t + 1
 */
export function inverseSeriesTrunc(f: Polynomial, prec: number): Polynomial {
  const ring = f.owner.arithmetic;
  if (prec <= 0) throw new ValueError(`the precision must be positive, got ${prec}`);
  if (!ring.base.isUnit(ring.coefficient(f.value, 0)))
    throw new ValueError(`constant term ${f.constantCoefficient()} is not a unit`);
  return f.owner.wrap(seriesInverse(ring, f.value, prec));
}

/**
 * The antiderivative that vanishes at zero.
 *
 * @method integral
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (t^2 + 1).integral()
 * 1/3*t^3 + t
 */
export function antiderivative(f: Polynomial, var_?: unknown): Polynomial {
  if (var_ !== undefined && String(var_) !== f.owner.name)
    throw new NotImplementedError("integration by a variable of the coefficients");
  const terms = f.list().map((c, i) => (equal(c, 0n) ? c : divide(c, BigInt(i + 1))));
  return univariateRing(commonRing(terms, f.baseRing()), f.owner.name).element([0n, ...terms]);
}

/**
 * The derivative, as a list.
 *
 * @method gradient
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (t^3).gradient()
 * [3*t^2]
 */
export function gradientOfPolynomial(f: Polynomial): Polynomial[] {
  return [f.derivative()];
}

/**
 * The `p`-adic valuations of the roots, from the Newton polygon.
 *
 * @method
 * @example
 * sage: R.<t> = QQ[]
 * sage: (t^3 + 2*t + 8).newton_slopes(2)
 * [2, 1/2, 1/2]
 */
export function newtonSlopes(f: Polynomial, p: bigint): unknown[] {
  const heights = f.list().map((c) => numberValuation(QQ.element(c), p));
  const slopes: unknown[] = new Array(f.valuation()).fill(INFINITY);
  for (let from = slopes.length; from < f.degree(); from = slopes.length) {
    let to = heights.length - 1;
    for (let i = to - 1; i > from; i--)
      if ((heights[i] - heights[from]) * (to - from) < (heights[to] - heights[from]) * (i - from)) to = i;
    while (slopes.length < to) slopes.push(divide(BigInt(heights[from] - heights[to]), BigInt(to - from)));
  }
  return slopes;
}

/**
 * The monic polynomial whose roots are the `n`-th powers of the roots of this one.
 *
 * @method
 * @example
 * sage: R.<t> = QQ[]
 * sage: (t^2 - t - 1).adams_operator(2, monic=True)
 * t^2 - 3*t + 1
 */
export function adamsOperator(f: Polynomial, n: number, _monic?: unknown): Polynomial {
  const { arithmetic: ring } = f.owner;
  const quotient = new PolynomialQuotient(ring.base, ring.monic(f.value), false);
  return f.owner.wrap(
    quotientNorm(quotient, [quotient.negate(ringPower(quotient, quotient.generator, n)), quotient.one]),
  );
}
