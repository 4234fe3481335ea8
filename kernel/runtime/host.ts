import { NotImplementedError } from "../../engine/host";

/** A cell or a file. */
export interface Source {
  /** What a traceback calls it. */
  readonly name: string;
  readonly text: string;
  /** Plain Python, without Sage's additions. */
  readonly isPython?: boolean;
}

/** A cell gives its last value, a doctest shows every value, and an expression must be one. */
export type Mode = "cell" | "doctest" | "script" | "expression";

/** Variables by name. It does not inherit from `Object`, so any name is free. */
export type Namespace = Record<string, unknown>;

/** The built-in names that have been used so far. Global variables inherit from it. */
export const builtinCache = Object.create(null) as Namespace;

export function newGlobals(moduleName: string): Namespace {
  return Object.assign(Object.create(builtinCache) as Namespace, { __name__: moduleName });
}

/** What the runtime asks of the session that runs it. */
export interface Host {
  globals: Namespace;
  /** `sys.argv` */
  commandLine: readonly string[];
  run(source: Source, mode: Mode, globals: Namespace): unknown;
  translate(source: Source): string;
  write(stream: "stdout" | "stderr", text: string): void;
  input(prompt: string, isSecret?: boolean): string;
  /** Shows the value of an expression statement. */
  show(value: unknown): void;
  /** Shows a value now, as LaTeX if `isTypeset`. */
  display(value: unknown, isTypeset: boolean): void;
  clearOutput(wait: boolean): void;
  /** The value as a result is written, with sorted keys. */
  prettyText(value: unknown): string;
  help(value: unknown): string;
  /** `value.__doc__` */
  documentation(value: unknown): string | undefined;
  magic(name: string, line: string, body?: string): unknown;
}

function unavailable(): never {
  throw new NotImplementedError("this needs a session");
}

export const host: Host = {
  globals: newGlobals("__main__"),
  commandLine: [""],
  run: unavailable,
  translate: unavailable,
  write: unavailable,
  input: unavailable,
  show: unavailable,
  display: unavailable,
  clearOutput: unavailable,
  prettyText: unavailable,
  help: unavailable,
  documentation: unavailable,
  magic: unavailable,
};
