import { cached, Dictionary, tuple } from "../../../engine/host";
import { isNone } from "../conversions";
import { call, toFunction } from "../objects/attributes";
import {
  bindArguments,
  type Callable,
  type Keywords,
  native,
  natives,
  NO_KEYWORDS,
  variadic,
} from "../objects/functions";

/** The arguments of a call as one key. Defaults are filled in, so that equal calls have equal keys. */
function callKey({ info }: Callable, args: readonly unknown[], keywords: Keywords): unknown {
  const slots = info?.defaults ? bindArguments(info.signature, info.defaults, args, keywords) : [[...args], keywords];
  const kinds = info?.defaults ? info.signature.parameters.map(({ kind }) => kind) : ["rest", "options"];
  const frozen = (slot: unknown, i: number): unknown => {
    if (kinds[i] === "options")
      return tuple([...(slot as Keywords)].sort(([a], [b]) => (a < b ? -1 : 1)).map((pair) => tuple(pair)));
    return kinds[i] === "rest" ? tuple(slot as unknown[]) : slot;
  };
  return slots.length === 1 && kinds[0] === "positional" ? slots[0] : tuple(slots.map(frozen));
}

/** `target` with a memory of its results. A method keeps one memory for each object. */
export function memoized(target: unknown, isMethod: boolean, keyFunction?: unknown): Callable {
  const callee = toFunction(target);
  const shared = new Dictionary();
  const byObject = new WeakMap<object, Dictionary>();
  const keyOf = (args: readonly unknown[], keywords: Keywords): unknown =>
    isNone(keyFunction)
      ? callKey(callee, isMethod ? [null, ...args.slice(1)] : args, keywords)
      : call(keyFunction, args, keywords);
  const remember = (args: readonly unknown[], keywords: Keywords): unknown => {
    const memory = isMethod ? cached(byObject, Object(args[0]) as object, () => new Dictionary()) : shared;
    return cached(memory, keyOf(args, keywords), () => call(callee, args, keywords));
  };
  const controls = natives({
    "clear_cache()": () => shared.clear(),
    "cache_clear()": () => shared.clear(),
    "is_in_cache(*args, **options)": (args: unknown[], keywords: Keywords) => shared.has(keyOf(args, keywords)),
    "set_cache(value, *args)": (value, args: unknown[]) => shared.set(keyOf(args, NO_KEYWORDS), value),
  });
  const attributes = new Map<string, unknown>([
    ...(isMethod ? [] : Object.entries(controls)),
    ["cache", shared],
    ["__wrapped__", callee],
  ]);
  return variadic("cached", remember, { ...callee.info, binds: true, attributes, pythonClass: undefined });
}

export function cachingBuiltins(): Record<string, unknown> {
  const decorator = (isMethod: boolean) => (target: unknown, key: unknown) =>
    target === undefined
      ? native("decorator(f)", (later) => memoized(later, isMethod, key))
      : memoized(target, isMethod, key);
  return natives({
    "cached_function(f?, key?) A decorator: the function remembers its results.": decorator(false),
    "cached_method(f?, key?) A decorator: the method remembers its results for each object.": decorator(true),
  });
}
