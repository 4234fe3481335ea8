import { type Ratio, rationals } from "../../arithmetic/integers/rationals";
import { type Box, boxes } from "../../arithmetic/numerical/complex";
import { readDecimal } from "../../arithmetic/numerical/decimal";
import type { Dyadic } from "../../arithmetic/numerical/dyadic";
import { TypeError } from "../../core/errors";
import type { UnaryOperator } from "../../core/object";
import { quoted } from "../../core/printing/value";
import type { ComplexNumber } from "./complex-field";
import { complexField, realField, RR } from "./fields";
import type { RealNumbers } from "./real-field";
import { RealNumber } from "./real-number";

/** A number typed with a decimal point. It remembers its digits, so that `RealField(200)(0.1)` is accurate. */
class RealLiteral extends RealNumber<Dyadic> {
  constructor(
    field: RealNumbers<Dyadic>,
    private readonly typed: Ratio,
  ) {
    super(field, field.arithmetic.fromRatio(typed));
  }

  override enclosure(precision: number): Box {
    return boxes(precision).fromRatio(this.typed);
  }

  override operateUnary(operator: UnaryOperator): unknown {
    return operator === "-" ? new RealLiteral(this.owner, rationals.negate(this.typed)) : super.operateUnary(operator);
  }
}

/** The value of a literal such as `1.5`: it has 53 bits, or as many as its digits need. */
export function realLiteral(text: string): RealNumber<Dyadic> {
  const typed = readDecimal(text.replaceAll("_", ""));
  if (!typed) throw new TypeError(`unable to convert ${quoted(text)} to a real number`);
  const digits = text
    .replace(/[eE].*/, "")
    .replace(/\D/g, "")
    .replace(/^0+/, "").length;
  return new RealLiteral(digits > 15 ? realField(Math.floor(digits * Math.log2(10)) + 1) : RR, typed);
}

/**
 * The real number that a string spells, with at least 53 bits.
 *
 * @global RealNumber
 * @example
 * sage: RealNumber('2.5e3')
 * 2500.00000000000
 */
export function realNumberOf(s: unknown): RealNumber {
  return typeof s === "string" ? realLiteral(s) : s instanceof RealNumber ? s : RR.element(s);
}

/**
 * The complex number with the given parts, with at least 53 bits.
 *
 * @global ComplexNumber
 * @example
 * sage: ComplexNumber(1, '2.5')
 * 1.00000000000000 + 2.50000000000000*I
 */
export function complexNumberOf(sReal: unknown, sImag: unknown = 0n): ComplexNumber {
  const parts = [realNumberOf(sReal), realNumberOf(sImag)];
  return complexField(Math.max(53, ...parts.map((part) => part.precision()))).element(parts);
}
