import { inverseRows } from "../../arithmetic/linear/echelon";
import { splitMonomial } from "../../arithmetic/multivariate/gcd";
import { indices } from "../../arithmetic/multivariate/monomials";
import { type Sparse, type SparsePolynomials, sparsePolynomialsOver } from "../../arithmetic/multivariate/ring";
import { compose } from "../../arithmetic/multivariate/substitution";
import { polynomialsOver } from "../../arithmetic/univariate/ring";
import { NotImplementedError, TypeError, ValueError } from "../../core/errors";
import { repr } from "../../core/printing/value";
import type { Dense, Field } from "../../core/ring";
import { SchemeMorphism } from "../../schemes/maps/morphism";
import type { SchemePoint } from "../../schemes/points/point";
import { isIrreducibleScheme } from "../../schemes/structure";
import { ProjectivePlaneCurve } from "../curve";
import { adjoinRoot } from "../field-extension";
import { planeEquation } from "../plane-form";
import { hasDistinctTangents } from "../singularities/infinitely-near";
import { affineSingularities, projectiveSingularities, type SingularPoint } from "../singularities/locus";

const REGULAR_TRIES = 12;
const RANDOM_TRIES = 200;

function mapOnto(
  C: ProjectivePlaneCurve,
  equation: Sparse<unknown>,
  forms: readonly Sparse<unknown>[],
): SchemeMorphism {
  return new SchemeMorphism(
    C,
    new ProjectivePlaneCurve(C.space, [equation]),
    forms.map((f) => C.polynomialRing.wrap(f)),
  );
}

/**
 * The standard Cremona transformation `(y*z : x*z : x*y)`, as a map onto the strict transform.
 *
 * @method
 * @example
 * sage: P.<x,y,z> = ProjectiveSpace(QQ, 2)
 * sage: Curve(x^3 + y^3 - x*y*z).quadratic_transform().codomain()
 * Projective Plane Curve over Rational Field defined by -x^2*y^2 + x^3*z + y^3*z
 */
export function quadraticTransform(C: ProjectivePlaneCurve): SchemeMorphism {
  const ring = C.polynomialRing.arithmetic;
  const swap = (f: Sparse<unknown>): Sparse<unknown> => ring.mapMonomials(f, ([i, j, k]) => [j + k, i + k, i + j]);
  const [, strict] = splitMonomial(ring, swap(C.equations()[0]));
  if (ring.isConstant(strict)) throw new ValueError("the quadratic transform contracts the coordinate lines to points");
  return mapOnto(C, strict, ring.variables().map(swap));
}

/** Whether the coordinate lines meet `F` only transversally, but for its multiplicity at `(0 : 0 : 1)`. */
function isExcellent<T>(ring: SparsePolynomials<T>, F: Sparse<T>): boolean {
  const line = polynomialsOver(ring.base);
  const degree = ring.totalDegree(F);
  const multiplicity = degree - ring.degree(F, 2);
  return [
    [0, 1, multiplicity],
    [1, 0, multiplicity],
    [2, 0, 0],
  ].every(([zero, along, order]) => {
    const section = ring.toDense(
      ring.filter(F, (m) => m[zero] === 0),
      along,
    );
    const rest = line.shift(section, -order);
    return (
      section.length === degree + 1 && !ring.base.isZero(rest[0]) && line.gcd(rest, line.derivative(rest)).length === 1
    );
  });
}

/**
 * A change of coordinates that takes the point `Q` to `(0 : 0 : 1)`, after which the coordinate lines are not
 * tangent there, miss the curve at their other corners, and meet it transversally elsewhere.
 *
 * @method
 * @example
 * sage: P.<x,y,z> = ProjectiveSpace(QQ, 2)
 * sage: Curve(y^2*z - x^3).excellent_position(P(0, 0, 1))(P(0, 0, 1))
 * (0 : 0 : 1)
 */
