import { polynomialRoots } from "../arithmetic/factoring/univariate";
import { indices } from "../arithmetic/multivariate/monomials";
import type { Sparse, SparsePolynomials } from "../arithmetic/multivariate/ring";
import { restrictToAxis } from "../arithmetic/multivariate/substitution";
import { NotImplementedError, TypeError, ValueError } from "../core/errors";
import { isIterable } from "../core/options";
import { repr } from "../core/printing/value";
import type { RingParent } from "../rings/structure/parent";
import { Germ } from "../schemes/local";
import { patchEquations } from "../schemes/maps/patches";
import { compareCoordinates, type SchemePoint } from "../schemes/points/point";
import { isSmooth, singularIdeal } from "../schemes/structure";
import type { Subscheme } from "../schemes/subscheme";
import { type Curve, type CurvePoint, isPlaneCurve, type PlaneCurve, type ProjectivePlaneCurve } from "./curve";
import { planeEquation, planeForm } from "./plane-form";
import { affineSingularities, projectiveSingularities } from "./singularities/locus";
import { singularityTotals } from "./singularities/total-delta";

function sortedPoints(C: Curve, ring: RingParent, coordinates: (readonly unknown[])[]): CurvePoint[] {
  return coordinates.sort((a, b) => compareCoordinates(ring, a, b)).map((values) => C.pointAt(values, ring));
}

function fieldOfPoints(C: Curve, F: RingParent | undefined): RingParent {
  const field = F ?? C.baseRing();
  if (!field.isField()) throw new TypeError(F ? `(=${F}) must be a field` : "curve must be defined over a field");
  return field;
}

/**
 * The subscheme on which the curve is singular.
 *
 * @method
 * @example
 * sage: A.<x,y> = AffineSpace(QQ, 2)
 * sage: Curve(y^2 - x^3).singular_subscheme()
 * Closed subscheme of Affine Space of dimension 2 over Rational Field defined by:
 *   -x^3 + y^2,
 *   -3*x^2,
 *   2*y
 */
export function singularSubscheme(C: Curve): Subscheme {
  return C.space.cutBy(singularIdeal(C).values);
}

/**
 * The singular points over the base field, or over the field `F`.
 *
 * @method
 * @example
 * sage: P.<x,y,z> = ProjectiveSpace(QQ, 2)
 * sage: Curve(y^2*z^2 - x^4 + x^2*z^2).singular_points()
 * [(0 : 0 : 1), (0 : 1 : 0)]
 */
export function singularPoints(C: Curve, F?: RingParent): CurvePoint[] {
  const field = fieldOfPoints(C, F);
  if (isPlaneCurve(C) && field === C.baseRing() && field.isExact()) {
    const found = (C.space.isProjectiveSpace ? projectiveSingularities : affineSingularities)(...planeEquation(C), {
      rationalOnly: true,
    });
    if (found)
      return sortedPoints(
        C,
        field,
        found.map((point) => point.coordinates),
      );
  }
  const locus = singularSubscheme(C);
  if (!field.isFinite() && locus.dimensionRelative() > 0)
    throw new ValueError("the curve is not reduced, so it has infinitely many singular points");
  return sortedPoints(
    C,
    field,
    locus.listPoints(field).map((point) => point.values),
  );
}

/**
 * Whether the curve is singular at the point `P`, or else anywhere over the algebraic closure.
 *
 * @method
 * @example
 * sage: A.<x,y> = AffineSpace(QQ, 2)
 * sage: C = Curve(y^2 - x^3); C.is_singular(), C.is_singular(C(1, 1))
 * (True, False)
 */
export function isSingular(C: Curve, P?: unknown): boolean {
  if (P === undefined && isPlaneCurve(C) && C.space.isProjectiveSpace)
    return singularityTotals(...planeForm(C))?.delta !== 0;
  return !isSmooth(C, P);
}

/**
 * Whether the curve is singular at this point.
 *
 * @method is_singular
 * @example
 * sage: A.<x,y> = AffineSpace(QQ, 2)
 * sage: Curve(y^2 - x^3)(0, 0).is_singular()
 * True
 */
export function isSingularPoint(P: CurvePoint): boolean {
  return !new Germ(P.home, P).isSmooth();
}

function requireNeighbour(self: Curve, C: Subscheme): void {
  if (!self.space.equals(C.space))
    throw new TypeError(`(=${C}) must be a curve in the same ambient space as (=${self})`);
}

/**
 * Whether the point `P` lies on this curve and on `C`.
 *
 * @method
 * @example
 * sage: A.<x,y> = AffineSpace(QQ, 2)
 * sage: Curve(y - x^2).intersects_at(Curve(y - x), A(1, 1))
 * True
 */
