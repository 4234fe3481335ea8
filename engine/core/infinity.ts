import { ValueError } from "./errors";
import { type BinaryOperator, type HashKey, MathObject, protocolsOf, type UnaryOperator } from "./object";
import { atom, type PrintNode } from "./printing/tree";

/** The sign of a real value; `undefined` for anything else. */
function signOf(value: unknown): number | undefined {
  if (typeof value === "bigint" || typeof value === "number") return Math.sign(Number(value));
  return protocolsOf(value)?.compareTo?.(0n);
}

/** Plus or minus infinity: the order of a point, the valuation of zero. */
export class Infinite extends MathObject {
  constructor(readonly sign: 1 | -1) {
    super();
  }

  print(): PrintNode {
    return this.sign > 0 ? atom("+Infinity", "+\\infty") : atom("-Infinity", "-\\infty");
  }

  override equals(other: unknown): boolean {
    return this === other || other === this.toFloat();
  }

  override hashKey(): HashKey {
    return String(this.toFloat());
  }

  toFloat(): number {
    return this.sign * Infinity;
  }

  compareTo(other: unknown): number | undefined {
    if (this.equals(other)) return 0;
    return signOf(other) === undefined ? undefined : this.sign;
  }

  operateUnary(operator: UnaryOperator): unknown {
    if (operator === "~") return 0n;
    return operator === "abs" ? INFINITY : withSign(-this.sign);
  }

  operate(operator: BinaryOperator, other: unknown, reflected: boolean): unknown {
    const sign = signOf(other);
    if (sign === undefined) return undefined;
    if (operator === "+" || operator === "-") {
      const mine = operator === "-" && reflected ? -this.sign : this.sign;
      const theirs = operator === "-" && !reflected ? -sign : sign;
      if (other instanceof Infinite && mine * theirs < 0) throw new ValueError("cannot add infinity to minus infinity");
      return withSign(mine);
    }
    if (operator === "/" && other instanceof Infinite) throw new ValueError("cannot divide infinity by infinity");
    if (operator === "/" && reflected) return 0n;
    if (operator !== "*" && operator !== "/") return undefined;
    if (sign === 0) throw new ValueError(`cannot ${operator === "*" ? "multiply" : "divide"} infinity by zero`);
    return withSign(this.sign * sign);
  }
}

/**
 * Plus infinity.
 *
 * @global Infinity infinity oo
 * @example
 * sage: -oo < 10^100 < oo, oo + 1
 * (True, +Infinity)
 */
export const INFINITY = new Infinite(1);
export const MINUS_INFINITY = new Infinite(-1);

function withSign(sign: number): Infinite {
  return sign > 0 ? INFINITY : MINUS_INFINITY;
}

/** The point at infinity of the complex line. */
export class UnsignedInfinity extends MathObject {
  print(): PrintNode {
    return atom("Infinity", "\\infty");
  }
}

/**
 * Infinity without a sign: the last branch point of a Riemann surface.
 *
 * @global unsigned_infinity
 * @example
 * sage: unsigned_infinity
 * Infinity
 */
export const UNSIGNED_INFINITY = new UnsignedInfinity();
