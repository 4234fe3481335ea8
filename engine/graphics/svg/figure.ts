import { boundsOf, cornersOf, isFinitePoint, padded, type Point, type Range, spanOf, type Window } from "../geometry";
import { isSpatial, type Layout, pointsOf, type Primitive, type Scene } from "../scene";
import { drawAxes, INK, ticksIn } from "./axes";
import { dots, drawPrimitive, fills, label, pixel, PIXELS_PER_POINT, strokes } from "./marks";
import { drawSpaceAxes, projection } from "./space";
import { labelWidth } from "./text";

const PIXELS_PER_INCH = 96;
export const DEFAULT_FIGURE_SIZE = [6.4, 4.8] as const;

export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly markup: string;
}

/** The ranges that a scene shows. */
export function windowOf({ primitives, layout }: Scene): Window {
  const extent = (primitive: Primitive): Point[] => {
    if (primitive.window) return cornersOf(primitive.window);
    const bounds = boundsOf(pointsOf(primitive).filter(isFinitePoint));
    return bounds.length === 0 ? [] : cornersOf(bounds.map((range) => padded(range, 0.03 * spanOf(range))));
  };
  const bounds = boundsOf(primitives.flatMap(extent));
  const asked = [[layout.xmin, layout.xmax], [layout.ymin, layout.ymax], []];
  return asked.slice(0, isSpatial(primitives) ? 3 : 2).map(([min, max], axis): Range => {
    const [low, high] = [min ?? bounds[axis]?.[0] ?? -1, max ?? bounds[axis]?.[1] ?? 1].sort((a, b) => a - b);
    return high - low > 1e-13 * Math.abs(high) ? [low, high] : padded([low, high], Math.max(1, Math.abs(high) / 10));
  });
}

/** The legend, in the corner that hides least unless one is asked for. */
function drawLegend({ primitives, layout }: Scene, area: Window, place: (point: Point) => Point, size: number): string {
  const entries = primitives.filter(({ style }) => style.legend !== undefined);
  if (entries.length === 0 || layout.showLegend === false) return "";
  const [width, height] = [
    42 + size * Math.max(...entries.map(({ style }) => labelWidth(style.legend ?? ""))),
    8 + 1.5 * size * entries.length,
  ];
  const corners = ["upper right", "upper left", "lower right", "lower left"].map((name) => ({
    name,
    x: name.endsWith("left") ? area[0][0] + 6 : area[0][1] - width - 6,
    y: name.startsWith("upper") ? area[1][0] + 6 : area[1][1] - height - 6,
  }));
  const points = primitives.flatMap(pointsOf).map(place);
  const hidden = ({ x, y }: { x: number; y: number }): number =>
    points.filter(([u, v]) => u > x && u < x + width && v > y && v < y + height).length;
  const { x, y } =
    corners.find(({ name }) => name === layout.legendLocation) ??
    corners.reduce((best, corner) => (hidden(corner) < hidden(best) ? corner : best));
  const rows = entries.map(({ style, paths, regions }, i) => {
    const level = y + 4 + 1.5 * size * (i + 0.5);
    const swatch = [
      [x + 6, level - 4],
      [x + 28, level - 4],
      [x + 28, level + 4],
      [x + 6, level + 4],
    ];
    const sample = paths?.length
      ? strokes(
          [
            [
              [x + 6, level],
              [x + 28, level],
            ],
          ],
          style,
        )
      : regions?.length
        ? fills([swatch], style)
        : dots([[x + 17, level]], style);
    return sample + label(style.legend ?? "", [x + 34, level], { size, anchor: ["left", "center"] });
  });
  return `<rect x="${pixel(x)}" y="${pixel(y)}" width="${pixel(width)}" height="${pixel(height)}" rx="3" fill="#fff" fill-opacity=".85" stroke="#ccc"/>${rows.join("")}`;
}

