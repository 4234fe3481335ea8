import { toText } from "./printing/render";
import type { PrintNode } from "./printing/tree";

/** What dictionaries and sets file a value under. Equal values have equal keys. */
export type HashKey = bigint | string;

export type BinaryOperator = "+" | "-" | "*" | "/" | "//" | "%" | "**" | "<<" | ">>" | "&" | "|" | "\\";
export type UnaryOperator = "-" | "~" | "abs";
export type Relation = "==" | "!=" | "<" | "<=" | ">" | ">=";

/** A floating-point `number`. In a public signature a plain `number` is an integer. */
export type Float = number;

/** The protocols behind Python's syntax. A class has those that make sense for it. */
export interface Protocols {
  /** `this op other`, or `other op this` when `reflected`; `undefined` passes the turn to `other`. */
  operate?(operator: BinaryOperator, other: unknown, reflected: boolean): unknown;
  /** `-x`, `~x`, `abs(x)`; `undefined` where the operator does not apply. */
  operateUnary?(operator: UnaryOperator): unknown;
  /** The sign of `this - other` in a total order; `undefined` where the two cannot be ordered. */
  compareTo?(other: unknown): number | undefined;
  /** Takes over a comparison, for a partial order or a symbolic equation; `undefined` declines. */
  relate?(relation: Relation, other: unknown): unknown;
  /** `x(...)`. Keyword arguments come last, as one plain object. */
  call?(...args: unknown[]): unknown;
  /** `x[key]`. An integer key is a `bigint`, `x[i, j]` gives a tuple and `x[i:j]` a `Slice`. */
  getItem?(key: unknown): unknown;
  setItem?(key: unknown, value: unknown): void;
  /** `len(x)` */
  itemCount?(): number;
  /** `item in x` */
  contains?(item: unknown): boolean;
  /** `bool(x)` */
  isTruthy?(): boolean;
  /** `int(x)`, which truncates. */
  toInteger?(): bigint;
  /** The integer that `x` is exactly, for use as an index or a count; else `undefined`. */
  asIndex?(): bigint | undefined;
  /** `float(x)` */
  toFloat?(): Float;
  /** `copy(x)`, for mutable objects. */
  copy?(): unknown;
  /** `str(x)`, where it differs from the printed form. */
  plainText?(): string;
  /** Representations by MIME type that replace LaTeX: a picture, a table. */
  richOutput?(): Record<string, string>;
}

let lastIdentity = 0;
const identities = new WeakMap<object, string>();

/** A key that no other object has. */
export function identityKey(object: object): string {
  let key = identities.get(object);
  if (key === undefined) identities.set(object, (key = `#${++lastIdentity}`));
  return key;
}

/** The base of every object that the engine hands out. Subclasses add `Protocols` as plain methods. */
export abstract class MathObject {
  /** @internal */
  abstract print(): PrintNode;

  // Mathematical equality with any value; identity unless overridden.
  equals(other: unknown): boolean {
    return this === other;
  }

  /** @internal */
  hashKey(): HashKey {
    return identityKey(this);
  }

  toString(): string {
    return toText(this.print());
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

/** The protocols of `value`, or `undefined` if it is not an engine object. */
export function protocolsOf(value: unknown): (MathObject & Protocols) | undefined {
  return value instanceof MathObject ? value : undefined;
}
