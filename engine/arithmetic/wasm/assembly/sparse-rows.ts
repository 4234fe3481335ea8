// Sparse row reduction modulo a prime below 2^31. Eight rows are reduced at once: the accumulator holds eight 64-bit
// lanes a column, so each entry of a pivot row costs four SIMD products. The caller lays the memory out.

const LANES = 8;

let prime: u64 = 0;
let width = 0;
/** Whether sums of products could overflow, so that each step must bring the lanes back below prime^2. */
let folds = false;
/** For each column the row that leads there: the addresses of its columns and coefficients, and its length. */
let pivots: usize = 0;
let accumulator: usize = 0;
let multipliers: usize = 0;

export function prepare(modulus: u32, columns: i32, pivotTable: usize, scratch: usize): void {
  prime = modulus;
  width = columns;
  folds = prime * prime > u64.MAX_VALUE / <u64>(columns + LANES + 2);
  pivots = pivotTable;
  multipliers = scratch;
  accumulator = scratch + 64;
  memory.fill(accumulator, 0, (<usize>columns) << 6);
}

export function loadRow(lane: i32, columns: usize, coefficients: usize, length: i32): void {
  for (let i = 0; i < length; i++) {
    const column = load<u32>(columns + (i << 2));
    store<u64>(accumulator + (column << 6) + (lane << 3), load<u32>(coefficients + (i << 2)));
  }
}

function addMultiples(columns: usize, coefficients: usize, length: i32): void {
  const first = v128.load(multipliers);
  const second = v128.load(multipliers, 16);
  const base = accumulator;
  const end = (<usize>length) << 2;
  if (!folds) {
    for (let i: usize = 4; i < end; i += 4) {
      const at = base + (load<u32>(columns + i) << 6);
      const c = v128.load32_splat(coefficients + i);
      v128.store(at, i64x2.add(v128.load(at), i64x2.extmul_low_i32x4_u(c, first)));
      v128.store(at, i64x2.add(v128.load(at, 16), i64x2.extmul_high_i32x4_u(c, first)), 16);
      v128.store(at, i64x2.add(v128.load(at, 32), i64x2.extmul_low_i32x4_u(c, second)), 32);
      v128.store(at, i64x2.add(v128.load(at, 48), i64x2.extmul_high_i32x4_u(c, second)), 48);
    }
    return;
  }
  const square = i64x2.splat(prime * prime);
  for (let i: usize = 4; i < end; i += 4) {
    const at = base + (load<u32>(columns + i) << 6);
    const c = v128.load32_splat(coefficients + i);
    addFolded(at, i64x2.extmul_low_i32x4_u(c, first), square);
    addFolded(at + 16, i64x2.extmul_high_i32x4_u(c, first), square);
    addFolded(at + 32, i64x2.extmul_low_i32x4_u(c, second), square);
    addFolded(at + 48, i64x2.extmul_high_i32x4_u(c, second), square);
  }
}

function addFolded(at: usize, product: v128, square: v128): void {
  const sum = i64x2.sub(i64x2.add(v128.load(at), product), square);
  const isNegative = i32x4.shr_s(i32x4.shuffle(sum, sum, 1, 1, 3, 3), 31);
  v128.store(at, i64x2.add(sum, v128.and(isNegative, square)));
}

/** Clears one column of every lane with the pivot row that leads there. */
function eliminate(column: i32): void {
  const at = accumulator + ((<usize>column) << 6);
  const any = v128.or(v128.or(v128.load(at), v128.load(at, 16)), v128.or(v128.load(at, 32), v128.load(at, 48)));
  if (!v128.any_true(any)) return;
  let needed: u64 = 0;
  for (let lane = 0; lane < LANES; lane++) {
    let value = load<u64>(at + (lane << 3));
    if (value != 0) value %= prime;
    needed |= value;
    store<u32>(multipliers + (lane << 2), value == 0 ? 0 : <u32>(prime - value));
    store<u64>(at + (lane << 3), 0);
  }
  const pivot = pivots + <usize>column * 12;
  if (needed != 0) addMultiples(load<u32>(pivot), load<u32>(pivot, 4), load<i32>(pivot, 8));
}

/** Reduces every lane by every pivot row. */
export function sweep(from: i32): void {
  for (let column = from; column < width; column++) {
    if (load<u32>(pivots + <usize>column * 12, 8) != 0) eliminate(column);
  }
}

/** Moves a lane, which has no entry in a pivot's column, into a sparse row, and returns its length. */
export function extract(lane: i32, from: i32, columns: usize, coefficients: usize): i32 {
  let length = 0;
  for (let column = from; column < width; column++) {
    const at = accumulator + ((<usize>column) << 6) + (lane << 3);
    const value = load<u64>(at);
    if (value == 0) continue;
    store<u64>(at, 0);
    const residue = <u32>(value % prime);
    if (residue == 0) continue;
    store<u32>(columns + (length << 2), column);
    store<u32>(coefficients + (length++ << 2), residue);
  }
  return length;
}

/** Scales a row by the inverse of its first entry, makes it a pivot row, and reduces the lanes by it. */
export function adopt(columns: usize, coefficients: usize, length: i32, inverse: u32): void {
  for (let i = 0; i < length; i++) {
    const at = coefficients + (i << 2);
    store<u32>(at, <u32>((<u64>load<u32>(at) * inverse) % prime));
  }
  const column = load<i32>(columns);
  const pivot = pivots + <usize>column * 12;
  store<u32>(pivot, columns);
  store<u32>(pivot, coefficients, 4);
  store<i32>(pivot, length, 8);
  eliminate(column);
}
