/** Keyword arguments, under the names that the caller wrote. */
export type Options = Readonly<Record<string, unknown>>;

export function isOptions(value: unknown): value is Options {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** Separates the keyword arguments, which a rest parameter receives last, from the positional ones. */
export function splitOptions(args: readonly unknown[]): [positional: readonly unknown[], options: Options] {
  const last = args.at(-1);
  return isOptions(last) ? [args.slice(0, -1), last] : [args, {}];
}

/** Whether `value` is a collection other than a string. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}
