import type { HashKey } from "../../core/object";
import { randomBits } from "../../core/random";
import { type Ratio, rationals } from "../integers/rationals";
import type { RealField } from "./analytic";
import {
  absoluteValue,
  compareDyadics,
  type Dyadic,
  dyadic,
  exactProduct,
  fromDouble,
  fromRatio,
  isFiniteDyadic,
  magnitude,
  negated,
  NOT_A_NUMBER,
  ONE,
  round,
  roundedQuotient,
  roundedSquareRoot,
  roundedSum,
  shifted,
  signOf,
  toDouble,
  toRatio,
  ZERO,
} from "./dyadic";
import { arcTangent, cosineAndSine, type Estimate, exponential, fixedPi, logarithm } from "./fixed-point";

/** The real numbers from `low` to `high`. */
export interface Interval {
  readonly low: Dyadic;
  readonly high: Dyadic;
}

export const point = (a: Dyadic): Interval => ({ low: a, high: a });
export const WHOLE_LINE: Interval = { low: fromDouble(-Infinity), high: fromDouble(Infinity) };

const least = (a: Dyadic, b: Dyadic): Dyadic => (compareDyadics(a, b) <= 0 ? a : b);
const greatest = (a: Dyadic, b: Dyadic): Dyadic => (compareDyadics(a, b) >= 0 ? a : b);

export const isPoint = (a: Interval): boolean => compareDyadics(a.low, a.high) === 0;
export const isBounded = (a: Interval): boolean => isFiniteDyadic(a.low) && isFiniteDyadic(a.high);
export const containsZero = (a: Interval): boolean => !(signOf(a.low) > 0 || signOf(a.high) < 0);
export const overlap = (a: Interval, b: Interval): boolean =>
  !(compareDyadics(a.low, b.high) > 0 || compareDyadics(b.low, a.high) > 0);
export const isWithin = (a: Interval, b: Interval): boolean =>
  compareDyadics(b.low, a.low) <= 0 && compareDyadics(a.high, b.high) <= 0;
export const hull = (a: Interval, b: Interval): Interval => ({
  low: least(a.low, b.low),
  high: greatest(a.high, b.high),
});
/** The common part of two intervals that overlap. */
export const meet = (a: Interval, b: Interval): Interval => ({
  low: greatest(a.low, b.low),
  high: least(a.high, b.high),
});
export const midpoint = (a: Interval, precision: number): Dyadic =>
  a.low === a.high ? round(a.low, precision) : shifted(roundedSum(a.low, a.high, precision), -1);
/** An upper bound for `high - low`. */
export const width = (a: Interval, precision = 30): Dyadic => roundedSum(a.high, negated(a.low), precision, "up");
/** The largest absolute value in the interval. */
export const reach = (a: Interval): Dyadic => greatest(absoluteValue(a.low), absoluteValue(a.high));

/** Beyond this size of exponent, a hash key does not spell the number out. */
const KEY_EXPONENT_LIMIT = 100_000;

export function dyadicKey(a: Dyadic): HashKey {
  return Math.abs(a.exponent) < KEY_EXPONENT_LIMIT ? rationals.hashKey(toRatio(a)) : String(toDouble(a));
}

/** Interval arithmetic: a result contains every value that the operation takes on its operands. */
export class Intervals implements RealField<Interval> {
  readonly zero = point(ZERO);
  readonly one = point(ONE);
  readonly characteristic = 0n;
  readonly isField = true;
  readonly isDomain = true;
  readonly isExact = false;

  constructor(readonly precision: number) {}

  between(low: Dyadic, high: Dyadic): Interval {
    return { low: round(low, this.precision, "down"), high: round(high, this.precision, "up") };
  }

  /** The numbers within `radius` of `a`. */
  widen(a: Interval, radius: Dyadic): Interval {
    return this.add(a, { low: negated(radius), high: radius });
  }

  fromInterval(a: Interval): Interval {
    return this.between(a.low, a.high);
  }

  toInterval(a: Interval): Interval {
    return a;
  }

  fromInteger(n: bigint): Interval {
    return this.fromInterval(point(dyadic(n)));
  }

  fromRatio(a: Ratio): Interval {
    return { low: fromRatio(a, this.precision, "down"), high: fromRatio(a, this.precision, "up") };
  }

  add(a: Interval, b: Interval): Interval {
    return {
      low: roundedSum(a.low, b.low, this.precision, "down"),
      high: roundedSum(a.high, b.high, this.precision, "up"),
    };
  }

  subtract(a: Interval, b: Interval): Interval {
    return this.add(a, this.negate(b));
  }

  negate(a: Interval): Interval {
    return { low: negated(a.high), high: negated(a.low) };
  }

  multiply(a: Interval, b: Interval): Interval {
    if (!isBounded(a) || !isBounded(b)) return this.isZero(a) || this.isZero(b) ? this.zero : WHOLE_LINE;
    if (a.low.mantissa >= 0n) {
      return this.between(
        exactProduct(b.low.mantissa < 0n ? a.high : a.low, b.low),
        exactProduct(b.high.mantissa < 0n ? a.low : a.high, b.high),
      );
    }
    if (a.high.mantissa <= 0n) return this.multiply(this.negate(a), this.negate(b));
    return this.between(
      least(exactProduct(a.low, b.high), exactProduct(a.high, b.low)),
      greatest(exactProduct(a.low, b.low), exactProduct(a.high, b.high)),
    );
  }

