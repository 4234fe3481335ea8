import { joinPaths, type Path, type Point, spanOf, type Window } from "../geometry";

const BISECTIONS = 12;

/** The zeros of any function, from its changes of sign on a grid with `count` points a side (marching squares). */
export function traceContour(f: (point: Point) => number, window: Window, count: number): Path[] {
  // The grid is a little off centre, so that it does not run along an axis of symmetry.
  const nodeAt = (i: number, j: number): Point =>
    [i, j].map((k, axis) => window[axis][0] + (spanOf(window[axis]) * (k - 0.37 + 0.1 * axis)) / (count - 1));
  const values = Array.from({ length: count + 1 }, (_, i) =>
    Float64Array.from({ length: count + 1 }, (_, j) => f(nodeAt(i, j))),
  );

  function crossing(i: number, j: number, k: number, l: number): Point[] {
    const [first, second] = [values[i][j], values[k][l]];
    if (Number.isNaN(first + second) || first < 0 === second < 0) return [];
    let [a, b] = [nodeAt(i, j), nodeAt(k, l)];
    let value = first;
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
      value = f(middle);
      [a, b] = value < 0 === first < 0 ? [middle, b] : [a, middle];
    }
    // At a pole the sign changes too, but the values grow.
    return Math.abs(value) <= Math.max(Math.abs(first), Math.abs(second)) ? [a] : [];
  }

  const segments: Path[] = [];
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < count; j++) {
      const ends = [
        crossing(i, j, i + 1, j),
        crossing(i + 1, j, i + 1, j + 1),
        crossing(i, j + 1, i + 1, j + 1),
        crossing(i, j, i, j + 1),
      ].flat();
      if (ends.length === 2) segments.push(ends);
      if (ends.length !== 4) continue;
      const joinsFirstCorner = f(nodeAt(i + 0.5, j + 0.5)) < 0 === values[i][j] < 0;
      segments.push(
        ...(joinsFirstCorner
          ? [
              [0, 1],
              [2, 3],
            ]
          : [
              [0, 3],
              [1, 2],
            ]
        ).map((pair) => pair.map((end) => ends[end])),
      );
    }
  }
  return joinPaths(segments, String);
}
