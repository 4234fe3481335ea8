import { ZeroDivisionError } from "../../core/errors";
import type { Field } from "../../core/ring";
import type { Fraction } from "../generic/fractions";
import {
  rationalDivision,
  rationalExtendedGcd,
  rationalGcd,
  rationalProduct,
  rationalResultant,
} from "../univariate/rational";
import { absolute, bitLength, compareIntegers } from "./bits";
import { gcd, lcm } from "./gcd";
import { integers } from "./ring";

/** In lowest terms, with a positive denominator. */
export type Ratio = Fraction<bigint>;

export function ratio(numerator: bigint, denominator = 1n): Ratio {
  if (denominator === 1n) return { numerator, denominator };
  if (denominator === 0n) throw new ZeroDivisionError("rational division by zero");
  const common = denominator < 0n ? -gcd(numerator, denominator) : gcd(numerator, denominator);
  return common === 1n
    ? { numerator, denominator }
    : { numerator: numerator / common, denominator: denominator / common };
}

/** `a + n/d`, with gcds of the smallest possible numbers (Henrici). */
function sum(a: Ratio, n: bigint, d: bigint): Ratio {
  if (d === 1n) return { numerator: a.numerator + n * a.denominator, denominator: a.denominator };
  if (a.denominator === 1n) return { numerator: a.numerator * d + n, denominator: d };
  const common = gcd(a.denominator, d);
  if (common === 1n) return { numerator: a.numerator * d + n * a.denominator, denominator: a.denominator * d };
  const rest = a.denominator / common;
  const top = a.numerator * (d / common) + n * rest;
  const cancelled = gcd(top, common);
  return { numerator: top / cancelled, denominator: rest * (d / cancelled) };
}

function multiply(a: Ratio, b: Ratio): Ratio {
  if (a.denominator === 1n && b.denominator === 1n) return { numerator: a.numerator * b.numerator, denominator: 1n };
  const first = gcd(a.numerator, b.denominator);
  const second = gcd(b.numerator, a.denominator);
  return {
    numerator: (a.numerator / first) * (b.numerator / second),
    denominator: (a.denominator / second) * (b.denominator / first),
  };
}

function inverse({ numerator, denominator }: Ratio): Ratio {
  if (numerator === 0n) throw new ZeroDivisionError("rational division by zero");
  return numerator < 0n
    ? { numerator: -denominator, denominator: -numerator }
    : { numerator: denominator, denominator: numerator };
}

export const rationals: Field<Ratio> = {
  zero: ratio(0n),
  one: ratio(1n),
  characteristic: 0n,
  isField: true,
  isDomain: true,
  isExact: true,
  add: (a, b) => sum(a, b.numerator, b.denominator),
  subtract: (a, b) => sum(a, -b.numerator, b.denominator),
  negate: (a) => ({ numerator: -a.numerator, denominator: a.denominator }),
  multiply,
  power: (a, exponent) => ({ numerator: a.numerator ** exponent, denominator: a.denominator ** exponent }),
  fromInteger: (numerator) => ({ numerator, denominator: 1n }),
  isZero: (a) => a.numerator === 0n,
  isOne: (a) => a.numerator === 1n && a.denominator === 1n,
  equals: (a, b) => a.numerator === b.numerator && a.denominator === b.denominator,
  compare: (a, b) => compareIntegers(a.numerator * b.denominator, b.numerator * a.denominator),
  hashKey: (a) => (a.denominator === 1n ? a.numerator : `${a.numerator}/${a.denominator}`),
  isUnit: (a) => a.numerator !== 0n,
  inverse,
  divide: (a, b) => multiply(a, inverse(b)),
  tryDivide: (a, b) => multiply(a, inverse(b)),
  random: () => ratio(integers.random(), absolute(integers.random()) || 1n),
  polynomialRoutines: {
    multiply: (f, g) => rationalProduct(f, g),
    divideWithRemainder: (f, g) => rationalDivision(f, g),
    gcd: (f, g) => rationalGcd(f, g),
    extendedGcd: (f, g) => rationalExtendedGcd(f, g),
    resultant: (f, g) => rationalResultant(f, g),
  },
};

/** Integers, and their least common denominator, whose quotients are `values`. */
export function clearDenominators(values: readonly Ratio[]): [numerators: bigint[], denominator: bigint] {
  let common = 1n;
  for (const { denominator } of values) if (common % denominator !== 0n) common = lcm(common, denominator);
  return [values.map((a) => (a.denominator === common ? a.numerator : a.numerator * (common / a.denominator))), common];
}

/** The nearest double. */
export function ratioToFloat({ numerator, denominator }: Ratio): number {
  const [top, bottom] = [Number(numerator), Number(denominator)];
  if (Math.abs(top) < 2 ** 53 && bottom < 2 ** 53) return top / bottom;
  const shift = 65 + bitLength(denominator) - bitLength(numerator);
  const [n, d] =
    shift > 0
      ? [absolute(numerator) << BigInt(shift), denominator]
      : [absolute(numerator), denominator << BigInt(-shift)];
  const sticky = n % d === 0n ? 0n : 1n;
  return Math.sign(top) * Number((n / d) | sticky) * 2 ** -Math.ceil(shift / 2) * 2 ** -Math.floor(shift / 2);
}

/** The rational number that a finite double is. */
export function floatToRatio(x: number): Ratio {
  let denominator = 1n;
  for (; !Number.isInteger(x); x *= 2) denominator *= 2n;
  return { numerator: BigInt(x), denominator };
}
