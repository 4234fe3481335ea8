import { equal, hashKey } from "../../core/equality";
import { IndexError, TypeError, ValueError } from "../../core/errors";
import { type BinaryOperator, type HashKey, MathObject, protocolsOf } from "../../core/object";
import { atom, joined, notation, type PrintNode } from "../../core/printing/tree";
import { printValue, repr } from "../../core/printing/value";
import { itemOrSlice, positionIn } from "../../core/slice";
import { tuple } from "../../core/tuple";
import { compare } from "../operators";
import { isScalar, tryCommonRing } from "../structure/scalars";

export interface SequenceStyle {
  readonly immutable?: boolean;
  /** Prints an item a line. */
  readonly cr?: boolean;
}

/** A list whose items share a parent, its universe, and which can be made immutable. */
export class Sequence<T = unknown> extends MathObject {
  private frozen: boolean;

  constructor(
    readonly items: T[],
    private readonly home: MathObject | undefined,
    private readonly style: SequenceStyle = {},
  ) {
    super();
    this.frozen = style.immutable ?? false;
  }

  print(): PrintNode {
    const inline = printValue(this.items);
    if (!this.style.cr) return inline;
    return notation(joined([atom("["), joined(this.items.map(printValue), ",\n"), atom("]")], "\n"), inline);
  }

  [Symbol.iterator](): IterableIterator<T> {
    return this.items[Symbol.iterator]();
  }

  itemCount(): number {
    return this.items.length;
  }

  isTruthy(): boolean {
    return this.items.length > 0;
  }

  contains(item: unknown): boolean {
    return this.items.some((x) => equal(x, item));
  }

  getItem(key: unknown): unknown {
    return itemOrSlice(this.items, key, "list");
  }

  private mutableItems(): T[] {
    if (this.frozen) throw new ValueError("object is immutable; please change a copy instead.");
    return this.items;
  }

  private admit(x: unknown): T {
    return (protocolsOf(this.home)?.call?.(x) ?? x) as T;
  }

  setItem(key: unknown, value: unknown): void {
    this.mutableItems()[positionIn(this.items.length, key, "list assignment")] = this.admit(value);
  }

  copy(): Sequence<T> {
    return new Sequence([...this.items], this.home, { cr: this.style.cr });
  }

  override equals(other: unknown): boolean {
    return equal(this.items, other instanceof Sequence ? other.items : other);
  }

  override hashKey(): HashKey {
    if (!this.frozen) throw new ValueError("mutable sequences are unhashable");
    return hashKey(tuple([...this.items]));
  }

  operate(operator: BinaryOperator, other: unknown, reflected: boolean): unknown {
    const items: unknown = other instanceof Sequence ? other.items : other;
    if (operator !== "+" || !Array.isArray(items)) return undefined;
    return reflected ? [...items, ...this.items] : [...this.items, ...items];
  }

  /**
   * The parent that all the items share.
   *
   * @example
   * sage: Sequence([1, 1/2]).universe()
   * Rational Field
   */
  universe(): MathObject {
    if (!this.home) throw new TypeError("the items of this sequence have no common parent");
    return this.home;
  }

  /**
   * Forbids any further change.
   *
   * @example
   * sage: v = Sequence([1, 2]); v.set_immutable(); v.is_immutable()
   * True
   */
  setImmutable(): void {
    this.frozen = true;
  }

  /**
   * Whether changes are forbidden.
   *
   * @example
   * sage: Sequence([1, 2]).is_immutable()
   * False
   */
  isImmutable(): boolean {
    return this.frozen;
  }

  /**
   * Whether changes are allowed.
   *
   * @example
   * sage: Sequence([1, 2]).is_mutable()
   * True
   */
  isMutable(): boolean {
    return !this.frozen;
  }

  /**
   * Adds `x`, converted into the universe, at the end.
   *
   * @example
   * sage: v = Sequence([1/2]); v.append(3); v
   * [1/2, 3]
   */
  append(x: unknown): void {
    this.mutableItems().push(this.admit(x));
  }

  /**
   * Adds the items of `iterable` at the end.
   *
   * @example
   * sage: v = Sequence([1]); v.extend([2, 3]); v
   * [1, 2, 3]
   */
  extend(iterable: unknown[]): void {
    for (const x of iterable) this.append(x);
  }

  /**
   * Removes and returns the item at `index`.
   *
   * @example
   * sage: Sequence([4, 5]).pop()
   * 5
   */
  pop(index: number = -1): unknown {
    if (this.items.length === 0) throw new IndexError("pop from empty list");
    return this.mutableItems().splice(positionIn(this.items.length, index, "pop"), 1)[0];
  }

  /**
   * The position of the first item equal to `x`.
   *
   * @example
   * sage: Sequence([4, 5]).index(5)
   * 1
   */
  index(x: unknown): number {
    const position = this.items.findIndex((item) => equal(item, x));
    if (position < 0) throw new ValueError(`${repr(x)} is not in list`);
    return position;
  }

  /**
   * Sorts the items in place.
   *
   * @example
   * sage: v = Sequence([5, 4]); v.sort(); v
   * [4, 5]
   */
  sort(key?: (item: unknown) => unknown, reverse: boolean = false): void {
    this.mutableItems().sort((a, b) => (reverse ? -1 : 1) * (key ? compare(key(a), key(b)) : compare(a, b)));
  }

  /**
   * Reverses the items in place.
   *
   * @example
   * sage: v = Sequence([4, 5]); v.reverse(); v
   * [5, 4]
   */
  reverse(): void {
    this.mutableItems().reverse();
  }
}

/**
 * A list whose items are converted into `universe`, by default their common parent.
 *
 * @global Sequence seq
 * @example
 * sage: Sequence([3, 1/3])[0].parent()
 * Rational Field
 */
export function sequenceOf(
  x: unknown[],
  universe?: MathObject,
  immutable: boolean = false,
  cr: boolean = false,
): Sequence {
  const home = universe ?? (x.every(isScalar) ? tryCommonRing(x) : undefined);
  return new Sequence(
    x.map((item) => protocolsOf(home)?.call?.(item) ?? item),
    home,
    { immutable, cr },
  );
}
