import { ValueError } from "../../core/errors";
import { absolute, floorQuotient } from "../integers/bits";

export interface ReducedBasis {
  readonly rows: bigint[][];
  /** The Gram determinant of the first `i` rows, for `i` from zero. */
  readonly determinants: bigint[];
}

const dot = (u: readonly bigint[], v: readonly bigint[]): bigint => u.reduce((sum, c, i) => sum + c * v[i], 0n);

/** LLL reduction of independent rows with delta = 0.99, in integers alone (de Weger; Cohen, Algorithm 2.6.7). */
export function integralReduction(given: readonly (readonly bigint[])[]): ReducedBasis {
  const rows = given.map((row) => row.slice());
  const d = [1n];
  const lambda: bigint[][] = [];
  const orthogonalize = (k: number): void => {
    lambda.push([]);
    for (let j = 0; j <= k; j++) {
      let u = dot(rows[k], rows[j]);
      for (let i = 0; i < j; i++) u = (d[i + 1] * u - lambda[k][i] * lambda[j][i]) / d[i];
      (j < k ? lambda[k] : d).push(u);
    }
    if (d[k + 1] === 0n) throw new ValueError("the rows of a lattice basis must be independent");
  };
  const sizeReduce = (k: number, j: number): void => {
    if (2n * absolute(lambda[k][j]) <= d[j + 1]) return;
    const q = floorQuotient(2n * lambda[k][j] + d[j + 1], 2n * d[j + 1]);
    rows[k] = rows[k].map((c, i) => c - q * rows[j][i]);
    lambda[k][j] -= q * d[j + 1];
    for (let i = 0; i < j; i++) lambda[k][i] -= q * lambda[j][i];
  };
  const swap = (k: number, mu: bigint, next: bigint): void => {
    [rows[k - 1], rows[k]] = [rows[k], rows[k - 1]];
    [lambda[k - 1], lambda[k]] = [lambda[k].slice(0, k - 1), [...lambda[k - 1], mu]];
    for (const row of lambda.slice(k + 1)) {
      const t = row[k];
      row[k] = (d[k + 1] * row[k - 1] - mu * t) / d[k];
      row[k - 1] = (next * t + mu * row[k]) / d[k + 1];
    }
    d[k] = next;
  };
  for (let k = 0; k < rows.length; k++) {
    if (k === lambda.length) orthogonalize(k);
    if (k === 0) continue;
    sizeReduce(k, k - 1);
    const mu = lambda[k][k - 1];
    const next = (d[k - 1] * d[k + 1] + mu * mu) / d[k];
    if (100n * next < 99n * d[k]) {
      swap(k, mu, next);
      k -= 2;
    } else for (let j = k - 2; j >= 0; j--) sizeReduce(k, j);
  }
  return { rows, determinants: d };
}

/** An LLL-reduced basis of the lattice that independent rows span. */
export function lllReduce(rows: readonly (readonly bigint[])[]): bigint[][] {
  return integralReduction(rows).rows;
}
