import { ZeroDivisionError } from "../../core/errors";
import { randomIndex } from "../../core/random";
import type { EuclideanDomain } from "../../core/ring";
import { integerGcd, integerResultant } from "../univariate/integer";
import { integerProduct } from "../univariate/kronecker";
import { compareIntegers, floorQuotient } from "./bits";
import { extendedGcd, gcd } from "./gcd";

export const integers: EuclideanDomain<bigint> = {
  zero: 0n,
  one: 1n,
  characteristic: 0n,
  isField: false,
  isDomain: true,
  isExact: true,
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  negate: (a) => -a,
  multiply: (a, b) => a * b,
  power: (a, exponent) => a ** exponent,
  fromInteger: (n) => n,
  isZero: (a) => a === 0n,
  isOne: (a) => a === 1n,
  equals: (a, b) => a === b,
  compare: compareIntegers,
  hashKey: (a) => a,
  isUnit: (a) => a === 1n || a === -1n,
  inverse(a) {
    if (a === 1n || a === -1n) return a;
    throw new ZeroDivisionError(`${a} has no inverse among the integers`);
  },
  tryDivide(a, b) {
    const quotient = a / b;
    return quotient * b === a ? quotient : undefined;
  },
  // Mostly small and sometimes large: the chance of n falls like 1/n^2.
  random: () => BigInt(Math.floor(1024 / (randomIndex(1280) + 1)) * (randomIndex(2) === 0 ? 1 : -1)),
  polynomialRoutines: {
    multiply: (f, g) => integerProduct(f, g),
    gcd: (f, g) => integerGcd(f, g),
    resultant: (f, g) => integerResultant(f, g),
  },
  gcd,
  extendedGcd,
  unitPart: (a) => (a < 0n ? -1n : 1n),
  divideWithRemainder(a, b) {
    if (b === 0n) throw new ZeroDivisionError("Integer division by zero");
    const quotient = floorQuotient(a, b);
    return [quotient, a - quotient * b];
  },
};
