import {
  type ApiType,
  apiValues,
  Dictionary,
  INFINITY,
  isIterable,
  isOptions,
  isTuple,
  MathObject,
  MINUS_INFINITY,
  tuple,
} from "../../../engine/host";
import { generator } from "../containers/iteration";
import { PythonSet } from "../containers/sets";
import { CLASS } from "../objects/classes";
import { isCallable, variadic } from "../objects/functions";
import { like } from "../operators";
import { parameterConverter } from "./parameters";

export type Converter = (value: unknown) => unknown;

function* mapped(items: Iterable<unknown>, convert: Converter): Generator<unknown> {
  for (const item of items) yield convert(item);
}

/** A result of the engine whose type says nothing. Arrays are copied, since the engine may have cached them. */
export function fromEngine(value: unknown): unknown {
  if (typeof value !== "object" || value instanceof MathObject) return value ?? null;
  if (Array.isArray(value)) return CLASS in value ? value : like(value, value.map(fromEngine));
  if (value instanceof Set) return new PythonSet(mapped(value, fromEngine));
  if (value instanceof Map || isOptions(value)) {
    return new Dictionary(
      (value instanceof Map ? [...value] : Object.entries(value)).map(([key, item]) => [
        fromEngine(key),
        fromEngine(item),
      ]),
    );
  }
  return isIterable(value) ? generator("", mapped(value, fromEngine)) : value;
}

function fromInteger(value: unknown): unknown {
  if (typeof value !== "number") return fromEngine(value);
  return Number.isInteger(value)
    ? BigInt(value)
    : value === Infinity
      ? INFINITY
      : value === -Infinity
        ? MINUS_INFINITY
        : value;
}

/** How well `value` agrees with `type`: 0 if not at all, 1 if the type says nothing, and 2 if it does. */
function agreement(type: ApiType, value: unknown): number {
  const items = (typeAt: (index: number) => ApiType): number =>
    Array.isArray(value) ? Math.min(2, ...value.slice(0, 4).map((item, i) => agreement(typeAt(i), item))) : 0;
  switch (type.kind) {
    case "any":
      return 1;
    case "union":
      return Math.max(...type.members.map((member) => agreement(member, value)));
    case "integer":
      return Number.isInteger(value) || value === Infinity || value === -Infinity ? 2 : 0;
    case "float":
      return typeof value === "number" ? 2 : 0;
    case "list":
      return items(() => type.item) * (isTuple(value) ? 0.9 : 1);
    case "tuple":
      return items(() => type.item) * (isTuple(value) ? 1 : 0.95);
    case "fixed":
      return Array.isArray(value) && value.length >= type.required && value.length <= type.items.length
        ? items((i) => type.items[i]) * (isTuple(value) ? 1 : 0.99)
        : 0;
    case "iterable":
      return isIterable(value) && !(value instanceof MathObject) ? 1.5 : 0;
    case "dictionary":
      return value instanceof Dictionary ? 2 : 0;
    case "class":
      return value instanceof (apiValues[type.value] as typeof MathObject) ? 2 : 0;
    default:
      return typeof value === (type.kind === "literal" ? "string" : type.kind === "none" ? "undefined" : type.kind)
        ? 2
        : 0;
  }
}

function unionConverter(members: readonly ApiType[]): Converter {
  const converters = members.map(resultConverter);
  if (converters.every((convert) => convert === fromEngine)) return fromEngine;
  return (value) => {
    const scores = members.map((member) => agreement(member, value));
    const best = Math.max(...scores);
    // An array that agrees with nothing in detail still has the shape of the first member that is an array.
    const index =
      best > 0
        ? scores.indexOf(best)
        : members.findIndex((member) => Array.isArray(value) && ("item" in member || "items" in member));
    return (converters[index] ?? fromEngine)(value);
  };
}

/** Converts a result of the declared type to what a cell sees. */
export function resultConverter(type: ApiType): Converter {
  switch (type.kind) {
    case "integer":
      return fromInteger;
    case "list":
    case "tuple": {
      const convert = resultConverter(type.item);
      return (value) => {
        if (!Array.isArray(value)) return fromEngine(value);
        const items = value.map((item) => convert(item));
        return type.kind === "tuple" ? tuple(items) : items;
      };
    }
    case "fixed": {
      const converters = type.items.map(resultConverter);
      return (value) =>
        Array.isArray(value) ? tuple(value.map((item, i) => (converters[i] ?? fromEngine)(item))) : fromEngine(value);
    }
    case "iterable": {
      const convert = resultConverter(type.item);
      return (value) =>
        isIterable(value) && !(value instanceof MathObject) ? generator("", mapped(value, convert)) : fromEngine(value);
    }
    case "dictionary": {
      const [convertKey, convertValue] = [type.key, type.value].map(resultConverter);
      return (value) =>
        value instanceof Dictionary
          ? new Dictionary([...value.entries()].map(([key, item]) => [convertKey(key), convertValue(item)]))
          : fromEngine(value);
    }
    case "function": {
      const parameters = type.parameters.map((parameter) => parameterConverter(parameter, "the argument"));
      const convert = resultConverter(type.result);
      return (value) =>
        isCallable(value) && !value.info
          ? variadic("function", (args) =>
              convert(value(...args.map((argument, i) => (parameters[i] ?? fromEngine)(argument)))),
            )
          : fromEngine(value);
    }
    case "union":
      return unionConverter(type.members);
    default:
      return fromEngine;
  }
}
