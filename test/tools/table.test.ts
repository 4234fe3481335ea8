import { expect, test } from "vitest";
import { summarize } from "../../tools/build/api/read-file";
import { TableBuilder } from "../../tools/build/api/table";

const build = (files) =>
  new TableBuilder(new Map(Object.entries(files).map(([path, text]) => [path, summarize(path, text)])));

const SHAPES = `
export type Many<T> = T | readonly T[];
export interface Style { lineWidth?: Float }
export class Shape extends MathObject {
  /** Its corners. @global */
  cornerCount(F: Many<number>, var_ = "x"): number { return 0; }
  /** @internal */
  hidden(): void {}
  undocumented(): void {}
}
export class Workspace {
  /** Not for cells. */
  clear(): void {}
}`;

test("the table follows imports and aliases, and lists only documented members", () => {
  const builder = build({
    "engine/a/shapes.ts": SHAPES,
    "engine/b/draw.ts":
      'import { Shape as S, type Style } from "../a/shapes";\n/** Draws.\n * @method draw paint\n */\nexport function drawShape(shape: S | bigint, options: Style): [number, S] {}',
  });
  const { classes, signatures, globals } = builder.table();
  expect(classes[0].members.map(({ names }) => names)).toEqual([["corner_count"], ["draw", "paint"]]);
  expect(classes[1].members).toEqual([]);
  expect(classes.bigint.members).toHaveLength(1);
  expect(globals).toMatchObject([{ kind: "forward", names: ["corner_count"] }]);
  const [corners, draw] = classes[0].members.map(({ signature }) => signatures[signature]);
  expect(corners.parameters).toEqual([
    { name: "F", type: { kind: "union", members: [{ kind: "integer" }, { kind: "list", item: { kind: "integer" } }] } },
    { name: "var", type: { kind: "string" }, optional: true, initial: "'x'" },
  ]);
  expect(draw).toMatchObject({
    parameters: [],
    options: { properties: { lineWidth: { kind: "float" } }, open: false },
    result: { kind: "fixed" },
  });
});

test("a name that is declared twice is an error", () => {
  const clashes =
    'import { Shape } from "./shapes";\n/** @method corner_count */\nexport function a(s: Shape): void {}\n/** @global corner_count */\nexport const b = 1;';
  expect(build({ "engine/a/shapes.ts": SHAPES, "engine/a/clashes.ts": clashes }).errors).toEqual([
    expect.stringContaining("method of Shape"),
    expect.stringContaining("global corner_count"),
  ]);
});
