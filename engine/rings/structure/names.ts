import { IndexError, ValueError } from "../../core/errors";
import { isIterable } from "../../core/options";
import { quoted, repr } from "../../core/printing/value";

function checked(name: string): string {
  if (name === "") throw new ValueError("variable name must be nonempty");
  if (!/^[\p{L}\p{N}_]+$/u.test(name)) throw new ValueError(`variable name ${quoted(name)} is not alphanumeric`);
  if (!/^\p{L}/u.test(name)) throw new ValueError(`variable name ${quoted(name)} does not start with a letter`);
  return name;
}

function listed(names: unknown, count: number | undefined): string[] {
  const text = (name: unknown): string => (typeof name === "string" ? name.trim() : repr(name));
  if (Array.isArray(names) || (isIterable(names) && !("owner" in names))) return [...names].map(text);
  const whole = text(names);
  if (whole.includes(",") || count === undefined || count === 1) return whole.split(",").map(text);
  if (count > 1 && whole.length === count && /^\p{L}+$/u.test(whole) && new Set(whole).size === count)
    return [...whole];
  return Array.from({ length: count }, (_, i) => `${whole}${i}`);
}

/** Variable names as users give them: `"x,y"`, a list, variables, or with a count `"xy"` and the stem `"x"`. */
export function readNames(names: unknown, count?: number): string[] {
  const result = listed(names, count).map(checked);
  const repeated = result.find((name, i) => result.indexOf(name) !== i);
  if (repeated !== undefined) throw new ValueError(`variable name ${quoted(repeated)} appears more than once`);
  if (count !== undefined && result.length !== count) {
    throw new IndexError("the number of names must equal the number of generators");
  }
  return result;
}

/** The one name of a ring's generator. */
export function readName(name: unknown): string {
  return readNames(name, 1)[0];
}
