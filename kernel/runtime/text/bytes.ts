import { type HashKey, type Relation, relate, Slice, TypeError, ValueError } from "../../../engine/host";
import { position, setListItem, stringItem } from "../containers/items";
import { toArray } from "../containers/iteration";
import { toCount, toText } from "../conversions";
import { checkStringLength } from "../limits";
import { builtinClass, CLASS, methods, NOT_IMPLEMENTED, type PythonClass, PythonObject } from "../objects/classes";
import { pythonError } from "../objects/errors";
import { native, type Native } from "../objects/functions";
import { typeName } from "../objects/type-of";
import { binary, like } from "../operators";
import { TEXT_METHODS } from "./strings";

const ESCAPES: Partial<Record<string, string>> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** A `bytes` or a `bytearray`. It holds one character a byte, so that it can share the methods of `str`. */
export class Bytes extends PythonObject {
  constructor(
    public data: string,
    type = bytesClass,
  ) {
    super(type);
  }

  static from(buffer: Buffer): Bytes {
    return new Bytes(buffer.toString("latin1"));
  }

  *[Symbol.iterator](): Iterator<bigint> {
    for (let i = 0; i < this.data.length; i++) yield BigInt(this.data.charCodeAt(i));
  }

  itemCount(): number {
    return this.data.length;
  }

  getItem(key: unknown): unknown {
    return key instanceof Slice
      ? new Bytes(stringItem(this.data, key), this[CLASS])
      : BigInt(this.data.charCodeAt(position(this.data, key, "byte")));
  }

  contains(item: unknown): boolean {
    return this.data.includes(item instanceof Bytes ? item.data : byte(item));
  }

  override equals(other: unknown): boolean {
    return other instanceof Bytes && other.data === this.data;
  }

  relate(relation: Relation, other: unknown): unknown {
    return other instanceof Bytes ? relate(relation, this.data, other.data) : undefined;
  }

  override hashKey(): HashKey {
    if (this[CLASS] !== bytesClass) throw new TypeError("unhashable type: 'bytearray'");
    return this.data;
  }

  copy(): Bytes {
    return new Bytes(this.data, this[CLASS]);
  }

  override text(): string {
    const escaped = this.data.replace(
      /[^ -~]|\\/g,
      (character) => ESCAPES[character] ?? `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
    );
    const literal =
      escaped.includes("'") && !escaped.includes('"') ? `b"${escaped}"` : `b'${escaped.replaceAll("'", "\\'")}'`;
    return this[CLASS] === bytesClass ? literal : `bytearray(${literal})`;
  }
}

function byte(value: unknown): string {
  const code = toCount(value);
  if (code < 0 || code > 255) throw new ValueError("bytes must be in range(0, 256)");
  return String.fromCharCode(code);
}

export function toBuffer(value: unknown): Buffer {
  if (!(value instanceof Bytes)) throw new TypeError(`a bytes-like object is required, not '${typeName(value)}'`);
  return Buffer.from(value.data, "latin1");
}

/** The name by which `TextDecoder` knows a codec of Python's. */
function codec(encoding: unknown = "utf-8"): string {
  const name = toText(encoding).toLowerCase().replace(/[-_]/g, "");
  const known: Partial<Record<string, string>> = {
    utf8: "utf-8",
    ascii: "ascii",
    usascii: "ascii",
    latin1: "latin1",
    iso88591: "latin1",
    utf16: "utf-16",
    utf16le: "utf-16le",
    utf16be: "utf-16be",
  };
  return known[name] ?? (/^(cp|windows)125\d$/.test(name) ? `windows-${name.slice(-4)}` : toText(encoding));
}

export function encode(text: string, encoding?: unknown, errors?: unknown): Bytes {
  const name = codec(encoding);
  if (name === "utf-8") return Bytes.from(Buffer.from(text));
  if (name.startsWith("utf-16")) {
    const units = Buffer.from((name === "utf-16" ? "\ufeff" : "") + text, "utf16le");
    return Bytes.from(name === "utf-16be" ? units.swap16() : units);
  }
  if (name !== "ascii" && name !== "latin1") throw pythonError("LookupError", `unknown encoding: ${String(encoding)}`);
  return new Bytes(
    text.replace(name === "ascii" ? /\P{ASCII}/gu : /[\u0100-\u{10ffff}]/gu, (character, at: number) => {
      if (errors === "ignore" || errors === "replace") return errors === "ignore" ? "" : "?";
      throw pythonError(
        "UnicodeEncodeError",
        `'${name}' codec can't encode character '${character}' in position ${at}`,
      );
    }),
  );
}