export function intersectsAt(self: Curve, C: Subscheme, P: unknown): boolean {
  requireNeighbour(self, C);
  if (!self.space.tryPoint(P)) throw new TypeError(`(=${repr(P)}) must be a point in the ambient space of this curve`);
  return self.contains(P) && C.contains(P);
}

/**
 * The common points with `C` over the base field, or over the field `F`.
 *
 * @method
 * @example
 * sage: A.<x,y> = AffineSpace(QQ, 2)
 * sage: Curve(y - x^2).intersection_points(Curve(y - x - 2))
 * [(-1, 1), (2, 4)]
 */
export function intersectionPoints(self: Curve, C: Subscheme, F?: RingParent): SchemePoint[] {
  requireNeighbour(self, C);
  const field = F ?? self.baseRing();
  const meet = self.intersection(C);
  if (!field.isFinite() && meet.dimensionRelative() > 0)
    throw new NotImplementedError(`the intersection must have dimension zero or (=${field}) must be a finite field`);
  return meet.listPoints(field);
}

/** The quadratic part of `f` at a point, on the tangent direction. Divided powers keep it right in characteristic 2. */
function bending<T>(ring: SparsePolynomials<T>, f: Sparse<T>): Sparse<T> {
  const [fx, fy] = [ring.derivative(f, 0), ring.derivative(f, 1)];
  const halfSecond = (i: number): Sparse<T> =>
    ring.fromTerms(
      f.monomials.map((m) => m.with(i, Math.max(m[i] - 2, 0))),
      f.coefficients.map((c, k) =>
        ring.base.multiply(c, ring.base.fromInteger(BigInt((f.monomials[k][i] * (f.monomials[k][i] - 1)) / 2))),
      ),
    );
  const product = (...factors: Sparse<T>[]): Sparse<T> => factors.reduce((a, b) => ring.multiply(a, b));
  return ring.subtract(
    ring.add(product(halfSecond(0), fy, fy), product(halfSecond(1), fx, fx)),
    product(ring.derivative(fx, 1), fx, fy),
  );
}

/**
 * The smooth points, over the base field or over `F`, at which the tangent meets the curve three times or more.
 *
 * @method
 * @example
 * sage: P.<x,y,z> = ProjectiveSpace(QQ, 2)
 * sage: Curve(y^2*z - x^3 - z^3).inflection_points()
 * [(0 : -1 : 1), (0 : 1 : 0), (0 : 1 : 1)]
 */
export function inflectionPoints(C: PlaneCurve, F?: RingParent): CurvePoint[] {
  const field = fieldOfPoints(C, F);
  const { isProjectiveSpace } = C.space;
  const found = (isProjectiveSpace ? indices(3) : [2]).flatMap((last) => {
    const [space, [f]] = isProjectiveSpace ? patchEquations(C, last) : [C.space, C.equations()];
    const ring = space.ring.arithmetic;
    const locus = space.cutBy([f, bending(ring, f), ...ring.variables().slice(last)]);
    if (!field.isFinite() && locus.dimensionRelative() > 0)
      throw new ValueError("the curve has a line or a multiple component, all of whose points are flat");
    return locus
      .listPoints(field)
      .map(({ values }) => (isProjectiveSpace ? values.toSpliced(last, 0, field.arithmetic.one) : values));
  });
  return sortedPoints(C, field, found).filter((point) => !isSingularPoint(point));
}

/**
 * The rational points over a finite field, one at a time: those at infinity first, then by their second
 * coordinate.
 *
 * @method
 * @example
 * sage: P.<x,y,z> = ProjectiveSpace(GF(3), 2)
 * sage: next(Curve(x^2 + y^2 - z^2).rational_points_iterator())
 * (2 : 0 : 1)
 */
export function* rationalPointsIterator(C: ProjectivePlaneCurve): Generator<CurvePoint> {
  const field = C.baseRing();
  if (!field.isFinite() || !field.isField() || !isIterable(field))
    throw new TypeError(`base ring (= ${field}) must be a finite field`);
  const { zero, one } = field.arithmetic;
  function* onLine(y: unknown, z: unknown): Generator<CurvePoint> {
    const fibre = restrictToAxis(C.polynomialRing.arithmetic, C.equations()[0], 0, [zero, y, z]);
    if (fibre.length > 0) for (const [x] of polynomialRoots(field.arithmetic, fibre)) yield C.pointAt([x, y, z]);
    else for (const x of field as Iterable<unknown> & RingParent) yield C.pointAt([field.convert(x), y, z]);
  }
  if (C.passesThrough([one, zero, zero])) yield C.pointAt([one, zero, zero]);
  yield* onLine(one, zero);
  for (const y of field) yield* onLine(field.convert(y), one);
}
