import { incompleteError, type Source, syntaxError } from "../source";
import { NESTING_LIMIT, type Token } from "./tokens";

/** The parser's place among the tokens. */
export class Cursor {
  index = 0;
  private depth = 0;

  constructor(
    readonly source: Source,
    private readonly tokens: readonly Token[],
  ) {}

  get token(): Token {
    return this.peek(0);
  }

  /** False in a `.py` file, where `^` is exclusive or and `1/2` is a float. */
  get isSage(): boolean {
    return !this.source.isPython;
  }

  peek(ahead: number): Token {
    return this.tokens[Math.max(0, Math.min(this.index + ahead, this.tokens.length - 1))];
  }

  next(): Token {
    const { token } = this;
    this.index++;
    return token;
  }

  /** Whether the token is the operator or keyword `text`. */
  sees(text: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.text === text && (token.kind === "operator" || token.kind === "keyword");
  }

  accept(text: string): boolean {
    if (!this.sees(text)) return false;
    this.index++;
    return true;
  }

  acceptKind(kind: Token["kind"]): boolean {
    if (this.token.kind !== kind) return false;
    this.index++;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(text === ":" ? "expected ':'" : undefined);
  }

  name(): string {
    if (this.token.kind !== "name") throw this.unexpected();
    return this.next().text;
  }

  /** Runs a step of the parser that may recurse. */
  nested<T>(parse: () => T): T {
    if (++this.depth > 5 * NESTING_LIMIT) throw this.error("the expression is nested too deeply");
    const result = parse();
    this.depth--;
    return result;
  }

  error(message: string, at = this.token.start, name?: string): Error {
    return syntaxError(this.source, at, message, name);
  }

  /** The error of a block that has not been written yet, if the source ends here. */
  missing(message: string, name?: string): Error {
    const isAtEnd = this.tokens.slice(this.index).every(({ kind }) => kind === "dedent" || kind === "end");
    return (isAtEnd ? incompleteError : syntaxError)(this.source, this.token.start, message, name);
  }

  /** The error for a token that does not belong here, with the likely cause. */
  unexpected(fallback = "invalid syntax"): Error {
    const [last, { kind, text, start }] = [this.peek(-1), this.token];
    const startsValue = kind === "name" || kind === "number" || kind === "string";
    const followsValue = this.index > 0 && (last.kind === "name" || last.kind === "number" || this.sees(")", -1));
    if (kind === "indent") return this.error("unexpected indent", start, "IndentationError");
    if (last.text === "print" && startsValue)
      return this.error("Missing parentheses in call to 'print'. Did you mean print(...)?", last.start);
    if (this.sees(".", -1) && this.sees("=")) {
      const name = this.peek(-2).text;
      return this.error(`the names of the generators are missing: write ${name}.<x,y> = ...`);
    }
    if (this.sees("=")) return this.error("invalid syntax. Maybe you meant '==' instead of '='?");
    if (this.sees(">") && this.sees("<", -1)) return this.error("invalid syntax. Write '!=' instead of '<>'");
    if (followsValue && startsValue && kind !== "string") {
      const product = `${last.text === ")" ? "(...)" : last.text}*${text}`;
      return this.error(`invalid syntax. A product needs its '*', as in ${product}; or is a comma missing?`);
    }
    return this.error(fallback);
  }
}
