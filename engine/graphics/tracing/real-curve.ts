import { squareFreeDecomposition } from "../../arithmetic/factoring/univariate";
import { ringProduct } from "../../arithmetic/generic/operations";
import { absolute, bitLength } from "../../arithmetic/integers/bits";
import { integers } from "../../arithmetic/integers/ring";
import { sparseResultant } from "../../arithmetic/multivariate/resultant";
import { type Sparse, sparsePolynomialsOver } from "../../arithmetic/multivariate/ring";
import { type Dyadic, dyadic, magnitude, toDouble } from "../../arithmetic/numerical/dyadic";
import { Floats } from "../../arithmetic/numerical/floats";
import { isolateRealRoots, refineRealRoot, scaledValue } from "../../arithmetic/numerical/real-roots";
import { polynomialsOver } from "../../arithmetic/univariate/ring";
import type { Dense } from "../../core/ring";
import type { Point } from "../geometry";

export const plane = sparsePolynomialsOver(integers, 2);
const line = polynomialsOver(integers);

/** The distinct real roots, each to within `2^-bits` and apart from the others. */
export function realRoots(f: Dense<bigint>, bits: number): Dyadic[] {
  if (f.length < 2) return [];
  const simple = ringProduct(
    line,
    squareFreeDecomposition(integers, f).factors.map(([part]) => part),
  );
  return isolateRealRoots(simple).map((root) => refineRealRoot(simple, root, Math.min(0, root.exponent) - bits));
}

/** A positive multiple of `f(x, y)` as a polynomial in `y`, for the coefficients `columns` of the powers of `y`. */
export function fibreAt(columns: readonly Dense<bigint>[], x: Dyadic): Dense<bigint> {
  const length = Math.max(...columns.map((column) => column.length));
  return line.trim(columns.map((column) => scaledValue(line.padded(column, length), x)));
}

export const columnsOf = (f: Sparse<bigint>): Dense<bigint>[] =>
  plane.coefficientsIn(f, 1).map((c) => plane.toDense(c, 0));
export const swapped = (f: Sparse<bigint>): Sparse<bigint> => plane.rename(f, [1, 0]);

/** Whether `f` is zero at a point that is known to `bits` bits, as far as those can tell. */
export function vanishesAt(f: Sparse<bigint>, point: readonly Dyadic[], bits: number): boolean {
  const floats = new Floats(bits + 16);
  const sizes = point.map((x) => Math.max(magnitude(x), 0));
  const largest = Math.max(
    ...f.monomials.map((m, i) => bitLength(absolute(f.coefficients[i])) + m[0] * sizes[0] + m[1] * sizes[1]),
  );
  const value = polynomialsOver(floats).evaluate(
    fibreAt(columnsOf(f), point[0]).map((c) => dyadic(c, Math.min(point[0].exponent, 0) * plane.degree(f, 0))),
    point[1],
  );
  return magnitude(value) < largest - bits + 16;
}

export const eliminateY = (f: Sparse<bigint>, g: Sparse<bigint>): Dense<bigint> =>
  plane.toDense(sparseResultant(plane, f, g, 1), 0);

/** The real common zeros of two coprime polynomials: the pairs of roots of their two resultants at which both vanish. */
export function commonRealZeros(
  f: Sparse<bigint>,
  g: Sparse<bigint>,
  bits: number,
  xs: readonly Dyadic[] = realRoots(eliminateY(f, g), bits),
): Dyadic[][] {
  const ys = xs.length === 0 ? [] : realRoots(eliminateY(swapped(f), swapped(g)), bits);
  const roughly = (x: number, y: number): boolean => {
    const terms = f.monomials.map((m, i) => Number(f.coefficients[i]) * x ** m[0] * y ** m[1]);
    return !(Math.abs(terms.reduce((a, b) => a + b, 0)) > 1e-9 * terms.reduce((a, b) => a + Math.abs(b), 1e-9));
  };
  return xs
    .flatMap((x) => ys.map((y) => [x, y]))
    .filter(
      (point) =>
        roughly(toDouble(point[0]), toDouble(point[1])) && vanishesAt(f, point, bits) && vanishesAt(g, point, bits),
    );
}

/** The real points of a square-free polynomial, taken apart along the first axis. */
export class RealCurve {
  /** Enough bits that a root of any multiplicity still moves by less than a pixel. */
  readonly bits: number;
  readonly verticalLines: number[];
  /** The polynomial without its vertical lines, and its coefficients by the powers of `y`. */
  readonly rest: Sparse<bigint>;
  readonly columns: Dense<bigint>[];
  /** Between these abscissas, the real branches are graphs of functions that do not meet. */
  readonly criticalAbscissas: Dyadic[];
  /** The singular points, isolated ones too, and those with a vertical tangent. */
  readonly criticalPoints: Point[];

  constructor(f: Sparse<bigint>) {
    const content = columnsOf(f).reduce((a, b) => line.gcd(a, b));
    this.bits = Math.max(96, 32 + 11 * plane.degree(f, 1));
    this.verticalLines = realRoots(content, 53).map(toDouble);
    this.rest = plane.tryDivide(f, plane.fromDense(content, 0)) ?? f;
    this.columns = columnsOf(this.rest);
    const slope = plane.derivative(this.rest, 1);
    this.criticalAbscissas =
      this.columns.length < 2
        ? []
        : realRoots(this.columns.length === 2 ? this.columns[1] : eliminateY(this.rest, slope), this.bits);
    this.criticalPoints =
      this.columns.length < 3
        ? []
        : commonRealZeros(this.rest, slope, this.bits, this.criticalAbscissas).map((point) => point.map(toDouble));
  }

  /** The points of the curve on the vertical line at `x`, apart from vertical lines. */
  pointsAt(x: Dyadic): Point[] {
    return realRoots(fibreAt(this.columns, x), 53).map((y) => [toDouble(x), toDouble(y)]);
  }
}
