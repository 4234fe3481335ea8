import { type Box, type Complex, Complexes } from "../../arithmetic/numerical/complex";
import { complexFunction, type ElementaryName, principalPower } from "../../arithmetic/numerical/elementary";
import { containsZero, type Interval, Intervals } from "../../arithmetic/numerical/intervals";
import { cached } from "../../core/cache";
import { TypeError, ValueError } from "../../core/errors";
import type { UnaryOperator } from "../../core/object";
import { splitOptions } from "../../core/options";
import { toLatex } from "../../core/printing/render";
import { atom, joined, negative, notation, type PrintNode, product, sum, words } from "../../core/printing/tree";
import { itemOrSlice } from "../../core/slice";
import type { RingParent } from "../structure/parent";
import type { RealNumbers } from "./real-field";
import type { RealNumber } from "./real-number";
import { type Enclosures, type Family, NumericalElement, NumericalRing } from "./ring";

/** `re + im*I`, without the parts that are absent. */
export function printComplex(re: PrintNode | undefined, im: PrintNode | undefined): PrintNode {
  const imaginary = (size: PrintNode): PrintNode =>
    size.kind === "negative"
      ? negative(imaginary(size.operand))
      : notation(product([size, atom("I")]), joined([atom(toLatex(size)), atom("i")], ""));
  return sum([...(re ? [re] : []), ...(im ? [imaginary(im)] : [])]);
}

/** A field of approximate complex numbers: `ComplexField(n)`, `CDF` or `ComplexIntervalField(n)`. */
export class ComplexNumbers<T = unknown> extends NumericalRing<Complex<T>, ComplexNumber<T>> {
  readonly arithmetic: Complexes<T>;
  readonly family: Family;
  readonly isReal = false;

  constructor(readonly reals: RealNumbers<T>) {
    super();
    this.arithmetic = new Complexes(reals.arithmetic);
    this.family = reals.family;
  }

  wrap(value: Complex<T>): ComplexNumber<T> {
    return new ComplexNumber(this, value);
  }

  print(): PrintNode {
    return notation(words(`Complex ${this.reals.description()}`), atom("C", "\\Bold{C}"));
  }

  printElement({ re, im }: Complex<T>): PrintNode {
    const [real, imaginary] = [re, im].map((part) =>
      this.reals.arithmetic.isZero(part) ? undefined : this.reals.printElement(part),
    );
    return imaginary ? printComplex(real, imaginary) : this.reals.printElement(re);
  }

  override baseRing(): RingParent {
    return this.reals;
  }

  override generatorValues(): readonly Complex<T>[] {
    return [this.arithmetic.i];
  }

  override generatorNames(): readonly string[] {
    return ["I"];
  }

  sibling(isReal: boolean, precision?: number): NumericalRing {
    return this.reals.sibling(isReal, precision);
  }

  toBox(value: Complex<T>): Box {
    return this.arithmetic.toBox(value);
  }

  fromBox(box: Box): Complex<T> {
    return this.arithmetic.fromBox(box);
  }

  fromEnclosures(enclosures: Enclosures): Complex<T> {
    const known = new Map<number, Box>();
    const at = ({ precision }: Intervals): Box => cached(known, precision, () => enclosures(precision));
    return {
      re: this.reals.evaluate((intervals) => at(intervals).re),
      im: this.reals.evaluate((intervals) => at(intervals).im),
    };
  }

  /** @internal The value of a formula, with each part correctly rounded. */
  evaluate(formula: (field: Complexes<Interval>) => Box): ComplexNumber<T> {
    return this.wrap(this.fromEnclosures((precision) => formula(new Complexes(new Intervals(precision)))));
  }

  applyFunction(name: ElementaryName, value: Complex<T>): NumericalElement {
    if (this.family === "double") return this.wrap(complexFunction(this.arithmetic, name, value));
    return this.evaluate((field) => complexFunction(field, name, this.toBox(value)));
  }

  raise(base: Complex<T>, exponent: Complex<T>): NumericalElement {
    return this.evaluate((field) => principalPower(field, this.toBox(base), this.toBox(exponent)));
  }

  override convertOther(x: unknown): Complex<T> | undefined {
    if (Array.isArray(x) && x.length === 2) return { re: this.reals.convert(x[0]), im: this.reals.convert(x[1]) };
    if (x instanceof NumericalElement && x.owner.family === "interval")
      return this.fromBox(x.enclosure(this.precision()));
    return super.convertOther(x);
  }

  override call(...args: unknown[]): ComplexNumber<T> {
    const [positional] = splitOptions(args);
    return positional.length === 2 ? this.element(positional) : super.call(...args);
  }

