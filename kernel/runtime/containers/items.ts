import {
  asInteger,
  Dictionary,
  equal,
  IndexError,
  isTuple,
  protocolsOf,
  Slice,
  TypeError,
  ValueError,
} from "../../../engine/host";
import { fromEngine } from "../bridge/results";
import { toCount, truth } from "../conversions";
import { specialMethod } from "../objects/attributes";
import { asClass, CLASS, type Extensible } from "../objects/classes";
import { errorWith } from "../objects/exceptions";
import { userMethod } from "../objects/instances";
import { typeName } from "../objects/type-of";
import { like } from "../operators";
import { isIterableValue, iterate, toArray } from "./iteration";

/** `text` as something that is indexed by code point. */
export const characters = (text: string): string | string[] => (/[\ud800-\udfff]/.test(text) ? [...text] : text);

/** The position that `key` means in `sequence`. */
export function position(
  sequence: string | readonly unknown[],
  key: unknown,
  what = typeof sequence === "string" ? "string" : typeName(sequence),
): number {
  const integer = typeof key === "number" ? undefined : asInteger(key);
  if (integer === undefined)
    throw new TypeError(`${what.split(" ")[0]} indices must be integers or slices, not ${typeName(key)}`);
  const index = Number(integer);
  if (index < -sequence.length || index >= sequence.length) throw new IndexError(`${what} index out of range`);
  return index < 0 ? index + sequence.length : index;
}

export function stringItem(text: string, key: unknown): string {
  const items = characters(text);
  if (!(key instanceof Slice)) return items[position(items, key, "string")];
  const [start, stop, step] = key.bounds(items.length);
  return step === 1 && typeof items === "string"
    ? text.slice(start, stop)
    : key
        .positions(items.length)
        .map((i) => items[i])
        .join("");
}

export function listItem(items: readonly unknown[], key: unknown): unknown {
  if (!(key instanceof Slice)) return items[position(items, key)];
  const [start, stop, step] = key.bounds(items.length);
  return like(items, step === 1 ? items.slice(start, stop) : key.positions(items.length).map((i) => items[i]));
}

export function dictionaryItem(dictionary: Dictionary, key: unknown): unknown {
  const value = dictionary.get(key);
  if (value !== undefined || dictionary.has(key)) return value ?? null;
  const supply = specialMethod(dictionary, "__missing__");
  if (supply) return supply(dictionary, key);
  throw errorWith("KeyError", key);
}

/** The user's method `name` of an instance of a subclass of `list` or `tuple`. */
function overriding(items: readonly unknown[], name: string): ((...args: unknown[]) => unknown) | undefined {
  const type = (items as Extensible)[CLASS];
  return type && userMethod(type, name);
}

export function getItem(owner: unknown, key: unknown): unknown {
  if (Array.isArray(owner)) {
    if ((owner as Extensible)[CLASS]) return (overriding(owner, "__getitem__") ?? listItem)(owner, key);
    const item: unknown = typeof key === "bigint" && key >= 0n ? owner[Number(key)] : undefined;
    return item !== undefined ? item : listItem(owner, key);
  }
  if (typeof owner === "string") return stringItem(owner, key);
  const protocols = protocolsOf(owner);
  if (protocols?.getItem) return CLASS in protocols ? protocols.getItem(key) : fromEngine(protocols.getItem(key));
  if (owner instanceof Dictionary) return dictionaryItem(owner, key);
  const method = specialMethod(owner, "__getitem__");
  if (method) return method(owner, key);
  // `list[int]`, in an annotation
  if (asClass(owner)) return owner;
  throw new TypeError(`'${typeName(owner)}' object is not subscriptable`);
}

export function setListItem(items: unknown[], key: unknown, value: unknown): void {
  if (!(key instanceof Slice)) return void (items[position(items, key, "list assignment")] = value);
  const values = toArray(value);
  const [start, stop, step] = key.bounds(items.length);
  if (step === 1) {
    const tail = items.splice(start).slice(Math.max(0, stop - start));
    for (const item of values.concat(tail)) items.push(item);
    return;
  }
  const positions = key.positions(items.length);
  if (positions.length !== values.length)
    throw new ValueError(
      `attempt to assign sequence of size ${values.length} to extended slice of size ${positions.length}`,
    );
  positions.forEach((at, i) => (items[at] = values[i]));
}

export function setItem(owner: unknown, key: unknown, value: unknown): void {
  if (Array.isArray(owner) && !isTuple(owner)) {
    const index = typeof key === "bigint" && !(owner as Extensible)[CLASS] ? Number(key) : -1;
    const items: unknown[] = owner;
    if (index >= 0 && index < items.length) items[index] = value;
    else (overriding(owner, "__setitem__") ?? setListItem)(owner, key, value);
    return;
  }
  const protocols = protocolsOf(owner);
  if (protocols?.setItem) return protocols.setItem(key, value);
  if (owner instanceof Dictionary) return owner.set(key, value);
  const method = specialMethod(owner, "__setitem__");
  if (!method) throw new TypeError(`'${typeName(owner)}' object does not support item assignment`);
  method(owner, key, value);
}

export function deleteItem(owner: unknown, key: unknown): void {
  const method = specialMethod(owner, "__delitem__");
  if (!method) throw new TypeError(`'${typeName(owner)}' object doesn't support item deletion`);
  method(owner, key);
}

export function length(value: unknown): number {
  if (Array.isArray(value)) return value.length;
  if (typeof value === "string") return characters(value).length;
  const count = protocolsOf(value)?.itemCount?.() ?? (value instanceof Dictionary ? value.size : undefined);
  if (count !== undefined) return count;
  const method = specialMethod(value, "__len__");
  if (!method) throw new TypeError(`object of type '${typeName(value)}' has no len()`);
  return toCount(method(value));
}

export function contains(container: unknown, item: unknown): boolean {
  if (typeof container === "string") {
    if (typeof item !== "string")
      throw new TypeError(`'in <string>' requires string as left operand, not ${typeName(item)}`);
    return container.includes(item);
  }
  const answer =
    protocolsOf(container)?.contains?.(item) ??
    (container instanceof Dictionary
      ? container.has(item)
      : specialMethod(container, "__contains__")?.(container, item));
  if (answer !== undefined) return truth(answer);
  if (!isIterableValue(container)) throw new TypeError(`argument of type '${typeName(container)}' is not iterable`);
  for (const candidate of iterate(container)) if (equal(candidate, item)) return true;
  return false;
}
