// The inner loops of the quadratic sieve. The sieve lies at address zero. The other arrays hold `count` 32-bit words
// each and follow one another from `table` on: the primes, their logarithms, and their first and second roots.

/** Adds each logarithm at the positions that its prime divides. 64 bytes after the sieve take the misses. */
export function sieve(length: u32, start: u32, table: usize, count: u32, from: u32): void {
  memory.fill(0, u8(start), length);
  const stride: usize = 4 * count;
  for (let at = table + 4 * from; at < table + stride; at += 4) {
    const p = load<u32>(at);
    const size = load<u8>(at + stride);
    let first = load<u32>(at + 2 * stride);
    let second = load<u32>(at + 3 * stride);
    // The number of rounds changes little from prime to prime, so this loop's end is predicted well.
    for (let reach = p; reach <= length; reach += p, first += p, second += p) {
      store<u8>(first, load<u8>(first) + size);
      store<u8>(second, load<u8>(second) + size);
    }
    first = min(first, length + (p & 62));
    second = min(second, length + (p & 62) + 1);
    store<u8>(first, load<u8>(first) + size);
    store<u8>(second, load<u8>(second) + size);
  }
}

/** The first position from `from` on whose sum has reached 128; at least `length` if there is none. */
export function nextMarked(from: u32, length: u32): u32 {
  for (; from < length; from += 16) {
    const marks = i8x16.bitmask(v128.load(from));
    if (marks !== 0) return from + ctz(marks);
  }
  return length;
}

/** Adds or subtracts the words at `steps` to both roots, modulo their primes. */
export function moveRoots(table: usize, count: u32, steps: usize, isUpwards: bool): void {
  const stride: usize = 4 * count;
  for (let i: usize = 0; i < stride; i += 16) {
    const p = v128.load(table + i);
    const step = isUpwards ? i32x4.sub(p, v128.load(steps + i)) : v128.load(steps + i);
    for (let at = table + 2 * stride + i; at < table + 4 * stride; at += stride) {
      const moved = i32x4.sub(v128.load(at), step);
      v128.store(at, i32x4.min_u(moved, i32x4.add(moved, p)));
    }
  }
}

/** Writes at `target` the indices of the primes that have a root at `position`, and gives their number. */
export function dividingIndices(position: u32, table: usize, count: u32, target: usize): u32 {
  const stride: usize = 4 * count;
  const x = i32x4.splat(position);
  let found: u32 = 0;
  for (let i: usize = 0; i < stride; i += 16) {
    const p = v128.load(table + i);
    const quotient = i32x4.trunc_sat_f32x4_s(f32x4.div(f32x4.convert_i32x4_s(x), f32x4.convert_i32x4_s(p)));
    const residue = i32x4.sub(x, i32x4.mul(quotient, p));
    const isRoot = v128.or(
      i32x4.eq(residue, v128.load(table + 2 * stride + i)),
      i32x4.eq(residue, v128.load(table + 3 * stride + i)),
    );
    for (let marks = i32x4.bitmask(isRoot); marks !== 0; marks &= marks - 1)
      store<u32>(target + 4 * found++, u32(i >> 2) + ctz(marks));
  }
  return found;
}
