import { absolute, floorQuotient } from "../integers/bits";
import { type Ratio, ratio, rationals } from "../integers/rationals";
import { type Dyadic, isFiniteDyadic, magnitude, signOf, toRatio } from "./dyadic";
import { type Interval, isBounded, isPoint, reach, width } from "./intervals";

const DIGITS_PER_BIT = Math.log10(2);
/** A number this many powers of ten from 1, or more, is written with an exponent. */
const SCIENTIFIC_FROM = 6;

/** The digits that a precision can be trusted for, and those that tell all its numbers apart. */
export const trustedDigits = (precision: number): number => Math.max(Math.floor((precision - 1) * DIGITS_PER_BIT), 2);
export const distinguishingDigits = (precision: number): number => 1 + Math.ceil(precision * DIGITS_PER_BIT);

/** The value of a decimal numeral, or `undefined` if `text` is not one. */
export function readDecimal(text: string): Ratio | undefined {
  const match = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:[eE]([+-]?\d+))?$/.exec(text.trim());
  if (!match) return undefined;
  const digits = BigInt(`${match[1]}${match[2]}${match[3]}`);
  const shift = BigInt(match[4] ?? 0) - BigInt(match[3].length);
  return shift < 0n ? ratio(digits, 10n ** -shift) : ratio(digits * 10n ** shift);
}

/** `a / 10^power`, as a numerator and a denominator. */
function inUnits(a: Dyadic, power: number): [bigint, bigint] {
  const { numerator, denominator } = toRatio(a);
  const ten = 10n ** BigInt(Math.abs(power));
  return power < 0 ? [numerator * ten, denominator] : [numerator, denominator * ten];
}

/** `digits * 10^power`, with `mark` after the last digit. */
function layOut(value: bigint, power: number, mark: string, scientific: boolean): string {
  const digits = String(absolute(value));
  const exponent = power + digits.length - 1;
  const sign = value < 0n ? "-" : "";
  if (scientific || Math.abs(exponent) >= SCIENTIFIC_FROM)
    return `${sign}${digits[0]}.${digits.slice(1)}${mark}e${exponent}`;
  if (exponent < 0) return `${sign}0.${"0".repeat(-exponent - 1)}${digits}${mark}`;
  return `${sign}${digits.slice(0, exponent + 1).padEnd(exponent + 1, "0")}.${digits.slice(exponent + 1)}${mark}`;
}

/** `a` with `count` significant digits. */
export function decimalText(a: Dyadic, count: number, mode: "nearest" | "down" | "up" = "nearest"): string {
  if (!isFiniteDyadic(a)) return signOf(a) > 0 ? "+infinity" : signOf(a) < 0 ? "-infinity" : "NaN";
  if (a.mantissa === 0n) return `0.${"0".repeat(count)}`;
  for (let power = Math.floor((magnitude(a) - 1) * DIGITS_PER_BIT) - count; ; power++) {
    const [top, bottom] = inUnits(a, power);
    const floor = floorQuotient(top, bottom);
    const excess = 2n * (top - floor * bottom);
    const roundsUp =
      mode === "nearest" ? excess > bottom || (excess === bottom && floor % 2n !== 0n) : mode === "up" && excess > 0n;
    const value = roundsUp ? floor + 1n : floor;
    if (String(absolute(value)).length <= count) return layOut(value, power, "", false);
  }
}

export function bracketText({ low, high }: Interval, precision: number): string {
  const count = distinguishingDigits(precision);
  return `[${decimalText(low, count, "down")} .. ${decimalText(high, count, "up")}]`;
}

/** An interval in Sage's question style: the digit before the `?` is off by at most one. */
export function questionText(a: Interval, precision: number): string {
  if (!isBounded(a)) return bracketText(a, precision);
  const size = magnitude(reach(a));
  if (isPoint(a) && size <= precision && toRatio(a.low).denominator === 1n) return String(toRatio(a.low).numerator);
  const finest = Math.floor((size - 1) * DIGITS_PER_BIT) - distinguishingDigits(precision);
  for (let power = Math.max(finest, Math.floor(magnitude(width(a)) * DIGITS_PER_BIT) - 2); ; power++) {
    const [top, bottom] = inUnits(a.high, power);
    const [low, high] = [floorQuotient(...inUnits(a.low, power)), -floorQuotient(-top, bottom)];
    const value = high - low === 2n ? low + 1n : low >= 0n ? high : low;
    if (high - low <= 2n && String(absolute(value)).length <= distinguishingDigits(precision))
      return layOut(value, power, "?", power > 0);
  }
}

/** The rational of least denominator strictly between `low` and `high`, by continued fractions. */
export function simplestBetween(low: Ratio, high: Ratio): Ratio {
  if (low.numerator < 0n)
    return high.numerator > 0n
      ? rationals.zero
      : rationals.negate(simplestBetween(rationals.negate(high), rationals.negate(low)));
  let [a, b, c, d] = [low.numerator, low.denominator, high.numerator, high.denominator];
  for (let [p, q, previousP, previousQ] = [1n, 0n, 0n, 1n]; ;) {
    const whole = a / b;
    if ((whole + 1n) * d < c) return ratio((whole + 1n) * p + previousP, (whole + 1n) * q + previousQ);
    [p, q, previousP, previousQ] = [whole * p + previousP, whole * q + previousQ, p, q];
    [a, b, c, d] = [d, c - whole * d, b, a - whole * b];
  }
}
