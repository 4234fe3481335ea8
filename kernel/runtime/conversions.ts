import {
  asInteger,
  Dictionary,
  hashKey,
  isTuple,
  OverflowError,
  protocolsOf,
  TypeError,
  ValueError,
} from "../../engine/host";
import { specialMethod } from "./objects/attributes";
import { CLASS, PythonObject, stringClass } from "./objects/classes";
import { typeName } from "./objects/type-of";

export const isNone = (value: unknown): value is null | undefined => value === null || value === undefined;

export function truth(value: unknown): boolean {
  if (typeof value === "boolean") return value;
  if (typeof value !== "object" || value === null) return typeof value === "number" ? value !== 0 : Boolean(value);
  if (Array.isArray(value)) return value.length > 0;
  const protocols = protocolsOf(value);
  if (protocols?.isTruthy) return protocols.isTruthy();
  if (value instanceof Dictionary) return value.size > 0;
  const method = specialMethod(value, "__bool__");
  return method ? truth(method(value)) : protocols?.itemCount?.() !== 0;
}

/** The integer that `value` is. A float is none, as in Python. */
export function exactInteger(value: unknown): bigint {
  const integer = typeof value === "number" ? undefined : asInteger(value);
  if (integer === undefined) throw new TypeError(`'${typeName(value)}' object cannot be interpreted as an integer`);
  return integer;
}

export const toCount = (value: unknown): number => Number(exactInteger(value));

/** `value` as a count, or `fallback` if it is None or was left out. */
export const countOr = (value: unknown, fallback: number): number => (isNone(value) ? fallback : toCount(value));

/** `int(value)` of a number, which truncates. */
export function toInteger(value: unknown): bigint {
  if (typeof value === "number") {
    if (Number.isNaN(value)) throw new ValueError("cannot convert float NaN to integer");
    if (!Number.isFinite(value)) throw new OverflowError("cannot convert float infinity to integer");
    return BigInt(Math.trunc(value));
  }
  const integer = protocolsOf(value)?.toInteger?.() ?? asInteger(value) ?? specialMethod(value, "__int__")?.(value);
  if (typeof integer === "bigint") return integer;
  throw new TypeError(
    `int() argument must be a string, a bytes-like object or a real number, not '${typeName(value)}'`,
  );
}

/** `float(value)` of a number, or `undefined`. */
export function tryFloat(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  if (typeof value !== "bigint" && typeof value !== "boolean") {
    return protocolsOf(value)?.toFloat?.() ?? (specialMethod(value, "__float__")?.(value) as number | undefined);
  }
  if (!Number.isFinite(Number(value))) throw new OverflowError("int too large to convert to float");
  return Number(value);
}

export function toFloat(value: unknown): number {
  const float = tryFloat(value);
  if (float === undefined) throw new TypeError(`must be real number, not ${typeName(value)}`);
  return float;
}

/** The text of a `str`, or of a `LatexExpr`, which is one; else `undefined`. */
export function tryText(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  return value instanceof PythonObject && value[CLASS].isSubclassOf(stringClass) ? String(value) : undefined;
}

export function toText(value: unknown): string {
  const text = tryText(value);
  if (text === undefined) throw new TypeError(`must be str, not ${typeName(value)}`);
  return text;
}

const HASH_MODULUS = 2n ** 61n - 1n;

export function hash(value: unknown): bigint {
  const key = isTuple(value) ? `(${value.map(hash).join()})` : hashKey(value);
  let code = typeof key === "bigint" ? key % HASH_MODULUS : 0n;
  if (typeof key === "string")
    for (let i = 0; i < key.length; i++) code = (code * 1000003n + BigInt(key.charCodeAt(i) + 1)) % HASH_MODULUS;
  return code === -1n ? -2n : code;
}
