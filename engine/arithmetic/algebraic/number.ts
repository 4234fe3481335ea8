import { guaranteed } from "../../core/errors";
import type { Dense, Field } from "../../core/ring";
import type { Ratio } from "../integers/rationals";
import { rationalExtension } from "../number-fields/extension";
import { type FieldNumber, rationalNumber, rationalValue } from "../number-fields/field";
import { type Box, boxContainsZero, boxes, boxesOverlap } from "../numerical/complex";
import { containsZero } from "../numerical/intervals";
import {
  embeddedAt,
  EmbeddedField,
  embeddedFields,
  type Enclosure,
  isExactlyZero,
  isSharp,
  START_PRECISION,
} from "./embedded";

/** Boxes of this many bits are tried before a question is settled exactly. */
const NUMERICAL_BITS = 256;
/** Operands are put in one field at once if its degree is surely at most this. */
const EAGER_UP_TO_DEGREE = 8;
/** An expression this deep is made exact, which bounds the recursion. */
const DEPTH_LIMIT = 300;

/** A number in an embedded number field. */
export interface Exact {
  readonly place: EmbeddedField;
  readonly value: FieldNumber;
}

/** A number whose exact form has not been needed yet. */
interface Lazy {
  readonly enclose: Enclosure;
  readonly exactify: () => Exact;
  readonly depth: number;
  /** A bound for the degree of the field that `exactify` would build. */
  readonly degree: number;
}

export function rationalPlace(): EmbeddedField {
  return embeddedFields([0n, 1n])[0];
}

/** Some exact numbers as elements of one field. */
export function inOneField(numbers: readonly Exact[]): [EmbeddedField, FieldNumber[]] {
  const places = [...new Set(numbers.map(({ place }) => place))].sort((a, b) => b.field.degree - a.field.degree);
  const common = places.reduce((all, place) => all.join(place), places[0] ?? rationalPlace());
  return [common, numbers.map(({ place, value }) => guaranteed(common.inclusionOf(place), "inclusion")(value))];
}

/** An algebraic number: boxes around it at any precision, and an exact form that is computed when boxes cannot decide. */
export class Algebraic {
  private known?: { readonly precision: number; readonly box: Box };
  private canonicalForm?: Exact;

  private constructor(private form: Exact | Lazy) {}

  static of(place: EmbeddedField, value: FieldNumber): Algebraic {
    return new Algebraic({
      place: value.numerators.length > 1 || place.field.degree === 1 ? place : rationalPlace(),
      value,
    });
  }

  static ofRatio(a: Ratio): Algebraic {
    return Algebraic.of(rationalPlace(), rationalNumber(a));
  }

  /** A number that `operands` determine, with a degree over their field of at most `degree`. */
  static lazy(operands: readonly Algebraic[], degree: number, enclose: Enclosure, exactify: () => Exact): Algebraic {
    const depth = 1 + Math.max(0, ...operands.map(({ form }) => ("depth" in form ? form.depth : 0)));
    const number = new Algebraic({
      enclose,
      exactify,
      depth,
      degree: operands.reduce((product, a) => product * a.degreeBound(), degree),
    });
    if (depth > DEPTH_LIMIT) number.exact();
    return number;
  }

  /** The result of a field operation, which `apply` performs in any field. */
  static combine(a: Algebraic, b: Algebraic, apply: <T>(field: Field<T>, a: T, b: T) => T): Algebraic {
    const exactify = (): Exact => {
      const [place, [x, y]] = inOneField([a.exact(), b.exact()]);
      return { place, value: apply(place.field, x, y) };
    };
    const [x, y] = [a.form, b.form];
    if ("place" in x && "place" in y) {
      if (x.place === y.place) return Algebraic.of(x.place, apply(x.place.field, x.value, y.value));
      if (x.place.knownJoin(y.place) || a.degreeBound() * b.degreeBound() <= EAGER_UP_TO_DEGREE) {
        const { place, value } = exactify();
        return Algebraic.of(place, value);
      }
    }
    return Algebraic.lazy([a, b], 1, (bits) => apply(boxes(bits), a.enclose(bits), b.enclose(bits)), exactify);
  }

  degreeBound(): number {
    return "place" in this.form ? this.form.place.field.degree : this.form.degree;
  }

  /** The exact form, if it is at hand. */
  knownExact(): Exact | undefined {
    return "place" in this.form ? this.form : undefined;
  }

  exact(): Exact {
    if ("place" in this.form) return this.form;
    const { place, value } = this.form.exactify();
    this.known = undefined;
    this.form = Algebraic.of(place, value).form;
    return this.exact();
  }

