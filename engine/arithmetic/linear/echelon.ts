import type { Field, Ring } from "../../core/ring";
import { divideExactly } from "../generic/operations";
import { clearDenominators, ratio, type Ratio, rationals } from "../integers/rationals";
import { integers } from "../integers/ring";
import { addMultiple, type Rows, transposeRows, withIdentity } from "./matrix";

/** The non-zero rows of an echelon form, and the column of each one's first non-zero entry. */
export interface Echelon<T> {
  readonly rows: T[][];
  readonly pivots: number[];
}

/** The row from `from` on to pivot on: the first that can be, or the largest where arithmetic rounds. */
export function choosePivot<T>(ring: Ring<T>, rows: Rows<T>, column: number, from: number): number {
  const abs = ring.isExact ? undefined : (ring as { abs?: (a: T) => unknown }).abs?.bind(ring);
  const sizes = ((ring as { reals?: Ring<unknown> }).reals ?? ring) as Ring<unknown>;
  let best = -1;
  for (let i = from; i < rows.length; i++) {
    if (ring.isZero(rows[i][column])) continue;
    if (!abs) return i;
    if (best < 0 || sizes.compare(abs(rows[i][column]), abs(rows[best][column])) > 0) best = i;
  }
  return best;
}

/** Runs `eliminate` on each pivot of a copy of `matrix`, once its row is in place. */
function sweep<T>(
  ring: Ring<T>,
  matrix: Rows<T>,
  eliminate: (rows: T[][], row: number, column: number) => void,
): Echelon<T> {
  const rows = matrix.map((row) => row.slice());
  const pivots: number[] = [];
  for (let column = 0; pivots.length < rows.length && column < rows[0].length; column++) {
    const top = pivots.length;
    const chosen = choosePivot(ring, rows, column, top);
    if (chosen < 0) continue;
    [rows[top], rows[chosen]] = [rows[chosen], rows[top]];
    eliminate(rows, top, column);
    pivots.push(column);
  }
  return { rows: rows.slice(0, pivots.length), pivots };
}

export function gaussJordan<T>(field: Field<T>, matrix: Rows<T>): Echelon<T> {
  return sweep(field, matrix, (rows, top, column) => {
    const scale = field.inverse(rows[top][column]);
    const pivot = (rows[top] = rows[top].map((a, j) =>
      j > column ? field.multiply(a, scale) : j < column ? a : field.one,
    ));
    for (const row of rows) {
      if (row === pivot) continue;
      addMultiple(field, row, field.negate(row[column]), pivot, column + 1);
      row[column] = field.zero;
    }
  });
}

/** A multiple of the reduced echelon form with entries in the domain, all of them minors (Bareiss). */
export function fractionFreeEchelon<T>(domain: Ring<T>, matrix: Rows<T>): Echelon<T> {
  let previous = domain.one;
  return sweep(domain, matrix, (rows, top, column) => {
    const pivot = rows[top];
    rows.forEach((row, i) => {
      if (i === top) return;
      rows[i] = row.map((a, j) =>
        divideExactly(
          domain,
          domain.subtract(domain.multiply(pivot[column], a), domain.multiply(row[column], pivot[j])),
          previous,
        ),
      );
    });
    previous = pivot[column];
  });
}

function reduceOverRationals(matrix: Rows<Ratio>): Echelon<Ratio> {
  const { rows, pivots } = fractionFreeEchelon(
    integers,
    matrix.map((row) => clearDenominators(row)[0]),
  );
  return { rows: rows.map((row, i) => row.map((a) => ratio(a, row[pivots[i]]))), pivots };
}

/** The reduced row echelon form. */
export function rowReduce<T>(field: Field<T>, matrix: Rows<T>): Echelon<T> {
  return (field as unknown) === rationals
    ? (reduceOverRationals(matrix as Rows<Ratio>) as Echelon<T>)
    : gaussJordan(field, matrix);
}

