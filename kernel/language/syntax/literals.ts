import { Cursor } from "./cursor";
import { type Token, tokenizeField } from "./tokens";
import { constant, type Expression, helper } from "./tree";

export function numberLiteral(cursor: Cursor): Expression {
  const { text, start } = cursor.next();
  const [, digits, suffix] = /^(.*?)([rRjJL]*)$/.exec(text.replaceAll("_", "")) ?? [];
  if (/j/i.test(suffix)) return helper(start, "imaginary", constant(start, digits));
  if (/^(0[xob]|\d+$)/i.test(digits)) return constant(start, BigInt(digits));
  return cursor.isSage && !/r/i.test(suffix)
    ? { at: start, kind: "real", text: digits }
    : constant(start, Number(digits));
}

const ESCAPES: Partial<Record<string, string>> = {
  "\n": "",
  "\\": "\\",
  "'": "'",
  '"': '"',
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

function unescape(cursor: Cursor, at: number, text: string, isBytes: boolean): string {
  return text.replace(/\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[0-7]{1,3}|[^])/g, (whole, escape: string) => {
    if (/^[0-7]/.test(escape)) return String.fromCharCode(parseInt(escape, 8));
    if (isBytes && /^[uU]/.test(escape)) return whole;
    const code = parseInt(escape.slice(1), 16);
    if (code <= 0x10ffff) return String.fromCodePoint(code);
    if (/^[xuU]/.test(escape))
      throw cursor.error(`invalid \\${escape[0]} escape; for a backslash itself, write r"..."`, at);
    return ESCAPES[escape] ?? whole;
  });
}

/** Reads the text and the `{fields}` of one f-string. */
class FormattedString {
  private readonly text: string;

  constructor(
    private readonly cursor: Cursor,
    private readonly token: Token,
    private at: number,
    private readonly stop: number,
    private readonly isRaw: boolean,
    private readonly parseField: (cursor: Cursor) => Expression,
  ) {
    this.text = cursor.source.text;
  }

  parts(inSpecification = false): Expression[] {
    const parts: Expression[] = [];
    let literal = "";
    const flush = (): void => {
      if (literal)
        parts.push(constant(this.at, this.isRaw ? literal : unescape(this.cursor, this.token.start, literal, false)));
      literal = "";
    };
    while (this.at < this.stop && !(inSpecification && this.text[this.at] === "}")) {
      const character = this.text[this.at++];
      if (character !== "{" && character !== "}") literal += character;
      else if (!inSpecification && this.text[this.at] === character) literal += this.text[this.at++];
      else if (character === "}") throw this.cursor.error("f-string: single '}' is not allowed", this.at - 1);
      else {
        flush();
        parts.push(...this.cursor.nested(() => this.field()));
      }
    }
    flush();
    return parts;
  }

  private skipExpression(): void {
    for (let depth = 0, quote = ""; this.at < this.stop; this.at++) {
      const character = this.text[this.at];
      if (quote) quote = character === quote ? "" : quote;
      else if ("'\"".includes(character)) quote = character;
      else if ("([{".includes(character)) depth++;
      else if (depth > 0) depth -= Number(")]}".includes(character));
      else if ("=!<>".includes(character) && this.text[this.at + 1] === "=") this.at++;
      else if ("}:!=".includes(character)) return;
    }
  }

  private field(): Expression[] {
    const start = this.at;
    this.skipExpression();
    const inner = new Cursor(this.cursor.source, tokenizeField(this.cursor.source, start, this.at, this.token.line));
    if (inner.token.kind === "end") throw this.cursor.error("f-string: empty expression not allowed", start);
    const value = this.parseField(inner);
    if (!inner.acceptKind("end")) throw inner.unexpected();
    const [marks, echo = "", conversion] = /^(=\s*)?(?:!([rsa]))?/.exec(this.text.slice(this.at, this.stop)) ?? [""];
    const label = echo ? [constant(start, this.text.slice(start, this.at) + echo)] : [];
    this.at += marks.length;
    const hasSpecification = this.text[this.at] === ":";
    if (hasSpecification) this.at++;
    const specification = helper(start, "concatenate", ...(hasSpecification ? this.parts(true) : []));
    if (this.at >= this.stop || this.text[this.at++] !== "}") throw this.cursor.error("f-string: expecting '}'", start);
    return [
      ...label,
      helper(
        start,
        "field",
        value,
        constant(start, conversion ?? (echo && !hasSpecification ? "r" : "")),
        specification,
      ),
    ];
  }
}

/** Adjacent string literals, as one expression. */
export function stringLiteral(cursor: Cursor, parseField: (cursor: Cursor) => Expression): Expression {
  const at = cursor.token.start;
  const isBytes = /^r?b/i.test(cursor.token.text);
  const parts: Expression[] = [];
  while (cursor.token.kind === "string") {
    const token = cursor.next();
    const [opening, prefix, quote] = /^([a-z]*)("""|'''|.)/i.exec(token.text) ?? [""];
    const body = token.text.slice(opening.length, -quote.length);
    const isRaw = /r/i.test(prefix);
    if (/b/i.test(prefix) !== isBytes) throw cursor.error("cannot mix bytes and nonbytes literals", at);
    if (isBytes && /\P{ASCII}/u.test(body)) throw cursor.error("bytes can only contain ASCII literal characters", at);
    const start = token.start + opening.length;
    if (/f/i.test(prefix))
      parts.push(...new FormattedString(cursor, token, start, start + body.length, isRaw, parseField).parts());
    else parts.push(constant(at, isRaw ? body : unescape(cursor, at, body, isBytes)));
  }
  if (!parts.every((part) => part.kind === "constant")) return helper(at, "concatenate", ...parts);
  const text = constant(at, parts.map((part) => part.value).join(""));
  return isBytes ? helper(at, "bytes", text) : text;
}
