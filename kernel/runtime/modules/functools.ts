import { cached, type Relation, tuple, TypeError } from "../../../engine/host";
import { memoized } from "../builtins/caching";
import { contains, deleteItem, getItem, setItem } from "../containers/items";
import { iterate } from "../containers/iteration";
import { exactInteger, toText, truth } from "../conversions";
import { call, findAttribute, getAttribute, ownAttributes, setAttribute, toCallable } from "../objects/attributes";
import { asClass, objectClass, Property, PythonObject } from "../objects/classes";
import { isCallable, type Keywords, native, type Native, natives, variadic } from "../objects/functions";
import { same } from "../objects/type-of";
import {
  absolute,
  add,
  binary,
  holds,
  invert,
  negate,
  type Operator,
  OPERATOR_NAMES,
  positive,
  relation,
  RELATION_NAMES,
  update,
} from "../operators";

function reduce(combine: unknown, values: unknown, initial: unknown): unknown {
  const callee = toCallable(combine);
  let total = initial;
  for (const item of iterate(values)) total = total === undefined ? item : callee(total, item);
  if (total === undefined) throw new TypeError("reduce() of empty iterable with no initial value");
  return total;
}

/** A sort key that asks a comparison function. */
class ComparisonKey extends PythonObject {
  constructor(
    private readonly comparison: unknown,
    private readonly value: unknown,
  ) {
    super(objectClass);
  }

  relate(symbol: Relation, other: unknown): unknown {
    return other instanceof ComparisonKey
      ? relation(symbol, toCallable(this.comparison)(this.value, other.value), 0n)
      : undefined;
  }
}

function copyDescription(wrapper: unknown, wrapped: unknown): unknown {
  for (const name of ["__name__", "__qualname__", "__doc__"])
    setAttribute(wrapper, name, findAttribute(wrapped, name) ?? null);
  setAttribute(wrapper, "__wrapped__", wrapped);
  return wrapper;
}

function totalOrdering(value: unknown): unknown {
  const given = (["<", ">", "<=", ">="] as const).find((symbol) => asClass(value)?.lookup(RELATION_NAMES[symbol]));
  if (!given) throw new TypeError("must define at least one ordering operation: < > <= >=");
  const order = (a: unknown, b: unknown): bigint =>
    holds("==", a, b) ? 0n : holds(given, a, b) === given.startsWith("<") ? -1n : 1n;
  for (const symbol of ["<", ">", "<=", ">="] as const) {
    const name = RELATION_NAMES[symbol];
    if (!asClass(value)?.lookup(name))
      setAttribute(
        value,
        name,
        native(`${name}(other)`, (a, b) => relation(symbol, order(a, b), 0n), true),
      );
  }
  return value;
}

export function functoolsModule(): Record<string, unknown> {
  const cache = (target: unknown): unknown => memoized(target, false);
  return natives({
    "reduce(function, iterable, initial?) Combines the items from the left.": reduce,
    "partial(function, *args, **options) The function with some of its arguments fixed.": (
      callee,
      fixed: unknown[],
      options: Keywords,
    ) => variadic("partial", (args, keywords) => call(callee, [...fixed, ...args], new Map([...options, ...keywords]))),
    "cache(function)": cache,
    "lru_cache(maxsize?, typed?) A decorator that remembers every result.": (first) =>
      isCallable(first) ? cache(first) : native("decorator(function)", cache),
    "cached_property(function)": (compute) =>
      new Property((self) =>
        cached(ownAttributes(self) ?? new Map(), toText(getAttribute(compute, "__name__")), () =>
          toCallable(compute)(self),
        ),
      ),
    "cmp_to_key(function)": (comparison) => native("key(value)", (value) => new ComparisonKey(comparison, value)),
    "update_wrapper(wrapper, wrapped)": copyDescription,
    "wraps(wrapped)": (wrapped) => native("decorator(wrapper)", (wrapper) => copyDescription(wrapper, wrapped)),
    "total_ordering(cls)": totalOrdering,
  });
}

export function operatorModule(): Record<string, unknown> {
  const table: Record<string, Native> = {};
  for (const [operator, stem] of Object.entries(OPERATOR_NAMES) as [Operator, string][]) {
    const operation = (a: unknown, b: unknown): unknown => binary(operator, a, b);
    table[`${stem}${stem === "and" || stem === "or" ? "_" : ""}(a, b)`] = operation;
    table[`i${stem}(a, b)`] = (a, b) => update(operator, operation, a, b);
  }
  for (const [symbol, name] of Object.entries(RELATION_NAMES))
    table[`${name.slice(2, -2)}(a, b)`] = (a, b) => relation(symbol as Relation, a, b);
  const getter =
    (read: (owner: unknown, key: unknown) => unknown): Native =>
    (keys: unknown[]) =>
      native("getter(object)", (owner) =>
        keys.length === 1 ? read(owner, keys[0]) : tuple(keys.map((key) => read(owner, key))),
      );
  return natives({
    ...table,
    "abs(a)": absolute,
    "neg(a)": negate,
    "pos(a)": positive,
    "inv(a)": invert,
    "invert(a)": invert,
    "index(a)": exactInteger,
    "truth(a)": truth,
    "not_(a)": (a) => !truth(a),
    "is_(a, b)": same,
    "is_not(a, b)": (a, b) => !same(a, b),
    "concat(a, b)": add,
    "contains(a, b)": contains,
    "getitem(a, b)": getItem,
    "setitem(a, b, c)": setItem,
    "delitem(a, b)": deleteItem,
    "itemgetter(*keys)": getter(getItem),
    "attrgetter(*names)": getter((owner, path) => toText(path).split(".").reduce(getAttribute, owner)),
    "methodcaller(name, *args, **options)": (name, args: unknown[], options: Keywords) =>
      native("caller(object)", (owner) => call(getAttribute(owner, toText(name)), args, options)),
  });
}
