import { clipPath, isFinitePoint, type Path, type Point, simplifyPath, type Window } from "../geometry";
import type { Primitive, Style } from "../scene";
import { labelMarkup } from "./text";

export const PIXELS_PER_POINT = 4 / 3;
/** A path keeps the points that move it by more than this many pixels. */
const PATH_TOLERANCE = 0.08;

export const pixel = (x: number): string => String(Math.round(x * 10) / 10);

function pathData(paths: readonly Path[], close = ""): string {
  return paths
    .map(
      (path) =>
        `M${simplifyPath(path, PATH_TOLERANCE)
          .map((point) => point.map(pixel).join(" "))
          .join(" ")}${close}`,
    )
    .join("");
}

const opacity = (alpha: number): string => (alpha === 1 ? "" : ` opacity="${alpha}"`);

/** Thin lines in one colour: axes, ticks and grids. */
export function rules(paths: readonly Path[], color: string, width = 1): string {
  return paths.length === 0
    ? ""
    : `<path d="${pathData(paths)}" fill="none" stroke="${color}" stroke-width="${width}"/>`;
}

export function strokes(paths: readonly Path[], { color, thickness, dashes, alpha }: Style): string {
  const width = thickness * PIXELS_PER_POINT;
  if (paths.length === 0 || width <= 0) return "";
  const pattern = dashes
    ? ` stroke-dasharray="${dashes.map((length, i) => pixel((length + (i % 2)) * width)).join(" ")}"`
    : "";
  return `<path d="${pathData(paths)}" fill="none" stroke="${color}" stroke-width="${pixel(width)}" stroke-linecap="round" stroke-linejoin="round"${pattern}${opacity(alpha)}/>`;
}

export function fills(regions: readonly Path[], { fill, fillAlpha, alpha }: Style): string {
  return fill && regions.length > 0
    ? `<path d="${pathData(regions, "Z")}" fill="${fill}"${opacity(fillAlpha ?? alpha)}/>`
    : "";
}

/** The corners of a marker, or for a cross its strokes, around the origin. */
const MARKERS = new Map<string, Path[]>([
  [
    "s",
    [
      [
        [-1, -1],
        [1, -1],
        [1, 1],
        [-1, 1],
      ],
    ],
  ],
  [
    "d",
    [
      [
        [0, -1.3],
        [1, 0],
        [0, 1.3],
        [-1, 0],
      ],
    ],
  ],
  [
    "^",
    [
      [
        [0, -1.2],
        [1.1, 1],
        [-1.1, 1],
      ],
    ],
  ],
  [
    "v",
    [
      [
        [0, 1.2],
        [1.1, -1],
        [-1.1, -1],
      ],
    ],
  ],
  [
    "x",
    [
      [
        [-1, -1],
        [1, 1],
      ],
      [
        [-1, 1],
        [1, -1],
      ],
    ],
  ],
  [
    "+",
    [
      [
        [-1, 0],
        [1, 0],
      ],
      [
        [0, 1],
        [0, -1],
      ],
    ],
  ],
]);

export function dots(points: readonly Point[], style: Style): string {
  const diameter = Math.sqrt(style.size) * PIXELS_PER_POINT + 1;
  const shape = MARKERS.get(style.marker?.toLowerCase() ?? "");
  const distinct = [...new Map(points.map((point) => [point.map((x) => Math.round(2 * x)).join(), point])).values()];
  if (distinct.length === 0) return "";
  if (!shape) {
    const data = distinct.map((point) => `M${point.map(pixel).join(" ")}h0`).join("");
    return `<path d="${data}" stroke="${style.color}" stroke-width="${pixel(diameter)}" stroke-linecap="round"${opacity(style.alpha)}/>`;
  }
  const outlines = distinct.flatMap(([x, y]) =>
    shape.map((path) => path.map(([u, v]) => [x + (u * diameter) / 2, y + (v * diameter) / 2])),
  );
  return shape.length > 1
    ? strokes(outlines, { ...style, dashes: undefined })
    : fills(outlines, { ...style, fill: style.color });
}

