import { groebnerBasis } from "../../arithmetic/groebner/basis";
import { lexicographic } from "../../arithmetic/multivariate/order";
import { type Sparse, sparsePolynomialsOver } from "../../arithmetic/multivariate/ring";
import { compose } from "../../arithmetic/multivariate/substitution";
import { NotImplementedError } from "../../core/errors";
import type { Field } from "../../core/ring";
import type { Path, Point } from "../geometry";

/** Shears of the projection are tried up to this many times. */
const SHEARS = 6;
/** A quotient is trusted where its denominator is at least this part of the sum of its terms' sizes. */
const STABLE_FROM = 1e-4;

/** A space curve as a plane one in `u = x + a z` and `v = y + b z`, on which `z = -top/bottom`. */
export interface PlaneImage<T> {
  readonly shear: readonly [a: number, b: number];
  readonly equation: Sparse<T>;
  readonly top: Sparse<T>;
  readonly bottom: Sparse<T>;
}

/** A birational image in the plane of a reduced curve in three variables. */
export function planeImage<T>(field: Field<T>, equations: readonly Sparse<T>[]): PlaneImage<T> {
  const space = sparsePolynomialsOver(field, lexicographic(3));
  const plane = sparsePolynomialsOver(field, 2);
  const [z, u, v] = space.variables();
  for (let attempt = 0; attempt < SHEARS; attempt++) {
    const denominators = [3 + attempt, -4 - 3 * attempt];
    const [a, b] = denominators.map((d) => space.scale(z, field.inverse(field.fromInteger(BigInt(d)))));
    const basis = groebnerBasis(
      space,
      equations.map((f) => compose(space, f, [space.subtract(u, a), space.subtract(v, b), z])),
    );
    const parts = basis.map((f) => space.coefficientsIn(f, 0).map((c) => plane.rename(c, [1, 2])));
    const flat = parts.filter((part) => part.length === 1).map(([f]) => f);
    const equation = flat.reduce((f, g) => plane.gcd(f, g), plane.zero);
    const linear = parts.find((part) => part.length === 2 && plane.isConstant(plane.gcd(part[1], equation)));
    if (linear)
      return { shear: [1 / denominators[0], 1 / denominators[1]], equation, top: linear[0], bottom: linear[1] };
  }
  throw new NotImplementedError("a picture of this space curve");
}

/** Paths of the plane image lifted to space. They are cut at apparent crossings, where the height is extrapolated. */
export function liftPaths({ shear, top, bottom }: PlaneImage<number>, paths: readonly Path[]): Path[] {
  const terms = (f: Sparse<number>, [u, v]: Point): number[] =>
    f.monomials.map((m, i) => f.coefficients[i] * u ** m[0] * v ** m[1]);
  const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);
  const reach = paths.flat().reduce((most, [u, v]) => Math.max(most, Math.abs(u), Math.abs(v)), 0) / 10;
  const height = (point: Point): number => {
    const divisor = total(terms(bottom, point));
    const size = total(
      terms(
        bottom,
        point.map((x) => Math.max(Math.abs(x), reach)),
      ).map(Math.abs),
    );
    return Math.abs(divisor) > STABLE_FROM * size ? -total(terms(top, point)) / divisor : NaN;
  };
  const extrapolated = (point: Point, near: Point, far: Point): Point => {
    const step = Math.hypot(point[0] - near[0], point[1] - near[1]) / Math.hypot(near[0] - far[0], near[1] - far[1]);
    return [...point.slice(0, 2), near[2] + Math.min(step || 0, 2) * (near[2] - far[2])];
  };
  return paths.flatMap((path) => {
    const points = path.map((point): Point => [...point, height(point)]);
    const pieces: Path[] = [];
    for (let start = 0, end = 0; start < points.length; start = ++end) {
      while (end < points.length && !Number.isNaN(points[end][2])) end++;
      if (end - start < 2) continue;
      const before = start > 0 ? [extrapolated(points[start - 1], points[start], points[start + 1])] : [];
      const after = end < points.length ? [extrapolated(points[end], points[end - 1], points[end - 2])] : [];
      pieces.push(
        [...before, ...points.slice(start, end), ...after].map(([u, v, z]) => [u - shear[0] * z, v - shear[1] * z, z]),
      );
    }
    return pieces;
  });
}
