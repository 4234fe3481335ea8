import type { Path, Point, Window } from "./geometry";

/** How a primitive is drawn. Sizes are in points, as Sage gives them. */
export interface Style {
  readonly color: string;
  readonly thickness: number;
  readonly dashes?: readonly number[];
  readonly alpha: number;
  /** The area of a dot, in square points. */
  readonly size: number;
  readonly marker?: string;
  readonly fill?: string;
  readonly fillAlpha?: number;
  readonly fontSize: number;
  readonly anchor?: readonly [horizontal: string, vertical: string];
  readonly rotation?: number;
  readonly legend?: string;
  readonly zorder: number;
}

/** One thing in a picture: any of lines, dots, filled regions and a label, in one style. */
export interface Primitive {
  readonly description: string;
  readonly style: Style;
  readonly paths?: readonly Path[];
  readonly dots?: readonly Point[];
  readonly regions?: readonly Path[];
  readonly label?: { readonly text: string; readonly at: Point };
  /** Whether each path ends in an arrowhead. */
  readonly hasHead?: boolean;
  /** The part of the plane to show, where that is not the extent of what is drawn. */
  readonly window?: Window;
}

/** The options of a whole picture. */
export interface Layout {
  readonly xmin?: number;
  readonly xmax?: number;
  readonly ymin?: number;
  readonly ymax?: number;
  readonly axes?: boolean;
  readonly frame?: boolean;
  readonly gridlines?: boolean;
  readonly showLegend?: boolean;
  readonly legendLocation?: string;
  /** The length of a vertical unit over that of a horizontal one; `NaN` fills the figure. */
  readonly aspectRatio?: number;
  /** In inches. */
  readonly figsize?: readonly [number, number];
  readonly title?: string;
  readonly axesLabels?: readonly string[];
  /** For each axis: the positions of the ticks, their spacing, or nothing for the default. */
  readonly ticks?: readonly (readonly number[] | number | undefined)[];
  readonly fontSize?: number;
  readonly transparent?: boolean;
  /** A remark under the picture, such as why it is empty. */
  readonly note?: string;
}

export interface Scene {
  readonly primitives: readonly Primitive[];
  readonly layout: Layout;
}

export function pointsOf({ paths = [], dots = [], regions = [], label }: Primitive): Point[] {
  return [...paths.flat(), ...dots, ...regions.flat(), ...(label ? [label.at] : [])];
}

export const isSpatial = (primitives: readonly Primitive[]): boolean =>
  primitives.some((p) => (p.window ?? pointsOf(p)[0] ?? []).length === 3);
