import { splitOptions } from "../../../engine/host";
import { call, findAttribute } from "../objects/attributes";
import { fromEngine } from "./results";

/** The method `name` of any value, as the engine calls functions: keywords come last, in an object. */
export function methodForEngine(owner: unknown, name: string): ((...args: unknown[]) => unknown) | undefined {
  const method = findAttribute(owner, name);
  if (method === undefined) return undefined;
  return (...args) => {
    const [positional, options] = splitOptions(args);
    return call(
      method,
      positional.map((arg) => (typeof arg === "number" ? arg : fromEngine(arg))),
      new Map(Object.entries(options)),
    );
  };
}
