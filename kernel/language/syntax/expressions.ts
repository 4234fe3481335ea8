import { atom, callArguments, subscriptKey } from "./atoms";
import type { Cursor } from "./cursor";
import { constant, type Expression, helper, type Parameter } from "./tree";

const PRECEDENCE: Partial<Record<string, number>> = {
  "|": 1,
  "^^": 2,
  "&": 3,
  "<<": 4,
  ">>": 4,
  "+": 5,
  "-": 5,
  "*": 6,
  "/": 6,
  "//": 6,
  "%": 6,
  "@": 6,
  "\\": 6,
};
const COMPARISONS = new Set(["==", "!=", "<", "<=", ">", ">=", "in", "is"]);
const STARTERS = new Set(["(", "[", "{", "-", "+", "~", "*", "...", "not", "lambda", "None", "True", "False", "await"]);

/** The operator that `text` spells: `^` is a power in Sage, and exclusive or (`^^`) in Python. */
export function operatorMeaning(cursor: Cursor, text: string): string {
  return text !== "^" ? text : cursor.isSage ? "**" : "^^";
}

function operatorAhead(cursor: Cursor): string {
  return cursor.token.kind === "operator" ? operatorMeaning(cursor, cursor.token.text) : "";
}

export function startsExpression({ token: { kind, text } }: Cursor): boolean {
  return kind === "name" || kind === "number" || kind === "string" || STARTERS.has(text);
}

function primary(cursor: Cursor): Expression {
  let value = atom(cursor);
  for (const { at } = value; ;) {
    if (cursor.accept("(")) value = { at, kind: "call", callee: value, ...callArguments(cursor) };
    else if (cursor.accept("[")) value = { at, kind: "subscript", owner: value, key: subscriptKey(cursor) };
    else if (cursor.accept(".")) value = { at, kind: "attribute", owner: value, name: cursor.name() };
    else if (cursor.token.kind === "generator") {
      const index = constant(at, BigInt(cursor.next().text.slice(1)));
      value = {
        at,
        kind: "call",
        callee: { at, kind: "attribute", owner: value, name: "gen" },
        args: [index],
        keywords: [],
      };
    } else return value;
  }
}

function factor(cursor: Cursor): Expression {
  const at = cursor.token.start;
  if (cursor.sees("-") || cursor.sees("+") || cursor.sees("~")) {
    const operator = cursor.next().text;
    const operand = cursor.nested(() => factor(cursor));
    if (operator === "-" && operand.kind === "constant" && typeof operand.value === "bigint")
      return constant(at, -operand.value);
    return operator === "~" && !cursor.isSage
      ? helper(at, "complement", operand)
      : { at, kind: "unary", operator, operand };
  }
  const left = primary(cursor);
  if (operatorAhead(cursor) !== "**") return left;
  cursor.next();
  const right = cursor.nested(() => factor(cursor));
  return cursor.isSage ? { at, kind: "binary", operator: "**", left, right } : helper(at, "floatPower", left, right);
}

export function arithmetic(cursor: Cursor, atLeast = 1): Expression {
  let left = factor(cursor);
  for (;;) {
    const operator = operatorAhead(cursor);
    const precedence = PRECEDENCE[operator] ?? 0;
    if (precedence < atLeast) return left;
    cursor.next();
    const right = arithmetic(cursor, precedence + 1);
    left =
      operator === "/" && !cursor.isSage
        ? helper(left.at, "floatDivide", left, right)
        : { at: left.at, kind: "binary", operator, left, right };
  }
}

function comparisonOperator(cursor: Cursor): string | undefined {
  if (cursor.sees("not") && cursor.sees("in", 1)) return `${cursor.next().text} ${cursor.next().text}`;
  if (!COMPARISONS.has(cursor.token.text)) return undefined;
  const { text } = cursor.next();
  return text === "is" && cursor.accept("not") ? "is not" : text;
}

function negation(cursor: Cursor): Expression {
  const at = cursor.token.start;
  if (cursor.accept("not"))
    return { at, kind: "unary", operator: "not", operand: cursor.nested(() => negation(cursor)) };
  const operands = [arithmetic(cursor)];
  const operators: string[] = [];
  for (let operator; (operator = comparisonOperator(cursor)); operands.push(arithmetic(cursor)))
    operators.push(operator);
  return operators.length === 0 ? operands[0] : { at, kind: "comparison", operators, operands };
}

