import { incompleteError, type Source, syntaxError } from "../source";

export interface Token {
  readonly kind:
    | "name"
    | "keyword"
    | "number"
    | "string"
    | "operator"
    | "generator"
    | "magic"
    | "newline"
    | "indent"
    | "dedent"
    | "end";
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly line: number;
}

export const KEYWORDS: ReadonlySet<string> = new Set(
  (
    "False None True and as assert async await break class continue def del elif else except finally for from global " +
    "if import in is lambda nonlocal not or pass raise return try while with yield"
  ).split(" "),
);

/** The deepest nesting of brackets, and of blocks. */
export const NESTING_LIMIT = 200;

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const NAME = /[\p{ID_Start}_](?:(?![·ˆ]|\u200c|\u200d)\p{ID_Continue})*/uy;
const DIGITS = String.raw`\d+(?:_\d+)*`;
const EXPONENT = `(?:[eE][+-]?${DIGITS})`;
const SUFFIX = String.raw`(?:(?:[rR][jJL]?|[jJ][rR]?|L)(?!\w))`;
// The point of `5.factor()` and of `[1..5]` is not the number's.
const POINT = String.raw`\.(?:${DIGITS}|(?=${EXPONENT}|${SUFFIX}(?!\())|(?![.\p{ID_Start}_]))`;
const NUMBER = new RegExp(
  String.raw`(?:0[xX](?:_?[\da-fA-F])+|0[oO](?:_?[0-7])+|0[bB](?:_?[01])+|(?:${DIGITS}(?:${POINT})?|\.${DIGITS})${EXPONENT}?)${SUFFIX}?`,
  "uy",
);
const STRING_START = /(?:[rR][bBfF]?|[bBfF][rR]?|[uU])?("""|'''|["'‘’“”„])/y;
const OPERATOR = /\.\.\.?|->|(?:\*\*|\/\/|<<|>>|\^\^|[-+*/%@&|^<>=!:])=?|[~()[\]{},;.\\]/y;
// Besides white space: zero-width characters, and the mark that a PDF puts where it wraps a line.
const BLANK = /(?:[ \t\f\p{Zs}\u200b\u2060\ufeff\u00ad]|\u200c|\u200d|\\[ \t]*\n|\n?[ \t]*(?:˓→|→˓))+/uy;
// `%time f()`, Sage's `time f()`, `!ls`, `?C.genus` and `C.genus?`
const MAGIC =
  /(?:%[a-z%]|[!?]|time +(?!(?:and|or|if|in|is|not)\b)\w).*|[\p{ID_Continue}.()[\]]+\?\??(?=[ \t]*(?:#.*)?$)/muy;
const GENERATOR = /\.\d+/y;
const EXPONENT_DIGITS = new RegExp(`⁻?[${SUPERSCRIPTS}]+`, "y");
const CLOSING: Partial<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const CLOSING_QUOTES: Partial<Record<string, string>> = { "‘": "’'", "’": "’'", "“": '”"', "”": '”"', "„": "“”" };

/** What a PDF or a word processor leaves in place of an operator. */
const TYPESET: Partial<Record<string, string>> = {
  "−": "-",
  "–": "-",
  "‐": "-",
  "‑": "-",
  ˆ: "^",
  "∧": "^",
  "×": "*",
  "·": "*",
  "⋅": "*",
  "∗": "*",
  "÷": "/",
  "∕": "/",
  "⁄": "/",
  "≤": "<=",
  "≥": ">=",
  "≠": "!=",
  "…": "...",
};

class Tokenizer {
  private readonly tokens: Token[] = [];
  private readonly indents: number[] = [];
  private readonly brackets: Token[] = [];
  private readonly text: string;

  constructor(
    private readonly source: Source,
    private at: number,
    private readonly stop: number,
    private line: number,
    private readonly isNested: boolean,
  ) {
    this.text = source.text.slice(0, stop);
  }

  run(): Token[] {
    if (!this.isNested) this.indentation();
    for (this.skipBlanks(); this.at < this.stop; this.skipBlanks()) this.token();
    const open = this.brackets.at(-1);
    if (open) throw incompleteError(this.source, open.start, `'${open.text}' was never closed`);
    if (!this.isNested) this.endLine();
    for (let i = 1; i < this.indents.length; i++) this.push("dedent", "");
    this.push("end", "");
    return this.tokens;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text)?.[0];
  }

  private push(kind: Token["kind"], text: string, length = text.length): Token {
    const token = { kind, text, start: this.at, end: this.at + length, line: this.line };
    this.tokens.push(token);
    this.at += length;
    return token;
  }

  private countLines(text: string): void {
    for (let i = text.indexOf("\n"); i >= 0; i = text.indexOf("\n", i + 1)) this.line++;
  }

  private skipBlanks(): string {
    const blank = this.match(BLANK) ?? "";
    this.at += blank.length;
    this.countLines(blank);
    if (this.text[this.at] === "#") {
      const end = this.text.indexOf("\n", this.at);
      this.at = end < 0 ? this.stop : end;
    }
    return blank;
  }

  private endLine(): void {
    if (this.tokens.length > 0 && this.tokens.at(-1)?.kind !== "newline") this.push("newline", "");
  }

  /** The first line sets the margin, so that a block that is indented as a whole works. */
  private indentation(): void {
    let blank = this.skipBlanks();
    for (; this.text[this.at] === "\n"; blank = this.skipBlanks()) {
      this.at++;
      this.line++;
    }
    if (this.at >= this.stop) return;
    let width = 0;
    for (const space of blank) width += space === "\t" ? 8 - (width % 8) : Number(/\p{Zs}/u.test(space));
    const { indents } = this;
    if (indents.length === 0) indents.push(width);
    if (width > indents[indents.length - 1]) {
      if (indents.push(width) > NESTING_LIMIT / 2)
        throw syntaxError(this.source, this.at, "too many levels of indentation", "IndentationError");
      this.push("indent", "");
    }
    while (indents.length > 1 && width < indents[indents.length - 1]) {
      indents.pop();
      this.push("dedent", "");
    }
    if (indents.length === 1 && width < indents[0]) indents[0] = width;
    if (width !== indents.at(-1)) {
      throw syntaxError(
        this.source,
        this.at,
        "unindent does not match any outer indentation level",
        "IndentationError",
      );
    }
  }

  private token(): void {
    const character = this.text[this.at];
    if (character === "\n") return this.newline();
    const magic = this.startsStatement() && this.match(MAGIC);
    if (magic) return void this.push("magic", magic);
    if (this.string()) return;
    const typeset = TYPESET[character];
    if (typeset) return void this.push("operator", typeset, 1);
    const name = this.match(NAME);
    if (name) return void this.push(KEYWORDS.has(name) ? "keyword" : "name", name.normalize("NFKC"), name.length);
    const last = this.tokens.at(-1);
    const followsValue = last?.end === this.at && (last.kind === "name" || last.text === ")" || last.text === "]");
    const generator = followsValue && this.match(GENERATOR);
    if (generator) return void this.push("generator", generator);
    const number = this.match(NUMBER);
    if (number) return void this.push("number", number);
    const operator = this.match(OPERATOR);
    if (operator) return this.operator(operator);
    this.superscript(character);
  }

  private startsStatement(): boolean {
    const last = this.tokens.at(-1)?.kind ?? "newline";
    return !this.isNested && (last === "newline" || last === "indent" || last === "dedent");
  }

  private newline(): void {
    const isLogical = this.brackets.length === 0 && !this.isNested;
    if (isLogical) this.endLine();
    this.at++;
    this.line++;
    if (isLogical) this.indentation();
  }

  private superscript(character: string): void {
    const exponent = this.match(EXPONENT_DIGITS);
    if (!exponent) {
      const code = (this.text.codePointAt(this.at) ?? 0).toString(16).toUpperCase().padStart(4, "0");
      throw syntaxError(
        this.source,
        this.at,
        character < "\x7f" && character > " " ? "invalid syntax" : `invalid character '${character}' (U+${code})`,
      );
    }
    this.push("operator", "**", 0);
    if (exponent.startsWith("⁻")) this.push("operator", "-");
    this.push("number", [...exponent.replace("⁻", "")].map((digit) => SUPERSCRIPTS.indexOf(digit)).join(""));
  }

  private operator(text: string): void {
    const token = this.push("operator", text);
    if (text === "\\" && this.at >= this.stop)
      throw incompleteError(this.source, token.start, "unexpected end of input");
    if (CLOSING[text] && this.brackets.push(token) > NESTING_LIMIT)
      throw syntaxError(this.source, token.start, "too many nested parentheses");
    if (text !== ")" && text !== "]" && text !== "}") return;
    const open = this.brackets.pop();
    if (!open) throw syntaxError(this.source, token.start, `unmatched '${text}'`);
    if (CLOSING[open.text] !== text) {
      throw syntaxError(
        this.source,
        token.start,
        `closing parenthesis '${text}' does not match opening parenthesis '${open.text}'`,
      );
    }
  }

  private string(): boolean {
    STRING_START.lastIndex = this.at;
    const opening = STRING_START.exec(this.text);
    if (!opening) return false;
    const quote = opening[1];
    const curly = CLOSING_QUOTES[quote];
    let end = this.at + opening[0].length;
    while (!(curly ? curly.includes(this.text[end]) : this.text.startsWith(quote, end))) {
      if (quote.length === 3 && end >= this.stop)
        throw incompleteError(this.source, this.at, "unterminated triple-quoted string literal");
      if (quote.length === 1 && (end >= this.stop || this.text[end] === "\n"))
        throw syntaxError(this.source, this.at, "unterminated string literal");
      end += this.text[end] === "\\" ? 2 : 1;
    }
    this.countLines(this.push("string", this.text.slice(this.at, end + quote.length)).text);
    return true;
  }
}

export function tokenize(source: Source): Token[] {
  return new Tokenizer(source, 0, source.text.length, 1, false).run();
}

/** The tokens of an expression inside an f-string. */
export function tokenizeField(source: Source, start: number, stop: number, line: number): Token[] {
  return new Tokenizer(source, start, stop, line, true).run();
}
