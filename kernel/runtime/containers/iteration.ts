import { Dictionary, isIterable, protocolsOf, RuntimeError, TypeError, ValueError } from "../../../engine/host";
import { checkListLength } from "../limits";
import { specialMethod } from "../objects/attributes";
import { builtinClass, CLASS, methods, type PythonClass, PythonObject } from "../objects/classes";
import { errorWith, exceptionOf, isException, raise } from "../objects/exceptions";
import { address } from "../objects/functions";
import { typeName } from "../objects/type-of";

type Steps = Iterator<unknown, unknown, unknown>;

/** The value of a step, or `StopIteration`. */
function valueOf(step: IteratorResult<unknown, unknown>): unknown {
  if (!step.done) return step.value ?? null;
  throw step.value === null || step.value === undefined
    ? errorWith("StopIteration")
    : errorWith("StopIteration", step.value);
}

export const iteratorClass = builtinClass("iterator", {
  members: () =>
    methods({ "__iter__()": (self) => self, "__next__()": (self: PythonIterator) => valueOf(self.next()) }),
});

const generatorClass = builtinClass(
  "generator",
  {
    members: () =>
      methods({
        "send(value)": (self: PythonIterator, value) => valueOf(self.steps.next(value)),
        "throw(exception)": ({ steps }: PythonIterator, exception) =>
          valueOf(steps.throw?.(raise(exception)) ?? steps.next()),
        "close()": (self: PythonIterator) => void self.steps.return?.(),
      }),
  },
  iteratorClass,
);

/** An iterator or a generator. It has no `return`, so a loop that breaks leaves it open. */
export class PythonIterator extends PythonObject {
  constructor(
    readonly steps: Steps,
    type: PythonClass = iteratorClass,
    private readonly name = "",
  ) {
    super(type);
  }

  next(): IteratorResult<unknown, unknown> {
    return this.steps.next();
  }

  [Symbol.iterator](): this {
    return this;
  }

  override text(): string {
    return `<${this[CLASS].fullName} object ${this.name ? `${this.name} ` : ""}at ${address(this)}>`;
  }
}

export const generator = (name: string, steps: Steps): PythonIterator =>
  new PythonIterator(steps, generatorClass, name);

/** The steps of a user's object that has `__next__`. */
function stepsOf(iterator: unknown): Steps {
  if (iterator instanceof PythonIterator) return iterator;
  const next = specialMethod(iterator, "__next__");
  if (!next) throw new TypeError(`'${typeName(iterator)}' object is not an iterator`);
  return { next: () => stepUntil("StopIteration", () => next(iterator)) };
}

function stepUntil(stop: string, step: () => unknown): IteratorResult<unknown, unknown> {
  try {
    return { done: false, value: step() };
  } catch (error) {
    if (!isException(error, stop)) throw error;
    return { done: true, value: exceptionOf(error).args[0] };
  }
}

/** The steps of an object that has `__iter__`, or else `__getitem__`. */
export function iterateByMethods(value: unknown): Steps {
  const start = specialMethod(value, "__iter__");
  if (start) return stepsOf(start(value));
  let index = 0n;
  return { next: () => stepUntil("IndexError", () => specialMethod(value, "__getitem__")?.(value, index++)) };
}

export function* whileUnchanged<T>(
  container: { readonly size: number },
  items: Iterable<T>,
  what: string,
): Generator<T> {
  const { size } = container;
  for (const item of items) {
    yield item;
    if (container.size !== size) throw new RuntimeError(`${what} changed size during iteration`);
  }
}

export function isIterableValue(value: unknown): boolean {
  return typeof value === "string" || isIterable(value) || specialMethod(value, "__iter__") !== undefined;
}

/** What `for … of` runs over for Python's `for … in value`. */
export function iterate(value: unknown): Iterable<unknown> {
  if (Array.isArray(value) || value instanceof PythonIterator || typeof value === "string")
    return value as Iterable<unknown>;
  if (value instanceof Dictionary) return whileUnchanged(value, value, "dictionary");
  if (isIterable(value)) return value;
  if (specialMethod(value, "__iter__")) return { [Symbol.iterator]: () => iterateByMethods(value) };
  throw new TypeError(`'${typeName(value)}' object is not iterable`);
}

/** `iter(value)` */
export function toIterator(value: unknown): unknown {
  return specialMethod(value, "__iter__")?.(value) ?? new PythonIterator(iterate(value)[Symbol.iterator]());
}

/** `next(iterator, fallback)` */
export function nextItem(iterator: unknown, fallback: unknown): unknown {
  const step = stepsOf(iterator).next();
  return step.done && fallback !== undefined ? fallback : valueOf(step);
}

/** What `yield*` runs over: a generator itself, so that sent values and its result pass through. */
export function delegate(value: unknown): Iterable<unknown> {
  return value instanceof PythonIterator ? { [Symbol.iterator]: () => value.steps } : iterate(value);
}

/** After this many items a collection is asked for its size, so that one that is far too large fails at once. */
const LENGTH_CHECK_AT = 20;
/** A cardinality can be costly, so it is asked for later. */
const CARDINALITY_CHECK_AT = 10_000;

function checkSize(measure: () => unknown): void {
  try {
    const count = measure();
    checkListLength(protocolsOf(count)?.toFloat?.() ?? Number(count ?? 0));
  } catch (error) {
    if (!isException(error, "NotImplementedError")) throw error;
  }
}

/** The items of `value`, in a new array. */
export function toArray(value: unknown): unknown[] {
  if (Array.isArray(value)) return value.slice() as unknown[];
  const items: unknown[] = [];
  for (const item of iterate(value)) {
    const count = checkListLength(items.push(item ?? null));
    if (count === LENGTH_CHECK_AT) checkSize(() => protocolsOf(value)?.itemCount?.());
    if (count === CARDINALITY_CHECK_AT) checkSize(() => specialMethod(value, "cardinality")?.(value));
  }
  return items;
}

/** The `count` values for the targets of an assignment, of which the one at `star` takes what is left over. */
export function unpack(value: unknown, count: number, star?: number): readonly unknown[] {
  let items: unknown[] = [];
  if (!Array.isArray(value) && !isIterableValue(value))
    throw new TypeError(`cannot unpack non-iterable ${typeName(value)} object`);
  if (Array.isArray(value) || star !== undefined) items = toArray(value);
  else for (const item of iterate(value)) if (items.push(item ?? null) > count) break;
  const least = star === undefined ? count : count - 1;
  if (items.length < least)
    throw new ValueError(
      `not enough values to unpack (expected ${least < count ? "at least " : ""}${least}, got ${items.length})`,
    );
  if (star !== undefined) items.splice(star, 0, items.splice(star, items.length - least));
  if (items.length > count) throw new ValueError(`too many values to unpack (expected ${count})`);
  return items;
}
