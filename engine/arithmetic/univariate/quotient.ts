import { ZeroDivisionError } from "../../core/errors";
import type { HashKey } from "../../core/object";
import type { Dense, Field, PolynomialRoutines, Reducer, Ring } from "../../core/ring";
import { QuotientRoutines } from "./quotient-polynomials";
import { type DensePolynomials, polynomialsOver } from "./ring";

/** Beyond this length of the modulus, division beats a table of reduced powers (`npm run bench -- extension`). */
const PREPARED_UP_TO_LENGTH = 48;

/** `base[x]/(modulus)`, whose values are remainders. The caller says whether the modulus makes it a field. */
export class PolynomialQuotient<T> implements Field<Dense<T>> {
  readonly polynomials: DensePolynomials<T>;
  readonly zero: Dense<T> = [];
  readonly one: Dense<T>;
  /** The class of the variable. */
  readonly generator: Dense<T>;
  readonly characteristic: bigint;
  readonly isDomain: boolean;
  readonly isExact: boolean;
  readonly polynomialRoutines: PolynomialRoutines<Dense<T>> = new QuotientRoutines(this);
  private reducer?: Reducer<T>;
  /** A prepared reduction is made once there have been enough plain ones to pay for it. */
  private reductions = 0;

  constructor(
    readonly base: Ring<T>,
    readonly modulus: Dense<T>,
    readonly isField: boolean,
  ) {
    this.polynomials = polynomialsOver(base);
    this.one = this.reduce(this.polynomials.one);
    this.generator = this.reduce(this.polynomials.x);
    this.characteristic = base.characteristic;
    this.isDomain = isField;
    this.isExact = base.isExact;
  }

  reduce(f: Dense<T>): Dense<T> {
    return f.length < this.modulus.length ? f : this.reducePart(f, 0, f.length);
  }

  /** The class of the polynomial whose coefficients are those from `from` and before `to`. */
  reducePart(coefficients: readonly T[], from: number, to: number): Dense<T> {
    const { polynomials, modulus, base } = this;
    const isPrepared =
      modulus.length <= PREPARED_UP_TO_LENGTH &&
      to - from < 2 * modulus.length - 2 &&
      ++this.reductions > modulus.length;
    const reducer = isPrepared ? (this.reducer ??= base.polynomialRoutines?.reducer?.(modulus)) : undefined;
    return reducer
      ? reducer.reduce(coefficients, from, to)
      : polynomials.remainder(polynomials.trim(coefficients.slice(from, to)), modulus);
  }

  add(a: Dense<T>, b: Dense<T>): Dense<T> {
    return this.polynomials.add(a, b);
  }

  subtract(a: Dense<T>, b: Dense<T>): Dense<T> {
    return this.polynomials.subtract(a, b);
  }

  negate(a: Dense<T>): Dense<T> {
    return this.polynomials.negate(a);
  }

  multiply(a: Dense<T>, b: Dense<T>): Dense<T> {
    return this.reduce(this.polynomials.multiply(a, b));
  }

  fromInteger(n: bigint): Dense<T> {
    return this.reduce(this.polynomials.fromInteger(n));
  }

  isZero(a: Dense<T>): boolean {
    return a.length === 0;
  }

  isOne(a: Dense<T>): boolean {
    return this.equals(a, this.one);
  }

  equals(a: Dense<T>, b: Dense<T>): boolean {
    return this.polynomials.equals(a, b);
  }

  compare(a: Dense<T>, b: Dense<T>): number {
    return this.polynomials.compare(a, b);
  }

  hashKey(a: Dense<T>): HashKey {
    return this.polynomials.hashKey(a);
  }

  isUnit(a: Dense<T>): boolean {
    return this.isField ? a.length > 0 : this.base.isUnit(this.polynomials.resultant(this.modulus, a));
  }

  inverse(a: Dense<T>): Dense<T> {
    if (a.length === 0) throw new ZeroDivisionError("division by zero");
    if (a.length === 1) return [this.base.inverse(a[0])];
    const fast = this.base.polynomialRoutines?.inverseModulo?.(a, this.modulus);
    if (fast) return fast;
    const [common, inverse] = this.polynomials.extendedGcd(a, this.modulus);
    if (common.length > 1)
      throw new ZeroDivisionError("the element shares a factor with the modulus, and has no inverse");
    return inverse;
  }

  divide(a: Dense<T>, b: Dense<T>): Dense<T> {
    return this.multiply(a, this.inverse(b));
  }

  tryDivide(a: Dense<T>, b: Dense<T>): Dense<T> | undefined {
    if (this.isField) return this.divide(a, b);
    const [common, cofactor] = this.polynomials.extendedGcd(b, this.modulus);
    const rest = this.polynomials.tryDivide(a, common);
    return rest && this.multiply(rest, cofactor);
  }

  /** The norm to the base. The modulus is monic. */
  norm(a: Dense<T>): T {
    return this.polynomials.resultant(this.modulus, a);
  }

  random(): Dense<T> {
    return this.polynomials.random(this.modulus.length - 2);
  }
}
