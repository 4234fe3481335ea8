import { ArithmeticError } from "../../core/errors";
import type { Dense } from "../../core/ring";
import { polynomialsOver } from "../univariate/ring";
import type { RealField } from "./analytic";
import { type Box, boxes, boxesOverlap, type Complex, Complexes } from "./complex";
import { compareDyadics, type Dyadic, dyadic, fromDouble, isFiniteDyadic, magnitude, shifted, ZERO } from "./dyadic";
import { doubles, Floats } from "./floats";
import { containsZero, Intervals, isBounded, point, reach, width } from "./intervals";

/** Roots that stay together at this many bits are taken for a multiple root, which the caller promised not to have. */
const PRECISION_LIMIT = 1 << 20;

const size = (z: Box): number => Math.max(magnitude(reach(z.re)), magnitude(reach(z.im)));

/** Starting points on the circles that the Newton polygon of the coefficients' sizes gives (Bini, 1996). */
function startingPoints(f: Dense<Box>): Box[] {
  const heights = f.map(size);
  const points: Box[] = [];
  for (let from = heights.findIndex((height) => height > -Infinity); points.length < from;) points.push(boxes(2).zero);
  for (let from = points.length; from < f.length - 1; from = points.length) {
    const slope = (to: number): number => (heights[to] - heights[from]) / (to - from);
    let to = from + 1;
    for (let k = to; k < f.length; k++) if (slope(k) >= slope(to)) to = k;
    for (let k = from; k < to; k++) {
      const angle = 2 * Math.PI * (k / (to - from) + from / f.length) + 0.7;
      const part = (x: number): Box["re"] =>
        point(shifted(fromDouble(x * 2 ** (-slope(to) % 1)), Math.trunc(-slope(to))));
      points.push({ re: part(Math.cos(angle)), im: part(Math.sin(angle)) });
    }
  }
  return points;
}

/** Aberth's simultaneous iteration, until each point is a root to the working precision or `sweeps` run out. */
function aberth<T>(reals: RealField<T>, coefficients: Dense<Box>, start: readonly Box[], sweeps: number): Box[] {
  const field = new Complexes(reals);
  const ring = polynomialsOver(field);
  const f = coefficients.map((c) => field.fromBox(c));
  const derivative = ring.derivative(f);
  const sizes = f.map((c) => field.abs(c));
  const roots = start.map((z) => field.fromBox(z));
  let active = roots.map((_, i) => i);
  for (let sweep = 0; sweep < sweeps && active.length > 0; sweep++) {
    active = active.filter((i) => {
      const z = roots[i];
      const value = ring.evaluate(f, z);
      const noise = reals.scale(polynomialsOver(reals).evaluate(sizes, field.abs(z)), 3 - reals.precision);
      if (!(reals.compare(field.abs(value), noise) > 0)) return false;
      let pull = field.divide(ring.evaluate(derivative, z), value);
      for (const other of roots)
        if (!field.equals(other, z)) pull = field.subtract(pull, field.inverse(field.subtract(z, other)));
      const next = field.subtract(z, field.inverse(pull));
      if (isBounded(reals.toInterval(field.norm(next)))) roots[i] = next;
      return true;
    });
  }
  return roots.map((z) => field.toBox(z));
}

/**
 * A box around each point that holds a root, or `undefined` unless they are disjoint.
 * The disc of radius `n |f(z)/f'(z)|` around `z` holds a root, so `n` disjoint ones hold one each.
 */
