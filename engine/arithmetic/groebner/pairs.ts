import { areCoprime, monomialLcm, weightedDegree } from "../multivariate/monomials";
import type { MonomialTable } from "./monomial-table";

/** Two basis elements and the lcm of their leading monomials; or a generator, alone, that has yet to be reduced. */
export interface Pair {
  readonly first: number;
  readonly second: number | undefined;
  readonly lcm: number;
  readonly degree: number;
}

/** The critical pairs that the criteria of Gebauer and Möller (1988) leave. */
export class PairQueue {
  private pairs: Pair[] = [];
  /** The elements whose leading monomial no later one divides. */
  active: number[] = [];
  private readonly leading: number[] = [];

  constructor(
    private readonly table: MonomialTable,
    private readonly grading: readonly number[],
  ) {}

  get size(): number {
    return this.pairs.length;
  }

  private push(first: number, second: number | undefined, lcm: number): void {
    this.pairs.push({ first, second, lcm, degree: weightedDegree(this.table.monomials[lcm], this.grading) });
  }

  addGenerator(index: number, leading: number): void {
    this.push(index, undefined, leading);
  }

  addBasisElement(index: number, head: number): void {
    const { table, leading } = this;
    const { monomials } = table;
    leading[index] = head;
    const isLcmWith = (other: number, lcm: number): boolean =>
      monomials[lcm].every((e, i) => e === monomials[head][i] || e === monomials[leading[other]][i]);
    this.pairs = this.pairs.filter(
      ({ first, second, lcm }) =>
        second === undefined || !table.divides(head, lcm) || isLcmWith(first, lcm) || isLcmWith(second, lcm),
    );
    const candidates = this.active
      .map((other) => ({
        other,
        lcm: table.intern(monomialLcm(monomials[head], monomials[leading[other]])),
        isTrivial: areCoprime(monomials[head], monomials[leading[other]]),
      }))
      .sort((a, b) => table.degrees[a.lcm] - table.degrees[b.lcm] || Number(b.isTrivial) - Number(a.isTrivial));
    const kept: number[] = [];
    for (const { other, lcm, isTrivial } of candidates) {
      if (kept.some((smaller) => table.divides(smaller, lcm))) continue;
      kept.push(lcm);
      if (!isTrivial) this.push(other, index, lcm);
    }
    this.active = this.active.filter((other) => !table.divides(head, leading[other]));
    this.active.push(index);
  }

  /** Removes and returns the pairs of least degree. */
  select(): Pair[] {
    const least = this.pairs.reduce((degree, pair) => Math.min(degree, pair.degree), Infinity);
    const selected = this.pairs.filter((pair) => pair.degree === least);
    this.pairs = this.pairs.filter((pair) => pair.degree !== least);
    return selected;
  }
}
