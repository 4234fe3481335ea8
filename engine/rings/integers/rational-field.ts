import { absolute } from "../../arithmetic/integers/bits";
import { type Ratio, rationals, ratioToFloat } from "../../arithmetic/integers/rationals";
import { TypeError, ZeroDivisionError } from "../../core/errors";
import type { UnaryOperator } from "../../core/object";
import { atom, fraction, integer, negative, notation, type PrintNode, words } from "../../core/printing/tree";
import { RingElement, RingParent } from "../structure/parent";

export function printRatio({ numerator, denominator }: Ratio): PrintNode {
  if (denominator === 1n) return integer(numerator);
  const size = fraction(integer(absolute(numerator)), integer(denominator));
  return numerator < 0n ? negative(size) : size;
}

/** A rational number. */
export class Rational extends RingElement<Ratio, RationalField> {
  override convertTo<U>(target: RingParent<U>): U | undefined {
    const ring = target.arithmetic;
    const denominator = ring.fromInteger(this.value.denominator);
    if (ring.isUnit(denominator))
      return ring.multiply(ring.fromInteger(this.value.numerator), ring.inverse(denominator));
    if (target.isIntegerRing()) throw new TypeError("no conversion of this rational to integer");
    if (ring.characteristic === 0n) return undefined;
    throw new ZeroDivisionError(
      `inverse of Mod(${this.value.denominator % ring.characteristic}, ${ring.characteristic}) does not exist`,
    );
  }

  asIndex(): bigint | undefined {
    return this.value.denominator === 1n ? this.value.numerator : undefined;
  }

  toInteger(): bigint {
    return this.value.numerator / this.value.denominator;
  }

  toFloat(): number {
    return ratioToFloat(this.value);
  }

  operateUnary(operator: UnaryOperator): Rational | undefined {
    if (operator !== "abs") return undefined;
    return this.value.numerator < 0n ? QQ.wrap(rationals.negate(this.value)) : this;
  }

  /**
   * The numerator in lowest terms.
   *
   * @name numerator numer
   * @global numerator
   * @example
   * sage: (-6/4).numerator()
   * -3
   */
  numerator(): bigint {
    return this.value.numerator;
  }

  /**
   * The positive denominator in lowest terms.
   *
   * @name denominator denom
   * @global denominator
   * @example
   * sage: (-6/4).denominator()
   * 2
   */
  denominator(): bigint {
    return this.value.denominator;
  }
}

/** The field of rational numbers. */
export class RationalField extends RingParent<Ratio, Rational> {
  readonly arithmetic = rationals;

  wrap(value: Ratio): Rational {
    return new Rational(this, value);
  }

  print(): PrintNode {
    return notation(words("Rational Field"), atom("Q", "\\Bold{Q}"));
  }

  printElement(value: Ratio): PrintNode {
    return printRatio(value);
  }
}

/**
 * The field of rational numbers.
 *
 * @global
 * @example
 * sage: QQ, QQ('-3/12')
 * (Rational Field, -1/4)
 */
export const QQ = new RationalField();
