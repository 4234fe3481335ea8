import { cached } from "../../../core/cache";
import { type Tuple } from "../../../core/tuple";
import { Vector } from "../../../rings/matrices/vector";
import { type Scalar } from "../../../rings/structure/parent";
import { SchemePoint } from "../../../schemes/points/point";
import { EllipticCurve } from "../../elliptic/curve";
import { hyperellipticPolynomials } from "../../elliptic/invariants";
import { hyperellipticCurve, HyperellipticCurve } from "../curve";
import { colemanIntegral, colemanIntegralsOnBasis, tinyIntegrals, tinyIntegralsOnBasis } from "./coleman";
import { frobeniusOfPAdicPoint, teichmullerPoint } from "./discs";
import { invariantFormOf, WashnitzerForm } from "./forms";
import { HyperellipticFunction, monskyWashnitzerGens } from "./ring";

const companions = new WeakMap<EllipticCurve, HyperellipticCurve>();

function companionOf(E: EllipticCurve): HyperellipticCurve {
  return cached(companions, E, () => hyperellipticCurve(...hyperellipticPolynomials(E)));
}

/**
 * The functions x and y of y^2 = f(x), in the ring where y is invertible.
 *
 * @method monsky_washnitzer_gens
 * @example
 * sage: EllipticCurve(Qp(7, 3), [0, 1]).monsky_washnitzer_gens()[0].parent().degree()
 * 3
 */
export function ellipticWashnitzerGens(E: EllipticCurve): Tuple<HyperellipticFunction> {
  return monskyWashnitzerGens(companionOf(E));
}

/**
 * The form dx/2y on y^2 = f(x).
 *
 * @method invariant_differential
 * @example
 * sage: EllipticCurve([0, 1]).invariant_differential()
 * 1 dx/2y
 */
export function ellipticInvariantForm(E: EllipticCurve): WashnitzerForm {
  return invariantFormOf(companionOf(E));
}

/**
 * Over a p-adic field, the image of a point under the lift of Frobenius that sends x to x^p.
 *
 * @method frobenius
 * @example
 * sage: E = EllipticCurve(Qp(7, 3), [0, 1]); E.frobenius(E(2, 3))[0]
 * 2 + 4*7 + 2*7^2 + O(7^3)
 */
export function ellipticFrobeniusLift(E: EllipticCurve, P: SchemePoint): SchemePoint {
  return E.pointAt(frobeniusOfPAdicPoint(companionOf(E), P).values);
}

/**
 * Over a p-adic field, the point that Frobenius fixes in the residue disc of `P`.
 *
 * @method teichmuller
 * @example
 * sage: E = EllipticCurve(Qp(7, 3), [0, 1]); E.teichmuller(E(2, 3))[0]
 * 2 + 4*7 + 6*7^2 + O(7^3)
 */
export function ellipticTeichmullerPoint(E: EllipticCurve, P: SchemePoint): SchemePoint {
  return E.pointAt(teichmullerPoint(companionOf(E), P).values);
}

/**
 * The integrals of f dx/2y, for each f of `F`, between two points of one residue disc.
 *
 * @method tiny_integrals
 * @example
 * sage: E = EllipticCurve(Qp(7, 4), [0, 1]); E.tiny_integrals([1], E(0, 1), E(0, 1)) == 0
 * True
 */
export function ellipticTinyIntegrals(E: EllipticCurve, F: unknown[], P: SchemePoint, Q: SchemePoint): Vector {
  return tinyIntegrals(companionOf(E), F, P, Q);
}

/**
 * The integrals of dx/2y and x dx/2y between two points of one residue disc.
 *
 * @method tiny_integrals_on_basis
 * @example
 * sage: E = EllipticCurve(Qp(7, 4), [0, 1]); E.tiny_integrals_on_basis(E(2, 3), E.teichmuller(E(2, 3)))[0].add_bigoh(3)
 * 3*7 + 6*7^2 + O(7^3)
 */
export function ellipticTinyIntegralsOnBasis(E: EllipticCurve, P: SchemePoint, Q: SchemePoint): Vector {
  return tinyIntegralsOnBasis(companionOf(E), P, Q);
}

/**
 * The Coleman integrals of dx/2y and x dx/2y from `P` to `Q`.
 *
 * @method coleman_integrals_on_basis
 * @example
 * sage: E = EllipticCurve(Qp(7, 4), [0, 1]); E.coleman_integrals_on_basis(E(0, 1), E(2, 3))[0] == 0
 * True
 */
export function ellipticIntegralsOnBasis(
  E: EllipticCurve,
  P: SchemePoint,
  Q: SchemePoint,
  _algorithm?: unknown,
): Vector {
  return colemanIntegralsOnBasis(companionOf(E), P, Q);
}

/**
 * The Coleman integral of a differential from `P` to `Q`.
 *
 * @method coleman_integral
 * @example
 * sage: E = EllipticCurve(Qp(7, 4), [0, 1]); E.coleman_integral(E.invariant_differential(), E(0, 1), E(2, 3)) == 0
 * True
 */
export function ellipticColemanIntegral(
  E: EllipticCurve,
  w: WashnitzerForm,
  P: SchemePoint,
  Q: SchemePoint,
  _algorithm?: unknown,
): Scalar {
  return colemanIntegral(companionOf(E), w, P, Q);
}
