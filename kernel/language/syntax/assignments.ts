import { isEmptyKey } from "./atoms";
import type { Cursor } from "./cursor";
import { expression, expressionList, operatorMeaning } from "./expressions";
import { constant, type Expression, helper, type StatementBody, variable } from "./tree";

const UPDATE = /^(\*\*|\/\/|<<|>>|\^\^|[-+*/%@&|^])=$/;

function nameTuple(at: number, names: readonly string[], node: (at: number, name: string) => Expression): Expression {
  return { at, kind: "tuple", items: names.map((name) => node(at, name)) };
}

/** Hands the names of `R.<x,y> = value` to the constructor, or to the empty brackets, that `value` ends with. */
function withNames(value: Expression, names: readonly string[]): Expression {
  const { at } = value;
  if (value.kind === "call" && !value.keywords.some(({ name }) => name === "names")) {
    return { ...value, keywords: [...value.keywords, { name: "names", value: nameTuple(at, names, constant) }] };
  }
  if (value.kind !== "subscript") return value;
  const joined = constant(at, names.join(","));
  if (isEmptyKey(value.key)) return { ...value, key: joined };
  if (value.key.kind === "list" && value.key.items.length === 0)
    return { ...value, key: { ...value.key, items: [joined] } };
  return value;
}

/** `R.<x,y> = value`, and `K.<a>, f = value`. */
function generatorAssignment(cursor: Cursor): StatementBody[] {
  const at = cursor.token.start;
  const parent = variable(at, cursor.name());
  cursor.index += 2;
  const names = [cursor.name()];
  while (cursor.accept(",") && cursor.token.kind === "name") names.push(cursor.name());
  const items = [parent];
  if (!cursor.accept(">=")) {
    cursor.expect(">");
    while (cursor.accept(",")) items.push(variable(at, cursor.name()));
    cursor.expect("=");
  }
  const values = [expressionList(cursor)];
  while (cursor.accept("=")) values.push(expressionList(cursor));
  const value = withNames(values.splice(-1)[0], names);
  return [
    { kind: "assign", targets: [items.length > 1 ? { at, kind: "tuple", items } : parent, ...values], value },
    {
      kind: "assign",
      targets: [nameTuple(at, names, variable)],
      value: helper(at, "firstGenerators", parent, constant(at, BigInt(names.length))),
    },
  ];
}

/** `f(x, y) = value`, or `undefined` if `target` is not of that form. */
function functionAssignment(target: Expression, value: Expression): StatementBody[] | undefined {
  if (target.kind !== "call" || target.callee.kind !== "name" || target.keywords.length > 0) return undefined;
  const { at, args } = target;
  if (args.length === 0 || !args.every((argument) => argument.kind === "name")) return undefined;
  const variables: Expression = { at, kind: "tuple", items: args };
  return [
    {
      kind: "assign",
      targets: [variables],
      value: helper(at, "symbols", ...args.map(({ name }) => constant(at, name))),
    },
    { kind: "assign", targets: [target.callee], value: helper(at, "symbolicFunction", value, variables) },
  ];
}

/** A statement that starts with an expression. */
export function expressionStatement(cursor: Cursor): StatementBody[] {
  if (cursor.isSage && cursor.token.kind === "name" && cursor.sees(".", 1) && cursor.sees("<", 2))
    return generatorAssignment(cursor);
  const target = expressionList(cursor);
  const update = cursor.token.kind === "operator" && UPDATE.exec(cursor.token.text);
  if (update) {
    cursor.next();
    const value = expressionList(cursor);
    if (update[1] === "/" && !cursor.isSage)
      return [{ kind: "assign", targets: [target], value: helper(target.at, "floatDivide", target, value) }];
    return [{ kind: "update", target, operator: operatorMeaning(cursor, update[1]), value }];
  }
  if (cursor.accept(":")) {
    const { start } = cursor.token;
    expression(cursor);
    const annotation = cursor.source.text.slice(start, cursor.peek(-1).end);
    return [{ kind: "annotate", target, annotation, value: cursor.accept("=") ? expressionList(cursor) : undefined }];
  }
  const targets = [target];
  while (cursor.accept("=")) targets.push(expressionList(cursor));
  const [value] = targets.splice(-1);
  if (targets.length === 0) return [{ kind: "expression", value, isSilenced: cursor.sees(";") }];
  return (
    (cursor.isSage && targets.length === 1 && functionAssignment(target, value)) || [{ kind: "assign", targets, value }]
  );
}
