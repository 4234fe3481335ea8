import { isolatedUniformizer } from "../../arithmetic/orders/primes";
import { cached } from "../../core/cache";
import { TypeError } from "../../core/errors";
import { type BinaryOperator, MathObject, type UnaryOperator } from "../../core/object";
import { enclosed, joined, type PrintNode, atom } from "../../core/printing/tree";
import type { FunctionElement } from "../fields/element";
import type { FunctionField } from "../fields/field";
import { localRing } from "../model/local";
import type { BarePlace } from "../model/model";
import { gapsAt } from "../model/weierstrass";
import { Divisor } from "./divisor";
import { FieldStructure } from "./structure";

/** A place of a function field: a branch of its curve, with all its conjugates. Get it from `placeOf`. */
export class Place extends MathObject {
  constructor(
    readonly field: FunctionField,
    readonly prime: BarePlace<unknown>,
  ) {
    super();
  }

  /** @internal At most two generators of the prime ideal. */
  twoGenerators(): FunctionElement[] {
    const { prime, field } = this;
    const chart = field.model.chartOf(prime);
    const scalar = prime.order.one.map((c) => prime.order.ring.multiply(c, prime.p));
    const generators =
      prime.order.degree === 1 ? [scalar] : [scalar, prime.kummerGenerator ?? isolatedUniformizer(prime)];
    return generators.map((a) => field.wrapModel(chart.element(a))).filter((f) => !f.isZero());
  }

  print(): PrintNode {
    const { prime, field } = this;
    const generators = field.isGlobal()
      ? this.twoGenerators()
      : prime.ideal.rows.map((row) => field.wrapModel(field.model.chartOf(prime).element(row)));
    return joined(
      [
        atom("Place ", ""),
        enclosed(
          "(",
          generators.map((f) => f.print()),
          ")",
        ),
      ],
      "",
    );
  }

  compareTo(other: unknown): number | undefined {
    return other instanceof Place && other.field === this.field
      ? this.field.model.comparePlaces(this.prime, other.prime)
      : undefined;
  }

  operate(operator: BinaryOperator, other: unknown, reflected: boolean): unknown {
    return this.divisor().operate(operator, other, reflected);
  }

  operateUnary(operator: UnaryOperator): unknown {
    return this.divisor().operateUnary(operator);
  }

  /**
   * The function field.
   *
   * @example
   * sage: K.<x> = FunctionField(GF(3)); K.place_infinite().function_field() is K
   * True
   */
  functionField(): FunctionField {
    return this.field;
  }

  /**
   * The set of all places of the field.
   *
   * @example
   * sage: K.<x> = FunctionField(GF(3)); K.place_infinite().parent()
   * Set of places of Rational function field in x over Finite Field of size 3
   */
  parent(): PlaceSet {
    return placeSet(this.field);
  }

  /**
   * The degree of the residue field over the constant base field.
   *
   * @example
   * sage: K.<x> = FunctionField(GF(3)); (x^2 + 1).zeros()[0].degree()
   * 2
   */
  degree(): number {
    return this.field.model.placeDegree(this.prime);
  }

  /**
   * The degree of the residue field over that of the place below.
   *
   * @example
   * sage: K.<x> = FunctionField(GF(3)); R.<t> = K[]; L.<y> = K.extension(t^2 - x)
   * sage: L(x + 1).zeros()[0].relative_degree()
   * 2
   */
  relativeDegree(): number {
    return this.prime.relativeDegree;
  }

  /**
   * The valuation here of a uniformizer of the place below.
   *
   * @example
   * sage: K.<x> = FunctionField(GF(3)); R.<t> = K[]; L.<y> = K.extension(t^2 - x)
   * sage: y.zeros()[0].ramification_index()
   * 2
   */
  ramificationIndex(): number {
    return this.prime.ramificationIndex;
  }

  /**
   * Whether `x` has a pole here.
   *
   * @example
   * sage: K.<x> = FunctionField(GF(3)); x.poles()[0].is_infinite_place()
   * True
   */
  isInfinitePlace(): boolean {
    return this.field.model.chartOf(this.prime).isInfinite;
  }

  /**
   * A function with a simple zero here.
   *
   * @example
   * sage: K.<x> = FunctionField(GF(3)); R.<t> = K[]; L.<y> = K.extension(t^2 - x)
   * sage: y.zeros()[0].local_uniformizer()
   * y
   */
  localUniformizer(): FunctionElement {
    return this.field.wrapModel(localRing(this.field.model, this.prime).uniformizer);
  }

  /**
   * The pole orders that no function with only this pole has, over the algebraic closure.
   *
   * @example
   * sage: K.<x> = FunctionField(GF(7)); R.<t> = K[]; L.<y> = K.extension(t^2 - x^5 - 1)
   * sage: y.poles()[0].gaps()
   * [1, 3]
   */
  gaps(): number[] {
    return gapsAt(this.field.model, this.prime);
  }

  /**
   * The divisor of this place alone.
   *
   * @example
   * sage: K.<x> = FunctionField(GF(3)); K.place_infinite().divisor(2)
   * 2*Place (1/x)
   */
  divisor(multiplicity: number = 1): Divisor {
    return new Divisor(this.field, [[this.prime, multiplicity]]);
  }
}

const places = new WeakMap<object, Place>();

export function placeOf(field: FunctionField, prime: BarePlace<unknown>): Place {
  return cached(places, prime, () => new Place(field, prime));
}

/** The prime of `place`, which must belong to `field`. */
export function primeIn(field: FunctionField, place: Place): BarePlace<unknown> {
  if (place.field !== field) throw new TypeError(`${place} is not a place of ${field}`);
  return place.prime;
}

/** All the places of a function field. */
export class PlaceSet extends FieldStructure {}

const placeSets = new WeakMap<FunctionField, PlaceSet>();

/**
 * The set of all places.
 *
 * @method
 * @example
 * sage: K.<x> = FunctionField(QQ); K.place_infinite() in K.place_set()
 * True
 */
export function placeSet(field: FunctionField): PlaceSet {
  return cached(placeSets, field, () => new PlaceSet(field, "Set of places"));
}
