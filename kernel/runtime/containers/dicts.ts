import { Dictionary, equal, tuple, TypeError } from "../../../engine/host";
import { callMethod, findAttribute } from "../objects/attributes";
import {
  ATTRIBUTES,
  builtinClass,
  CLASS,
  dictClass,
  type Extensible,
  methods,
  NOT_IMPLEMENTED,
  type PythonClass,
} from "../objects/classes";
import { errorWith } from "../objects/exceptions";
import { type Keywords, native, type Native } from "../objects/functions";
import { layoutOf } from "../objects/instances";
import { typeName } from "../objects/type-of";
import { repr } from "../text/repr";
import { dictionaryItem, getItem } from "./items";
import { iterate, toArray, unpack, whileUnchanged } from "./iteration";
import { SetLike, setMethods } from "./sets";

type Part = "keys" | "values" | "items";

const viewClass = (part: Part): PythonClass =>
  builtinClass(`dict_${part}`, { members: () => (part === "values" ? {} : methods(setMethods())) });
const VIEW_CLASSES = { keys: viewClass("keys"), values: viewClass("values"), items: viewClass("items") };

class View extends SetLike {
  constructor(
    private readonly dictionary: Dictionary,
    private readonly part: Part,
  ) {
    super(VIEW_CLASSES[part]);
  }

  *[Symbol.iterator](): Iterator<unknown> {
    for (const entry of whileUnchanged(this.dictionary, this.dictionary.entries(), "dictionary")) {
      entry[1] ??= null;
      yield this.part === "items" ? tuple(entry) : entry[this.part === "keys" ? 0 : 1];
    }
  }

  itemCount(): number {
    return this.dictionary.size;
  }

  contains(item: unknown): boolean {
    return this.part === "keys" ? this.dictionary.has(item) : [...this].some((own) => equal(own, item));
  }

  override text(): string {
    return `${this[CLASS].name}(${repr([...this])})`;
  }
}

/** The entries of a mapping, for `**mapping`. */
export function entriesOf(mapping: unknown): [unknown, unknown][] {
  if (mapping instanceof Dictionary) return [...mapping.entries()];
  if (findAttribute(mapping, "keys") === undefined)
    throw new TypeError(`'${typeName(mapping)}' object is not a mapping`);
  return toArray(callMethod(mapping, "keys")).map((key) => [key, getItem(mapping, key)]);
}

export function updateDictionary(self: Dictionary, source: unknown, keywords: Keywords): void {
  const isMapping = findAttribute(source, "keys") !== undefined;
  const pairs =
    source === undefined ? [] : isMapping ? entriesOf(source) : toArray(source).map((pair) => unpack(pair, 2));
  for (const [key, value] of [...pairs, ...keywords]) self.set(key, value);
}

/** A shallow copy of the same class. */
export function copyDictionary(self: Dictionary): Dictionary {
  const type = (self as Extensible)[CLASS];
  if (!type) return new Dictionary(self.entries());
  return Object.assign(new (layoutOf(type, Dictionary))(self.entries()), {
    [CLASS]: type,
    [ATTRIBUTES]: new Map((self as Extensible)[ATTRIBUTES]),
  });
}

function remove(self: Dictionary, key: unknown, fallback?: unknown): unknown {
  const value = self.get(key);
  if (self.delete(key)) return value;
  if (fallback === undefined) throw errorWith("KeyError", key);
  return fallback;
}

function merge(self: Dictionary, other: unknown): unknown {
  if (!(other instanceof Dictionary)) return NOT_IMPLEMENTED;
  for (const [key, value] of other.entries()) self.set(key, value);
  return self;
}

const DICT_METHODS: Record<string, Native> = {
  "__init__(source?, **entries)": updateDictionary,
  "__getitem__(key)": dictionaryItem,
  "__setitem__(key, value)": (self: Dictionary, key, value) => self.set(key, value),
  "__delitem__(key)": (self: Dictionary, key) => void remove(self, key),
  "__contains__(key)": (self: Dictionary, key) => self.has(key),
  "__len__()": (self: Dictionary) => BigInt(self.size),
  "__or__(other)": (self: Dictionary, other) => merge(copyDictionary(self), other),
  "__ior__(other)": merge,
  "clear() Removes all entries.": (self: Dictionary) => self.clear(),
  "copy() A shallow copy.": copyDictionary,
  "get(key, default?) The value of the key, or else the default.": (self: Dictionary, key, fallback) =>
    self.get(key) ?? (self.has(key) ? null : fallback),
  "items() The pairs of key and value.": (self: Dictionary) => new View(self, "items"),
  "keys() The keys.": (self: Dictionary) => new View(self, "keys"),
  "values() The values.": (self: Dictionary) => new View(self, "values"),
  "pop(key, default?) Removes the key and returns its value.": remove,
  "popitem() Removes and returns the last entry.": (self: Dictionary) => {
    if (self.size === 0) throw errorWith("KeyError", "popitem(): dictionary is empty");
    const key = [...self.keys()].at(-1);
    return tuple([key, remove(self, key)]);
  },
  "setdefault(key, default?) The value of the key, which is set to the default if it is missing.": (
    self: Dictionary,
    key,
    value = null,
  ) => {
    if (!self.has(key)) self.set(key, value);
    return self.get(key);
  },
  "update(source?, **entries) Adds the entries of a mapping or of pairs.": updateDictionary,
};

export function defineDictClass(): void {
  dictClass.construct = native(
    "dict(source?, **entries) A dictionary, keyed by mathematical equality.",
    (source, keywords: Keywords) => {
      const dictionary = new Dictionary();
      updateDictionary(dictionary, source, keywords);
      return dictionary;
    },
  );
  dictClass.allocate = (type) => new (layoutOf(type, Dictionary))() as Extensible;
  dictClass.extend(() => ({
    ...methods(DICT_METHODS),
    fromkeys: native(
      "fromkeys(keys, value?)",
      (keys, value = null) => new Dictionary([...iterate(keys)].map((key) => [key, value])),
    ),
  }));
}
