import { multiply } from "../operators";

function balancedProduct(factors: readonly unknown[], from: number, to: number): unknown {
  if (to - from === 1) return factors[from];
  const middle = (from + to) >> 1;
  return multiply(balancedProduct(factors, from, middle), balancedProduct(factors, middle, to));
}

/**
 * The product of the items of `x`, after `z` if that is given.
 *
 * @global prod mul
 * @example
 * sage: prod([1..5]), prod([]), prod([3, 4], 1/2)
 * (120, 1, 6)
 */
export function prod(x: unknown[], z?: unknown): unknown {
  const factors = z === undefined ? x : [z, ...x];
  return factors.length === 0 ? 1n : balancedProduct(factors, 0, factors.length);
}
