import {
  compareDyadics,
  type Dyadic,
  exactProduct,
  fromDouble,
  magnitude,
  negated,
  roundedSum,
  toDouble,
} from "../../arithmetic/numerical/dyadic";
import { isolateRealRoots, refineRealRoot } from "../../arithmetic/numerical/real-roots";
import {
  boundsOf,
  clipPath,
  distanceToSegment,
  joinPaths,
  type Path,
  type Point,
  spanOf,
  type Window,
} from "../geometry";
import { fibreAt, type RealCurve } from "./real-curve";

// The curve is drawn strip by strip between its critical abscissas, where the number of real branches is known exactly.

/** Distances are in parts of the window's size. */
const TOLERANCE = 2e-4;
const STEPS_ACROSS = 24;
const HALVINGS_UP_TO = 12;
const FIRST_END_BITS = 26;
/** A piece of the curve smaller than this is shown as a dot. */
const SPECK = 0.008;

function valueAndNoise(f: readonly number[], sizes: readonly number[], y: number): [value: number, noise: number] {
  let value = 0;
  let size = 0;
  for (let i = f.length - 1; i >= 0; i--) {
    value = value * y + f[i];
    size = size * Math.abs(y) + sizes[i];
  }
  return [value, size * f.length * 2 ** -50];
}

/** The zero between two points of opposite signs, by Newton's method kept inside the bracket. */
function zeroBetween(f: readonly number[], low: number, high: number, risesThere: boolean): number {
  let y = (low + high) / 2;
  for (let step = 0; step < 100; step++) {
    let value = 0;
    let slope = 0;
    for (let i = f.length - 1; i >= 0; i--) {
      slope = slope * y + value;
      value = value * y + f[i];
    }
    if (value < 0 === risesThere) low = y;
    else high = y;
    const next = y - value / slope;
    if (Math.abs(next - y) <= 1e-14 * Math.abs(y) || value === 0) break;
    y = next > low && next < high ? next : (low + high) / 2;
  }
  return y;
}

/** The real roots in doubles: one between neighbouring roots of the derivative wherever the sign changes. */
function roughRoots(f: readonly number[], bound: number): number[] {
  if (f.length < 2) return [];
  const stops = [
    -bound,
    ...roughRoots(
      f.slice(1).map((c, i) => c * (i + 1)),
      bound,
    ),
    bound,
  ];
  const signs = stops.map((y) => valueAndNoise(f, f, y)[0] < 0);
  return stops
    .slice(1)
    .flatMap((high, i) => (signs[i] === signs[i + 1] ? [] : [zeroBetween(f, stops[i], high, signs[i])]));
}

class Tracer {
  private readonly columns: number[][];

  constructor(
    private readonly curve: RealCurve,
    private readonly window: Window,
  ) {
    this.columns = curve.columns.map((column) => column.map(Number));
  }

  private exactRoots(x: Dyadic): number[] {
    const fibre = fibreAt(this.curve.columns, x);
    const exponent = Math.floor(Math.log2(spanOf(this.window[1]))) - 24;
    return isolateRealRoots(fibre).map((root) => toDouble(refineRealRoot(fibre, root, exponent)));
  }

  /** The `count` real roots over `x`: in doubles where their signs prove the result, and else exactly. */
  private roots(x: Dyadic, count: number): number[] {
    const at = toDouble(x);
    const parts = this.columns.map((column) => valueAndNoise(column, column.map(Math.abs), at));
    const [f, sizes] = [parts.map(([value]) => value), parts.map(([, noise]) => noise * 2 ** 50)];
    const degree = f.length - 1;
    const found = roughRoots(
      f,
      1 + 2 * Math.max(...f.slice(0, -1).map((c, i) => Math.abs(c / f[degree]) ** (1 / (degree - i)))),
    );
    const isProved = (y: number, i: number): boolean => {
      const gap = Math.min(y - (found[i - 1] ?? -Infinity), (found[i + 1] ?? Infinity) - y);
      const reach = Math.min(gap / 3, (TOLERANCE / 8) * spanOf(this.window[1]));
      const [[below, noise], [above]] = [y - reach, y + reach].map((end) => valueAndNoise(f, sizes, end));
      return below * above < 0 && Math.min(Math.abs(below), Math.abs(above)) > noise;
    };
    return found.length === count && found.every(isProved) ? found : this.exactRoots(x);
  }

