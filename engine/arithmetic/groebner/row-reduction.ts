import type { Ring } from "../../core/ring";

/** A multiple of a polynomial: its columns start at `offset` in the pool, and its coefficients are those of `source`. */
export interface Row {
  readonly offset: number;
  readonly source: number;
}

/** A Macaulay matrix. The pivot rows are monic and lead in different columns. */
export interface SparseMatrix {
  readonly width: number;
  readonly pool: Int32Array;
  readonly pivots: readonly Row[];
  readonly rows: readonly Row[];
}

export interface ReducedRow<T> {
  readonly columns: number[];
  readonly coefficients: T[];
  /** The index in `rows` of the row that it came from. */
  readonly origin: number;
}

type Sources<T> = readonly (readonly T[])[];

export interface RowReducer<T> {
  /** The rows that the reduced echelon form has besides those that lead where a pivot row does, by leading column. */
  echelonize(matrix: SparseMatrix, sources: Sources<T>): ReducedRow<T>[];
  /** Each of `rows`, which are monic, with all but its first entry reduced by the pivot rows. */
  reduceTails(matrix: SparseMatrix, sources: Sources<T>): ReducedRow<T>[];
}

interface Pivot<T> {
  readonly columns: ArrayLike<number>;
  readonly offset: number;
  readonly coefficients: readonly T[];
}

/** Row reduction over any field. */
export class FieldRowReducer<T> implements RowReducer<T> {
  constructor(private readonly field: Ring<T>) {}

  private pivotTable({ width, pool, pivots }: SparseMatrix, sources: Sources<T>): (Pivot<T> | undefined)[] {
    const table = new Array<Pivot<T> | undefined>(width).fill(undefined);
    for (const { offset, source } of pivots)
      table[pool[offset]] = { columns: pool, offset, coefficients: sources[source] };
    return table;
  }

  /** `row` with its entries from position `from` on reduced. */
  private reduce(row: Pivot<T>, from: number, table: readonly (Pivot<T> | undefined)[], origin: number): ReducedRow<T> {
    const { field } = this;
    const dense = new Array<T | undefined>(table.length).fill(undefined);
    for (let i = from; i < row.coefficients.length; i++) dense[row.columns[row.offset + i]] = row.coefficients[i];
    const first = row.columns[row.offset];
    const reduced = { columns: from > 0 ? [first] : [], coefficients: row.coefficients.slice(0, from), origin };
    for (let column = first; column < table.length; column++) {
      const c = dense[column];
      if (c === undefined || field.isZero(c)) continue;
      const pivot = table[column];
      if (!pivot) {
        reduced.columns.push(column);
        reduced.coefficients.push(c);
        continue;
      }
      const scale = field.negate(c);
      const { columns, offset, coefficients } = pivot;
      for (let i = 1; i < coefficients.length; i++) {
        const product = field.multiply(scale, coefficients[i]);
        const before = dense[columns[offset + i]];
        dense[columns[offset + i]] = before === undefined ? product : field.add(before, product);
      }
    }
    return reduced;
  }

  echelonize(matrix: SparseMatrix, sources: Sources<T>): ReducedRow<T>[] {
    const { field } = this;
    const table = this.pivotTable(matrix, sources);
    const found: ReducedRow<T>[] = [];
    matrix.rows.forEach(({ offset, source }, origin) => {
      const row = this.reduce({ columns: matrix.pool, offset, coefficients: sources[source] }, 0, table, origin);
      const { columns, coefficients } = row;
      if (columns.length > 0) {
        const scale = field.inverse(coefficients[0]);
        if (!field.isOne(scale))
          coefficients.forEach((c, i) => (coefficients[i] = i === 0 ? field.one : field.multiply(c, scale)));
        table[columns[0]] = { columns, offset: 0, coefficients };
        found.push(row);
      }
    });
    found.sort((a, b) => a.columns[0] - b.columns[0]);
    for (let i = found.length - 2; i >= 0; i--) {
      const { columns, coefficients, origin } = found[i];
      found[i] = this.reduce({ columns, offset: 0, coefficients }, 1, table, origin);
      table[columns[0]] = { columns: found[i].columns, offset: 0, coefficients: found[i].coefficients };
    }
    return found;
  }

  reduceTails(matrix: SparseMatrix, sources: Sources<T>): ReducedRow<T>[] {
    const table = this.pivotTable(matrix, sources);
    return matrix.rows.map(({ offset, source }, origin) =>
      this.reduce({ columns: matrix.pool, offset, coefficients: sources[source] }, 1, table, origin),
    );
  }
}
