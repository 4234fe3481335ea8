import { subsetsOfSize } from "../../arithmetic/factoring/subsets";
import { eliminate } from "../../arithmetic/groebner/operations";
import { samplePoints } from "../../arithmetic/multivariate/images";
import { indices } from "../../arithmetic/multivariate/monomials";
import type { Sparse } from "../../arithmetic/multivariate/ring";
import { compose, specialize } from "../../arithmetic/multivariate/substitution";
import { guaranteed, NotImplementedError, TypeError, ValueError } from "../../core/errors";
import { repr } from "../../core/printing/value";
import { ExactPolynomials } from "../../rings/multivariate/exact-field";
import type { AmbientSpace } from "../../schemes/ambient";
import { SchemeMorphism } from "../../schemes/maps/morphism";
import {
  type AffineSpace,
  affineSpace,
  numberedRing,
  type ProjectiveSpace,
  projectiveSpace,
} from "../../schemes/spaces";
import type { Subscheme } from "../../schemes/subscheme";
import { type AffineCurve, type Curve, curveIn, isCurve, type ProjectiveCurve } from "../curve";
import { eliminateByResultant } from "./elimination";

function requireSpaceCurve(C: Curve): void {
  if (C.space.dimensionRelative() <= 2) throw new TypeError("this curve is already a plane curve");
  if (!C.baseRing().isField()) throw new TypeError("this curve must be defined over a field");
}

function requireTarget(C: Curve, space: AmbientSpace, dimension: number): void {
  if (space.dimensionRelative() !== dimension) throw new TypeError(`(=${space}) must have dimension (=${dimension})`);
  if (space.baseRing() !== C.baseRing())
    throw new TypeError(`(=${space}) must be defined over the same base field as this curve`);
}

/** The image under the projection to some coordinates, as a curve if it is one. */
function imageIn(
  C: Curve,
  equations: readonly Sparse<unknown>[],
  kept: readonly number[],
  space: AmbientSpace,
): Subscheme {
  const [from, to] = [new ExactPolynomials(C.polynomialRing), new ExactPolynomials(space.ring)];
  const given = equations.map((f) => from.down(f));
  const dropped = indices(C.space.size).filter((i) => !kept.includes(i));
  const basis = (eliminateByResultant(from.ring, given, dropped) ?? eliminate(from.ring, given, dropped)).map((g) =>
    to.ring.rename(g, kept),
  );
  const image = space.cutBy(to.generators(basis));
  return image.dimensionRelative() === 1 && (space.dimensionRelative() > 2 || basis.length === 1)
    ? curveIn(space, image.equations())
    : image;
}

/**
 * The projection to some of the coordinates, given as variables or by their positions, and the closure of its
 * image.
 *
 * @method projection
 * @example
 * sage: A.<x,y,z> = AffineSpace(QQ, 3)
 * sage: Curve([x - z^2, y - z^3]).projection([x, y])[1]
 * Affine Plane Curve over Rational Field defined by x0^3 - x1^2
 */
export function affineProjection(C: AffineCurve, indices: unknown[], AS?: AffineSpace): [SchemeMorphism, Subscheme] {
  requireSpaceCurve(C);
  const { size } = C.space;
  if (AS) requireTarget(C, AS, indices.length);
  if (indices.length < 2 || indices.length >= size)
    throw new ValueError(
      `(=${repr(indices)}) must be a list or tuple of length between 2 and (=${size - 1}), inclusive`,
    );
  const kept = indices
    .map((x) => (typeof x === "bigint" ? Number(x) : C.polynomialRing.variableIndex(x)))
    .sort((a, b) => a - b);
  if (new Set(kept).size < kept.length)
    throw new ValueError(`(=${repr(indices)}) must be a list or tuple of distinct indices or variables`);
  if (kept[0] < 0 || kept[kept.length - 1] >= size)
    throw new ValueError(
      `index values must be between 0 and one minus the dimension of the ambient space of this curve`,
    );
  const space = AS ?? affineSpace(numberedRing(C.baseRing(), kept.length));
  return [
    new SchemeMorphism(
      C,
      space,
      kept.map((i) => C.space.gen(i)),
    ),
    imageIn(C, C.equations(), kept, space),
  ];
}

