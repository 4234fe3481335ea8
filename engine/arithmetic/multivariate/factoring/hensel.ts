import type { Dense } from "../../../core/ring";
import { divideExactly } from "../../generic/operations";
import { type DensePolynomials, polynomialsOver } from "../../univariate/ring";
import { indices, type Monomial, monomialDegree, monomialProduct } from "../monomials";
import type { Sparse, SparsePolynomials } from "../ring";
import { fibres, fromFibres } from "../substitution";

/** Monomials of one degree in the other variables, each times a polynomial in the main one. */
type Layer<T> = readonly (readonly [Monomial, Dense<T>])[];

/** A power series in the other variables, by degree. */
export type Series<T> = readonly Layer<T>[];

/** Power series at the origin of all variables but `main`, up to and including the degree `precision`. */
export class SeriesRing<T> {
  readonly line: DensePolynomials<T>;

  constructor(
    readonly ring: SparsePolynomials<T>,
    readonly main: number,
    readonly precision: number,
  ) {
    this.line = polynomialsOver(ring.base);
  }

  from(f: Sparse<T>): Series<T> {
    const layers = indices(this.precision + 1).map((): [Monomial, Dense<T>][] => []);
    for (const fibre of fibres(this.ring, f, this.main)) layers[monomialDegree(fibre[0])]?.push(fibre);
    return layers;
  }

  toPolynomial(series: Series<T>): Sparse<T> {
    return fromFibres(this.ring, series.flat(), this.main);
  }

  private collect(terms: Layer<T>): Layer<T> {
    if (terms.length < 2) return terms;
    const sums = new Map<string | number, readonly [Monomial, Dense<T>]>();
    for (const [m, c] of terms) {
      const key = m.length === 2 ? 0 : m.join();
      const known = sums.get(key);
      sums.set(key, [m, known ? this.line.add(known[1], c) : c]);
    }
    return [...sums.values()].filter(([, c]) => c.length > 0);
  }

  /** The sum of `a[i]*b[degree - i]` for `from <= i <= to`, and of `extra`. */
  private convolve(
    a: Series<T>,
    b: Series<T>,
    degree: number,
    from: number,
    to: number,
    extra: Layer<T> = [],
  ): Layer<T> {
    const terms = extra.slice();
    for (let i = from; i <= to; i++) {
      for (const [m, c] of a[i])
        for (const [n, d] of b[degree - i]) terms.push([monomialProduct(m, n), this.line.multiply(c, d)]);
    }
    return this.collect(terms);
  }

  multiply(a: Series<T>, b: Series<T>): Series<T> {
    return a.map((_, degree) => this.convolve(a, b, degree, 0, degree));
  }

  derivative(a: Series<T>): Series<T> {
    return a.map((layer) => layer.map(([m, c]) => [m, this.line.derivative(c)]));
  }

  /** The leading coefficient of `f` in the main variable. */
  leadingOf(f: Sparse<T>): Series<T> {
    return this.from(this.ring.coefficientsIn(f, this.main).at(-1) ?? f);
  }

  /** Hensel's lemma: the monic factors of `f` that start from the coprime, monic factors of its value at the origin. */
  lift(f: Sparse<T>, starts: readonly Dense<T>[]): Series<T>[] {
    const { line, ring } = this;
    const target = this.from(f);
    const whole = target[0][0][1];
    const inverses = starts.map((g) => line.extendedGcd(line.remainder(divideExactly(line, whole, g), g), g)[1]);
    const factors = starts.map((g): Layer<T>[] => [[[ring.unitMonomial, g]]]);
    // products[j] is the leading coefficient times the first j factors.
    const products: Layer<T>[][] = [[...this.leadingOf(f)]];
    factors.forEach((g, j) => products.push([this.convolve(products[j], g, 0, 0, 0)]));
    for (let k = 1; k <= this.precision; k++) {
      const middles = factors.map((g, j) => this.convolve(products[j], g, k, 1, k - 1));
      factors.forEach((g, j) => (products[j + 1][k] = this.convolve(products[j], g, k, k, k, middles[j])));
      const error = this.collect([
        ...target[k],
        ...products[factors.length][k].map(([m, c]) => [m, line.negate(c)] as const),
      ]);
      factors.forEach((g, j) => {
        const share = (c: Dense<T>): Dense<T> =>
          line.remainder(line.multiply(line.remainder(c, starts[j]), inverses[j]), starts[j]);
        g[k] = error.map(([m, c]) => [m, share(c)] as const).filter(([, c]) => c.length > 0);
        if (error.length > 0)
          products[j + 1][k] = this.convolve(
            products[j],
            g,
            k,
            k,
            k,
            this.convolve(products[j], g, k, 0, 0, middles[j]),
          );
      });
    }
    return factors;
  }
}
