import { type Source, syntaxError } from "../source";
import type { Position } from "../syntax/tree";
import { localName, Scope } from "./scope";

/**
 * The state of one translation. Emitted code sees `$` (the runtime), `$g` (the global variables), `$source`, and in a
 * class body `$members`.
 */
export class Context {
  scope = new Scope("module", "<module>");
  /** The initializers of the values that are made once for the whole source. */
  readonly shared: string[] = [];
  private labels = 0;

  constructor(
    readonly source: Source,
    /** For reading: no line tracking and no inline arithmetic. */
    readonly isPlain: boolean,
    /** Whether each expression statement outside a function shows its value, as in a doctest. */
    readonly showsEveryValue: boolean,
  ) {}

  error({ at }: Position, message: string): Error {
    return syntaxError(this.source, at, message);
  }

  unique(stem: string): string {
    return `$${stem}${++this.labels}`;
  }

  share(initializer: string): string {
    return `$shared${this.shared.push(initializer)}`;
  }

  within<T>(scope: Scope, emit: () => T): T {
    const outer = this.scope;
    this.scope = scope;
    const result = emit();
    this.scope = outer;
    return result;
  }

  /** Where the variable `name` is stored. `undefined` there means that it has no value. */
  place(name: string): string {
    const owner = this.scope.owner(name);
    if (!owner) return `$g.${name}`;
    return owner.kind === "class" ? `$members.${name}` : localName(name);
  }

  read(name: string): string {
    const owner = this.scope.owner(name);
    const place = this.place(name);
    const global = `($g.${name} ?? $.global($g, "${name}"))`;
    if (owner?.kind === "class") return `(${place} !== undefined ? ${place} : ${global})`;
    if (this.isPlain || owner?.certain.has(name)) return place;
    return owner ? `(${place} ?? $.local(${place}, "${name}"))` : global;
  }

  /** The body of the current scope: its declarations, then `lines`, which add their place to a passing error. */
  frame(lines: readonly string[]): string {
    const declarations = this.scope.declarations();
    if (this.isPlain) return [...declarations, ...lines].join("\n");
    const trace = `throw $.trace($error, $source, "${this.scope.name}", $line);`;
    return [...declarations, "let $line = 0;", "try {", ...lines, `} catch ($error) { ${trace} }`].join("\n");
  }
}
