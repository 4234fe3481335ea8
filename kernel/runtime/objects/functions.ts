import { type ApiEntry, Dictionary, identityKey, tuple, TypeError } from "../../../engine/host";
import type { PythonClass } from "./classes";
import { didYouMean, withHint } from "./errors";

export type Keywords = ReadonlyMap<string, unknown>;
export const NO_KEYWORDS: Keywords = new Map();

export interface Parameter {
  readonly name: string;
  readonly kind: "positionalOnly" | "positional" | "rest" | "keywordOnly" | "options";
}

export interface Signature {
  readonly name: string;
  readonly qualifiedName?: string;
  readonly doc?: string;
  readonly parameters: readonly Parameter[];
}

export interface FunctionInfo {
  readonly signature: Signature;
  /** By parameter; `undefined` where there is none. */
  readonly defaults?: readonly unknown[];
  /** Whether it takes the object as its first argument when it is found on a class. */
  readonly binds?: boolean;
  withKeywords(args: readonly unknown[], keywords: Keywords): unknown;
  attributes?: Map<string, unknown>;
  /** Set if the function is a class. */
  readonly pythonClass?: PythonClass;
  /** Set if it comes from the engine. */
  readonly entry?: ApiEntry;
  /** Set if it is a bound method. */
  readonly bound?: { readonly self: unknown; readonly method: Callable };
}

/** Whatever a cell can call is a JavaScript function of its positional arguments. None is `null`. */
export interface Callable {
  (...args: unknown[]): unknown;
  info?: FunctionInfo;
}

/** A built-in's body. As a method's type, it lets the body declare the type of `self`. */
export type Native = { body(...args: unknown[]): unknown }["body"];

/** The default of an optional parameter that arrives as `undefined`. */
export const OMITTED = Symbol("omitted");

export function isCallable(value: unknown): value is Callable {
  return typeof value === "function";
}

function describe(this: Callable): string {
  const { signature, pythonClass, bound, defaults } = this.info ?? {};
  const name = signature?.qualifiedName ?? signature?.name;
  if (pythonClass) return `<class '${pythonClass.fullName}'>`;
  if (bound) return `<bound method ${name} of ${String(bound.self)}>`;
  return defaults && signature?.qualifiedName
    ? `<function ${name} at ${address(this)}>`
    : `<built-in function ${name}>`;
}

export const identity = (object: object): number => 0x7f0000000000 + 16 * Number(identityKey(object).slice(1));
export const address = (object: object): string => `0x${identity(object).toString(16)}`;

export function withInfo(callable: Callable, info: FunctionInfo): Callable {
  callable.info = info;
  callable.toString = describe;
  return callable;
}

const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
const isPositional = ({ kind }: Parameter): boolean => kind === "positional" || kind === "positionalOnly";

function tooMany(
  { name, qualifiedName, parameters }: Signature,
  defaults: readonly unknown[],
  given: number,
): TypeError {
  const most = parameters.filter(isPositional).length;
  const least = parameters.filter((parameter, i) => isPositional(parameter) && defaults[i] === undefined).length;
  const takes = least === most ? plural(most, "positional argument") : `from ${least} to ${most} positional arguments`;
  return new TypeError(`${qualifiedName ?? name}() takes ${takes} but ${given} ${given === 1 ? "was" : "were"} given`);
}

function tooFew({ name, qualifiedName, parameters }: Signature, slots: readonly unknown[]): TypeError {
  const unfilled = parameters.filter((_, i) => slots[i] === undefined);
  const kind = isPositional(unfilled[0]) ? "positional" : "keyword-only";
  const names = unfilled
    .filter((parameter) => isPositional(parameter) === isPositional(unfilled[0]))
    .map((parameter) => `'${parameter.name}'`);
  return new TypeError(
    `${qualifiedName ?? name}() missing ${plural(names.length, `required ${kind} argument`)}: ${new Intl.ListFormat("en").format(names)}`,
  );
}

export function unexpectedKeyword(name: string, keyword: string, known: readonly string[]): TypeError {
  return withHint(new TypeError(`${name}() got an unexpected keyword argument '${keyword}'`), () =>
    didYouMean(keyword, known),
  );
}

/** The value of each parameter in a call: an array for `*rest`, and a `Map` for `**options`. */
export function bindArguments(
  signature: Signature,
  defaults: readonly unknown[],
  args: readonly unknown[],
  keywords: Keywords,
): unknown[] {
  const { parameters, name } = signature;
  const slots: unknown[] = [];
  let used = 0;
  let options: Map<string, unknown> | undefined;
  for (const { kind } of parameters) {
    if (kind === "rest") slots.push(args.slice(used, (used = args.length)));
    else if (kind === "options") slots.push((options = new Map()));
    else slots.push(kind !== "keywordOnly" && used < args.length ? (args[used++] ?? null) : undefined);
  }
  if (used < args.length) throw tooMany(signature, defaults, args.length);
  for (const [keyword, value] of keywords) {
    const i = parameters.findIndex(
      (parameter) =>
        parameter.name === keyword && (parameter.kind === "positional" || parameter.kind === "keywordOnly"),
    );
    if (i < 0 && !options)
      throw unexpectedKeyword(
        signature.qualifiedName ?? name,
        keyword,
        parameters.map((parameter) => parameter.name),
      );
    if (i < 0) options?.set(keyword, value);
    else if (slots[i] === undefined) slots[i] = value;
    else throw new TypeError(`${signature.qualifiedName ?? name}() got multiple values for argument '${keyword}'`);
  }
  for (let i = 0; i < slots.length; i++) if (slots[i] === undefined) slots[i] = defaults[i];
  if (slots.includes(undefined)) throw tooFew(signature, slots);
  return slots.map((value) => (value === OMITTED ? undefined : value));
}

