import { isConwayTabulated } from "../../arithmetic/finite-fields/conway";
import type { FiniteExtension } from "../../arithmetic/finite-fields/galois";
import { primitiveElement } from "../../arithmetic/finite-fields/multiplicative";
import { subfieldCoordinates } from "../../arithmetic/generic/extension";
import { ringPower } from "../../arithmetic/generic/operations";
import { floorRemainder } from "../../arithmetic/integers/bits";
import { divisorsOf } from "../../arithmetic/integers/factor";
import { gcd, lcm } from "../../arithmetic/integers/gcd";
import { polynomialsOver } from "../../arithmetic/univariate/ring";
import { Dictionary } from "../../core/dictionary";
import { guaranteed, TypeError, ValueError } from "../../core/errors";
import type { BinaryOperator } from "../../core/object";
import { isIterable } from "../../core/options";
import { toLatex } from "../../core/printing/render";
import { atom, integer, notation, phrase, power, type PrintNode, words } from "../../core/printing/tree";
import type { Dense, FiniteField, Ring } from "../../core/ring";
import { asInteger } from "../../core/slice";
import { quotientRing } from "../ideals/quotients";
import { coercion, type Coercion } from "../structure/coercion";
import { coefficientMap, RingHomomorphism } from "../structure/homomorphism";
import { readName } from "../structure/names";
import { RingParent } from "../structure/parent";
import { printDense } from "../structure/terms";
import { anyRoot } from "../univariate/factors";
import { Polynomial } from "../univariate/polynomial";
import { univariateRing, UnivariateRing } from "../univariate/ring";
import { conwayPolynomialOf, galoisField, latticeField } from "./constructor";
import { FiniteElement } from "./element";
import { FiniteRing } from "./ring";

/** Below this order Sage lists the elements of an extension field as powers of a generator. */
const LISTED_BY_POWERS_BELOW = 1n << 16n;

/** A finite field; get it from `GF`. */
export class GaloisField<T = unknown> extends FiniteRing<T> {
  readonly arithmetic: FiniteField<T>;

  /** Fields with the same `prefix` have Conway moduli, and coerce into each other. */
  constructor(
    readonly overPrime: FiniteExtension<unknown, T>,
    private readonly prime: GaloisField | undefined,
    private readonly relation: Dense<unknown>,
    readonly name: string,
    readonly prefix?: string,
  ) {
    super();
    this.arithmetic = overPrime.field;
  }

  wrap(value: T): FiniteElement<T> {
    return new FiniteElement(this, value);
  }

  print(): PrintNode {
    const [p, degree] = [this.characteristic(), this.degree()];
    const text = degree === 1 ? `Finite Field of size ${p}` : `Finite Field in ${this.name} of size ${p}^${degree}`;
    return notation(words(text), atom("F", `\\Bold{F}_{${toLatex(power(integer(p), degree))}}`));
  }

  override printElement(value: T): PrintNode {
    return this.degree() === 1
      ? super.printElement(value)
      : printDense(this.baseRing(), this.overPrime.coordinates(value), this.name);
  }

  override baseRing(): GaloisField {
    return this.prime ?? (this as GaloisField);
  }

  override generatorValues(): readonly T[] {
    return [this.overPrime.root];
  }

  override generatorNames(): readonly string[] {
    return this.degree() === 1 ? [] : [this.name];
  }

  override definingRelation(): Dense<unknown> {
    return this.relation;
  }

  override substitution<U>(target: Ring<U>, images: readonly U[], onBase: Coercion<U>): Coercion<U> | undefined {
    const evaluate = this.polynomialRing().substitution(target, images, onBase);
    return target.isZero(evaluate(this.relation)) ? (a) => evaluate(this.overPrime.coordinates(a as T)) : undefined;
  }

  /** @internal The image here of the generator of a subfield, when both moduli are Conway's or are equal. */
  standardImage(subfield: GaloisField): T | undefined {
    if (subfield.characteristic() !== this.characteristic() || this.degree() % subfield.degree() !== 0)
      return undefined;
    const image = ringPower(this.arithmetic, this.overPrime.root, this.unitGroupOrder() / subfield.unitGroupOrder());
    return this.substitutionFrom(subfield, image) ? image : undefined;
  }

  private substitutionFrom(subfield: GaloisField, image: T): Coercion<T> | undefined {
    return subfield.substitution(this.arithmetic, [image], (c) => this.overPrime.embed(c));
  }

  /** @internal An embedding of a subfield: the standard one if there is one. */
  embeddingOf(subfield: GaloisField): RingHomomorphism<T> {
    const image = this.standardImage(subfield) ?? this.convert(anyRoot(subfield.modulus(), this));
    return new RingHomomorphism(subfield, this, guaranteed(this.substitutionFrom(subfield, image), "embedding"));
  }

