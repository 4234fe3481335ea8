import type { EuclideanDomain } from "../../core/ring";
import { divideExactly } from "../generic/operations";
import type { Echelon } from "./echelon";
import { addMultiple, identityRows, type Rows, transposeRows, withIdentity } from "./matrix";

function normalizeRow<T>(ring: EuclideanDomain<T>, row: T[], column: number): T[] {
  const unit = ring.unitPart(row[column]);
  if (ring.isOne(unit)) return row;
  const scale = ring.inverse(unit);
  return row.map((a) => ring.multiply(a, scale));
}

function reduceBy<T>(ring: EuclideanDomain<T>, row: T[], pivot: readonly T[], column: number): void {
  if (ring.isZero(row[column])) return;
  addMultiple(ring, row, ring.negate(ring.divideWithRemainder(row[column], pivot[column])[0]), pivot, column);
}

/** Two rows with the span of `a` and `b`: the first has their gcd in `column`, and the second a zero. */
function combine<T>(ring: EuclideanDomain<T>, a: T[], b: T[], column: number): [T[], T[]] {
  reduceBy(ring, b, a, column);
  if (ring.isZero(b[column])) return [a, b];
  const [gcd, u, v] = ring.extendedGcd(a[column], b[column]);
  const [p, q] = [divideExactly(ring, a[column], gcd), divideExactly(ring, b[column], gcd)];
  return [
    a.map((x, j) => ring.add(ring.multiply(u, x), ring.multiply(v, b[j]))),
    a.map((x, j) => ring.subtract(ring.multiply(p, b[j]), ring.multiply(q, x))),
  ];
}

/**
 * The Hermite normal form: pivots are normalized, and the entries above them are remainders.
 * Rows enter one by one and the form is kept reduced, which bounds the entries (Kannan and Bachem).
 */
export function hermiteForm<T>(ring: EuclideanDomain<T>, matrix: Rows<T>): Echelon<T> {
  const byPivot: (T[] | undefined)[] = [];
  for (const given of matrix) {
    let row = given.slice();
    let changed = false;
    for (let column = 0; column < row.length; column++) {
      if (ring.isZero(row[column])) continue;
      const pivot = byPivot[column];
      if (!pivot) {
        byPivot[column] = normalizeRow(ring, row, column);
        changed = true;
        break;
      }
      [byPivot[column], row] = combine(ring, pivot, row, column);
      changed ||= byPivot[column] !== pivot;
    }
    for (let i = byPivot.length - 2; changed && i >= 0; i--) {
      const upper = byPivot[i];
      for (let j = i + 1; upper && j < byPivot.length; j++) if (byPivot[j]) reduceBy(ring, upper, byPivot[j] as T[], j);
    }
  }
  const pivots = byPivot.flatMap((row, column) => (row ? [column] : []));
  return { rows: pivots.map((column) => byPivot[column] as T[]), pivots };
}

/** The Hermite form with its zero rows, and an invertible `transform` with `transform * matrix = form`. */
export function hermiteWithTransform<T>(ring: EuclideanDomain<T>, matrix: Rows<T>): { form: T[][]; transform: T[][] } {
  const width = matrix[0]?.length ?? 0;
  const { rows } = hermiteForm(ring, withIdentity(ring, matrix));
  return { form: rows.map((row) => row.slice(0, width)), transform: rows.map((row) => row.slice(width)) };
}

/** All the relations between the rows, in Hermite form. */
export function integralLeftKernel<T>(ring: EuclideanDomain<T>, matrix: Rows<T>): T[][] {
  const { form, transform } = hermiteWithTransform(ring, matrix);
  return transform.filter((_, i) => form[i].every((a) => ring.isZero(a)));
}

export interface Smith<T> {
  /** `left * matrix * right`: diagonal, and each entry divides the next. */
  readonly form: T[][];
  readonly left: T[][];
  readonly right: T[][];
}

/** The Smith normal form, by Hermite forms of the rows and of the columns in turn. */
export function smithForm<T>(ring: EuclideanDomain<T>, matrix: Rows<T>, width: number): Smith<T> {
  const reduce = (rows: Rows<T>, history: Rows<T>, columns: number): [T[][], T[][]] => {
    const reduced = hermiteForm(
      ring,
      rows.map((row, i) => row.concat(history[i])),
    ).rows;
    return [reduced.map((row) => row.slice(0, columns)), reduced.map((row) => row.slice(columns))];
  };
  let form = matrix.map((row) => row.slice());
  let [left, right] = [identityRows(ring, matrix.length), identityRows(ring, width)];
  for (;;) {
    [form, left] = reduce(form, left, width);
    [form, right] = reduce(transposeRows(form, width), right, matrix.length);
    form = transposeRows(form, matrix.length);
    if (form.some((row, i) => row.some((a, j) => i !== j && !ring.isZero(a)))) continue;
    const diagonal = form.slice(0, width).map((row, i) => row[i]);
    const bad = diagonal.findIndex(
      (d, i) => i > 0 && !ring.isZero(d) && ring.tryDivide(d, diagonal[i - 1]) === undefined,
    );
    if (bad < 0) return { form, left, right: transposeRows(right, width) };
    form[bad][bad - 1] = diagonal[bad];
    addMultiple(ring, right[bad - 1], ring.one, right[bad]);
  }
}
