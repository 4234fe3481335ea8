import { absolute, compareIntegers, floorQuotient, floorRemainder } from "../../arithmetic/integers/bits";
import { rationals } from "../../arithmetic/integers/rationals";
import { integers } from "../../arithmetic/integers/ring";
import { equal } from "../../core/equality";
import { ValueError } from "../../core/errors";
import { negate } from "../operators";
import { readName } from "../structure/names";
import type { Scalar } from "../structure/parent";
import { parentOf } from "../structure/scalars";
import { Polynomial } from "../univariate/polynomial";
import { univariateRing } from "../univariate/ring";
import { withoutPrimes } from "./divisibility";
import { IntegerRing, ZZ } from "./integer-ring";
import { QQ, Rational } from "./rational-field";

// What every ring element can do, for integers, which have no class; and what integers and rationals share.

/**
 * The ring of integers.
 *
 * @method parent base_ring
 * @example
 * sage: 5.parent()
 * Integer Ring
 */
export function parentOfInteger(_n: bigint): IntegerRing {
  return ZZ;
}

/**
 * Whether this is zero.
 *
 * @method is_zero
 * @example
 * sage: 0.is_zero()
 * True
 */
export function isZeroInteger(n: bigint): boolean {
  return n === 0n;
}

/**
 * Whether this is one.
 *
 * @method is_one
 * @example
 * sage: 2.is_one()
 * False
 */
export function isOneInteger(n: bigint): boolean {
  return n === 1n;
}

/**
 * Whether this is 1 or -1.
 *
 * @method is_unit
 * @example
 * sage: (-1).is_unit()
 * True
 */
export function isUnitInteger(n: bigint): boolean {
  return integers.isUnit(n);
}

/**
 * The inverse of 1 or -1.
 *
 * @method inverse_of_unit
 * @example
 * sage: (-1).inverse_of_unit()
 * -1
 */
export function inverseOfInteger(n: bigint): bigint {
  return integers.inverse(n);
}

/**
 * The integer itself.
 *
 * @method numerator
 * @example
 * sage: 6.numerator()
 * 6
 */
export function numeratorOfInteger(n: bigint): bigint {
  return n;
}

/**
 * One.
 *
 * @method denominator
 * @example
 * sage: 6.denominator()
 * 1
 */
export function denominatorOfInteger(_n: bigint): bigint {
  return 1n;
}

/**
 * The number itself, since it is rational.
 *
 * @method real conjugate norm trace relative_norm absolute_norm
 * @example
 * sage: (2/3).real(), (2/3).norm()
 * (2/3, 2/3)
 */
export function sameNumber(x: bigint | Rational): Scalar {
  return x;
}

/**
 * Zero, since the number is real.
 *
 * @method imag
 * @example
 * sage: (2/3).imag()
 * 0
 */
export function imaginaryPartOfNumber(x: bigint | Rational): Scalar {
  return parentOf(x).zero();
}

/**
 * The absolute value.
 *
 * @method abs
 * @example
 * sage: (-2/3).abs()
 * 2/3
 */
export function absoluteNumber(x: bigint | Rational): Scalar {
  return signOfNumber(x) < 0 ? negate(x) : x;
}

/**
 * The sign: -1, 0 or 1.
 *
 * @method sign
 * @example
 * sage: (-2/3).sign()
 * -1
 */
export function signOfNumber(x: bigint | Rational): number {
  return compareIntegers(QQ.convert(x).numerator, 0n);
}

/**
 * The greatest integer that is not larger.
 *
 * @method floor
 * @example
 * sage: (-7/2).floor()
 * -4
 */
export function floorOfNumber(x: bigint | Rational): bigint {
  return typeof x === "bigint" ? x : floorQuotient(x.value.numerator, x.value.denominator);
}

/**
 * The least integer that is not smaller.
 *
 * @method ceil
 * @example
 * sage: (-7/2).ceil()
 * -3
 */
export function ceilingOfNumber(x: bigint | Rational): bigint {
  return -floorOfNumber(negate(x));
}

