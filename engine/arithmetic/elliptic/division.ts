import { cached } from "../../core/cache";
import { randomIndex } from "../../core/random";
import { type Dense, type FiniteField, isFiniteField, type Ring } from "../../core/ring";
import { polynomialRoots } from "../factoring/univariate";
import { squareRoot } from "../finite-fields/roots";
import { exactRoot } from "../integers/bits";
import { factorInteger } from "../integers/factor";
import { type Ratio, ratio, rationals } from "../integers/rationals";
import { polynomialsOver } from "../univariate/ring";
import { type Point, Weierstrass } from "./model";

/** The division polynomials of a curve at an element `x` of an algebra, and the multiples that they give. */
export class DivisionValues<T> {
  private readonly known = new Map<number, T>();
  /** `(2y + a1 x + a3)²` */
  readonly square: T;
  private readonly fourth: T;

  /** `curve` has its coefficients in the algebra. */
  constructor(
    private readonly curve: Weierstrass<T>,
    readonly x: T,
  ) {
    this.square = polynomialsOver(curve.ring).evaluate(curve.twoDivision, x);
    this.fourth = curve.ring.multiply(this.square, this.square);
  }

  /** `ψ(n)`, divided by `ψ(2)` if `n` is even. */
  reduced(n: number): T {
    return n < 0 ? this.curve.ring.negate(this.reduced(-n)) : cached(this.known, n, () => this.compute(n));
  }

  private compute(n: number): T {
    const { ring, formula } = this.curve;
    const { b2, b4, b6, b8 } = this.curve.invariants;
    if (n < 3) return n === 0 ? ring.zero : ring.one;
    if (n < 5) {
      const coefficients =
        n === 3
          ? [b8, formula([3, b6]), formula([3, b4]), b2, formula([3])]
          : [
              formula([1, b4, b8], [-1, b6, b6]),
              formula([1, b2, b8], [-1, b4, b6]),
              formula([10, b8]),
              formula([10, b6]),
              formula([5, b4]),
              b2,
              formula([2]),
            ];
      return coefficients.reduceRight((total, c) => ring.add(ring.multiply(total, this.x), c));
    }
    const m = n >> 1;
    const [before, middle, after, last] = [m - 1, m, m + 1, m + 2].map((k) => this.reduced(k));
    if (n % 2 === 0)
      return ring.multiply(middle, formula([1, before, before, last], [-1, after, after, this.reduced(m - 2)]));
    const [left, right] = [formula([1, middle, middle, middle, last]), formula([1, after, after, after, before])];
    return m % 2 === 0 ? formula([1, this.fourth, left], [-1, right]) : formula([1, left], [-1, this.fourth, right]);
  }

  /** Vanishes at the `x` of the points that `n` kills. */
  torsion(n: number): T {
    return n % 2 === 0 ? this.curve.ring.multiply(this.reduced(n), this.square) : this.reduced(n);
  }

  /** The `x` of `nP` as a quotient. */
  multipleX(n: number): [T, T] {
    const { ring, formula } = this.curve;
    const bottom = ring.multiply(this.reduced(n), this.torsion(n));
    return [formula([1, this.x, bottom], [-1, this.torsion(n + 1), this.reduced(n - 1)]), bottom];
  }
}

/** The division polynomials themselves. */
export function divisionPolynomials<T>(curve: Weierstrass<T>): DivisionValues<Dense<T>> {
  const ring = polynomialsOver(curve.ring);
  return new DivisionValues(
    curve.map(ring, (c) => ring.constant(c)),
    ring.x,
  );
}

/** The points with a given `x`, over a field in which polynomials can be solved. */
export function pointsAt<T>(curve: Weierstrass<T>, x: T): (readonly [T, T])[] {
  const { ring } = curve;
  const [b, f] = [curve.linearAt(x), curve.cubicAt(x)];
  if (ring.characteristic === 2n) return polynomialRoots(ring, [f, b, ring.one]).map(([y]) => [x, y]);
  return squareRoots(ring, curve.formula([1, b, b], [4, f])).map((d) => [x, curve.over(ring.subtract(d, b), 2)]);
}

/** The square roots in a field: the least first in a finite field, the positive one first in QQ. */
export function squareRoots<T>(ring: Ring<T>, a: T): T[] {
  if (ring.isZero(a)) return [a];
  if (isFiniteField(ring)) {
    const root = squareRoot(ring, a);
    return root === undefined
      ? []
      : [root, ring.negate(root)].slice(0, ring.characteristic === 2n ? 1 : 2).sort((c, d) => ring.compare(c, d));
  }
  if ((ring as unknown) !== rationals)
    return polynomialRoots(ring, [ring.negate(a), ring.zero, ring.one]).map(([root]) => root);
  const { numerator, denominator } = a as Ratio;
  const [top, bottom] = [numerator > 0n ? exactRoot(numerator, 2) : undefined, exactRoot(denominator, 2)];
  return (top && bottom ? [ratio(top, bottom), ratio(-top, bottom)] : []) as T[];
}

/** All `Q` with `mQ = P`, for a positive `m`. */
export function dividePoint<T>(
  curve: Weierstrass<T>,
  P: Point<T>,
  m: bigint,
  division = divisionPolynomials(curve),
): Point<T>[] {
  const ring = polynomialsOver(curve.ring);
  let found = [P];
  for (const p of factorInteger(m).flatMap(([prime, exponent]) => new Array<bigint>(exponent).fill(prime))) {
    found = found.flatMap((Q) => {
      const [top, bottom] = Q ? division.multipleX(Number(p)) : [division.torsion(Number(p)), ring.zero];
      const equation = Q ? ring.subtract(top, ring.scale(bottom, Q[0])) : top;
      const candidates =
        equation.length > 1 ? polynomialRoots(curve.ring, equation).flatMap(([x]) => pointsAt(curve, x)) : [];
      return [null, ...candidates].filter((R) => curve.equals(curve.multiply(R, p), Q));
    });
  }
  return found;
}

/** A random affine point, or `null` if a small field has none to find. */
export function randomAffinePoint<T>(curve: Weierstrass<T>): Point<T> {
  const field = curve.ring as FiniteField<T>;
  for (let tries = 0; field.order > 4n || tries < 200; tries++) {
    const points = pointsAt(curve, field.random());
    if (points.length > 0) return points[randomIndex(points.length)];
  }
  return null;
}
