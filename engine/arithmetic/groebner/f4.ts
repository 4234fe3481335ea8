import { environment } from "../../core/environment";
import { type Monomial, minimalBy, monomialQuotient, monomialsEqual } from "../multivariate/monomials";
import type { Sparse, SparsePolynomials } from "../multivariate/ring";
import { MonomialTable } from "./monomial-table";
import { PairQueue } from "./pairs";
import type { ReducedRow, Row, RowReducer, SparseMatrix } from "./row-reduction";

/** A matrix without the rows that reduced to zero, and the columns of each row that it gave. */
interface Step {
  readonly matrix: SparseMatrix;
  readonly results: readonly (readonly number[])[];
}

/** All that a run did but its arithmetic, so that another prime can repeat it (Traverso, 1988). */
export interface Trace {
  readonly inputs: readonly (readonly Monomial[])[];
  /** The last step reduces the tails of the minimal basis. */
  readonly steps: readonly Step[];
  readonly outputs: readonly (readonly Monomial[])[];
}

/** An element of the basis times the monomial that makes its leading monomial `head`. */
type Multiple = readonly [element: number, head: number];

/** Faugère's F4 (1999) for a graded order. */
class F4<T> {
  private readonly table: MonomialTable;
  private readonly queue: PairQueue;
  private readonly supports: number[][] = [];
  private readonly topDegrees: number[] = [];
  private readonly sources: (readonly T[])[] = [];
  /** For each monomial, the last matrix that has it, and its column there. */
  private readonly seenIn: number[] = [];
  private readonly columnOf: number[] = [];
  private matrixCount = 0;
  private pool = new Int32Array(16);

  constructor(
    private readonly ring: SparsePolynomials<T>,
    private readonly reducer: RowReducer<T>,
    private readonly steps: Step[] | undefined,
  ) {
    this.table = new MonomialTable(ring.size);
    this.queue = new PairQueue(this.table, ring.order.grading ?? ring.unitMonomial.map(() => 1));
  }

  private store(support: number[], coefficients: readonly T[]): number {
    this.topDegrees.push(support.reduce((degree, id) => Math.max(degree, this.table.degrees[id]), 0));
    this.sources.push(coefficients);
    return this.supports.push(support) - 1;
  }

  /** Symbolic preprocessing: adds a pivot row for each monomial that one of `reducers` can remove. */
  private buildMatrix(
    given: readonly Multiple[],
    wanted: readonly Multiple[],
    reducers: readonly number[],
  ): [SparseMatrix, number[]] {
    const { table, supports, seenIn, columnOf } = this;
    const stamp = ++this.matrixCount;
    const columns: number[] = [];
    let used = 0;
    const place = ([source, head]: Multiple): Row => {
      const support = supports[source];
      const offset = used;
      used += support.length;
      if (used > this.pool.length) {
        const larger = new Int32Array(2 * used);
        larger.set(this.pool);
        this.pool = larger;
      }
      const { pool } = this;
      const multiplier = table.intern(monomialQuotient(table.monomials[head], table.monomials[support[0]]));
      table.multiplyAll(multiplier, support, this.topDegrees[source], pool, offset);
      while (seenIn.length < table.monomials.length) {
        seenIn.push(0);
        columnOf.push(0);
      }
      for (let i = offset; i < used; i++) {
        if (seenIn[pool[i]] === stamp) continue;
        seenIn[pool[i]] = stamp;
        columns.push(pool[i]);
      }
      return { offset, source };
    };
    const pivots = given.map(place);
    const rows = wanted.map(place);
    const covered = new Set(given.map(([, head]) => head));
    const heads = reducers.map((element) => supports[element][0]);
    for (let i = 0; i < columns.length; i++) {
      if (covered.has(columns[i])) continue;
      let k = 0;
      while (k < heads.length && !table.divides(heads[k], columns[i])) k++;
      if (k < heads.length) pivots.push(place([reducers[k], columns[i]]));
    }
    const { compare } = this.ring.order;
    columns.sort((a, b) => compare(table.monomials[b], table.monomials[a]));
    columns.forEach((id, column) => (columnOf[id] = column));
    const pool = this.pool.subarray(0, used);
    for (let i = 0; i < used; i++) pool[i] = columnOf[pool[i]];
    rows.sort((a, b) => pool[b.offset] - pool[a.offset]);
    return [{ width: columns.length, pool, pivots, rows }, columns];
  }

  private record(matrix: SparseMatrix, results: readonly ReducedRow<T>[]): void {
    if (!this.steps) return;
    const rows = results
      .map((row) => row.origin)
      .sort((a, b) => a - b)
      .map((origin) => matrix.rows[origin]);
    // Keep only the pivot rows that the useful rows can reach.
    const isReached = new Uint8Array(matrix.width);
    const pool = new Int32Array(2 * matrix.pool.length);
    let used = 0;
    const keep = ({ offset, source }: Row): Row => {
      const start = used;
      for (let i = 0; i < this.sources[source].length; i++) isReached[(pool[used++] = matrix.pool[offset + i])] = 1;
      return { offset: start, source };
    };
    const kept = rows.map(keep);
    const pivots: Row[] = [];
    for (const pivot of matrix.pivots.toSorted((a, b) => matrix.pool[a.offset] - matrix.pool[b.offset])) {
      if (isReached[matrix.pool[pivot.offset]]) pivots.push(keep(pivot));
    }
    this.steps.push({
      matrix: { width: matrix.width, pool: pool.slice(0, used), pivots, rows: kept },
      results: results.map((row) => row.columns),
    });
  }

