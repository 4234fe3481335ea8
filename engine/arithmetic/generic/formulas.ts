import { type Ring } from "../../core/ring";

/** An integer times a product of values. */
type Term<T> = readonly [coefficient: number, ...factors: T[]];

// Declared as a method, so that formulas over a given ring pass for formulas over an unknown one.
export type Formula<T> = { evaluate(...terms: Term<T>[]): T }["evaluate"];

/** Evaluates formulas with small integer coefficients: `formula([4, a, a], [-1, b])` is `4a² - b`. */
export function formulasIn<T>(ring: Ring<T>): Formula<T> {
  return (...terms) =>
    terms.reduce((total, [coefficient, ...factors]) => {
      if (ring.isExact && factors.some((a) => ring.isZero(a))) return total;
      const size = Math.abs(coefficient);
      const all = size === 1 && factors.length > 0 ? factors : [ring.fromInteger(BigInt(size)), ...factors];
      const value = all.reduce((a, b) => ring.multiply(a, b));
      return coefficient < 0 ? ring.subtract(total, value) : ring.add(total, value);
    }, ring.zero);
}

/** The inverses of values that are not zero, for the price of one. */
export function inverses<T>(ring: Ring<T>, values: readonly T[]): T[] {
  const result: T[] = [];
  let running = ring.one;
  for (const a of values) {
    result.push(running);
    running = ring.multiply(running, a);
  }
  running = ring.inverse(running);
  for (let i = values.length - 1; i >= 0; i--) {
    result[i] = ring.multiply(result[i], running);
    running = ring.multiply(running, values[i]);
  }
  return result;
}
