import { coordinatesIn } from "../../arithmetic/linear/echelon";
import { cached } from "../../core/cache";
import { Dictionary } from "../../core/dictionary";
import { TypeError, ValueError } from "../../core/errors";
import {
  type BinaryOperator,
  type HashKey,
  identityKey,
  MathObject,
  type Relation,
  type UnaryOperator,
} from "../../core/object";
import { toText } from "../../core/printing/render";
import { integer, notation, type PrintNode, sum, term, words } from "../../core/printing/tree";
import { repr } from "../../core/printing/value";
import { asInteger, toIndex } from "../../core/slice";
import { ambientModule, type FreeModule } from "../../rings/matrices/module";
import { Vector } from "../../rings/matrices/vector";
import { FunctionMap, type MathMap } from "../../rings/structure/maps";
import type { FunctionElement } from "../fields/element";
import type { FunctionField } from "../fields/field";
import { canonicalDivisor } from "../model/derivations";
import { type Algebraic, type BareDivisor, type BarePlace, combineDivisors, scaleDivisor } from "../model/model";
import { constantCoordinates } from "../model/relations";
import { riemannRochBasis, riemannRochDimension } from "../model/riemann-roch";
import { Differential, spaceOfDifferentials } from "./differential";
import { Place, placeOf, primeIn } from "./place";
import { FieldStructure } from "./structure";

/** A divisor longer than this prints a place a line. */
const LINE_WIDTH = 79;

/** A finite sum of places with integer coefficients. Divisors are ordered coefficient by coefficient. */
export class Divisor extends MathObject {
  readonly terms: BareDivisor<unknown>;

  constructor(
    readonly field: FunctionField,
    terms: Iterable<readonly [BarePlace<unknown>, number]>,
  ) {
    super();
    this.terms = combineDivisors(terms);
  }

  print(): PrintNode {
    const terms = this.list().map(([place, count]) => term(integer(count), place.print()));
    const texts = terms
      .map(toText)
      .map((text, i) =>
        i === 0 ? text.replace(/^-P/, "- P") : text.startsWith("-") ? ` - ${text.slice(1)}` : ` + ${text}`,
      );
    return notation(words(texts.join(texts.join("").length > LINE_WIDTH ? "\n" : "") || "0"), sum(terms));
  }

  private termsOf(other: unknown): BareDivisor<unknown> | undefined {
    if (other instanceof Place) return this.termsOf(other.divisor());
    return other === 0n ? new Map() : other instanceof Divisor && other.field === this.field ? other.terms : undefined;
  }

  operate(operator: BinaryOperator, other: unknown, reflected: boolean): Divisor | undefined {
    const factor = operator === "*" ? asInteger(other) : undefined;
    if (factor !== undefined) return new Divisor(this.field, scaleDivisor(this.terms, Number(factor)));
    const theirs = operator === "+" || operator === "-" ? this.termsOf(other) : undefined;
    if (!theirs) return undefined;
    const [left, right] = reflected ? [theirs, this.terms] : [this.terms, theirs];
    return new Divisor(this.field, [...left, ...scaleDivisor(right, operator === "+" ? 1 : -1)]);
  }

  operateUnary(operator: UnaryOperator): Divisor | undefined {
    return operator === "-" ? this.operate("*", -1n, false) : undefined;
  }

  override equals(other: unknown): boolean {
    return !(other instanceof Place) && this.operate("-", other, false)?.terms.size === 0;
  }

  override hashKey(): HashKey {
    return this.terms.size === 0
      ? 0n
      : [...this.terms]
          .map(([prime, count]) => `${count}${identityKey(prime)}`)
          .sort()
          .join();
  }

  relate(relation: Relation, other: unknown): boolean | undefined {
    const excess =
      relation === "==" || relation === "!=" ? undefined : this.operate("-", other, relation.startsWith("<"));
    return excess && excess.isEffective() && (relation.endsWith("=") || excess.isTruthy());
  }

  isTruthy(): boolean {
    return this.terms.size > 0;
  }

  /**
   * The group of all divisors of the field.
   *
   * @example
   * sage: K.<x> = FunctionField(QQ); x.divisor().parent()
   * Divisor group of Rational function field in x over Rational Field
   */
  parent(): DivisorGroup {
    return divisorGroup(this.field);
  }