  /**
   * The root of unity `exp(2 pi i/n)`.
   *
   * @example
   * sage: CC.zeta(6)
   * 0.500000000000000 + 0.866025403784439*I
   */
  zeta(n: bigint = 2n): ComplexNumber<T> {
    if (n < 1n) throw new ValueError("the order of a root of unity must be positive");
    return this.evaluate((field) =>
      field.exp(field.divide(field.multiply(field.scale(field.i, 1), field.pi()), field.fromInteger(n))),
    );
  }
}

/** An approximate complex number. */
export class ComplexNumber<T = unknown> extends NumericalElement<Complex<T>> {
  declare readonly owner: ComplexNumbers<T>;

  override convertTo<U>(target: RingParent<U>): U | undefined {
    return this.isReal() ? target.tryConvert(this.real()) : undefined;
  }

  toFloat(): number {
    if (!this.isReal()) throw new TypeError(`unable to convert ${this} to float; use abs() or real_part() as desired`);
    return this.real().toFloat();
  }

  operateUnary(operator: UnaryOperator): unknown {
    return operator === "abs" ? this.abs() : undefined;
  }

  getItem(key: unknown): unknown {
    return itemOrSlice([...this], key, "complex number");
  }

  *[Symbol.iterator](): IterableIterator<RealNumber<T>> {
    yield* [this.real(), this.imag()];
  }

  /**
   * The real part.
   *
   * @name real real_part
   * @example
   * sage: CDF(3, 4).real()
   * 3.0
   */
  real(): RealNumber<T> {
    return this.owner.reals.wrap(this.value.re);
  }

  /**
   * The imaginary part.
   *
   * @name imag imag_part
   * @example
   * sage: CDF(3, 4).imag()
   * 4.0
   */
  imag(): RealNumber<T> {
    return this.owner.reals.wrap(this.value.im);
  }

  /**
   * The complex conjugate.
   *
   * @name conjugate conj
   * @example
   * sage: CDF(3, 4).conjugate()
   * 3.0 - 4.0*I
   */
  conjugate(): ComplexNumber<T> {
    return this.owner.wrap(this.owner.arithmetic.conjugate(this.value));
  }

  private measure(formula: (field: Complexes<Interval>, z: Box) => Interval): RealNumber<T> {
    const { reals } = this.owner;
    return reals.wrap(reals.evaluate((intervals) => formula(new Complexes(intervals), this.owner.toBox(this.value))));
  }

  /**
   * The absolute value.
   *
   * @example
   * sage: CDF(3, 4).abs()
   * 5.0
   */
  abs(): RealNumber<T> {
    return this.measure((field, z) => field.abs(z));
  }

  /**
   * The square of the absolute value.
   *
   * @example
   * sage: CDF(3, 4).norm()
   * 25.0
   */
  norm(): RealNumber<T> {
    return this.owner.reals.wrap(this.owner.arithmetic.norm(this.value));
  }

  /**
   * The angle with the positive real axis, in `(-pi, pi]`.
   *
   * @name argument arg
   * @example
   * sage: CC(-1, -1).argument()
   * -2.35619449019234
   */
  argument(): RealNumber<T> {
    return this.measure((field, z) => field.argument(z));
  }

  /**
   * Whether the imaginary part is zero.
   *
   * @example
   * sage: CC(2).is_real()
   * True
   */
  isReal(): boolean {
    return this.owner.arithmetic.isReal(this.value);
  }

  /**
   * True: every complex number is a square.
   *
   * @example
   * sage: CC(-2).is_square()
   * True
   */
  isSquare(): boolean {
    return true;
  }

  /**
   * Whether the number is zero, or in an interval field may be.
   *
   * @example
   * sage: CIF(RIF(-1, 1), 0).contains_zero()
   * True
   */
  containsZero(): boolean {
    const { re, im } = this.owner.toBox(this.value);
    return containsZero(re) && containsZero(im);
  }

  /**
   * The principal `n`-th root, or with `all` every one.
   *
   * @example
   * sage: CC(-8).nth_root(3)
   * 1.00000000000000 + 1.73205080756888*I
   */
  nthRoot(n: number, all: boolean = false): ComplexNumber<T> | ComplexNumber<T>[] {
    if (n < 1) throw new ValueError("n must be positive");
    if (this.isZero()) return all ? [this] : this;
    const root = (turns: number): ComplexNumber<T> =>
      this.owner.evaluate((field) => {
        const angle = field.multiply(field.multiply(field.i, field.pi()), field.fromInteger(BigInt(2 * turns)));
        return field.exp(
          field.divide(field.add(field.log(this.owner.toBox(this.value)), angle), field.fromInteger(BigInt(n))),
        );
      });
    return all ? Array.from({ length: n }, (_, turns) => root(turns)) : root(0);
  }
}