function logical(cursor: Cursor, operator: "and" | "or", operand: (cursor: Cursor) => Expression): Expression {
  let left = operand(cursor);
  while (cursor.accept(operator)) left = { at: left.at, kind: "logical", operator, left, right: operand(cursor) };
  return left;
}

export function disjunction(cursor: Cursor): Expression {
  return logical(cursor, "or", () => logical(cursor, "and", negation));
}

/** The parameters of a function, up to and including `closer`. */
export function parameterList(cursor: Cursor, closer: ")" | ":"): Parameter[] {
  let parameters: Parameter[] = [];
  let plainKind: Parameter["kind"] = "positional";
  while (!cursor.sees(closer)) {
    if (parameters.at(-1)?.kind === "options") throw cursor.error("arguments cannot follow var-keyword argument");
    if (plainKind === "positional" && cursor.accept("/"))
      parameters = parameters.map((parameter) => ({ ...parameter, kind: "positionalOnly" }));
    else {
      const kind: Parameter["kind"] = cursor.accept("**")
        ? "options"
        : plainKind === "positional" && cursor.accept("*")
          ? "rest"
          : plainKind;
      if (kind === "rest") plainKind = "keywordOnly";
      if (kind !== "rest" || !cursor.sees(",")) parameters.push(parameter(cursor, kind, parameters, closer === ")"));
    }
    if (!cursor.accept(",")) break;
  }
  cursor.expect(closer);
  return parameters;
}

function parameter(
  cursor: Cursor,
  kind: Parameter["kind"],
  earlier: readonly Parameter[],
  allowsAnnotation: boolean,
): Parameter {
  const at = cursor.token.start;
  const name = cursor.name();
  if (earlier.some((other) => other.name === name))
    throw cursor.error(`duplicate argument '${name}' in function definition`, at);
  if (allowsAnnotation && cursor.accept(":")) expression(cursor);
  const initial = kind !== "rest" && kind !== "options" && cursor.accept("=") ? expression(cursor) : undefined;
  if (kind === "positional" && !initial && earlier.at(-1)?.initial)
    throw cursor.error("non-default argument follows default argument", at);
  return { name, kind, initial };
}

export function expression(cursor: Cursor): Expression {
  return cursor.nested(() => {
    const { start: at, line } = cursor.token;
    if (cursor.accept("lambda")) {
      const parameters = parameterList(cursor, ":");
      return {
        at,
        kind: "function",
        name: "<lambda>",
        parameters,
        body: [{ at, line, kind: "return", value: expression(cursor) }],
      };
    }
    const then = disjunction(cursor);
    if (!cursor.accept("if")) return then;
    const condition = disjunction(cursor);
    if (!cursor.accept("else")) throw cursor.unexpected("expected 'else' after 'if' expression");
    return { at, kind: "conditional", condition, then, otherwise: expression(cursor) };
  });
}

/** An expression, `name := value` or `*iterable`. */
export function listItem(cursor: Cursor): Expression {
  const { start: at, kind, text } = cursor.token;
  if (cursor.accept("*")) return { at, kind: "starred", value: arithmetic(cursor) };
  if (kind !== "name" || !cursor.sees(":=", 1)) return expression(cursor);
  cursor.index += 2;
  return { at, kind: "named", name: text, value: expression(cursor) };
}

function commaSeparated(cursor: Cursor, item: (cursor: Cursor) => Expression): Expression {
  const items = [item(cursor)];
  if (!cursor.sees(",")) return items[0];
  while (cursor.accept(",") && startsExpression(cursor)) items.push(item(cursor));
  return { at: items[0].at, kind: "tuple", items };
}

/** One expression, a tuple without parentheses, or a `yield`. */
export function expressionList(cursor: Cursor): Expression {
  const at = cursor.token.start;
  if (!cursor.accept("yield")) return commaSeparated(cursor, listItem);
  const delegates = cursor.accept("from");
  return {
    at,
    kind: "yield",
    delegates,
    value: delegates || startsExpression(cursor) ? commaSeparated(cursor, listItem) : constant(at, null),
  };
}

/** What stands between `for` and `in`. */
export function targetList(cursor: Cursor): Expression {
  return commaSeparated(cursor, () => (cursor.sees("*") ? listItem(cursor) : arithmetic(cursor)));
}
