/** The engine's one source of randomness: xoshiro128** (Blackman and Vigna), so that a seed repeats a run. */
const state = new Int32Array(4);

export function seedRandom(seed: bigint): void {
  let mixed = BigInt.asUintN(64, seed % 0xffffffffffffffc5n);
  for (let i = 0; i < state.length; i++) {
    mixed = BigInt.asUintN(64, mixed + 0x9e3779b97f4a7c15n);
    const z = BigInt.asUintN(64, (mixed ^ (mixed >> 30n)) * 0xbf58476d1ce4e5b9n);
    state[i] = Number(BigInt.asIntN(32, ((z ^ (z >> 27n)) * 0x94d049bb133111ebn) >> 32n));
  }
}

seedRandom(0n);

const rotate = (x: number, by: number): number => (x << by) | (x >>> (32 - by));

/** 32 random bits. */
export function randomWord(): number {
  const result = Math.imul(rotate(Math.imul(state[1], 5), 7), 9);
  const shifted = state[1] << 9;
  state[2] ^= state[0];
  state[3] ^= state[1];
  state[1] ^= state[2];
  state[0] ^= state[3];
  state[2] ^= shifted;
  state[3] = rotate(state[3], 11);
  return result >>> 0;
}

/** Uniform in [0, 1). */
export function randomFloat(): number {
  return ((randomWord() >>> 5) * 2 ** 26 + (randomWord() >>> 6)) / 2 ** 53;
}

/** An integer in [0, bound), for a bound far below 2^53. */
export function randomIndex(bound: number): number {
  return Math.floor(randomFloat() * bound);
}

export function randomBits(count: number): bigint {
  let bits = 0n;
  for (let have = 0; have < count; have += 32) bits = (bits << 32n) | BigInt(randomWord());
  return BigInt.asUintN(count, bits);
}

/** Uniform in [0, bound), for a positive bound. */
export function randomBelow(bound: bigint): bigint {
  const count = bound.toString(2).length;
  for (;;) {
    const candidate = randomBits(count);
    if (candidate < bound) return candidate;
  }
}
