import { boundsOf, distanceToSegment, isFinitePoint, type Path, type Point, type Range, spanOf } from "../geometry";

/** A step is halved until its middle is this close to its chord, as a part of the picture's size. */
const TOLERANCE = 3e-4;
const HALVINGS_UP_TO = 12;
/** A step that is still this long after all the halvings is a jump, and is left open. */
const JUMP = 0.02;
const SAMPLES_LIMIT = 200_000;

/** The range of most of the values: what is left without the few that run off near a pole. */
export function bulkRange(values: readonly number[]): Range {
  const sorted = values.toSorted((a, b) => a - b);
  const [low, high] = [0.05, 0.95].map((part) => sorted[Math.round(part * (sorted.length - 1))] ?? 0);
  return [Math.max(sorted[0] ?? 0, low - (high - low)), Math.min(sorted.at(-1) ?? 0, high + (high - low))];
}

export interface SampledCurve {
  readonly paths: Path[];
  /** The ranges to show if the curve runs off to infinity. */
  readonly bulk?: Range[];
}

/** A parametrized curve as broken lines, with more points where it bends, and open where it jumps or is undefined. */
export function sampleCurve(at: (t: number) => Point, [from, to]: Range, count: number): SampledCurve {
  // Uneven steps keep a periodic function from being sampled in time with its period.
  const parameters = Array.from(
    { length: count },
    (_, i) => from + ((to - from) * (i + (i === 0 || i === count - 1 ? 0 : 0.3 * Math.sin(i * i)))) / (count - 1),
  );
  const first = parameters.map(at);
  const finite = first.filter(isFinitePoint);
  const bulk = first[0].map((_, axis) => bulkRange(finite.map((point) => point[axis])));
  const scaled = (point: Point): Point => point.map((x, axis) => x / (spanOf(bulk[axis]) || 1));
  const paths: Point[][] = [[]];
  let budget = SAMPLES_LIMIT;
  const visit = (point: Point): void =>
    void (isFinitePoint(point) ? paths[paths.length - 1].push(point) : paths.push([]));

  function refine(s: number, a: Point, t: number, b: Point, depth: number): void {
    const isWhole = isFinitePoint(a) && isFinitePoint(b);
    const middle = isFinitePoint(a) || isFinitePoint(b) ? at((s + t) / 2) : a;
    const [p, q, m] = [a, b, middle].map(scaled);
    const length = distanceToSegment(p, q, q);
    const isEven = length < JUMP || Math.min(distanceToSegment(m, p, p), distanceToSegment(m, q, q)) > 0.1 * length;
    if (middle === a || (isWhole && isEven && distanceToSegment(m, p, q) < TOLERANCE)) return visit(b);
    if (depth === HALVINGS_UP_TO || budget-- < 0) {
      if (isWhole && (!isEven || distanceToSegment(m, p, q) > JUMP)) paths.push([]);
      return visit(b);
    }
    refine(s, a, (s + t) / 2, middle, depth + 1);
    refine((s + t) / 2, middle, t, b, depth + 1);
  }

  visit(first[0]);
  for (let i = 1; i < count; i++) refine(parameters[i - 1], first[i - 1], parameters[i], first[i], 0);
  const drawn = paths.filter((path) => path.length > 1);
  const runsOff = boundsOf(drawn.flat()).some(
    (range, axis) => spanOf(range) > 100 * spanOf(bulk[axis]) && spanOf(bulk[axis]) > 0,
  );
  return { paths: drawn, bulk: runsOff && paths.length > 1 ? bulk : undefined };
}
