import { primitiveElement, unitGroupOrder } from "../../arithmetic/finite-fields/multiplicative";
import { nonResidue } from "../../arithmetic/finite-fields/roots";
import type { SimpleExtension } from "../../arithmetic/generic/extension";
import { ringPower } from "../../arithmetic/generic/operations";
import { factorInteger, type PrimePowers, totient } from "../../arithmetic/integers/factor";
import { leastPrimitiveRoot } from "../../arithmetic/residues/roots";
import { MemoryError, ValueError } from "../../core/errors";
import { integer, type PrintNode } from "../../core/printing/tree";
import type { FiniteField } from "../../core/ring";
import { Factorization } from "../containers/factorization";
import type { Coercion } from "../structure/coercion";
import { RingParent } from "../structure/parent";
import type { FiniteElement } from "./element";

const LISTED_UP_TO = 1n << 26n;

/** A residue ring of the integers or a finite field: a simple extension of its prime ring. */
export abstract class FiniteRing<T = unknown> extends RingParent<T, FiniteElement<T>> {
  abstract override readonly arithmetic: FiniteField<T>;
  abstract readonly overPrime: SimpleExtension<unknown, T>;
  private factors?: { order: PrimePowers; units: PrimePowers };

  printElement(value: T): PrintNode {
    return integer(this.arithmetic.indexOf(value));
  }

  /** @internal The factorizations of the order and of the number of units. */
  factored(): { order: PrimePowers; units: PrimePowers } {
    const ring = this.arithmetic;
    return (this.factors ??= ring.isField
      ? { order: [[ring.characteristic, ring.degree]], units: unitGroupOrder(ring) }
      : { order: factorInteger(ring.order), units: factorInteger(totient(ring.order)) });
  }

  /** @internal Reduces residues of a multiple of the characteristic. */
  protected reductionFrom(source: RingParent): Coercion<T> | undefined {
    if (
      !(source instanceof FiniteRing) ||
      source.degree() > 1 ||
      source.characteristic() % this.characteristic() !== 0n
    )
      return undefined;
    return (a) => this.arithmetic.fromInteger(source.arithmetic.indexOf(a));
  }

  override cardinality(): bigint {
    return this.arithmetic.order;
  }

  override anElement(): FiniteElement<T> {
    return this.zero();
  }

  itemCount(): number {
    return Number(this.arithmetic.order);
  }

  *[Symbol.iterator](): IterableIterator<FiniteElement<T>> {
    for (let index = 0n; index < this.arithmetic.order; index++) yield this.wrap(this.arithmetic.elementAt(index));
  }

  /**
   * All the elements.
   *
   * @example
   * sage: GF(4, 'a').list()
   * [0, a, a + 1, 1]
   */
  list(): FiniteElement<T>[] {
    if (this.arithmetic.order > LISTED_UP_TO) throw new MemoryError(`${this} has too many elements to list`);
    return [...this];
  }

  /**
   * The degree over the prime ring.
   *
   * @example
   * sage: GF(27).degree()
   * 3
   */
  degree(): number {
    return this.arithmetic.degree;
  }

  /**
   * The number of elements, factored.
   *
   * @example
   * sage: GF(27).factored_order()
   * 3^3
   */
  factoredOrder(): Factorization {
    return new Factorization(this.factored().order);
  }

  /**
   * Whether this is a field with a prime number of elements.
   *
   * @example
   * sage: GF(27).is_prime_field()
   * False
   */
  isPrimeField(): boolean {
    return this.isField() && this.degree() === 1;
  }

  /**
   * Whether one element generates the units.
   *
   * @example
   * sage: Zmod(18).multiplicative_group_is_cyclic()
   * True
   */
  multiplicativeGroupIsCyclic(): boolean {
    return this.isField() || leastPrimitiveRoot(this.arithmetic.order) !== undefined;
  }

  /**
   * A generator of the group of units.
   *
   * @name multiplicative_generator primitive_element
   * @example
   * sage: GF(41).multiplicative_generator()
   * 6
   */
  multiplicativeGenerator(): FiniteElement<T> {
    if (this.isField()) return this.wrap(primitiveElement(this.arithmetic));
    const root = leastPrimitiveRoot(this.arithmetic.order);
    if (root === undefined) throw new ValueError("multiplicative group of this ring is not cyclic");
    return this.element(root);
  }

  /**
   * The number of units.
   *
   * @name unit_group_order zeta_order
   * @example
   * sage: Zmod(20).unit_group_order()
   * 8
   */
  unitGroupOrder(): bigint {
    return this.isField() ? this.arithmetic.order - 1n : totient(this.arithmetic.order);
  }

  /**
   * A root of unity of order `n`, by default of the largest order.
   *
   * @example
   * sage: GF(13).zeta(4)
   * 8
   */
  zeta(n: bigint = this.unitGroupOrder()): FiniteElement<T> {
    const count = this.unitGroupOrder();
    if (n <= 0n || count % n !== 0n) throw new ValueError(`No ${n}th root of unity in field`);
    return this.wrap(ringPower(this.arithmetic, this.multiplicativeGenerator().value, count / n));
  }

  /**
   * The least element that is no square.
   *
   * @example
   * sage: GF(17).quadratic_nonresidue()
   * 3
   */
  quadraticNonresidue(): FiniteElement<T> {
    if (this.isField() && this.characteristic() > 2n) return this.wrap(nonResidue(this.arithmetic));
    for (const a of this.isField() ? [] : this) if (!a.isSquare()) return a;
    throw new ValueError(`every element of ${this} is a square`);
  }
}
