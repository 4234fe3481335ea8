import { ValueError } from "../../core/errors";
import type { EuclideanDomain } from "../../core/ring";
import { divideExactly, ringProduct } from "../generic/operations";
import { hermiteForm } from "../linear/hermite";
import { addMultiple, identityRows, type Rows, tabulate, transposeRows } from "../linear/matrix";

/** A vector over the fraction field. */
export interface Scaled<T> {
  readonly numerators: readonly T[];
  readonly denominator: T;
}

/** A module of full rank: the rows of a lower triangular Hermite form, over the least denominator. */
export interface Lattice<T> {
  readonly rows: Rows<T>;
  readonly denominator: T;
}

export function scalarRows<T>(ring: EuclideanDomain<T>, c: T, size: number): T[][] {
  return tabulate(size, size, (i, j) => (i === j ? c : ring.zero));
}

export function scaleRows<T>(ring: EuclideanDomain<T>, rows: Rows<T>, c: T): Rows<T> {
  return ring.isOne(c) ? rows : rows.map((row) => row.map((a) => ring.multiply(a, c)));
}

/** The lower triangular Hermite form of rows that need not have full rank. */
export function lowerHermite<T>(ring: EuclideanDomain<T>, rows: Rows<T>): T[][] {
  return hermiteForm(
    ring,
    rows.map((row) => row.toReversed()),
  )
    .rows.map((row) => row.reverse())
    .reverse();
}

function inLowestTerms<T>(ring: EuclideanDomain<T>, rows: Rows<T>, denominator: T): Lattice<T> {
  let common = denominator;
  for (const row of rows) for (const a of row) if (!ring.isOne(common)) common = ring.gcd(common, a);
  const rest = divideExactly(ring, denominator, common);
  return {
    rows: rows.map((row) => row.map((a) => divideExactly(ring, a, common))),
    denominator: divideExactly(ring, rest, ring.unitPart(rest)),
  };
}

/** The span of `rows / denominator`. Naming a `multiple` whose scalar matrix is in the span of `rows` keeps entries small. */
export function latticeOf<T>(
  ring: EuclideanDomain<T>,
  rows: Rows<T>,
  denominator: T = ring.one,
  multiple?: T,
): Lattice<T> {
  const size = rows[0].length;
  const reduced =
    multiple === undefined
      ? rows
      : [
          ...scalarRows(ring, multiple, size),
          ...rows.map((row) => row.map((a) => ring.divideWithRemainder(a, multiple)[1])),
        ];
  const form = lowerHermite(ring, reduced);
  if (form.length < size) throw new ValueError("the generators do not span a module of full rank");
  return inLowestTerms(ring, form, denominator);
}

export function standardLattice<T>(ring: EuclideanDomain<T>, size: number): Lattice<T> {
  return { rows: identityRows(ring, size), denominator: ring.one };
}

/** `lattice * numerator/denominator`, for a normalized numerator. */
export function scaleLattice<T>(
  ring: EuclideanDomain<T>,
  lattice: Lattice<T>,
  numerator: T,
  denominator: T = ring.one,
): Lattice<T> {
  return inLowestTerms(ring, scaleRows(ring, lattice.rows, numerator), ring.multiply(lattice.denominator, denominator));
}

export function sumOfLattices<T>(ring: EuclideanDomain<T>, a: Lattice<T>, b: Lattice<T>): Lattice<T> {
  const rows = [...scaleRows(ring, a.rows, b.denominator), ...scaleRows(ring, b.rows, a.denominator)];
  return latticeOf(ring, rows, ring.multiply(a.denominator, b.denominator));
}

/** The coefficients that combine lower triangular `rows` into `vector`, if they lie in the ring. */
export function solveTriangular<T>(ring: EuclideanDomain<T>, rows: Rows<T>, vector: readonly T[]): T[] | undefined {
  const rest = vector.slice();
  const solution = vector.slice();
  for (let i = rows.length - 1; i >= 0; i--) {
    const c = ring.isOne(rows[i][i]) || ring.isZero(rest[i]) ? rest[i] : ring.tryDivide(rest[i], rows[i][i]);
    if (c === undefined) return undefined;
    solution[i] = c;
    addMultiple(ring, rest, ring.negate(c), rows[i].slice(0, i));
  }
  return solution;
}

export function latticeContains<T>(ring: EuclideanDomain<T>, lattice: Lattice<T>, vector: Scaled<T>): boolean {
  const scaled = vector.numerators.map((a) => ring.multiply(a, lattice.denominator));
  return solveTriangular(ring, scaleRows(ring, lattice.rows, vector.denominator), scaled) !== undefined;
}

export function diagonalProduct<T>(ring: EuclideanDomain<T>, rows: Rows<T>): T {
  return ringProduct(
    ring,
    rows.map((row, i) => row[i]),
  );
}

/** The vectors whose dot product with the whole lattice is integral. */
export function dualLattice<T>(ring: EuclideanDomain<T>, { rows, denominator }: Lattice<T>): Lattice<T> {
  const determinant = diagonalProduct(ring, rows);
  const adjugate = scalarRows(ring, determinant, rows.length).map((row) => solveTriangular(ring, rows, row) as T[]);
  return scaleLattice(ring, latticeOf(ring, transposeRows(adjugate), determinant, determinant), denominator);
}

export function intersectLattices<T>(ring: EuclideanDomain<T>, a: Lattice<T>, b: Lattice<T>): Lattice<T> {
  return dualLattice(ring, sumOfLattices(ring, dualLattice(ring, a), dualLattice(ring, b)));
}

/** A total order: by denominator, then by entries. */
export function compareLattices<T>(ring: EuclideanDomain<T>, a: Lattice<T>, b: Lattice<T>): number {
  let order = ring.compare(a.denominator, b.denominator);
  a.rows.forEach((row, i) => row.forEach((entry, j) => (order ||= ring.compare(entry, b.rows[i][j]))));
  return order;
}