/**
 * The first projection to two of the coordinates whose image is a curve, and that plane curve.
 *
 * @method plane_projection
 * @example
 * sage: A.<x,y,z> = AffineSpace(QQ, 3)
 * sage: Curve([x - 1, y^2 - z^3]).plane_projection()[1]
 * Affine Plane Curve over Rational Field defined by x0 - 1
 */
export function affinePlaneProjection(C: AffineCurve, AP?: AffineSpace): [SchemeMorphism, Subscheme] {
  for (const pair of subsetsOfSize(indices(C.space.size), 2)) {
    const found = affineProjection(C, pair.map(BigInt), AP);
    if (isCurve(found[1])) return found;
  }
  requireSpaceCurve(C);
  throw new ValueError("no projection to two coordinates has a plane curve as its image");
}

/** The first point off the curve; over an infinite field, one where the last equation does not vanish. */
function pointOffCurve(C: Curve): readonly unknown[] {
  const base = C.baseRing();
  const ring = C.polynomialRing.arithmetic;
  if (base.isFinite()) {
    for (const values of C.space.coordinatesOver(base)) if (!C.passesThrough(values)) return values;
    throw new NotImplementedError("this curve contains all points of its ambient space");
  }
  let f = guaranteed(
    C.equations().findLast((g) => !ring.isZero(g)),
    "equation",
  );
  const naturals = function* (): Generator<unknown> {
    for (let n = 0n; ; n++) yield ring.base.fromInteger(n);
  };
  return indices(ring.size).map((i) => {
    for (const a of ring.characteristic === 0n ? naturals() : samplePoints(ring.base)) {
      const rest = specialize(ring, f, i, a);
      if (ring.isZero(rest)) continue;
      f = rest;
      return a;
    }
    throw new NotImplementedError(`finding a point off a curve over ${base}`);
  });
}

/**
 * The projection from the point `P`, by default the first that is not on the curve, and its image.
 *
 * @method projection
 * @example
 * sage: P.<x,y,z,w> = ProjectiveSpace(QQ, 3)
 * sage: Curve([x*y - z^2, x^2 + y^2 - w^2]).projection(P(0, 0, 1, 0))[1]
 * Projective Plane Curve over Rational Field defined by x0^2 + x1^2 - x2^2
 */
export function projectiveProjection(
  C: ProjectiveCurve,
  P?: unknown,
  PS?: ProjectiveSpace,
): [SchemeMorphism, Subscheme] {
  requireSpaceCurve(C);
  const { size } = C.space;
  if (PS) requireTarget(C, PS, size - 2);
  const centre = P === undefined ? pointOffCurve(C) : C.space.point(P).values;
  if (C.passesThrough(centre)) throw new TypeError(`(=${repr(P)}) must be a point not on this curve`);
  const ring = C.polynomialRing.arithmetic;
  const { base } = ring;
  const pivot = centre.findIndex((c) => !base.isZero(c));
  const offsets = centre.map((c, i) =>
    i === pivot ? ring.zero : ring.scale(ring.variable(pivot), base.multiply(c, base.inverse(centre[pivot]))),
  );
  const moved = C.equations().map((f) =>
    compose(
      ring,
      f,
      ring.variables().map((x, i) => ring.add(x, offsets[i])),
    ),
  );
  const kept = indices(size).toSpliced(pivot, 1);
  const space = PS ?? projectiveSpace(numberedRing(C.baseRing(), size - 1));
  return [
    new SchemeMorphism(
      C,
      space,
      kept.map((i) => C.polynomialRing.wrap(ring.subtract(ring.variable(i), offsets[i]))),
    ),
    imageIn(C, moved, kept, space),
  ];
}

/**
 * The composite of projections from points off the curve down to the plane, and its image.
 *
 * @method plane_projection
 * @example
 * sage: P.<x,y,z,w> = ProjectiveSpace(QQ, 3)
 * sage: Curve([x*z - y^2, y*w - z^2, x*w - y*z]).plane_projection()[1].degree()
 * 3
 */
export function projectivePlaneProjection(C: ProjectiveCurve, PP?: ProjectiveSpace): [SchemeMorphism, Subscheme] {
  const [first, image] = projectiveProjection(C, undefined, C.space.size === 4 ? PP : undefined);
  if (C.space.size === 4) return [first, image];
  const [rest, plane] = projectivePlaneProjection(image as ProjectiveCurve, PP);
  return [rest.after(first), plane];
}
