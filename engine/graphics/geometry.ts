/** A point of the plane or of space. */
export type Point = readonly number[];
export type Path = readonly Point[];
export type Range = readonly [low: number, high: number];

/** A range for each coordinate. */
export type Window = readonly Range[];

export const isFinitePoint = (point: Point): boolean => point.every(Number.isFinite);
export const spanOf = ([low, high]: Range): number => high - low;

export function boundsOf(points: Iterable<Point>): Window {
  const bounds: [number, number][] = [];
  for (const point of points) {
    point.forEach(
      (x, axis) => (bounds[axis] = [Math.min(bounds[axis]?.[0] ?? x, x), Math.max(bounds[axis]?.[1] ?? x, x)]),
    );
  }
  return bounds;
}

export const cornersOf = (window: Window): Point[] => [window.map(([low]) => low), window.map(([, high]) => high)];

export function padded([low, high]: Range, margin: number): Range {
  return [low - margin, high + margin];
}

/** The distance of `point` from the segment between `a` and `b`. */
export function distanceToSegment(point: Point, a: Point, b: Point): number {
  let along = 0;
  let length = 0;
  for (let i = 0; i < a.length; i++) {
    along += (point[i] - a[i]) * (b[i] - a[i]);
    length += (b[i] - a[i]) ** 2;
  }
  const t = length > 0 ? Math.min(Math.max(along / length, 0), 1) : 0;
  return Math.sqrt(a.reduce((total, x, i) => total + (point[i] - x - t * (b[i] - x)) ** 2, 0));
}

/** The parts of a path that lie in a window. */
export function clipPath(path: Path, window: Window): Path[] {
  const parts: Point[][] = [];
  let isOpen = false;
  for (let i = 1; i < path.length; i++) {
    const [a, b] = [path[i - 1], path[i]];
    let [enter, leave] = [0, 1];
    window.forEach(([low, high], axis) => {
      const step = b[axis] - a[axis];
      const ends =
        step === 0
          ? a[axis] < low || a[axis] > high
            ? [1, 0]
            : [0, 1]
          : (step > 0 ? [low, high] : [high, low]).map((x) => (x - a[axis]) / step);
      [enter, leave] = [Math.max(enter, ends[0]), Math.min(leave, ends[1])];
    });
    const at = (t: number): Point => (t === 1 ? b : a.map((x, axis) => x + t * (b[axis] - x)));
    if (enter <= leave && (!isOpen || enter > 0)) parts.push([at(enter)]);
    if (enter <= leave) parts[parts.length - 1].push(at(leave));
    isOpen = enter <= leave && leave === 1;
  }
  return parts;
}

/** The path without the points that lie within `tolerance` of what remains (Douglas and Peucker). */
export function simplifyPath(path: Path, tolerance: number): Path {
  const kept = new Set([0, path.length - 1]);
  for (const pending = [[0, path.length - 1]]; pending.length > 0;) {
    const [from, to] = pending.pop() ?? [0, 0];
    let [farthest, distance] = [-1, tolerance];
    for (let i = from + 1; i < to; i++) {
      const d = distanceToSegment(path[i], path[from], path[to]);
      if (d > distance) [farthest, distance] = [i, d];
    }
    if (farthest >= 0 && kept.add(farthest)) pending.push([from, farthest], [farthest, to]);
  }
  return path.filter((_, i) => kept.has(i));
}

/** Paths joined wherever the ends have the same `keyOf`. */
export function joinPaths(paths: readonly Path[], keyOf: (point: Point) => string): Path[] {
  const byEnd = new Map<string, Path[]>();
  for (const path of paths)
    for (const end of [path[0], path[path.length - 1]]) byEnd.set(keyOf(end), [...(byEnd.get(keyOf(end)) ?? []), path]);
  const unused = new Set(paths);
  const joined: Path[] = [];
  for (const first of unused) {
    unused.delete(first);
    const chain = [...first];
    for (let side = 0; side < 2; side++, chain.reverse()) {
      for (let next; (next = byEnd.get(keyOf(chain[chain.length - 1]))?.find((path) => unused.has(path)));) {
        unused.delete(next);
        for (const point of (keyOf(next[0]) === keyOf(chain[chain.length - 1]) ? next : next.toReversed()).slice(1))
          chain.push(point);
      }
    }
    joined.push(chain);
  }
  return joined;
}
