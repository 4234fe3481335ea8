import { guaranteed } from "../../core/errors";
import { inverseOfNumber } from "../integers/gcd";
import { bytes } from "../wasm/generated/sparse-rows";
import { instantiate } from "../wasm/instantiate";
import type { ReducedRow, Row, RowReducer, SparseMatrix } from "./row-reduction";

/** The primes that the WebAssembly loops can take. */
export const WORD_PRIME_LIMIT = 1n << 31n;

const LANES = 8;
const PAGE_WORDS = 16_384;

interface Routines {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  prepare(modulus: number, width: number, pivotTable: number, scratch: number): void;
  loadRow(lane: number, columns: number, coefficients: number, length: number): void;
  sweep(from: number): void;
  extract(lane: number, from: number, columns: number, coefficients: number): number;
  adopt(columns: number, coefficients: number, length: number, inverse: number): void;
}

let loaded: Routines | undefined;

/** A row in WebAssembly memory, by the indices of 32-bit words. */
interface StoredRow {
  readonly columns: number;
  readonly coefficients: number;
  readonly length: number;
  readonly origin: number;
}

/** One matrix, laid out from the start of the memory. */
class Workspace<T> {
  private readonly routines = (loaded ??= instantiate(bytes) as Routines);
  private words = new Int32Array(this.routines.memory.buffer);
  private top = 16;
  private readonly width: number;
  /** Room for the columns and then the coefficients of one row. */
  private readonly spare: number;
  readonly rows: StoredRow[];

  constructor(
    private readonly prime: number,
    private readonly fromNumber: (c: number) => T,
    matrix: SparseMatrix,
    sources: readonly (readonly T[])[],
  ) {
    const { width } = matrix;
    this.width = width;
    const scratch = this.allocate(16 * (width + 1));
    const table = this.allocate(3 * width);
    this.spare = this.allocate(2 * width);
    const pool = this.allocate(matrix.pool.length);
    this.words.fill(0, table, table + 3 * width).set(matrix.pool, pool);
    const addresses = new Map<number, number>();
    const store = ({ offset, source }: Row, origin: number): StoredRow => {
      const values = sources[source];
      let coefficients = addresses.get(source);
      if (coefficients === undefined) {
        addresses.set(source, (coefficients = this.allocate(values.length)));
        for (let i = 0; i < values.length; i++) this.words[coefficients + i] = Number(values[i]);
      }
      return { columns: pool + offset, coefficients, length: values.length, origin };
    };
    for (const { columns, coefficients, length } of matrix.pivots.map(store)) {
      const entry = table + 3 * this.words[columns];
      this.words[entry] = 4 * columns;
      this.words[entry + 1] = 4 * coefficients;
      this.words[entry + 2] = length;
    }
    this.rows = matrix.rows.map(store);
    this.routines.prepare(prime, width, 4 * table, 4 * scratch);
  }

  private allocate(count: number): number {
    const start = this.top;
    this.top += count;
    if (this.top > this.words.length) {
      this.routines.memory.grow(Math.ceil((1.25 * this.top - this.words.length) / PAGE_WORDS));
      this.words = new Int32Array(this.routines.memory.buffer);
    }
    return start;
  }

  leadingColumn(row: StoredRow): number {
    return this.words[row.columns];
  }

  /** Reduces the rows without their first `skip` entries, and leaves each in turn in the spare room for `take`. */
  private reduce(rows: readonly StoredRow[], skip: number, take: (row: StoredRow, length: number) => void): void {
    const { routines, spare, width } = this;
    for (let start = 0; start < rows.length; start += LANES) {
      const block = rows.slice(start, start + LANES);
      const from = Math.min(...block.map((row) => this.leadingColumn(row)));
      block.forEach((row, lane) =>
        routines.loadRow(lane, 4 * (row.columns + skip), 4 * (row.coefficients + skip), row.length - skip),
      );
      routines.sweep(from);
      block.forEach((row, lane) => take(row, routines.extract(lane, from, 4 * spare, 4 * (spare + width))));
    }
  }

  /** Makes pivot rows of all that do not reduce to zero. */
  findPivots(): StoredRow[] {
    const { spare, width } = this;
    const found: StoredRow[] = [];
    this.reduce(this.rows, 0, ({ origin }, length) => {
      if (length === 0) return;
      const columns = this.allocate(2 * length);
      const coefficients = columns + length;
      this.words
        .copyWithin(columns, spare, spare + length)
        .copyWithin(coefficients, spare + width, spare + width + length);
      const inverse = guaranteed(inverseOfNumber(this.words[coefficients], this.prime), "inverse modulo a prime");
      this.routines.adopt(4 * columns, 4 * coefficients, length, inverse);
      found.push({ columns, coefficients, length, origin });
    });
    return found;
  }

  reduceTails(rows: readonly StoredRow[]): ReducedRow<T>[] {
    const { spare, width, words, fromNumber } = this;
    const reduced: ReducedRow<T>[] = [];
    this.reduce(rows, 1, (row, length) => {
      const columns = [this.leadingColumn(row)];
      const coefficients = [fromNumber(1)];
      for (let i = 0; i < length; i++) {
        columns.push(words[spare + i]);
        coefficients.push(fromNumber(words[spare + width + i]));
      }
      reduced.push({ columns, coefficients, origin: row.origin });
    });
    return reduced;
  }
}

/** Row reduction modulo a prime below `WORD_PRIME_LIMIT`, whose residues are numbers or bigints. */
export function wordRowReducer<T>(prime: number, fromNumber: (c: number) => T): RowReducer<T> {
  return {
    echelonize(matrix, sources) {
      const space = new Workspace(prime, fromNumber, matrix, sources);
      return space.reduceTails(space.findPivots().sort((a, b) => space.leadingColumn(a) - space.leadingColumn(b)));
    },
    reduceTails(matrix, sources) {
      const space = new Workspace(prime, fromNumber, matrix, sources);
      return space.reduceTails(space.rows);
    },
  };
}
