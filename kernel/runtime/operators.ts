import {
  type BinaryOperator,
  compare,
  Dictionary,
  equal,
  isTuple,
  MathObject,
  operate,
  operateUnary,
  protocolsOf,
  relate,
  type Relation,
  RingElement,
  tryOperate,
  tuple,
  TypeError,
  type UnaryOperator,
  ZeroDivisionError,
} from "../../engine/host";
import { toArray } from "./containers/iteration";
import { exactInteger, toFloat, truth } from "./conversions";
import { checkListLength, checkStringLength } from "./limits";
import { specialMethod } from "./objects/attributes";
import { CLASS, NOT_IMPLEMENTED, PythonObject } from "./objects/classes";
import { isCallable } from "./objects/functions";
import { same, typeName, typeOf } from "./objects/type-of";
import { percentFormat } from "./text/templates";

export type Operator = BinaryOperator | "^^" | "@";

/** The stem of each operator's special methods. */
export const OPERATOR_NAMES: Record<Operator, string> = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "/": "truediv",
  "//": "floordiv",
  "%": "mod",
  "**": "pow",
  "<<": "lshift",
  ">>": "rshift",
  "&": "and",
  "|": "or",
  "^^": "xor",
  "@": "matmul",
  "\\": "backslash",
};

export const RELATION_NAMES: Record<Relation, string> = {
  "==": "__eq__",
  "!=": "__ne__",
  "<": "__lt__",
  "<=": "__le__",
  ">": "__gt__",
  ">=": "__ge__",
};

const isSequence = (value: unknown): value is string | unknown[] => typeof value === "string" || Array.isArray(value);
const isEngineValue = (value: unknown): boolean =>
  typeof value === "bigint" ||
  (value instanceof MathObject && !(value instanceof PythonObject || value instanceof Dictionary));

/** A sequence of the kind of `model`. */
export const like = (model: readonly unknown[], items: unknown[]): unknown[] => (isTuple(model) ? tuple(items) : items);

function repeat(sequence: string | readonly unknown[], times: bigint): unknown {
  const count = sequence.length === 0 ? 0 : Math.max(0, Number(times));
  if (typeof sequence === "string") return sequence.repeat(checkStringLength(sequence.length * count) && count);
  const items: unknown[] = [];
  const length = checkListLength(sequence.length * count);
  for (let i = 0; i < length; i++) items.push(sequence[i % sequence.length]);
  return like(sequence, items);
}

function onSequences(operator: Operator, a: unknown, b: unknown): unknown {
  if (operator === "%" && typeof a === "string") return percentFormat(a, b);
  if (operator === "+" && typeof a === "string" && typeof b === "string") return a + b;
  if (operator === "+" && Array.isArray(a) && Array.isArray(b) && isTuple(a) === isTuple(b)) {
    checkListLength(a.length + b.length);
    return like(a, a.concat(b));
  }
  const [sequence, times] = isSequence(a) ? [a, b] : [b as string | unknown[], a];
  const count =
    operator !== "*"
      ? undefined
      : typeof times === "bigint" || typeof times === "boolean"
        ? BigInt(times)
        : protocolsOf(times)?.asIndex?.();
  return count === undefined ? undefined : repeat(sequence, count);
}

function byMethod(name: string, a: unknown, b: unknown): unknown {
  const result = specialMethod(a, name)?.(a, b);
  return result === NOT_IMPLEMENTED ? undefined : result;
}

/** The names are joined once, since a lookup by a fresh string has to hash it. */
const METHOD_NAMES = Object.fromEntries(
  Object.entries(OPERATOR_NAMES).map(([operator, stem]) => [
    operator,
    { plain: `__${stem}__`, reflected: `__r${stem}__`, inPlace: `__i${stem}__` },
  ]),
);

function byMethods(operator: Operator, a: unknown, b: unknown): unknown {
  const result = byMethod(METHOD_NAMES[operator].plain, a, b);
  return result !== undefined ? result : byMethod(METHOD_NAMES[operator].reflected, b, a);
}

function unsupported(operator: Operator, a: unknown, b: unknown): TypeError {
  if (operator === "+" && isSequence(a))
    return new TypeError(`can only concatenate ${typeName(a)} (not "${typeName(b)}") to ${typeName(a)}`);
  if (operator === "*" && (isSequence(a) || isSequence(b)))
    return new TypeError(`can't multiply sequence by non-int of type '${typeName(isSequence(a) ? b : a)}'`);
  return new TypeError(
    `unsupported operand type(s) for ${operator === "**" ? "** or pow()" : operator}: '${typeName(a)}' and '${typeName(b)}'`,
  );
}