function certify(f: Dense<Box>, points: readonly Box[], precision: number, isReal: boolean): Box[] | undefined {
  const field = boxes(precision + 2 * f.length);
  const intervals = new Intervals(field.precision);
  const ring = polynomialsOver(field);
  const derivative = ring.derivative(f);
  const degree = intervals.fromInteger(BigInt(points.length));
  const radiusAt = (z: Box): Dyadic =>
    intervals.multiply(
      degree,
      intervals.divide(field.abs(ring.evaluate(f, z)), field.abs(ring.evaluate(derivative, z))),
    ).high;
  const around = (z: Box, radius: Dyadic): Box => ({
    re: intervals.widen(z.re, radius),
    im: intervals.widen(z.im, radius),
  });
  const found = points.map((z) => {
    const box = around(z, radiusAt(z));
    const onAxis = { re: z.re, im: point(ZERO) };
    return isReal && containsZero(box.im) ? around(onAxis, radiusAt(onAxis)) : box;
  });
  const isAlone = (a: Box, i: number): boolean =>
    isFiniteDyadic(width(a.re)) && found.every((b, j) => j >= i || !boxesOverlap(a, b));
  if (!found.every(isAlone)) return undefined;
  // A box that is its own mirror image holds its root's conjugate too, so that root is real.
  return found.map((box) => (isReal && containsZero(box.im) ? { re: box.re, im: point(ZERO) } : box));
}

function isAccurate(box: Box, precision: number): boolean {
  return magnitude(width(box.re)) <= size(box) - precision;
}

/**
 * The complex roots of a square-free polynomial, as certified disjoint boxes that shrink on demand.
 * `coefficientsAt(bits)` encloses the coefficients to that relative precision, and gives zeros exactly.
 * If `isReal` says that the coefficients are real, exactly the real roots have the imaginary part zero.
 */
export class ComplexRoots {
  private state:
    { readonly precision: number; readonly points: readonly Box[]; readonly roots: readonly Box[] } | undefined;

  constructor(
    private readonly coefficientsAt: (precision: number) => Dense<Box>,
    private readonly isReal: boolean,
  ) {}

  static ofIntegers(f: Dense<bigint>): ComplexRoots {
    const coefficients = f.map((c) => ({ re: point(dyadic(c)), im: point(ZERO) }));
    return new ComplexRoots(() => coefficients, true);
  }

  /** The roots, each with at least `precision` correct bits. A root keeps its index at every precision. */
  at(precision: number): readonly Box[] {
    const known = this.state;
    if (known && known.precision >= precision) return known.roots;
    let points = known?.points ?? this.roughRoots();
    for (let bits = precision + 32; bits < PRECISION_LIMIT + 4 * precision; bits *= 2) {
      const f = this.coefficientsAt(bits);
      points = aberth(new Floats(bits), f, points, 30 + f.length + (bits >> 1));
      const roots = certify(f, points, bits, this.isReal);
      if (!roots?.every((box) => isAccurate(box, precision))) continue;
      const matches = known?.roots.map((old) => roots.filter((box) => boxesOverlap(box, old)));
      if (matches?.some((candidates) => candidates.length !== 1)) continue;
      this.state = { precision, points, roots: matches ? matches.map(([box]) => box) : roots.sort(compareRoots) };
      return this.state.roots;
    }
    throw new ArithmeticError("the roots cannot be separated");
  }

  private roughRoots(): readonly Box[] {
    const f = this.coefficientsAt(64);
    const start = startingPoints(f);
    const fitsDoubles = [...f, ...start].every((z) => size(z) === -Infinity || Math.abs(size(z)) < 400);
    return fitsDoubles ? aberth(doubles, f, start, 100 + f.length) : start;
  }
}

const isRealBox = (box: Box): boolean => box.im.low.mantissa === 0n && box.im.high.mantissa === 0n;

/** Real roots first, and then by real part and, where those overlap, by imaginary part. */
export function compareRoots(a: Box, b: Box): number {
  const byRealPart = compareDyadics(a.re.high, b.re.low) < 0 ? -1 : compareDyadics(b.re.high, a.re.low) < 0 ? 1 : 0;
  return Number(isRealBox(b)) - Number(isRealBox(a)) || byRealPart || compareDyadics(a.im.low, b.im.low);
}

/** A root as a floating-point number; a part that the box cannot tell from zero is zero. */
export function roundRoot<T>(reals: RealField<T>, { re, im }: Box): Complex<T> {
  const part = (x: Box["re"]): T => (containsZero(x) ? reals.zero : reals.fromInterval(x));
  return { re: part(re), im: part(im) };
}
