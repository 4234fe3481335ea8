import { guaranteed } from "../../core/errors";
import { gcdOfNumbers, inverseOfNumber } from "../integers/gcd";
import { bytes } from "../wasm/generated/wide-product";
import { instantiate, type WasmMemory } from "../wasm/instantiate";

// Products of polynomials whose monomials are numbered, accumulated exactly in doubles.

type Terms<T> = [keys: number[], coefficients: T[]];

/** Past this many moduli, one `bigint` product a term is cheaper. */
const MOST_MODULI = 40;

/** So many neighbouring terms of one factor are taken together, which keeps the sums that they touch in the cache. */
const BLOCK = 128;

function accumulate(
  sums: Float64Array,
  left: Int32Array,
  a: Float64Array,
  right: Int32Array,
  b: Float64Array,
  from: number,
  to: number,
): void {
  for (let block = from; block < to; block += BLOCK) {
    const end = Math.min(block + BLOCK, to);
    for (let j = 0; j < right.length; j++) {
      const start = right[j];
      const c = b[j];
      for (let i = block; i < end; i++) sums[(start + left[i]) | 0] += c * a[i];
    }
  }
}

function occupied(sums: Float64Array): number[] {
  const keys: number[] = [];
  for (let key = sums.length - 1; key >= 0; key--) if (sums[key] !== 0) keys.push(key);
  return keys;
}

const centered = (c: number, modulus: number): number => c - Math.round(c / modulus) * modulus;

export function packedResidueProduct(
  left: readonly number[],
  a: readonly number[],
  right: readonly number[],
  b: readonly number[],
  slots: number,
  modulus: number,
): Terms<number> {
  const sums = new Float64Array(slots);
  const [first, second] = [a, b].map((values) => Float64Array.from(values.map((c) => centered(c, modulus))));
  const [starts, offsets] = [Int32Array.from(left), Int32Array.from(right)];
  const rowsAtOnce = Math.floor(2 ** 54 / modulus ** 2);
  for (let from = 0; from < left.length; from += rowsAtOnce) {
    if (from > 0) for (let key = 0; key < slots; key++) sums[key] = centered(sums[key], modulus);
    accumulate(sums, starts, first, offsets, second, from, Math.min(from + rowsAtOnce, left.length));
  }
  const keys = occupied(sums);
  return [keys, keys.map((key) => ((centered(sums[key], modulus) + modulus) | 0) % modulus)];
}

/** While a sum's bits and those of its length stay below this, the rounding of a double is well under 2^63. */
const WIDE_UP_TO_BITS = 114;
const WIDE_FROM_PRODUCTS = 2000;
/** A memory larger than this is not kept for the next product. */
const KEPT_BYTES = 1 << 24;

interface WideRoutines {
  readonly memory: WasmMemory;
  accumulate(sums: number, left: number, leftEnd: number, right: number, rightEnd: number): void;
  nextSum(sums: number, slot: number, count: number): number;
}

let loaded: WideRoutines | undefined;

function wideProduct(
  left: readonly number[],
  a: readonly bigint[],
  right: readonly number[],
  b: readonly bigint[],
  slots: number,
): Terms<bigint> {
  const middle = 24 * left.length;
  const sums = 48 * Math.ceil((left.length + right.length) / 2);
  const end = sums + 16 * slots;
  const routines = loaded ?? (instantiate(bytes) as WideRoutines);
  loaded = end <= KEPT_BYTES ? routines : undefined;
  const dirty = Math.min(end, routines.memory.buffer.byteLength);
  if (end > dirty) routines.memory.grow(Math.ceil((end - dirty) / 65_536));
  const [words, doubles] = [new BigInt64Array(routines.memory.buffer), new Float64Array(routines.memory.buffer)];
  doubles.fill(0, 0, dirty / 8);
  const keys = [...left, ...right];
  [...a, ...b].forEach((c, i) => {
    words[3 * i] = BigInt(16 * keys[i]);
    words[3 * i + 1] = c;
    doubles[3 * i + 2] = Number(c);
  });
  for (let block = 0; block < middle; block += 24 * BLOCK) {
    routines.accumulate(sums, block, Math.min(block + 24 * BLOCK, middle), middle, middle + 24 * right.length);
  }
  const terms: Terms<bigint> = [[], []];
  for (let slot = routines.nextSum(sums, 0, slots); slot < slots; slot = routines.nextSum(sums, slot + 1, slots)) {
    const at = sums / 8 + 2 * slot;
    terms[0].push(slot);
    terms[1].push(doubles[at + 1] === 0 ? words[at] : (BigInt(doubles[at + 1]) << 64n) + words[at]);
  }
  return terms;
}

/** The product, whose coefficients have at most `bits` bits, from its residues; nothing where that does not pay. */
export function packedIntegerProduct(
  left: readonly number[],
  a: readonly bigint[],
  right: readonly number[],
  b: readonly bigint[],
  slots: number,
  bits: number,
): Terms<bigint> | undefined {
  const [starts, offsets] = [Int32Array.from(left), Int32Array.from(right)];
  const productOf = (reduce: (c: bigint) => number): Float64Array => {
    const sums = new Float64Array(slots);
    accumulate(
      sums,
      starts,
      Float64Array.from(a.map(reduce)),
      offsets,
      Float64Array.from(b.map(reduce)),
      0,
      left.length,
    );
    return sums;
  };
  if (bits <= 53) {
    const sums = productOf(Number);
    const keys = occupied(sums);
    return [keys, keys.map((key) => BigInt(sums[key]))];
  }
  if (bits + Math.log2(left.length + 4) <= WIDE_UP_TO_BITS && left.length * right.length >= WIDE_FROM_PRODUCTS)
    return wideProduct(left, a, right, b, slots);
  const moduli: number[] = [];
  for (let m = Math.floor(Math.sqrt(2 ** 54 / Math.max(left.length, 8))) | 1, covered = 0; covered < bits + 2; m -= 2) {
    if (moduli.some((other) => gcdOfNumbers(other, m) > 1)) continue;
    if (moduli.push(m) > Math.min(MOST_MODULI, left.length / 2)) return undefined;
    covered += Math.log2(m);
  }
  // Garner's mixed-radix digits, each the least in size, so that the sign comes out by itself.
  const digits = new Map<number, number[]>();
  moduli.forEach((m, k) => {
    const big = BigInt(m);
    const sums = productOf((c) => centered(Number(c % big), m));
    const inverses = moduli.slice(0, k).map((other) => guaranteed(inverseOfNumber(other % m, m), "inverse"));
    for (const key of occupied(sums))
      if (!digits.has(key))
        digits.set(
          key,
          moduli.map(() => 0),
        );
    digits.forEach((known, key) => {
      let digit = centered(sums[key], m);
      for (let i = 0; i < k; i++) digit = centered((digit - known[i]) * inverses[i], m);
      known[k] = digit;
    });
  });
  const radices = moduli.map(BigInt);
  return [
    [...digits.keys()],
    [...digits.values()].map((known) => known.reduceRight((value, digit, i) => value * radices[i] + BigInt(digit), 0n)),
  ];
}
