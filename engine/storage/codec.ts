import { ValueError } from "../core/errors";

/** How one kind of value is saved: as a tag and the values that it is built from. Tags and parts never change. */
export interface Codec {
  readonly tag: string;
  /** `undefined` for a value of another kind. */
  parts(value: unknown): readonly unknown[] | undefined;
  build(parts: readonly unknown[]): unknown;
}

export type Class<T> = abstract new (...args: never[]) => T;

/** The codec of the instances of a class. `build` gets whatever a file holds, and must fail on what does not fit. */
export function codec<T, const P extends readonly unknown[]>(
  tag: string,
  type: Class<T>,
  parts: (value: T) => P | undefined,
  build: (...parts: P) => unknown,
): Codec {
  return {
    tag,
    parts: (value) => (value instanceof type ? parts(value) : undefined),
    build: (given) => build(...(given as P)),
  };
}

/** A part of a saved value, checked. */
export function expected<T>(type: Class<T>, part: unknown): T {
  if (!(part instanceof type)) throw new ValueError("a part is of the wrong kind");
  return part;
}
