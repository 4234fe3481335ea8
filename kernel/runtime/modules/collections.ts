import { Dictionary, equal, IndexError, tuple } from "../../../engine/host";
import { entriesOf, updateDictionary } from "../containers/dicts";
import { listItem, setListItem } from "../containers/items";
import { iterate, PythonIterator, toArray } from "../containers/iteration";
import { sorted } from "../containers/lists";
import { countOr, isNone, toCount, toText, truth } from "../conversions";
import { callMethod, getAttribute, setAttribute, toCallable } from "../objects/attributes";
import {
  asClass,
  builtinClass,
  dictClass,
  methods,
  NOT_IMPLEMENTED,
  properties,
  type PythonClass,
  PythonObject,
  tupleClass,
} from "../objects/classes";
import { errorWith } from "../objects/exceptions";
import { bindArguments, type Keywords, native, type Native, variadic } from "../objects/functions";
import { allocate, makeInstantiable } from "../objects/instances";
import { typeOf } from "../objects/type-of";
import { add, binary, holds, isLess } from "../operators";
import { repr, str } from "../text/repr";

function dictSubclass(name: string, table: Record<string, Native>): PythonClass {
  return makeInstantiable(builtinClass(name, { module: "collections", members: () => methods(table) }, dictClass));
}

const defaultDictClass = (): PythonClass =>
  dictSubclass("defaultdict", {
    "__init__(default_factory?, source?, **entries)": (self: Dictionary, factory, source, entries: Keywords) => {
      setAttribute(self, "default_factory", factory ?? null);
      updateDictionary(self, source, entries);
    },
    "__missing__(key)": (self: Dictionary, key) => {
      const factory = getAttribute(self, "default_factory");
      if (isNone(factory)) throw errorWith("KeyError", key);
      self.set(key, toCallable(factory)());
      return self.get(key);
    },
    "__repr__()": (self: Dictionary) =>
      `defaultdict(${repr(getAttribute(self, "default_factory"))}, ${repr(new Dictionary(self.entries()))})`,
  });

const orderedDictClass = (): PythonClass =>
  dictSubclass("OrderedDict", {
    "move_to_end(key, last?)": (self: Dictionary, key, last = true) => {
      const moved: [unknown, unknown] = [key, callMethod(self, "pop", key)];
      const rest = truth(last) ? [] : [...self.entries()];
      if (!truth(last)) self.clear();
      for (const entry of [moved, ...rest]) self.set(...entry);
    },
    "popitem(last?)": (self: Dictionary, last = true) => {
      if (self.size === 0) throw errorWith("KeyError", "dictionary is empty");
      const key: unknown = truth(last) ? [...self.keys()].at(-1) : self.keys().next().value;
      return tuple([key, callMethod(self, "pop", key)]);
    },
    "__repr__()": (self: Dictionary) =>
      `OrderedDict(${self.size > 0 ? repr([...self.entries()].map((entry) => tuple(entry))) : ""})`,
  });

function counterClass(): PythonClass {
  const countIn = (counter: Dictionary, key: unknown): unknown => counter.get(key) ?? 0n;
  const tally =
    (operator: "+" | "-"): Native =>
    (self: Dictionary, source, entries: Keywords) => {
      const counts = source instanceof Dictionary ? entriesOf(source) : toArray(source ?? []).map((item) => [item, 1n]);
      for (const [key, count] of [...counts, ...entries]) self.set(key, binary(operator, countIn(self, key), count));
    };
  const combine =
    (merge: (a: unknown, b: unknown) => unknown): Native =>
    (self: Dictionary, other) => {
      if (!(other instanceof Dictionary)) return NOT_IMPLEMENTED;
      const result = allocate(typeOf(self), []) as Dictionary;
      for (const key of [...self.keys(), ...other.keys()]) {
        const count = merge(countIn(self, key), countIn(other, key));
        if (holds(">", count, 0n)) result.set(key, count);
      }
      return result;
    };
  const mostCommon = (self: Dictionary, count?: unknown): unknown[] =>
    sorted(
      [...self.entries()].map((entry) => tuple(entry)),
      ([, value]: unknown[]) => value,
      true,
    ).slice(0, countOr(count, Infinity));
  return dictSubclass("Counter", {
    "__init__(source?, **entries)": tally("+"),
    "update(source?, **entries)": tally("+"),
    "subtract(source?, **entries)": tally("-"),
    "__missing__(key)": () => 0n,
    "most_common(n?)": mostCommon,
    "total()": (self: Dictionary) => [...self.values()].reduce(add, 0n),
    "elements()": (self: Dictionary) =>
      new PythonIterator(
        [...self.entries()].flatMap(([key, count]) => binary("*", [key], count) as unknown[]).values(),
      ),
    "__add__(other)": combine(add),
    "__sub__(other)": combine((a, b) => binary("-", a, b)),
    "__or__(other)": combine((a, b) => (isLess(a, b) ? b : a)),
    "__and__(other)": combine((a, b) => (isLess(a, b) ? a : b)),
    "__repr__()": (self: Dictionary) =>
      `Counter(${self.size > 0 ? repr(new Dictionary(mostCommon(self) as [unknown, unknown][])) : ""})`,
  });
}

