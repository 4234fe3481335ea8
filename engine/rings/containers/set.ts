import { Dictionary } from "../../core/dictionary";
import { hashKey } from "../../core/equality";
import { TypeError } from "../../core/errors";
import type { Infinite } from "../../core/infinity";
import { type BinaryOperator, type HashKey, MathObject, protocolsOf } from "../../core/object";
import { isIterable } from "../../core/options";
import { enclosed, notation, phrase, type PrintNode } from "../../core/printing/tree";
import { printValue, repr } from "../../core/printing/value";
import { randomIndex } from "../../core/random";
import { itemOrSlice } from "../../core/slice";
import { tryCompare } from "../operators";
import { RingParent } from "../structure/parent";

/** A finite set of hashable values, listed in increasing order where they have one. */
export class FiniteSet extends MathObject {
  private readonly members: Dictionary<unknown, true>;

  constructor(items: Iterable<unknown>) {
    super();
    const sorted = [...items].sort((a, b) => tryCompare(a, b) ?? 0);
    this.members = new Dictionary(sorted.map((item) => [item, true]));
  }

  print(): PrintNode {
    return enclosed("{", this.list().map(printValue), "}");
  }

  [Symbol.iterator](): IterableIterator<unknown> {
    return this.members.keys();
  }

  itemCount(): number {
    return this.members.size;
  }

  isTruthy(): boolean {
    return !this.isEmpty();
  }

  contains(item: unknown): boolean {
    return this.members.has(item);
  }

  getItem(key: unknown): unknown {
    return itemOrSlice(this.list(), key, "set");
  }

  override equals(other: unknown): boolean {
    return other instanceof FiniteSet && this.members.equals(other.members);
  }

  override hashKey(): HashKey {
    return `{${this.list().map(hashKey).sort().join()}}`;
  }

  operate(operator: BinaryOperator, other: unknown, reflected: boolean): unknown {
    if (reflected || !(other instanceof FiniteSet)) return undefined;
    if (operator === "+" || operator === "|") return this.union(other.list());
    return operator === "&" ? this.intersection(other) : operator === "-" ? this.difference(other) : undefined;
  }

  /**
   * The elements.
   *
   * @example
   * sage: Set([3, 1, 3]).list()
   * [1, 3]
   */
  list(): unknown[] {
    return [...this];
  }

  /**
   * The number of elements.
   *
   * @example
   * sage: Set([1, 2/2, 3]).cardinality()
   * 2
   */
  cardinality(): number {
    return this.members.size;
  }

  /**
   * Whether there is no element.
   *
   * @example
   * sage: Set([]).is_empty()
   * True
   */
  isEmpty(): boolean {
    return this.members.size === 0;
  }

  /**
   * A random element.
   *
   * @example
   * sage: Set([7]).random_element()
   * 7
   */
  randomElement(): unknown {
    return this.getItem(randomIndex(this.members.size));
  }

  /**
   * The elements of this set or of `other`.
   *
   * @example
   * sage: Set([1, 2]).union(Set([2, 5]))
   * {1, 2, 5}
   */
  union(other: unknown[]): FiniteSet {
    return new FiniteSet([...this, ...other]);
  }

  /**
   * The elements that are also in `other`.
   *
   * @example
   * sage: Set([1, 1/2]).intersection(Set(ZZ))
   * {1}
   */
  intersection(other: unknown): FiniteSet {
    return new FiniteSet(this.list().filter(membership(other)));
  }

  /**
   * The elements that are not in `other`.
   *
   * @example
   * sage: Set([1, 2]).difference(Set([2]))
   * {1}
   */
  difference(other: unknown): FiniteSet {
    const isInOther = membership(other);
    return new FiniteSet(this.list().filter((item) => !isInOther(item)));
  }

  /**
   * Whether every element is in `other`.
   *
   * @example
   * sage: Set([1]).issubset(Set([1, 2]))
   * True
   */
  issubset(other: unknown): boolean {
    return this.list().every(membership(other));
  }
}

function membership(collection: unknown): (item: unknown) => boolean {
  const set = protocolsOf(collection)?.contains ? protocolsOf(collection) : setOf(collection);
  return (item) => protocolsOf(set)?.contains?.(item) ?? false;
}

/** The elements of an infinite ring, as a set. */
export class UnderlyingSet extends MathObject {
  constructor(private readonly ring: RingParent) {
    super();
  }

  print(): PrintNode {
    return notation(phrase("Set of elements of ", this.ring.print()), this.ring.print());
  }

  contains(item: unknown): boolean {
    return this.ring.contains(item);
  }

  override equals(other: unknown): boolean {
    return other instanceof UnderlyingSet && other.ring === this.ring;
  }

  override hashKey(): HashKey {
    return this.ring.hashKey();
  }

  /**
   * The number of elements.
   *
   * @example
   * sage: Set(QQ).cardinality()
   * +Infinity
   */
  cardinality(): bigint | Infinite {
    return this.ring.cardinality();
  }
}

/**
 * The set of the items of `X`, or of the elements of a ring.
 *
 * @global Set
 * @example
 * sage: Set([2, 1/2, 4/2])
 * {1/2, 2}
 */
export function setOf(X: unknown = []): FiniteSet | UnderlyingSet {
  if (X instanceof RingParent && !X.isFinite()) return new UnderlyingSet(X);
  if (!isIterable(X) && typeof X !== "string") throw new TypeError(`${repr(X)} has no defined underlying set`);
  return new FiniteSet(X);
}
