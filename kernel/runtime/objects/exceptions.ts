import * as engine from "../../../engine/host";
import { repr, str } from "../text/repr";
import { call } from "./attributes";
import {
  asClass,
  ATTRIBUTES,
  builtinClass,
  CLASS,
  methods,
  objectClass,
  properties,
  PythonClass,
  PythonObject,
} from "./classes";
import type { TracedError } from "./errors";
import { NO_KEYWORDS } from "./functions";
import { allocate, layoutOf, makeInstantiable } from "./instances";
import { isInstance } from "./type-of";

const { cached, EngineError, tuple, TypeError } = engine;

/** Each built-in exception that has subclasses, with them. */
const HIERARCHY: Record<string, string> = {
  BaseException: "Exception KeyboardInterrupt SystemExit GeneratorExit",
  Exception:
    "ArithmeticError AssertionError AttributeError EOFError ImportError LookupError MemoryError NameError OSError RuntimeError StopIteration SyntaxError TypeError ValueError Warning",
  ArithmeticError: "FloatingPointError OverflowError ZeroDivisionError",
  ImportError: "ModuleNotFoundError",
  LookupError: "IndexError KeyError",
  NameError: "UnboundLocalError",
  OSError: "FileExistsError FileNotFoundError IsADirectoryError NotADirectoryError PermissionError TimeoutError",
  RuntimeError: "InternalError NotImplementedError RecursionError",
  SyntaxError: "IndentationError",
  ValueError: "UnicodeError",
  UnicodeError: "UnicodeDecodeError UnicodeEncodeError",
  Warning: "DeprecationWarning FutureWarning RuntimeWarning UserWarning",
};

export class PythonException extends PythonObject {
  args: readonly unknown[] = tuple([]);
  /** The message of an error from the engine, which is already in its final form. */
  message?: string;

  override text(): string {
    return `${this[CLASS].name}(${this.args.map(repr).join(", ")})`;
  }

  plainText(): string {
    if (this.message !== undefined) return this.message;
    if (this.args.length !== 1) return this.args.length === 0 ? "" : repr(this.args);
    return this[CLASS].isSubclassOf(exceptionClass("KeyError")) ? repr(this.args[0]) : str(this.args[0]);
  }
}

function createClasses(): Map<string, PythonClass> {
  const root = builtinClass("BaseException", {
    members: () => ({
      __cause__: null,
      __context__: null,
      __traceback__: null,
      ...properties({ args: (self: PythonException) => self.args }),
      ...methods({
        "__init__(*args)": (self: PythonException, args: unknown[]) => void (self.args = tuple(args)),
        "__str__()": (self: PythonException) => PythonException.prototype.plainText.call(self),
        "with_traceback(traceback)": (self) => self,
      }),
    }),
  });
  root.allocate = (type, args) =>
    Object.assign(new (layoutOf(type, PythonException))(type), { args: tuple([...args]) });
  const classes = new Map([["BaseException", makeInstantiable(root)]]);
  for (const [parent, children] of Object.entries(HIERARCHY)) {
    for (const name of children.split(" "))
      classes.set(name, makeInstantiable(builtinClass(name, {}, classes.get(parent))));
  }
  const first = (self: PythonException): unknown => self.args[0] ?? null;
  classes.get("StopIteration")?.extend(() => properties({ value: first }));
  classes.get("SystemExit")?.extend(() => properties({ code: first }));
  return classes;
}

let classes: Map<string, PythonClass> | undefined;

export function exceptionClasses(): Map<string, PythonClass> {
  return (classes ??= createClasses());
}

export const exceptionClass = (name: string): PythonClass => exceptionClasses().get(name) ?? objectClass;

/** The engine's error classes by name. */
const ENGINE_ERRORS = new Map(
  Object.entries(engine as Record<string, unknown>).filter(
    (entry): entry is [string, typeof EngineError] =>
      typeof entry[1] === "function" && entry[1].prototype instanceof EngineError,
  ),
);

