import { Dictionary, IndexError, tuple, TypeError } from "../../../engine/host";
import { characters } from "../containers/items";
import { PythonIterator } from "../containers/iteration";
import { countOr, toCount, toText } from "../conversions";
import { toCallable } from "../objects/attributes";
import { builtinClass, methods, properties, PythonObject } from "../objects/classes";
import { pythonError } from "../objects/errors";
import { exceptionClass } from "../objects/exceptions";
import { type Native, natives } from "../objects/functions";
import { repr } from "../text/repr";

const FLAGS = { IGNORECASE: 2, MULTILINE: 8, DOTALL: 16, UNICODE: 32, VERBOSE: 64, ASCII: 256 };
const LETTERS: Record<string, number> = { i: 2, m: 8, s: 16, u: 32, x: 64, a: 256 };
const PIECE = /\\[^]|\[\^?\]?(?:\\[^]|[^\]\\])*\]|\(\?P=\w+\)|\(\?P<|\{\d*,?\d*\}|[^]/gu;

/** Python's pattern in JavaScript's syntax. */
function translate(pattern: string, flags: number): string {
  const word = flags & FLAGS.ASCII ? "\\w" : "\\p{L}\\p{N}_";
  const escaped = (piece: string): string =>
    /^\\[\w^$.*+?()[\]{}|/\\]/.test(piece) ? piece : `\\u{${piece.codePointAt(1)?.toString(16)}}`;
  const fixed: Partial<Record<string, string>> = {
    "\\A": "(?<![^])",
    "\\Z": "(?![^])",
    "\\w": `[${word}]`,
    "\\W": `[^${word}]`,
    "(?P<": "(?<",
    "{": "\\{",
    "}": "\\}",
    "]": "\\]",
    "{}": "\\{\\}",
    $: flags & FLAGS.MULTILINE ? "$" : "(?=\\n?$)",
  };
  let isComment = false;
  return pattern.replace(PIECE, (piece) => {
    if (flags & FLAGS.VERBOSE) isComment = piece === "#" || (isComment && piece !== "\n");
    if (isComment || (flags & FLAGS.VERBOSE && /^\s$/.test(piece))) return "";
    if (piece.startsWith("["))
      return piece.replace(/\\[^]|(?<=^\[\^?)\]/gu, (inner) =>
        inner === "\\w" ? word : inner === "]" ? "\\]" : escaped(inner),
      );
    return (
      fixed[piece] ??
      (piece.startsWith("\\") ? escaped(piece) : piece.replace(/^\(\?P=(\w+)\)/, "\\k<$1>").replace("{,", "{0,"))
    );
  });
}

const matchClass = builtinClass("Match", {
  module: "re",
  members: () => ({
    ...properties({ string: (self: Match) => self.found.input }),
    ...methods({
      "group(*groups)": (self: Match, keys: unknown[]) =>
        keys.length > 1 ? tuple(keys.map((key) => self.getItem(key))) : self.getItem(keys[0] ?? 0n),
      "groups(default?)": (self: Match, fallback = null) => tuple(self.found.slice(1).map((text) => text ?? fallback)),
      "groupdict()": (self: Match) =>
        new Dictionary(Object.entries(self.found.groups ?? {}).map(([name, text]) => [name, text ?? null])),
      "span(group?)": (self: Match, key) => tuple(self.span(key)),
      "start(group?)": (self: Match, key) => self.span(key)[0],
      "end(group?)": (self: Match, key) => self.span(key)[1],
    }),
  }),
});

class Match extends PythonObject {
  constructor(readonly found: RegExpExecArray) {
    super(matchClass);
  }

  getItem(key: unknown): string | null {
    const exists = typeof key === "string" ? key in (this.found.groups ?? {}) : toCount(key) in this.found;
    if (!exists) throw new IndexError("no such group");
    return (typeof key === "string" ? this.found.groups?.[key] : this.found[toCount(key)]) ?? null;
  }

  span(key: unknown = 0n): bigint[] {
    const { indices, input } = this.found;
    const span =
      this.getItem(key) === null
        ? undefined
        : typeof key === "string"
          ? indices?.groups?.[key]
          : indices?.[toCount(key)];
    return span?.map((offset) => BigInt(characters(input.slice(0, offset)).length)) ?? [-1n, -1n];
  }

  expand(template: string): string {
    const plain: Partial<Record<string, string>> = { n: "\n", t: "\t", r: "\r", "\\": "\\" };
    return template.replace(
      /\\(?:g<(\w+)>|(\d\d?)|([^]))/g,
      (whole, name?: string, number?: string, character = "") => {
        const key = name ?? number;
        return key === undefined
          ? (plain[character as string] ?? whole)
          : (this.getItem(/^\d/.test(key) ? BigInt(key) : key) ?? "");
      },
    );
  }

  override text(): string {
    return `<re.Match object; span=${repr(tuple(this.span()))}, match=${repr(this.found[0])}>`;
  }
}

class Pattern extends PythonObject {
  private readonly expression: RegExp;

  constructor(
    readonly source: string,
    flags: number,
  ) {
    super(patternClass);
    const [inline, letters = ""] = /^\(\?([aimsux]+)\)/.exec(source) ?? [""];
    const all = [...letters].reduce((total, letter) => total | LETTERS[letter], flags);
    try {
      this.expression = new RegExp(
        translate(source.slice(inline.length), all),
        `dgu${[..."ims"].filter((letter) => all & LETTERS[letter]).join("")}`,
      );
    } catch (error) {
      throw pythonError(
        "ValueError",
        `bad pattern ${repr(source)}: ${(error as Error).message.split(": ").at(-1)?.toLowerCase()}`,
      );
    }
  }

  /** The first match, between the assertions `before` and `after`. */
  first(text: unknown, before = "", after = ""): Match | null {
    const found = new RegExp(`${before}(?:${this.expression.source})${after}`, this.expression.flags).exec(
      toText(text),
    );
    return found && new Match(found);
  }

  all(text: unknown, limit?: unknown): Match[] {
    if (typeof text !== "string") throw new TypeError("expected string");
    return [...text.matchAll(this.expression)]
      .slice(0, countOr(limit, 0) || undefined)
      .map((found) => new Match(found));
  }

  /** The text between the matches, with `replace` of each match put in. */
  pieces(text: unknown, limit: unknown, replace: (match: Match) => unknown[]): unknown[] {
    let end = 0;
    const pieces = this.all(text, limit).flatMap((match) => {
      const before = toText(text).slice(end, match.found.index);
      end = match.found.index + match.found[0].length;
      return [before, ...replace(match)];
    });
    return [...pieces, toText(text).slice(end)];
  }

  override text(): string {
    return `re.compile(${repr(this.source)})`;
  }
}

function substitute(self: Pattern, replacement: unknown, text: unknown, limit: unknown): string {
  return self
    .pieces(text, limit, (match) => [
      typeof replacement === "string" ? match.expand(replacement) : toText(toCallable(replacement)(match)),
    ])
    .join("");
}

const OPERATIONS: Record<string, Native> = {
  "search(string)": (self: Pattern, text) => self.first(text),
  "match(string)": (self: Pattern, text) => self.first(text, "(?<![^])"),
  "fullmatch(string)": (self: Pattern, text) => self.first(text, "(?<![^])", "(?![^])"),
  "finditer(string)": (self: Pattern, text) => new PythonIterator(self.all(text).values()),
  "findall(string)": (self: Pattern, text) =>
    self
      .all(text)
      .map(({ found }) =>
        found.length > 2 ? tuple(found.slice(1).map((group) => group ?? "")) : (found.at(-1) ?? ""),
      ),
  "split(string, maxsplit?)": (self: Pattern, text, limit) =>
    self.pieces(text, limit, ({ found }) => found.slice(1).map((group) => group ?? null)),
  "sub(repl, string, count?)": substitute,
  "subn(repl, string, count?)": (self: Pattern, replacement, text, limit) =>
    tuple([substitute(self, replacement, text, limit), BigInt(self.all(text, limit).length)]),
};

const patternClass = builtinClass("Pattern", {
  module: "re",
  members: () => ({ ...methods(OPERATIONS), ...properties({ pattern: (self: Pattern) => self.source }) }),
});

export function reModule(): Record<string, unknown> {
  const compile = (pattern: unknown, flags: unknown): Pattern =>
    pattern instanceof Pattern ? pattern : new Pattern(toText(pattern), countOr(flags, 0));
  const functions = Object.entries(OPERATIONS).map(([heading, body]): [string, Native] => [
    heading.replace("(", "(pattern, ").replace(")", ", flags?)"),
    (pattern, ...args) => body(compile(pattern, args[heading.split(",").length]), ...args),
  ]);
  return {
    ...Object.fromEntries(Object.entries(FLAGS).map(([name, bit]) => [name, BigInt(bit)])),
    ...Object.fromEntries(Object.entries(LETTERS).map(([letter, bit]) => [letter.toUpperCase(), BigInt(bit)])),
    error: exceptionClass("ValueError").value,
    ...natives({
      ...Object.fromEntries(functions),
      "compile(pattern, flags?)": compile,
      "escape(pattern)": (text) => toText(text).replace(/[\s()[\]{}?*+\-|^$\\.&~#]/g, "\\$&"),
    }),
  };
}