/**
 * The integer part.
 *
 * @method trunc
 * @example
 * sage: (-7/2).trunc()
 * -3
 */
export function truncatedNumber(x: bigint | Rational): bigint {
  return typeof x === "bigint" ? x : x.toInteger();
}

/**
 * The nearest integer. A half goes `away` from zero, `toward` it, `up`, `down`, or to the `even` or `odd` neighbour.
 *
 * @method round
 * @example
 * sage: (5/2).round(), (5/2).round('even')
 * (3, 2)
 */
export function roundedNumber(x: bigint | Rational, mode: string = "away"): bigint {
  const { numerator, denominator } = QQ.convert(x);
  const above = floorQuotient(2n * numerator + denominator, 2n * denominator);
  const isEven = above % 2n === 0n;
  const rises = new Map(
    Object.entries({ away: above > 0n, toward: above <= 0n, up: true, down: false, even: isEven, odd: !isEven }),
  ).get(mode);
  if (rises === undefined)
    throw new ValueError("rounding mode must be one of 'toward', 'away', 'up', 'down', 'even', or 'odd'");
  return denominator !== 2n || rises ? above : above - 1n;
}

/**
 * Whether this is an integer.
 *
 * @method is_integer is_integral
 * @example
 * sage: (6/3).is_integer()
 * True
 */
export function isWholeNumber(x: bigint | Rational): boolean {
  return QQ.convert(x).denominator === 1n;
}

/**
 * True.
 *
 * @method is_rational
 * @example
 * sage: 5.is_rational()
 * True
 */
export function isRationalNumber(_x: bigint | Rational): boolean {
  return true;
}

/**
 * Whether only primes of `S` divide the denominator.
 *
 * @method is_S_integral
 * @example
 * sage: (5/12).is_S_integral([2, 3])
 * True
 */
export function isIntegralOutside(x: Rational, S: bigint[] = []): boolean {
  return withoutPrimes(x.value.denominator, S) === 1n;
}

/**
 * The larger of the absolute numerator and the denominator.
 *
 * @method height
 * @example
 * sage: (-9/4).height()
 * 9
 */
export function heightOfNumber(x: Rational): bigint {
  const { numerator, denominator } = x.value;
  return absolute(numerator) > denominator ? absolute(numerator) : denominator;
}

/**
 * The least `k > 0` for which the `k`-th power is one.
 *
 * @method multiplicative_order
 * @example
 * sage: (-1).multiplicative_order(), (1/2).multiplicative_order()
 * (2, +Infinity)
 */
export function orderOfNumber(x: bigint | Rational): number {
  return equal(x, 1n) ? 1 : equal(x, -1n) ? 2 : Infinity;
}

/**
 * The least `k > 0` for which the `k`-th multiple is zero.
 *
 * @method additive_order
 * @example
 * sage: 3.additive_order()
 * +Infinity
 */
export function additiveOrderOfNumber(x: bigint | Rational): number {
  return equal(x, 0n) ? 1 : Infinity;
}

/**
 * The linear polynomial that has this root.
 *
 * @method minpoly charpoly
 * @example
 * sage: (2/3).minpoly()
 * x - 2/3
 */
export function polynomialOfNumber(x: Rational, var_: string = "x"): Polynomial {
  return univariateRing(QQ, readName(var_)).wrap([rationals.negate(x.value), rationals.one]);
}

/**
 * The number as its one coordinate.
 *
 * @method list
 * @example
 * sage: (2/3).list()
 * [2/3]
 */
export function coordinatesOfNumber(x: bigint | Rational): Scalar[] {
  return [x];
}

/**
 * The partial quotients of the continued fraction.
 *
 * @method
 * @example
 * sage: (43/19).continued_fraction_list()
 * [2, 3, 1, 4]
 */
export function continuedFractionList(x: Rational): bigint[] {
  const quotients: bigint[] = [];
  for (let { numerator: a, denominator: b } = x.value; b !== 0n; [a, b] = [b, floorRemainder(a, b)])
    quotients.push(floorQuotient(a, b));
  return quotients;
}
