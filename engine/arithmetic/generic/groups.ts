import { type HashKey } from "../../core/object";
import { floorRemainder, integerRoot } from "../integers/bits";
import { type PrimePowers, expandPrimePowers } from "../integers/factor";
import { inverseModulo } from "../integers/gcd";
import { chineseRemainder } from "../integers/modular";

/** Orders and logarithms in any finite abelian group, written additively. */
import { randomBelow } from "../../core/random";

export interface AbelianGroup<G> {
  readonly zero: G;
  add(a: G, b: G): G;
  /** `n` may be negative. */
  multiply(a: G, n: bigint): G;
  equals(a: G, b: G): boolean;
  /** Equal elements have equal keys, and different ones different keys. */
  key(a: G): HashKey;
}

const RHO_FROM_ORDER = 1n << 34n;
const RHO_BRANCHES = 32;

/** The order of `a`, from the factors of a multiple of it. */
export function orderFromMultiple<G>(group: AbelianGroup<G>, a: G, multiple: PrimePowers): PrimePowers {
  if (multiple.length === 0 || group.equals(a, group.zero)) return [];
  if (multiple.length > 1) {
    const halves = [multiple.slice(0, multiple.length >> 1), multiple.slice(multiple.length >> 1)];
    return halves.flatMap((half, i) =>
      orderFromMultiple(group, group.multiply(a, expandPrimePowers(halves[1 - i])), half),
    );
  }
  const [[p, most]] = multiple;
  let exponent = 1;
  for (let b = a; exponent < most && !group.equals((b = group.multiply(b, p)), group.zero);) exponent++;
  return [[p, exponent]];
}

/** The least `k` below `count` with `k*base = target`, by baby steps and giant steps. */
export function searchMultiple<G>(group: AbelianGroup<G>, base: G, target: G, count: bigint): bigint | undefined {
  const stride = integerRoot(count, 2) + 1n;
  const table = new Map<HashKey, bigint>();
  for (let i = 0n, a = group.zero; i < stride; i++, a = group.add(a, base)) {
    if (i > 0n && group.equals(a, group.zero)) break;
    table.set(group.key(a), i);
  }
  const step = group.multiply(base, -stride);
  for (let from = 0n, a = target; from < count; from += stride, a = group.add(a, step)) {
    const i = table.get(group.key(a));
    if (i !== undefined) return from + i < count ? from + i : undefined;
  }
  return undefined;
}

/** Pollard's rho with Brent's cycle search, for a `base` of prime order `p` and a `target` that `p` kills. */
function rhoMultiple<G>(group: AbelianGroup<G>, base: G, target: G, p: bigint): bigint | undefined {
  const combination = (): { u: bigint; v: bigint; at: G } => {
    const [u, v] = [randomBelow(p), randomBelow(p)];
    return { u, v, at: group.add(group.multiply(base, u), group.multiply(target, v)) };
  };
  const branch = (a: G): number => {
    const key = group.key(a);
    return typeof key === "bigint"
      ? Number(key % 1009n)
      : [...key].reduce((hash, c) => (hash * 31 + c.charCodeAt(0)) % 1009, 0);
  };
  for (;;) {
    const steps = Array.from({ length: RHO_BRANCHES }, combination);
    let walker = combination();
    for (let mark = walker, i = 1, limit = 1; ; i++) {
      const step = steps[branch(walker.at) % RHO_BRANCHES];
      walker = { u: walker.u + step.u, v: walker.v + step.v, at: group.add(walker.at, step.at) };
      if (group.equals(walker.at, mark.at)) {
        const inverse = inverseModulo(floorRemainder(walker.v - mark.v, p), p);
        if (inverse === undefined) break;
        return floorRemainder((mark.u - walker.u) * inverse, p);
      }
      if (i === limit) [mark, limit] = [walker, 2 * limit];
    }
  }
}

/**
 * The `k` with `k*base = target`, by Pohlig and Hellman. `isCyclic` says that the two lie in one cyclic group. Only then
 * may a large prime use Pollard's rho, which would not end in time on a `target` in another subgroup of that order.
 */
export function groupLogarithm<G>(
  group: AbelianGroup<G>,
  base: G,
  target: G,
  order: PrimePowers,
  isCyclic = true,
): bigint | undefined {
  const total = expandPrimePowers(order);
  if (!group.equals(group.multiply(target, total), group.zero)) return undefined;
  const logarithm = (g: G, h: G, p: bigint, exponent: number): bigint | undefined => {
    if (exponent === 1) return (isCyclic && p > RHO_FROM_ORDER ? rhoMultiple : searchMultiple)(group, g, h, p);
    const low = exponent >> 1;
    const [place, rest] = [p ** BigInt(low), p ** BigInt(exponent - low)];
    const first = logarithm(group.multiply(g, rest), group.multiply(h, rest), p, low);
    if (first === undefined) return undefined;
    const second = logarithm(group.multiply(g, place), group.add(h, group.multiply(g, -first)), p, exponent - low);
    return second === undefined ? undefined : first + place * second;
  };
  const moduli = order.map(([p, exponent]) => p ** BigInt(exponent));
  const residues = order.map(([p, exponent], i) =>
    logarithm(group.multiply(base, total / moduli[i]), group.multiply(target, total / moduli[i]), p, exponent),
  );
  return residues.every((r) => r !== undefined) ? chineseRemainder(residues, moduli) : undefined;
}

export function linearCombination<G>(
  group: AbelianGroup<G>,
  coefficients: readonly bigint[],
  elements: readonly G[],
): G {
  return elements.reduce((total, a, i) => group.add(total, group.multiply(a, coefficients[i])), group.zero);
}
