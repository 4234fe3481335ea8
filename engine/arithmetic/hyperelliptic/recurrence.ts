import { inverses } from "../generic/formulas";
import { type Dense, type Field, type FiniteField } from "../../core/ring";
import { ringPower, ringProduct } from "../generic/operations";
import { dot, type Rows, tabulate, transposeRows } from "../linear/matrix";
import { indices } from "../multivariate/monomials";
import { interpolate } from "../univariate/interpolation";
import { polynomialsOver } from "../univariate/ring";

/** The map from the values of a polynomial at 0, …, degree to its `count` values at start, start + 1, …. */
function valueShift<T>(field: Field<T>, degree: number, start: T, count: number): (values: readonly T[]) => T[] {
  const ring = polynomialsOver(field);
  const factorials = [field.one];
  for (let i = 1; i <= degree; i++) factorials.push(field.multiply(factorials[i - 1], field.fromInteger(BigInt(i))));
  const weights = inverses(field, factorials).map((c, i, all) =>
    field.multiply((degree - i) % 2 ? field.negate(c) : c, all[degree - i]),
  );
  const nodes = indices(degree + count).map((i) => field.add(start, field.fromInteger(BigInt(i - degree))));
  const reciprocals = inverses(field, nodes);
  const scales = [ringProduct(field, nodes.slice(0, degree + 1))];
  for (let k = 1; k < count; k++)
    scales.push(field.multiply(field.multiply(scales[k - 1], nodes[degree + k]), reciprocals[k - 1]));
  return (values) => {
    const product = ring.multiply(ring.trim(weights.map((c, i) => field.multiply(c, values[i]))), reciprocals);
    return scales.map((c, k) => field.multiply(c, product[degree + k] ?? field.zero));
  };
}

/**
 * The image of a vector under M(p - 1) ⋯ M(2) M(1) over the field of p elements, for a matrix whose entries have degree
 * one. It takes about the square root of p steps (Bostan, Gaudry and Schost).
 */
export function applyFactorial<T>(
  field: FiniteField<T>,
  matrixAt: (k: T) => Rows<T>,
  start: readonly T[],
): readonly T[] {
  const size = start.length;
  const last = Number(field.order) - 1;
  const number = (n: number): T => field.fromInteger(BigInt(n));
  let stride = 1;
  while (4 * stride * stride + 2 * stride <= last) stride *= 2;
  // Entry by entry, the values of M(x + length) ⋯ M(x + 1) at x = 0, stride, …, length * stride.
  const ends = [matrixAt(field.one), matrixAt(number(stride + 1))];
  let values = tabulate(size, size, (i, j) => [ends[0][i][j], ends[1][i][j]]);
  const extended = (degree: number, count: number): T[][][] => {
    if (count <= degree + 1) return values;
    const shift = valueShift(field, degree, number(degree + 1), count - degree - 1);
    return values.map((row) => row.map((entry) => entry.concat(shift(entry))));
  };
  for (let length = 1; length < stride; length *= 2) {
    const count = 2 * length + 1;
    const shift = valueShift(field, length, field.divide(number(length), number(stride)), count);
    const [later, earlier] = [values.map((row) => row.map(shift)), extended(length, count)];
    values = tabulate(size, size, (i, j) => {
      const entry = new Array<T>(count).fill(field.zero);
      for (let l = 0; l < size; l++) {
        const [a, b] = [later[i][l], earlier[l][j]];
        for (let k = 0; k < count; k++) entry[k] = field.add(entry[k], field.multiply(a[k], b[k]));
      }
      return entry;
    });
  }
  const giantSteps = Math.floor(last / stride);
  const blocks = extended(stride, giantSteps);
  let vector = start;
  for (let k = 0; k < giantSteps; k++)
    vector = blocks.map((row) =>
      dot(
        field,
        row.map((entry) => entry[k]),
        vector,
      ),
    );
  for (let k = giantSteps * stride + 1; k <= last; k++)
    vector = matrixAt(number(k)).map((row) => dot(field, row, vector));
  return vector;
}

/**
 * The Cartier-Manin matrix of y^2 = F over a large prime field: entry (i, j) is the coefficient of x^(ip - j) in
 * F^((p - 1)/2). It is interpolated from the first rows for translates of F (Harvey and Sutherland).
 */
export function cartierByRecurrence<T>(field: FiniteField<T>, F: Dense<T>, genus: number): T[][] {
  const ring = polynomialsOver(field);
  const size = F.length - 1;
  const points = indices(genus + size)
    .map((a) => field.fromInteger(BigInt(a)))
    .filter((a) => !field.isZero(ring.evaluate(F, a)))
    .slice(0, genus);
  const halves = indices(size).map((j) => field.divide(field.fromInteger(BigInt(j + 1)), field.fromInteger(2n)));
  const rows = points.map((a) => {
    const G = ring.compose(F, [a, field.one]);
    const matrixAt = (k: T): T[][] =>
      tabulate(size, size, (i, j) =>
        i === 0
          ? field.multiply(field.subtract(halves[j], k), G[j + 1])
          : i === j + 1
            ? field.multiply(k, G[0])
            : field.zero,
      );
    // The steps leave out a denominator, which is -1 by Wilson's theorem.
    const first = field.negate(ringPower(field, G[0], field.order >> 1n));
    const row = applyFactorial(field, matrixAt, ring.padded([first], size));
    return indices(genus).map((j) => dot(field, ringPower(ring, [a, field.one], j), row.slice(0, j + 1)));
  });
  return transposeRows(transposeRows(rows).map((values) => ring.padded(interpolate(ring, points, values), genus)));
}