  /**
   * The places with their coefficients.
   *
   * @example
   * sage: K.<x> = FunctionField(QQ); (x^2).divisor().list()
   * [(Place (1/x), -2), (Place (x), 2)]
   */
  list(): [Place, number][] {
    const { field } = this;
    return [...this.terms]
      .sort(([a], [b]) => field.model.comparePlaces(a, b))
      .map(([prime, count]) => [placeOf(field, prime), count]);
  }

  /**
   * The coefficient of each place.
   *
   * @example
   * sage: K.<x> = FunctionField(QQ); (x^2).divisor_of_zeros().dict()
   * {Place (x): 2}
   */
  dict(): Dictionary {
    return new Dictionary(this.list().map(([place, count]) => [place, BigInt(count)]));
  }

  /**
   * The places whose coefficient is not zero.
   *
   * @example
   * sage: K.<x> = FunctionField(QQ); (x + 1).divisor().support()
   * [Place (1/x), Place (x + 1)]
   */
  support(): Place[] {
    return this.list().map(([place]) => place);
  }

  /**
   * The coefficient of a place.
   *
   * @name multiplicity valuation
   * @example
   * sage: K.<x> = FunctionField(QQ); (x^3).divisor().multiplicity(K.place_infinite())
   * -3
   */
  multiplicity(place: Place): number {
    return this.terms.get(primeIn(this.field, place)) ?? 0;
  }

  /**
   * The sum of the coefficients times the degrees of their places.
   *
   * @example
   * sage: K.<x> = FunctionField(QQ); (x^2 + 1).divisor_of_zeros().degree()
   * 2
   */
  degree(): number {
    return [...this.terms].reduce((total, [prime, count]) => total + count * this.field.model.placeDegree(prime), 0);
  }

  /**
   * Whether no coefficient is negative.
   *
   * @example
   * sage: K.<x> = FunctionField(QQ); x.divisor().is_effective()
   * False
   */
  isEffective(): boolean {
    return [...this.terms.values()].every((count) => count > 0);
  }

  /**
   * Whether every coefficient is zero.
   *
   * @example
   * sage: K.<x> = FunctionField(QQ); K(5).divisor().is_zero()
   * True
   */
  isZero(): boolean {
    return this.terms.size === 0;
  }

  /**
   * The terms with positive coefficients.
   *
   * @example
   * sage: K.<x> = FunctionField(QQ); x.divisor().numerator()
   * Place (x)
   */
  numerator(): Divisor {
    return new Divisor(
      this.field,
      [...this.terms].filter(([, count]) => count > 0),
    );
  }

  /**
   * The terms with negative coefficients, negated.
   *
   * @example
   * sage: K.<x> = FunctionField(QQ); x.divisor().denominator()
   * Place (1/x)
   */
  denominator(): Divisor {
    return new Divisor(this.field, scaleDivisor(this.terms, -1)).numerator();
  }

  /**
   * The dimension of the Riemann-Roch space, over the constant base field.
   *
   * @example
   * sage: K.<x> = FunctionField(QQ); R.<t> = K[]; L.<y> = K.extension(t^2 - x^5 - 1)
   * sage: [(n*y.poles()[0]).dimension() for n in range(6)]
   * [1, 1, 2, 2, 3, 4]
   */
  dimension(): number {
    return riemannRochDimension(this.field.model, this.terms);
  }

  /**
   * A basis of the Riemann-Roch space: the functions `f` with `f.divisor() + D >= 0`.
   *
   * @example
   * sage: K.<x> = FunctionField(QQ); R.<t> = K[]; L.<y> = K.extension(t^2 - x^3 - 1)
   * sage: (3*y.poles()[0]).basis_function_space()
   * [x, 1, y]
   */
  basisFunctionSpace(): FunctionElement[] {
    return riemannRochBasis(this.field.model, this.terms).map((f) => this.field.wrapModel(f));
  }

  private differentialBasis(): Algebraic<unknown>[] {
    const { model } = this.field;
    return riemannRochBasis(model, combineDivisors(canonicalDivisor(model), scaleDivisor(this.terms, -1)));
  }

  /**
   * A basis of the differentials `w` with `w.divisor() >= D`.
   *
   * @example
   * sage: K.<x> = FunctionField(QQ); (-2*K.place_infinite()).basis_differential_space()
   * [d(x)]
   */
  basisDifferentialSpace(): Differential[] {
    return this.differentialBasis().map((f) => new Differential(this.field.wrapModel(f)));
  }

