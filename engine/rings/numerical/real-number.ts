import { floorQuotient } from "../../arithmetic/integers/bits";
import { type Ratio, ratio, rationals } from "../../arithmetic/integers/rationals";
import { bracketText, decimalText, distinguishingDigits, simplestBetween } from "../../arithmetic/numerical/decimal";
import {
  compareDyadics,
  type Dyadic,
  dyadic,
  isFiniteDyadic,
  magnitude,
  signOf,
  toDouble,
  toRatio,
} from "../../arithmetic/numerical/dyadic";
import {
  containsZero,
  hull,
  type Interval,
  isWithin,
  meet,
  midpoint,
  overlap,
  width,
} from "../../arithmetic/numerical/intervals";
import { TypeError, ValueError } from "../../core/errors";
import type { BinaryOperator, Relation, UnaryOperator } from "../../core/object";
import { QQ, type Rational } from "../integers/rational-field";
import type { RingParent } from "../structure/parent";
import { realField } from "./fields";
import type { RealNumbers } from "./real-field";
import { NumericalElement } from "./ring";

/** A real number of `RealField` or `RDF`. */
export class RealNumber<T = unknown> extends NumericalElement<T> {
  declare readonly owner: RealNumbers<T>;

  /** @internal */
  interval(): Interval {
    return this.owner.arithmetic.toInterval(this.value);
  }

  /** @internal The value, or the centre of an interval. */
  dyadic(): Dyadic {
    return midpoint(this.interval(), this.precision());
  }

  /** @internal */
  ratio(): Ratio {
    if (!isFiniteDyadic(this.dyadic())) throw new ValueError(`cannot convert ${this} to an exact number`);
    return toRatio(this.dyadic());
  }

  /** @internal An integer that `rounding` gives. */
  rounded(rounding: (a: Ratio) => bigint): bigint {
    return rounding(this.ratio());
  }

  override convertTo<U>(target: RingParent<U>): U | undefined {
    if (target.arithmetic === (rationals as unknown)) return this.simplestRational().value as U;
    if (target.isIntegerRing() && !this.isInteger())
      throw new TypeError("Attempt to coerce non-integral RealNumber to Integer");
    if (target.baseRing() !== target && target.characteristic() === 0n)
      return target.convert(target.baseRing().element(this));
    return this.isInteger() ? target.arithmetic.fromInteger(this.toInteger()) : undefined;
  }

  toFloat(): number {
    return toDouble(this.dyadic());
  }

  toInteger(): bigint {
    return this.trunc();
  }

  operateUnary(operator: UnaryOperator): unknown {
    return operator === "abs" ? this.abs() : undefined;
  }

  override operate(operator: BinaryOperator, other: unknown, reflected: boolean): unknown {
    const ring = this.owner.arithmetic;
    if ((operator === "<<" || operator === ">>") && typeof other === "bigint" && !reflected) {
      return this.owner.wrap(ring.scale(this.value, Number(operator === "<<" ? other : -other)));
    }
    const theirs = operator === "%" ? this.owner.tryCoerce(other) : undefined;
    if (theirs === undefined) return super.operate(operator, other, reflected);
    const [a, b] = reflected
      ? [this.owner.wrap(theirs).ratio(), this.ratio()]
      : [this.ratio(), this.owner.wrap(theirs).ratio()];
    const multiple = rationals.multiply(b, ratio(nearest(rationals.divide(a, b))));
    return this.owner.wrap(ring.fromRatio(rationals.subtract(a, multiple)));
  }

  /**
   * The absolute value.
   *
   * @example
   * sage: (-2.5).abs()
   * 2.50000000000000
   */
  abs(): RealNumber<T> {
    return this.owner.wrap(this.owner.arithmetic.abs(this.value));
  }

  /**
   * The sign: -1, 0 or 1.
   *
   * @example
   * sage: (-2.5).sign()
   * -1
   */
  sign(): number {
    const sign = this.owner.arithmetic.sign(this.value);
    if (Number.isNaN(sign)) throw new ValueError(`${this} has no unique sign`);
    return sign;
  }

  /**
   * The number itself.
   *
   * @name real real_part conjugate
   * @example
   * sage: (2.5).real()
   * 2.50000000000000
   */
  real(): RealNumber<T> {
    return this;
  }

  /**
   * Zero.
   *
   * @name imag imag_part
   * @example
   * sage: (2.5).imag()
   * 0
   */
  imag(): bigint {
    return 0n;
  }

  /**
   * The greatest integer that is not larger.
   *
   * @name floor unique_floor
   * @example
   * sage: (-2.5).floor()
   * -3
   */
  floor(): bigint {
    return this.rounded((a) => floorQuotient(a.numerator, a.denominator));
  }