  override findCoercion(source: RingParent): Coercion<T> | undefined {
    if (source instanceof GaloisField && source.degree() > 1) {
      const isSubfield = source.prime === this.prime && this.degree() % source.degree() === 0;
      return isSubfield && this.prefix !== undefined && source.prefix === this.prefix
        ? this.embeddingOf(source).map
        : undefined;
    }
    return source instanceof GaloisField && source.prime && !this.prime ? undefined : this.reductionFrom(source);
  }

  override commonParentWith(other: RingParent): RingParent | undefined {
    if (
      !(other instanceof GaloisField) ||
      other.prime !== this.prime ||
      this.prefix === undefined ||
      other.prefix !== this.prefix
    )
      return undefined;
    return latticeField(this.characteristic(), Number(lcm(BigInt(this.degree()), BigInt(other.degree()))), this.prefix);
  }

  override convertOther(x: unknown): T | undefined {
    if (this.degree() === 1) return undefined;
    if (x instanceof FiniteElement)
      return x.owner instanceof GaloisField && x.asIndex() === undefined
        ? this.fromField(x.owner, x.value)
        : this.arithmetic.fromInteger(x.lift());
    if (!isIterable(x) || x instanceof Dictionary) return undefined;
    const items = [...x];
    if (x instanceof Polynomial)
      return polynomialsOver(this.arithmetic).evaluate(
        items.map((c) => this.convert(c)),
        this.overPrime.root,
      );
    return this.overPrime.fromCoordinates(items.map((c) => this.baseRing().convert(c)));
  }

  private fromField(source: GaloisField, value: unknown): T | undefined {
    if (this.standardImage(source) !== undefined) return this.embeddingOf(source).map(value);
    const image = source.standardImage(this as GaloisField);
    if (image === undefined) return undefined;
    const coordinates = subfieldCoordinates(this.baseRing().arithmetic, source.overPrime, image)(value);
    if (!coordinates) throw new ValueError(`${source.wrap(value)} is not in the image of ${this}`);
    return this.overPrime.fromCoordinates(coordinates);
  }

  override *[Symbol.iterator](): IterableIterator<FiniteElement<T>> {
    const field = this.arithmetic;
    if (field.degree === 1 || field.order >= LISTED_BY_POWERS_BELOW) return yield* super[Symbol.iterator]();
    const generator = primitiveElement(field);
    yield this.zero();
    for (let a = generator; !field.isOne(a); a = field.multiply(a, generator)) yield this.wrap(a);
    yield this.one();
  }

  /** @internal The extension of a degree, among the fields without a given name unless `name` gives one. */
  extensionOfDegree(degree: number, name?: unknown): GaloisField {
    if (degree < 1) throw new ValueError("the degree of an extension must be positive");
    return galoisField(this.characteristic(), this.degree() * degree, name, undefined, this.prefix);
  }

  /**
   * The minimal polynomial of the generator.
   *
   * @example
   * sage: GF(27).modulus()
   * x^3 + 2*x + 1
   */
  modulus(): Polynomial {
    return this.polynomial("x");
  }

  /**
   * The minimal polynomial of the generator, in a variable of the generator's name.
   *
   * @example
   * sage: GF(27, 'a').polynomial()
   * a^3 + 2*a + 1
   */
  polynomial(name: string = this.name): Polynomial {
    return this.polynomialRing(name).wrap(this.relation);
  }

  /**
   * The polynomials over the prime field, in a variable of the generator's name.
   *
   * @example
   * sage: GF(27, 'a').polynomial_ring()
   * Univariate Polynomial Ring in a over Finite Field of size 3
   */
  polynomialRing(variableName: string = this.name): UnivariateRing {
    return univariateRing(this.baseRing(), readName(variableName));
  }

  /**
   * The prime field.
   *
   * @example
   * sage: GF(27).prime_subfield()
   * Finite Field of size 3
   */
  primeSubfield(): GaloisField {
    return this.baseRing();
  }

  /**
   * The element whose coordinates are the digits of `n` in base `p`.
   *
   * @name fetch_int from_integer
   * @example
   * sage: GF(27, 'a').fetch_int(11)
   * a^2 + 2
   */
  fetchInt(n: bigint): FiniteElement<T> {
    if (n < 0n || n >= this.cardinality()) throw new TypeError("n must be between 0 and self.order()");
    return this.wrap(this.arithmetic.elementAt(n));
  }

  /**
   * Whether the modulus is the Conway polynomial.
   *
   * @example
   * sage: GF(27, 'a').is_conway()
   * True
   */
  isConway(): boolean {
    const [p, degree] = [this.characteristic(), this.degree()];
    return isConwayTabulated(p, degree) && this.modulus().equals(conwayPolynomialOf(p, degree));
  }

