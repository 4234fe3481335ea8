import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";

/** A PNG has this many pixels for each of the SVG's, so that it is sharp in print. */
const PNG_ZOOM = 2;

function rasterize(svg: string): Buffer {
  const { Resvg } = createRequire(__filename)("@resvg/resvg-js") as typeof import("@resvg/resvg-js");
  return new Resvg(svg, { fitTo: { mode: "zoom", value: PNG_ZOOM } }).render().asPng();
}

export function savePicture(path: string, svg: string): void {
  const contents = /\.png$/i.test(path) ? rasterize(svg) : svg;
  writeFileSync(path, contents);
}
