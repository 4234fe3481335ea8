import { TypeError, ValueError } from "../../../engine/host";
import { isNone, toCount, toText } from "../conversions";
import { host } from "../host";
import { callMethod } from "../objects/attributes";
import { methods, stringClass } from "../objects/classes";
import { native, natives } from "../objects/functions";
import { Bytes, decode, encode } from "../text/bytes";
import { format } from "../text/format";
import { ascii, repr, str } from "../text/repr";
import { STRING_METHODS, TEXT_METHODS, translationTable } from "../text/strings";
import { standardOutput } from "./files";

export function defineStringClass(): void {
  stringClass.construct = native(
    "str(object?, encoding?, errors?) The object as text.",
    (value = "", encoding, errors) =>
      value instanceof Bytes && (encoding ?? errors) ? decode(value, encoding, errors) : str(value),
  );
  stringClass.extend(() => ({
    ...methods({
      ...TEXT_METHODS,
      ...STRING_METHODS,
      "encode(encoding?, errors?) This text as bytes, by default in UTF-8.": encode,
    }),
    maketrans: translationTable(),
  }));
}

function print(values: readonly unknown[], separator: unknown, end: unknown, file: unknown): void {
  const text = values.map(str).join(toText(separator ?? " ")) + toText(end ?? "\n");
  const target = isNone(file) ? standardOutput.redirection : file;
  if (target === undefined) host.write("stdout", text);
  else callMethod(target, "write", text);
}

function codeOf(value: unknown): bigint {
  const [first, ...rest] = value instanceof Bytes ? value.data : toText(value);
  if (first === undefined || rest.length > 0)
    throw new TypeError(`ord() expected a character, but string of length ${rest.length + Number(!!first)} found`);
  return BigInt(first.codePointAt(0) ?? 0);
}

export function textBuiltins(): Record<string, unknown> {
  return natives({
    "ascii(object) Its repr, with escapes for what is not ASCII.": ascii,
    "chr(code) The character with that code point.": (value) => {
      const code = toCount(value);
      if (code < 0 || code > 0x10ffff) throw new ValueError("chr() arg not in range(0x110000)");
      return String.fromCodePoint(code);
    },
    "format(value, format_spec?) The value as text, laid out as in an f-string.": (value, specification = "") =>
      format(value, toText(specification)),
    "help(object?) Prints the help of a function, a method or an object.": (value) =>
      host.write("stdout", `${host.help(value)}\n`),
    "input(prompt?) Reads a line from the user.": (prompt = "") => host.input(str(prompt)),
    "ord(character) The code point of a character.": codeOf,
    "print(*values, sep?, end?, file?, flush?) Writes the values as text.": print,
    "repr(object) The printed form of the object.": repr,
  });
}
