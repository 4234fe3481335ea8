import type { Dense } from "../../core/ring";
import { ringProduct } from "../generic/operations";
import type { DensePolynomials } from "../univariate/ring";

/** Polynomials modulo the powers of a prime. A value at one precision is also a value at every higher one. */
export interface AdicRings<T> {
  at(precision: number): DensePolynomials<T>;
  reduce(f: Dense<T>, precision: number): Dense<T>;
}

/** A product of two coprime halves, with the inverse of `left` modulo `right` to the precision before the last. */
interface Node<T> {
  readonly product: Dense<T>;
  readonly split?: { readonly left: Node<T>; readonly right: Node<T>; readonly inverse: Dense<T> };
}

/** Monic factors modulo a power of a prime, which can be lifted further, by Newton steps down a tree. */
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
      const [, inverse] = residual.extendedGcd(ringProduct(residual, left), ringProduct(residual, right));
      return {
        product: product.map(embed),
        split: { left: build(left), right: build(right), inverse: inverse.map(embed) },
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
    let { inverse } = split;
    const [g, h] = [split.left.product, split.right.product];
    if (this.precision > 1) {
      const coarse = this.rings.at(this.precision);
      const times = (a: Dense<T>): Dense<T> => coarse.remainder(coarse.multiply(a, inverse), h);
      inverse = coarse.subtract(coarse.add(inverse, inverse), times(times(coarse.remainder(g, h))));
    }
    const ring = this.rings.at(precision);
    const right = ring.add(h, ring.remainder(ring.multiply(ring.remainder(product, h), inverse), h));
    const [left] = ring.divideWithRemainder(product, right);
    return {
      product,
      split: { left: this.step(split.left, left, precision), right: this.step(split.right, right, precision), inverse },
    };
  }
}
