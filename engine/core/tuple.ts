const IS_TUPLE = Symbol("tuple");

/** An array that a cell sees as a tuple. Any other array is a list. */
export type Tuple<T> = readonly T[];

/** Marks `items`, which the caller gives up, as a tuple. */
export function tuple<const T extends readonly unknown[]>(items: T): T {
  (items as T & { [IS_TUPLE]?: true })[IS_TUPLE] = true;
  return items;
}

export function isTuple(value: unknown): value is Tuple<unknown> {
  return Array.isArray(value) && (value as { [IS_TUPLE]?: true })[IS_TUPLE] === true;
}
