import type { Expression, Parameter, Statement } from "../syntax/tree";

const RESERVED = new Set(
  (
    "arguments await case catch const debugger default delete do enum eval export extends false function implements " +
    "instanceof interface let new null package private protected public static super switch this throw true typeof " +
    "undefined var void Infinity NaN"
  ).split(" "),
);

/** The emitted name of a local variable. Python's names hold no `$`, so none can collide with the emitter's own. */
export const localName = (name: string): string => (RESERVED.has(name) ? `${name}$` : name);

export function targetNames(target: Expression | undefined): string[] {
  if (target?.kind === "name") return [target.name];
  if (target?.kind === "starred") return targetNames(target.value);
  return target?.kind === "tuple" || target?.kind === "list" ? target.items.flatMap(targetNames) : [];
}

/** Calls `visit` on each node under `root`, but not on those in the body of a nested function or class. */
function walk(root: unknown, visit: (node: Statement | Expression) => void): void {
  for (const pending = [root]; pending.length > 0;) {
    const node = pending.pop();
    if (typeof node !== "object" || node === null) continue;
    const known = "at" in node ? (node as Statement | Expression) : undefined;
    if (known) visit(known);
    const hiddenBody = known?.kind === "function" || known?.kind === "class" ? known.body : undefined;
    for (const child of Object.values(node)) if (child !== hiddenBody) pending.push(child);
  }
}

function boundNames(node: Statement | Expression): string[] {
  switch (node.kind) {
    case "assign":
      return node.targets.flatMap(targetNames);
    case "annotate":
    case "update":
    case "delete":
    case "for":
    case "with":
      return targetNames(node.target);
    case "try":
      return node.handlers.flatMap(({ target }) => targetNames(target));
    case "named":
      return [node.name];
    default:
      return [];
  }
}

/** The variables of a module, a function, a class body or a comprehension, and the emitter's state within it. */
export class Scope {
  readonly locals = new Set<string>();
  readonly globals = new Set<string>();
  readonly nonlocals = new Set<string>();
  /** Locals that always have a value, so that reading them needs no check. */
  readonly certain = new Set<string>();
  isGenerator = false;
  temporariesInUse = 0;
  temporaryCount = 0;
  /** The labels by which `break` leaves the enclosing loops. */
  readonly loops: string[] = [];
  /** The variables that hold the errors being handled. */
  readonly handling: string[] = [];

  constructor(
    readonly kind: "module" | "function" | "class" | "comprehension",
    readonly name: string,
    readonly parent?: Scope,
    readonly parameters: readonly Parameter[] = [],
    body: readonly Statement[] = [],
  ) {
    for (const parameter of parameters) this.declareCertain(parameter.name);
    walk(body, (node) => {
      for (const bound of boundNames(node)) this.locals.add(bound);
      if (node.kind === "yield") this.isGenerator = true;
      if (node.kind === "delete" || node.kind === "try")
        for (const bound of boundNames(node)) this.certain.delete(bound);
      if (node.kind === "global") for (const declared of node.names) this.globals.add(declared);
      if (node.kind === "nonlocal") for (const declared of node.names) this.nonlocals.add(declared);
    });
    for (const declared of [...this.globals, ...this.nonlocals]) this.locals.delete(declared);
  }

  declareCertain(name: string): void {
    this.locals.add(name);
    this.certain.add(name);
  }

  /** The scope that holds the variable `name`, or `undefined` if it is global. Nested scopes skip a class body. */
  owner(name: string, seesClass = true): Scope | undefined {
    if (this.kind === "module") return undefined;
    if (this.kind !== "class" || seesClass) {
      if (this.globals.has(name)) return undefined;
      if (this.locals.has(name)) return this;
    }
    return this.parent?.owner(name, false);
  }

  /** Whether code here may run many times, so that inline arithmetic pays. */
  get isHot(): boolean {
    return this.kind === "function" || this.kind === "comprehension" || this.loops.length > 0;
  }

  temporary(): string {
    this.temporaryCount = Math.max(this.temporaryCount, ++this.temporariesInUse);
    return `$${this.temporariesInUse}`;
  }

  /** Emits code whose temporaries are free again afterwards. */
  borrowing(emit: () => string): string {
    const inUse = this.temporariesInUse;
    const code = emit();
    this.temporariesInUse = inUse;
    return code;
  }

  /** The `let` statement for the variables and temporaries. */
  declarations(): string[] {
    const isParameter = (name: string): boolean => this.parameters.some((parameter) => parameter.name === name);
    const own = this.kind === "class" ? [] : [...this.locals].filter((name) => !isParameter(name)).map(localName);
    const names = [...own, ...Array.from({ length: this.temporaryCount }, (_, i) => `$${i + 1}`)];
    return names.length > 0 ? [`let ${names.join(", ")};`] : [];
  }
}
