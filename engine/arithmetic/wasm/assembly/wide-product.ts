// Products of sparse integer polynomials whose monomials are numbered. A sum is kept twice: exactly modulo 2^64, and
// roughly as a double, which gives its high bits. A term is its number's offset (8 bytes) and those two values.

/** Adds the products of the terms in `[left, leftEnd)` and `[right, rightEnd)` to the sums. */
export function accumulate(sums: usize, left: usize, leftEnd: usize, right: usize, rightEnd: usize): void {
  for (; right < rightEnd; right += 24) {
    const start = sums + load<u32>(right);
    const low = load<u64>(right, 8);
    const rough = load<f64>(right, 16);
    for (let term = left; term < leftEnd; term += 24) {
      const sum = start + load<u32>(term);
      store<u64>(sum, load<u64>(sum) + low * load<u64>(term, 8));
      store<f64>(sum, load<f64>(sum, 8) + rough * load<f64>(term, 16), 8);
    }
  }
}

/** The first slot from `slot` on whose sum is not zero, or `count`. Its double is replaced by the sum's high bits. */
export function nextSum(sums: usize, slot: i32, count: i32): i32 {
  for (; slot < count; slot++) {
    const sum = sums + (slot << 4);
    const low = load<i64>(sum);
    const rough = load<f64>(sum, 8);
    if (low == 0 && abs(rough) < 9223372036854775808.0) continue;
    store<f64>(sum, nearest((rough - <f64>low) / 18446744073709551616.0), 8);
    break;
  }
  return slot;
}
