import type { Expression, StatementOf } from "../syntax/tree";
import type { Context } from "./context";
import { emitExpression } from "./expressions";
import { emitUpdate } from "./operators";

function notAssignable(context: Context, target: Expression): Error {
  const what =
    target.kind === "call"
      ? "function call"
      : target.kind === "constant" || target.kind === "real"
        ? "literal"
        : "expression";
  return context.error(target, `cannot assign to ${what} here. Maybe you meant '==' instead of '='?`);
}

/** Statements that store `value`, which they evaluate first, in `target`. */
export function emitAssignment(context: Context, target: Expression, value: string): string {
  if (target.kind === "name") return `${context.place(target.name)} = ${value};`;
  return context.scope.borrowing(() => {
    const held = context.scope.temporary();
    const emit = (node: Expression): string => emitExpression(context, node);
    if (target.kind === "attribute")
      return `${held} = ${value}; $.setAttribute(${emit(target.owner)}, "${target.name}", ${held});`;
    if (target.kind === "subscript")
      return `${held} = ${value}; $.setItem(${emit(target.owner)}, ${emit(target.key)}, ${held});`;
    if (target.kind !== "tuple" && target.kind !== "list") throw notAssignable(context, target);
    const star = target.items.findIndex(({ kind }) => kind === "starred");
    const parts = target.items.map((item, i) =>
      emitAssignment(context, i === star && item.kind === "starred" ? item.value : item, `${held}[${i}]`),
    );
    return [`${held} = $.unpack(${value}, ${parts.length}${star < 0 ? "" : `, ${star}`});`, ...parts].join(" ");
  });
}

export function emitAssignments(context: Context, { targets, value }: StatementOf<"assign">): string {
  const [target] = targets;
  const isPlainTuple = (node: Expression): node is Expression & { kind: "tuple" } =>
    node.kind === "tuple" && node.items.every(({ kind }) => kind !== "starred");
  const hold = (node: Expression): [name: string, step: string] => {
    const code = emitExpression(context, node);
    const held = context.scope.temporary();
    return [held, `${held} = ${code};`];
  };
  if (targets.length > 1) {
    const [held, step] = hold(value);
    return [step, ...targets.map((each) => emitAssignment(context, each, held))].join(" ");
  }
  if (!isPlainTuple(target) || !isPlainTuple(value) || target.items.length !== value.items.length) {
    return emitAssignment(context, target, emitExpression(context, value));
  }
  // `a, b = b, a % b` needs no tuple.
  const values = value.items.map(hold);
  return [
    ...values.map(([, step]) => step),
    ...target.items.map((item, i) => emitAssignment(context, item, values[i][0])),
  ].join(" ");
}

export function emitAugmentedAssignment(context: Context, { target, operator, value }: StatementOf<"update">): string {
  const updated = (current: string): string => emitUpdate(context, operator, current, value);
  if (target.kind === "name") return `${context.place(target.name)} = ${updated(context.read(target.name))};`;
  if (target.kind !== "attribute" && target.kind !== "subscript") throw notAssignable(context, target);
  const [owner, key] = [context.scope.temporary(), context.scope.temporary()];
  const [what, keyCode] =
    target.kind === "attribute" ? ["Attribute", `"${target.name}"`] : ["Item", emitExpression(context, target.key)];
  const steps = `${owner} = ${emitExpression(context, target.owner)}; ${key} = ${keyCode};`;
  return `${steps} $.set${what}(${owner}, ${key}, ${updated(`$.get${what}(${owner}, ${key})`)});`;
}

export function emitDeletion(context: Context, target: Expression): string {
  const emit = (node: Expression): string => emitExpression(context, node);
  switch (target.kind) {
    case "name":
      if (!context.scope.owner(target.name)) return `$.deleteGlobal($g, "${target.name}");`;
      return `${context.read(target.name)}; ${context.place(target.name)} = undefined;`;
    case "attribute":
      return `$.deleteAttribute(${emit(target.owner)}, "${target.name}");`;
    case "subscript":
      return `$.deleteItem(${emit(target.owner)}, ${emit(target.key)});`;
    case "tuple":
    case "list":
      return target.items.map((item) => emitDeletion(context, item)).join(" ");
    default:
      throw context.error(target, "cannot delete expression");
  }
}
