import { expandAtBranchPoint, expandAtInfinity, expandAtOrdinaryPoint } from "../../arithmetic/hyperelliptic/model";
import { NotImplementedError, TypeError } from "../../core/errors";
import { repr } from "../../core/printing/value";
import { seriesRing } from "../../rings/series/ring";
import { SeriesElement } from "../../rings/series/series";
import { HyperellipticCurve } from "./curve";

type Expansion = [SeriesElement, SeriesElement];

function isBranchPoint(H: HyperellipticCurve, [x, y]: readonly unknown[]): boolean {
  const { ring, h } = H.model;
  return ring.base.isZero(ring.base.add(ring.base.add(y, y), ring.evaluate(h, x)));
}

function finitePoint(H: HyperellipticCurve, P: unknown): readonly unknown[] {
  const { values } = H.point(P);
  if (H.baseRing().arithmetic.isZero(values[2]))
    throw new TypeError(`P = ${repr(P)} is at infinity. Use local_coordinates_at_infinity instead!`);
  return values;
}

/**
 * Series x(t) and y(t) at a point that is no Weierstrass point, where t = x - x(P).
 *
 * @method
 * @example
 * sage: R.<x> = QQ[]; H = HyperellipticCurve(x^5 + 3); H.local_coordinates_at_nonweierstrass(H(1, 2), 3)
 * (1 + t + O(t^3), 2 + 5/4*t + 135/64*t^2 + O(t^3))
 */
export function localCoordinatesAtNonweierstrass(
  H: HyperellipticCurve,
  P: unknown,
  prec: number = 20,
  name: string = "t",
): Expansion {
  const point = finitePoint(H, P);
  if (isBranchPoint(H, point))
    throw new TypeError(`P = ${repr(P)} is a Weierstrass point. Use local_coordinates_at_weierstrass instead!`);
  const ring = seriesRing(H.baseRing(), name, false, prec);
  const [x, y] = expandAtOrdinaryPoint(ring.arithmetic, H.model.f, H.model.h, point, prec);
  return [ring.wrap(x), ring.wrap(y)];
}

/**
 * Series x(t) and y(t) at a finite Weierstrass point, where t = y - y(P).
 *
 * @method
 * @example
 * sage: R.<x> = QQ[]; H = HyperellipticCurve(x^5 - 1); H.local_coordinates_at_weierstrass(H(1, 0), 4)
 * (1 + 1/5*t^2 + O(t^4), t + O(t^4))
 */
export function localCoordinatesAtWeierstrass(
  H: HyperellipticCurve,
  P: unknown,
  prec: number = 20,
  name: string = "t",
): Expansion {
  const point = finitePoint(H, P);
  if (!isBranchPoint(H, point))
    throw new TypeError(
      `P = ${repr(P)} is not a finite Weierstrass point. Use local_coordinates_at_nonweierstrass instead!`,
    );
  const ring = seriesRing(H.baseRing(), name, false, prec);
  const [x, y] = expandAtBranchPoint(ring.arithmetic, H.model.f, H.model.h, point, prec);
  return [ring.wrap(x), ring.wrap(y)];
}

/**
 * Series x(t) and y(t) at infinity on a model of odd degree, where t = x^g/y.
 *
 * @method
 * @example
 * sage: R.<x> = QQ[]; HyperellipticCurve(x^3 + 2).local_coordinates_at_infinity(6)[0]
 * t^-2 - 2*t^4 + O(t^8)
 */
export function localCoordinatesAtInfinity(H: HyperellipticCurve, prec: number = 20, name: string = "t"): Expansion {
  if (!H.isOddDegree()) throw new NotImplementedError("local coordinates at infinity on a model of even degree");
  const ring = seriesRing(H.baseRing(), name, true, prec + 2);
  const [x, y] = expandAtInfinity(ring.arithmetic, H.model.f, H.model.h, prec + 2);
  return [ring.wrap(x), ring.wrap(y)];
}

/**
 * Series x(t) and y(t) in a local parameter at any point.
 *
 * @method
 * @example
 * sage: R.<x> = QQ[]; H = HyperellipticCurve(x^5 + 3); H.local_coord(H(1, 2), 2)
 * (1 + t + O(t^2), 2 + 5/4*t + O(t^2))
 */
export function localCoord(H: HyperellipticCurve, P: unknown, prec: number = 20, name: string = "t"): Expansion {
  const { values } = H.point(P);
  if (H.baseRing().arithmetic.isZero(values[2])) return localCoordinatesAtInfinity(H, prec, name);
  return (isBranchPoint(H, values) ? localCoordinatesAtWeierstrass : localCoordinatesAtNonweierstrass)(
    H,
    P,
    prec,
    name,
  );
}
