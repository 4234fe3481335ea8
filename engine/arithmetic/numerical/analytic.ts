import type { Field } from "../../core/ring";
import type { Ratio } from "../integers/rationals";
import type { Interval } from "./intervals";

/** A field of approximations in which the elementary functions can be evaluated. */
export interface AnalyticField<T> extends Field<T> {
  /** In bits. */
  readonly precision: number;
  fromRatio(a: Ratio): T;
  pi(): T;
  sqrt(a: T): T;
  exp(a: T): T;
  log(a: T): T;
  sin(a: T): T;
  cos(a: T): T;
  /** `a * 2^bits` */
  scale(a: T, bits: number): T;
}

/** Real approximations: doubles, floats of any precision, or intervals. */
export interface RealField<T> extends AnalyticField<T> {
  atan(a: T): T;
  abs(a: T): T;
  square(a: T): T;
  /** -1, 0 or 1; `NaN` where the sign is not known. */
  sign(a: T): number;
  /** A value that stands for anything between `-|a|` and `|a|`: an interval, or else not-a-number. */
  eitherSign(a: T): T;
  fromInterval(a: Interval): T;
  toInterval(a: T): Interval;
}
