import { environment } from "../../core/environment";
import { guaranteed } from "../../core/errors";
import { randomIndex } from "../../core/random";
import { squareRoot } from "../finite-fields/roots";
import { ringSum } from "../generic/operations";
import { SmallResidues } from "../residues/ring";
import { absolute, bitLength } from "./bits";
import { gcd, inverseOfNumber } from "./gcd";
import { jacobiOfNumbers, powerModulo } from "./modular";
import { integers } from "./ring";
import { primesFrom, primesInRange } from "./sieve";

// The self-initialising quadratic sieve with one large prime (Contini, Factoring integers with the self-initializing
// quadratic sieve). It collects y with y^2 - k*n smooth, and multiplies some of them into a congruence of squares.

/** Primes below this are not sieved with: they cost the most and tell the least. */
const SIEVED_FROM_PRIME = 48;
const LARGE_PRIME_FACTOR = 64;
/** Bits by which a sum of logarithms may fall short, beyond those of a large prime. */
const SLACK_BITS = 9;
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

function sieveInterval(
  sieve: Uint8Array,
  primes: Int32Array,
  logarithms: Uint8Array,
  first: Int32Array,
  second: Int32Array,
  from: number,
): void {
  const { length } = sieve;
  for (let i = from; i < primes.length; i++) {
    const p = primes[i];
    const size = logarithms[i];
    let low = Math.min(first[i], second[i]);
    for (let high = first[i] + second[i] - low; high < length; low += p, high += p) {
      sieve[low] += size;
      sieve[high] += size;
    }
    if (low < length) sieve[low] += size;
  }
}

function moveRoots(roots: Int32Array, primes: Int32Array, steps: Int32Array, isUpwards: boolean): void {
  for (let i = 1; i < roots.length; i++) {
    const moved = isUpwards ? roots[i] + steps[i] - primes[i] : roots[i] - steps[i];
    roots[i] = moved + ((moved >> 31) & primes[i]);
  }
}

class Sieve {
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
    this.halfWidth = bits < 130 ? 1 << 13 : bits < 185 ? 1 << 14 : bits < 230 ? 1 << 15 : 1 << 16;
    const [primes, roots] = [[1], [0]];
    for (const p of primesFrom(2)) {
      const residue = Number(this.target % BigInt(p));
      if (p > 2 && jacobiOfNumbers(residue, p) < 0) continue;
      roots.push(guaranteed(squareRoot(new SmallResidues(BigInt(p), true), residue), "square root"));
      if (primes.push(p) > 2 ** (2.9 + bits / 22)) break;
    }
    this.primes = Int32Array.from(primes);
    this.squareRoots = Int32Array.from(roots);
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
    const steps = chosen.map(() => new Int32Array(primes.length));
    const [first, second, logarithms] = [
      new Int32Array(primes.length),
      new Int32Array(primes.length),
      new Uint8Array(primes.length),
    ];
    for (let i = 1; i < primes.length; i++) {
      const p = primes[i];
      const modulo = (x: number): number => x - Math.floor(x / p) * p;
      const inverse = inverseOfNumber(Number(a % BigInt(p)), p);
      if (inverse === undefined) continue;
      let offset = halfWidth;
      for (let j = 0; j < parts.length; j++) {
        const step = modulo(Number(parts[j] % BigInt(p)) * inverse);
        steps[j][i] = modulo(2 * step);
        offset -= step;
      }
      first[i] = modulo(offset + squareRoots[i] * inverse);
      second[i] = modulo(offset - squareRoots[i] * inverse);
      logarithms[i] = squareRoots[i] === 0 ? 0 : Math.round(Math.log2(p));
    }
    const sieve = new Uint8Array(2 * halfWidth);
    const from = primes.findIndex((p) => p >= SIEVED_FROM_PRIME);
    const threshold = Math.log2((halfWidth * Math.sqrt(Number(this.target) / 2)) / this.largePrimeBound()) - SLACK_BITS;
    let b = ringSum(integers, parts);
    for (let code = 1; ; code++) {
      sieveInterval(sieve.fill(128 - Math.min(128, Math.round(threshold))), primes, logarithms, first, second, from);
      for (const position of markedPositions(sieve))
        this.examine(a, b, position, [...chosen, ...dividingIndices(primes, first, second, position)], chosen);
      if (code === 1 << (parts.length - 1)) return;
      // The signs of the parts of b follow a Gray code, so that one changes at a time.
      const j = 31 - Math.clz32(code & -code);
      const turnsNegative = ((code >> (j + 1)) & 1) === 0;
      b += (turnsNegative ? -2n : 2n) * parts[j];
      moveRoots(first, primes, steps[j], turnsNegative);
      moveRoots(second, primes, steps[j], turnsNegative);
    }
  }

  private largePrimeBound(): number {
    return LARGE_PRIME_FACTOR * this.primes[this.primes.length - 1];
  }

  private examine(
    a: bigint,
    b: bigint,
    position: number,
    suspects: readonly number[],
    ofLeading: readonly number[],
  ): void {
    const root = a * BigInt(position - this.halfWidth) + b;
    const value = (root * root - this.target) / a;
    const indices = value < 0n ? [0, ...ofLeading] : [...ofLeading];
    let rest = absolute(value);
    for (const i of suspects) for (const p = BigInt(this.primes[i]); rest % p === 0n; rest /= p) indices.push(i);
    const large = Number(rest);
    if (large > this.largePrimeBound()) return;
    const other = this.partial.get(large);
    if (large === 1) this.relations.push({ root, large, indices });
    else if (other)
      this.relations.push({ root: (root * other.root) % this.n, large, indices: [...indices, ...other.indices] });
    else this.partial.set(large, { root, large, indices });
  }
}

function markedPositions(sieve: Uint8Array): number[] {
  const words = new Int32Array(sieve.buffer);
  const positions: number[] = [];
  for (let i = 0; i < words.length; i += 4) {
    if (((words[i] | words[i + 1] | words[i + 2] | words[i + 3]) & 0x80808080) === 0) continue;
    for (let at = 4 * i; at < 4 * i + 16; at++) if (sieve[at] >= 128) positions.push(at);
  }
  return positions;
}

function dividingIndices(primes: Int32Array, first: Int32Array, second: Int32Array, position: number): number[] {
  const indices: number[] = [];
  for (let i = 1; i < primes.length; i++) {
    const residue = primes[i] > position ? position : position % primes[i];
    if (residue === first[i] || residue === second[i]) indices.push(i);
  }
  return indices;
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

/** A proper divisor of an odd number of 80 bits or more that has two or more distinct primes, none of them small. */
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
