import { cached, UniqueObjects } from "../../core/cache";
import { guaranteed } from "../../core/errors";
import type { Dense } from "../../core/ring";
import { factorPolynomial } from "../factoring/univariate";
import { ratio, rationals } from "../integers/rationals";
import { relativeExtension } from "../number-fields/extension";
import { AbsoluteField, type FieldNumber, rationalValue } from "../number-fields/field";
import { type Box, boxContainsZero, boxes, boxesOverlap } from "../numerical/complex";
import { magnitude } from "../numerical/dyadic";
import { type Interval, isBounded, reach, width } from "../numerical/intervals";
import { ComplexRoots } from "../numerical/roots";
import { polynomialsOver } from "../univariate/ring";

/** Boxes around one number that shrink to it as the precision grows. */
export type Enclosure = (precision: number) => Box;

export const START_PRECISION = 64;

export function isExactlyZero({ low, high }: Interval): boolean {
  return low.mantissa === 0n && high.mantissa === 0n;
}

/** The one candidate for which `mayHold` stays true as the precision grows. */
export function soleSurvivor<T>(candidates: readonly T[], mayHold: (candidate: T, precision: number) => boolean): T {
  for (let precision = START_PRECISION; candidates.length > 1; precision *= 2)
    candidates = candidates.filter((c) => mayHold(c, precision));
  return guaranteed(candidates[0], "matching root");
}

/** Whether a box is bounded and narrow, by `precision` bits, beside its distance from zero. */
export function isSharp({ re, im }: Box, precision: number): boolean {
  if (!isBounded(re) || !isBounded(im)) return false;
  return (
    Math.max(magnitude(width(re)), magnitude(width(im))) <=
    Math.max(magnitude(reach(re)), magnitude(reach(im))) - precision
  );
}

/** The places of one number field in the complex numbers. */
class Places {
  readonly roots: ComplexRoots;
  readonly all: readonly EmbeddedField[];

  constructor(readonly field: AbsoluteField) {
    this.roots = ComplexRoots.ofIntegers(field.modulus);
    this.all = Array.from({ length: field.degree }, (_, index) => new EmbeddedField(this, index));
  }
}

const placesByModulus = new UniqueObjects<Places>();

/** The embeddings of the field of a monic irreducible polynomial, real ones first. */
export function embeddedFields(modulus: Dense<bigint>): readonly EmbeddedField[] {
  return placesByModulus.get(modulus.join(), () => new Places(new AbsoluteField(modulus))).all;
}

/** The embedding in which the generator of the field is the enclosed number. */
export function embeddedAt(modulus: Dense<bigint>, generator: Enclosure): EmbeddedField {
  const boxes = new Map<number, Box>();
  return soleSurvivor(embeddedFields(modulus), (place, bits) =>
    boxesOverlap(
      place.generatorAt(bits),
      cached(boxes, bits, () => generator(bits)),
    ),
  );
}

export type FieldMap = (a: FieldNumber) => FieldNumber;

/** A number field as a subfield of the complex numbers. Equal ones are one object. */
export class EmbeddedField {
  readonly field: AbsoluteField;
  /** The inclusions of the subfields met so far. */
  readonly subfields = new Map<EmbeddedField, FieldMap>();
  private readonly composita = new WeakMap<EmbeddedField, EmbeddedField>();

  constructor(
    private readonly places: Places,
    private readonly index: number,
  ) {
    this.field = places.field;
  }

  generatorAt(precision: number): Box {
    return this.field.degree === 1
      ? boxes(precision).fromInteger(-this.field.modulus[0])
      : this.places.roots.at(precision)[this.index];
  }

  isReal(): boolean {
    return isExactlyZero(this.generatorAt(START_PRECISION).im);
  }

  conjugate(): EmbeddedField {
    return this.isReal()
      ? this
      : embeddedAt(this.field.modulus, (bits) => boxes(bits).conjugate(this.generatorAt(bits)));
  }

