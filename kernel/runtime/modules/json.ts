import { Dictionary, floatText, TypeError, ValueError } from "../../../engine/host";
import { toArray } from "../containers/iteration";
import { sorted } from "../containers/lists";
import { isNone, toCount, toText, truth } from "../conversions";
import { callMethod, toCallable } from "../objects/attributes";
import { exceptionClass } from "../objects/exceptions";
import { type Keywords, natives } from "../objects/functions";
import { typeName } from "../objects/type-of";
import { Bytes, decode } from "../text/bytes";

function dumps(root: unknown, options: Keywords): string {
  const indent = options.get("indent");
  const unit = isNone(indent) ? undefined : typeof indent === "string" ? indent : " ".repeat(toCount(indent));
  const [comma, colon] = toArray(options.get("separators") ?? [unit === undefined ? ", " : ",", ": "]).map(toText);
  const quote = (text: string): string =>
    truth(options.get("ensure_ascii") ?? true)
      ? JSON.stringify(text).replace(
          /[^ -\x7f]/g,
          (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
        )
      : JSON.stringify(text);
  const write = (value: unknown, margin: string): string => {
    if (typeof value === "string") return quote(value);
    if (typeof value === "number") return Number.isFinite(value) ? floatText(value) : String(value);
    if (typeof value === "bigint" || typeof value === "boolean" || isNone(value)) return String(value ?? null);
    const inner = unit === undefined ? "" : margin + unit;
    const group = (open: string, items: string[], close: string): string =>
      items.length === 0
        ? open + close
        : open + inner + items.join(comma + inner) + (unit === undefined ? "" : margin) + close;
    if (Array.isArray(value))
      return group(
        "[",
        value.map((item) => write(item, inner)),
        "]",
      );
    if (value instanceof Dictionary) {
      const keys = truth(options.get("sort_keys")) ? sorted([...value.keys()]) : [...value.keys()];
      const label = (key: unknown): string => {
        if (typeof key === "object" && key !== null)
          throw new TypeError(`keys must be str, int, float, bool or None, not ${typeName(key)}`);
        return quote(typeof key === "string" ? key : write(key, ""));
      };
      return group(
        "{",
        keys.map((key) => label(key) + colon + write(value.get(key), inner)),
        "}",
      );
    }
    if (isNone(options.get("default")))
      throw new TypeError(`Object of type ${typeName(value)} is not JSON serializable`);
    return write(toCallable(options.get("default"))(value), margin);
  };
  return write(root, "\n");
}

/** JavaScript's parser would round large integers and reorder numeric keys, so each scalar passes through it tagged. */
function loads(source: unknown): unknown {
  const text = source instanceof Bytes ? decode(source) : toText(source);
  const tagged = text.replace(/"(?:\\[^]|[^"\\])*"|-?(?:0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?|NaN|-?Infinity/g, (token) =>
    token.startsWith('"') ? `"s${token.slice(1)}` : `"${/^-?\d+$/.test(token) ? "i" : "f"}${token}"`,
  );
  const read = (node: unknown): unknown => {
    if (typeof node === "string")
      return node[0] === "s" ? node.slice(1) : node[0] === "i" ? BigInt(node.slice(1)) : Number(node.slice(1));
    if (Array.isArray(node)) return node.map(read);
    return typeof node === "object" && node !== null
      ? new Dictionary(Object.entries(node).map(([key, item]) => [read(key), read(item)]))
      : node;
  };
  try {
    return read(JSON.parse(tagged));
  } catch (error) {
    throw error instanceof SyntaxError ? new ValueError("the text is not valid JSON") : error;
  }
}

export function jsonModule(): Record<string, unknown> {
  return {
    JSONDecodeError: exceptionClass("ValueError").value,
    ...natives({
      "dumps(obj, **options)": dumps,
      "dump(obj, fp, **options)": (value, file, options: Keywords) =>
        void callMethod(file, "write", dumps(value, options)),
      "loads(s)": loads,
      "load(fp)": (file) => loads(callMethod(file, "read")),
    }),
  };
}
