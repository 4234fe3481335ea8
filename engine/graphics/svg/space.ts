import { type Path, type Point, spanOf, type Window } from "../geometry";
import type { Layout } from "../scene";
import { INK, ticksIn } from "./axes";
import { label, rules } from "./marks";

/** The viewer stands this far around the vertical axis from the first one, and this far above the floor, in radians. */
const AZIMUTH = 0.55;
const ELEVATION = 0.42;

/** The parallel projection of a box in space onto a square of pixels, with the box scaled to a cube. */
export function projection(window: Window, [[left, right], [top, bottom]]: Window): (point: Point) => Point {
  const scale = Math.min(right - left, bottom - top) / 1.55;
  return (point) => {
    const [x, y, z] = window.map((range, axis) => ((point[axis] ?? 0) - range[0]) / spanOf(range) - 0.5);
    const towards = x * Math.cos(AZIMUTH) + y * Math.sin(AZIMUTH);
    const sideways = y * Math.cos(AZIMUTH) - x * Math.sin(AZIMUTH);
    return [
      (left + right) / 2 + scale * sideways,
      (top + bottom) / 2 + scale * (towards * Math.sin(ELEVATION) - z * Math.cos(ELEVATION)),
    ];
  };
}

/** The far walls of the box, and three numbered axes along its edges. */
export function drawSpaceAxes(layout: Layout, window: Window, place: (point: Point) => Point, size: number): string {
  if (layout.axes === false && layout.frame !== true) return "";
  const corner = (sides: readonly number[]): number[] => sides.map((side, axis) => window[axis][side]);
  const edges = [
    [0, 1, 0],
    [1, 0, 0],
    [1, 0, 0],
  ];
  const centre = place(window.map(([low, high]) => (low + high) / 2));
  const parts = window.map((range, axis) => {
    const at = (value: number): Point => place(corner(edges[axis]).with(axis, value));
    const middle = at((range[0] + range[1]) / 2);
    const away = axis === 2 ? [-1, 0] : [Math.sign(middle[0] - centre[0]) * 0.6, 0.8];
    const beside = (point: Point, distance: number): Point => point.map((x, k) => x + away[k] * distance);
    const ticks = ticksIn(range, 250);
    const others = [0, 1, 2].filter((other) => other !== axis);
    const gridLine = (value: number): Path =>
      [
        [1, 0],
        [0, 0],
        [0, 1],
      ].map(([s, t]) => place(corner([0, 0, 0].with(others[0], s).with(others[1], t)).with(axis, value)));
    return [
      rules([...range, ...ticks.map(({ value }) => value)].map(gridLine), "#dddddd", 0.8),
      rules([range.map(at), ...ticks.map(({ value }) => [at(value), beside(at(value), 4)])], INK, 0.8),
      ...ticks.map(({ value, text }) => label(text, beside(at(value), 1.4 * size), { size })),
      label(layout.axesLabels?.[axis] ?? `$${"xyz"[axis]}$`, beside(middle, 3.2 * size), { size: size * 1.2 }),
    ].join("");
  });
  return parts.join("");
}
