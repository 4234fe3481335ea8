import { subsetsOfSize } from "../../arithmetic/factoring/subsets";
import { coordinatesIn, inverseRows, rowReduce } from "../../arithmetic/linear/echelon";
import { identityRows, multiplyRows, type Rows, transposeRows } from "../../arithmetic/linear/matrix";
import { monomialsOfDegree, withExponent } from "../../arithmetic/multivariate/monomials";
import { guaranteed, TypeError, ValueError } from "../../core/errors";
import type { Field } from "../../core/ring";
import { fractionField } from "../../rings/fractions/field";
import { Matrix } from "../../rings/matrices/matrix";
import { coefficientDenominator } from "../../rings/multivariate/normalization";
import { termOrderOf } from "../../rings/multivariate/term-order";
import { add, subtract } from "../../rings/operators";
import type { RingParent, Scalar } from "../../rings/structure/parent";
import { type AffineSpace, numberedRing, ProjectiveSpace, projectiveSpace } from "../spaces";
import type { ProjectiveSubscheme, Subscheme } from "../subscheme";
import { SchemeMorphism } from "./morphism";

/**
 * The translation that takes the point `p` to `q`, by default the origin.
 *
 * @method
 * @example
 * sage: A.<x,y> = AffineSpace(QQ, 2)
 * sage: A.translation(A(1, 2))
 * Scheme endomorphism of Affine Space of dimension 2 over Rational Field
 *   Defn: Defined on coordinates by sending (x, y) to
 *         (x - 1, y - 2)
 */
export function translation(A: AffineSpace, p: unknown, q?: unknown): SchemeMorphism {
  const [from, to] = [A.point(p), q === undefined ? A.origin() : A.point(q)].map((point) => point.coordinates());
  return new SchemeMorphism(
    A,
    A,
    A.gens().map((x, i) => add(x as Scalar, subtract(to[i], from[i]))),
  );
}

/**
 * The map by all the monomials of degree `d`, in decreasing order, into `CS`; from a subscheme, onto its image.
 *
 * @method
 * @example
 * sage: P.<x,y> = ProjectiveSpace(QQ, 1)
 * sage: P.veronese_embedding(3)
 * Scheme morphism:
 *   From: Projective Space of dimension 1 over Rational Field
 *   To:   Projective Space of dimension 3 over Rational Field
 *   Defn: Defined on coordinates by sending (x : y) to
 *         (x^3 : x^2*y : x*y^2 : y^3)
 */
export function veroneseEmbedding(
  X: ProjectiveSpace | ProjectiveSubscheme,
  d: number,
  CS?: ProjectiveSpace,
  order: unknown = "lex",
): SchemeMorphism {
  if (d <= 0) throw new ValueError(`(=${d}) must be a positive integer`);
  const owner = X.polynomialRing;
  const { compare } = termOrderOf(order, BigInt(X.space.size)).bare();
  const forms = monomialsOfDegree(X.space.size, d)
    .sort((a, b) => compare(b, a))
    .map((m) => owner.wrap(owner.arithmetic.term(owner.arithmetic.base.one, m)));
  if (CS && CS.size !== forms.length)
    throw new TypeError(`(=${CS}) has the wrong dimension to serve as the codomain space`);
  const map = new SchemeMorphism(X, CS ?? projectiveSpace(numberedRing(X.baseRing(), forms.length)), forms);
  return X instanceof ProjectiveSpace ? map : new SchemeMorphism(X, map.image(), forms);
}

function rowsOf(P: ProjectiveSpace, points: readonly unknown[]): [RingParent, Field<unknown>, unknown[][]] {
  const field = fractionField(P.baseRing());
  return [
    field,
    field.arithmetic as Field<unknown>,
    points.map((point) =>
      P.point(point)
        .coordinates()
        .map((c) => field.convert(c)),
    ),
  ];
}

/**
 * Whether the points are linearly independent, or with `n`, whether every `n` of them are.
 *
 * @method
 * @example
 * sage: P.<x,y,z> = ProjectiveSpace(QQ, 2)
 * sage: P.is_linearly_independent([P(1, 0, 0), P(0, 1, 0), P(1, 1, 0)])
 * False
 */