const isInteger = (value: unknown): boolean => typeof value === "bigint" || typeof value === "boolean";
const hasOwnClass = (value: unknown): boolean => typeof value === "object" && value !== null && CLASS in value;

/** `a operator b`, for any values. */
export function binary(operator: Operator, a: unknown, b: unknown): unknown {
  const areScalars =
    (typeof a === "bigint" || a instanceof RingElement) && (typeof b === "bigint" || b instanceof RingElement);
  const quick = areScalars && operator !== "^^" && operator !== "@" ? tryOperate(operator, a, b) : undefined;
  if (quick !== undefined) return quick;
  const isPython = hasOwnClass(a) || hasOwnClass(b);
  let result = isPython ? byMethods(operator, a, b) : undefined;
  if (result === undefined && (isSequence(a) || isSequence(b))) result = onSequences(operator, a, b);
  if (result !== undefined) return result;
  if (operator === "^^" || operator === "@") {
    if (operator === "^^" && isInteger(a) && isInteger(b)) result = exactInteger(a) ^ exactInteger(b);
  } else result = tryOperate(operator, a, b);
  if (typeof a === "boolean" && typeof b === "boolean" && (operator === "&" || operator === "|" || operator === "^^"))
    return result === 1n;
  if (result === undefined && !isPython) result = byMethods(operator, a, b);
  if (result !== undefined) return result;
  if (operator !== "^^" && operator !== "@" && isEngineValue(a) && isEngineValue(b)) return operate(operator, a, b);
  throw unsupported(operator, a, b);
}

type Binary = (a: unknown, b: unknown) => unknown;
const general =
  (operator: Operator): Binary =>
  (a, b) =>
    binary(operator, a, b);

export const add: Binary = (a, b) => {
  if (typeof a === "bigint" && typeof b === "bigint") return a + b;
  if (typeof a === "number" && typeof b === "number") return a + b;
  return typeof a === "string" && typeof b === "string" ? a + b : binary("+", a, b);
};

export const arithmetic = {
  add,
  subtract: (a: unknown, b: unknown) => (typeof a === "number" && typeof b === "number" ? a - b : binary("-", a, b)),
  multiply: (a: unknown, b: unknown) => (typeof a === "number" && typeof b === "number" ? a * b : binary("*", a, b)),
  divide: general("/"),
  floorDivide: general("//"),
  modulo: general("%"),
  power: general("**"),
  shiftLeft: general("<<"),
  shiftRight: general(">>"),
  and: general("&"),
  or: general("|"),
  xor: general("^^"),
  matrixMultiply: general("@"),
  solve: general("\\"),
} satisfies Record<string, Binary>;

/** `a / b` in a `.py` file, where the quotient of two integers is a float. */
export function floatDivide(a: unknown, b: unknown): unknown {
  if (!isInteger(a) || !isInteger(b)) return binary("/", a, b);
  if (!truth(b)) throw new ZeroDivisionError("division by zero");
  return truth(a) ? toFloat(binary("/", a, b)) : 0 / toFloat(b);
}

/** `a ** b` in a `.py` file, where a negative power of an integer is a float. */
export function floatPower(a: unknown, b: unknown): unknown {
  return binary("**", isInteger(a) && typeof b === "bigint" && b < 0n ? toFloat(a) : a, b);
}

/** `~value` in a `.py` file, where it flips the bits of an integer. In Sage it is the inverse. */
export const complement = (value: unknown): unknown => (typeof value === "bigint" ? ~value : invert(value));

/** `a operator= b`, where `operation` is the plain operator. */
export function update(operator: Operator, operation: Binary, a: unknown, b: unknown): unknown {
  if (typeof a !== "object") return operation(a, b);
  if (hasOwnClass(a) || a instanceof Dictionary)
    return byMethod(METHOD_NAMES[operator].inPlace, a, b) ?? operation(a, b);
  if (!Array.isArray(a) || isTuple(a) || (operator !== "+" && operator !== "*")) return operation(a, b);
  const added = operator === "+" ? toArray(b) : (operation(a, b) as unknown[]);
  const list: unknown[] = a;
  if (operator === "*") list.length = 0;
  checkListLength(list.length + added.length);
  for (const item of added) list.push(item);
  return a;
}