export interface TextPlacement {
  readonly size: number;
  readonly color?: string;
  readonly anchor?: readonly [horizontal: string, vertical: string];
  readonly rotation?: number;
}

export function label(
  text: string,
  [x, y]: Point,
  { size, color, anchor = ["center", "center"], rotation }: TextPlacement,
): string {
  const lines = text.split("\n");
  const height = (lines.length - 1) * 1.2 * size;
  const top =
    anchor[1] === "top" ? 0.8 * size : anchor[1] === "bottom" ? -0.2 * size - height : 0.35 * size - height / 2;
  const attributes = [
    anchor[0] === "left" ? "" : ` text-anchor="${anchor[0] === "right" ? "end" : "middle"}"`,
    ` font-size="${pixel(size)}"`,
    color ? ` fill="${color}"` : "",
    rotation ? ` transform="rotate(${-rotation} ${pixel(x)} ${pixel(y)})"` : "",
  ].join("");
  return lines
    .map(
      (line, i) =>
        `<text x="${pixel(x)}" y="${pixel(y + top + i * 1.2 * size)}"${attributes}>${labelMarkup(line, size)}</text>`,
    )
    .join("");
}

/** The head of an arrow whose shaft is `path`, and the shaft shortened to end inside it. */
function arrow(path: Path, style: Style): string {
  const [from, tip] = path.slice(-2);
  const length = Math.hypot(tip[0] - from[0], tip[1] - from[1]) || 1;
  const size = Math.min(6 + 2.5 * style.thickness, length);
  const at = (back: number, side: number): Point => {
    const [u, v] = [0, 1].map((axis) => ((tip[axis] - from[axis]) * size) / length);
    return [tip[0] - back * u - side * v, tip[1] - back * v + side * u];
  };
  return (
    strokes([[...path.slice(0, -1), at(0.8, 0)]], style) +
    fills([[tip, at(1, 0.4), at(1, -0.4)]], { ...style, fill: style.color })
  );
}

/** A primitive, moved to the page by `place` and cut to the pixels of `area`. */
export function drawPrimitive(primitive: Primitive, place: (point: Point) => Point, area: Window): string {
  const { style, paths = [], regions = [] } = primitive;
  const isInside = (point: Point): boolean =>
    area.every(([low, high], axis) => point[axis] >= low - 1 && point[axis] <= high + 1);
  const lines = paths.flatMap((path) => clipPath(path.map(place).filter(isFinitePoint), area));
  const shapes = regions
    .map((region) => area.reduce(clipRegion, region.map(place)))
    .filter((region) => region.length > 2);
  const at = primitive.label && place(primitive.label.at);
  return [
    fills(shapes, style),
    primitive.hasHead ? lines.map((line) => arrow(line, style)).join("") : strokes(lines, style),
    dots((primitive.dots ?? []).map(place).filter(isInside), style),
    at && isInside(at)
      ? label(primitive.label?.text ?? "", at, { ...style, size: style.fontSize * PIXELS_PER_POINT })
      : "",
  ].join("");
}

/** A polygon cut to a range of one coordinate (Sutherland and Hodgman). */
function clipRegion(region: Path, range: readonly [number, number], axis: number): Path {
  return range.reduce<Path>((polygon, bound, side) => {
    const depth = (point: Point): number => (side === 0 ? point[axis] - bound : bound - point[axis]);
    return polygon.flatMap((b, i) => {
      const a = polygon.at(i - 1) ?? b;
      const crossing =
        depth(a) * depth(b) < 0 ? [a.map((x, k) => x + ((b[k] - x) * depth(a)) / (depth(a) - depth(b)))] : [];
      return depth(b) >= 0 ? [...crossing, b] : crossing;
    });
  }, region);
}
