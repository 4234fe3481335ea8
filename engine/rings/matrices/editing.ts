import { addMultiple, tabulate } from "../../arithmetic/linear/matrix";
import { TypeError } from "../../core/errors";
import { positionIn } from "../../core/slice";
import type { Scalar } from "../structure/parent";
import { commonRing } from "../structure/scalars";
import { matrix } from "./constructors";
import { Matrix } from "./matrix";
import type { Tensor } from "./tensor";
import type { Vector } from "./vector";

const upTo = (length: number, from = 0): number[] => Array.from({ length: length - from }, (_, i) => from + i);

function subsets(size: number, count: number, from = 0): number[][] {
  return count === 0
    ? [[]]
    : upTo(size, from).flatMap((first) => subsets(size, count - 1, first + 1).map((rest) => [first, ...rest]));
}

/**
 * The matrix with the rows of `bottom`, or that vector, below its own.
 *
 * @method
 * @example
 * sage: matrix([[1, 2]]).stack(vector([3, 4]))
 * [1 2]
 * [3 4]
 */
export function stack(A: Matrix, bottom: Tensor): Matrix {
  const [B, ring] = [matrix(bottom), commonRing([bottom.ring.zero()], A.ring)];
  if (B.width !== A.width) throw new TypeError(`the two parts do not fit: their sizes are ${A.width} and ${B.width}`);
  return new Matrix(ring, [...A.over(ring).entries, ...B.over(ring).entries], A.width);
}

/**
 * The matrix with the columns of `right`, or that vector, after its own.
 *
 * @method
 * @example
 * sage: matrix([[1, 2]]).augment(vector([3]))
 * [1 2 3]
 */
export function augment(A: Matrix, right: Tensor, _subdivide?: boolean): Matrix {
  return stack(A.transpose(), right instanceof Matrix ? right.transpose() : right).transpose();
}

/**
 * The given rows.
 *
 * @method
 * @example
 * sage: matrix(3, range(9)).matrix_from_rows([2])
 * [6 7 8]
 */
export function matrixFromRows(A: Matrix, rows: number[]): Matrix {
  return A.matrixFromRowsAndColumns(rows, upTo(A.width));
}

/**
 * The given columns.
 *
 * @method
 * @example
 * sage: matrix([[4, 5, 6]]).matrix_from_columns([2, 0])
 * [6 4]
 */
export function matrixFromColumns(A: Matrix, columns: number[]): Matrix {
  return A.matrixFromRowsAndColumns(upTo(A.nrows()), columns);
}

/**
 * The matrix without the given rows.
 *
 * @method
 * @example
 * sage: matrix(3, range(9)).delete_rows([0, 1])
 * [6 7 8]
 */
export function deleteRows(A: Matrix, rows: number[]): Matrix {
  return matrixFromRows(
    A,
    upTo(A.nrows()).filter((i) => !rows.includes(i)),
  );
}

/**
 * The matrix without the given columns.
 *
 * @method
 * @example
 * sage: matrix([[4, 5, 6]]).delete_columns([1])
 * [4 6]
 */
export function deleteColumns(A: Matrix, columns: number[]): Matrix {
  return deleteRows(A.transpose(), columns).transpose();
}

/**
 * The block that starts at `row` and `col`, by default up to the last row and column.
 *
 * @method
 * @example
 * sage: matrix(3, range(9)).submatrix(2, 1)
 * [7 8]
 */
export function submatrix(A: Matrix, row: number = 0, col: number = 0, nrows: number = -1, ncols: number = -1): Matrix {
  return A.matrixFromRowsAndColumns(
    upTo(nrows < 0 ? A.nrows() : row + nrows, row),
    upTo(ncols < 0 ? A.width : col + ncols, col),
  );
}

/**
 * The determinants of all the `k` by `k` submatrices.
 *
 * @method
 * @example
 * sage: matrix([[1, 2, 3], [4, 5, 6]]).minors(2)
 * [-3, -6, -3]
 */
export function minors(A: Matrix, k: number): Scalar[] {
  return subsets(A.nrows(), k).flatMap((rows) =>
    subsets(A.width, k).map((columns) => A.matrixFromRowsAndColumns(rows, columns).determinant()),
  );
}

/**
 * The entries on the diagonal.
 *
 * @method
 * @example
 * sage: matrix([[1, 2], [3, 4]]).diagonal()
 * [1, 4]
 */
export function diagonal(A: Matrix): Scalar[] {
  return A.entries.slice(0, A.width).map((row, i) => A.ring.wrap(row[i]));
}

/**
 * Whether the matrix equals its transpose.
 *
 * @method
 * @example
 * sage: matrix([[1, 2], [2, 4]]).is_symmetric()
 * True
 */
export function isSymmetric(A: Matrix): boolean {
  return A.equals(A.transpose());
}

