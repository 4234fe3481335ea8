import { scaleLinear } from "d3-scale";
import type { Path, Point, Range, Window } from "../geometry";
import type { Layout } from "../scene";
import { label, rules } from "./marks";

export const INK = "#333333";
const GRID = "#dddddd";
const TICK_LENGTH = 4;
const TICKS_LIMIT = 200;

export interface Tick {
  readonly value: number;
  readonly text: string;
}

/** Round numbers in a range that is `length` pixels long, or those that the user asked for. */
export function ticksIn(range: Range, length: number, asked?: readonly number[] | number): Tick[] {
  const [low, high] = range;
  const count = Math.max(Math.round(length / 65), 3);
  const spaced = (step: number): number[] =>
    Array.from(
      { length: Math.min(Math.floor(high / step) - Math.ceil(low / step) + 1, TICKS_LIMIT) },
      (_, i) => (Math.ceil(low / step) + i) * step,
    );
  const values =
    asked === undefined
      ? scaleLinear().domain(range).ticks(count)
      : typeof asked === "number"
        ? spaced(Math.abs(asked))
        : asked;
  const text = (value: number): string => {
    const short = Number(value.toPrecision(asked === undefined ? 14 : 4));
    return (
      short !== 0 &&
      (Math.abs(short) >= 1e6 || Math.abs(short) < 1e-4) &&
      short.toExponential().length < String(short).length
        ? short.toExponential().replace("+", "")
        : String(short)
    ).replace(/^-/, "−");
  };
  return values.filter((value) => value >= low && value <= high).map((value) => ({ value, text: text(value) }));
}

/** Whether the axes go through the origin. Else the numbers stand along the edges. */
export const crossesAtOrigin = (window: Window, axis: number): boolean => window[axis][0] <= 0 && window[axis][1] >= 0;

/** The grid, the axes or the frame, their numbers and their labels, for a plane picture. */
export function drawAxes(
  layout: Layout,
  window: Window,
  area: Window,
  place: (point: Point) => Point,
  ticks: readonly Tick[][],
  size: number,
): string {
  const { axes = true, frame = false, gridlines = false, axesLabels = [] } = layout;
  const [[left, right], [top, bottom]] = area;
  const [xs, ys] = ticks.map((list, axis) =>
    list.map((tick) => ({ ...tick, at: place([tick.value, tick.value])[axis] })),
  );
  const [originX, originY] = place([0, 0]);
  const [hasVertical, hasHorizontal] = [0, 1].map((axis) => crossesAtOrigin(window, axis));
  const [x, y] = [hasVertical && !frame ? originX : left, hasHorizontal && !frame ? originY : bottom];
  const across = (level: number): Path => [
    [left, level],
    [right, level],
  ];
  const upright = (level: number): Path => [
    [level, top],
    [level, bottom],
  ];
  const grid = gridlines ? rules([...xs.map(({ at }) => upright(at)), ...ys.map(({ at }) => across(at))], GRID) : "";
  if (!axes && !frame) return grid;
  const inner =
    frame && axes ? [...(hasHorizontal ? [across(originY)] : []), ...(hasVertical ? [upright(originX)] : [])] : [];
  const shown = <T extends Tick>(list: T[]): T[] =>
    list.filter(({ value }) => value !== 0 || frame || !hasVertical || !hasHorizontal);
  const lines = [
    across(y),
    upright(x),
    ...(frame ? [across(top), upright(right)] : []),
    ...xs.map(({ at }): Path => [
      [at, y],
      [at, y + TICK_LENGTH],
    ]),
    ...ys.map(({ at }): Path => [
      [x, at],
      [x - TICK_LENGTH, at],
    ]),
  ];
  const [horizontalLabel, verticalLabel] = axesLabels;
  const large = size * 1.2;
  return [
    grid,
    rules(inner, "#999999", 0.8),
    rules(lines, INK, 0.8),
    ...shown(xs).map(({ text, at }) => label(text, [at, y + TICK_LENGTH + 3], { size, anchor: ["center", "top"] })),
    ...shown(ys).map(({ text, at }) => label(text, [x - TICK_LENGTH - 3, at], { size, anchor: ["right", "center"] })),
    !horizontalLabel
      ? ""
      : frame
        ? label(horizontalLabel, [(left + right) / 2, bottom + 2.8 * size], { size: large })
        : label(horizontalLabel, [right + 6, y], { size: large, anchor: ["left", "center"] }),
    !verticalLabel
      ? ""
      : frame
        ? label(verticalLabel, [large, (top + bottom) / 2], { size: large, rotation: 90 })
        : label(verticalLabel, [x, top - 5], { size: large, anchor: ["center", "bottom"] }),
  ].join("");
}
