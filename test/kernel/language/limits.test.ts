import { expect, test } from "vitest";
import { notebook, run } from "../cells";

test.each(
  [
    ["2^(10^12)", "OverflowError"],
    ["1 << 10^12", "OverflowError"],
    ["def f(): return 1 << 10^12\nf()", "OverflowError"],
    ["[0]*10^12", "MemoryError"],
    ["'ab'*10^12", "MemoryError"],
    ["[1..10^12]", "MemoryError"],
    ["list(range(10^12))", "MemoryError"],
    ["srange(10^12)", "MemoryError"],
    ["list(GF(2^200))", "MemoryError"],
    ["R.<x,y> = QQ[]; (x + y)^(10^9)", "MemoryError"],
    ["expand((x + 1)^(10^9))", "MemoryError"],
    ["plot(x, plot_points=10^9)", "ValueError"],
    ["list(ZZ)", "MemoryError"],
    ["f'{1:{10^12}}'", "MemoryError"],
    ["def f(): return f()\nf()", "RecursionError"],
    ["(".repeat(1000) + ")".repeat(1000), "SyntaxError"],
    ["-".repeat(100_000) + "1", "SyntaxError"],
    ["#".repeat(10_000_001), "SyntaxError"],
  ].map(([code, error]) => [code.slice(0, 30), error, code]),
)("%s raises %s and keeps the variables", (_, error, code) => {
  const { run } = notebook();
  run("kept = 1");
  expect(run(code).split(":")[0]).toBe(error);
  expect(run("kept")).toBe("1");
});

test("long sums, long lists and many lines are ordinary input", () => {
  const terms = Array.from({ length: 20_000 }, (_, i) => `${i}*t`);
  expect(run(`t = 2\n${terms.join(" + ")}`)).toBe("399980000");
  expect(run(`t = 2\nsum([${terms.join(", ")}])`)).toBe("399980000");
  expect(run(`t = 2; s = 0\n${terms.map((term) => `s += ${term}`).join("\n")}\ns`)).toBe("399980000");
  expect(run("max(*range(200000)), len([*range(200000)])")).toBe("(199999, 200000)");
});

test("a huge result keeps its two ends", () => {
  expect(run("list(range(300000))")).toMatch(
    /^\[0,[^]* 9999,\n ... \[280000 items left out\] ...,\n 290000,[^]*299999\]$/,
  );
  expect(run("[10^20 + k for k in range(50000)]")).toMatch(
    /^\[10{20},[^]{400000,600000}characters left out[^]{400000,600000}49999\]$/,
  );
});
