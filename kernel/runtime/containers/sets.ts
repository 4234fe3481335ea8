import {
  Dictionary,
  enclosed,
  type HashKey,
  hashKey,
  joined,
  type PrintNode,
  printValue,
  type Relation,
  TypeError,
  words,
} from "../../../engine/host";
import { builtinClass, CLASS, methods, NOT_IMPLEMENTED, type PythonClass, PythonObject } from "../objects/classes";
import { errorWith } from "../objects/exceptions";
import { native, type Native } from "../objects/functions";
import { layoutOf } from "../objects/instances";
import { iterate, toArray, whileUnchanged } from "./iteration";

/** What compares and combines like a set: a set, or the keys or items of a dict. */
export abstract class SetLike extends PythonObject {
  abstract itemCount(): number;
  abstract contains(item: unknown): boolean;
  abstract [Symbol.iterator](): Iterator<unknown>;

  isSubsetOf(other: SetLike): boolean {
    return this.itemCount() <= other.itemCount() && [...this].every((item) => other.contains(item));
  }

  override equals(other: unknown): boolean {
    return other instanceof SetLike && other.itemCount() === this.itemCount() && this.isSubsetOf(other);
  }

  relate(relation: Relation, other: unknown): boolean | undefined {
    if (!(other instanceof SetLike) || relation === "==" || relation === "!=") return undefined;
    const isContained = relation.startsWith("<") ? this.isSubsetOf(other) : other.isSubsetOf(this);
    return isContained && (relation.endsWith("=") || this.itemCount() !== other.itemCount());
  }
}

export class PythonSet extends SetLike {
  members = new Dictionary<unknown, true>();

  constructor(items: Iterable<unknown> = [], type = setClass) {
    super(type);
    for (const item of items) this.members.set(item, true);
  }

  itemCount(): number {
    return this.members.size;
  }

  contains(item: unknown): boolean {
    return this.members.has(item instanceof PythonSet ? new PythonSet(item, frozenSetClass) : item);
  }

  /** Small natural numbers come in order, as they do from CPython's hash table; anything else in order of insertion. */
  [Symbol.iterator](): Iterator<unknown> {
    const items = [...this.members.keys()];
    const tableSize = BigInt(Math.max(8, 2 ** Math.ceil(Math.log2((5 * items.length) / 3 + 1))));
    if (items.every((item): item is bigint => typeof item === "bigint" && item >= 0n && item < 4n * tableSize))
      items.sort((a, b) => Number(a - b));
    return whileUnchanged(this.members, items, "Set");
  }

  override hashKey(): HashKey {
    if (!this[CLASS].isSubclassOf(frozenSetClass)) throw new TypeError("unhashable type: 'set'");
    return `{${[...this].map(hashKey).sort().join()}}`;
  }

  copy(): PythonSet {
    return new PythonSet(this, this[CLASS].isSubclassOf(frozenSetClass) ? frozenSetClass : setClass);
  }

  override print(): PrintNode {
    const { name } = this[CLASS];
    if (this.members.size === 0) return words(`${name}()`);
    const items = enclosed("{", [...this].map(printValue), "}");
    return name === "set" ? items : joined([words(name), enclosed("(", [items], ")")], "");
  }
}

const toSet = (values: unknown): SetLike => (values instanceof SetLike ? values : new PythonSet(iterate(values)));

type Combination = (a: SetLike, b: SetLike) => unknown[];
const difference: Combination = (a, b) => [...a].filter((item) => !b.contains(item));

/** Each way to combine sets: its method, the stem of its operator, and its result. */
const COMBINATIONS: [string, string, Combination][] = [
  ["union", "or", (a, b) => [...a, ...b]],
  ["intersection", "and", (a, b) => [...a].filter((item) => b.contains(item))],
  ["difference", "sub", difference],
  ["symmetric_difference", "xor", (a, b) => [...difference(a, b), ...difference(b, a)]],
];

function combined(self: SetLike, others: readonly unknown[], combine: Combination): PythonSet {
  const type = self[CLASS].isSubclassOf(frozenSetClass) ? frozenSetClass : setClass;
  return new PythonSet(
    others.reduce<Iterable<unknown>>((items, other) => combine(toSet(items), toSet(other)), self),
    type,
  );
}

export function setMethods(): Record<string, Native> {
  const table: Record<string, Native> = {
    "copy()": (self: PythonSet) => self.copy(),
    "issubset(other)": (self: SetLike, other) => self.isSubsetOf(toSet(other)),
    "issuperset(other)": (self: SetLike, other) => toSet(other).isSubsetOf(self),
    "isdisjoint(other)": (self: SetLike, other) => !toArray(other).some((item) => self.contains(item)),
  };
  for (const [name, stem, combine] of COMBINATIONS) {
    table[`${name}(*others)`] = (self: SetLike, others: unknown[]) => combined(self, others, combine);
    table[`__${stem}__(other)`] = (self: SetLike, other) =>
      other instanceof SetLike ? combined(self, [other], combine) : NOT_IMPLEMENTED;
  }
  return table;
}

function mutatingMethods(): Record<string, Native> {
  const addAll = (self: PythonSet, others: unknown[]): void =>
    others.flatMap(toArray).forEach((item) => self.members.set(item, true));
  const table: Record<string, Native> = {
    "__init__(*iterables)": addAll,
    "add(item)": (self: PythonSet, item) => self.members.set(item, true),
    "clear()": (self: PythonSet) => self.members.clear(),
    "discard(item)": (self: PythonSet, item) => void self.members.delete(item),
    "remove(item)": (self: PythonSet, item) => {
      if (!self.members.delete(item)) throw errorWith("KeyError", item);
    },
    "pop()": (self: PythonSet) => {
      const first = self.members.keys().next();
      if (first.done) throw errorWith("KeyError", "pop from an empty set");
      self.members.delete(first.value);
      return first.value;
    },
  };
  for (const [name, stem, combine] of COMBINATIONS) {
    const change =
      name === "union"
        ? addAll
        : (self: PythonSet, others: unknown[]): void => void (self.members = combined(self, others, combine).members);
    table[`${name === "union" ? "" : `${name}_`}update(*others)`] = change;
    table[`__i${stem}__(other)`] = (self: PythonSet, other) => {
      if (!(other instanceof SetLike)) return NOT_IMPLEMENTED;
      change(self, [other]);
      return self;
    };
  }
  return table;
}

function defineSetClass(name: string, members: () => Record<string, Native>): PythonClass {
  const type: PythonClass = builtinClass(name, {
    construct: native(
      `${name}(iterable?) The distinct items, by mathematical equality.`,
      (values = []) => new PythonSet(iterate(values), type),
    ),
    members: () => methods(members()),
  });
  return type;
}

export const frozenSetClass = defineSetClass("frozenset", setMethods);
export const setClass = defineSetClass("set", () => ({ ...setMethods(), ...mutatingMethods() }));
setClass.allocate = (type) => new (layoutOf(type, PythonSet))([], type);
