import fc from "fast-check";

const pick = (...words) => fc.constantFrom(...words);
const form = (parts, ...holes) => fc.tuple(...holes).map((values) => String.raw({ raw: parts }, ...values));
const indented = (lines) => lines.join("\n").replace(/^/gm, "  ");

/** Well-typed Python over the integers `a` and `b`, the float `r`, the string `s`, the list `v` and the dict `d`. */
const { statements } = fc.letrec((tie) => {
  const [int, float, str, list, bool, statement] = ["int", "float", "str", "list", "bool", "statement"].map(tie);
  const choice = (...options) => fc.oneof({ maxDepth: 4, depthIdentifier: "expression" }, ...options);
  const small = fc.integer({ min: -4, max: 9 }).map((n) => (n < 0 ? `(${n})` : String(n)));
  const bound = fc.oneof(pick(""), small);
  const slice = form`${bound}:${bound}:${pick("", "2", "-1", "-2")}`;
  const block = fc.array(statement, { minLength: 1, maxLength: 3 }).map(indented);
  return {
    int: choice(
      fc.oneof(small, pick("a", "b", "10**20")),
      form`(${int} ${pick("+", "-", "*", "//", "%", "&", "|", "^")} ${int})`,
      form`${pick("-", "~", "abs")}(${int})`,
      form`${small} ${pick("+", "*", "-", "//", "%")} ${pick("a", "b")} ${pick("+", "*", "&", "|")} ${small}`,
      form`(${int} ${pick("<<", ">>")} 3)`,
      form`${pick("len", "sum", "max")}(${list})`,
      form`${list}[${small}]`,
      form`d[${int}]`,
      form`${str}.${pick("find", "count", "rindex")}(${str})`,
      form`(${int} if ${bool} else ${int})`,
      form`(${int} ${pick("and", "or")} ${int})`,
      form`${pick("int", "round")}(${float})`,
      form`f(${int}${pick("", ", 2", ", y=a")})`,
    ),
    float: choice(
      pick("r", "0.5", "2.675", "1e-7", "(-3.25)"),
      form`(${float} ${pick("+", "-", "*", "/", "%", "//")} ${float})`,
      form`(${int} / ${small})`,
      form`round(${float}, ${small})`,
    ),
    str: choice(
      pick("s", "''", "'a b'", '"it\'s"', "'é😀a'"),
      form`(${str} + ${str})`,
      form`${str}[${slice}]`,
      form`${pick("str", "repr")}(${fc.oneof(int, float, str, list)})`,
      form`${str}.${pick("upper()", "title()", "strip('a')", "replace('a', 'xy')", "center(7, '.')", "zfill(5)")}`,
      form`${str}.join(${str}.split())`,
      form`format(${int}, '${pick("", ">6", "*^7", "+05", "#x", ",", "09,", ".2e", "_b")}')`,
      form`format(${float}, '${pick(".2f", "8.3e", "g", ".3", ".0%", "+010.1f", ",.2f")}')`,
      form`('%s|%4d|%.3g' % (${str}, ${int}, ${float}))`,
    ),
    list: choice(
      pick("v[:]", "[]", "[3, 1, 2]", "list(d)"),
      form`[${int}, *${list}]`,
      form`(${list} + ${list})`,
      form`${list}[${slice}]`,
      form`[${int} for a in ${list} if ${bool}]`,
      form`sorted(${list}, key=lambda b: ${int}, reverse=${bool})`,
      form`list(range(${small}, ${small}, ${small}))`,
      form`sorted(set(${list}) ${pick("&", "-", "^")} set(${list}))`,
    ),
    bool: choice(
      pick("True", "False"),
      form`(${int} ${pick("<", "<=", "==", "!=")} ${fc.oneof(int, float)}${pick("", " < b")})`,
      form`(${list} ${pick("<", "==", ">=")} ${list})`,
      form`(${int} ${pick("in", "not in")} ${list})`,
      form`(not ${fc.oneof(int, str, list, float)})`,
      form`(${bool} ${pick("and", "or")} ${bool})`,
    ),
    statement: fc.oneof(
      { maxDepth: 3, depthIdentifier: "statement" },
      form`print(${fc.oneof(int, float, str, list, bool)})`,
      form`a, b = ${int} % 997, a`,
      form`b ${pick("+=", "-=", "//=", "%=")} ${int} % 99`,
      form`s = ${str}[:9]`,
      form`v[${slice}] = ${list}[:2]`,
      form`del v[${fc.oneof(small, slice)}]`,
      form`d[${int}] = a`,
      form`if ${bool}:\n${block}\nelse:\n${block}`,
      form`for a in ${list}[:3]:\n${block}\n  if ${bool}: ${pick("break", "continue")}\nelse:\n${block}`,
      form`try:\n${block}\nexcept ${pick("LookupError", "ArithmeticError")} as e:\n  print(type(e).__name__)\nfinally:\n${block}`,
    ),
    statements: fc.array(statement, { minLength: 3, maxLength: 6 }),
  };
});

/** A program that prints its values and the names of its errors. */
export const programs = statements.map(
  (body) => `def main(a=3, b=-2, r=1.5, s="abc"):
  v, d, f = [5, -1, 0, 5], {1: 2}, lambda x, y=1: x - y
${indented(body.map((code) => `try:\n${indented([code])}\nexcept Exception as e:\n  print(type(e).__name__)`))}
  print(a, b, s, v, d)
main()
`,
);