const SYSTEM_ERRORS: Partial<Record<string, string>> = {
  ENOENT: "FileNotFoundError",
  EEXIST: "FileExistsError",
  EISDIR: "IsADirectoryError",
  ENOTDIR: "NotADirectoryError",
  EACCES: "PermissionError",
  EPERM: "PermissionError",
};

/** The exception class that stands for the class of an engine error. */
export function engineExceptionClass(error: engine.EngineError): PythonClass {
  const base = (): string =>
    [...ENGINE_ERRORS]
      .filter(([, type]) => error instanceof type)
      .sort(([, a], [, b]) => (a.prototype instanceof b ? -1 : 1))[0]?.[0] ?? "Exception";
  return cached(exceptionClasses(), error.name, () =>
    makeInstantiable(new PythonClass(error.name, [exceptionClass(base())])),
  );
}

/** The exception class and the message for an error that no cell raised. */
function classify(error: NodeJS.ErrnoException): [PythonClass, string] {
  const { message, code = "", path } = error;
  if (error instanceof EngineError) return [engineExceptionClass(error), message];
  if (code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") return [exceptionClass("KeyboardInterrupt"), ""];
  if (code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return [exceptionClass("TimeoutError"), "the time limit was reached"];
  if (error.syscall) {
    const reason = /^\w+: ([^,]*)/.exec(message)?.[1].replace(/^./, (first) => first.toUpperCase()) ?? message;
    return [
      exceptionClass(SYSTEM_ERRORS[code] ?? "OSError"),
      `[Errno ${Math.abs(error.errno ?? 0)}] ${reason}${path ? `: ${repr(path)}` : ""}`,
    ];
  }
  if (/call stack size/.test(message)) return [exceptionClass("RecursionError"), "maximum recursion depth exceeded"];
  if (/BigInt (size|too big)/.test(message))
    return [exceptionClass("OverflowError"), "the result would be an integer of more than 2^30 bits"];
  if (/Invalid (typed array|array|string) length|allocation failed|maximum size exceeded/i.test(message))
    return [exceptionClass("MemoryError"), "the result is too large"];
  if (/Generator is already running/.test(message))
    return [exceptionClass("ValueError"), "generator already executing"];
  return [exceptionClass("InternalError"), `${message} (this is a fault in Acnode)`];
}

/** The exception that a cell sees for a thrown value. */
export function exceptionOf(thrown: unknown): PythonException {
  const error: TracedError =
    typeof thrown === "object" && thrown !== null ? (thrown as Error) : new Error(String(thrown));
  if (error.exception instanceof PythonException) return error.exception;
  const [type, message] = classify(error);
  const exception = allocate(type, message ? [message] : []) as PythonException;
  exception.message = message;
  return (error.exception = exception);
}

function instantiated(value: unknown): PythonException {
  const exception = asClass(value) ? call(value, [], NO_KEYWORDS) : value;
  if (!(exception instanceof PythonException)) throw new TypeError("exceptions must derive from BaseException");
  return exception;
}

/** The error to throw for `raise value from cause`. It has the engine's class, so that the engine can catch it. */
export function raise(value: unknown, cause?: unknown): TracedError {
  const exception = instantiated(value);
  if (cause !== undefined) exception[ATTRIBUTES]?.set("__cause__", cause === null ? null : instantiated(cause));
  const { ancestry, name } = exception[CLASS];
  const type = ancestry.map((ancestor) => ENGINE_ERRORS.get(ancestor.name)).find(Boolean) ?? EngineError;
  return Object.assign(new type(typeof exception.args[0] === "string" ? exception.args[0] : ""), { name, exception });
}

/** The error for the built-in exception `name` with the arguments `args`. */
export function errorWith(name: string, ...args: unknown[]): TracedError {
  return raise(allocate(exceptionClass(name), args));
}

export function matches(exception: PythonException, description: unknown): boolean {
  const isValid = [description].flat().every((item) => asClass(item)?.isSubclassOf(exceptionClass("BaseException")));
  if (!isValid) throw new TypeError("catching classes that do not inherit from BaseException is not allowed");
  return isInstance(exception, description);
}

export function isException(error: unknown, name: string): boolean {
  return exceptionOf(error)[CLASS].isSubclassOf(exceptionClass(name));
}