  square(a: Interval): Interval {
    const size = this.abs(a);
    return this.multiply(size, size);
  }

  power(a: Interval, exponent: bigint): Interval {
    if (exponent < 2n) return exponent === 0n ? this.one : a;
    const even = this.square(this.power(a, exponent >> 1n));
    return exponent & 1n ? this.multiply(even, a) : even;
  }

  divide(a: Interval, b: Interval): Interval {
    if (containsZero(b) || !isBounded(a)) return WHOLE_LINE;
    if (b.low.mantissa < 0n) return this.divide(this.negate(a), this.negate(b));
    return {
      low: roundedQuotient(a.low, a.low.mantissa < 0n ? b.low : b.high, this.precision, "down"),
      high: roundedQuotient(a.high, a.high.mantissa < 0n ? b.high : b.low, this.precision, "up"),
    };
  }

  tryDivide(a: Interval, b: Interval): Interval {
    return this.divide(a, b);
  }

  inverse(a: Interval): Interval {
    return this.divide(this.one, a);
  }

  scale(a: Interval, bits: number): Interval {
    return { low: shifted(a.low, bits), high: shifted(a.high, bits) };
  }

  abs(a: Interval): Interval {
    return a.low.mantissa >= 0n ? a : a.high.mantissa <= 0n ? this.negate(a) : { low: ZERO, high: reach(a) };
  }

  sign(a: Interval): number {
    return signOf(a.low) === signOf(a.high) ? signOf(a.low) : NaN;
  }

  eitherSign(a: Interval): Interval {
    return this.widen(this.zero, reach(a));
  }

  isZero(a: Interval): boolean {
    return this.sign(a) === 0;
  }

  isOne(a: Interval): boolean {
    return this.equals(a, this.one);
  }

  isUnit(a: Interval): boolean {
    return !containsZero(a);
  }

  /** True only where both are the same single number. */
  equals(a: Interval, b: Interval): boolean {
    return isPoint(a) && isPoint(b) && compareDyadics(a.low, b.low) === 0;
  }

  compare(a: Interval, b: Interval): number {
    return compareDyadics(a.low, b.low) || compareDyadics(a.high, b.high);
  }

  hashKey(a: Interval): HashKey {
    return dyadicKey(a.low);
  }

  random(): Interval {
    return point(dyadic(randomBits(this.precision + 1) - (1n << BigInt(this.precision)), -this.precision));
  }

  private enclose({ value, error }: Estimate): Interval {
    return this.widen(point(value), dyadic(1n, error));
  }

  private increasing(a: Interval, f: (x: Dyadic) => Interval): Interval {
    if (Number.isNaN(signOf(a.low) + signOf(a.high))) return point(NOT_A_NUMBER);
    return isPoint(a) ? f(a.low) : { low: f(a.low).low, high: f(a.high).high };
  }

  /** Enough bits after the point for a result about as small as `x`. */
  private bitsFor(x: Dyadic): number {
    return this.precision + 16 + Math.max(-magnitude(x), 0);
  }

  pi(): Interval {
    const bits = this.precision + 16;
    return this.enclose({ value: dyadic(fixedPi(bits), -bits), error: 1 - bits });
  }

  /** The square roots of the part of `a` that is not negative. */
  sqrt(a: Interval): Interval {
    if (signOf(a.high) < 0) return point(NOT_A_NUMBER);
    return {
      low: roundedSquareRoot(greatest(a.low, ZERO), this.precision, "down"),
      high: roundedSquareRoot(a.high, this.precision, "up"),
    };
  }

  exp(a: Interval): Interval {
    return this.increasing(a, (x) =>
      x.mantissa === 0n || !isFiniteDyadic(x)
        ? point(fromDouble(Math.exp(toDouble(x))))
        : this.enclose(exponential(x, this.precision + 16)),
    );
  }

  log(a: Interval): Interval {
    if (signOf(a.high) < 0) return point(NOT_A_NUMBER);
    return this.increasing(a, (x) => {
      if (x.mantissa <= 0n || !isFiniteDyadic(x)) return point(x.mantissa <= 0n ? WHOLE_LINE.low : x);
      const offset = roundedSum(x, negated(ONE), 8);
      return offset.mantissa === 0n ? this.zero : this.enclose(logarithm(x, this.bitsFor(offset)));
    });
  }

  atan(a: Interval): Interval {
    return this.increasing(a, (x) => (x.mantissa === 0n ? this.zero : this.enclose(arcTangent(x, this.bitsFor(x)))));
  }

  /** The value at the centre, widened by the radius: both functions have slope at most 1. */
  private wave(a: Interval, which: 0 | 1): Interval {
    const range = this.eitherSign(this.one);
    if (!isBounded(a)) return range;
    const centre = midpoint(a, 2 * this.precision + 64);
    const radius = reach(this.subtract(a, point(centre)));
    const value =
      centre.mantissa === 0n
        ? [this.one, this.zero][which]
        : this.enclose(cosineAndSine(centre, this.bitsFor(centre))[which]);
    return meet(this.widen(value, radius), range);
  }

  cos(a: Interval): Interval {
    return this.wave(a, 0);
  }

  sin(a: Interval): Interval {
    return this.wave(a, 1);
  }
}