  /**
   * The least integer that is not smaller.
   *
   * @name ceil ceiling unique_ceil
   * @example
   * sage: (-2.5).ceil()
   * -2
   */
  ceil(): bigint {
    return this.rounded((a) => -floorQuotient(-a.numerator, a.denominator));
  }

  /**
   * The nearest integer; a half goes away from zero.
   *
   * @name round unique_round
   * @example
   * sage: (-2.5).round()
   * -3
   */
  round(): bigint {
    return this.rounded(nearest);
  }

  /**
   * The integer part, towards zero.
   *
   * @name trunc integer_part
   * @example
   * sage: (-2.5).trunc()
   * -2
   */
  trunc(): bigint {
    return this.rounded((a) => a.numerator / a.denominator);
  }

  /**
   * The number less its integer part.
   *
   * @example
   * sage: (-2.75).frac()
   * -0.750000000000000
   */
  frac(): RealNumber<T> {
    const ring = this.owner.arithmetic;
    return this.owner.wrap(ring.subtract(this.value, ring.fromInteger(this.trunc())));
  }

  /**
   * Whether the number is an integer.
   *
   * @example
   * sage: (2.0).is_integer()
   * True
   */
  isInteger(): boolean {
    const { low, high } = this.interval();
    return isFiniteDyadic(low) && compareDyadics(low, high) === 0 && toRatio(low).denominator === 1n;
  }

  /**
   * Whether this is not a number.
   *
   * @name is_NaN
   * @example
   * sage: (RR(0)/0).is_NaN()
   * True
   */
  isNaN(): boolean {
    return Number.isNaN(signOf(this.interval().low));
  }

  /**
   * Whether this is plus or minus infinity.
   *
   * @example
   * sage: RR(oo).is_infinity()
   * True
   */
  isInfinity(): boolean {
    return this.dyadic().exponent === Infinity;
  }

  /**
   * Whether the number is a square in its field.
   *
   * @example
   * sage: (2.0).is_square(), (-2.0).is_square()
   * (True, False)
   */
  isSquare(): boolean {
    return this.sign() >= 0;
  }

  /**
   * The real `n`-th root.
   *
   * @example
   * sage: (-8.0).nth_root(3)
   * -2.00000000000000
   */
  nthRoot(n: bigint): RealNumber<T> {
    if (n <= 0n) throw new ValueError("n must be positive");
    if (this.sign() < 0 && n % 2n === 0n) throw new ValueError("taking an even root of a negative number");
    if (this.isZero()) return this;
    const size = this.abs().interval();
    const root = this.owner.evaluate((reals) => reals.exp(reals.divide(reals.log(size), reals.fromInteger(n))));
    return this.owner.wrap(this.sign() < 0 ? this.owner.arithmetic.negate(root) : root);
  }

  /**
   * The rational number that this float is.
   *
   * @example
   * sage: (0.1).exact_rational()
   * 3602879701896397/36028797018963968
   */
  exactRational(): Rational {
    return QQ.wrap(this.ratio());
  }

  /**
   * The rational number of least denominator that rounds to this float.
   *
   * @example
   * sage: (1/7.0).simplest_rational()
   * 1/7
   */
  simplestRational(): Rational {
    const value = this.dyadic();
    if (this.isInteger()) return this.exactRational();
    return this.nearbyRational(QQ.wrap(toRatio(dyadic(1n, magnitude(value) - this.precision() - 1))));
  }

  /**
   * The simplest rational number within `max_error`, or the closest with a denominator up to `max_denominator`.
   *
   * @example
   * sage: RR.pi().nearby_rational(max_error=1e-3), RR.pi().nearby_rational(max_denominator=200)
   * (201/64, 355/113)
   */
  nearbyRational(maxError?: unknown, maxDenominator?: bigint): Rational {
    const value = this.ratio();
    if (maxDenominator !== undefined && maxError === undefined) return QQ.wrap(closestFraction(value, maxDenominator));
    if (maxDenominator !== undefined || maxError === undefined)
      throw new ValueError("Must specify exactly one of max_error or max_denominator in nearby_rational()");
    const error = QQ.convert(maxError);
    return QQ.wrap(
      error.numerator === 0n ? value : simplestBetween(rationals.subtract(value, error), rationals.add(value, error)),
    );
  }

  /**
   * The decimal form, by default with enough digits to read the same number back.
   *
   * @example
   * sage: (1/3.0).str(), (1/3.0).str(digits=4)
   * ('0.33333333333333331', '0.3333')
   */
  str(options: { digits?: number } = {}): string {
    return decimalText(this.dyadic(), options.digits || distinguishingDigits(this.precision()));
  }
}

function nearest({ numerator, denominator }: Ratio): bigint {
  return (2n * numerator + (numerator < 0n ? -denominator : denominator)) / (2n * denominator);
}

