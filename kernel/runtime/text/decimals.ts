/** Decimal forms of floats, rounded from their exact values with ties to even, as Python does. */

/** A finite float as a fraction in lowest terms. */
export function integerRatio(x: number): [numerator: bigint, denominator: bigint] {
  let denominator = 1n;
  for (; !Number.isInteger(x); x *= 2) denominator *= 2n;
  return [BigInt(x), denominator];
}

/** The integer nearest to a fraction with a positive denominator. */
export function roundedQuotient(numerator: bigint, denominator: bigint): bigint {
  if (numerator < 0n) return -roundedQuotient(-numerator, denominator);
  const quotient = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  return excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** The integer nearest to `x * 10^places`. */
export function scaled(x: number, places: number): bigint {
  const [numerator, denominator] = integerRatio(x);
  const power = 10n ** BigInt(Math.abs(places));
  return places >= 0
    ? roundedQuotient(numerator * power, denominator)
    : roundedQuotient(numerator, denominator * power);
}

function withPoint(digits: string, places: number): string {
  const padded = digits.padStart(places + 1, "0");
  return places === 0 ? padded : `${padded.slice(0, -places)}.${padded.slice(-places)}`;
}

export const fixed = (size: number, places: number): string => withPoint(String(scaled(size, places)), places);

/** The exponent of the leading digit, once `size` is rounded to `places` more digits. */
function exponentOf(size: number, places: number): number {
  const exponent = Number(size.toExponential(30).split("e")[1]);
  return String(scaled(size, places - exponent)).length > places + 1 ? exponent + 1 : exponent;
}

export function scientific(size: number, places: number): string {
  const exponent = exponentOf(size, places);
  return `${withPoint(String(scaled(size, places - exponent)), places)}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

/** The `g` format. With `needsPoint` it is that of a precision without a type. */
export function general(size: number, digits: number, keepsZeros: boolean, needsPoint = false): string {
  const places = Math.max(digits, 1) - 1;
  const exponent = exponentOf(size, places);
  const isFixed = exponent >= -4 && exponent <= places - Number(needsPoint && size !== 0);
  const text = isFixed ? fixed(size, places - exponent) : scientific(size, places);
  const short = keepsZeros ? text : text.replace(/(\.\d*?)0*(?=e|$)/, (_, kept: string) => (kept === "." ? "" : kept));
  return needsPoint && /^\d+$/.test(short) ? `${short}.0` : short;
}