/** The room around the plotting area: left, right, top and bottom. */
function margins(layout: Layout, window: Window, height: number, size: number): number[] {
  const { axes = true, frame = false, axesLabels: [horizontal, vertical] = [], title, note } = layout;
  const [top, bottom] = [title ? 2.4 * size : 0, note ? 2 * size : 0];
  if (window.length === 3) return [3 * size, size, size + top, 2.5 * size + bottom];
  if (!axes && !frame) return [10, 10, 10 + top, 10 + bottom];
  const numbers =
    14 + size * Math.max(0, ...ticksIn(window[1], height, layout.ticks?.[1]).map(({ text }) => labelWidth(text)));
  return [
    numbers + (frame && vertical ? 2 * size : 0),
    16 + (!frame && horizontal ? 1.2 * size * labelWidth(horizontal) : 0),
    12 + top + (!frame && vertical ? 1.6 * size : 0),
    2 * size + bottom + (frame && horizontal ? 1.8 * size : 0),
  ];
}

export function drawScene(
  scene: Scene,
  figureSize: readonly [number, number] = scene.layout.figsize ?? DEFAULT_FIGURE_SIZE,
): Drawing {
  const { layout, primitives } = scene;
  const window = windowOf(scene);
  const size = (layout.fontSize ?? 9) * PIXELS_PER_POINT;
  const [left, right, top, bottom] = margins(layout, window, figureSize[1] * PIXELS_PER_INCH, size);
  const room = [figureSize[0] * PIXELS_PER_INCH - left - right, figureSize[1] * PIXELS_PER_INCH - top - bottom].map(
    (length) => Math.max(length, 20),
  );
  const shape = window.length === 3 ? 1 : ((layout.aspectRatio ?? NaN) * spanOf(window[1])) / spanOf(window[0]);
  const [across, down] = Number.isNaN(shape)
    ? room
    : [Math.min(room[0], room[1] / shape), Math.min(room[1], room[0] * shape)];
  const area: Window = [
    [left, left + across],
    [top, top + down],
  ];
  const place =
    window.length === 3
      ? projection(window, area)
      : ([x, y]: Point): Point => [
          left + (across * (x - window[0][0])) / spanOf(window[0]),
          top + (down * (window[1][1] - y)) / spanOf(window[1]),
        ];
  const width = Math.max(
    left + across + right,
    1.3 * size * labelWidth(layout.title ?? ""),
    size * labelWidth(layout.note ?? ""),
  );
  const height = top + down + bottom;
  const ticks = [across, down].map((length, axis) => ticksIn(window[axis], length, layout.ticks?.[axis]));
  const markup = [
    window.length === 3
      ? drawSpaceAxes(layout, window, place, size)
      : drawAxes(layout, window, area, place, ticks, size),
    ...primitives
      .toSorted((a, b) => a.style.zorder - b.style.zorder)
      .map((primitive) =>
        drawPrimitive(
          primitive,
          place,
          area.map((range) => padded(range, 0.5)),
        ),
      ),
    drawLegend(scene, area, place, size),
    layout.title ? label(layout.title, [width / 2, 1.4 * size], { size: 1.25 * size }) : "",
    layout.note ? label(layout.note, [width / 2, height - size], { size, color: "#a00000" }) : "",
  ];
  return { width, height, markup: markup.join("") };
}

/** Rows of scenes in cells of one size. */
export function drawGrid(rows: readonly (readonly Scene[])[], figureSize?: readonly [number, number]): Drawing {
  const columns = Math.max(1, ...rows.map((row) => row.length));
  const side = Math.min(3.6, 9.6 / columns);
  const cell = figureSize
    ? ([figureSize[0] / columns, figureSize[1] / rows.length] as const)
    : ([side, 0.9 * side] as const);
  const [across, down] = cell.map((inches) => inches * PIXELS_PER_INCH);
  const cells = rows.flatMap((row, i) =>
    row.map((scene, j) => {
      const { width, height, markup } = drawScene(scene, cell);
      return `<g transform="translate(${pixel(j * across + (across - width) / 2)} ${pixel(i * down + (down - height) / 2)})">${markup}</g>`;
    }),
  );
  return { width: columns * across, height: rows.length * down, markup: cells.join("") };
}

/** A whole SVG document. It has a white ground, so that it reads the same in a dark theme. */
export function svgDocument({ width, height, markup }: Drawing, transparent = false): string {
  const [w, h] = [width, height].map(Math.ceil);
  const ground = transparent ? "" : `<rect width="${w}" height="${h}" rx="4" fill="#fff"/>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${w}" height="${h}" viewBox="0 0 ${w} ${h}" font-family="DejaVu Sans, Helvetica, Arial, sans-serif" fill="${INK}" xml:space="preserve">${ground}${markup}</svg>`;
}
