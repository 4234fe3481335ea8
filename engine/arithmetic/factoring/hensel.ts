import type { Dense } from "../../core/ring";
import { ringProduct } from "../generic/operations";
import type { DensePolynomials } from "../univariate/ring";

/** A lifting takes about this many steps of equal size, after doubling up to that size (`npm run bench -- factor`). */
const LINEAR_STEPS = 5;

/** Polynomials modulo the powers of a prime. A value at one precision is also a value at every higher one. */
export interface AdicRings<T> {
  /** The highest precision at which the arithmetic is that of machine words. */
  readonly wordPrecision: number;
  at(precision: number): DensePolynomials<T>;
  reduce(f: Dense<T>, precision: number): Dense<T>;
  /** `f` times a power of the prime; a negative power divides it exactly. */
  shift(f: Dense<T>, exponent: number): Dense<T>;
}

/** Two coprime factors and the inverse of the first modulo the second, to the precision that one step gains. */
interface Coarse<T> {
  readonly g: Dense<T>;
  readonly h: Dense<T>;
  readonly inverse: Dense<T>;
}

interface Node<T> {
  readonly product: Dense<T>;
  readonly split?: { readonly left: Node<T>; readonly right: Node<T>; readonly coarse: Coarse<T> };
}

/** Monic factors modulo a power of a prime, which can be lifted further down a tree of products. */
export class HenselLifting<T> {
  private precision = 1;
  private stride = 1;

  /** `factors` are monic and coprime over the residue field; `embed` gives their representatives. */
  static start<R, T>(
    residual: DensePolynomials<R>,
    factors: readonly Dense<R>[],
    embed: (c: R) => T,
    rings: AdicRings<T>,
  ): HenselLifting<T> {
    const build = (group: readonly Dense<R>[], product: Dense<R>): Node<T> => {
      if (group.length === 1) return { product: product.map(embed) };
      let [middle, degree] = [1, group[0].length - 1];
      while (middle < group.length - 1 && 2 * degree + group[middle].length < product.length)
        degree += group[middle++].length - 1;
      const [g, h] = [ringProduct(residual, group, 0, middle), ringProduct(residual, group, middle)];
      const inverse =
        residual.base.polynomialRoutines?.inverseModulo?.(residual.remainder(g, h), h) ?? residual.extendedGcd(g, h)[1];
      const [left, right] = [build(group.slice(0, middle), g), build(group.slice(middle), h)];
      return {
        product: product.map(embed),
        split: { left, right, coarse: { g: left.product, h: right.product, inverse: inverse.map(embed) } },
      };
    };
    return new HenselLifting(rings, build(factors, ringProduct(residual, factors)));
  }

  private constructor(
    private readonly rings: AdicRings<T>,
    private root: Node<T>,
  ) {}

  /** The factors, in their first order, of `f`: monic, and given to the new `precision`. */
  lift(f: Dense<T>, precision: number): Dense<T>[] {
    const wanted = Math.max(this.rings.wordPrecision, Math.ceil(precision / LINEAR_STEPS));
    while (this.precision < precision) {
      const stride = Math.max(
        this.stride,
        Math.min(2 * this.stride, this.precision, wanted, precision - this.precision),
      );
      const next = Math.min(precision, this.precision + stride);
      this.root = this.step(this.root, this.rings.reduce(f, next), next, stride);
      [this.precision, this.stride] = [next, stride];
    }
    const leaves = ({ product, split }: Node<T>): Dense<T>[] =>
      split ? [...leaves(split.left), ...leaves(split.right)] : [product];
    return leaves(this.root);
  }

  /** One Newton step for the inverse. */
  private refine(left: Dense<T>, right: Dense<T>, inverse: Dense<T>, stride: number): Coarse<T> {
    const ring = this.rings.at(stride);
    const [g, h] = [this.rings.reduce(left, stride), this.rings.reduce(right, stride)];
    const times = (a: Dense<T>): Dense<T> => ring.remainder(ring.multiply(a, inverse), h);
    return { g, h, inverse: ring.subtract(ring.add(inverse, inverse), times(times(ring.remainder(g, h)))) };
  }

  private step({ split }: Node<T>, product: Dense<T>, precision: number, stride: number): Node<T> {
    if (!split) return { product };
    const { rings } = this;
    const [left, right] = [split.left.product, split.right.product];
    const coarse = stride > this.stride ? this.refine(left, right, split.coarse.inverse, stride) : split.coarse;
    const [fine, ring] = [rings.at(precision), rings.at(stride)];
    const error = rings.shift(fine.subtract(product, fine.multiply(left, right)), -this.precision);
    const ofRight = ring.remainder(ring.multiply(ring.remainder(error, coarse.h), coarse.inverse), coarse.h);
    const [ofLeft] = ring.divideWithRemainder(ring.subtract(error, ring.multiply(coarse.g, ofRight)), coarse.h);
    const corrected = (node: Node<T>, correction: Dense<T>): Node<T> => {
      const digits =
        precision - this.precision < stride ? rings.reduce(correction, precision - this.precision) : correction;
      return this.step(node, fine.add(node.product, rings.shift(digits, this.precision)), precision, stride);
    };
    return { product, split: { left: corrected(split.left, ofLeft), right: corrected(split.right, ofRight), coarse } };
  }
}
