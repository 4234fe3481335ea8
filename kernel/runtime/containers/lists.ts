import { equal, IndexError, Slice, tuple, ValueError } from "../../../engine/host";
import { countOr, isNone, toCount, truth } from "../conversions";
import { checkListLength } from "../limits";
import { toCallable } from "../objects/attributes";
import { type Extensible, listClass, methods, properties, sliceClass, tupleClass } from "../objects/classes";
import { native, type Native } from "../objects/functions";
import { isLess } from "../operators";
import { repr } from "../text/repr";
import { listItem, position, setListItem } from "./items";
import { toArray } from "./iteration";

/** The items in a stable order that uses only `<`, as Python's does. */
export function sorted(items: readonly unknown[], key?: unknown, reverse?: unknown): unknown[] {
  const keyOf = isNone(key) ? undefined : toCallable(key);
  const keys = keyOf ? items.map((item) => keyOf(item)) : items;
  // The sort asks only whether the result is negative.
  const order = truth(reverse)
    ? (i: number, j: number) => (isLess(keys[j], keys[i]) ? -1 : 0)
    : (i: number, j: number) => (isLess(keys[i], keys[j]) ? -1 : 0);
  return items
    .map((_, i) => i)
    .sort(order)
    .map((i) => items[i]);
}

function extend(self: unknown[], values: unknown): void {
  for (const item of toArray(values)) checkListLength(self.push(item));
}

function indexOf(self: readonly unknown[], value: unknown, start: unknown, stop: unknown): number {
  const [from, to] = new Slice(start, stop, null).bounds(self.length);
  for (let i = from; i < to; i++) if (equal(self[i], value)) return i;
  return -1;
}

const SEQUENCE_METHODS: Record<string, Native> = {
  "__getitem__(key)": listItem,
  "count(value) How often the value occurs.": (self: unknown[], value) =>
    BigInt(self.filter((item) => equal(item, value)).length),
  "index(value, start?, stop?) The first position of the value.": (self: unknown[], value, start, stop) => {
    const index = indexOf(self, value, start, stop);
    if (index < 0) throw new ValueError(`${repr(value)} is not in list`);
    return BigInt(index);
  },
};

const LIST_METHODS: Record<string, Native> = {
  "__init__(iterable?)": (self: unknown[], values = []) => extend(self, values),
  "__setitem__(key, value)": setListItem,
  "__delitem__(key)": (self: unknown[], key) => {
    if (!(key instanceof Slice)) return void self.splice(position(self, key, "list assignment"), 1);
    const removed = new Set(key.positions(self.length));
    extend(
      self,
      self.splice(0).filter((_, i) => !removed.has(i)),
    );
  },
  "append(item) Adds the item at the end.": (self: unknown[], item) => void checkListLength(self.push(item)),
  "clear() Removes all items.": (self: unknown[]) => void (self.length = 0),
  "copy() A shallow copy.": (self: unknown[]) => self.slice(),
  "extend(iterable) Adds the items at the end.": extend,
  "insert(index, item) Puts the item before the index.": (self: unknown[], index, item) =>
    void self.splice(toCount(index), 0, item),
  "pop(index?) Removes and returns the item at the index, by default the last.": (self: unknown[], index) => {
    if (self.length === 0) throw new IndexError("pop from empty list");
    return countOr(index, -1) === -1 ? self.pop() : self.splice(position(self, index, "pop"), 1)[0];
  },
  "remove(value) Removes the first item that equals the value.": (self: unknown[], value) => {
    const index = indexOf(self, value, null, null);
    if (index < 0) throw new ValueError("list.remove(x): x not in list");
    self.splice(index, 1);
  },
  "reverse() Reverses the list in place.": (self: unknown[]) => void self.reverse(),
  "sort(*, key?, reverse?) Sorts the list in place.": (self: unknown[], key, reverse) =>
    sorted(self, key, reverse).forEach((item, i) => (self[i] = item)),
};

export function defineSequenceClasses(): void {
  listClass.construct = native("list(iterable?) A new list of the items.", (values = []) => toArray(values));
  listClass.allocate = () => [] as Extensible;
  listClass.extend(() => methods({ ...SEQUENCE_METHODS, ...LIST_METHODS }));
  tupleClass.construct = native("tuple(iterable?) A tuple of the items.", (values = []) => tuple(toArray(values)));
  tupleClass.allocate = (_, [values = []]) => tuple(toArray(values)) as Extensible;
  tupleClass.extend(() => methods(SEQUENCE_METHODS));
  sliceClass.construct = native("slice(start, stop?, step?)", (start, stop, step = null) =>
    stop === undefined ? new Slice(null, start, null) : new Slice(start, stop, step),
  );
  sliceClass.extend(() => ({
    ...properties({
      start: (self: Slice) => self.start,
      stop: (self: Slice) => self.stop,
      step: (self: Slice) => self.step,
    }),
    ...methods({ "indices(length)": (self: Slice, length) => tuple(self.bounds(toCount(length)).map(BigInt)) }),
  }));
}
