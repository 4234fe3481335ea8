import { type Fractions, fractionsOf } from "../../arithmetic/generic/fractions";
import { polynomialsOver } from "../../arithmetic/univariate/ring";
import { UniqueObjects } from "../../core/cache";
import { IndexError, TypeError } from "../../core/errors";
import { identityKey } from "../../core/object";
import { variable } from "../../core/printing/names";
import { joined, notation, parenthesized, phrase, type PrintNode } from "../../core/printing/tree";
import type { Dense, Field, Ring } from "../../core/ring";
import { type FractionField, fieldOfFractions } from "../../rings/fractions/field";
import { type Coercion, coercion } from "../../rings/structure/coercion";
import { readName } from "../../rings/structure/names";
import type { RingParent } from "../../rings/structure/parent";
import { Polynomial } from "../../rings/univariate/polynomial";
import { type UnivariateRing, univariateRing } from "../../rings/univariate/ring";
import { Model, type Ratfun } from "../model/model";
import { FunctionElement } from "./element";
import { FunctionField, type Presentation } from "./field";

/** The field `k(x)`. */
export class RationalFunctionField<K = unknown> extends FunctionField<Ratfun<K>> {
  readonly arithmetic: Fractions<Dense<K>>;
  readonly polynomials: UnivariateRing<K>;

  constructor(
    readonly constants: RingParent<K>,
    readonly name: string,
  ) {
    super();
    this.polynomials = univariateRing(constants, name);
    this.arithmetic = fractionsOf(this.polynomials.arithmetic);
  }

  tower(): readonly FunctionField[] {
    return [this];
  }

  coordinatesOver(_base: FunctionField, value: Ratfun<K>): unknown[] {
    return [value];
  }

  fromCoordinatesOver(_base: FunctionField, [value]: readonly unknown[]): Ratfun<K> {
    return value as Ratfun<K>;
  }

  protected present(): Presentation<Ratfun<K>> {
    const ring = polynomialsOver(this.arithmetic);
    const model = new Model(this.constants.arithmetic as Field<K>, ring.x);
    return {
      model,
      toModel: (value) => ring.constant(value),
      fromModel: (value) => ring.leading(value as Dense<Ratfun<K>>),
    };
  }

  print(): PrintNode {
    const base = this.constants.print();
    return notation(
      phrase(`Rational function field in ${this.name} over `, base),
      joined([base, parenthesized(variable(this.name))], ""),
    );
  }

  printElement(value: Ratfun<K>): PrintNode {
    return this.field().printElement(value);
  }

  override baseRing(): RingParent {
    return this.constants;
  }

  override generatorValues(): readonly Ratfun<K>[] {
    return this.field().generatorValues();
  }

  override gen(n: number = 0): FunctionElement<Ratfun<K>> {
    if (n !== 0) throw new IndexError("Only one generator.");
    return super.gen();
  }

  override findCoercion(source: RingParent): Coercion<Ratfun<K>> | undefined {
    const asConstant = coercion(source, this.constants);
    if (asConstant) return (c) => this.arithmetic.embed(this.polynomials.arithmetic.constant(asConstant(c)));
    return coercion(source instanceof RationalFunctionField ? source.field() : source, this.field());
  }

  override convertOther(x: unknown): Ratfun<K> | undefined {
    if (x instanceof FunctionElement && x.owner.baseField() !== x.owner) return x.convertTo(this);
    const isNamedOtherwise = x instanceof Polynomial && x.owner.name !== this.name;
    return (
      (isNamedOtherwise ? undefined : super.convertOther(x)) ??
      (typeof x === "string" ? undefined : this.field().tryConvert(x))
    );
  }

  override substitution<U>(target: Ring<U>, images: readonly U[], onBase: Coercion<U>): Coercion<U> | undefined {
    return this.field().substitution(target, images, onBase);
  }

  /**
   * The same field, as the fraction field of the polynomials.
   *
   * @example
   * sage: FunctionField(QQ, 'u').field()
   * Fraction Field of Univariate Polynomial Ring in u over Rational Field
   */
  field(): FractionField<Dense<K>> {
    return fieldOfFractions(this.polynomials);
  }

  /**
   * The polynomials over this field in the variable `var`.
   *
   * @example
   * sage: FunctionField(QQ, 'u').polynomial_ring('v')
   * Univariate Polynomial Ring in v over Rational function field in u over Rational Field
   */
  polynomialRing(var_: unknown = "x"): RingParent {
    return univariateRing(this, readName(var_));
  }
}

const fields = new UniqueObjects<RingParent>();

export function rationalFunctionField<K>(constants: RingParent<K>, name: string): RationalFunctionField<K> {
  return fields.get(`${identityKey(constants)} ${name}`, () => new RationalFunctionField(constants, name));
}

/**
 * The field of rational functions in one variable over the field `F`. Its `extension` gives the other function fields.
 *
 * @global FunctionField
 * @example
 * sage: K.<u> = FunctionField(GF(3)); u + 1/u
 * (u^2 + 1)/u
 */
export function functionFieldOver(F: RingParent, names: unknown): RationalFunctionField {
  if (!F.isField()) throw new TypeError(`the constants of a function field must be a field, and ${F} is not`);
  return rationalFunctionField(F, readName(names));
}
