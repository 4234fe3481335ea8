import { diagonalize } from "../../arithmetic/forms/ternary";
import { inverseRows } from "../../arithmetic/linear/echelon";
import { combineRows, type Rows, tabulate, transposeRows } from "../../arithmetic/linear/matrix";
import { type Sparse, SparsePolynomials } from "../../arithmetic/multivariate/ring";
import { compose } from "../../arithmetic/multivariate/substitution";
import { TypeError, ValueError, ZeroDivisionError } from "../../core/errors";
import { QQ } from "../../rings/integers/rational-field";
import { Matrix } from "../../rings/matrices/matrix";
import { multivariateRing } from "../../rings/multivariate/ring";
import { readNames } from "../../rings/structure/names";
import { type Scalar } from "../../rings/structure/parent";
import { morphismFrom, SchemeMorphism } from "../../schemes/maps/morphism";
import { SchemePoint } from "../../schemes/points/point";
import { Scheme } from "../../schemes/scheme";
import { projectiveSpace } from "../../schemes/spaces";
import { conicOfForm, ProjectiveConic } from "./conic";
import { rationalPointOfConic } from "./points";

/** The linear forms with these rows as coefficients. */
function linearForms(ring: SparsePolynomials<unknown>, rows: Rows<unknown>): Sparse<unknown>[] {
  return rows.map((row) => ring.sum(row.map((c, j) => ring.scale(ring.variable(j), c))));
}

function linearMap(source: Scheme, target: Scheme, rows: Rows<unknown>): SchemeMorphism {
  const ring = source.polynomialRing;
  return new SchemeMorphism(
    source,
    target,
    linearForms(ring.arithmetic, rows).map((f) => ring.wrap(f)),
  );
}

/** The conic that the matrix maps onto `C`. */
function pulledBack(C: ProjectiveConic, rows: Rows<unknown>, ring = C.polynomialRing): ProjectiveConic {
  return conicOfForm(ring, compose(ring.arithmetic, C.equations()[0], linearForms(ring.arithmetic, rows)));
}

function inverseOf(C: ProjectiveConic, rows: Rows<unknown>): unknown[][] {
  const inverse = inverseRows(C.field, rows);
  if (!inverse) throw new ZeroDivisionError("the matrix of a map of conics must be invertible");
  return inverse;
}

/**
 * A diagonal matrix `D` and an invertible `T` with `T.transpose()*S*T == D`, for the symmetric matrix `S`.
 *
 * @method diagonal_matrix
 * @example
 * sage: Conic([1, 2, 0, 3, 0, 5]).diagonal_matrix()[0].diagonal()
 * [1, 2, 5]
 */
export function diagonalMatrixOfConic(C: ProjectiveConic): [Matrix, Matrix] {
  const { basis, values } = diagonalize(C.field, C.gram());
  return [
    new Matrix(
      C.baseRing(),
      tabulate(3, 3, (i, j) => (i === j ? values[i] : C.field.zero)),
    ),
    new Matrix(C.baseRing(), transposeRows(basis)),
  ];
}

/**
 * A diagonal conic, an isomorphism from it to this one, and the inverse.
 *
 * @method diagonalization
 * @example
 * sage: Conic([1, 2, 0, 3, 0, 5]).diagonalization()[0]
 * Projective Conic Curve over Rational Field defined by x^2 + 2*y^2 + 5*z^2
 */
export function diagonalizationOfConic(
  C: ProjectiveConic,
  names?: unknown,
): [ProjectiveConic, SchemeMorphism, SchemeMorphism] {
  const rows = diagonalMatrixOfConic(C)[1].entries;
  const diagonal = pulledBack(
    C,
    rows,
    names === undefined ? undefined : multivariateRing(C.baseRing(), readNames(names, 3)),
  );
  return [diagonal, linearMap(diagonal, C, rows), linearMap(C, diagonal, inverseOf(C, rows))];
}

/**
 * The map that a matrix or a list of polynomials defines. A matrix needs no codomain.
 *
 * @method hom
 * @example
 * sage: Conic([1, 2, -1]).hom(diagonal_matrix([1, 1, 2])).codomain()
 * Projective Conic Curve over Rational Field defined by x^2 + 2*y^2 - 1/4*z^2
 */
