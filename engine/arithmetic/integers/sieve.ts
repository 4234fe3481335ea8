const SEGMENT = 1 << 16;

/** The primes in `[from, to)`, by a segmented sieve of Eratosthenes; `to` is below 2^53. */
export function primesInRange(from: number, to: number): number[] {
  const primes = from <= 2 && to > 2 ? [2] : [];
  const sieving = to > 9 ? primesInRange(3, Math.floor(Math.sqrt(to)) + 1) : [];
  for (let start = Math.max(from % 2 === 0 ? from + 1 : from, 3); start < to; start += 2 * SEGMENT) {
    const composite = new Uint8Array(Math.min(SEGMENT, Math.ceil((to - start) / 2)));
    for (const p of sieving) {
      const offset = p * p >= start ? p * p - start : (p - (start % p)) % p;
      for (let i = (offset % 2 === 0 ? offset : offset + p) / 2; i < composite.length; i += p) composite[i] = 1;
    }
    for (let i = 0; i < composite.length; i++) if (composite[i] === 0) primes.push(start + 2 * i);
  }
  return primes;
}

export function primesBelow(bound: number): number[] {
  return primesInRange(2, bound);
}

/** The primes from `start` on, without end. */
export function* primesFrom(start: number): Generator<number, never> {
  for (let width = 256; ; start += width, width = Math.min(2 * width, 8 * SEGMENT))
    yield* primesInRange(start, start + width);
}

/** The number of primes up to `n`, by Legendre's recursion on the values `floor(n/k)`. */
export function countPrimes(n: number): number {
  if (n < 2) return 0;
  const root = Math.floor(Math.sqrt(n));
  const small = Float64Array.from({ length: root + 1 }, (_, v) => v - 1);
  const large = Float64Array.from({ length: root + 1 }, (_, k) => Math.floor(n / k) - 1);
  for (const [before, p] of primesBelow(root + 1).entries()) {
    for (let k = 1, last = Math.min(root, Math.floor(n / (p * p))); k <= last; k++) {
      large[k] -= (k * p <= root ? large[k * p] : small[Math.floor(n / (k * p))]) - before;
    }
    for (let v = root; v >= p * p; v--) small[v] -= small[Math.floor(v / p)] - before;
  }
  return large[1];
}