/**
 * Whether the matrix is square, with zeros off the diagonal.
 *
 * @method
 * @example
 * sage: matrix([[1, 0], [0, 4]]).is_diagonal()
 * True
 */
export function isDiagonal(A: Matrix): boolean {
  return A.isSquare() && A.entries.every((row, i) => row.every((a, j) => i === j || A.ring.arithmetic.isZero(a)));
}

/**
 * Whether this is an identity matrix.
 *
 * @method
 * @example
 * sage: identity_matrix(2).is_one()
 * True
 */
export function isOne(A: Matrix): boolean {
  return A.equals(1n);
}

/**
 * Whether the matrix has an inverse over its own ring.
 *
 * @method is_invertible is_unit
 * @example
 * sage: matrix([[2]]).is_invertible(), matrix(QQ, [[2]]).is_invertible()
 * (False, True)
 */
export function isInvertible(A: Matrix): boolean {
  return A.isSquare() && A.ring.arithmetic.isUnit(A.ring.convert(A.determinant()));
}

/**
 * Whether the determinant is zero.
 *
 * @method
 * @example
 * sage: matrix([[1, 2], [2, 4]]).is_singular()
 * True
 */
export function isSingular(A: Matrix): boolean {
  return A.ring.arithmetic.isZero(A.ring.convert(A.determinant()));
}

/**
 * The transpose of the complex conjugate.
 *
 * @method
 * @example
 * sage: matrix([[CDF(1, 2)], [3]]).conjugate_transpose()
 * [1.0 - 2.0*I         3.0]
 */
export function conjugateTranspose(A: Matrix): Tensor {
  return A.transpose().conjugate();
}

/**
 * The Kronecker product.
 *
 * @method
 * @example
 * sage: matrix([[1, 2]]).tensor_product(matrix([[1, 10]]))
 * [ 1 10  2 20]
 */
export function tensorProduct(A: Matrix, B: Matrix): Matrix {
  const ring = commonRing([B.ring.zero()], A.ring);
  const [a, b, m, n] = [A.over(ring).entries, B.over(ring).entries, B.nrows(), B.width];
  const entry = (i: number, j: number): unknown =>
    ring.arithmetic.multiply(a[Math.floor(i / m)][Math.floor(j / n)], b[i % m][j % n]);
  return new Matrix(ring, tabulate(A.nrows() * m, A.width * n, entry), A.width * n);
}

function mutableRow(A: Matrix, i: number): unknown[] {
  A.checkMutable("matrix");
  return A.entries[positionIn(A.nrows(), i, "row")];
}

/**
 * Exchanges two rows in place.
 *
 * @method
 * @example
 * sage: A = matrix([[1], [2]]); A.swap_rows(0, 1); A.list()
 * [2, 1]
 */
export function swapRows(A: Matrix, r1: number, r2: number): void {
  const [first, second] = [mutableRow(A, r1), mutableRow(A, r2)];
  first.forEach((a, j) => ([first[j], second[j]] = [second[j], a]));
}

/**
 * Exchanges two columns in place.
 *
 * @method
 * @example
 * sage: A = matrix([[1, 2]]); A.swap_columns(0, 1); A
 * [2 1]
 */
export function swapColumns(A: Matrix, c1: number, c2: number): void {
  A.checkMutable("matrix");
  const [j, k] = [c1, c2].map((c) => positionIn(A.width, c, "column"));
  for (const row of A.entries) [row[j], row[k]] = [row[k], row[j]];
}

/**
 * Multiplies row `i` by `s` in place.
 *
 * @method
 * @example
 * sage: A = matrix([[1, 2]]); A.rescale_row(0, 3); A
 * [3 6]
 */
export function rescaleRow(A: Matrix, i: number, s: unknown): void {
  const c = A.ring.convert(s);
  mutableRow(A, i).forEach((a, j, row) => (row[j] = A.ring.arithmetic.multiply(a, c)));
}

/**
 * Adds `s` times row `j` to row `i` in place.
 *
 * @method
 * @example
 * sage: A = matrix([[1], [2]]); A.add_multiple_of_row(1, 0, -2); A.list()
 * [1, 0]
 */
export function addMultipleOfRow(A: Matrix, i: number, j: number, s: unknown): void {
  addMultiple(A.ring.arithmetic, mutableRow(A, i), A.ring.convert(s), mutableRow(A, j));
}

/**
 * The vector as a matrix with one row.
 *
 * @method
 * @example
 * sage: vector([1, 2]).row()
 * [1 2]
 */
export function row(v: Vector): Matrix {
  return matrix(v);
}

/**
 * The vector as a matrix with one column.
 *
 * @method
 * @example
 * sage: vector([1, 2]).column()
 * [1]
 * [2]
 */
export function column(v: Vector): Matrix {
  return matrix(v).transpose();
}
