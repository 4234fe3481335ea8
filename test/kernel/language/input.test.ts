import { join } from "node:path";
import { expect, test } from "vitest";
import { notebook, run } from "../cells";
import { folderWith } from "../command";

const CLEAN = "def f(n):\n    return n^2 - 3*n\nprint(f(5), 'é')\n";

test.each(
  Object.entries({
    prompts: "sage: def f(n):\n....:     return n^2 - 3*n\n....:\nsage: g = f(1)\n-2\nsage: print(f(5), 'é')\n10 é",
    "indented prompts": "  sage: def f(n):\n  ....:     return n^2 - 3*n\n  sage: print(f(5), 'é')\n  10 é\n",
    "an indented block": CLEAN.replace(/^/gm, "      "),
    tabs: CLEAN.replace("    ", "\t"),
    CRLF: CLEAN.replaceAll("\n", "\r\n"),
    CR: CLEAN.replaceAll("\n", "\r"),
    "a byte-order mark and no final newline": `\ufeff${CLEAN.trim()}`,
    "typeset operators": CLEAN.replace("^", "ˆ").replace("-", "−").replace("*", "×"),
    "superscripts and a dot": CLEAN.replace("^2", "²").replace("*", "·"),
    "curly quotes": CLEAN.replace("'é'", "‘é’"),
    "invisible spaces": CLEAN.replace("    ", "\u00a0".repeat(4)).replace(" - ", "\u200b\u2009- "),
    "a wrapped line": CLEAN.replace("- 3", "-\n→˓3"),
    "a wrapped prompt": "sage: f = lambda n: n^2 -\n ˓→3*n\nsage: print(f(5), 'é')",
  }),
)("input with %s means what the clean input does", (_, text) => {
  expect(run(text)).toBe("10 é");
});

test("a string stays as it was typed", () => {
  expect(run('print("−×² ‘a’", """\nsage: 1""")')).toBe("−×² ‘a’ \nsage: 1");
});

test.each(
  Object.entries({
    "UTF-8": Buffer.from(`\ufeff${CLEAN}`),
    "UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
    "big-endian UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16(),
    "Windows-1252": Buffer.from(CLEAN.replace("'é'", "\x91é\x92"), "latin1"),
    "a declared encoding": Buffer.from(`# -*- coding: mac-roman -*-\n${CLEAN.replace("é", "\x8e")}`, "latin1"),
  }),
)("a file in %s loads", (_, bytes) => {
  expect(run(`load(${JSON.stringify(join(folderWith({ "à b.sage": bytes }), "à b.sage"))})`)).toBe("10 é");
});

test.each([
  ["2x", "as in 2*x"],
  ["n = 3; n(n + 1)", "For a product write '*'"],
  ["if n = 3: pass", "'==' instead of '='"],
  ["Curve(y^2 = x^3)", "'==' instead of '='"],
  ["y^2 = x^3", "'==' instead of '='"],
  ["print n", "Did you mean print(...)?"],
  ["A. = AffineSpace(QQ, 2)", "write A.<x,y> ="],
  ["QQ[]", "R.<x> = QQ[]"],
  ["import numpy", "No module named 'numpy'"],
  ["sragne(3)", "Did you mean: 'srange'?"],
  ["QQ.charcteristic()", "Did you mean: 'characteristic'?"],
  ["sorted([], revers=True)", "Did you mean: 'reverse'?"],
  ["%tim 1", "Did you mean: '%time'?"],
])("%s gets a message with the fix", (code, advice) => {
  expect(notebook().traceback(code)).toContain(advice);
});

test("a syntax error has a caret, and a traceback has the user's lines only", () => {
  const { run, traceback } = notebook();
  expect(traceback("a = 1\nb = (a +* 2)")).toBe(
    "  Cell, line 2, column 9\n    b = (a +* 2)\n            ^\nSyntaxError: invalid syntax",
  );
  run("def f(n):\n    m = n - 1\n    return 1/m");
  expect(traceback("\nsorted([1], key=f)").split("\n")).toEqual([
    "Traceback (most recent call last):",
    "  Cell, line 2",
    "    sorted([1], key=f)",
    "  Cell, line 3, in f",
    "    return 1/m",
    "ZeroDivisionError: rational division by zero",
  ]);
});
