import { TypeError } from "./errors";
import { type HashKey, identityKey, MathObject } from "./object";
import { isTuple } from "./tuple";

function numeric(value: unknown): bigint | number | undefined {
  if (typeof value === "bigint" || typeof value === "number") return value;
  return typeof value === "boolean" ? BigInt(value) : undefined;
}

/** Python's `==`, as a truth value: mathematical equality, item by item in lists and tuples. */
export function equal(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a === "bigint" && typeof b === "bigint") return false;
  if (a instanceof MathObject) {
    return a.equals(b) || (b instanceof MathObject && a.equals !== b.equals && b.equals(a));
  }
  if (b instanceof MathObject) return b.equals(a);
  if (Array.isArray(a)) {
    return Array.isArray(b) && isTuple(a) === isTuple(b) && a.length === b.length && a.every((x, i) => equal(x, b[i]));
  }
  if (a === null || a === undefined) return b === null || b === undefined;
  const x = numeric(a);
  return x !== undefined && x == numeric(b);
}

/** The key of a float: that of the rational number that it is. */
export function floatKey(x: number): HashKey {
  if (!Number.isFinite(x)) return String(x);
  let denominator = 1n;
  for (; !Number.isInteger(x); x *= 2) denominator *= 2n;
  return denominator === 1n ? BigInt(x) : `${BigInt(x)}/${denominator}`;
}

/** The key under which a dictionary files `value`. */
export function hashKey(value: unknown): HashKey {
  switch (typeof value) {
    case "bigint":
    case "string":
      return value;
    case "boolean":
      return BigInt(value);
    case "number":
      return floatKey(value);
  }
  if (value === null || value === undefined) return "None";
  if (value instanceof MathObject) return value.hashKey();
  if (!Array.isArray(value)) return identityKey(value);
  if (!isTuple(value)) throw new TypeError("unhashable type: 'list'");
  let key = "(";
  for (const item of value)
    key += `${typeof item === "bigint" && BigInt.asIntN(32, item) === item ? Number(item) : hashKey(item)},`;
  return `${key})`;
}