export function mapFromConic(C: ProjectiveConic, x: unknown, Y?: Scheme): SchemeMorphism {
  if (!(x instanceof Matrix)) return morphismFrom(C, x, Y);
  if (x.nrows() !== 3 || x.ncols() !== 3) throw new TypeError("a map of conics needs a 3 by 3 matrix");
  const rows = x.over(C.baseRing()).entries;
  const image = pulledBack(C, inverseOf(C, rows));
  const ring = C.polynomialRing.arithmetic;
  if (Y?.equations().some((f) => !ring.tryDivide(ring.reorder(f), image.equations()[0])))
    throw new ValueError(`The matrix x (= ${x}) does not define a map from self (= ${C}) to Y (= ${Y})`);
  return linearMap(C, Y ?? image, rows);
}

/**
 * An isomorphism from the projective line and its inverse, the projection from a point of the conic; with
 * `morphism=False`, their polynomials.
 *
 * @method parametrization
 * @example
 * sage: C = Conic([1, 2, -3]); f, g = C.parametrization(); g(f([2, 5]))
 * (2/5 : 1)
 */
export function parametrizationOfConic(
  C: ProjectiveConic,
  point?: unknown,
  morphism: boolean = true,
): [SchemeMorphism, SchemeMorphism] | [Scalar[], Scalar[]] {
  if (!C.isSmooth())
    throw new ValueError(`The conic self (=${C}) is not smooth, hence does not have a parametrization.`);
  const { field } = C;
  const centre = (point === undefined ? rationalPointOfConic(C) : C.point(point)).values;
  const pivot = centre.findLastIndex((c) => !field.isZero(c));
  const others = [0, 1, 2].filter((i) => i !== pivot);
  const line = multivariateRing(C.baseRing(), ["x", "y"]);
  const ring = line.arithmetic;
  // The line from the centre P in the direction V meets the conic again at B(P, V) V - Q(V) P.
  const direction = [0, 1, 2].map((i) => (i === pivot ? ring.zero : ring.variable(others.indexOf(i))));
  const pairing = ring.sum(combineRows(field, centre, C.polar()).map((c, i) => ring.scale(direction[i], c)));
  const value = compose(ring, C.equations()[0], direction);
  const forward = direction.map((v, i) =>
    line.wrap(ring.subtract(ring.multiply(pairing, v), ring.scale(value, centre[i]))),
  );
  const rows = others.map((i) =>
    centre.map((_, j) => (j === i ? centre[pivot] : j === pivot ? field.negate(centre[i]) : field.zero)),
  );
  const backward = linearForms(C.polynomialRing.arithmetic, rows).map((f) =>
    C.polynomialRing.wrap(C.polynomialRing.arithmetic.scale(f, field.inverse(ring.leading(pairing)))),
  );
  if (!morphism) return [forward, backward];
  const source = projectiveSpace(line);
  const tangent = combineRows(field, centre, C.polar());
  const slope = [tangent[others[1]], field.negate(tangent[others[0]])].map((c) => C.baseRing().wrap(c));
  return [
    new SchemeMorphism(source, C, forward),
    new Projection(C, source, backward, C.pointAt(centre), source.point(slope)),
  ];
}

/** The projection of a conic from one of its points, where the formulas vanish and the tangent gives the value. */
class Projection extends SchemeMorphism {
  constructor(
    source: Scheme,
    target: Scheme,
    forms: readonly Scalar[],
    private readonly centre: SchemePoint,
    private readonly slope: SchemePoint,
  ) {
    super(source, target, forms);
  }

  override imageOfPoint(point: SchemePoint): SchemePoint {
    return point.equals(this.centre) ? this.slope : super.imageOfPoint(point);
  }
}

/**
 * A random point of a smooth conic. Keywords go to the field's `random_element`.
 *
 * @method
 * @example
 * sage: C = Conic([1, 2, -3]); C.random_rational_point() in C
 * True
 */
export function randomRationalPoint(C: ProjectiveConic, options: Record<string, unknown> = {}): SchemePoint {
  const [map] = parametrizationOfConic(C) as SchemeMorphism[];
  const K = C.baseRing();
  const draw = (): Scalar =>
    K === QQ
      ? QQ.randomElement(options.num_bound as bigint | undefined, options.den_bound as bigint | undefined)
      : K.randomElement();
  for (;;) {
    const point = map.source.tryPoint([draw(), draw()]);
    if (point) return map.imageOfPoint(point);
  }
}