class Deque extends PythonObject {
  /** The items from `head` on. What lies before it has been popped, so that `popleft` moves nothing. */
  private store: unknown[] = [];
  private head = 0;

  constructor(
    type: PythonClass,
    readonly capacity: number,
  ) {
    super(type);
  }

  get items(): unknown[] {
    if (this.head > 0) [this.store, this.head] = [this.store.slice(this.head), 0];
    return this.store;
  }

  itemCount(): number {
    return this.store.length - this.head;
  }

  put(item: unknown, isLeft: boolean): void {
    if (!isLeft) this.store.push(item);
    else if (this.head > 0) this.store[--this.head] = item;
    else this.store.unshift(item);
    if (this.itemCount() > this.capacity) this.take(!isLeft);
  }

  take(isLeft: boolean): unknown {
    if (this.itemCount() === 0) throw new IndexError("pop from an empty deque");
    if (!isLeft) return this.store.pop();
    return this.head > this.itemCount() ? this.items[this.head++] : this.store[this.head++];
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.store.slice(this.head).values();
  }

  getItem(key: unknown): unknown {
    return listItem(this.items, key);
  }

  setItem(key: unknown, value: unknown): void {
    setListItem(this.items, key, value);
  }

  override equals(other: unknown): boolean {
    return other instanceof Deque && equal(this.items, other.items);
  }

  override text(): string {
    return `deque(${repr(this.items)}${this.capacity < Infinity ? `, maxlen=${this.capacity}` : ""})`;
  }
}

function dequeClass(): PythonClass {
  const extend = (isLeft: boolean) => (self: Deque, values: unknown) =>
    toArray(values).forEach((item) => self.put(item, isLeft));
  const create = (values: unknown, capacity: number): Deque => {
    const deque = new Deque(type, capacity);
    extend(false)(deque, values);
    return deque;
  };
  const ofList = ["clear", "count", "index", "insert", "remove", "reverse"].map((name): [string, Native] => [
    `${name}(*args)`,
    (self: Deque, args: unknown[]) => callMethod(self.items, name, ...args),
  ]);
  const type: PythonClass = builtinClass("deque", {
    module: "collections",
    construct: native("deque(iterable?, maxlen?)", (values, capacity) =>
      create(values ?? [], countOr(capacity, Infinity)),
    ),
    members: () =>
      methods({
        ...Object.fromEntries(ofList),
        "append(item)": (self: Deque, item) => self.put(item, false),
        "appendleft(item)": (self: Deque, item) => self.put(item, true),
        "extend(iterable)": extend(false),
        "extendleft(iterable)": extend(true),
        "pop()": (self: Deque) => self.take(false),
        "popleft()": (self: Deque) => self.take(true),
        "copy()": (self: Deque) => create(self, self.capacity),
        "rotate(n?)": ({ items }: Deque, steps = 1n) =>
          void items.push(
            ...items.splice(0, items.length - (((toCount(steps) % items.length) + items.length) % items.length)),
          ),
      }),
  });
  return type;
}

function namedTuple(typeName: unknown, fieldNames: unknown, given: unknown): unknown {
  const name = toText(typeName);
  const fields =
    typeof fieldNames === "string" ? fieldNames.split(/[\s,]+/).filter(Boolean) : toArray(fieldNames).map(str);
  const signature = { name, parameters: fields.map((field) => ({ name: field, kind: "positional" as const })) };
  const lastDefaults = toArray(given ?? []);
  const defaults = fields.map((_, i) => lastDefaults[i - fields.length + lastDefaults.length]);
  const create = (of: PythonClass, args: readonly unknown[], keywords: Keywords): unknown =>
    allocate(of, [bindArguments(signature, defaults, args, keywords)]);
  const type = makeInstantiable(builtinClass(name, { module: "__main__" }, tupleClass));
  type.isUserDefined = true;
  type.extend(() => ({
    _fields: tuple(fields),
    _make: native("_make(iterable)", (values) => type.value(...iterate(values))),
    __new__: variadic("__new__", ([of, ...args], keywords) => create(asClass(of) ?? type, args, keywords)),
    ...properties(Object.fromEntries(fields.map((field, i) => [field, (self: unknown[]) => self[i]]))),
    ...methods({
      "__repr__()": (self: unknown[]) =>
        `${typeOf(self).name}(${fields.map((field, i) => `${field}=${repr(self[i])}`).join(", ")})`,
      "_asdict()": (self: unknown[]) => new Dictionary(fields.map((field, i) => [field, self[i]])),
      "_replace(**fields)": (self: unknown[], changes: Keywords) =>
        create(typeOf(self), [], new Map([...fields.map((field, i) => [field, self[i]] as const), ...changes])),
    }),
  }));
  return type.value;
}

export function collectionsModule(): Record<string, unknown> {
  return {
    ...Object.fromEntries(
      [defaultDictClass(), orderedDictClass(), counterClass(), dequeClass()].map(({ name, value }) => [name, value]),
    ),
    namedtuple: native(
      "namedtuple(typename, field_names, *, defaults?) A class of tuples whose items have names.",
      namedTuple,
    ),
  };
}
