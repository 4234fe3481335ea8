import { guaranteed } from "../../core/errors";
import type { Dense, EuclideanDomain } from "../../core/ring";
import { divideExactly, repeat, ringPower } from "../generic/operations";
import { combineRows, dot, type Rows, tabulate, transposeRows } from "../linear/matrix";
import { powerSums } from "../univariate/power-sums";
import { type DensePolynomials, polynomialsOver } from "../univariate/ring";
import type { PrincipalDomain } from "./domains";
import {
  diagonalProduct,
  dualLattice,
  type Lattice,
  latticeOf,
  type Scaled,
  solveTriangular,
  standardLattice,
} from "./lattice";

/** An element of an order, by its coordinates in the order's basis. */
export type Integral<T> = readonly T[];

/**
 * An order that contains `R[theta]`, where `theta` is a root of the monic `polynomial`. Its `basis` is given in the
 * powers of `theta` and starts with 1. A fractional ideal is a `Lattice` of coordinates in that basis.
 */
export class Order<T> {
  readonly ring: EuclideanDomain<T>;
  readonly degree: number;
  readonly one: Integral<T>;
  readonly unitIdeal: Lattice<T>;
  readonly basis: Lattice<T>;
  private readonly polynomials: DensePolynomials<T>;
  private products: Rows<Integral<T>> | undefined;

  constructor(
    readonly domain: PrincipalDomain<T>,
    readonly polynomial: Dense<T>,
    basis?: Lattice<T>,
  ) {
    this.ring = domain.ring;
    this.degree = polynomial.length - 1;
    this.polynomials = polynomialsOver(this.ring);
    this.unitIdeal = standardLattice(this.ring, this.degree);
    this.basis = basis ?? this.unitIdeal;
    this.one = this.unitIdeal.rows[0];
  }

  private get isMonogenic(): boolean {
    return this.ring.isOne(this.basis.denominator);
  }

  /** The polynomial in `theta` that is `a` times the denominator of the basis. */
  toPowers(a: Integral<T>): Dense<T> {
    return this.polynomials.trim(this.isMonogenic ? a.slice() : combineRows(this.ring, a, this.basis.rows));
  }

  private solve(f: Dense<T>): Integral<T> {
    const padded = this.polynomials.padded(f, this.degree);
    return this.isMonogenic
      ? padded
      : guaranteed(solveTriangular(this.ring, this.basis.rows, padded), "element of the order");
  }

  /** The element `f(theta)`. */
  fromPowers(f: Dense<T>): Integral<T> {
    return this.solve(this.polynomials.scale(this.polynomials.remainder(f, this.polynomial), this.basis.denominator));
  }

  multiply(a: Integral<T>, b: Integral<T>): Integral<T> {
    const product = this.polynomials.remainder(
      this.polynomials.multiply(this.toPowers(a), this.toPowers(b)),
      this.polynomial,
    );
    return this.solve(product.map((c) => divideExactly(this.ring, c, this.basis.denominator)));
  }

  /** `a` times each element of the basis. */
  multiples(a: Integral<T>): Rows<T> {
    if (this.products) return this.products.map((row) => combineRows(this.ring, a, row));
    return this.unitIdeal.rows.map((element, i) => (i === 0 ? a : this.multiply(a, element)));
  }

  /** The products of all pairs of basis elements. */
  get table(): Rows<Integral<T>> {
    if (this.products) return this.products;
    const { rows } = this.unitIdeal;
    const lower = rows.map((a, i) => rows.slice(0, i + 1).map((b, j) => (j === 0 ? a : this.multiply(a, b))));
    return (this.products = tabulate(this.degree, this.degree, (i, j) => lower[Math.max(i, j)][Math.min(i, j)]));
  }

  norm(a: Integral<T>): T {
    const { ring } = this;
    return divideExactly(
      ring,
      this.polynomials.resultant(this.polynomial, this.toPowers(a)),
      ringPower(ring, this.basis.denominator, this.degree),
    );
  }

  /** The traces of the products of all pairs of basis elements. */
  traceForm(): T[][] {
    const { ring, basis } = this;
    const sums = powerSums(ring, this.polynomial, this.degree);
    const traces = basis.rows.map((row) => divideExactly(ring, dot(ring, row, sums), basis.denominator));
    return this.table.map((row) => row.map((product) => dot(ring, product, traces)));
  }

  /** The index of `R[theta]` in this order. */
  index(): T {
    const { ring, basis } = this;
    return divideExactly(ring, ringPower(ring, basis.denominator, this.degree), diagonalProduct(ring, basis.rows));
  }

  /** The order spanned by a lattice of this one's coordinates. */
  enlargedTo({ rows, denominator }: Lattice<T>): Order<T> {
    const { ring, basis } = this;
    const common = ring.multiply(denominator, basis.denominator);
    return new Order(
      this.domain,
      this.polynomial,
      latticeOf(
        ring,
        rows.map((row) => combineRows(ring, row, basis.rows)),
        common,
        common,
      ),
    );
  }

  /** The fractional ideal of some elements, not all zero. `multiple`, if given, is a scalar in its numerator. */
  ideal(generators: readonly Integral<T>[], denominator: T = this.ring.one, multiple?: T): Lattice<T> {
    const present = generators.filter((a) => a.some((c) => !this.ring.isZero(c)));
    const scalar = multiple ?? this.norm(present[0]);
    return latticeOf(
      this.ring,
      [this.one.map(() => scalar).fill(this.ring.zero, 1), ...present.flatMap((a) => this.multiples(a))],
      denominator,
      scalar,
    );
  }

  principalIdeal(a: Scaled<T>): Lattice<T> {
    return this.ideal([a.numerators], a.denominator);
  }

  multiplyIdeals(a: Lattice<T>, b: Lattice<T>): Lattice<T> {
    const { ring } = this;
    if (a === this.unitIdeal || b === this.unitIdeal) return a === this.unitIdeal ? b : a;
    const rows = a.rows.flatMap((x, i) => b.rows.slice(a === b ? i : 0).map((y) => this.multiply(x, y)));
    return latticeOf(
      ring,
      rows,
      ring.multiply(a.denominator, b.denominator),
      ring.multiply(a.rows[0][0], b.rows[0][0]),
    );
  }

  /** The `x` for which `x * ideal` lies in the order. */
  inverseIdeal(ideal: Lattice<T>): Lattice<T> {
    const conditions = ideal.rows.flatMap((a) => transposeRows(this.multiples(a)));
    return dualLattice(this.ring, latticeOf(this.ring, conditions, ideal.denominator, ideal.rows[0][0]));
  }

  idealPower(ideal: Lattice<T>, exponent: number): Lattice<T> {
    if (exponent === 0) return this.unitIdeal;
    return repeat(
      (a, b) => this.multiplyIdeals(a, b),
      exponent < 0 ? this.inverseIdeal(ideal) : ideal,
      BigInt(Math.abs(exponent)),
    );
  }

  /** The `x` whose trace against the whole order is integral. The extension is separable. */
  codifferent(): Lattice<T> {
    return dualLattice(this.ring, latticeOf(this.ring, this.traceForm()));
  }
}