/** A basis of the `v` with `matrix * v = 0`: one for each column without a pivot. */
export function rightKernel<T>(field: Field<T>, matrix: Rows<T>, width: number = matrix[0].length): T[][] {
  const { rows, pivots } = rowReduce(field, matrix);
  const free = Array.from({ length: width }, (_, j) => j).filter((j) => !pivots.includes(j));
  return free.map((column) => {
    const v = new Array<T>(width).fill(field.zero);
    v[column] = field.one;
    pivots.forEach((pivot, i) => (v[pivot] = field.negate(rows[i][column])));
    return v;
  });
}

/** A basis of the relations between the rows. */
export function leftKernel<T>(field: Field<T>, matrix: Rows<T>): T[][] {
  return rightKernel(field, transposeRows(matrix), matrix.length);
}

/** An `X` with `matrix * X = right`, whose free unknowns are zero; `undefined` if there is none. */
export function solveRight<T>(
  field: Field<T>,
  matrix: Rows<T>,
  right: Rows<T>,
  width: number = matrix[0].length,
): T[][] | undefined {
  const { rows, pivots } = rowReduce(
    field,
    matrix.map((row, i) => row.concat(right[i])),
  );
  if (pivots.some((pivot) => pivot >= width)) return undefined;
  const solution = Array.from({ length: width }, () => new Array<T>(right[0]?.length ?? 0).fill(field.zero));
  pivots.forEach((pivot, i) => (solution[pivot] = rows[i].slice(width)));
  return solution;
}

/** The coefficients that combine `rows` into `vector`; `undefined` if it is not in their span. */
export function coordinatesIn<T>(field: Field<T>, rows: Rows<T>, vector: readonly T[]): T[] | undefined {
  const columns = transposeRows(rows, vector.length);
  return solveRight(
    field,
    columns,
    vector.map((a) => [a]),
    rows.length,
  )?.map(([a = field.zero]) => a);
}

export function inverseRows<T>(field: Field<T>, matrix: Rows<T>): T[][] | undefined {
  const { rows, pivots } = rowReduce(field, withIdentity(field, matrix));
  return pivots.every((pivot, i) => pivot === i) ? rows.map((row) => row.slice(matrix.length)) : undefined;
}

/** A span that grows by one vector at a time and expresses those that add nothing. Missing entries are zero. */
export class GrowingSpan<T> {
  private readonly reduced: { pivot: number; row: T[]; history: T[] }[] = [];

  constructor(private readonly field: Ring<T>) {}

  get dimension(): number {
    return this.reduced.length;
  }

  private reduce(vector: readonly T[]): [rest: T[], coordinates: T[]] {
    const { field } = this;
    const rest = vector.slice();
    const coordinates = new Array<T>(this.dimension).fill(field.zero);
    for (const { pivot, row, history } of this.reduced) {
      while (rest.length < row.length) rest.push(field.zero);
      addMultiple(field, coordinates, rest[pivot], history);
      addMultiple(field, rest, field.negate(rest[pivot]), row, pivot);
    }
    return [rest, coordinates];
  }

  /** The coordinates of `vector` in the vectors added so far, if it is in their span. */
  express(vector: readonly T[]): T[] | undefined {
    const [rest, coordinates] = this.reduce(vector);
    return rest.every((a) => this.field.isZero(a)) ? coordinates : undefined;
  }

  /** Like `express`, but a vector outside the span is added to it. */
  add(vector: readonly T[]): T[] | undefined {
    const { field } = this;
    const [rest, coordinates] = this.reduce(vector);
    const pivot = rest.findIndex((a) => !field.isZero(a));
    if (pivot < 0) return coordinates;
    const scale = field.inverse(rest[pivot]);
    const history = [...coordinates.map((c) => field.negate(field.multiply(c, scale))), scale];
    this.reduced.push({ pivot, row: rest.map((a) => field.multiply(a, scale)), history });
    return undefined;
  }
}
