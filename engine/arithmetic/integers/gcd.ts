import { absolute, bitLength, floorRemainder } from "./bits";

const DOUBLE_LIMIT = 1n << 53n;
/** Lehmer's algorithm runs Euclid's on this many leading bits, in doubles. */
const LEADING_BITS = 52;

export function gcdOfNumbers(a: number, b: number): number {
  while (b > 0x3fffffff) [a, b] = [b, a % b];
  if (b === 0) return a;
  let x = b | 0;
  for (let y = (a % b) | 0; y !== 0;) {
    const remainder = (x % y) | 0;
    x = y;
    y = remainder;
  }
  return x;
}

/** The matrix of the Euclidean steps that the leading bits of `a >= b` decide (Knuth, TAOCP 4.5.2, Algorithm L). */
function leadingSteps(a: bigint, b: bigint, length: number): [bigint, bigint, bigint, bigint] | undefined {
  const shift = BigInt(Math.max(length - LEADING_BITS, 0));
  let x = Number(a >> shift);
  let y = Number(b >> shift);
  let p = 1;
  let q = 0;
  let r = 0;
  let s = 1;
  while (y + r !== 0 && y + s !== 0) {
    const quotient = Math.floor((x + p) / (y + r));
    if (quotient !== Math.floor((x + q) / (y + s))) break;
    const nextR = p - quotient * r;
    const nextS = q - quotient * s;
    const nextY = x - quotient * y;
    p = r;
    q = s;
    x = y;
    r = nextR;
    s = nextS;
    y = nextY;
  }
  return q === 0 ? undefined : [BigInt(p), BigInt(q), BigInt(r), BigInt(s)];
}

/** The length of `a`, given that it is at most `bound`. */
function lengthBelow(a: bigint, bound: number): number {
  const shift = Math.max(bound - 128, 0);
  const top = a >> BigInt(shift);
  return top === 0n ? bitLength(a) : shift + bitLength(top);
}

export function gcd(first: bigint, second: bigint): bigint {
  let a = absolute(first);
  let b = absolute(second);
  if (a < b) [a, b] = [b, a];
  if (b === 1n) return b;
  for (let length = 0; b >= DOUBLE_LIMIT;) {
    length = length === 0 ? bitLength(a) : lengthBelow(a, length);
    const steps = leadingSteps(a, b, length);
    const next = steps ? steps[2] * a + steps[3] * b : a % b;
    a = steps ? steps[0] * a + steps[1] * b : b;
    b = next;
  }
  if (b === 0n) return a;
  return BigInt(gcdOfNumbers(Number(b), Number(a % b)));
}

export function lcm(a: bigint, b: bigint): bigint {
  return a === 0n || b === 0n ? 0n : absolute((a / gcd(a, b)) * b);
}

/** The gcd `g` of `a, b >= 0`, and a `u` with `u*a = g` modulo `b`. */
function gcdAndCofactor(a: bigint, b: bigint): [bigint, bigint] {
  let [u, next] = [1n, 0n];
  if (a < b) [a, b, u, next] = [b, a, next, u];
  for (let length = bitLength(a); b !== 0n;) {
    length = lengthBelow(a, length);
    const steps = leadingSteps(a, b, length);
    if (steps) {
      const [p, q, r, s] = steps;
      [a, b, u, next] = [p * a + q * b, r * a + s * b, p * u + q * next, r * u + s * next];
    } else {
      const quotient = a / b;
      [a, b, u, next] = [b, a - quotient * b, next, u - quotient * next];
    }
  }
  return [a, u];
}

/** `[g, u, v]` with `g = u*a + v*b` the gcd, and the small cofactors of Euclid's algorithm. */
export function extendedGcd(a: bigint, b: bigint): [bigint, bigint, bigint] {
  if (b === 0n) return [absolute(a), a < 0n ? -1n : a > 0n ? 1n : 0n, 0n];
  const [g, cofactor] = gcdAndCofactor(absolute(a), absolute(b));
  const u = a < 0n ? -cofactor : cofactor;
  return [g, u, (g - u * a) / b];
}

/** The inverse of `a` in `[0, modulus)`, or `undefined` if there is none. */
export function inverseModulo(a: bigint, modulus: bigint): bigint | undefined {
  const [g, u] = gcdAndCofactor(floorRemainder(a, modulus), modulus);
  return g === 1n ? floorRemainder(u, modulus) : undefined;
}

/** The inverse of `0 <= a < modulus < 2^53`, or `undefined` if there is none. */
export function inverseOfNumber(a: number, modulus: number): number | undefined {
  let b = modulus;
  let u = 1;
  let next = 0;
  while (b !== 0) {
    const quotient = Math.floor(a / b);
    const remainder = a - quotient * b;
    const cofactor = u - quotient * next;
    a = b;
    b = remainder;
    u = next;
    next = cofactor;
  }
  return a === 1 ? (u < 0 ? u + modulus : u) : undefined;
}
