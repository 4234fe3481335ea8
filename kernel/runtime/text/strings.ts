import { Dictionary, isTuple, Slice, tuple, TypeError, ValueError } from "../../../engine/host";
import { entriesOf } from "../containers/dicts";
import { characters, stringItem } from "../containers/items";
import { toArray } from "../containers/iteration";
import { countOr, isNone, toCount, toText, truth, tryText } from "../conversions";
import { type Keywords, native, type Native } from "../objects/functions";
import { typeName } from "../objects/type-of";
import { pad } from "./format";
import { braceFormat } from "./templates";

const window = (text: string, start: unknown, end: unknown): string =>
  isNone(start) && isNone(end) ? text : stringItem(text, new Slice(start, end, null));

function search(fromRight: boolean, mustFind: boolean): Native {
  return (self: string, part, start, end) => {
    const text = window(self, start, end);
    const size = characters(self).length;
    const at = countOr(start, 0) > size ? -1 : fromRight ? text.lastIndexOf(toText(part)) : text.indexOf(toText(part));
    if (at < 0 && mustFind) throw new ValueError("substring not found");
    return BigInt(at < 0 ? -1 : new Slice(start, end, null).bounds(size)[0] + characters(text.slice(0, at)).length);
  };
}

function strip(fromLeft: boolean, fromRight: boolean): Native {
  return (self: string, unwanted) => {
    if (isNone(unwanted)) return fromLeft && fromRight ? self.trim() : fromLeft ? self.trimStart() : self.trimEnd();
    const items = [...self];
    const isKept = (character: string): boolean => !toText(unwanted).includes(character);
    const start = fromLeft ? items.findIndex(isKept) : 0;
    return start < 0 ? "" : items.slice(start, fromRight ? items.findLastIndex(isKept) + 1 : undefined).join("");
  };
}

function nonEmpty(separator: unknown): string {
  if (separator === "") throw new ValueError("empty separator");
  return toText(separator);
}

function split(self: string, separator: unknown, maximum: unknown): string[] {
  const limit = countOr(maximum, -1);
  const parts = isNone(separator) ? self.split(/\s+/).filter(Boolean) : self.split(nonEmpty(separator));
  if (limit < 0 || parts.length <= limit) return parts;
  const rest = isNone(separator)
    ? self.replace(new RegExp(`^\\s*(?:\\S+\\s+){${limit}}`), "")
    : parts.slice(limit).join(toText(separator));
  return [...parts.slice(0, limit), rest];
}

const backwards = (text: string): string => [...text].reverse().join("");

function partition(self: string, separator: string, at: number, missing: string[]): unknown {
  return tuple(at < 0 ? missing : [self.slice(0, at), separator, self.slice(at + separator.length)]);
}

function justify(align: string): Native {
  return (self: string, width, fill = " ") => {
    const layout = { fill: toText(fill), align, width: toCount(width), type: "" };
    // An odd width puts the extra character of a centred text on the left.
    return align === "^" && layout.width % 2 === 1
      ? backwards(pad(backwards(self), layout, "<"))
      : pad(self, layout, "<");
  };
}

function hasAffix(test: (text: string, affix: string) => boolean): Native {
  return (self: string, affix, start, end) =>
    (isTuple(affix) ? affix : [affix]).some((each) => test(window(self, start, end), toText(each)));
}

const matches =
  (pattern: RegExp): Native =>
  (self: string) =>
    pattern.test(self);
const capitalized = (text: string): string => text.toLowerCase().replace(/^./su, (first) => first.toUpperCase());
const titled = (text: string): string => text.replace(/\p{Cased}+/gu, capitalized);
const codeOf = (character: unknown): unknown =>
  typeof character === "string" ? BigInt(character.codePointAt(0) ?? 0) : character;

