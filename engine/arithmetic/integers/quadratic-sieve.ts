import { environment } from "../../core/environment";
import { guaranteed } from "../../core/errors";
import { randomIndex } from "../../core/random";
import { squareRoot } from "../finite-fields/roots";
import { ringSum } from "../generic/operations";
import { SmallResidues } from "../residues/ring";
import { bytes } from "../wasm/generated/sieve";
import { instantiate, type WasmMemory } from "../wasm/instantiate";
import { absolute, bitLength } from "./bits";
import { gcd, inverseOfNumber } from "./gcd";
import { jacobiOfNumbers, powerModulo } from "./modular";
import { integers } from "./ring";
import { primesFrom, primesInRange } from "./sieve";

// The self-initialising quadratic sieve with one large prime (Contini, Factoring integers with the self-initializing
// quadratic sieve). It collects y with y^2 - k*n smooth, and multiplies some of them into a congruence of squares.

/** Primes below this are not sieved with: they cost the most and tell the least. */
const SIEVED_FROM_PRIME = 48;
const LARGE_PRIME_FACTOR = 128;
/** Bits by which a sum of logarithms may fall short, beyond those of a large prime. */
const SLACK_BITS = 10;
/** A value is dropped if, with each of its primes taken out once, it passes the large primes by this factor. */
const REPEATED_PRIMES_ALLOWANCE = 64;
const SPARE_RELATIONS = 24;

/** `root^2 = large^2 * product of the base's members at indices`, modulo n. The index zero stands for -1. */
interface Relation {
  readonly root: bigint;
  readonly large: number;
  readonly indices: readonly number[];
}

/** The small multiplier that makes the most small primes divide the values (Knuth and Schroeppel). */
function bestMultiplier(n: bigint): bigint {
  const primes = primesInRange(3, 400).map((p) => [p, Number(n % BigInt(p))]);
  const score = (k: number): number =>
    primes.reduce(
      (sum, [p, residue]) =>
        sum + (k % p === 0 ? 1 / p : jacobiOfNumbers(k * residue, p) === 1 ? 2 / (p - 1) : 0) * Math.log(p),
      [2, 0.5, 1, 0.5][((k * Number(n & 7n)) & 7) >> 1] * Math.LN2 - Math.log(k) / 2,
    );
  return BigInt(
    [3, 5, 7, 11, 13, 15, 17, 19, 21, 23, 29, 31, 33, 35, 37, 39, 41, 43, 47].reduce(
      (best, k) => (score(k) > score(best) ? k : best),
      1,
    ),
  );
}

function modulo(x: number, p: number): number {
  return x - Math.floor(x / p) * p;
}

/** The product of `start` and all of `factors` but one, modulo `p`. */
function productModulo(start: number, factors: readonly number[], skipped: number, p: number): number {
  for (let i = 0; i < factors.length; i++)
    if (i !== skipped) start = (start < 2 ** 32 ? start : modulo(start, p)) * factors[i];
  return modulo(start, p);
}

interface Loops {
  readonly memory: WasmMemory;
  sieve(length: number, start: number, table: number, count: number, from: number): void;
  nextMarked(from: number, length: number): number;
  moveRoots(table: number, count: number, steps: number, isUpwards: boolean): void;
  dividingIndices(position: number, table: number, count: number, target: number): number;
}

class Sieve {
  private readonly loops = instantiate(bytes) as Loops;
  readonly primes: Int32Array;
  readonly relations: Relation[] = [];
  private readonly target: bigint;
  private readonly squareRoots: Int32Array;
  private readonly halfWidth: number;
  private readonly partial = new Map<number, Relation>();
  private readonly usedLeading = new Set<bigint>();