  /** A box computed with `precision` bits. Cancellation can make it wider than that. */
  enclose(precision: number): Box {
    if (this.known && this.known.precision >= precision) return this.known.box;
    const { form } = this;
    const box = "place" in form ? form.place.enclose(form.value, precision) : form.enclose(precision);
    this.known = { precision, box };
    return box;
  }

  /** A box with `precision` correct bits. */
  sharp(precision: number): Box {
    for (let bits = precision + 8; !this.isZero(); bits *= 2)
      if (isSharp(this.enclose(bits), precision)) return this.enclose(bits);
    return boxes(precision).zero;
  }

  /** Whether `test` holds for the boxes of every precision tried. */
  seemsTo(test: (box: Box, precision: number) => boolean): boolean {
    return [START_PRECISION, NUMERICAL_BITS].every((bits) => test(this.enclose(bits), bits));
  }

  isZero(): boolean {
    return (this.knownExact() || this.seemsTo(boxContainsZero)) && this.exact().value.numerators.length === 0;
  }

  rational(): Ratio | undefined {
    return this.knownExact() || this.seemsTo((box) => containsZero(box.im))
      ? rationalValue(this.exact().value)
      : undefined;
  }

  minimalPolynomial(): Dense<Ratio> {
    const { place, value } = this.exact();
    return place.field.minimalPolynomial(value);
  }

  /** The number in the field that its minimal polynomial defines. Equal numbers have equal such forms. */
  canonical(): Exact {
    if (this.canonicalForm) return this.canonicalForm;
    const { field, root, scale } = rationalExtension(this.minimalPolynomial());
    const place = embeddedAt(field.modulus, (bits) =>
      boxes(bits).multiply(boxes(bits).fromInteger(scale), this.enclose(bits)),
    );
    return (this.canonicalForm = Algebraic.of(place, root).exact());
  }

  equals(other: Algebraic): boolean {
    if (this === other) return true;
    const isClose = (): boolean => this.seemsTo((box, bits) => boxesOverlap(box, other.enclose(bits)));
    if (!(this.knownExact() && other.knownExact()) && !isClose()) return false;
    const isRelated = this.exact().place.knownJoin(other.exact().place);
    if (!isRelated && (!isClose() || this.canonical().place !== other.canonical().place)) return false;
    const [place, [a, b]] = inOneField(
      isRelated ? [this.exact(), other.exact()] : [this.canonical(), other.canonical()],
    );
    return place.field.equals(a, b);
  }

  conjugate(): Algebraic {
    const exactify = (): Exact => ({ place: this.exact().place.conjugate(), value: this.exact().value });
    if (this.knownExact()) return Algebraic.of(exactify().place, this.exact().value);
    return Algebraic.lazy([this], 1, (bits) => boxes(bits).conjugate(this.enclose(bits)), exactify);
  }

  isReal(): boolean {
    if (isExactlyZero(this.enclose(START_PRECISION).im)) return true;
    return this.seemsTo((box) => containsZero(box.im)) && this.canonical().place.isReal();
  }

  /** This number, which is real, with boxes that show it. */
  asReal(): Algebraic {
    if (isExactlyZero(this.enclose(START_PRECISION).im)) return this;
    return Algebraic.lazy(
      [this],
      1,
      (bits) => boxes(bits).fromReal(this.enclose(bits).re),
      () => this.canonical(),
    );
  }

  /** The sign of the real or the imaginary part. */
  signOf(part: "re" | "im"): number {
    if (part === "im" ? this.isReal() : this.hasNoRealPart()) return 0;
    for (let bits = START_PRECISION; ; bits *= 2) {
      const interval = this.enclose(bits)[part];
      if (!containsZero(interval)) return interval.low.mantissa > 0n ? 1 : -1;
    }
  }

  hasNoRealPart(): boolean {
    if (isExactlyZero(this.enclose(START_PRECISION).re)) return true;
    if (!this.seemsTo((box) => containsZero(box.re))) return false;
    const { place, value } = this.exact();
    return Algebraic.of(place, place.field.negate(value)).equals(this.conjugate());
  }

  /** A box with `precision` correct bits, in which a part that is zero is exactly zero. */
  tidy(precision: number): Box {
    const { re, im } = this.sharp(precision);
    const { zero } = boxes(precision).reals;
    return {
      re: containsZero(re) && this.hasNoRealPart() ? zero : re,
      im: containsZero(im) && this.isReal() ? zero : im,
    };
  }
}
