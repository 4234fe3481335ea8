import { MemoryError } from "../../core/errors";

/**
 * Refuses to expand a sum to a power that no memory holds. Below the characteristic, the n-th power has over n terms; in
 * characteristic zero they also have about n bits each.
 */
export function checkPowerOfSum(exponent: bigint, characteristic: bigint): void {
  const limit = characteristic === 0n ? 250_000n : 100_000_000n;
  if (exponent > limit) throw new MemoryError(`a sum can be expanded to a power of at most ${limit}`);
}
