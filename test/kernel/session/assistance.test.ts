import { expect, test, vi } from "vitest";
import { complete, completeness } from "../../../kernel/session/completion";
import { NotebookFrontend } from "../../../kernel/session/worker/frontend";
import { notebook } from "../cells";

test("completion finds names, members and keywords without running the user's code", () => {
  const { session, run } = notebook();
  run(
    "R.<t> = QQ[]; polys = [t]; calls = []\nclass C:\n @property\n def trap(self): calls.append(1)\n def __getattr__(self, name): calls.append(2)\ndef g(alpha, beta=1): calls.append(3)\nc = C()",
  );
  const matches = (code) => complete(session.globals, code, code.length).matches;
  expect(matches("1 + pol")).toEqual(expect.arrayContaining(["polys", "polygen"]));
  for (const code of ["t.deg", "polys[0].deg", "t.derivative().deg"]) expect(matches(code)).toContain("degree");
  expect(matches("'a,b'.spl")).toEqual(["split", "splitlines"]);
  expect(matches("12.is_prim")).toContain("is_prime");
  expect(matches("g((1, 2), be")[0]).toBe("beta=");
  expect(matches("%tim")).toEqual(["%time", "%timeit"]);
  expect(matches("import iter")).toEqual(["itertools"]);
  expect(matches("c.tr")).toEqual(["trap"]);
  for (const code of ["c.trap.", "c.other.", "g(1).", "'pol", "# pol"]) expect(matches(code)).toEqual([]);
  expect(run("calls")).toBe("[]");
});

test.each([
  ["1 + 1", "complete"],
  ["", "complete"],
  ["f(1,", "incomplete"],
  ["'''a", "incomplete"],
  ["for i in L:\n  f(i)", "incomplete"],
  ["for i in L:\n  f(i)\n", "complete"],
  ["@cached_function", "incomplete"],
  ["1 +", "invalid"],
  ["import = 7", "invalid"],
])("%j is %s", (code, status) => {
  expect(completeness(code).status).toBe(status);
});

test("help shows the signature, the text and the examples", () => {
  const { run } = notebook();
  run('def f(a, b=1/2, *c):\n    """One.\n\n    Two."""');
  for (const code of ["f?", "?f", "help(f)"]) expect(run(code)).toBe("f(a, b=1/2, *c)\n\nOne.\n\nTwo.");
  expect(run("QQ.characteristic?")).toMatch(/^characteristic\(\)\n\n.+[^]*Examples:\n\n {4}sage: /);
  expect(run("srange?")).toContain("sage: srange(");
});

test("timing magics run the code on the notebook's variables", () => {
  const { run } = notebook();
  expect(run("%time a = 2^5")).toMatch(/^CPU time: .+s\nWall time: .+s$/);
  expect(run("%%time\nb = a + 1\nb")).toMatch(/Wall time: .+\n33$/);
  expect(run("L = []\n%timeit -n 5 -r 2 L.append(b)\nlen(L)")).toMatch(/^5 loops, best of 2: .+ per loop\n10$/);
});

test("formulas are typeset, and %display chooses", () => {
  const { run, bundle } = notebook();
  const latex = (code) => bundle(code)["text/latex"];
  expect(latex("[1/2, QQ]")).toBe("$\\displaystyle \\left[\\frac{1}{2}, \\mathbf{Q}\\right]$");
  for (const code of ["'text'", "True", "[1, 2]", "latex(1/2)"]) expect(latex(code)).toBeUndefined();
  run("%display plain");
  expect([latex("1/2"), latex("show('$<', 1/2)")]).toEqual([undefined, "$\\displaystyle \\$\\lt \\ \\frac{1}{2}$"]);
  run("%display latex");
  expect(latex("7")).toBe("$\\displaystyle 7$");
});

test("results break into lines as Sage's do", () => {
  const { run } = notebook();
  const big = 10n ** 30n;
  expect(run("[[1, 2], {0: [10^30]*3}]")).toBe(`[[1, 2],\n {0: [${big},\n   ${big},\n   ${big}]}]`);
  expect(run("[matrix([[1, 2], [3, 40]]), 5]")).toBe("[\n[ 1  2]   \n[ 3 40], 5\n]");
  expect(run("{300, 2, 10}, {2: 0, 1: 0}")).toBe("({2, 10, 300}, {2: 0, 1: 0})");
  expect(run("5;")).toBe("");
});

test("progress shows only in a long cell, and is emptied at its end", () => {
  const sent = [];
  const frontend = new NotebookFrontend((output) => sent.push(output));
  vi.useFakeTimers({ toFake: ["performance"] });
  frontend.startCell(false);
  for (const wait of [1000, 1500, 10, 500]) {
    vi.advanceTimersByTime(wait);
    frontend.progress("sieving", wait, 9000);
  }
  frontend.finishCell();
  vi.useRealTimers();
  expect(sent.map(({ kind, data }) => `${kind} ${data["text/plain"]}`)).toEqual([
    "display sieving: 1500 of 9000",
    "update sieving: 500 of 9000",
    "update ",
  ]);
  expect(new Set(sent.map(({ id }) => id)).size).toBe(1);
});