  /**
   * True: every element is a `p`-th power.
   *
   * @example
   * sage: GF(27).is_perfect()
   * True
   */
  isPerfect(): boolean {
    return true;
  }

  /**
   * The automorphism that raises to the power `p^n`.
   *
   * @example
   * sage: GF(27, 'a').frobenius_endomorphism()
   * Frobenius endomorphism a |--> a^3 on Finite Field in a of size 3^3
   */
  frobeniusEndomorphism(n: bigint = 1n): RingHomomorphism<T> {
    return new FrobeniusAutomorphism(this, floorRemainder(n, BigInt(this.degree())));
  }

  /**
   * The subfield of a degree; with `map`, also its embedding.
   *
   * @example
   * sage: GF(64, 'a').subfield(3, 'b')
   * Finite Field in b of size 2^3
   */
  subfield(degree: number, name?: unknown, map: boolean = false): GaloisField | [GaloisField, RingHomomorphism] {
    if (degree < 1 || this.degree() % degree !== 0)
      throw new ValueError(`no subfield of order ${this.characteristic()}^${degree}`);
    const label = name ?? (this.prefix === undefined ? `${this.name}${degree}` : undefined);
    const field =
      degree === this.degree()
        ? (this as GaloisField)
        : galoisField(this.characteristic(), degree, label, undefined, this.prefix);
    const embedding = field === this ? this.frobeniusEndomorphism(0n) : this.embeddingOf(field);
    if (field !== this && !coercion(field, this)) embedding.registerAsCoercion();
    return map ? [field, embedding] : field;
  }

  /**
   * The subfields with their embeddings: all of them, or the one of a degree.
   *
   * @example
   * sage: [k.cardinality() for k, _ in GF(64).subfields()]
   * [2, 4, 8, 64]
   */
  subfields(degree: number = 0, name?: string): [GaloisField, RingHomomorphism][] {
    const degrees = divisorsOf(BigInt(this.degree()))
      .map(Number)
      .filter((d) => degree === 0 || d === degree);
    return degrees.map(
      (d) => this.subfield(d, name && (degree === 0 ? `${name}${d}` : name), true) as [GaloisField, RingHomomorphism],
    );
  }

  /**
   * The extension of a degree, or by a root of a polynomial; with `map`, also the embedding into it.
   *
   * @example
   * sage: GF(9, 'a').extension(2, 'b')
   * Finite Field in b of size 3^4
   */
  extension(
    modulus: unknown,
    name?: unknown,
    names?: unknown,
    map: boolean = false,
  ): RingParent | [RingParent, RingHomomorphism] {
    const label = name ?? names;
    const degree = modulus instanceof Polynomial ? undefined : asInteger(modulus);
    const f =
      degree === undefined
        ? univariateRing(this as GaloisField, modulus instanceof Polynomial ? modulus.owner.name : "x").element(modulus)
        : undefined;
    const field = !f
      ? this.extensionOfDegree(Number(degree), label)
      : this.degree() === 1
        ? galoisField(this.characteristic(), f.degree(), label ?? f.owner.name, f)
        : quotientRing(f.owner, f, label ?? f.owner.name);
    if (!map) return field;
    return [field, field instanceof GaloisField ? field.embeddingOf(this as GaloisField) : coefficientMap(this, field)];
  }
}

/** A power of the Frobenius automorphism of a finite field. */
export class FrobeniusAutomorphism<T = unknown> extends RingHomomorphism<T> {
  constructor(
    private readonly field: GaloisField<T>,
    private readonly exponent: bigint,
  ) {
    super(field, field, (a) => field.wrap(a as T).frobenius(exponent).value);
  }

  override print(): PrintNode {
    const { field, exponent } = this;
    if (exponent === 0n) return phrase("Identity endomorphism of ", field.print());
    const image = exponent === 1n ? field.characteristic() : `(${field.characteristic()}^${exponent})`;
    return phrase(`Frobenius endomorphism ${field.name} |--> ${field.name}^${image} on `, field.print());
  }

  override operate(operator: BinaryOperator, other: unknown, reflected: boolean): unknown {
    if (operator === "**" && !reflected && typeof other === "bigint")
      return this.field.frobeniusEndomorphism(this.exponent * other);
    return super.operate(operator, other, reflected);
  }

  /**
   * The order in the Galois group.
   *
   * @example
   * sage: GF(64).frobenius_endomorphism(2).order()
   * 3
   */
  order(): bigint {
    const degree = BigInt(this.field.degree());
    return degree / gcd(degree, this.exponent);
  }

  /**
   * The inverse automorphism.
   *
   * @example
   * sage: GF(27, 'a').frobenius_endomorphism().inverse()
   * Frobenius endomorphism a |--> a^(3^2) on Finite Field in a of size 3^3
   */
  inverse(): RingHomomorphism<T> {
    return this.field.frobeniusEndomorphism(-this.exponent);
  }
}
