import { gcd } from "./gcd";

const STEPS_A_GCD = 64;

/** A proper divisor of the odd composite `n`, by Brent's variant of Pollard's rho, if one shows within `limit` steps. */
export function rhoDivisor(n: bigint, limit: number): bigint | undefined {
  for (let c = 1n; ; c++) {
    let [y, saved, anchor, common] = [2n, 2n, 2n, 1n];
    for (let length = 1; common === 1n; length *= 2) {
      if (length > limit) return undefined;
      anchor = y;
      for (let done = 0; done < length && common === 1n; done += STEPS_A_GCD) {
        saved = y;
        let product = 1n;
        for (let i = Math.min(STEPS_A_GCD, length); i > 0; i--) {
          y = (y * y + c) % n;
          product = (product * (y - anchor)) % n;
        }
        common = gcd(product, n);
      }
    }
    if (common !== n) return common;
    do saved = (saved * saved + c) % n;
    while ((common = gcd(saved - anchor, n)) === 1n);
    if (common !== n) return common;
  }
}
