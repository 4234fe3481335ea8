import type { Cursor } from "./cursor";
import { arithmetic } from "./expressions";
import { constant, type Expression, helper, variable } from "./tree";

/** A pattern of `match`, as the condition that a subject fits it. Testing the condition binds the pattern's names. */
export type Pattern = (subject: Expression) => Expression;

const PATTERN_PRECEDENCE = 2;

function joined(operator: "and" | "or", conditions: readonly Expression[]): Expression {
  return conditions.reduce((left, right) => ({ at: left.at, kind: "logical", operator, left, right }));
}

const compared = (operator: string, left: Expression, right: Expression): Expression => ({
  at: left.at,
  kind: "comparison",
  operators: [operator],
  operands: [left, right],
});
const item = (owner: Expression, key: Expression): Expression => ({ at: owner.at, kind: "subscript", owner, key });

/** A tuple of one item is true whatever that is. */
function capture(name: string): Pattern {
  return (value) =>
    name === "_"
      ? constant(value.at, true)
      : { at: value.at, kind: "tuple", items: [{ at: value.at, kind: "named", name, value }] };
}

function sequencePattern(cursor: Cursor, closer: string): Pattern {
  const parts: Pattern[] = [];
  let [star, hasComma] = [-1, false];
  while (!cursor.sees(closer) && !cursor.sees("if")) {
    if (star < 0 && cursor.accept("*")) star = parts.push(capture(cursor.name())) - 1;
    else parts.push(pattern(cursor));
    if (!cursor.accept(",")) break;
    hasComma = true;
  }
  if (closer !== ":") cursor.expect(closer);
  if (closer !== "]" && parts.length === 1 && star < 0 && !hasComma) return parts[0];
  return (subject) => {
    const { at } = subject;
    const number = (n: number): Expression => constant(at, BigInt(n));
    const key = (i: number): Expression => {
      const after = parts.length - 1 - i;
      if (i === star)
        return helper(at, "slice", number(i), after === 0 ? constant(at, null) : number(-after), constant(at, null));
      return number(star >= 0 && i > star ? i - parts.length : i);
    };
    const items = (i: number): Expression => item(i === star ? helper(at, "toArray", subject) : subject, key(i));
    return joined("and", [
      helper(at, "fitsSequence", subject, number(parts.length), constant(at, star >= 0)),
      ...parts.map((part, i) => part(items(i))),
    ]);
  };
}

function mappingPattern(cursor: Cursor): Pattern {
  const parts: Pattern[] = [];
  while (!cursor.sees("}")) {
    const key = arithmetic(cursor, PATTERN_PRECEDENCE);
    cursor.expect(":");
    const value = pattern(cursor);
    parts.push((subject) => joined("and", [compared("in", key, subject), value(item(subject, key))]));
    if (!cursor.accept(",")) break;
  }
  cursor.expect("}");
  return (subject) => joined("and", [helper(subject.at, "isMapping", subject), ...parts.map((part) => part(subject))]);
}

function classPattern(cursor: Cursor, type: Expression): Pattern {
  const { at } = type;
  const parts: Pattern[] = [];
  while (!cursor.sees(")")) {
    const key = constant(at, cursor.sees("=", 1) ? cursor.name() : BigInt(parts.length));
    cursor.accept("=");
    const part = pattern(cursor);
    parts.push((subject) => part(helper(at, "matchedPart", subject, type, key)));
    if (!cursor.accept(",")) break;
  }
  cursor.expect(")");
  return (subject) => joined("and", [helper(at, "isInstance", subject, type), ...parts.map((part) => part(subject))]);
}

function closedPattern(cursor: Cursor): Pattern {
  const { start: at, kind } = cursor.token;
  if (cursor.accept("(")) return sequencePattern(cursor, ")");
  if (cursor.accept("[")) return sequencePattern(cursor, "]");
  if (cursor.accept("{")) return mappingPattern(cursor);
  if (kind === "name" && !cursor.sees(".", 1) && !cursor.sees("(", 1)) return capture(cursor.name());
  let value = kind === "name" ? variable(at, cursor.name()) : arithmetic(cursor, PATTERN_PRECEDENCE);
  while (cursor.accept(".")) value = { at, kind: "attribute", owner: value, name: cursor.name() };
  return cursor.accept("(")
    ? classPattern(cursor, value)
    : (subject) => compared(kind === "keyword" ? "is" : "==", subject, value);
}

function pattern(cursor: Cursor): Pattern {
  const choices = [cursor.nested(() => closedPattern(cursor))];
  while (cursor.accept("|")) choices.push(closedPattern(cursor));
  const binding = capture(cursor.accept("as") ? cursor.name() : "_");
  return (subject) =>
    joined("and", [
      joined(
        "or",
        choices.map((choice) => choice(subject)),
      ),
      binding(subject),
    ]);
}

/** What follows `case`, up to its guard or its colon. */
export const casePattern = (cursor: Cursor): Pattern => sequencePattern(cursor, ":");
