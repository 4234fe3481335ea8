import { inverseRows } from "../../arithmetic/linear/echelon";
import { addMultiple, multiplyRows } from "../../arithmetic/linear/matrix";
import type { Lattice } from "../../arithmetic/orders/lattice";
import { productOfPrimes } from "../../arithmetic/orders/primes";
import type { DensePolynomials } from "../../arithmetic/univariate/ring";
import { guaranteed } from "../../core/errors";
import type { Dense } from "../../core/ring";
import type { Algebraic, BareDivisor, Chart, Model, Ratfun } from "./model";

// Hess, "Computing Riemann-Roch spaces in algebraic function fields and related topics" (2002).

/** A function `f` whose multiples `x^j f` lie in the Riemann-Roch space exactly for `0 <= j <= room`. */
export interface ReducedFunction<K> {
  readonly room: number;
  value(): Algebraic<K>;
}

/** Brings the first `width` columns of `rows` to weak Popov form in place (Mulders and Storjohann), and gives the row degrees. */
function weakPopov<K>(ring: DensePolynomials<K>, rows: Dense<K>[][], width: number): number[] {
  const pivotOf = (row: readonly Dense<K>[]): number => {
    let best = 0;
    for (let j = 1; j < width; j++) if (row[j].length >= row[best].length) best = j;
    return best;
  };
  const owners = new Array<number | undefined>(width);
  rows.forEach((_, start) => {
    for (let i = start; ;) {
      const column = pivotOf(rows[i]);
      let owner = owners[column];
      if (owner === undefined) return void (owners[column] = i);
      if (rows[owner][column].length > rows[i][column].length) [owners[column], owner, i] = [i, i, owner];
      const gap = rows[i][column].length - rows[owner][column].length;
      const c = ring.base.multiply(ring.leading(rows[i][column]), ring.base.inverse(ring.leading(rows[owner][column])));
      addMultiple(ring, rows[i], ring.monomial(ring.base.negate(c), gap), rows[owner]);
    }
  });
  return rows.map((row) => row[pivotOf(row)].length - 1);
}

function idealOf<K>(chart: Chart<K>, divisor: BareDivisor<K>): Lattice<Dense<K>> {
  const { order } = chart;
  return productOfPrimes(
    order,
    new Map([...divisor].flatMap(([place, count]) => (place.order === order ? [[place, -count]] : []))),
  );
}

/** A basis over `k[x]` of the functions that satisfy the divisor at the finite places, reduced at infinity. */
export function reducedBasis<K>(model: Model<K>, divisor: BareDivisor<K>): ReducedFunction<K>[] {
  const { rational, ring, degree } = model;
  const spanning = (chart: Chart<K>, { rows, denominator }: Lattice<Dense<K>>): Ratfun<K>[][] =>
    rows.map((row) => model.field.polynomials.padded(chart.element(row, denominator), degree));
  const ideal = idealOf(model.finite, divisor);
  const atInfinity = guaranteed(
    inverseRows(rational, spanning(model.infinite, idealOf(model.infinite, divisor))),
    "basis at infinity",
  );
  const [entries, denominator] = rational.clearDenominators(
    multiplyRows(rational, spanning(model.finite, ideal), atInfinity).flat(),
  );
  const rows = ideal.rows.map((row, i) => [...entries.slice(i * degree, (i + 1) * degree), ...row]);
  return weakPopov(ring, rows, degree).map((rowDegree, i) => ({
    room: denominator.length - 1 - rowDegree,
    value: () => model.finite.element(rows[i].slice(degree), ideal.denominator),
  }));
}

/** The dimension of the Riemann-Roch space over `k`. */
export function riemannRochDimension<K>(model: Model<K>, divisor: BareDivisor<K>): number {
  return reducedBasis(model, divisor).reduce((total, { room }) => total + Math.max(room + 1, 0), 0);
}

/** A basis over `k` of the functions `f` with `div(f) + divisor >= 0`. */
export function riemannRochBasis<K>(model: Model<K>, divisor: BareDivisor<K>): Algebraic<K>[] {
  const { polynomials } = model.field;
  return reducedBasis(model, divisor).flatMap(({ room, value }) => {
    const multiples = room < 0 ? [] : [value()];
    while (multiples.length <= room) multiples.push(polynomials.scale(multiples[multiples.length - 1], model.x[0]));
    return multiples.reverse();
  });
}

/** The genus, and the degree over `k` of the field of all constants, from the Euler characteristic of the zero divisor. */
export function genusAndConstants<K>(model: Model<K>): [genus: number, constantDegree: number] {
  const rooms = reducedBasis(model, new Map()).map(({ room }) => room);
  const constantDegree = rooms.filter((room) => room === 0).length;
  return [1 - rooms.reduce((total, room) => total + room + 1, 0) / constantDegree, constantDegree];
}
