import { ValueError, ZeroDivisionError } from "../../core/errors";
import type { HashKey } from "../../core/object";
import type { Dense, Field, Ring } from "../../core/ring";
import { ringPower } from "../generic/operations";
import { seriesInverse } from "../univariate/newton";
import { type DensePolynomials, polynomialsOver } from "../univariate/ring";

/** `t^start * coefficients(t) + O(t^precision)`. The first coefficient is not zero; an exact series has infinite precision. */
export interface Series<T> {
  readonly start: number;
  readonly coefficients: Dense<T>;
  readonly precision: number;
}

/** The exponent of the first term, or the precision if there is none. */
export const orderOf = (f: Series<unknown>): number => (f.coefficients.length > 0 ? f.start : f.precision);

/**
 * Truncated Laurent series, or with `hasPoles` false power series. Each result carries the precision that its
 * operands justify; where exact operands give an infinite series, it gets `defaultLength` terms.
 */
export class TruncatedSeries<T> implements Field<Series<T>> {
  readonly polynomials: DensePolynomials<T>;
  readonly zero: Series<T>;
  readonly one: Series<T>;
  /** The variable. */
  readonly t: Series<T>;
  readonly characteristic: bigint;
  readonly isField: boolean;
  readonly isDomain: boolean;
  readonly isExact = false;

  constructor(
    readonly base: Ring<T>,
    readonly defaultLength = 20,
    readonly hasPoles = true,
  ) {
    this.polynomials = polynomialsOver(base);
    this.zero = this.of([]);
    this.one = this.of([base.one]);
    this.t = this.of([base.one], 1);
    this.characteristic = base.characteristic;
    this.isField = base.isField && hasPoles;
    this.isDomain = base.isDomain;
  }

  /** `t^start * coefficients(t) + O(t^precision)`, for any coefficients. */
  of(coefficients: readonly T[], start = 0, precision = Infinity): Series<T> {
    const first = coefficients.findIndex((c) => !this.base.isZero(c));
    if (first < 0 || start + first >= precision) return { start: 0, coefficients: [], precision };
    return {
      start: start + first,
      coefficients: this.polynomials.trim(coefficients.slice(first, precision - start)),
      precision,
    };
  }

  coefficient(f: Series<T>, exponent: number): T {
    return this.polynomials.coefficient(f.coefficients, exponent - f.start);
  }

  /** The polynomial of the terms of `f / t^from` that have no pole. */
  polynomialPart(f: Series<T>, from = 0): Dense<T> {
    return this.polynomials.shift(f.coefficients, f.start - from);
  }

  /** `f + O(t^precision)` */
  truncate(f: Series<T>, precision: number): Series<T> {
    return precision >= f.precision ? f : this.of(f.coefficients, f.start, precision);
  }

  /** `f * t^by` */
  shift(f: Series<T>, by: number): Series<T> {
    return {
      start: f.coefficients.length > 0 ? f.start + by : 0,
      coefficients: f.coefficients,
      precision: f.precision + by,
    };
  }

  scale(f: Series<T>, c: T): Series<T> {
    return this.of(this.polynomials.scale(f.coefficients, c), f.start, f.precision);
  }

  add(f: Series<T>, g: Series<T>): Series<T> {
    const precision = Math.min(f.precision, g.precision);
    if (orderOf(f) >= precision || orderOf(g) >= precision)
      return this.truncate(orderOf(f) >= precision ? g : f, precision);
    const start = Math.min(f.start, g.start);
    return this.of(
      this.polynomials.add(this.polynomialPart(f, start), this.polynomialPart(g, start)),
      start,
      precision,
    );
  }

  subtract(f: Series<T>, g: Series<T>): Series<T> {
    return this.add(f, this.negate(g));
  }

  negate(f: Series<T>): Series<T> {
    return { ...f, coefficients: this.polynomials.negate(f.coefficients) };
  }

  multiply(f: Series<T>, g: Series<T>): Series<T> {
    const { polynomials } = this;
    const precision = Math.min(f.precision + orderOf(g), g.precision + orderOf(f));
    const length = precision - f.start - g.start;
    const product = polynomials.multiply(
      polynomials.truncate(f.coefficients, length),
      polynomials.truncate(g.coefficients, length),
    );
    return this.of(product, f.start + g.start, precision);
  }

  fromInteger(n: bigint): Series<T> {
    return this.of([this.base.fromInteger(n)]);
  }

  isZero(f: Series<T>): boolean {
    return f.coefficients.length === 0;
  }

  isOne(f: Series<T>): boolean {
    return f.precision === Infinity && f.start === 0 && this.polynomials.isOne(f.coefficients);
  }

  /** Whether the two agree as far as both are known. */
  equals(f: Series<T>, g: Series<T>): boolean {
    return this.isZero(this.subtract(f, g));
  }

  compare(f: Series<T>, g: Series<T>): number {
    const difference = this.subtract(f, g);
    return this.isZero(difference)
      ? 0
      : this.base.compare(this.coefficient(f, difference.start), this.coefficient(g, difference.start));
  }

  hashKey(f: Series<T>): HashKey {
    return this.base.hashKey(this.coefficient(f, 0));
  }

  isUnit(f: Series<T>): boolean {
    return !this.isZero(f) && (this.hasPoles || f.start === 0) && this.base.isUnit(f.coefficients[0]);
  }

  /** How many terms of `f` are known, or `defaultLength` if all are. */
  private knownLength(f: Series<T>): number {
    return f.precision === Infinity ? this.defaultLength : f.precision - f.start;
  }

