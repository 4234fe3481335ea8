import { dot } from "../../arithmetic/linear/matrix";
import { ArithmeticError, TypeError, ValueError } from "../../core/errors";
import type { BinaryOperator } from "../../core/object";
import { isIterable } from "../../core/options";
import { joined, parenthesized, type PrintNode } from "../../core/printing/tree";
import { repr } from "../../core/printing/value";
import { itemOrSlice, positionIn } from "../../core/slice";
import { FiniteElement } from "../finite/element";
import { RingParent, type Scalar } from "../structure/parent";
import { commonRing } from "../structure/scalars";
import { paddedList } from "../univariate/terms";
import { ambientModule, type FreeModule } from "./module";
import { Tensor } from "./tensor";

/** A vector over a ring. */
export class Vector<T = unknown> extends Tensor<T> {
  constructor(
    ring: RingParent<T>,
    readonly entries: T[],
  ) {
    super(ring);
  }

  values(): readonly T[] {
    return this.entries;
  }

  refill<U>(ring: RingParent<U>, values: readonly U[]): Vector<U> {
    return new Vector(ring, [...values]);
  }

  hasShapeOf(other: unknown): other is Vector {
    return other instanceof Vector && other.entries.length === this.entries.length;
  }

  print(): PrintNode {
    return parenthesized(
      joined(
        this.entries.map((a) => this.ring.printElement(a)),
        ", ",
        ",\\,",
      ),
    );
  }

  [Symbol.iterator](): IterableIterator<Scalar> {
    return this.list()[Symbol.iterator]();
  }

  itemCount(): number {
    return this.entries.length;
  }

  getItem(key: unknown): unknown {
    const found = itemOrSlice(this.list(), key, "vector");
    return Array.isArray(found) ? vector(this.ring, found) : found;
  }

  setItem(key: unknown, value: unknown): void {
    this.checkMutable("vector");
    this.entries[positionIn(this.entries.length, key, "vector")] = this.ring.convert(value);
  }

  override operate(operator: BinaryOperator, other: unknown, reflected: boolean): unknown {
    return operator === "*" && this.hasShapeOf(other)
      ? this.dotProduct(other)
      : super.operate(operator, other, reflected);
  }

  private pairedWith(other: Vector): [RingParent, readonly unknown[], readonly unknown[]] {
    if (!this.hasShapeOf(other as unknown))
      throw new ArithmeticError(`degrees (${this.degree()} and ${other.degree()}) must be the same`);
    const ring = commonRing([other.ring.zero()], this.ring);
    return [ring, this.over(ring).values(), other.over(ring).values()];
  }

  /**
   * The module of all vectors of this length over the ring.
   *
   * @example
   * sage: vector(QQ, [1, 2]).parent()
   * Vector space of dimension 2 over Rational Field
   */
  parent(): FreeModule {
    return ambientModule(this.ring, this.entries.length);
  }

  /**
   * The number of entries.
   *
   * @name degree length
   * @example
   * sage: vector([1, 2]).degree()
   * 2
   */
  degree(): number {
    return this.entries.length;
  }

  /**
   * The sum of the products of corresponding entries.
   *
   * @name dot_product inner_product
   * @example
   * sage: vector([1, 2]).dot_product(vector([3, 1/2]))
   * 4
   */
  dotProduct(right: Vector): Scalar {
    const [ring, a, b] = this.pairedWith(right);
    return ring.wrap(dot(ring.arithmetic, a, b));
  }

  /**
   * The products of corresponding entries.
   *
   * @example
   * sage: vector([1, 2]).pairwise_product(vector([3, 4]))
   * (3, 8)
   */
  pairwiseProduct(right: Vector): Vector {
    const [ring, a, b] = this.pairedWith(right);
    return new Vector(
      ring,
      a.map((x, i) => ring.arithmetic.multiply(x, b[i])),
    );
  }

  /**
   * The cross product of two vectors of length 3.
   *
   * @example
   * sage: vector([1, 2, 3]).cross_product(vector([0, 1, 1]))
   * (-1, -1, 1)
   */
  crossProduct(right: Vector): Vector {
    if (this.degree() !== 3) throw new TypeError("the cross product needs vectors of length 3");
    const [ring, a, b] = this.pairedWith(right);
    const { arithmetic } = ring;
    const minor = (i: number, j: number): unknown =>
      arithmetic.subtract(arithmetic.multiply(a[i], b[j]), arithmetic.multiply(a[j], b[i]));
    return new Vector(ring, [minor(1, 2), minor(2, 0), minor(0, 1)]);
  }

  /**
   * The positions of the entries that are not zero.
   *
   * @name support nonzero_positions
   * @example
   * sage: vector([0, 5, 7]).support()
   * [1, 2]
   */
  support(): number[] {
    return this.entries.flatMap((a, i) => (this.ring.arithmetic.isZero(a) ? [] : [i]));
  }

  /**
   * The number of entries that are not zero.
   *
   * @example
   * sage: vector([0, 5, 7]).hamming_weight()
   * 2
   */
  hammingWeight(): number {
    return this.support().length;
  }
}

/**
 * A vector from its entries, over a given ring or else over their common one. `vector(R, n)` is zero.
 *
 * @global vector free_module_element
 * @example
 * sage: vector([1, 1/2]) + vector(QQ, 2), 2*vector(GF(3), [1, 2])
 * ((1, 1/2), (2, 1))
 */
export function vector(arg0: unknown, arg1?: unknown, arg2?: unknown, _sparse?: boolean): Vector {
  if (arg0 instanceof FiniteElement) return vector(arg0.baseRing(), paddedList(arg0.polynomial(), arg0.owner.degree()));
  const args = [arg0, arg1, arg2];
  const given = args.find((arg) => arg instanceof RingParent);
  const length = args.find((arg) => typeof arg === "bigint");
  const source = args.find((arg) => isIterable(arg) && !(arg instanceof RingParent)) as Iterable<unknown> | undefined;
  if (!source && length === undefined) throw new TypeError(`unable to make a vector from ${repr(arg0)}`);
  const items = source ? [...source] : new Array<unknown>(Number(length)).fill(0n);
  if (length !== undefined && Number(length) !== items.length)
    throw new ValueError("incompatible degrees in vector constructor");
  const ring = given ?? (source instanceof Tensor ? source.ring : commonRing(items));
  return new Vector(
    ring,
    items.map((a) => ring.convert(a)),
  );
}

/**
 * The zero vector of a given length, over a given ring or else over the integers.
 *
 * @global
 * @example
 * sage: zero_vector(QQ, 3)
 * (0, 0, 0)
 */
export function zeroVector(arg0: unknown, arg1?: unknown): Vector {
  return vector(arg0, arg1);
}