  constructor(private readonly n: bigint) {
    const bits = bitLength(n);
    this.target = n * bestMultiplier(n);
    this.halfWidth = bits < 130 ? 1 << 13 : bits < 180 ? 1 << 14 : bits < 230 ? 1 << 15 : 1 << 16;
    const [primes, roots] = [[1], [0]];
    for (const p of primesFrom(2)) {
      const residue = Number(this.target % BigInt(p));
      if (p > 2 && jacobiOfNumbers(residue, p) < 0) continue;
      roots.push(guaranteed(squareRoot(new SmallResidues(BigInt(p), true), residue), "square root"));
      if (primes.push(p) > 2 ** (3.2 + bits / 22) && primes.length % 4 === 0) break;
    }
    this.primes = Int32Array.from(primes);
    this.squareRoots = Int32Array.from(roots);
    this.loops.memory.grow(4 + (primes.length >> 9));
  }

  /** The indices of primes whose product is near `sqrt(2*k*n)/halfWidth`, and has not been used. */
  private chooseLeading(): number[] {
    const { primes } = this;
    const wanted = Math.sqrt(2 * Number(this.target)) / this.halfWidth;
    const count = Math.ceil(Math.log(wanted) / Math.log(Math.min(2000, primes[primes.length >> 1])));
    const nearest = (size: number): number =>
      Math.max(
        primes.findLastIndex((p) => p <= size),
        2,
      );
    for (let spread = 24; ; spread++) {
      const center = nearest(wanted ** (1 / count));
      const chosen = Array.from({ length: count - 1 }, () =>
        Math.min(primes.length - 1, Math.max(2, center + randomIndex(spread) - (spread >> 1))),
      );
      chosen.push(nearest(chosen.reduce((rest, i) => rest / primes[i], wanted)));
      const leading = chosen.reduce((product, i) => product * BigInt(primes[i]), 1n);
      if (
        new Set(chosen).size < count ||
        chosen.some((i) => this.squareRoots[i] === 0) ||
        this.usedLeading.has(leading)
      )
        continue;
      this.usedLeading.add(leading);
      return chosen;
    }
  }

  /** Sieves with every polynomial `((a*x + b)^2 - k*n)/a` of one new `a`. */
  sieveFamily(): void {
    const { primes, halfWidth, squareRoots } = this;
    const chosen = this.chooseLeading();
    const a = chosen.reduce((product, i) => product * BigInt(primes[i]), 1n);
    const digits = chosen.map(
      (i) =>
        (squareRoots[i] *
          guaranteed(inverseOfNumber(Number((a / BigInt(primes[i])) % BigInt(primes[i])), primes[i]), "inverse")) %
        primes[i],
    );
    const parts = chosen.map((i, j) => (a / BigInt(primes[i])) * BigInt(digits[j]));
    const { loops } = this;
    const [length, count] = [2 * halfWidth, primes.length];
    const table = length + 128;
    const column = (i: number): Int32Array => new Int32Array(loops.memory.buffer, table + 4 * count * i, count).fill(0);
    column(0).set(primes);
    const [logarithms, first, second, found, ...steps] = Array.from({ length: 4 + parts.length }, (_, i) =>
      column(i + 1),
    );
    const factors = chosen.map((i) => primes[i]);
    for (let i = 1; i < count; i++) {
      const p = primes[i];
      const inverse = inverseOfNumber(productModulo(1, factors, -1, p), p);
      if (inverse === undefined) continue;
      let offset = halfWidth;
      for (let j = 0; j < factors.length; j++) {
        const step = productModulo(digits[j] * inverse, factors, j, p);
        steps[j][i] = modulo(2 * step, p);
        offset -= step;
      }
      first[i] = modulo(offset + squareRoots[i] * inverse, p);
      second[i] = modulo(offset - squareRoots[i] * inverse, p);
      logarithms[i] = squareRoots[i] === 0 ? 0 : 31 - Math.clz32(Math.SQRT2 * p);
    }
    const from = primes.findIndex((p) => p >= SIEVED_FROM_PRIME);
    const threshold = Math.log2((halfWidth * Math.sqrt(Number(this.target) / 2)) / this.largePrimeBound()) - SLACK_BITS;
    let b = ringSum(integers, parts);
    for (let code = 1; ; code++) {
      loops.sieve(length, 128 - Math.min(128, Math.round(threshold)), table, count, from);
      for (let at = loops.nextMarked(0, length); at < length; at = loops.nextMarked(at + 1, length)) {
        // The first index is always that of the member -1.
        this.examine(a, b, at, found.subarray(1, loops.dividingIndices(at, table, count, found.byteOffset)), chosen);
      }
      if (code === 1 << (parts.length - 1)) return;
      // The signs of the parts of b follow a Gray code, so that one changes at a time.
      const j = 31 - Math.clz32(code & -code);
      const turnsNegative = ((code >> (j + 1)) & 1) === 0;
      b += (turnsNegative ? -2n : 2n) * parts[j];
      loops.moveRoots(table, count, steps[j].byteOffset, turnsNegative);
    }
  }