export function excellentPosition(C: ProjectivePlaneCurve, Q: unknown): SchemeMorphism {
  const point = C.tryPoint(Q);
  if (point?.ring !== C.baseRing()) throw new TypeError(`(=${repr(Q)}) must be a point on this curve`);
  if (!point.ring.isField() || !point.ring.isExact())
    throw new NotImplementedError(`excellent position over ${point.ring}`);
  const ring = C.polynomialRing.arithmetic;
  const base = ring.base as Field<unknown>;
  const { values } = point;
  const first = values.findIndex((c) => !base.isZero(c));
  const linearForms = (rows: readonly (readonly unknown[])[]): Sparse<unknown>[] =>
    rows.map((row) => ring.sum(row.map((c, j) => ring.scale(ring.variable(j), c))));
  for (let attempt = 1; attempt <= RANDOM_TRIES; attempt++) {
    const direction = (a: number): unknown[] =>
      attempt > REGULAR_TRIES
        ? values.map(() => base.random())
        : [base.fromInteger(BigInt(a)), base.one].toSpliced(first, 0, base.zero);
    const corners = [direction(attempt), direction(-attempt).map((c, i) => base.add(c, values[i])), values];
    const matrix = indices(3).map((i) => corners.map((corner) => corner[i]));
    const inverse = inverseRows(base, matrix);
    const moved = inverse && compose(ring, C.equations()[0], linearForms(matrix));
    if (moved && isExcellent(ring, moved)) return mapOnto(C, moved, linearForms(inverse));
  }
  throw new ValueError(
    "no excellent position was found: the curve may be not reduced or have a line through the point, or the field may be too small",
  );
}

const isSpecial = (point: SingularPoint): boolean => !hasDistinctTangents(...point.localEquation());

/** The singular points on the line `z = 0` that are no corner of the triangle. */
function pointsOnLastLine(C: ProjectivePlaneCurve): SingularPoint[] {
  const [ring, F] = planeEquation(C);
  const plane = sparsePolynomialsOver(ring.base, 2);
  const points = affineSingularities(plane, plane.rename(F, [2, 0]), { abscissas: polynomialsOver(ring.base).x }) ?? [];
  return points
    .filter(({ field, coordinates }) => !field.isZero(coordinates[1]))
    .map((point) => ({ ...point, coordinates: [point.coordinates[1], point.field.one, point.field.zero] }));
}

/** The map to an ordinary model (Fulton, Algebraic Curves, 7.4), or a polynomial whose root the base field lacks. */
function removeSpecialPoints(C: ProjectivePlaneCurve): SchemeMorphism | Dense<unknown> {
  let map = new SchemeMorphism(C, C, C.space.gens());
  let pending: SchemePoint[] = [];
  for (
    let found = projectiveSingularities(...planeEquation(C)) ?? [];
    ;
    found = pointsOnLastLine(map.target as ProjectivePlaneCurve)
  ) {
    const curve = map.target as ProjectivePlaneCurve;
    const special = found.filter(isSpecial);
    const irrational = special.find(({ count }) => count > 1);
    if (irrational) return irrational.modulus;
    const [next, ...others] = [...special.map(({ coordinates }) => curve.pointAt(coordinates)), ...pending];
    if (!next) return map;
    const position = excellentPosition(curve, next);
    const step = quadraticTransform(position.target as ProjectivePlaneCurve).after(position);
    [map, pending] = [step.after(map), others.map((point) => step.imageOfPoint(point))];
  }
}

/**
 * A birational map onto a plane curve whose singularities are all ordinary, over a larger field if the others are
 * not rational.
 *
 * @method
 * @example
 * sage: P.<x,y,z> = ProjectiveSpace(QQ, 2)
 * sage: D = Curve(y^2*z - x^3).ordinary_model().codomain(); all(D.is_ordinary_singularity(Q) for Q in D.singular_points())
 * True
 */
export function ordinaryModel(C: ProjectivePlaneCurve): SchemeMorphism {
  if (!isIrreducibleScheme(C)) throw new TypeError("this curve must be irreducible");
  if (C.baseRing().characteristic() > 0n) throw new NotImplementedError("ordinary models in positive characteristic");
  for (let curve = C; ;) {
    const result = removeSpecialPoints(curve);
    if (result instanceof SchemeMorphism) return result;
    curve = curve.changeRing(adjoinRoot(curve.baseRing(), result).embedding) as ProjectivePlaneCurve;
  }
}
