import type { HashKey } from "../../core/object";
import type { PolynomialRoutines } from "../../core/ring";
import type { Ratio } from "../integers/rationals";
import type { AnalyticField, RealField } from "./analytic";
import { factorOverComplexes } from "./factor";
import { containsZero, type Interval, Intervals, overlap } from "./intervals";

export interface Complex<T> {
  readonly re: T;
  readonly im: T;
}

/** A rectangle in the complex plane. */
export type Box = Complex<Interval>;

export const boxesOverlap = (a: Box, b: Box): boolean => overlap(a.re, b.re) && overlap(a.im, b.im);
export const boxContainsZero = (a: Box): boolean => containsZero(a.re) && containsZero(a.im);

/** Complex numbers as pairs over `reals`. Functions take their principal values, with the cut's upper side closed. */
export class Complexes<T> implements AnalyticField<Complex<T>> {
  readonly zero: Complex<T>;
  readonly one: Complex<T>;
  readonly i: Complex<T>;
  readonly precision: number;
  readonly characteristic = 0n;
  readonly isField = true;
  readonly isDomain = true;
  readonly isExact = false;
  readonly polynomialRoutines: PolynomialRoutines<Complex<T>> | undefined;

  constructor(readonly reals: RealField<T>) {
    this.zero = this.fromReal(reals.zero);
    this.one = this.fromReal(reals.one);
    this.i = { re: reals.zero, im: reals.one };
    this.precision = reals.precision;
    this.polynomialRoutines = reals.polynomialRoutines && { factor: (f) => factorOverComplexes(this, f) };
  }

  fromReal(re: T): Complex<T> {
    return { re, im: this.reals.zero };
  }

  fromInteger(n: bigint): Complex<T> {
    return this.fromReal(this.reals.fromInteger(n));
  }

  fromRatio(a: Ratio): Complex<T> {
    return this.fromReal(this.reals.fromRatio(a));
  }

  fromBox(a: Box): Complex<T> {
    return { re: this.reals.fromInterval(a.re), im: this.reals.fromInterval(a.im) };
  }

  toBox(a: Complex<T>): Box {
    return { re: this.reals.toInterval(a.re), im: this.reals.toInterval(a.im) };
  }

  add(a: Complex<T>, b: Complex<T>): Complex<T> {
    return { re: this.reals.add(a.re, b.re), im: this.reals.add(a.im, b.im) };
  }

  subtract(a: Complex<T>, b: Complex<T>): Complex<T> {
    return { re: this.reals.subtract(a.re, b.re), im: this.reals.subtract(a.im, b.im) };
  }

  negate(a: Complex<T>): Complex<T> {
    return { re: this.reals.negate(a.re), im: this.reals.negate(a.im) };
  }

  conjugate(a: Complex<T>): Complex<T> {
    return { re: a.re, im: this.reals.negate(a.im) };
  }

  multiply(a: Complex<T>, b: Complex<T>): Complex<T> {
    const { reals } = this;
    return {
      re: reals.subtract(reals.multiply(a.re, b.re), reals.multiply(a.im, b.im)),
      im: reals.add(reals.multiply(a.re, b.im), reals.multiply(a.im, b.re)),
    };
  }

  timesReal(a: Complex<T>, c: T): Complex<T> {
    return { re: this.reals.multiply(a.re, c), im: this.reals.multiply(a.im, c) };
  }

  scale(a: Complex<T>, bits: number): Complex<T> {
    return { re: this.reals.scale(a.re, bits), im: this.reals.scale(a.im, bits) };
  }

  /** The square of the absolute value. */
  norm(a: Complex<T>): T {
    return this.reals.add(this.reals.square(a.re), this.reals.square(a.im));
  }

  abs(a: Complex<T>): T {
    return this.isReal(a) ? this.reals.abs(a.re) : this.reals.sqrt(this.norm(a));
  }

  divide(a: Complex<T>, b: Complex<T>): Complex<T> {
    const [top, bottom] = this.isReal(b) ? [a, b.re] : [this.multiply(a, this.conjugate(b)), this.norm(b)];
    return { re: this.reals.divide(top.re, bottom), im: this.reals.divide(top.im, bottom) };
  }

  tryDivide(a: Complex<T>, b: Complex<T>): Complex<T> {
    return this.divide(a, b);
  }

  inverse(a: Complex<T>): Complex<T> {
    return this.divide(this.one, a);
  }

