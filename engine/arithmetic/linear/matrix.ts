import type { Ring } from "../../core/ring";

/** A matrix as its rows. */
export type Rows<T> = readonly (readonly T[])[];

export function tabulate<T>(height: number, width: number, entry: (i: number, j: number) => T): T[][] {
  return Array.from({ length: height }, (_, i) => Array.from({ length: width }, (_, j) => entry(i, j)));
}

export function identityRows<T>(ring: Ring<T>, size: number): T[][] {
  return tabulate(size, size, (i, j) => (i === j ? ring.one : ring.zero));
}

export function transposeRows<T>(rows: Rows<T>, width: number = rows[0]?.length ?? 0): T[][] {
  return tabulate(width, rows.length, (i, j) => rows[j][i]);
}

/** Each row followed by that row of the identity, which then records the row operations. */
export function withIdentity<T>(ring: Ring<T>, rows: Rows<T>): T[][] {
  return identityRows(ring, rows.length).map((unit, i) => rows[i].concat(unit));
}

export function dot<T>(ring: Ring<T>, a: readonly T[], b: readonly T[]): T {
  let total = ring.zero;
  for (let i = 0; i < a.length; i++) total = ring.add(total, ring.multiply(a[i], b[i]));
  return total;
}

/** Adds `c` times `source` to `target`, from the column `from` on. */
export function addMultiple<T>(ring: Ring<T>, target: T[], c: T, source: readonly T[], from = 0): void {
  if (ring.isZero(c)) return;
  for (let j = from; j < source.length; j++) {
    if (!ring.isZero(source[j])) target[j] = ring.add(target[j], ring.multiply(c, source[j]));
  }
}

/** The row vector `coefficients` times the matrix. */
export function combineRows<T>(
  ring: Ring<T>,
  coefficients: readonly T[],
  rows: Rows<T>,
  width: number = rows[0]?.length ?? 0,
): T[] {
  const total = new Array<T>(width).fill(ring.zero);
  coefficients.forEach((c, i) => addMultiple(ring, total, c, rows[i]));
  return total;
}

export function multiplyRows<T>(ring: Ring<T>, a: Rows<T>, b: Rows<T>, width: number = b[0]?.length ?? 0): T[][] {
  return a.map((row) => combineRows(ring, row, b, width));
}
