/** The subsets of `items` that have `size` members, in lexicographic order. */
export function* subsetsOfSize<T>(items: readonly T[], size: number, from = 0): Generator<T[]> {
  if (size === 0) yield [];
  for (let i = from; size > 0 && i + size <= items.length; i++) {
    for (const rest of subsetsOfSize(items, size - 1, i + 1)) yield [items[i], ...rest];
  }
}

/**
 * Offers ever larger sets of modular factors to `accept`, which takes out a true factor if the set is one (Zassenhaus).
 * Returns those left, which together make one irreducible factor.
 */
export function recombine<T>(factors: readonly T[], accept: (subset: T[]) => boolean): readonly T[] {
  for (let size = 1; 2 * size <= factors.length; size++) {
    let rest = factors;
    for (const subset of subsetsOfSize(factors, size)) {
      if (2 * size > rest.length) break;
      if (subset.every((factor) => rest.includes(factor)) && accept(subset))
        rest = rest.filter((factor) => !subset.includes(factor));
    }
    factors = rest;
  }
  return factors;
}

/** The sums of the sub-lists of `degrees`, as the bits of an integer. */
export function degreeSums(degrees: readonly number[]): bigint {
  return degrees.reduce((sums, degree) => sums | (sums << BigInt(degree)), 1n);
}
