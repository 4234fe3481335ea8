import { normalForm } from "../multivariate/division";
import { indices } from "../multivariate/monomials";
import { matrixOrder } from "../multivariate/order";
import { type Sparse, type SparsePolynomials, sparsePolynomialsOver } from "../multivariate/ring";
import { groebnerBasis } from "./basis";
import type { Generators } from "./operations";

/** The linear relations among generators over a field. A vector is a polynomial, linear in tags whose products vanish. */
export class Syzygies<T> {
  private readonly tagged: SparsePolynomials<T>;
  private readonly basis: Generators<T>;

  constructor(
    private readonly ring: SparsePolynomials<T>,
    private readonly generators: Generators<T>,
  ) {
    const tags = indices(generators.length + 1).map((i) => ring.size + i);
    const all = indices(ring.size + tags.length);
    const unit = (at: number): number[] => all.map((i) => Number(i === at));
    const rows = [
      unit(tags[0]),
      ...sparsePolynomialsOver(ring.base, ring.size).order.rows.map((row) => all.map((i) => row[i] ?? 0)),
      ...tags.slice(1).map(unit),
    ];
    const tagged = sparsePolynomialsOver(ring.base, matrixOrder(all.length, rows));
    this.tagged = tagged;
    this.basis = groebnerBasis(tagged, [
      ...generators.map((f, i) => tagged.add(this.mark(f), tagged.variable(tags[i + 1]))),
      ...tags.flatMap((i) =>
        tags.filter((j) => j <= i).map((j) => tagged.multiply(tagged.variable(i), tagged.variable(j))),
      ),
    ]);
  }

  private mark(f: Sparse<T>): Sparse<T> {
    return this.tagged.mapMonomials(f, (m) => [...m, 1, ...this.generators.map(() => 0)]);
  }

  private vector(f: Sparse<T>): Sparse<T>[] {
    const { ring, tagged } = this;
    return this.generators.map((_, i) =>
      ring.rename(
        tagged.filter(f, (m) => m[ring.size + 1 + i] > 0),
        indices(ring.size),
      ),
    );
  }

  /** Generators of the module of relations. */
  relations(): Sparse<T>[][] {
    const { size } = this.ring;
    return this.basis
      .filter(({ monomials: [m] }) => m[size] === 0 && m.slice(size).reduce((a, b) => a + b) === 1)
      .map((g) => this.vector(g));
  }

  /** Coefficients that combine the generators to `f`, if it is in their ideal. */
  express(f: Sparse<T>): Sparse<T>[] | undefined {
    const rest = normalForm(this.tagged, this.mark(f), this.basis);
    return this.tagged.degree(rest, this.ring.size) > 0 ? undefined : this.vector(this.tagged.negate(rest));
  }
}
