import type { Cursor } from "./cursor";
import {
  arithmetic,
  disjunction,
  expression,
  expressionList,
  listItem,
  startsExpression,
  targetList,
} from "./expressions";
import { numberLiteral, stringLiteral } from "./literals";
import { type Clause, constant, type Expression, helper, type Keyword, variable } from "./tree";

/** The key of `QQ[]`, which the names on the left of the assignment replace. */
export const isEmptyKey = (key: Expression): boolean => key.kind === "name" && key.name === "";

function comprehension(cursor: Cursor, result: "list" | "set" | "dict" | "generator", element: Expression): Expression {
  const clauses: Clause[] = [];
  while (cursor.accept("for")) {
    const target = targetList(cursor);
    cursor.expect("in");
    const iterable = disjunction(cursor);
    const conditions: Expression[] = [];
    while (cursor.accept("if")) conditions.push(disjunction(cursor));
    clauses.push({ target, iterable, conditions });
  }
  return { at: element.at, kind: "comprehension", result, element, clauses };
}

const seesDots = (cursor: Cursor): boolean => cursor.sees("..") || cursor.sees("...");

/** The rest of `[1, 3..9]` or `(1..)`, from the first dots on. */
function ellipsisRange(cursor: Cursor, items: Expression[], closer: string): Expression {
  const { at } = items[0];
  let step = constant(at, null);
  while (!cursor.accept(closer)) {
    if (seesDots(cursor)) items.push(helper(cursor.next().start, "ellipsis"));
    else if (cursor.token.text === "step" && cursor.sees("=", 1)) {
      cursor.index += 2;
      step = expression(cursor);
    } else {
      items.push(expression(cursor));
      if (!seesDots(cursor) && !cursor.sees(",") && !cursor.sees(closer)) throw cursor.unexpected();
    }
    cursor.accept(",");
  }
  return helper(at, closer === "]" ? "ellipsisList" : "ellipsisIterator", { at, kind: "list", items }, step);
}

function sequence(cursor: Cursor, at: number, closer: ")" | "]"): Expression {
  const kind = closer === ")" ? "tuple" : "list";
  if (cursor.accept(closer)) return { at, kind, items: [] };
  const first = closer === ")" && cursor.sees("yield") ? expressionList(cursor) : listItem(cursor);
  if (closer === ")" && cursor.accept(")")) return first;
  const items = [first];
  const comprehended = cursor.sees("for") && comprehension(cursor, closer === ")" ? "generator" : "list", first);
  while (!comprehended) {
    const hasComma = cursor.accept(",");
    if (cursor.isSage && seesDots(cursor)) return ellipsisRange(cursor, items, closer);
    if (!hasComma || cursor.sees(closer)) break;
    items.push(listItem(cursor));
  }
  cursor.expect(closer);
  return comprehended || { at, kind, items };
}

function dictionaryEntry(cursor: Cursor, key?: Expression): { key?: Expression; value: Expression } {
  if (!key && cursor.accept("**")) return { value: arithmetic(cursor) };
  key ??= expression(cursor);
  cursor.expect(":");
  return { key, value: expression(cursor) };
}

function setOrDictionary(cursor: Cursor, at: number): Expression {
  if (cursor.sees("}")) return { at, kind: "dict", entries: [] };
  const first = cursor.sees("**") ? undefined : listItem(cursor);
  if (first && !cursor.sees(":")) {
    if (cursor.sees("for")) return comprehension(cursor, "set", first);
    const items = [first];
    while (cursor.accept(",") && !cursor.sees("}")) items.push(listItem(cursor));
    return { at, kind: "set", items };
  }
  const entries = [dictionaryEntry(cursor, first)];
  if (first && cursor.sees("for"))
    return comprehension(cursor, "dict", { at, kind: "list", items: [first, entries[0].value] });
  while (cursor.accept(",") && !cursor.sees("}")) entries.push(dictionaryEntry(cursor));
  return { at, kind: "dict", entries };
}

export function atom(cursor: Cursor): Expression {
  const { kind, start: at } = cursor.token;
  if (kind === "name") return variable(at, cursor.next().text);
  if (kind === "number") return numberLiteral(cursor);
  if (kind === "string") return stringLiteral(cursor, expressionList);
  if (cursor.accept("(")) return sequence(cursor, at, ")");
  if (cursor.accept("[")) return sequence(cursor, at, "]");
  if (cursor.accept("None")) return constant(at, null);
  if (cursor.accept("True")) return constant(at, true);
  if (cursor.accept("False")) return constant(at, false);
  if (cursor.accept("...")) return helper(at, "ellipsis");
  if (cursor.sees("async") || cursor.sees("await")) throw cursor.error("async and await are not supported");
  cursor.expect("{");
  const value = setOrDictionary(cursor, at);
  cursor.expect("}");
  return value;
}

function keywordArgument(cursor: Cursor, earlier: readonly Keyword[]): Keyword {
  const { text: name } = cursor.token;
  if (earlier.some((keyword) => keyword.name === name)) throw cursor.error(`keyword argument repeated: ${name}`);
  cursor.index += 2;
  return { name, value: expression(cursor) };
}

/** The arguments of a call, after its opening parenthesis. */
export function callArguments(cursor: Cursor): { args: Expression[]; keywords: Keyword[] } {
  const args: Expression[] = [];
  const keywords: Keyword[] = [];
  while (!cursor.sees(")")) {
    const at = cursor.token.start;
    if (cursor.accept("**")) keywords.push({ value: expression(cursor) });
    else if (cursor.accept("*")) args.push({ at, kind: "starred", value: expression(cursor) });
    else if (cursor.token.kind === "name" && cursor.sees("=", 1)) keywords.push(keywordArgument(cursor, keywords));
    else if (cursor.sees("..") && args.length > 0) return { args: [ellipsisRange(cursor, args, ")")], keywords };
    else {
      const value = listItem(cursor);
      if (keywords.length > 0 && !cursor.sees("="))
        throw cursor.error("positional argument follows keyword argument", at);
      args.push(cursor.sees("for") ? comprehension(cursor, "generator", value) : value);
    }
    if (!cursor.accept(",") && !(cursor.sees("..") && args.length > 0)) break;
  }
  cursor.expect(")");
  return { args, keywords };
}

function sliceOrIndex(cursor: Cursor): Expression {
  const at = cursor.token.start;
  const bound = (): Expression => (startsExpression(cursor) ? expression(cursor) : constant(at, null));
  const start = cursor.sees(":") ? constant(at, null) : listItem(cursor);
  if (!cursor.accept(":")) return start;
  return helper(at, "slice", start, bound(), cursor.accept(":") ? bound() : constant(at, null));
}

/** What stands between the brackets of `owner[...]`, after the opening one. */
export function subscriptKey(cursor: Cursor): Expression {
  const at = cursor.token.start;
  if (cursor.accept("]")) return variable(at, "");
  const items = [sliceOrIndex(cursor)];
  const isTuple = cursor.sees(",");
  while (cursor.accept(",") && !cursor.sees("]")) items.push(sliceOrIndex(cursor));
  cursor.expect("]");
  return isTuple ? { at, kind: "tuple", items } : items[0];
}