  /** A box around `a` with `precision` correct bits. */
  enclose(a: FieldNumber, precision: number): Box {
    const { field } = this;
    const rational = rationalValue(a);
    if (rational) return boxes(precision + 2).fromRatio(rational);
    if (field.degree === 2 && !this.isReal()) return this.encloseQuadratic(a, precision + 8);
    for (let bits = 2 ** Math.ceil(Math.log2(precision + 16)); ; bits *= 2) {
      const ring = boxes(bits);
      const root = this.generatorAt(bits);
      const top = a.numerators.reduceRight(
        (value, c) => ring.add(ring.multiply(value, root), ring.fromInteger(c)),
        ring.zero,
      );
      const box = ring.timesReal(top, ring.reals.fromRatio(ratio(1n, a.denominator)));
      if (isSharp(box, precision)) return box;
    }
  }

  // In an imaginary quadratic field the real part and the square of the imaginary part are rational.
  private encloseQuadratic(a: FieldNumber, precision: number): Box {
    const { reals } = boxes(precision);
    const [c, b] = this.field.modulus;
    const scale = ratio(a.numerators[1] * (this.index === 0 ? -1n : 1n), 2n * a.denominator);
    const im = reals.multiply(reals.sqrt(reals.fromInteger(4n * c - b * b)), reals.fromRatio(scale));
    return { re: reals.fromRatio(rationals.divide(this.field.trace(a), ratio(2n))), im };
  }

  /** How `other` lies in this field, if that is known without computing. */
  inclusionOf(other: EmbeddedField): FieldMap | undefined {
    return other === this || other.field.degree === 1 ? (a) => a : this.subfields.get(other);
  }

  private include(other: EmbeddedField, map: FieldMap): void {
    if (other === this) return;
    for (const [smaller, inner] of other.subfields)
      if (!this.inclusionOf(smaller)) this.subfields.set(smaller, (a) => map(inner(a)));
    this.subfields.set(other, map);
  }

  /** The field that the enclosed root of the monic irreducible `f` generates over this one, and that root. */
  adjoin(f: Dense<FieldNumber>, root: Enclosure): [EmbeddedField, FieldNumber] {
    if (f.length === 2) return [this, this.field.negate(f[0])];
    const extension = relativeExtension(this.field, f);
    const larger = embeddedAt(extension.field.modulus, (bits) => {
      const ring = boxes(bits);
      const offset = ring.multiply(ring.fromInteger(extension.shift), this.generatorAt(bits));
      return ring.multiply(ring.fromInteger(extension.scale), ring.add(root(bits), offset));
    });
    larger.include(this, extension.embed);
    return [larger, extension.root];
  }

  /** Like `adjoin`, for a polynomial that may be reducible. */
  adjoinRoot(f: Dense<FieldNumber>, root: Enclosure): [EmbeddedField, FieldNumber] {
    const [factor] = soleSurvivor(factorPolynomial(this.field, f).factors, ([g], bits) =>
      boxContainsZero(
        polynomialsOver(boxes(bits)).evaluate(
          g.map((c) => this.enclose(c, bits)),
          root(bits),
        ),
      ),
    );
    return this.adjoin(factor, root);
  }

  /** A field known to contain both, if there is one. */
  knownJoin(other: EmbeddedField): EmbeddedField | undefined {
    return this.inclusionOf(other)
      ? this
      : other.inclusionOf(this)
        ? other
        : (this.composita.get(other) ?? other.composita.get(this));
  }

  /** The field that both generate. */
  join(other: EmbeddedField): EmbeddedField {
    const known = this.knownJoin(other);
    if (known) return known;
    if (this.field.degree < other.field.degree) return other.join(this);
    const [larger, image] = this.adjoinRoot(
      other.field.modulus.map((c) => this.field.fromInteger(c)),
      (bits) => other.generatorAt(bits),
    );
    larger.include(other, larger.field.mapFrom(other.field, image));
    this.composita.set(other, larger);
    return larger;
  }
}
