import { equal, hashKey } from "./equality";
import { TypeError } from "./errors";
import { type HashKey, MathObject } from "./object";
import { enclosed, joined, type PrintNode } from "./printing/tree";
import { printValue } from "./printing/value";

interface Entry<K, V> {
  readonly key: K;
  value: V;
  /** The next entry with the same hash key. */
  next: Entry<K, V> | undefined;
}

type Slot = HashKey | number;

/** The hash key of `key`. A `Map` finds a `number` several times faster than a `bigint`. */
function slotOf(key: unknown): Slot {
  const hash = hashKey(key);
  return typeof hash === "bigint" && BigInt.asIntN(32, hash) === hash ? Number(hash) : hash;
}

/** A map keyed by mathematical equality that keeps the order of insertion: a cell's `dict`. */
export class Dictionary<K = unknown, V = unknown> extends MathObject {
  private readonly buckets = new Map<Slot, Entry<K, V>>();
  private readonly order = new Set<Entry<K, V>>();

  constructor(entries: Iterable<readonly [K, V]> = []) {
    super();
    for (const [key, value] of entries) this.set(key, value);
  }

  get size(): number {
    return this.order.size;
  }

  private find(key: unknown, hash: Slot): Entry<K, V> | undefined {
    let entry = this.buckets.get(hash);
    while (entry && !equal(entry.key, key)) entry = entry.next;
    return entry;
  }

  has(key: unknown): boolean {
    return this.find(key, slotOf(key)) !== undefined;
  }

  get(key: unknown): V | undefined {
    return this.find(key, slotOf(key))?.value;
  }

  set(key: K, value: V): void {
    const hash = slotOf(key);
    const known = this.find(key, hash);
    if (known) {
      known.value = value;
      return;
    }
    const entry = { key, value, next: this.buckets.get(hash) };
    this.buckets.set(hash, entry);
    this.order.add(entry);
  }

  delete(key: unknown): boolean {
    const hash = slotOf(key);
    const entry = this.find(key, hash);
    if (!entry) return false;
    let before = this.buckets.get(hash);
    while (before && before.next !== entry) before = before.next;
    if (before) before.next = entry.next;
    else if (entry.next) this.buckets.set(hash, entry.next);
    else this.buckets.delete(hash);
    return this.order.delete(entry);
  }

  clear(): void {
    this.buckets.clear();
    this.order.clear();
  }

  *keys(): IterableIterator<K> {
    for (const entry of this.order) yield entry.key;
  }

  *values(): IterableIterator<V> {
    for (const entry of this.order) yield entry.value;
  }

  *entries(): IterableIterator<[K, V]> {
    for (const entry of this.order) yield [entry.key, entry.value];
  }

  [Symbol.iterator](): IterableIterator<K> {
    return this.keys();
  }

  override equals(other: unknown): boolean {
    if (!(other instanceof Dictionary) || other.size !== this.size) return false;
    return [...this.order].every(({ key, value }) => other.has(key) && equal(other.get(key), value));
  }

  override hashKey(): HashKey {
    throw new TypeError("unhashable type: 'dict'");
  }

  print(): PrintNode {
    const pairs = [...this.order].map(({ key, value }) => joined([printValue(key), printValue(value)], ": ", " : "));
    return enclosed("{", pairs, "}");
  }
}
