import { guaranteed } from "../../core/errors";
import type { Ring } from "../../core/ring";

/** `base` combined with itself `count >= 1` times by an associative operation. */
export function repeat<T>(combine: (a: T, b: T) => T, base: T, count: bigint): T {
  const bits = count.toString(2);
  let result = base;
  for (let i = 1; i < bits.length; i++) {
    result = combine(result, result);
    if (bits[i] === "1") result = combine(result, base);
  }
  return result;
}

/** `a^exponent`; a negative exponent needs a unit. */
export function ringPower<T>(ring: Ring<T>, a: T, exponent: bigint | number): T {
  const n = BigInt(exponent);
  if (n < 0n) return ringPower(ring, ring.inverse(a), -n);
  if (n < 2n) return n === 0n ? ring.one : a;
  if (n === 2n) return ring.multiply(a, a);
  return ring.power ? ring.power(a, n) : repeat((x, y) => ring.multiply(x, y), a, n);
}

/** `[1, a, ..., a^(count - 1)]` */
export function powersOf<T>(ring: Ring<T>, a: T, count: number): T[] {
  const powers = count > 0 ? [ring.one] : [];
  while (powers.length < count) powers.push(ring.multiply(powers[powers.length - 1], a));
  return powers;
}

export function ringSum<T>(ring: Ring<T>, values: readonly T[]): T {
  return values.reduce((total, a) => ring.add(total, a), ring.zero);
}

/** The product by a balanced tree, which keeps the operands of like size. */
export function ringProduct<T>(ring: Ring<T>, values: readonly T[], from = 0, to = values.length): T {
  if (to - from < 2) return to === from ? ring.one : values[from];
  const middle = (from + to) >> 1;
  return ring.multiply(ringProduct(ring, values, from, middle), ringProduct(ring, values, middle, to));
}

/** `a/b`, where `b` is known to divide `a`. */
export function divideExactly<T>(ring: Ring<T>, a: T, b: T): T {
  return ring.isOne(b) ? a : guaranteed(ring.tryDivide(a, b), "exact quotient");
}
