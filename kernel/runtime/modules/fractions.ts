import { hashKey, type HashKey, type Relation, ValueError, ZeroDivisionError } from "../../../engine/host";
import { callEngine } from "../bridge/globals";
import { exactInteger, isNone, toFloat, toInteger, truth } from "../conversions";
import { callMethod } from "../objects/attributes";
import { builtinClass, methods, properties, type PythonClass, PythonObject } from "../objects/classes";
import { native, type Native } from "../objects/functions";
import { typeOf } from "../objects/type-of";
import { absolute, binary, holds, negate, OPERATOR_NAMES, relation } from "../operators";
import { integerRatio, roundedQuotient } from "../text/decimals";
import { repr, str } from "../text/repr";

/** Python's `Fraction`: a rational number of the engine, with Python's attributes and printed form. */
class Fraction extends PythonObject {
  readonly value: unknown;

  constructor(value: unknown) {
    super(fractionClass);
    this.value = callEngine("QQ", value);
  }

  get parts(): [bigint, bigint] {
    return [exactInteger(callMethod(this.value, "numerator")), exactInteger(callMethod(this.value, "denominator"))];
  }

  relate(symbol: Relation, other: unknown): unknown {
    return relation(symbol, this.value, unwrapped(other));
  }

  override equals(other: unknown): boolean {
    return holds("==", this.value, unwrapped(other));
  }

  override hashKey(): HashKey {
    return hashKey(this.value);
  }

  isTruthy(): boolean {
    return truth(this.value);
  }

  toFloat(): number {
    return toFloat(this.value);
  }

  toInteger(): bigint {
    return toInteger(this.value);
  }

  plainText(): string {
    return str(this.value);
  }

  override text(): string {
    return `Fraction(${this.parts.join(", ")})`;
  }
}

const unwrapped = (value: unknown): unknown => (value instanceof Fraction ? value.value : value);
const wrapped = (value: unknown): unknown =>
  typeOf(value) === typeOf(binary("/", 1n, 2n)) ? new Fraction(value) : value;

function exactValue(value: unknown): unknown {
  if (typeof value === "number") return (toInteger(value), binary("/", ...integerRatio(value)));
  if (typeof value !== "string") return unwrapped(value);
  const [, whole, decimals = "", exponent = "0", denominator = "1"] =
    /^\s*([-+]?(?=\.?\d)\d*)(?:\.(\d*))?(?:e([-+]?\d+)|\/(\d+))?\s*$/i.exec(value) ?? [];
  if (whole === undefined) throw new ValueError(`Invalid literal for Fraction: ${repr(value)}`);
  return binary(
    "*",
    binary("/", BigInt(whole + decimals), BigInt(denominator)),
    binary("**", 10n, BigInt(exponent) - BigInt(decimals.length)),
  );
}

function limitDenominator(self: Fraction, given: unknown = 1_000_000n): Fraction {
  const limit = exactInteger(given);
  let [n, d] = self.parts;
  if (limit < 1n) throw new ValueError("max_denominator should be at least 1");
  if (d <= limit) return self;
  // The best approximation is the last convergent within the limit, or the last semiconvergent after it.
  let [p, q, nextP, nextQ] = [0n, 1n, 1n, 0n];
  for (let a; q + (a = exactInteger(binary("//", n, d))) * nextQ <= limit; [n, d] = [d, n - a * d])
    [p, q, nextP, nextQ] = [nextP, nextQ, p + a * nextP, q + a * nextQ];
  const steps = (limit - q) / nextQ;
  const candidates = [binary("/", nextP, nextQ), binary("/", p + steps * nextP, q + steps * nextQ)];
  const [first, second] = candidates.map((candidate) => absolute(binary("-", candidate, self.value)));
  return new Fraction(candidates[holds("<=", first, second) ? 0 : 1]);
}

function fractionMethods(): Record<string, Native> {
  const table: Record<string, Native> = {
    "__neg__()": (self: Fraction) => wrapped(negate(self.value)),
    "__abs__()": (self: Fraction) => wrapped(absolute(self.value)),
    "__floor__()": (self: Fraction) => binary("//", ...self.parts),
    "__ceil__()": (self: Fraction) => callMethod(self.value, "ceil"),
    "__round__()": (self: Fraction) => roundedQuotient(...self.parts),
    "limit_denominator(max_denominator?)": limitDenominator,
  };
  for (const operator of ["+", "-", "*", "/", "**", "//", "%"] as const) {
    const operate = (a: unknown, b: unknown): unknown => {
      if (operator !== "//" && operator !== "%") return wrapped(binary(operator, unwrapped(a), unwrapped(b)));
      const quotient = binary("//", ...new Fraction(exactValue(binary("/", unwrapped(a), unwrapped(b)))).parts);
      return operator === "//" ? quotient : wrapped(binary("-", unwrapped(a), binary("*", quotient, unwrapped(b))));
    };
    table[`__${OPERATOR_NAMES[operator]}__(other)`] = operate;
    table[`__r${OPERATOR_NAMES[operator]}__(other)`] = (self, other) => operate(other, self);
  }
  return table;
}

const fractionClass: PythonClass = builtinClass("Fraction", {
  module: "fractions",
  construct: native("Fraction(numerator?, denominator?)", (numerator = 0n, denominator) => {
    if (isNone(denominator)) return new Fraction(exactValue(numerator));
    if (!truth(denominator)) throw new ZeroDivisionError(`Fraction(${str(numerator)}, 0)`);
    return new Fraction(binary("/", unwrapped(numerator), unwrapped(denominator)));
  }),
  members: () => ({
    ...methods(fractionMethods()),
    ...properties({ numerator: (self: Fraction) => self.parts[0], denominator: (self: Fraction) => self.parts[1] }),
  }),
});

export const fractionsModule = (): Record<string, unknown> => ({ Fraction: fractionClass.value });