  /** The branches between two neighbouring abscissas. */
  strip(from: Dyadic, to: Dyadic): Path[] {
    const { window, curve } = this;
    const precision = 4 * curve.bits + Math.max(magnitude(from), magnitude(to), 0);
    const width = roundedSum(to, negated(from), precision);
    const abscissa = (isLeft: boolean, part: number): Dyadic => {
      const inset = exactProduct(width, fromDouble(part));
      return isLeft ? roundedSum(from, inset, curve.bits + 64) : roundedSum(to, negated(inset), curve.bits + 64);
    };
    const count = this.exactRoots(abscissa(true, 0.5)).length;
    const pointsAt = (x: Dyadic): Point[] => this.roots(x, count).map((y) => [toDouble(x), y]);
    // An end is approached until the branches stop moving.
    const end = (isLeft: boolean, bits: number, previous: readonly Point[]): Point[] => {
      const points = pointsAt(abscissa(isLeft, 2 ** -bits));
      const hasSettled =
        previous.length === points.length &&
        points.every((point, i) => Math.abs(scaled(point)[1] - scaled(previous[i])[1]) < TOLERANCE);
      return hasSettled || bits === curve.bits - 24
        ? points
        : end(isLeft, Math.min(Math.ceil(1.3 * bits), curve.bits - 24), points);
    };
    // `u` runs from -1 to 1. Steps shrink quadratically towards the ends, where branches turn like square roots.
    const sample = (u: number): Point[] =>
      Math.abs(u) === 1 ? end(u < 0, FIRST_END_BITS, []) : pointsAt(abscissa(u < 0, (1 - Math.abs(u)) ** 2 / 2));
    const scaled = ([x, y]: Point): Point => [
      x / spanOf(window[0]),
      Math.min(Math.max((y - window[1][0]) / spanOf(window[1]), -1), 2),
    ];
    const isFlat = (a: Point[], m: Point[], b: Point[]): boolean =>
      m.every((point, i) => !a[i] || !b[i] || distanceToSegment(scaled(point), scaled(a[i]), scaled(b[i])) < TOLERANCE);
    if (count === 0) return [];
    const samples = [sample(-1)];
    const refine = (s: number, a: Point[], t: number, b: Point[], depth: number): void => {
      const middle = sample((s + t) / 2);
      if (depth === HALVINGS_UP_TO || isFlat(a, middle, b)) return void samples.push(middle, b);
      refine(s, a, (s + t) / 2, middle, depth + 1);
      refine((s + t) / 2, middle, t, b, depth + 1);
    };
    const steps = 1 + Math.ceil((STEPS_ACROSS * toDouble(width)) / spanOf(window[0]));
    for (let i = 0; i < steps; i++)
      refine(
        (2 * i) / steps - 1,
        samples[samples.length - 1],
        (2 * (i + 1)) / steps - 1,
        sample((2 * (i + 1)) / steps - 1),
        0,
      );
    const whole = samples.filter((points) => points.length === count);
    const [low, high] = [window[1][0] - 1e3 * spanOf(window[1]), window[1][1] + 1e3 * spanOf(window[1])];
    return Array.from({ length: count }, (_, i) =>
      whole.map((points) => [points[i][0], Math.min(Math.max(points[i][1], low), high)]),
    );
  }
}

/** The curve in a window: its branches, and a dot for each isolated point or speck among `marked` and its critical points. */
export function traceBranches(
  curve: RealCurve,
  window: Window,
  marked: readonly Point[] = [],
): { paths: Path[]; dots: Point[] } {
  const [left, right] = window[0].map(fromDouble);
  const stops = [
    left,
    ...curve.criticalAbscissas.filter((x) => compareDyadics(left, x) < 0 && compareDyadics(x, right) < 0),
    right,
  ];
  const tracer = new Tracer(curve, window);
  const branches = curve.columns.length < 2 ? [] : stops.slice(1).flatMap((to, i) => tracer.strip(stops[i], to));
  const verticals = curve.verticalLines.map((x): Path => window[1].map((y) => [x, y]));
  const scaled = (point: Point): Point => point.map((x, axis) => x / spanOf(window[axis]));
  const keyOf = (point: Point): string =>
    scaled(point)
      .map((x) => Math.round(x / TOLERANCE + 0.123))
      .join();
  const paths = joinPaths(
    [...branches, ...verticals].flatMap((path) => clipPath(path, window)),
    keyOf,
  );
  const visible = paths
    .map((path) => path.map(scaled))
    .filter((path) => boundsOf(path).some((range) => spanOf(range) > SPECK));
  const isAlone = (point: Point): boolean =>
    visible.every((path) => path.every((a, i) => distanceToSegment(scaled(point), a, path[i + 1] ?? a) > SPECK));
  const isInside = (point: Point): boolean =>
    window.every(([low, high], axis) => point[axis] >= low && point[axis] <= high);
  return { paths, dots: [...curve.criticalPoints, ...marked].filter((point) => isInside(point) && isAlone(point)) };
}
