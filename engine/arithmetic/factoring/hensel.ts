import type { Dense } from "../../core/ring";
import { ringProduct } from "../generic/operations";
import type { DensePolynomials } from "../univariate/ring";

/** Polynomials modulo the powers of a prime. A value at one precision is also a value at every higher one. */
export interface AdicRings<T> {
  at(precision: number): DensePolynomials<T>;
  reduce(f: Dense<T>, precision: number): Dense<T>;
}

/** A product of two coprime halves, with `s*left + t*right = 1` to the precision before the last. */
interface Node<T> {
  readonly product: Dense<T>;
  readonly split?: { readonly left: Node<T>; readonly right: Node<T>; readonly s: Dense<T>; readonly t: Dense<T> };
}

/** Monic factors modulo a power of a prime, which can be lifted further (von zur Gathen and Gerhard, 15.17). */
export class HenselLifting<T> {
  precision = 1;
  private root: Node<T>;

  /** `factors` are monic and coprime over the residue field; `embed` gives their representatives. */
  static start<R, T>(
    residual: DensePolynomials<R>,
    factors: readonly Dense<R>[],
    embed: (c: R) => T,
    rings: AdicRings<T>,
  ): HenselLifting<T> {
    const build = (group: readonly Dense<R>[]): Node<T> => {
      const product = ringProduct(residual, group);
      if (group.length === 1) return { product: product.map(embed) };
      let [middle, degree] = [1, group[0].length - 1];
      while (middle < group.length - 1 && 2 * degree + group[middle].length < product.length)
        degree += group[middle++].length - 1;
      const [left, right] = [group.slice(0, middle), group.slice(middle)];
      const [, s, t] = residual.extendedGcd(ringProduct(residual, left), ringProduct(residual, right));
      return {
        product: product.map(embed),
        split: { left: build(left), right: build(right), s: s.map(embed), t: t.map(embed) },
      };
    };
    return new HenselLifting(rings, build(factors));
  }

  private constructor(
    private readonly rings: AdicRings<T>,
    root: Node<T>,
  ) {
    this.root = root;
  }

  /** The factors, in their first order, of `f`: monic, and given to at least the new `precision`. */
  lift(f: Dense<T>, precision: number): Dense<T>[] {
    if (precision > 2 * this.precision) this.lift(f, Math.ceil(precision / 2));
    if (precision > this.precision) {
      this.root = this.step(this.root, this.rings.reduce(f, precision), precision);
      this.precision = precision;
    }
    const leaves = ({ product, split }: Node<T>): Dense<T>[] =>
      split ? [...leaves(split.left), ...leaves(split.right)] : [product];
    return leaves(this.root);
  }

  private step({ split }: Node<T>, product: Dense<T>, precision: number): Node<T> {
    if (!split) return { product };
    const [g, h] = [split.left.product, split.right.product];
    let { s, t } = split;
    if (this.precision > 1) {
      const coarse = this.rings.at(this.precision);
      const error = coarse.subtract(coarse.add(coarse.multiply(s, g), coarse.multiply(t, h)), coarse.one);
      [s, t] = [
        coarse.subtract(s, correction(coarse, error, s, h)),
        coarse.subtract(t, correction(coarse, error, t, g)),
      ];
    }
    const ring = this.rings.at(precision);
    const error = ring.subtract(product, ring.multiply(g, h));
    const left = this.step(split.left, ring.add(g, correction(ring, error, t, g)), precision);
    const right = this.step(split.right, ring.add(h, correction(ring, error, s, h)), precision);
    return { product, split: { left, right, s, t } };
  }
}

function correction<T>(ring: DensePolynomials<T>, error: Dense<T>, cofactor: Dense<T>, modulus: Dense<T>): Dense<T> {
  return ring.remainder(ring.multiply(ring.remainder(error, modulus), cofactor), modulus);
}
