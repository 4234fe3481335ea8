import { apiTable, type ApiType } from "../../engine/host";
import { resultClasses } from "../runtime/bridge/classes";
import { builtin } from "../runtime/builtins/namespace";
import type { Namespace } from "../runtime/host";
import { attributeNames, ownAttributes } from "../runtime/objects/attributes";
import {
  asClass,
  AttributeSource,
  dictClass,
  integerClass,
  listClass,
  Property,
  type PythonClass,
  stringClass,
} from "../runtime/objects/classes";
import { bindMethod, isCallable } from "../runtime/objects/functions";
import { typeOf } from "../runtime/objects/type-of";

/** What is known of an expression without running any code: its value, or the classes that it may have. */
export type Known = { readonly value: unknown } | { readonly classes: readonly PythonClass[]; readonly item?: ApiType };

const NAME_CHARACTER = /\p{ID_Continue}/u;

/** `code` with the inside of strings and comments blanked, so that brackets can be matched. */
export function masked(code: string): string {
  return code.replace(/("""|''')[^]*?(?:\1|$)|(["'])(?:\\.|(?!\2)[^\\\n])*\2?|#.*/g, (text) => {
    const isClosed = text[0] !== "#" && text.length > 1 && text.endsWith(text[0]);
    return isClosed ? `${" ".repeat(text.length - 1)}"` : "#".repeat(text.length);
  });
}

export function nameStart(code: string, end: number): number {
  while (end > 0 && NAME_CHARACTER.test(code[end - 1])) end--;
  return end;
}

/** The position of the bracket that is open at `end`, or -1. */
export function openBracket(code: string, end: number): number {
  for (let depth = 0; --end >= 0;) {
    if (")]}".includes(code[end])) depth++;
    else if ("([{".includes(code[end]) && depth-- === 0) return end;
  }
  return -1;
}

function ofType(type: ApiType): Known {
  if (type.kind === "list" || type.kind === "tuple") return { classes: [listClass], item: type.item };
  const plain: Partial<Record<string, PythonClass>> = {
    integer: integerClass,
    string: stringClass,
    dictionary: dictClass,
  };
  const known = plain[type.kind];
  return { classes: known ? [known] : resultClasses(type) };
}

function resultOf(callee: unknown): Known | undefined {
  const entry = isCallable(callee) ? (callee.info?.bound?.method ?? callee).info?.entry : undefined;
  const type = asClass(callee);
  return type ? { classes: [type] } : entry && ofType(apiTable.signatures[entry.signature].result);
}

function memberOf(owner: Known, name: string): unknown {
  const value = "value" in owner ? owner.value : undefined;
  if (value instanceof AttributeSource)
    return [...value.attributeNames()].includes(name) ? value.findAttribute(name) : undefined;
  const classes = "value" in owner ? [asClass(value) ?? typeOf(value)] : owner.classes;
  const member = classes.map((type) => type.lookup(name)).find((found) => found !== undefined);
  return (
    ownAttributes(value)?.get(name) ?? (isCallable(member) && member.info?.binds ? bindMethod(member, value) : member)
  );
}

/** What is known of the expression that ends at `end` in the masked `code`. */
export function knownAt(globals: Namespace, code: string, end: number): Known | undefined {
  const last = code[end - 1];
  if (last === '"') return { classes: [stringClass] };
  if (last === ")" || last === "]") {
    const open = openBracket(code, end - 1);
    const owner = open > 0 ? knownAt(globals, code, open) : undefined;
    if (!owner)
      return last === "]" && !NAME_CHARACTER.test(code[open - 1] ?? "") ? { classes: [listClass] } : undefined;
    if (last === ")") return "value" in owner ? resultOf(owner.value) : undefined;
    if (!("value" in owner)) return owner.item && ofType(owner.item);
    return Array.isArray(owner.value)
      ? { value: owner.value.at(Number(code.slice(open + 1, end - 1)) || 0) }
      : undefined;
  }
  const start = nameStart(code, end);
  const name = code.slice(start, end);
  if (/^\d+$/.test(name)) return { classes: [integerClass] };
  let owner = code[start - 1] === "." ? knownAt(globals, code, start - 1) : undefined;
  if (owner && "value" in owner && owner.value instanceof Property) owner = resultOf(owner.value.read);
  const value = code[start - 1] === "." ? owner && memberOf(owner, name) : (globals[name] ?? builtin(name));
  return value === undefined ? undefined : { value };
}

export function memberNames(owner: Known): string[] {
  if (!("value" in owner)) return owner.classes.flatMap(({ value }) => attributeNames(value));
  return owner.value instanceof Property
    ? memberNames(resultOf(owner.value.read) ?? { classes: [] })
    : attributeNames(owner.value);
}

/** The function of the innermost call that is open at `position`. */
export function enclosingCallee(globals: Namespace, code: string, position: number): unknown {
  for (let open = openBracket(code, position); open >= 0; open = openBracket(code, open)) {
    const callee = code[open] === "(" ? knownAt(globals, code, open) : undefined;
    if (callee && "value" in callee) return callee.value;
  }
  return undefined;
}

/** What help at `position` is about: the name there, or else the function being called. */
export function inspectedValue(globals: Namespace, source: string, position: number): unknown {
  const code = masked(source);
  let end = position;
  while (NAME_CHARACTER.test(code[end] ?? "")) end++;
  const here = knownAt(globals, code, code[end - 1] === ")" ? Math.max(0, openBracket(code, end - 1)) : end);
  const value = here && "value" in here ? here.value : undefined;
  return isCallable(value) ? value : (enclosingCallee(globals, code, position) ?? value);
}