  private reciprocal(f: Series<T>, length: number): Series<T> {
    if (this.isZero(f)) throw new ZeroDivisionError("division by a series with no known term");
    if (f.precision === Infinity && f.coefficients.length === 1)
      return this.of([this.base.inverse(f.coefficients[0])], -f.start);
    return this.of(seriesInverse(this.polynomials, f.coefficients, length), -f.start, length - f.start);
  }

  inverse(f: Series<T>): Series<T> {
    if (!this.hasPoles && f.start > 0)
      throw new ZeroDivisionError("a power series without a constant term has no inverse");
    return this.reciprocal(f, this.knownLength(f));
  }

  divide(f: Series<T>, g: Series<T>): Series<T> {
    const length =
      g.precision === Infinity && f.precision < Infinity ? Math.max(f.precision - orderOf(f), 1) : this.knownLength(g);
    return this.multiply(f, this.reciprocal(g, length));
  }

  tryDivide(f: Series<T>, g: Series<T>): Series<T> | undefined {
    return this.base.isUnit(g.coefficients[0]) && (this.hasPoles || orderOf(f) >= g.start)
      ? this.divide(f, g)
      : undefined;
  }

  random(): Series<T> {
    return this.of(this.polynomials.random(this.defaultLength - 1), 0, this.defaultLength);
  }

  private termwise(f: Series<T>, by: number, change: (c: T, exponent: number) => T): Series<T> {
    return this.of(
      f.coefficients.map((c, i) => (this.base.isZero(c) ? c : change(c, f.start + i))),
      f.start + by,
      f.precision + by,
    );
  }

  derivative(f: Series<T>): Series<T> {
    const result = this.termwise(f, -1, (c, exponent) =>
      this.base.multiply(c, this.base.fromInteger(BigInt(exponent))),
    );
    return this.hasPoles || result.precision >= 0 ? result : this.of([], 0, 0);
  }

  private dividedBy(c: T, n: number): T {
    const divisor = this.base.fromInteger(BigInt(n));
    const quotient = this.base.isZero(divisor) ? undefined : this.base.tryDivide(c, divisor);
    if (quotient === undefined) throw new ZeroDivisionError(`a coefficient of the series cannot be divided by ${n}`);
    return quotient;
  }

  integral(f: Series<T>): Series<T> {
    if (!this.base.isZero(this.coefficient(f, -1)))
      throw new ValueError("the integral is not a Laurent series, since t^-1 has a nonzero coefficient");
    return this.termwise(f, 1, (c, exponent) => this.dividedBy(c, exponent + 1));
  }

  /** `f(g)`, where `g` vanishes at zero or `f` is exact. */
  compose(f: Series<T>, g: Series<T>): Series<T> {
    if (f.precision < Infinity && orderOf(g) <= 0)
      throw new ValueError("Can only substitute elements of positive valuation");
    const bound = f.precision === 0 || f.precision === Infinity ? f.precision : f.precision * orderOf(g);
    if (this.isZero(f)) return this.of([], 0, bound);
    const room = f.start === 0 ? bound : bound - f.start * orderOf(g);
    const horner = (value: Series<T>, c: T): Series<T> =>
      this.truncate(this.add(this.multiply(value, g), this.of([c])), room);
    const leading =
      f.start >= 0
        ? ringPower(this, g, f.start)
        : this.divide(this.truncate(this.one, room), ringPower(this, g, -f.start));
    return this.truncate(this.multiply(f.coefficients.reduceRight(horner, this.zero), leading), bound);
  }

  /** Newton's iteration: `improve` takes a value right modulo `t^(n/2)`, known to `t^n`, to one right modulo `t^n`. */
  private newton(
    first: Series<T>,
    known: number,
    length: number,
    improve: (y: Series<T>, n: number) => Series<T>,
  ): Series<T> {
    if (length <= known) return this.of(first.coefficients, first.start, length);
    const y = this.newton(first, known, Math.ceil(length / 2), improve);
    return this.truncate(improve({ ...y, precision: length }, length), length);
  }

  /** The `n`-th root of `f` whose first coefficient is `leading`, to `length` terms. `n` is a unit and divides the order. */
  root(f: Series<T>, n: number, leading: T, length: number = this.knownLength(f)): Series<T> {
    const unit = this.shift(f, -f.start);
    const scale = this.base.inverse(this.base.fromInteger(BigInt(n)));
    const step = (y: Series<T>): Series<T> =>
      this.add(y, this.scale(this.subtract(this.divide(unit, ringPower(this, y, n - 1)), y), scale));
    return this.shift(this.newton(this.of([leading]), 1, Math.min(length, unit.precision), step), f.start / n);
  }

  /** The logarithm of `f = 1 + O(t)` modulo `t^length`. */
  log(f: Series<T>, length: number): Series<T> {
    const cut = this.truncate(f, length);
    return this.integral(this.divide(this.derivative(cut), cut));
  }

  /** The exponential of `f = O(t)` modulo `t^length`. */
  exp(f: Series<T>, length: number): Series<T> {
    return this.newton(this.one, 1, Math.min(length, f.precision), (y, n) =>
      this.multiply(y, this.subtract(this.add(this.one, f), this.log(y, n))),
    );
  }

  /** The `g` with `f(g) = t` modulo `t^length`, where `f` has order one. */
  reverse(f: Series<T>, length: number): Series<T> {
    const exact = this.of(f.coefficients, 1);
    const first = this.of([this.base.inverse(f.coefficients[0])], 1);
    return this.newton(first, 2, Math.min(length, f.precision), (g, n) => {
      const at = (h: Series<T>): Series<T> => this.compose(this.truncate(h, n), g);
      return this.subtract(g, this.divide(this.subtract(at(exact), this.t), at(this.derivative(exact))));
    });
  }
}
