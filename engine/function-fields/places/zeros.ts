import { TypeError, ValueError } from "../../core/errors";
import { repr } from "../../core/printing/value";
import type { Scalar } from "../../rings/structure/parent";
import type { FunctionElement } from "../fields/element";
import type { FunctionField } from "../fields/field";
import { localRing } from "../model/local";
import { Divisor } from "./divisor";
import { Place, primeIn } from "./place";
import { residueField } from "./residues";

/**
 * The zeros less the poles, with their orders.
 *
 * @method divisor
 * @example
 * sage: K.<x> = FunctionField(QQ); (x^2/(x + 1)).divisor()
 * - Place (1/x) + 2*Place (x) - Place (x + 1)
 */
export function divisorOf(f: FunctionElement): Divisor {
  if (f.isZero()) throw new ValueError("divisor not defined for zero");
  return new Divisor(f.owner, f.owner.model.divisorOf(f.inModel));
}

/**
 * The zeros, with their orders.
 *
 * @method
 * @example
 * sage: K.<x> = FunctionField(QQ); (x^2/(x + 1)).divisor_of_zeros()
 * 2*Place (x)
 */
export function divisorOfZeros(f: FunctionElement): Divisor {
  return divisorOf(f).numerator();
}

/**
 * The poles, with their orders.
 *
 * @method
 * @example
 * sage: K.<x> = FunctionField(QQ); (x^2 + 1).divisor_of_poles()
 * 2*Place (1/x)
 */
export function divisorOfPoles(f: FunctionElement): Divisor {
  return divisorOf(f).denominator();
}

/**
 * The places where the function vanishes.
 *
 * @method
 * @example
 * sage: K.<x> = FunctionField(QQ); (x^3 + x).zeros()
 * [Place (x), Place (x^2 + 1)]
 */
export function zeros(f: FunctionElement): Place[] {
  return divisorOfZeros(f).support();
}

/**
 * The places where the function has a pole.
 *
 * @method
 * @example
 * sage: K.<x> = FunctionField(QQ); (x + 1/x).poles()
 * [Place (1/x), Place (x)]
 */
export function poles(f: FunctionElement): Place[] {
  return divisorOfPoles(f).support();
}

/** A place, or the one zero of a rational function such as an irreducible polynomial. */
export function readPlace(field: FunctionField, given: unknown): Place {
  if (given instanceof Place) return given;
  const found = zeros(field.element(given));
  if (found.length !== 1) throw new TypeError(`${repr(given)} does not name one place`);
  return found[0];
}

/**
 * The order of the zero at a place, negative at a pole. An irreducible polynomial stands for its place.
 *
 * @method
 * @example
 * sage: K.<x> = FunctionField(QQ); f = x^2/(x + 1)
 * sage: f.valuation(x), f.valuation(K.place_infinite())
 * (2, -1)
 */
export function valuation(f: FunctionElement, place: unknown): number {
  return f.owner.model.valuation(f.inModel, primeIn(f.owner, readPlace(f.owner, place)));
}

/**
 * The value at a place, in its residue field.
 *
 * @method
 * @example
 * sage: K.<x> = FunctionField(QQ); ((3*x + 1)/(x + 2)).evaluate(K.place_infinite())
 * 3
 */
export function evaluate(f: FunctionElement, place: Place): Scalar {
  const value = localRing(f.owner.model, primeIn(f.owner, place)).value(f.inModel);
  if (value === undefined) throw new ValueError("has a pole at the place");
  const { parent, fromLocal } = residueField(place);
  return parent.wrap(fromLocal(value));
}
