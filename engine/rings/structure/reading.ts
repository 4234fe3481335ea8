import { ringPower } from "../../arithmetic/generic/operations";
import { TypeError, ZeroDivisionError } from "../../core/errors";
import { quoted } from "../../core/printing/value";
import type { RingParent, Scalar } from "./parent";

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[\p{L}_][\p{L}\p{N}_]*|\*\*|\S/gu;

/** The generator called `name` of `ring` or of a ring under it. */
export function generatorNamed(ring: RingParent, name: string): Scalar | undefined {
  const index = ring.generatorNames().indexOf(name);
  if (index >= 0) return ring.gen(index);
  const base = ring.construction?.().base ?? ring.baseRing();
  return base === ring ? undefined : generatorNamed(base, name);
}

/** Reads an arithmetic expression in the ring's generators, as `R("x^2 - 1/3")` does. */
export function readElement<T>(parent: RingParent<T>, text: string): T {
  const ring = parent.arithmetic;
  const tokens = text.match(TOKEN) ?? [];
  let position = 0;
  const fail = (): never => {
    throw new TypeError(`unable to convert ${quoted(text)} to an element of ${parent}`);
  };
  const accept = (token: string): boolean => tokens[position] === token && ++position > 0;

  function quotient(a: T, b: T): T {
    if (ring.isZero(b)) throw new ZeroDivisionError("division by zero");
    return ring.tryDivide(a, b) ?? fail();
  }

  function numeral(token: string): T {
    const [mantissa, exponent = "0"] = token.split("e");
    const [whole, decimals = ""] = mantissa.split(".");
    const shift = BigInt(exponent) - BigInt(decimals.length);
    const digits = BigInt(whole + decimals);
    return shift < 0n
      ? quotient(ring.fromInteger(digits), ring.fromInteger(10n ** -shift))
      : ring.fromInteger(digits * 10n ** shift);
  }

  function primary(): T {
    if (accept("(")) {
      const inner = expression();
      return accept(")") ? inner : fail();
    }
    const token = tokens[position++] ?? fail();
    return /^\.?\d/.test(token) ? numeral(token) : parent.convert(generatorNamed(parent, token) ?? fail());
  }

  function exponent(): bigint {
    if (accept("-")) return -exponent();
    if (!accept("(")) return /^\d+$/.test(tokens[position] ?? "") ? BigInt(tokens[position++]) : fail();
    const inner = exponent();
    return accept(")") ? inner : fail();
  }

  function factor(): T {
    if (accept("-")) return ring.negate(factor());
    if (accept("+")) return factor();
    const base = primary();
    return accept("^") || accept("**") ? ringPower(ring, base, exponent()) : base;
  }

  function term(): T {
    for (let value = factor(); ;) {
      if (accept("*")) value = ring.multiply(value, factor());
      else if (accept("/")) value = quotient(value, factor());
      else return value;
    }
  }

  function expression(): T {
    for (let value = term(); ;) {
      if (accept("+")) value = ring.add(value, term());
      else if (accept("-")) value = ring.subtract(value, term());
      else return value;
    }
  }

  const value = expression();
  return position === tokens.length ? value : fail();
}
