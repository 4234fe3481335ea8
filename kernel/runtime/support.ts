import { Dictionary, realLiteral, Slice, tuple, TypeError } from "../../engine/host";
import { callEngine } from "./bridge/globals";
import { lookUpGlobal, undefinedName } from "./builtins/namespace";
import { ellipsisIterator, ellipsisList } from "./builtins/ranges";
import { entriesOf } from "./containers/dicts";
import { contains, deleteItem, getItem, setItem } from "./containers/items";
import { delegate, generator, iterate, toArray, unpack } from "./containers/iteration";
import { PythonSet } from "./containers/sets";
import { toText, truth } from "./conversions";
import { host, type Namespace } from "./host";
import { importAll, importModule, importName } from "./modules/importing";
import {
  call,
  callMethod,
  deleteAttribute,
  findAttribute,
  findMethod,
  getAttribute,
  setAttribute,
  specialMethod,
  toCallable,
} from "./objects/attributes";
import { CLASS, ELLIPSIS, type PythonClass } from "./objects/classes";
import { pythonError, trace } from "./objects/errors";
import { errorWith, exceptionOf, matches, raise } from "./objects/exceptions";
import { completeArguments, defineFunction, type Keywords, NO_KEYWORDS } from "./objects/functions";
import { defineClass, Super } from "./objects/instances";
import { isInstance, same, typeName } from "./objects/type-of";
import {
  arithmetic,
  complement,
  floatDivide,
  floatPower,
  holds,
  invert,
  negate,
  positive,
  relation,
  update,
} from "./operators";
import { Bytes } from "./text/bytes";
import { field } from "./text/templates";

type Pairs = readonly (readonly [unknown, unknown])[];

function toKeywords(pairs: Pairs): Keywords {
  if (pairs.length === 0) return NO_KEYWORDS;
  const keywords = new Map<string, unknown>();
  for (const [name, value] of pairs) {
    if (typeof name !== "string") throw new TypeError("keywords must be strings");
    if (keywords.has(name)) throw new TypeError(`got multiple values for keyword argument '${name}'`);
    keywords.set(name, value);
  }
  return keywords;
}

/** A context manager that a `with` statement has entered. */
class Entered {
  readonly value: unknown;
  private hasFailed = false;

  constructor(private readonly manager: unknown) {
    if (!specialMethod(manager, "__enter__") || !specialMethod(manager, "__exit__")) {
      throw new TypeError(`'${typeName(manager)}' object does not support the context manager protocol`);
    }
    this.value = callMethod(manager, "__enter__");
  }

  fail(error: unknown): void {
    this.hasFailed = true;
    const exception = exceptionOf(error);
    if (!truth(callMethod(this.manager, "__exit__", exception[CLASS].value, exception, null))) throw error;
  }

  leave(): void {
    if (!this.hasFailed) callMethod(this.manager, "__exit__", null, null, null);
  }
}

function firstGenerators(parent: unknown, count: bigint): unknown {
  const own = specialMethod(parent, "_first_ngens");
  return own ? own(parent, count) : toArray(callMethod(parent, "gens")).slice(0, Number(count));
}

/** The part of `subject` that a class pattern names by an attribute or by a position. */
function matchedPart(subject: unknown, type: unknown, key: string | bigint): unknown {
  if (typeof key === "string") return getAttribute(subject, key);
  const names = findAttribute(type, "__match_args__") ?? findAttribute(type, "_fields");
  return names === undefined ? subject : getAttribute(subject, toText(getItem(names, key)));
}

let lastCaught: unknown;

/** What emitted code calls `$`. */
export const support = Object.freeze({
  ...arithmetic,
  update,
  negate,
  positive,
  invert,
  floatDivide,
  floatPower,
  complement,
  relation,
  holds,
  same,
  truth,
  isIn: (item: unknown, container: unknown) => contains(container, item),

  global: lookUpGlobal,
  local(value: unknown, name: string) {
    if (value === undefined)
      throw pythonError(
        "UnboundLocalError",
        `cannot access local variable '${name}' where it is not associated with a value`,
      );
    return value;
  },
  deleteGlobal(globals: Namespace, name: string) {
    if (!Object.hasOwn(globals, name) || globals[name] === undefined) throw undefinedName(globals, name);
    Reflect.deleteProperty(globals, name);
  },
  locals: (pairs: Pairs) => new Dictionary(pairs.filter(([, value]) => value !== undefined)),

  tuple,
  field,
  real: realLiteral,
  set: (items: unknown[]) => new PythonSet(items),
  dict: (pairs: Pairs) => new Dictionary(pairs),
  bytes: (data: string) => new Bytes(data),
  slice: (start: unknown, stop: unknown, step: unknown) => new Slice(start, stop, step),
  concatenate: (...parts: string[]) => parts.join(""),
  ellipsis: () => ELLIPSIS,

  getAttribute,
  setAttribute,
  deleteAttribute,
  getItem,
  setItem,
  deleteItem,
  iterate,
  toArray,
  unpack,
  generator,
  delegate,
  entries: entriesOf,

  callable: toCallable,
  method: findMethod,
  callWith: (callee: unknown, args: unknown[], pairs: Pairs) => call(callee, args, toKeywords(pairs)),
  define: defineFunction,
  complete: completeArguments,
  defineClass: (
    name: string,
    module: unknown,
    bases: unknown[],
    pairs: Pairs,
    body: Parameters<typeof defineClass>[4],
  ) => defineClass(name, module, bases, toKeywords(pairs), body),
  superOf: (type: PythonClass, self: unknown) => new Super(type, self),

  trace,
  raise,
  matches,
  caught: (error: unknown) => exceptionOf((lastCaught = error)),
  lastCaught: () => lastCaught ?? pythonError("RuntimeError", "No active exception to reraise"),
  assertion: (...message: unknown[]) => errorWith("AssertionError", ...message),
  enter: (manager: unknown) => new Entered(manager),

  isInstance,
  matchedPart,
  isMapping: (subject: unknown) => subject instanceof Dictionary,
  fitsSequence: (subject: unknown, count: bigint, hasStar: boolean) =>
    Array.isArray(subject) && (hasStar ? subject.length >= count - 1n : subject.length === Number(count)),

  importModule,
  importName,
  importAll,
  show: (value: unknown) => host.show(value),
  magic: (name: string, line: unknown) => host.magic(name, toText(line)),

  ellipsisList,
  ellipsisIterator,
  firstGenerators,
  imaginary: (digits: string) => callEngine("ComplexNumber", 0n, digits),
  symbols: (...names: string[]) => names.map((name) => callEngine("var", name)),
  symbolicFunction: (body: unknown, variables: unknown[]) =>
    callMethod(callEngine("symbolic_expression", body), "function", ...variables),
});
