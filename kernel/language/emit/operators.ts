import type { Expression, ExpressionOf } from "../syntax/tree";
import type { Context } from "./context";
import { emitExpression } from "./expressions";

const HELPERS: Record<string, string> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "divide",
  "//": "floorDivide",
  "%": "modulo",
  "**": "power",
  "<<": "shiftLeft",
  ">>": "shiftRight",
  "&": "and",
  "|": "or",
  "^^": "xor",
  "@": "matrixMultiply",
  "\\": "solve",
};

/** JavaScript's operators that agree with Python's on two integers. */
const NATIVE: Partial<Record<string, string>> = {
  "+": "+",
  "-": "-",
  "*": "*",
  "&": "&",
  "|": "|",
  "^^": "^",
  "==": "===",
  "!=": "!==",
  "<": "<",
  "<=": "<=",
  ">": ">",
  ">=": ">=",
};
/** Those that agree if the left one is not negative and the right one is positive. */
const NATIVE_IF_POSITIVE: Partial<Record<string, string>> = { "//": "/", "%": "%" };

/** The longest chain `a + b + …` that is emitted as nested calls. */
const NESTED_CHAIN_LIMIT = 16;

const isIntegerLiteral = (code: string): boolean => /^\(?-?\d+n\)?$/.test(code);

/** Evaluates `code` once: gives how to name its value afterwards, and adds the assignment that this needs to `steps`. */
function hold(context: Context, code: string, steps: string[]): string {
  if (isIntegerLiteral(code)) return code;
  const temporary = context.scope.temporary();
  steps.push(`${temporary} = ${code}`);
  return temporary;
}

/** `general(a, b)`, behind an inline path for two integers. Each site then has type feedback of its own. */
function withIntegerPath(
  context: Context,
  operator: string,
  left: () => string,
  right: () => string,
  general: (a: string, b: string) => string,
): string {
  const native = NATIVE[operator] ?? NATIVE_IF_POSITIVE[operator];
  if (!native || context.isPlain || !context.scope.isHot) return general(left(), right());
  return context.scope.borrowing(() => {
    const steps: string[] = [];
    const a = hold(context, left(), steps);
    const b = hold(context, right(), steps);
    const guards = [a, b].filter((code) => !isIntegerLiteral(code)).map((code) => `typeof ${code} === "bigint"`);
    if (!NATIVE[operator]) guards.push(`${a} >= 0n`, `${b} > 0n`);
    return `(${[...steps, `${guards.join(" && ") || "true"} ? ${a} ${native} ${b} : ${general(a, b)}`].join(", ")})`;
  });
}

export function emitUpdate(context: Context, operator: string, current: string, value: Expression): string {
  const general = (a: string, b: string): string =>
    `$.update(${JSON.stringify(operator)}, $.${HELPERS[operator]}, ${a}, ${b})`;
  return withIntegerPath(
    context,
    operator,
    () => current,
    () => emitExpression(context, value),
    general,
  );
}

export function emitBinary(context: Context, node: ExpressionOf<"binary">): string {
  const chain = [node];
  for (let link = node.left; link.kind === "binary"; link = link.left) chain.push(link);
  if (chain.length <= NESTED_CHAIN_LIMIT) {
    const general = (a: string, b: string): string => `$.${HELPERS[node.operator]}(${a}, ${b})`;
    return withIntegerPath(
      context,
      node.operator,
      () => emitExpression(context, node.left),
      () => emitExpression(context, node.right),
      general,
    );
  }
  // A pasted polynomial may have thousands of terms, which would overflow any parser's stack if they were nested.
  return context.scope.borrowing(() => {
    const total = context.scope.temporary();
    const first = emitExpression(context, chain.reverse()[0].left);
    const steps = chain.map(
      ({ operator, right }) => `${total} = $.${HELPERS[operator]}(${total}, ${emitExpression(context, right)})`,
    );
    return `(${total} = ${first}, ${steps.join(", ")})`;
  });
}

function emitRelation(
  context: Context,
  operator: string,
  left: () => string,
  right: () => string,
  asCondition: boolean,
): string {
  if (operator === "in" || operator === "not in") return `${operator === "in" ? "" : "!"}$.isIn(${left()}, ${right()})`;
  if (operator === "is" || operator === "is not") return `${operator === "is" ? "" : "!"}$.same(${left()}, ${right()})`;
  return withIntegerPath(
    context,
    operator,
    left,
    right,
    (a, b) => `$.${asCondition ? "holds" : "relation"}("${operator}", ${a}, ${b})`,
  );
}

export function emitComparison(
  context: Context,
  { operators, operands }: ExpressionOf<"comparison">,
  asCondition: boolean,
): string {
  return context.scope.borrowing(() => {
    const middle = operators.length > 1 ? context.scope.temporary() : "";
    const links = operators.map((operator, i) => {
      const isLast = i === operators.length - 1;
      const left = (): string => (i === 0 ? emitExpression(context, operands[0]) : middle);
      const right = (): string =>
        isLast ? emitExpression(context, operands[i + 1]) : `(${middle} = ${emitExpression(context, operands[i + 1])})`;
      return emitRelation(context, operator, left, right, asCondition || !isLast);
    });
    return links.length === 1 ? links[0] : `(${links.join(" && ")})`;
  });
}

/** The truth value of `node`, as a JavaScript boolean. */
export function emitCondition(context: Context, node: Expression): string {
  if (node.kind === "comparison") return emitComparison(context, node, true);
  if (node.kind === "constant" && typeof node.value === "boolean") return String(node.value);
  if (node.kind === "unary" && node.operator === "not") return `!${emitCondition(context, node.operand)}`;
  if (node.kind !== "logical") return `$.truth(${emitExpression(context, node)})`;
  return `(${emitCondition(context, node.left)} ${node.operator === "and" ? "&&" : "||"} ${emitCondition(context, node.right)})`;
}

export function emitLogical(context: Context, { operator, left, right }: ExpressionOf<"logical">): string {
  return context.scope.borrowing(() => {
    const first = emitExpression(context, left);
    const held = context.scope.temporary();
    return `(${operator === "and" ? "!" : ""}$.truth(${held} = ${first}) ? ${held} : ${emitExpression(context, right)})`;
  });
}
