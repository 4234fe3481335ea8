import { floatKey } from "../../core/equality";
import type { HashKey } from "../../core/object";
import { randomFloat } from "../../core/random";
import type { PolynomialRoutines } from "../../core/ring";
import { type Ratio, ratioToFloat } from "../integers/rationals";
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
  negated,
  NOT_A_NUMBER,
  ONE,
  round,
  roundedQuotient,
  roundedSquareRoot,
  roundedSum,
  type Rounding,
  shifted,
  signOf,
  toDouble,
  ZERO,
} from "./dyadic";
import { factorOverReals } from "./factor";
import { containsZero, dyadicKey, type Interval, Intervals, isBounded, midpoint, point } from "./intervals";

const FIRST_GUARD_BITS = 20;
/** An enclosure that still straddles a rounding boundary with this many spare bits is taken to lie on it. */
const LAST_GUARD_BITS = 4000;

/** The number that `enclose` gives ever better intervals for, correctly rounded (Ziv's strategy). */
export function correctlyRounded(
  enclose: (intervals: Intervals) => Interval,
  precision: number,
  mode?: Rounding,
): Dyadic {
  for (let guard = FIRST_GUARD_BITS; ; guard *= 4) {
    const enclosure = enclose(new Intervals(precision + guard));
    const low = round(enclosure.low, precision, mode);
    if (!(compareDyadics(low, round(enclosure.high, precision, mode)) < 0)) return low;
    if (guard < LAST_GUARD_BITS) continue;
    return !isBounded(enclosure) ? NOT_A_NUMBER : containsZero(enclosure) ? ZERO : midpoint(enclosure, precision);
  }
}

/** Binary floating point of any precision, with every operation correctly rounded. */
export class Floats implements RealField<Dyadic> {
  readonly zero = ZERO;
  readonly one = ONE;
  readonly characteristic = 0n;
  readonly isField = true;
  readonly isDomain = true;
  readonly isExact = false;
  readonly polynomialRoutines: PolynomialRoutines<Dyadic> = { factor: (f) => factorOverReals(this, f) };

  constructor(
    readonly precision: number,
    readonly mode: Rounding = "nearest",
  ) {}

  round(a: Dyadic): Dyadic {
    return round(a, this.precision, this.mode);
  }

  /** The value of a formula, rounded once. */
  evaluate(formula: (intervals: Intervals) => Interval): Dyadic {
    return correctlyRounded(formula, this.precision, this.mode);
  }

  fromInteger(n: bigint): Dyadic {
    return this.round(dyadic(n));
  }

  fromRatio(a: Ratio): Dyadic {
    return fromRatio(a, this.precision, this.mode);
  }

  fromInterval(a: Interval): Dyadic {
    return a.low === a.high ? this.round(a.low) : midpoint(a, this.precision);
  }

  toInterval(a: Dyadic): Interval {
    return point(a);
  }

  add(a: Dyadic, b: Dyadic): Dyadic {
    return roundedSum(a, b, this.precision, this.mode);
  }

  subtract(a: Dyadic, b: Dyadic): Dyadic {
    return this.add(a, negated(b));
  }

  negate(a: Dyadic): Dyadic {
    return negated(a);
  }

  multiply(a: Dyadic, b: Dyadic): Dyadic {
    return this.round(exactProduct(a, b));
  }

  square(a: Dyadic): Dyadic {
    return this.multiply(a, a);
  }

  power(a: Dyadic, exponent: bigint): Dyadic {
    if (!isFiniteDyadic(a)) return fromDouble(toDouble(a) ** Number(exponent));
    return this.evaluate((intervals) => intervals.power(point(a), exponent));
  }

  divide(a: Dyadic, b: Dyadic): Dyadic {
    return roundedQuotient(a, b, this.precision, this.mode);
  }

  tryDivide(a: Dyadic, b: Dyadic): Dyadic {
    return this.divide(a, b);
  }

  inverse(a: Dyadic): Dyadic {
    return this.divide(ONE, a);
  }

  scale(a: Dyadic, bits: number): Dyadic {
    return shifted(a, bits);
  }

  abs(a: Dyadic): Dyadic {
    return absoluteValue(a);
  }

  sign(a: Dyadic): number {
    return signOf(a);
  }

  eitherSign(): Dyadic {
    return NOT_A_NUMBER;
  }

  isZero(a: Dyadic): boolean {
    return signOf(a) === 0;
  }

  isOne(a: Dyadic): boolean {
    return this.equals(a, ONE);
  }

  isUnit(a: Dyadic): boolean {
    return !this.isZero(a);
  }

  equals(a: Dyadic, b: Dyadic): boolean {
    return compareDyadics(a, b) === 0;
  }

  compare(a: Dyadic, b: Dyadic): number {
    return compareDyadics(a, b);
  }

  hashKey(a: Dyadic): HashKey {
    return dyadicKey(a);
  }

  random(): Dyadic {
    return new Intervals(this.precision).random().low;
  }

  pi(): Dyadic {
    return this.evaluate((intervals) => intervals.pi());
  }

  sqrt(a: Dyadic): Dyadic {
    return roundedSquareRoot(a, this.precision, this.mode);
  }

  exp(a: Dyadic): Dyadic {
    return this.evaluate((intervals) => intervals.exp(point(a)));
  }

  log(a: Dyadic): Dyadic {
    return this.evaluate((intervals) => intervals.log(point(a)));
  }

  sin(a: Dyadic): Dyadic {
    return isFiniteDyadic(a) ? this.evaluate((intervals) => intervals.sin(point(a))) : NOT_A_NUMBER;
  }

  cos(a: Dyadic): Dyadic {
    return isFiniteDyadic(a) ? this.evaluate((intervals) => intervals.cos(point(a))) : NOT_A_NUMBER;
  }

  atan(a: Dyadic): Dyadic {
    return this.evaluate((intervals) => intervals.atan(point(a)));
  }
}

/** The machine's floating point. */
export const doubles: RealField<number> = {
  precision: 53,
  zero: 0,
  one: 1,
  characteristic: 0n,
  isField: true,
  isDomain: true,
  isExact: false,
  polynomialRoutines: { factor: (f) => factorOverReals(doubles, f) },
  fromInteger: (n) => Number(n),
  fromRatio: (a) => ratioToFloat(a),
  fromInterval: (a) => toDouble(midpoint(a, 53)),
  toInterval: (a) => point(fromDouble(a)),
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  negate: (a) => -a,
  multiply: (a, b) => a * b,
  square: (a) => a * a,
  power: (a, exponent) => a ** Number(exponent),
  divide: (a, b) => a / b,
  tryDivide: (a, b) => a / b,
  inverse: (a) => 1 / a,
  scale: (a, bits) => a * 2 ** bits,
  abs: Math.abs,
  sign: (a) => Math.sign(a) + 0,
  eitherSign: () => NaN,
  isZero: (a) => a === 0,
  isOne: (a) => a === 1,
  isUnit: (a) => a !== 0,
  equals: (a, b) => a === b,
  compare: (a, b) => (a === b ? 0 : Math.sign(a - b)),
  hashKey: floatKey,
  random: () => 2 * randomFloat() - 1,
  pi: () => Math.PI,
  sqrt: Math.sqrt,
  exp: Math.exp,
  log: Math.log,
  sin: Math.sin,
  cos: Math.cos,
  atan: Math.atan,
};