  private largePrimeBound(): number {
    return LARGE_PRIME_FACTOR * this.primes[this.primes.length - 1];
  }

  private examine(a: bigint, b: bigint, position: number, dividing: Int32Array, ofLeading: readonly number[]): void {
    const { primes } = this;
    const root = a * BigInt(position - this.halfWidth) + b;
    const value = (root * root - this.target) / a;
    let estimate = Math.abs(Number(value));
    for (let i = 0; i < dividing.length; i++) estimate /= primes[dividing[i]];
    if (estimate > REPEATED_PRIMES_ALLOWANCE * this.largePrimeBound()) return;
    const indices = value < 0n ? [0].concat(ofLeading) : ofLeading.slice();
    let rest = absolute(value);
    for (let j = 0; j < dividing.length; j++) {
      for (const p = BigInt(primes[dividing[j]]); rest % p === 0n; rest /= p) indices.push(dividing[j]);
    }
    const large = Number(rest);
    if (large > this.largePrimeBound()) return;
    const other = this.partial.get(large);
    if (large === 1) this.relations.push({ root, large, indices });
    else if (other)
      this.relations.push({ root: (root * other.root) % this.n, large, indices: indices.concat(other.indices) });
    else this.partial.set(large, { root, large, indices });
  }
}

/** Sets of relations in which every index occurs an even number of times, by elimination from the largest prime down. */
function* evenSets(relations: readonly Relation[], columns: number): Generator<Relation[]> {
  const history = (relations.length + 31) >> 5;
  const pivots = new Array<Int32Array | undefined>(columns);
  for (const [i, { indices }] of relations.entries()) {
    const row = new Int32Array(history + ((columns + 31) >> 5));
    row[i >> 5] = 1 << i;
    for (const index of indices) row[history + (index >> 5)] ^= 1 << index;
    let column = columns - 1;
    for (; column >= 0; column--) {
      const last = history + (column >> 5);
      if (((row[last] >> column) & 1) === 0) continue;
      const pivot = pivots[column];
      if (!pivot) break;
      for (let j = i >> 5; j >= 0; j--) row[j] ^= pivot[j];
      for (let j = history; j <= last; j++) row[j] ^= pivot[j];
    }
    if (column >= 0) pivots[column] = row;
    else yield relations.filter((_, j) => (row[j >> 5] >> j) & 1);
  }
}

/** A proper divisor of an odd number of 70 bits or more that has two or more distinct primes, none of them small. */
export function sieveDivisor(n: bigint): bigint {
  const sieve = new Sieve(n);
  const { primes, relations } = sieve;
  const shared = primes.find((p) => p > 1 && n % BigInt(p) === 0n);
  if (shared) return BigInt(shared);
  for (let wanted = primes.length + SPARE_RELATIONS; ; wanted = relations.length + SPARE_RELATIONS) {
    while (relations.length < wanted) {
      environment.progress("Factoring with the quadratic sieve", relations.length, wanted);
      sieve.sieveFamily();
    }
    for (const set of evenSets(relations, primes.length)) {
      const counts = new Int32Array(primes.length);
      let [x, y] = [1n, 1n];
      for (const { root, large, indices } of set) {
        [x, y] = [(x * root) % n, (y * BigInt(large)) % n];
        for (const i of indices) counts[i]++;
      }
      for (let i = 1; i < primes.length; i++)
        if (counts[i] > 0) y = (y * powerModulo(BigInt(primes[i]), BigInt(counts[i] >> 1), n)) % n;
      const divisor = gcd(x - y, n);
      if (divisor !== 1n && divisor !== n) return divisor;
    }
  }
}