/** The methods that `bytes` shares. */
export const TEXT_METHODS: Record<string, Native> = {
  "capitalize()": capitalized,
  "center(width, fillchar?)": justify("^"),
  "ljust(width, fillchar?)": justify("<"),
  "rjust(width, fillchar?)": justify(">"),
  "count(sub, start?, end?)": (self: string, part, start, end) => {
    const text = window(self, start, end);
    return BigInt(part === "" ? characters(text).length + 1 : text.split(toText(part)).length - 1);
  },
  "startswith(prefix, start?, end?)": hasAffix((text, prefix) => text.startsWith(prefix)),
  "endswith(suffix, start?, end?)": hasAffix((text, suffix) => text.endsWith(suffix)),
  "find(sub, start?, end?)": search(false, false),
  "rfind(sub, start?, end?)": search(true, false),
  "index(sub, start?, end?)": search(false, true),
  "rindex(sub, start?, end?)": search(true, true),
  "isalnum()": matches(/^[\p{L}\p{N}]+$/u),
  "isalpha()": matches(/^\p{L}+$/u),
  "isascii()": matches(/^\p{ASCII}*$/u),
  "isdigit()": matches(/^[\p{Nd}²³¹]+$/u),
  "isspace()": matches(/^\s+$/),
  "islower()": (self: string) => /\p{Cased}/u.test(self) && self === self.toLowerCase(),
  "isupper()": (self: string) => /\p{Cased}/u.test(self) && self === self.toUpperCase(),
  "istitle()": (self: string) => /\p{Cased}/u.test(self) && self === titled(self),
  "join(iterable) The strings, with this one between them.": (self: string, values) => {
    const items = toArray(values);
    const wrong = items.findIndex((item) => tryText(item) === undefined);
    if (wrong >= 0)
      throw new TypeError(`sequence item ${wrong}: expected str instance, ${typeName(items[wrong])} found`);
    return items.join(self);
  },
  "lower()": (self: string) => self.toLowerCase(),
  "upper()": (self: string) => self.toUpperCase(),
  "title()": titled,
  "swapcase()": (self: string) =>
    self.replace(/\p{Cased}/gu, (letter) =>
      letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase(),
    ),
  "strip(chars?)": strip(true, true),
  "lstrip(chars?)": strip(true, false),
  "rstrip(chars?)": strip(false, true),
  "partition(sep)": (self: string, separator: string) =>
    partition(self, separator, self.indexOf(nonEmpty(separator)), [self, "", ""]),
  "rpartition(sep)": (self: string, separator: string) =>
    partition(self, separator, self.lastIndexOf(nonEmpty(separator)), ["", "", self]),
  "removeprefix(prefix)": (self: string, prefix: string) =>
    self.startsWith(toText(prefix)) ? self.slice(prefix.length) : self,
  "removesuffix(suffix)": (self: string, suffix: string) =>
    self.endsWith(toText(suffix)) ? self.slice(0, self.length - suffix.length) : self,
  "replace(old, new, count?)": (self: string, old, replacement, count) => {
    let left = countOr(count, -1);
    return self.replaceAll(toText(old), (found) => (left === 0 ? found : (left--, toText(replacement))));
  },
  "split(sep?, maxsplit?) The parts between the separators; by default, the words.": split,
  "rsplit(sep?, maxsplit?)": (self: string, separator, maximum) =>
    split(backwards(self), isNone(separator) ? null : backwards(toText(separator)), maximum)
      .map(backwards)
      .reverse(),
  "splitlines(keepends?)": (self: string, keepsEnds) =>
    (self.match(/[^\r\n]*(?:\r\n|[\r\n])|[^\r\n]+/g) ?? []).map((line) =>
      truth(keepsEnds) ? line : line.replace(/[\r\n]+$/, ""),
    ),
  "zfill(width)": (self: string, width) => {
    const sign = /^[+-]/.test(self) ? self[0] : "";
    return pad(self.slice(sign.length), { fill: "0", align: "=", width: toCount(width), type: "" }, ">", sign);
  },
};

export const STRING_METHODS: Record<string, Native> = {
  "casefold()": (self: string) => self.toUpperCase().toLowerCase(),
  "expandtabs(tabsize?)": (self: string, size) =>
    self.replace(
      /([^\t\n]*)\t/g,
      (_, before: string) => before + " ".repeat(countOr(size, 8) - (before.length % countOr(size, 8))),
    ),
  "format(*args, **named) This text, with its {fields} filled in.": (self: string, args: unknown[], named: Keywords) =>
    braceFormat(self, args, new Dictionary(named)),
  "format_map(mapping)": (self: string, mapping) => braceFormat(self, [], mapping),
  "isdecimal()": matches(/^\p{Nd}+$/u),
  "isnumeric()": matches(/^\p{N}+$/u),
  "isidentifier()": matches(/^[\p{ID_Start}_]\p{ID_Continue}*$/u),
  "isprintable()": matches(/^(?: |[^\p{C}\p{Z}])*$/u),
  "translate(table)": (self: string, table: Dictionary) =>
    self.replace(/[^]/gu, (character) => {
      const image = table.get(codeOf(character));
      return image === undefined
        ? character
        : typeof image === "bigint"
          ? String.fromCodePoint(Number(image))
          : toText(image ?? "");
    }),
};

export function translationTable(): unknown {
  return native("maketrans(x, y?, z?)", (from, to, removed = "") => {
    if (to === undefined) return new Dictionary(entriesOf(from).map(([key, value]) => [codeOf(key), value]));
    const [sources, targets] = [[...toText(from)], [...toText(to)]];
    if (sources.length !== targets.length)
      throw new ValueError("the first two maketrans arguments must have equal length");
    return new Dictionary([
      ...sources.map((source, i) => [codeOf(source), codeOf(targets[i])] as const),
      ...[...toText(removed)].map((source) => [codeOf(source), null] as const),
    ]);
  });
}