export function isLinearlyIndependent(P: ProjectiveSpace, points: unknown[], n: number = points.length): boolean {
  if (n < 1 || n > points.length)
    throw new ValueError("n must be a non negative integer not greater than the length of points");
  const [, field, rows] = rowsOf(P, points);
  return [...subsetsOfSize(rows, n)].every((chosen) => rowReduce(field, chosen).pivots.length === n);
}

/** The matrix over the base ring with the same action, its last entry that is not zero made 1 before denominators are cleared. */
function normalizedMatrix(P: ProjectiveSpace, parent: RingParent, rows: Rows<unknown>): Matrix {
  const field = parent.arithmetic as Field<unknown>;
  const last = rows.flat().findLast((c) => !field.isZero(c));
  const scaled = rows.map((row) => row.map((c) => field.divide(c, last)));
  const base = P.baseRing();
  if (parent === base) return new Matrix(base, scaled);
  const common = parent.convert(
    coefficientDenominator(P.ring.over(parent), { monomials: [], coefficients: scaled.flat() }),
  );
  return new Matrix(
    base,
    scaled.map((row) => row.map((c) => base.convert(parent.wrap(field.multiply(c, common))))),
  );
}

/**
 * The matrix that takes `n + 2` points in general position to as many others.
 *
 * @method
 * @example
 * sage: P.<x,y> = ProjectiveSpace(QQ, 1)
 * sage: P.point_transformation_matrix([P(0, 1), P(1, 1), P(1, 0)], [P(1, 1), P(2, 1), P(3, 1)])
 * [3 1]
 * [1 1]
 */
export function pointTransformationMatrix(
  P: ProjectiveSpace,
  pointsSource: unknown[],
  pointsTarget: unknown[],
  normalize: boolean = true,
): Matrix {
  const frame = (points: readonly unknown[], role: string): unknown[][] => {
    if (points.length !== P.size + 1)
      throw new ValueError(`incorrect number of points in ${role}, need ${P.size + 1} points`);
    if (!isLinearlyIndependent(P, [...points], P.size)) throw new ValueError(`${role} points not independent`);
    const [, field, rows] = rowsOf(P, points);
    const scales = guaranteed(coordinatesIn(field, rows.slice(0, -1), rows[P.size]), "coordinates");
    return transposeRows(scales.map((scale, i) => rows[i].map((c) => field.multiply(c, scale))));
  };
  const [parent, field] = rowsOf(P, []);
  const [source, target] = [frame(pointsSource, "source"), frame(pointsTarget, "target")];
  const rows = multiplyRows(field, target, guaranteed(inverseRows(field, source), "inverse"));
  return normalize && parent.isExact() ? normalizedMatrix(P, parent, rows) : new Matrix(parent, rows);
}

/**
 * A matrix that takes one hyperplane to another.
 *
 * @method
 * @example
 * sage: P.<x,y,z> = ProjectiveSpace(QQ, 2)
 * sage: H = P.subscheme(x + y - z); m = P.hyperplane_transformation_matrix(P.subscheme(z), H); m*P(1, 5, 0) in H
 * True
 */
export function hyperplaneTransformationMatrix(P: ProjectiveSpace, plane1: Subscheme, plane2: Subscheme): Matrix {
  const [parent, field] = rowsOf(P, []);
  const owner = P.ring.over(parent);
  // Coordinates of which the last is the hyperplane's equation.
  const [from, to] = [plane1, plane2].map((plane, k) => {
    if (!plane.space.equals(P)) throw new ValueError(`plane_${k + 1} must be a subscheme of this projective space`);
    const [f, another] = plane.definingPolynomials().map((g) => owner.convert(g));
    if (!f || another || owner.arithmetic.totalDegree(f) !== 1)
      throw new ValueError(`plane_${k + 1} must be defined by a single degree 1 equation`);
    const form = P.ring.names.map((_, i) =>
      owner.arithmetic.coefficient(f, withExponent(owner.arithmetic.unitMonomial, i, 1)),
    );
    return [
      ...identityRows(field, P.size).toSpliced(
        form.findLastIndex((c) => !field.isZero(c)),
        1,
      ),
      form,
    ];
  });
  return normalizedMatrix(P, parent, multiplyRows(field, guaranteed(inverseRows(field, to), "inverse"), from));
}