/** The arguments of a function with only positional parameters that was called with too few or too many. */
export function completeArguments({ info }: Required<Callable>, args: ArrayLike<unknown>): unknown[] {
  return bindArguments(info.signature, info.defaults ?? [], Array.from(args), NO_KEYWORDS);
}

/** The function of a `def` or a `lambda`, whose `body` takes one value a parameter. */
export function defineFunction(signature: Signature, defaults: readonly unknown[], body: Callable): Callable {
  const { parameters } = signature;
  const withKeywords = (args: readonly unknown[], keywords: Keywords): unknown => {
    const slots = bindArguments(signature, defaults, args, keywords);
    parameters.forEach(({ kind }, i) => {
      if (kind === "rest") tuple(slots[i] as unknown[]);
      if (kind === "options") slots[i] = new Dictionary(slots[i] as Keywords);
    });
    return body(...slots);
  };
  const callable: Callable = parameters.every(isPositional) ? body : (...args) => withKeywords(args, NO_KEYWORDS);
  return withInfo(callable, { signature, defaults, binds: true, withKeywords });
}

/** Reads `name(a, b?, *rest, key?, **options) What it does.`, where `?` marks an optional parameter. */
function readHeading(heading: string, isMethod: boolean): [Signature, defaults: unknown[]] {
  const [, name, list, doc] = /^([^(]+)\((.*?)\)\s*([^]*)$/.exec(heading) ?? [];
  const parameters: Parameter[] = [];
  const defaults: unknown[] = [];
  let plain: Parameter["kind"] = "positional";
  for (const word of [...(isMethod ? ["self"] : []), ...list.split(", ").filter(Boolean)]) {
    const kind: Parameter["kind"] = word.startsWith("**") ? "options" : word.startsWith("*") ? "rest" : plain;
    if (kind === "rest") plain = "keywordOnly";
    if (word === "*") continue;
    parameters.push({ name: word.replace(/[*?]/g, ""), kind });
    defaults.push(word.endsWith("?") ? OMITTED : undefined);
  }
  return [{ name, doc: doc || undefined, parameters }, defaults];
}

/** A built-in function. `heading` gives its name, its parameters and its help. */
export function native(heading: string, body: Native, isMethod = false): Callable {
  const [signature, defaults] = readHeading(heading, isMethod);
  const withKeywords = (args: readonly unknown[], keywords: Keywords): unknown =>
    body(...bindArguments(signature, defaults, args, keywords)) ?? null;
  const least = defaults.filter((initial) => initial === undefined).length;
  const most = signature.parameters.every(isPositional) ? defaults.length : -1;
  const callable: Callable = (...args) =>
    args.length >= least && args.length <= most ? (body(...args) ?? null) : withKeywords(args, NO_KEYWORDS);
  return withInfo(callable, { signature, defaults, binds: isMethod, withKeywords });
}

/** Built-in functions by name, from their bodies by heading. */
export function natives(table: Record<string, Native>, areMethods = false): Record<string, Callable> {
  return Object.fromEntries(
    Object.entries(table).map(([heading, body]) => [
      heading.slice(0, heading.indexOf("(")),
      native(heading, body, areMethods),
    ]),
  );
}

const VARIADIC: readonly Parameter[] = [
  { name: "args", kind: "rest" },
  { name: "options", kind: "options" },
];

/** A function that takes any arguments. */
export function variadic(
  name: string,
  withKeywords: FunctionInfo["withKeywords"],
  info?: Partial<FunctionInfo>,
): Callable {
  return withInfo((...args) => withKeywords(args, NO_KEYWORDS), {
    signature: { name, parameters: VARIADIC },
    ...info,
    withKeywords,
  });
}

/** More arguments than this are passed as one array, since they might not fit on the stack. */
const SPREAD_LIMIT = 1_000;

export function invoke(callable: Callable, args: readonly unknown[], keywords: Keywords): unknown {
  if (keywords.size === 0 && (args.length < SPREAD_LIMIT || !callable.info)) return callable(...args);
  if (!callable.info) throw new TypeError("this function takes no keyword arguments");
  return callable.info.withKeywords(args, keywords);
}

export function bindMethod(method: Callable, self: unknown): Callable {
  const signature = method.info?.signature ?? { name: "method", parameters: VARIADIC };
  return withInfo((...args) => method(self, ...args), {
    signature,
    bound: { self, method },
    withKeywords: (args, keywords) => invoke(method, [self, ...args], keywords),
  });
}