  isReal(a: Complex<T>): boolean {
    return this.reals.isZero(a.im);
  }

  isZero(a: Complex<T>): boolean {
    return this.reals.isZero(a.re) && this.isReal(a);
  }

  isOne(a: Complex<T>): boolean {
    return this.reals.isOne(a.re) && this.isReal(a);
  }

  isUnit(a: Complex<T>): boolean {
    return this.reals.isUnit(a.re) || this.reals.isUnit(a.im);
  }

  equals(a: Complex<T>, b: Complex<T>): boolean {
    return this.reals.equals(a.re, b.re) && this.reals.equals(a.im, b.im);
  }

  compare(a: Complex<T>, b: Complex<T>): number {
    return this.reals.compare(a.re, b.re) || this.reals.compare(a.im, b.im);
  }

  hashKey(a: Complex<T>): HashKey {
    const key = this.reals.hashKey(a.re);
    return this.isReal(a) ? key : `${key} ${this.reals.hashKey(a.im)}i`;
  }

  random(): Complex<T> {
    return { re: this.reals.random(), im: this.reals.random() };
  }

  /** The angle in `(-pi, pi]`. */
  argument({ re, im }: Complex<T>): T {
    const { reals } = this;
    const [horizontal, vertical] = [reals.sign(re), reals.sign(im)];
    if (vertical === 0 && !Number.isNaN(horizontal)) return horizontal < 0 ? reals.pi() : reals.zero;
    if (horizontal > 0) return reals.atan(reals.divide(im, re));
    if (!vertical) return reals.eitherSign(reals.pi());
    const quarter = reals.scale(reals.pi(), -1);
    return reals.subtract(vertical > 0 ? quarter : reals.negate(quarter), reals.atan(reals.divide(re, im)));
  }

  pi(): Complex<T> {
    return this.fromReal(this.reals.pi());
  }

  sqrt(a: Complex<T>): Complex<T> {
    const { reals } = this;
    const [horizontal, vertical] = [reals.sign(a.re), reals.sign(a.im)];
    if (vertical === 0 && horizontal >= 0) return this.fromReal(reals.sqrt(a.re));
    const half = (x: T): T => reals.sqrt(reals.scale(reals.add(this.abs(a), x), -1));
    const other = (larger: T): T => reals.scale(reals.divide(a.im, larger), -1);
    if (horizontal > 0) {
      const re = half(a.re);
      return { re, im: other(re) };
    }
    const size = half(reals.negate(a.re));
    if (horizontal === 0 && vertical) return { re: size, im: vertical < 0 ? reals.negate(size) : size };
    if (Number.isNaN(vertical) || (vertical === 0 && Number.isNaN(horizontal)))
      return { re: half(a.re), im: reals.eitherSign(size) };
    return { re: reals.abs(other(size)), im: vertical < 0 ? reals.negate(size) : size };
  }

  exp(a: Complex<T>): Complex<T> {
    return this.timesReal({ re: this.reals.cos(a.im), im: this.reals.sin(a.im) }, this.reals.exp(a.re));
  }

  log(a: Complex<T>): Complex<T> {
    const { reals } = this;
    return {
      re: this.isReal(a) ? reals.log(reals.abs(a.re)) : reals.scale(reals.log(this.norm(a)), -1),
      im: this.argument(a),
    };
  }

  /** `cosh` and `sinh` of a real number. */
  private hyperbolic(x: T): [T, T] {
    const { reals } = this;
    const [up, down] = [reals.exp(x), reals.exp(reals.negate(x))];
    return [reals.scale(reals.add(up, down), -1), reals.scale(reals.subtract(up, down), -1)];
  }

  sin(a: Complex<T>): Complex<T> {
    const { reals } = this;
    const [cosh, sinh] = this.hyperbolic(a.im);
    return { re: reals.multiply(reals.sin(a.re), cosh), im: reals.multiply(reals.cos(a.re), sinh) };
  }

  cos(a: Complex<T>): Complex<T> {
    const { reals } = this;
    const [cosh, sinh] = this.hyperbolic(a.im);
    return { re: reals.multiply(reals.cos(a.re), cosh), im: reals.negate(reals.multiply(reals.sin(a.re), sinh)) };
  }
}

/** Rigorous complex arithmetic on rectangles. */
export function boxes(precision: number): Complexes<Interval> {
  return new Complexes(new Intervals(precision));
}