function unary(operator: UnaryOperator, name: string, value: unknown): unknown {
  const method = typeof value === "object" ? specialMethod(value, name) : undefined;
  if (method) return method(value);
  if (
    isEngineValue(value) ||
    protocolsOf(value)?.operateUnary ||
    typeof value === "number" ||
    typeof value === "boolean"
  )
    return operateUnary(operator, value);
  throw new TypeError(
    `bad operand type for ${operator === "abs" ? "abs()" : `unary ${operator}`}: '${typeName(value)}'`,
  );
}

export const negate = (value: unknown): unknown => (typeof value === "bigint" ? -value : unary("-", "__neg__", value));
export const invert = (value: unknown): unknown =>
  typeof value === "boolean" ? ~BigInt(value) : unary("~", "__invert__", value);
export const absolute = (value: unknown): unknown =>
  typeof value === "number" ? Math.abs(value) : unary("abs", "__abs__", value);

export function positive(value: unknown): unknown {
  if (isSequence(value) || value === null) throw new TypeError(`bad operand type for unary +: '${typeName(value)}'`);
  return typeof value === "boolean" ? BigInt(value) : (specialMethod(value, "__pos__")?.(value) ?? value);
}

function orderSequences(symbol: Relation, a: readonly unknown[], b: readonly unknown[]): unknown {
  for (let i = 0; i < a.length && i < b.length; i++) if (!equal(a[i], b[i])) return relation(symbol, a[i], b[i]);
  return relate(symbol, a.length, b.length);
}

function equalFunctions(a: unknown, b: unknown): boolean {
  const [first, second] = [a, b].map((value) => (isCallable(value) ? value.info?.bound : undefined));
  return first && second ? first.self === second.self && first.method === second.method : same(a, b);
}

const MIRRORED = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;

function unordered(symbol: Relation, a: unknown, b: unknown): TypeError {
  return new TypeError(`'${symbol}' not supported between instances of '${typeName(a)}' and '${typeName(b)}'`);
}

/** `a symbol b`: a truth value, or a symbolic equation. */
export function relation(symbol: Relation, a: unknown, b: unknown): unknown {
  if (symbol === "==" || symbol === "!=") {
    return typeof a === "function" && typeof b === "function"
      ? equalFunctions(a, b) === (symbol === "==")
      : relate(symbol, a, b);
  }
  if (Array.isArray(a) && Array.isArray(b) && isTuple(a) === isTuple(b)) return orderSequences(symbol, a, b);
  if (hasOwnClass(a) && typeOf(a).isUserDefined && typeOf(b).isUserDefined) {
    const result = byMethod(RELATION_NAMES[symbol], a, b) ?? byMethod(RELATION_NAMES[MIRRORED[symbol]], b, a);
    if (result === undefined) throw unordered(symbol, a, b);
    return result;
  }
  const isOrdered = (value: unknown): boolean =>
    isEngineValue(value) ||
    typeof value === "number" ||
    typeof value === "boolean" ||
    !!protocolsOf(value)?.relate ||
    !!protocolsOf(value)?.compareTo;
  const areComparable =
    typeof a === "string"
      ? typeof b === "string"
      : a instanceof MathObject || b instanceof MathObject
        ? isOrdered(a) || isOrdered(b)
        : isOrdered(a) && isOrdered(b);
  if (!areComparable) throw unordered(symbol, a, b);
  return relate(symbol, a, b);
}

export function holds(symbol: Relation, a: unknown, b: unknown): boolean {
  return truth(relation(symbol, a, b));
}

export function isLess(a: unknown, b: unknown): boolean {
  if (typeof a === "bigint" && typeof b === "bigint") return a < b;
  if (isTuple(a) && isTuple(b)) {
    for (let i = 0; i < a.length && i < b.length; i++) if (!equal(a[i], b[i])) return isLess(a[i], b[i]);
    return a.length < b.length;
  }
  if (
    a instanceof MathObject &&
    isEngineValue(a) &&
    isEngineValue(b) &&
    !protocolsOf(a)?.relate &&
    !protocolsOf(b)?.relate
  )
    return compare(a, b) < 0;
  return holds("<", a, b);
}
