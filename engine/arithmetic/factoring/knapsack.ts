import { cached } from "../../core/cache";
import type { Dense } from "../../core/ring";
import { bitLength } from "../integers/bits";
import { symmetricRemainder } from "../integers/modular";
import { integralReduction } from "../lattices/lll";
import { LargeResidues } from "../residues/ring";
import { powerSums } from "../univariate/power-sums";
import { polynomialsOver } from "../univariate/ring";

// Van Hoeij's recombination, on coefficients of logarithmic derivatives (Hart, van Hoeij and Novocin). For a factor g
// of f, the coefficients of f*g'/g are small, and they are the sums of those of g's modular factors.

/** A bound, in bits, for the coefficient `j` of `f*g'/g`, whichever factor `g` of `f` is. */
function coefficientBits(sizes: readonly number[], j: number): number {
  // For a root z, the coefficient of f/(x - z) is a sum over the terms above j, and also one over the others.
  let [low, high, best] = [-Math.max(...sizes), Math.max(...sizes), Infinity];
  for (let step = 0; step < 24; step++) {
    const radius = (low + high) / 2;
    let [above, below] = [-Infinity, -Infinity];
    for (let i = 0; i < sizes.length; i++) {
      const size = sizes[i] + (i - j - 1) * radius;
      if (i > j) above = Math.max(above, size);
      else below = Math.max(below, size);
    }
    best = Math.min(best, Math.max(above, below));
    if (above > below) high = radius;
    else low = radius;
  }
  return Math.max(0, Math.ceil(best + 2 * Math.log2(sizes.length))) + 1;
}

/** Coefficients of `f*g'/g` for each modular factor `g`, from both ends inwards, with their bounds. */
export function* logarithmicColumns(
  f: Dense<bigint>,
  residues: LargeResidues,
  factors: readonly Dense<bigint>[],
  count: number,
): Generator<[column: bigint[], bits: number]> {
  const ring = polynomialsOver(residues);
  const sizes = f.map((c) => (c === 0n ? -Infinity : bitLength(c)));
  const degree = f.length - 1;
  const direct = factors.map((g) => powerSums(residues, g, count + 1));
  const inverse = factors.map((g) => powerSums(residues, ring.monic(g.toReversed()), count + 1));
  for (let k = 1; k <= count && 2 * k <= degree; k++) {
    const top = direct.map((sums) =>
      sums.slice(0, k + 1).reduce((total, sum, m) => total + f[degree - k + m] * sum, 0n),
    );
    yield [top.map((c) => residues.fromInteger(c)), coefficientBits(sizes, degree - 1 - k)];
    const bottom = inverse.map((sums) =>
      sums.slice(1, k + 1).reduce((total, sum, m) => total - f[k - 1 - m] * sum, 0n),
    );
    yield [bottom.map((c) => residues.fromInteger(c)), coefficientBits(sizes, k - 1)];
  }
}

/** A lattice that holds the indicator vector of every true factor, and shrinks as columns are fed to it. */
export class Knapsack {
  private rows: bigint[][];
  private readonly weight: bigint;
  /** A bound for the squared length of the vector of a true factor. */
  private bound: bigint;

  constructor(private readonly count: number) {
    this.weight = BigInt(count + 2);
    this.rows = Array.from({ length: count }, (_, i) =>
      Array.from({ length: count }, (_, j) => (i === j ? this.weight : 0n)),
    );
    this.bound = this.weight ** 2n * BigInt(count);
  }

  /** Uses that, over a true factor, the sum of `column` modulo `modulus` has at most `bits` bits. Says if it learnt from it. */
  feed(column: readonly bigint[], modulus: bigint, bits: number): boolean {
    const { weight, count } = this;
    const shift = BigInt(Math.max(bits, bitLength(modulus) - 40 - 2 * this.rows.length));
    const cut = modulus >> shift;
    if (cut < this.bound << 8n) return false;
    // Cutting the entries and the multiples of the modulus errs by less than `count` either way, which the weight covers.
    const entries = this.rows.map((row) =>
      symmetricRemainder(
        column.reduce((sum, c, i) => sum + (c >> shift) * (row[i] / weight), 0n),
        cut,
      ),
    );
    if (entries.every((entry) => entry * entry <= this.bound * BigInt(count))) return false;
    const { rows, determinants } = integralReduction([
      [...this.rows[0].map(() => 0n), cut],
      ...this.rows.map((row, i) => [...row, entries[i]]),
    ]);
    this.bound += weight ** 2n;
    while (determinants[rows.length] > this.bound * determinants[rows.length - 1]) rows.pop();
    this.rows = rows;
    return true;
  }

  /** The groups of modular factors that no true factor separates, once they are few enough to be the true factors. */
  groups(): number[][] | undefined {
    const groups = new Map<string, number[]>();
    for (let i = 0; i < this.count; i++)
      cached(groups, this.rows.map((row) => row[i]).join(), (): number[] => []).push(i);
    return groups.size <= this.rows.length ? [...groups.values()] : undefined;
  }
}
