import { type Dense, type Field, isField, isFiniteField, type Ring } from "../../core/ring";
import { divideExactly } from "../generic/operations";
import { polynomialsOver } from "../univariate/ring";
import { choosePivot, GrowingSpan } from "./echelon";
import { addMultiple, dot, identityRows, multiplyRows, type Rows } from "./matrix";

/** Up to this size, working without division is cheapest over any ring. */
const DIVISION_FREE_UP_TO = 3;

/** Bareiss's elimination, whose divisions are exact in any domain. */
function bareiss<T>(ring: Ring<T>, matrix: Rows<T>): T {
  const rows = matrix.map((row) => row.slice());
  let previous = ring.one;
  let negated = false;
  for (let k = 0; k < rows.length; k++) {
    const chosen = choosePivot(ring, rows, k, k);
    if (chosen < 0) return ring.zero;
    if (chosen !== k) [rows[k], rows[chosen], negated] = [rows[chosen], rows[k], !negated];
    const pivot = rows[k];
    const inverse = isField(ring) ? ring.inverse(pivot[k]) : undefined;
    for (const row of rows.slice(k + 1)) {
      if (inverse !== undefined) addMultiple(ring, row, ring.negate(ring.multiply(row[k], inverse)), pivot, k + 1);
      for (let j = k + 1; inverse === undefined && j < rows.length; j++) {
        row[j] = divideExactly(
          ring,
          ring.subtract(ring.multiply(pivot[k], row[j]), ring.multiply(row[k], pivot[j])),
          previous,
        );
      }
    }
    previous = inverse === undefined ? pivot[k] : ring.multiply(previous, pivot[k]);
  }
  return negated ? ring.negate(previous) : previous;
}

export function determinant<T>(ring: Ring<T>, matrix: Rows<T>): T {
  if (matrix.length > DIVISION_FREE_UP_TO && (ring.isField || (ring.isDomain && ring.isExact)))
    return bareiss(ring, matrix);
  const constant = berkowitz(ring, matrix)[0] ?? ring.zero;
  return matrix.length % 2 === 0 ? constant : ring.negate(constant);
}

/** The characteristic polynomial without any division (Berkowitz, 1984). */
export function berkowitz<T>(ring: Ring<T>, matrix: Rows<T>): Dense<T> {
  const polynomials = polynomialsOver(ring);
  let reversed = polynomials.one;
  matrix.forEach((row, k) => {
    const column = [ring.one, ring.negate(row[k])];
    for (let v = matrix.slice(0, k).map((above) => above[k]); column.length < k + 2;) {
      column.push(ring.negate(dot(ring, v, row)));
      if (column.length < k + 2) v = v.map((_, i, old) => dot(ring, old, matrix[i]));
    }
    reversed = polynomials.truncate(polynomials.multiply(reversed, polynomials.trim(column)), k + 2);
  });
  return polynomials.trim(polynomials.padded(reversed, matrix.length + 1).reverse());
}

/** The product of the relations that close the Krylov chains of the unit vectors, each modulo the earlier chains. */
function krylov<T>(field: Field<T>, matrix: Rows<T>): Dense<T> {
  const polynomials = polynomialsOver(field);
  const span = new GrowingSpan(field);
  let product = polynomials.one;
  for (let v of identityRows(field, matrix.length)) {
    const start = span.dimension;
    let relation: T[] | undefined;
    while (!(relation = span.add(v))) v = matrix.map((row) => dot(field, row, v));
    product = polynomials.multiply(product, [...relation.slice(start).map((c) => field.negate(c)), field.one]);
  }
  return product;
}

export function characteristicPolynomial<T>(ring: Ring<T>, matrix: Rows<T>): Dense<T> {
  return isFiniteField(ring) ? krylov(ring, matrix) : berkowitz(ring, matrix);
}

/** The first relation between `start, next(start), …` as a monic polynomial. */
export function firstRelation<T, V>(
  field: Ring<T>,
  start: V,
  next: (v: V) => V,
  coordinates: (v: V) => readonly T[],
): Dense<T> {
  const span = new GrowingSpan(field);
  for (let v = start; ; v = next(v)) {
    const relation = span.add(coordinates(v));
    if (relation) return [...relation.map((c) => field.negate(c)), field.one];
  }
}

export function minimalPolynomial<T>(field: Field<T>, matrix: Rows<T>): Dense<T> {
  return firstRelation(
    field,
    identityRows(field, matrix.length),
    (a) => multiplyRows(field, a, matrix),
    (a) => a.flat(1) as T[],
  );
}

/** The transposed matrix of cofactors, by the Cayley-Hamilton theorem. */
export function adjugate<T>(ring: Ring<T>, matrix: Rows<T>): T[][] {
  const coefficients = characteristicPolynomial(ring, matrix);
  let total = identityRows(ring, matrix.length);
  for (let k = matrix.length - 1; k >= 1; k--) {
    total = multiplyRows(ring, total, matrix);
    total.forEach((row, i) => (row[i] = ring.add(row[i], coefficients[k])));
  }
  return matrix.length % 2 === 1 ? total : total.map((row) => row.map((a) => ring.negate(a)));
}