  private reducePairs(): void {
    const pivotAt = new Map<number, Multiple>();
    const rows: Multiple[] = [];
    const placed = new Set<number>();
    for (const { first, second, lcm } of this.queue.select()) {
      if (second === undefined) rows.push([first, lcm]);
      for (const element of second === undefined ? [] : [first, second]) {
        const key = lcm * this.supports.length + element;
        if (placed.has(key)) continue;
        placed.add(key);
        if (pivotAt.has(lcm)) rows.push([element, lcm]);
        else pivotAt.set(lcm, [element, lcm]);
      }
    }
    const [matrix, columns] = this.buildMatrix([...pivotAt.values()], rows, this.queue.active);
    const results = this.reducer.echelonize(matrix, this.sources);
    if (results.length > 0) this.record(matrix, results);
    for (const row of results) {
      const support = row.columns.map((column) => columns[column]);
      this.queue.addBasisElement(this.store(support, row.coefficients), support[0]);
    }
  }

  private reducedBasis(elements: readonly number[]): Sparse<T>[] {
    const { table, supports } = this;
    const [matrix, columns] = this.buildMatrix(
      elements.map((element) => [element, supports[element][0]]),
      [],
      elements,
    );
    const rows = matrix.pivots.slice(0, elements.length).sort((a, b) => matrix.pool[a.offset] - matrix.pool[b.offset]);
    const results = this.reducer.reduceTails({ ...matrix, rows }, this.sources);
    this.record({ ...matrix, rows }, results);
    return results.map((row) => ({
      monomials: row.columns.map((column) => table.monomials[columns[column]]),
      coefficients: row.coefficients,
    }));
  }

  private storeAll(polynomials: readonly Sparse<T>[]): number[] {
    return polynomials.map((f) =>
      this.store(
        f.monomials.map((m) => this.table.intern(m)),
        f.coefficients,
      ),
    );
  }

  run(generators: readonly Sparse<T>[]): Sparse<T>[] {
    const { queue, supports } = this;
    for (const index of this.storeAll(generators)) queue.addGenerator(index, supports[index][0]);
    const isWholeRing = (): boolean =>
      queue.active.length === 1 && this.table.degrees[supports[queue.active[0]][0]] === 0;
    while (queue.size > 0 && !isWholeRing()) {
      environment.progress("Groebner basis", supports.length);
      this.reducePairs();
    }
    return this.reducedBasis(queue.active);
  }

  interreduce(basis: readonly Sparse<T>[]): Sparse<T>[] {
    return this.reducedBasis(this.storeAll(basis));
  }
}

/** The reduced basis of generators that are not zero, the greatest leading monomial first. */
export function f4<T>(
  ring: SparsePolynomials<T>,
  reducer: RowReducer<T>,
  generators: readonly Sparse<T>[],
): Sparse<T>[] {
  return new F4(ring, reducer, undefined).run(generators);
}

/** The reduced basis, from a monic Groebner basis in any global order. */
export function reduceBasis<T>(
  ring: SparsePolynomials<T>,
  reducer: RowReducer<T>,
  basis: readonly Sparse<T>[],
): Sparse<T>[] {
  return new F4(ring, reducer, undefined).interreduce(minimalBy(basis, (g) => g.monomials[0]));
}

export function f4WithTrace<T>(
  ring: SparsePolynomials<T>,
  reducer: RowReducer<T>,
  generators: readonly Sparse<T>[],
): [Sparse<T>[], Trace] {
  const steps: Step[] = [];
  const basis = new F4(ring, reducer, steps).run(generators);
  return [basis, { inputs: generators.map((f) => f.monomials), steps, outputs: basis.map((g) => g.monomials) }];
}

/** `values` at `positions`, spread over `expected` with zeros; nothing if they lead elsewhere or do not fit. */
function spread<P, T>(
  positions: readonly P[],
  values: readonly T[],
  expected: readonly P[],
  zero: T,
  same: (a: P, b: P) => boolean,
): T[] | undefined {
  let next = 0;
  const padded = expected.map((position) =>
    next < positions.length && same(position, positions[next]) ? values[next++] : zero,
  );
  return next === positions.length && same(positions[0], expected[0]) ? padded : undefined;
}

/** Repeats a run on generators of the same shape; nothing if the arithmetic takes another course. */
export function replay<T>(
  ring: SparsePolynomials<T>,
  reducer: RowReducer<T>,
  generators: readonly Sparse<T>[],
  trace: Trace,
): Sparse<T>[] | undefined {
  if (generators.length !== trace.inputs.length) return undefined;
  const { zero } = ring.base;
  const sources: T[][] = [];
  for (const [i, f] of generators.entries()) {
    const padded = spread(f.monomials, f.coefficients, trace.inputs[i], zero, monomialsEqual);
    if (!padded) return undefined;
    sources.push(padded);
  }
  for (const step of trace.steps) {
    const rows =
      step === trace.steps.at(-1)
        ? reducer.reduceTails(step.matrix, sources)
        : reducer.echelonize(step.matrix, sources);
    if (rows.length !== step.results.length) return undefined;
    for (const [i, row] of rows.entries()) {
      const padded = spread(row.columns, row.coefficients, step.results[i], zero, (a, b) => a === b);
      if (!padded) return undefined;
      sources.push(padded);
    }
  }
  return sources
    .slice(sources.length - trace.outputs.length)
    .map((values, i) => ring.fromSortedTerms(trace.outputs[i], values));
}
