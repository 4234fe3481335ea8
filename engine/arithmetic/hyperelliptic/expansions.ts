import { ZeroDivisionError } from "../../core/errors";
import { type HashKey } from "../../core/object";
import { type Dense, type Ring } from "../../core/ring";
import { ringPower } from "../generic/operations";
import { indices } from "../multivariate/monomials";
import { DensePolynomials } from "../univariate/ring";

/** The sum of rows[k](x) y^(start + k). The first and last rows are not zero. */
export interface YExpansion<T> {
  readonly start: number;
  readonly rows: readonly Dense<T>[];
}

/** The ring K[x, y, 1/y]/(y^2 - Q), with each element expanded in powers of y over the polynomials of lower degree than Q. */
export class YExpansions<T> implements Ring<YExpansion<T>> {
  readonly zero: YExpansion<T> = { start: 0, rows: [] };
  readonly one: YExpansion<T>;
  readonly characteristic: bigint;
  readonly isField = false;
  readonly isDomain: boolean;
  readonly isExact: boolean;
  readonly degree: number;

  constructor(
    readonly polynomials: DensePolynomials<T>,
    readonly Q: Dense<T>,
  ) {
    this.degree = Q.length - 1;
    this.one = this.of([polynomials.one]);
    this.characteristic = polynomials.characteristic;
    this.isDomain = polynomials.isDomain;
    this.isExact = polynomials.isExact;
  }

  // Rows of any degree.
  of(given: readonly Dense<T>[], start = 0): YExpansion<T> {
    const ring = this.polynomials;
    const rows = [...given];
    for (let k = 0; k < rows.length; k++) {
      rows[k] ??= ring.zero;
      if (rows[k].length <= this.degree) continue;
      const [quotient, remainder] = ring.divideWithRemainder(rows[k], this.Q);
      [rows[k], rows[k + 2]] = [remainder, ring.add(rows[k + 2] ?? ring.zero, quotient)];
    }
    const first = rows.findIndex((row) => row.length > 0);
    return first < 0
      ? this.zero
      : { start: start + first, rows: rows.slice(first, rows.findLastIndex((row) => row.length > 0) + 1) };
  }

  monomial(i: number, j: number): YExpansion<T> {
    return this.shift(ringPower(this, this.of([this.polynomials.x]), i), j);
  }

  row(a: YExpansion<T>, exponent: number): Dense<T> {
    return a.rows[exponent - a.start] ?? this.polynomials.zero;
  }

  shift(a: YExpansion<T>, by: number): YExpansion<T> {
    return a.rows.length === 0 ? a : { start: a.start + by, rows: a.rows };
  }

  // Without the powers of y below `lowest`.
  from(a: YExpansion<T>, lowest: number): YExpansion<T> {
    return lowest <= a.start ? a : this.of(a.rows.slice(lowest - a.start), lowest);
  }

  scale(a: YExpansion<T>, c: T): YExpansion<T> {
    return this.of(
      a.rows.map((row) => this.polynomials.scale(row, c)),
      a.start,
    );
  }

  add(a: YExpansion<T>, b: YExpansion<T>): YExpansion<T> {
    const start = Math.min(a.start, b.start);
    const length = Math.max(a.start + a.rows.length, b.start + b.rows.length) - start;
    return this.of(
      indices(length).map((k) => this.polynomials.add(this.row(a, start + k), this.row(b, start + k))),
      start,
    );
  }

  negate(a: YExpansion<T>): YExpansion<T> {
    return { start: a.start, rows: a.rows.map((row) => this.polynomials.negate(row)) };
  }

  subtract(a: YExpansion<T>, b: YExpansion<T>): YExpansion<T> {
    return this.add(a, this.negate(b));
  }

  // One product of polynomials, which leaves out the odd rows if both factors lack them.
  multiply(a: YExpansion<T>, b: YExpansion<T>): YExpansion<T> {
    if (a.rows.length === 0 || b.rows.length === 0) return this.zero;
    const ring = this.polynomials;
    const width = 2 * this.degree - 1;
    const step = [a, b].every(({ rows }) => rows.every((row, k) => k % 2 === 0 || row.length === 0)) ? 2 : 1;
    const pack = ({ rows }: YExpansion<T>): Dense<T> =>
      ring.trim(rows.flatMap((row, k) => (k % step ? [] : ring.padded(row, width))));
    const product = ring.multiply(pack(a), pack(b));
    const rows = indices(a.rows.length + b.rows.length - 1).map((k) =>
      k % step ? ring.zero : ring.trim(product.slice((k / step) * width, (k / step + 1) * width)),
    );
    return this.of(rows, a.start + b.start);
  }

  // The coefficient of dx/2y in the differential.
  differential({ start, rows }: YExpansion<T>): YExpansion<T> {
    const ring = this.polynomials;
    const slope = ring.derivative(this.Q);
    const inX = rows.map((row) => ring.scale(ring.derivative(row), ring.base.fromInteger(2n)));
    const inY = rows.map((row, k) => ring.scale(ring.multiply(row, slope), ring.base.fromInteger(BigInt(start + k))));
    return this.add(this.of(inX, start + 1), this.of(inY, start - 1));
  }

  fromInteger(n: bigint): YExpansion<T> {
    return this.of([this.polynomials.fromInteger(n)]);
  }

  isZero(a: YExpansion<T>): boolean {
    return a.rows.length === 0;
  }

  isOne(a: YExpansion<T>): boolean {
    return this.equals(a, this.one);
  }

  equals(a: YExpansion<T>, b: YExpansion<T>): boolean {
    return this.isZero(this.subtract(a, b));
  }

  compare(a: YExpansion<T>, b: YExpansion<T>): number {
    const { start } = this.subtract(a, b);
    return this.polynomials.compare(this.row(a, start), this.row(b, start));
  }

  hashKey(a: YExpansion<T>): HashKey {
    return `${a.start}:${a.rows.map((row) => this.polynomials.hashKey(row)).join(";")}`;
  }

  // Only constants times powers of y are recognised.
  isUnit(a: YExpansion<T>): boolean {
    return a.rows.length === 1 && this.polynomials.isUnit(a.rows[0]);
  }

  inverse(a: YExpansion<T>): YExpansion<T> {
    if (!this.isUnit(a)) throw new ZeroDivisionError("only a constant times a power of y can be inverted");
    return this.of([this.polynomials.inverse(a.rows[0])], -a.start);
  }

  tryDivide(a: YExpansion<T>, b: YExpansion<T>): YExpansion<T> {
    return this.multiply(a, this.inverse(b));
  }

  random(): YExpansion<T> {
    return this.of(
      indices(3).map(() => this.polynomials.random(this.degree - 1)),
      -1,
    );
  }
}