  /**
   * The Riemann-Roch space as a vector space, with the maps from it to the field and back.
   *
   * @example
   * sage: K.<x> = FunctionField(QQ); V, from_V, to_V = (2*K.place_infinite()).function_space()
   * sage: V.dimension(), from_V(to_V(x^2 + 3))
   * (3, x^2 + 3)
   */
  functionSpace(): [FreeModule, MathMap, MathMap] {
    const { field } = this;
    return coordinateMaps(
      field,
      field,
      riemannRochBasis(field.model, this.terms),
      (f) => f,
      (f) => field.element(f),
    );
  }

  /**
   * The differentials `w` with `w.divisor() >= D` as a vector space, with the maps from it and to it.
   *
   * @example
   * sage: K.<x> = FunctionField(QQ); V, from_V, to_V = (-3*K.place_infinite()).differential_space()
   * sage: from_V(to_V((x^2).differential()))
   * (2*x) d(x)
   */
  differentialSpace(): [FreeModule, MathMap, MathMap] {
    const space = spaceOfDifferentials(this.field);
    return coordinateMaps(
      this.field,
      space,
      this.differentialBasis(),
      (f) => new Differential(f),
      (w) => space.call(w).coefficient,
    );
  }
}

/** The coordinate space of the span of `basis` over the constants, and the maps between it and `home`. */
function coordinateMaps(
  field: FunctionField,
  home: MathObject,
  basis: readonly Algebraic<unknown>[],
  wrap: (f: FunctionElement) => unknown,
  unwrap: (x: unknown) => FunctionElement,
): [FreeModule, MathMap, MathMap] {
  const { model } = field;
  const constants = field.constantBaseField();
  const space = ambientModule(constants, basis.length);
  const from = (v: unknown): unknown =>
    wrap(
      field.wrapModel(
        space
          .call(v)
          .entries.reduce<Algebraic<unknown>>(
            (total, c, i) => model.field.add(total, model.field.multiply(model.constant(c), basis[i])),
            [],
          ),
      ),
    );
  const to = (x: unknown): Vector => {
    const [target, ...rows] = constantCoordinates(model, [unwrap(x).inModel, ...basis]);
    const coordinates = coordinatesIn(model.constants, rows, target);
    if (!coordinates) throw new ValueError(`${repr(x)} is not in the space of the divisor`);
    return new Vector(constants, coordinates);
  };
  return [
    space,
    new FunctionMap("Linear map", space, home, from),
    new FunctionMap("Section of linear map", home, space, to),
  ];
}

/** All the divisors of a function field. */
export class DivisorGroup extends FieldStructure {
  call(...args: unknown[]): Divisor {
    const sum = this.zero().operate("+", args[0] ?? 0n, false);
    if (!sum) throw new TypeError(`${repr(args[0])} is not a divisor of ${this.field}`);
    return sum;
  }

  /**
   * The divisor without terms.
   *
   * @example
   * sage: FunctionField(QQ, 'x').divisor_group().zero()
   * 0
   */
  zero(): Divisor {
    return new Divisor(this.field, []);
  }
}

const groups = new WeakMap<FunctionField, DivisorGroup>();

/**
 * The group of divisors.
 *
 * @method
 * @example
 * sage: K.<x> = FunctionField(QQ); x.divisor() in K.divisor_group()
 * True
 */
export function divisorGroup(field: FunctionField): DivisorGroup {
  return cached(groups, field, () => new DivisorGroup(field, "Divisor group"));
}

/**
 * The divisor with the coefficients that a dictionary gives for places.
 *
 * @name divisor
 * @module sage.rings.function_field.divisor
 * @example
 * sage: from sage.rings.function_field.divisor import divisor
 * sage: K.<x> = FunctionField(QQ); divisor(K, {K.place_infinite(): 4})
 * 4*Place (1/x)
 */
export function divisorFromDictionary(field: FunctionField, data: Dictionary): Divisor {
  return new Divisor(
    field,
    [...data.entries()].flatMap(([place, count]) => [
      ...scaleDivisor(divisorGroup(field).call(place).terms, toIndex(count)),
    ]),
  );
}

/**
 * The divisor `m*place`.
 *
 * @module sage.rings.function_field.divisor
 * @example
 * sage: from sage.rings.function_field.divisor import prime_divisor
 * sage: K.<x> = FunctionField(QQ); prime_divisor(K, K.place_infinite(), 4)
 * 4*Place (1/x)
 */
export function primeDivisor(field: FunctionField, place: Place, m: number = 1): Divisor {
  return new Divisor(field, [[primeIn(field, place), m]]);
}
