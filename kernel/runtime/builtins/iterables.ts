import {
  Dictionary,
  equal,
  NotImplementedError,
  OverflowError,
  tuple,
  TypeError,
  ValueError,
} from "../../../engine/host";
import { callEngine } from "../bridge/globals";
import { getItem, length } from "../containers/items";
import { iterate, iteratorClass, nextItem, PythonIterator, toArray, toIterator } from "../containers/iteration";
import { sorted } from "../containers/lists";
import { Range } from "../containers/range";
import { SetLike } from "../containers/sets";
import { exactInteger, isNone, truth } from "../conversions";
import { callMethod, specialMethod, toCallable } from "../objects/attributes";
import { builtinClass, type PythonClass } from "../objects/classes";
import { native, type Native, natives } from "../objects/functions";
import { typeName, typeOf } from "../objects/type-of";
import { add, isLess } from "../operators";

export const stepsOver = (values: unknown): Iterator<unknown> => iterate(values)[Symbol.iterator]();

/** Classes of iterators, from generator functions by heading. */
export function iteratorClasses(table: Record<string, Native>, module?: string): Record<string, unknown> {
  const define = (heading: string, body: Native): [string, unknown] => {
    const construct = native(heading, (...args) => new PythonIterator(body(...args) as Iterator<unknown>, type));
    const type: PythonClass = builtinClass(
      heading.slice(0, heading.indexOf("(")),
      { module, construct },
      iteratorClass,
    );
    return [type.name, type.value];
  };
  return Object.fromEntries(Object.entries(table).map(([heading, body]) => define(heading, body)));
}

function* zipped(iterators: readonly Iterator<unknown>[], isStrict: boolean): Generator<unknown[]> {
  while (iterators.length > 0) {
    const items: unknown[] = [];
    for (const iterator of iterators) {
      const step = iterator.next();
      if (!step.done) items.push(step.value);
      else if (isStrict && (items.length > 0 || iterators.some((other) => !other.next().done)))
        throw new ValueError("zip() arguments have different lengths");
      else return;
    }
    yield tuple(items);
  }
}

export function* mapped<T>(items: Iterable<T>, transform: (item: T) => unknown): Generator<unknown> {
  for (const item of items) yield transform(item);
}

export function* filtered(items: Iterable<unknown>, test: unknown, wanted: boolean): Generator<unknown> {
  const judge = isNone(test) ? truth : toCallable(test);
  for (const item of items) if (truth(judge(item)) === wanted) yield item;
}

function reversed(sequence: unknown): Iterator<unknown> {
  if (specialMethod(sequence, "__reversed__")) return stepsOver(callMethod(sequence, "__reversed__"));
  if (sequence instanceof Range)
    return stepsOver(
      new Range(sequence.start + (sequence.count - 1n) * sequence.step, sequence.start - sequence.step, -sequence.step),
    );
  if (sequence instanceof PythonIterator || (sequence instanceof SetLike && typeOf(sequence).name.endsWith("set")))
    throw new TypeError(`'${typeName(sequence)}' object is not reversible`);
  if (!typeOf(sequence).isUserDefined || sequence instanceof Dictionary) return toArray(sequence).reverse().values();
  return mapped(new Range(BigInt(length(sequence) - 1), -1n, -1n), (index) => getItem(sequence, index));
}

function extreme(name: string, beats: (a: unknown, b: unknown) => boolean): Native {
  return (values: unknown[], key, fallback) => {
    if (values.length === 0) throw new TypeError(`${name} expected at least 1 argument, got 0`);
    const keyOf = isNone(key) ? undefined : toCallable(key);
    let [best, bestKey]: unknown[] = [];
    for (const item of values.length === 1 ? iterate(values[0]) : values) {
      const itemKey = keyOf ? keyOf(item) : item;
      if (best === undefined || beats(itemKey, bestKey)) [best, bestKey] = [item, itemKey];
    }
    if (best === undefined && fallback === undefined) throw new ValueError(`${name}() arg is an empty sequence`);
    return best === undefined ? fallback : best;
  };
}

/** `sum(k^2, k, 1, 10)` */
function symbolicSum([term, variable, first, last, ...rest]: readonly unknown[]): unknown {
  if (last === undefined || rest.length > 0)
    throw new TypeError("sum() takes an iterable and a first term, or a term, its variable and two bounds");
  if (typeof first !== "bigint" || typeof last !== "bigint")
    throw new NotImplementedError("sums whose bounds are not integers");
  const expression = callEngine("SR", term);
  return sum([
    mapped(new Range(first, last + 1n, 1n), (value) =>
      callMethod(expression, "subs", new Dictionary([[variable, value]])),
    ),
  ]);
}

function sum(args: readonly unknown[], start: unknown = args[1] ?? 0n): unknown {
  if (args.length === 0) throw new TypeError("sum() takes at least 1 positional argument (0 given)");
  if (args.length > 2) return symbolicSum(args);
  let total = start;
  for (const item of iterate(args[0])) total = add(total, item);
  return total;
}

function hasItemThatIs(values: unknown, wanted: boolean): boolean {
  for (const item of iterate(values)) if (truth(item) === wanted) return true;
  return false;
}

function* untilSentinel(source: unknown, sentinel: unknown): Generator<unknown> {
  for (let item; !equal((item = toCallable(source)()), sentinel);) yield item;
}

export function iterationBuiltins(): Record<string, unknown> {
  return {
    ...iteratorClasses({
      "enumerate(iterable, start?) The pairs of a count and an item.": (values, start = 0n) => {
        let count = exactInteger(start);
        return mapped(iterate(values), (item) => tuple([count++, item]));
      },
      "filter(function, iterable) The items for which the function is true.": (test, values) =>
        filtered(iterate(values), test, true),
      "map(function, iterable, *more) The values of the function on the items.": (
        transform,
        values,
        more: unknown[],
      ) => {
        const callee = toCallable(transform);
        return more.length === 0
          ? mapped(iterate(values), callee)
          : mapped(zipped([values, ...more].map(stepsOver), false), (items) => callee(...items));
      },
      "reversed(sequence) The items from the last to the first.": reversed,
      "zip(*iterables, strict?) Tuples of the first items, of the second items, and so on.": (
        all: unknown[],
        isStrict,
      ) => zipped(all.map(stepsOver), truth(isStrict)),
    }),
    ...natives({
      "all(iterable) Whether every item is true.": (values) => !hasItemThatIs(values, false),
      "any(iterable) Whether some item is true.": (values) => hasItemThatIs(values, true),
      "iter(iterable, sentinel?) An iterator over the items.": (values, sentinel) =>
        sentinel === undefined ? toIterator(values) : new PythonIterator(untilSentinel(values, sentinel)),
      "len(object) The number of items.": (value) => {
        const count = length(value);
        if (count > Number.MAX_SAFE_INTEGER)
          throw new OverflowError("the length is too large for len(); use cardinality()");
        return BigInt(count);
      },
      "max(*values, key?, default?) The largest of the arguments, or of the items of one argument.": extreme(
        "max",
        (a, b) => isLess(b, a),
      ),
      "min(*values, key?, default?) The smallest of the arguments, or of the items of one argument.": extreme(
        "min",
        isLess,
      ),
      "next(iterator, default?) The next item.": nextItem,
      "sorted(iterable, *, key?, reverse?) A new list of the items in order.": (values, key, reverse) =>
        sorted(toArray(values), key, reverse),
      "sum(*values, start?) The sum of the items of an iterable, after an optional first term.": sum,
      "add(*values, start?) The sum of the items of an iterable, after an optional first term.": sum,
    }),
  };
}