/** The best approximation with a bounded denominator: the last convergent or semiconvergent that fits. */
function closestFraction(value: Ratio, bound: bigint): Ratio {
  if (bound < 1n) throw new ValueError("max_denominator must be positive");
  if (value.denominator <= bound) return value;
  let [a, b, p, q, previousP, previousQ] = [value.numerator, value.denominator, 1n, 0n, 0n, 1n];
  for (let whole = floorQuotient(a, b); whole * q + previousQ <= bound; whole = a / b) {
    [a, b, p, q, previousP, previousQ] = [b, a - whole * b, whole * p + previousP, whole * q + previousQ, p, q];
  }
  const steps = (bound - previousQ) / q;
  return 2n * b * (previousQ + steps * q) <= value.denominator
    ? ratio(p, q)
    : ratio(previousP + steps * p, previousQ + steps * q);
}

/** A closed interval that is sure to hold a real number. A comparison is true only if it holds for all its members. */
export class RealInterval extends RealNumber<Interval> {
  override rounded(rounding: (a: Ratio) => bigint): bigint {
    const [low, high] = this.endpoints().map((end) => end.rounded(rounding));
    if (low !== high) throw new ValueError(`the interval ${this} does not round to a unique integer`);
    return low;
  }

  private end(value: Dyadic): RealNumber {
    return realField(this.precision()).wrap(value);
  }

  relate(relation: Relation, other: unknown): boolean | undefined {
    const theirs = this.owner.tryCoerce(other);
    if (!theirs || relation === "==") return undefined;
    if (relation === "!=") return !overlap(this.value, theirs);
    const gap = relation.startsWith("<")
      ? compareDyadics(theirs.low, this.value.high)
      : compareDyadics(this.value.low, theirs.high);
    return relation.endsWith("=") ? gap >= 0 : gap > 0;
  }

  contains(x: unknown): boolean {
    const theirs = this.owner.tryConvert(x);
    return theirs !== undefined && isWithin(theirs, this.value);
  }

  override simplestRational(): Rational {
    const [low, high] = this.endpoints().map((end) => end.ratio());
    const candidates = rationals.equals(low, high) ? [low] : [simplestBetween(low, high), low, high];
    return QQ.wrap(candidates.reduce((best, a) => (a.denominator < best.denominator ? a : best)));
  }

  override str(options: { digits?: number; style?: string } = {}): string {
    return options.style === "brackets" ? bracketText(this.value, this.precision()) : String(this);
  }

  /**
   * The lower end.
   *
   * @example
   * sage: RIF(1, 2).lower()
   * 1.00000000000000
   */
  lower(): RealNumber {
    return this.end(this.value.low);
  }

  /**
   * The upper end.
   *
   * @example
   * sage: RIF(1, 2).upper()
   * 2.00000000000000
   */
  upper(): RealNumber {
    return this.end(this.value.high);
  }

  /**
   * Both ends.
   *
   * @example
   * sage: RIF(1, 2).endpoints()
   * (1.00000000000000, 2.00000000000000)
   */
  endpoints(): [RealNumber, RealNumber] {
    return [this.lower(), this.upper()];
  }

  /**
   * The midpoint.
   *
   * @example
   * sage: RIF(1, 2).center()
   * 1.50000000000000
   */
  center(): RealNumber {
    return this.end(this.dyadic());
  }

  /**
   * The width.
   *
   * @example
   * sage: RIF(1, 3).absolute_diameter()
   * 2.00000000000000
   */
  absoluteDiameter(): RealNumber {
    return this.end(width(this.value, this.precision()));
  }

  /**
   * Whether zero lies in the interval.
   *
   * @example
   * sage: RIF(-1, 2).contains_zero()
   * True
   */
  containsZero(): boolean {
    return containsZero(this.value);
  }

  /**
   * Whether the two intervals share a point.
   *
   * @example
   * sage: RIF(1, 2).overlaps(RIF(2, 3))
   * True
   */
  overlaps(other: unknown): boolean {
    return overlap(this.value, this.owner.convert(other));
  }

  /**
   * The smallest interval that holds both.
   *
   * @example
   * sage: RIF(1, 2).union(5).upper()
   * 5.00000000000000
   */
  union(other: unknown): RealNumber {
    return this.owner.wrap(hull(this.value, this.owner.convert(other)));
  }

  /**
   * The common part.
   *
   * @example
   * sage: RIF(1, 2).intersection(RIF(2, 3))
   * 2
   */
  intersection(other: unknown): RealNumber {
    if (!this.overlaps(other)) throw new ValueError("intersection of non-overlapping intervals");
    return this.owner.wrap(meet(this.value, this.owner.convert(other)));
  }
}
