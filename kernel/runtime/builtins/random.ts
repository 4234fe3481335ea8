import { randomBytes } from "node:crypto";
import {
  IndexError,
  randomBelow,
  randomBits,
  randomFloat,
  randomIndex,
  seedRandom,
  ValueError,
} from "../../../engine/host";
import { getItem, length, setItem } from "../containers/items";
import { toArray } from "../containers/iteration";
import { makeRange, Range } from "../containers/range";
import { countOr, exactInteger, hash, isNone, toCount, toFloat } from "../conversions";
import { checkListLength } from "../limits";
import { type Native, natives } from "../objects/functions";

export function seed(value?: unknown): void {
  seedRandom(isNone(value) ? randomBytes(8).readBigUInt64BE() : typeof value === "bigint" ? value : hash(value));
}

/** The functions that need only a source of integers below a bound. */
export function integerDraws(below: (bound: bigint) => bigint): Record<string, Native> {
  const pick = (range: Range): bigint => {
    if (range.count === 0n)
      throw new ValueError(`empty range for randrange() (${range.start}, ${range.stop}, ${range.stop - range.start})`);
    return range.start + range.step * below(range.count);
  };
  return {
    "randint(a, b) A random integer from a to b, both included.": (a, b) => pick(makeRange(a, exactInteger(b) + 1n)),
    "randrange(start, stop?, step?) A random item of range(start, stop, step).": (start, stop, step) =>
      pick(makeRange(start, stop ?? undefined, step)),
    "choice(seq) A random item.": (population) => {
      if (population instanceof Range) return pick(population);
      const items = Array.isArray(population) || typeof population === "string" ? population : toArray(population);
      if (length(items) === 0) throw new IndexError("Cannot choose from an empty sequence");
      return getItem(items, below(BigInt(length(items))));
    },
  };
}

/** The first `count` places of a random permutation of `size` places (Fisher and Yates). */
function permutation(size: number, count: number): number[] {
  const moved = new Map<number, number>();
  return Array.from({ length: checkListLength(count) }, (_, i) => {
    const j = i + randomIndex(size - i);
    const chosen = moved.get(j) ?? j;
    moved.set(j, moved.get(i) ?? i);
    return chosen;
  });
}

function sample(population: unknown, wanted: unknown): unknown[] {
  const items = population instanceof Range ? population : toArray(population);
  const count = toCount(wanted);
  if (count < 0 || count > length(items)) throw new ValueError("Sample larger than population or is negative");
  if (items instanceof Range && items.count > 2 ** 32) {
    const chosen = new Set<unknown>();
    while (chosen.size < checkListLength(count)) chosen.add(items.getItem(randomBelow(items.count)));
    return [...chosen];
  }
  return permutation(length(items), count).map((i) => getItem(items, BigInt(i)));
}

function choices(population: unknown, weights: unknown, count: unknown): unknown[] {
  const items = toArray(population);
  let total = 0;
  const bounds = (isNone(weights) ? items.map(() => 1) : toArray(weights).map(toFloat)).map(
    (weight) => (total += weight),
  );
  if (bounds.length !== items.length || !(total > 0))
    throw new ValueError("there must be one weight an item, and their total must be positive");
  return Array.from({ length: checkListLength(countOr(count, 1)) }, () => {
    const draw = randomFloat() * total;
    return items[bounds.findIndex((bound) => bound > draw)];
  });
}

const normal: Native = (mean = 0, deviation = 1) =>
  toFloat(mean) +
  toFloat(deviation) * Math.sqrt(-2 * Math.log(1 - randomFloat())) * Math.cos(2 * Math.PI * randomFloat());

export function randomFunctions(): Record<string, unknown> {
  return natives({
    ...integerDraws(randomBelow),
    "random() A random float from 0 up to 1.": randomFloat,
    "uniform(a, b) A random float between a and b.": (a, b) => toFloat(a) + (toFloat(b) - toFloat(a)) * randomFloat(),
    "gauss(mu?, sigma?) A normally distributed float.": normal,
    "normalvariate(mu?, sigma?) A normally distributed float.": normal,
    "expovariate(lambd) An exponentially distributed float.": (rate) => -Math.log(1 - randomFloat()) / toFloat(rate),
    "getrandbits(k) A random integer of k bits.": (count) => randomBits(toCount(count)),
    "sample(population, k) A list of k items from different random places.": sample,
    "choices(population, weights?, *, k?) A list of k random items, with repetition.": choices,
    "shuffle(x) Puts a list in random order.": (items) =>
      sample(items, BigInt(length(items))).forEach((item, i) => setItem(items, BigInt(i), item)),
  });
}

export function randomBuiltins(): Record<string, unknown> {
  return { ...randomFunctions(), ...natives({ "set_random_seed(seed?) Makes all random choices repeatable.": seed }) };
}