export function decode(bytes: Bytes, encoding?: unknown, errors?: unknown): string {
  const name = codec(encoding);
  if (name === "latin1") return bytes.data;
  const isStrict = errors !== "ignore" && errors !== "replace";
  let text: string | undefined;
  try {
    text =
      name === "ascii"
        ? bytes.data.replace(/\P{ASCII}/gu, "\ufffd")
        : new TextDecoder(name, { fatal: isStrict }).decode(toBuffer(bytes));
  } catch (error) {
    if (error instanceof RangeError) throw pythonError("LookupError", `unknown encoding: ${String(encoding)}`);
  }
  if (text === undefined || (name === "ascii" && isStrict && text.includes("\ufffd")))
    throw pythonError("UnicodeDecodeError", `'${name}' codec can't decode these bytes`);
  return errors === "ignore" ? text.replaceAll("\ufffd", "") : text;
}

export function bytesData(source: unknown = 0n, encoding?: unknown, errors?: unknown): string {
  if (source instanceof Bytes) return source.data;
  if (typeof source === "bigint" && source < 0n) throw new ValueError("negative count");
  if (typeof source === "bigint") return "\0".repeat(checkStringLength(Number(source)));
  if (typeof source !== "string") return toArray(source).map(byte).join("");
  if (encoding === undefined) throw new TypeError("string argument without an encoding");
  return encode(source, encoding, errors).data;
}

export function fromHex(text: string): string {
  const digits = text.replace(/\s/g, "");
  if (digits.length % 2 === 1 || /[^\da-f]/i.test(digits))
    throw new ValueError("non-hexadecimal number found in fromhex() arg");
  return Buffer.from(digits, "hex").toString("latin1");
}

function sharedMethods(type: PythonClass): Record<string, Native> {
  const inward = (value: unknown): unknown => {
    if (typeof value === "string") toBuffer(value);
    return value instanceof Bytes ? value.data : Array.isArray(value) ? like(value, value.map(inward)) : value;
  };
  const outward = (value: unknown): unknown =>
    typeof value === "string" ? new Bytes(value, type) : Array.isArray(value) ? like(value, value.map(outward)) : value;
  const wrapped = ([heading, body]: [string, Native]): [string, Native] => [
    heading,
    (self, first, ...rest) => {
      const argument = heading.startsWith("join")
        ? toArray(first)
        : heading.includes("(sub") && typeof first === "bigint"
          ? new Bytes(byte(first))
          : first;
      return outward(body(...[self, argument, ...rest].map(inward)));
    },
  ];
  const times: Native = (self: Bytes, count) => outward(binary("*", self.data, count));
  return {
    ...Object.fromEntries(Object.entries(TEXT_METHODS).map(wrapped)),
    "__add__(other)": (self: Bytes, other) =>
      other instanceof Bytes ? new Bytes(self.data + other.data, type) : NOT_IMPLEMENTED,
    "__mul__(count)": times,
    "__rmul__(count)": times,
    "__mod__(values)": (self: Bytes, values) => outward(binary("%", self.data, inward(values))),
    "decode(encoding?, errors?) The text that these bytes encode.": decode,
    "hex(sep?) Two hexadecimal digits a byte.": (self: Bytes, separator = "") =>
      toBuffer(self)
        .toString("hex")
        .replace(/..(?!$)/g, (pair) => pair + toText(separator)),
  };
}

const extend: Native = (self: Bytes, values) => void (self.data += bytesData(toArray(values)));

const MUTATING_METHODS: Record<string, Native> = {
  "__setitem__(key, value)": (self: Bytes, key, value) => {
    const items: unknown[] = [...self];
    setListItem(items, key, value);
    self.data = bytesData(items);
  },
  "__iadd__(other)": (self, other) => extend(self, other) ?? self,
  "append(item)": (self: Bytes, item) => void (self.data += byte(item)),
  "extend(iterable)": extend,
  "copy()": (self: Bytes) => self.copy(),
  "reverse()": (self: Bytes) => void (self.data = [...self.data].reverse().join("")),
};

function defineBytesClass(name: string, extra: Record<string, Native>): PythonClass {
  const type: PythonClass = builtinClass(name, {
    construct: native(
      `${name}(source?, encoding?, errors?) Bytes from integers, from a count of zeros, or from encoded text.`,
      (...args) => new Bytes(bytesData(...args), type),
    ),
    members: () => ({
      ...methods({ ...sharedMethods(type), ...extra }),
      fromhex: native("fromhex(string)", (text) => new Bytes(fromHex(toText(text)), type)),
    }),
  });
  return type;
}

export const bytesClass = defineBytesClass("bytes", {});
export const byteArrayClass = defineBytesClass("bytearray", MUTATING_METHODS);
