import { cached } from "../../core/cache";
import { indices, type Monomial, monomialDegree, weightedDegree } from "./monomials";

type Rows = readonly (readonly number[])[];
type Comparison = (a: Monomial, b: Monomial) => number;

/** Monomials compare by their weight under each row in turn. Equal rows give the same object. */
export interface MonomialOrder {
  /** The number of variables. */
  readonly size: number;
  readonly rows: Rows;
  readonly compare: Comparison;
  /** Whether every variable is greater than 1. */
  readonly isGlobal: boolean;
  /** The first row if it is positive, so that the order refines a degree. */
  readonly grading: readonly number[] | undefined;
}

function compareLexically(a: Monomial, b: Monomial): number {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return 0;
}

function compareByDegreeReversed(a: Monomial, b: Monomial): number {
  let degree = 0;
  let last = 0;
  for (let i = 0; i < a.length; i++) {
    const difference = a[i] - b[i];
    degree += difference;
    if (difference !== 0) last = difference;
  }
  return degree !== 0 ? degree : 0 - last;
}

function comparisonByRows(rows: Rows): Comparison {
  const sparse = rows.map((row) => row.flatMap((weight, i) => (weight === 0 ? [] : [i, weight])));
  return (a, b) => {
    for (const row of sparse) {
      let difference = 0;
      for (let k = 0; k < row.length; k += 2) difference += (a[row[k]] - b[row[k]]) * row[k + 1];
      if (difference !== 0) return difference;
    }
    return 0;
  };
}

const unitRow = (size: number, at: number, value: number): number[] => indices(size).map((i) => (i === at ? value : 0));

/** The rows of the lexicographic order. */
export const lexicographicRows = (size: number): number[][] => indices(size).map((i) => unitRow(size, i, 1));

/** The rows that break ties in favour of the smaller power of the last variable. */
export const reverseRows = (size: number): number[][] => indices(size - 1).map((i) => unitRow(size, size - 1 - i, -1));

const degreeReversedRows = (size: number): Rows => [indices(size).map(() => 1), ...reverseRows(size)];

const orders = new Map<string, MonomialOrder>();

/** The order of a matrix, whose rank is the number of variables. */
export function matrixOrder(size: number, rows: Rows): MonomialOrder {
  const key = rows.join(";");
  return cached(orders, `${size}:${key}`, () => ({
    size,
    rows,
    compare:
      key === lexicographicRows(size).join(";")
        ? compareLexically
        : key === degreeReversedRows(size).join(";")
          ? compareByDegreeReversed
          : comparisonByRows(rows),
    isGlobal: indices(size).every((i) => (rows.find((row) => row[i] !== 0)?.[i] ?? 0) > 0),
    grading: rows[0]?.every((weight) => weight > 0) ? rows[0] : undefined,
  }));
}

const standardOrders = new Map<number, MonomialOrder>();

export function degreeReverseLexicographic(size: number): MonomialOrder {
  return cached(standardOrders, size, () => matrixOrder(size, degreeReversedRows(size)));
}

export function lexicographic(size: number): MonomialOrder {
  return matrixOrder(size, lexicographicRows(size));
}

export function degreeLexicographic(size: number): MonomialOrder {
  return matrixOrder(size, [indices(size).map(() => 1), ...lexicographicRows(size).slice(0, -1)]);
}

/** The local order in which a lower degree is greater. */
export function negativeDegreeReverseLexicographic(size: number): MonomialOrder {
  return matrixOrder(size, [indices(size).map(() => -1), ...reverseRows(size)]);
}

/** Compares by the first block's variables, then by the next block's. */
export function blockOrder(blocks: readonly MonomialOrder[]): MonomialOrder {
  const size = blocks.reduce((total, block) => total + block.size, 0);
  let start = 0;
  const rows = blocks.flatMap((block) => {
    const from = start;
    start += block.size;
    return block.rows.map((row) => indices(size).map((i) => row[i - from] ?? 0));
  });
  return matrixOrder(size, rows);
}

/** A block order in which any of `variables` outweighs all the others; both blocks are in degrevlex. */
export function eliminationOrder(size: number, variables: readonly number[]): MonomialOrder {
  const blocks = [true, false].map((first) => indices(size).filter((i) => variables.includes(i) === first));
  return matrixOrder(
    size,
    blocks
      .filter((block) => block.length > 0)
      .flatMap((block) =>
        degreeReversedRows(block.length).map((row) => indices(size).map((i) => row[block.indexOf(i)] ?? 0)),
      ),
  );
}

const homogenizedOrders = new WeakMap<MonomialOrder, MonomialOrder>();

/** With one more variable, the last: by total degree, then by `order` on the others. */
export function homogenizedOrder(order: MonomialOrder): MonomialOrder {
  return cached(homogenizedOrders, order, () =>
    matrixOrder(order.size + 1, [indices(order.size + 1).map(() => 1), ...order.rows.map((row) => [...row, 0])]),
  );
}

/** From this many monomials on, sorting numbers that encode them beats comparing them. */
const ENCODE_FROM = 200;

/** The positions of the monomials, from the greatest to the least. */
export function decreasingPositions(order: MonomialOrder, monomials: readonly Monomial[]): ArrayLike<number> {
  const count = monomials.length;
  if (count >= ENCODE_FROM) {
    const top = monomials.reduce((degree, m) => Math.max(degree, monomialDegree(m)), 0);
    const weights = indices(order.size).map(() => 0);
    let range = count;
    for (const row of order.rows.toReversed()) {
      row.forEach((weight, i) => (weights[i] -= weight * range));
      range *= top * (Math.max(0, ...row) - Math.min(0, ...row)) + 1;
    }
    if (range < 2 ** 52) {
      const keys = new Float64Array(count);
      for (let k = 0; k < count; k++) keys[k] = weightedDegree(monomials[k], weights) + k;
      keys.sort();
      const positions = new Int32Array(count);
      for (let k = 0; k < count; k++) positions[k] = keys[k] - Math.floor(keys[k] / count) * count;
      return positions;
    }
  }
  return indices(count).sort((i, j) => order.compare(monomials[j], monomials[i]));
}
