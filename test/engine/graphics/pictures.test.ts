import fc from "fast-check";
import { expect, test } from "vitest";
import { tuple } from "../../../engine/core/tuple";
import { distanceToSegment } from "../../../engine/graphics/geometry";
import { implicitPlot } from "../../../engine/graphics/implicit";
import { plot } from "../../../engine/graphics/plot";
import { text } from "../../../engine/graphics/shapes";
import { table } from "../../../engine/graphics/table";
import { SR } from "../../../engine/symbolic/ring";

const drawn = (formula, ...ranges) => implicitPlot(SR.element(formula), ...ranges).primitives[0];
const distance = (paths, point) =>
  Math.min(...paths.flatMap((path) => path.slice(1).map((end, i) => distanceToSegment(point, path[i], end))));

test("a product of circles is drawn exactly where the circles are", () => {
  const circle = fc.tuple(
    fc.integer({ min: -3, max: 3 }),
    fc.integer({ min: -3, max: 3 }),
    fc.integer({ min: 1, max: 4 }),
  );
  fc.assert(
    fc.property(fc.array(circle, { minLength: 1, maxLength: 3 }), (circles) => {
      const { paths, dots } = drawn(circles.map(([a, b, r]) => `((x - (${a}))^2 + (y - (${b}))^2 - ${r}^2)`).join("*"));
      expect(dots).toEqual([]);
      for (const [a, b, r] of circles) {
        for (let k = 0; k < 16; k++)
          expect(
            distance(paths, [a + r * Math.cos((k * Math.PI) / 8), b + r * Math.sin((k * Math.PI) / 8)]),
          ).toBeLessThan(0.01);
      }
      for (const [x, y] of paths.flat())
        expect(Math.min(...circles.map(([a, b, r]) => Math.abs(Math.hypot(x - a, y - b) - r)))).toBeLessThan(0.002);
    }),
    { numRuns: 12 },
  );
});

test.each([
  ["y^2 - (x - 1)^2*(x - 3)", [1, 0]],
  ["y^2 - (x - sqrt(2))^2*(x - 3)", [Math.SQRT2, 0]],
  ["(x^2 + y^2 - 1/10^12)*(x^2 + y^2 - 4)", [0, 0]],
])("%s has a dot at its isolated point or tiny oval", (formula, point) => {
  const { dots } = drawn(formula);
  expect(dots.length).toBeGreaterThan(0);
  for (const dot of dots) expect(distanceToSegment(dot, point, point)).toBeLessThan(1e-5);
});

test.each(["y^2 - x^3", "y^11 - x", "(y - x)^2", "x^2*(y - 1)"])("%s reaches the origin", (formula) => {
  expect(distance(drawn(formula, tuple([-1n, 1n]), tuple([-1n, 1n])).paths, [0, 0])).toBeLessThan(0.003);
});

test("a curve without real points says so", () => {
  expect(implicitPlot(SR.element("x^4 + y^4 + 1")).svg()).toContain("no real points");
});

test("a graph is left open at each pole", () => {
  expect(plot(SR.element("tan(x)"), -5n, 5n).primitives[0].paths).toHaveLength(5);
});

test("text stays text in pictures and tables", () => {
  const hostile = `<script>"a" & 'b' costs $5 \\(x\\)</script>`;
  const svg = text(hostile, tuple([0n, 0n]), {
    title: hostile,
    legend_label: hostile,
    axes_labels: [hostile, hostile],
  }).svg();
  const { "text/html": html, "text/latex": latex } = table([[hostile]]).richOutput();
  expect(svg + html).not.toMatch(/<script|"a"/);
  expect(html).not.toMatch(/\$|\\/);
  expect(latex).toContain("\\$");
  expect(latex).not.toContain("\\(");
});
