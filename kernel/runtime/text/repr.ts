import { Dictionary, isTuple, repr as engineRepr, protocolsOf } from "../../../engine/host";
import { CLASS, type Extensible } from "../objects/classes";
import { isCallable } from "../objects/functions";
import { userMethod } from "../objects/instances";

/** The `__repr__` that the class of a list, a tuple or a dict has in place of the plain one. */
export function customRepr(value: object): string | undefined {
  const method = (value as Extensible)[CLASS]?.lookup("__repr__");
  return isCallable(method) ? String(method(value)) : undefined;
}

/** `enclosing` holds the containers being written, so that one that holds itself ends. */
function write(value: unknown, enclosing: object[]): string {
  if (typeof value === "bigint") return String(value);
  if (!Array.isArray(value) && !(value instanceof Dictionary)) return engineRepr(value);
  if (enclosing.includes(value)) return Array.isArray(value) ? "[...]" : "{...}";
  const custom = customRepr(value);
  if (custom !== undefined) return custom;
  enclosing.push(value);
  const items = Array.isArray(value)
    ? value.map((item) => write(item, enclosing))
    : [...value.entries()].map(([key, item]) => `${write(key, enclosing)}: ${write(item, enclosing)}`);
  enclosing.pop();
  if (isTuple(value)) return `(${items.join(", ")}${items.length === 1 ? "," : ""})`;
  return Array.isArray(value) ? `[${items.join(", ")}]` : `{${items.join(", ")}}`;
}

export const repr = (value: unknown): string => write(value, []);

export function str(value: unknown): string {
  if (typeof value === "string") return value;
  const type = Array.isArray(value) ? (value as Extensible)[CLASS] : undefined;
  return (
    protocolsOf(value)?.plainText?.() ??
    (type && (userMethod(type, "__str__")?.(value) as string | undefined)) ??
    repr(value)
  );
}

export function ascii(value: unknown): string {
  return repr(value).replace(/\P{ASCII}/gu, (character) => {
    const code = (character.codePointAt(0) ?? 0).toString(16);
    return code.length <= 2
      ? `\\x${code}`
      : code.length <= 4
        ? `\\u${code.padStart(4, "0")}`
        : `\\U${code.padStart(8, "0")}`;
  });
}
