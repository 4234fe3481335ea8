import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { formatWithOptions } from "node:util";
import { compileFunction } from "node:vm";
import type * as tslab from "tslab/dist/converter";
import { apiTable, apiValues, cached, EngineError, installExtensions, isOptions, library } from "../../engine/host";
import { fromEngine } from "../runtime/bridge/results";
import { pythonError, SourceError } from "../runtime/objects/errors";
import { isCallable, variadic } from "../runtime/objects/functions";
import { like } from "../runtime/operators";
import type { Completions } from "./completion";
import { packageFile } from "./installation";
import { nameStart } from "./introspection";
import type { Session } from "./session";

const typesPath = (path: string): string => JSON.stringify(packageFile("dist", "types", path).replaceAll("\\", "/"));
const withLibraryPath = (code: string): string =>
  code.replace(/(?<=\bfrom\s*)(["'])acnode\1/g, () => typesPath("exports"));
const CONSOLE_TYPE =
  'declare const console: Record<"log" | "info" | "warn" | "error", (...values: unknown[]) => void>;';
const RESERVED =
  /^(break|case|catch|class|const|default|delete|do|enum|export|extends|false|function|let|new|null|switch|this|true|typeof|undefined|var|void|console|exports|require)$/;

/** The TypeScript type of a notebook's value. */
function typeText(value: unknown, depth = 0): string {
  if (value === null || value === undefined) return "undefined";
  if (typeof value === "function") return "((...args: any[]) => any)";
  if (typeof value !== "object") return typeof value;
  if (Array.isArray(value))
    return depth > 4
      ? "unknown[]"
      : `(${[...new Set(value.map((item) => typeText(item, depth + 1)))].join(" | ") || "unknown"})[]`;
  for (let prototype: unknown = Object.getPrototypeOf(value); prototype; prototype = Object.getPrototypeOf(prototype)) {
    const known = apiTable.classes[apiValues.indexOf((prototype as object).constructor)];
    if (known?.path) return `(typeof import(${typesPath(known.path)}).${known.name})["prototype"]`;
  }
  return "unknown";
}

/** A TypeScript value as a cell sees it. As in the engine's signatures, a whole `number` is an integer. */
function toCell(value: unknown): unknown {
  if (Number.isSafeInteger(value)) return BigInt(value as number);
  if (Array.isArray(value)) return like(value, value.map(toCell));
  if (isCallable(value) && !value.info)
    return variadic(value.name, (args) => toCell(reportingErrors(() => value(...args))));
  return fromEngine(
    isOptions(value) ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toCell(item)])) : value,
  );
}

/** What the user's TypeScript throws is not a fault of Acnode's. */
function reportingErrors(run: () => unknown): unknown {
  try {
    return run();
  } catch (error) {
    throw error instanceof EngineError ? error : pythonError("JavaScriptError", String(error));
  }
}

/** The `%%ts` cells of one session. */
class TypeScriptCells {
  private converter?: tslab.Converter;
  /** The statements that declare what earlier cells defined, by name. */
  private readonly declarations = new Map<string, string>();
  /** What each variable was in TypeScript, and the value that the notebook got for it. */
  private readonly handedOver = new Map<string, { original: unknown; given: unknown }>();

  constructor(private readonly session: Session) {
    if (!existsSync(packageFile("dist", "tslab.cjs")))
      throw pythonError("RuntimeError", "the engine's types are missing: run npm run build -- --library");
    installExtensions(apiTable, apiValues);
  }

  /** Declares, and puts in `scope`, the names that `code` may mean. The notebook's variables hide the library's. */
  private prepare(code: string, scope: Record<string, unknown>): string {
    const { globals } = this.session;
    for (const [name, { original, given }] of this.handedOver) {
      if (Object.is(globals[name], given)) scope[name] = original;
      else for (const stale of [this.handedOver, this.declarations]) stale.delete(name);
    }
    const lines = [CONSOLE_TYPE, ...new Set(this.declarations.values())];
    for (const name of new Set(code.match(/[\p{ID_Start}_]\p{ID_Continue}*/gu))) {
      if (this.declarations.has(name) || RESERVED.test(name)) continue;
      const isVariable = Object.hasOwn(globals, name);
      if (!isVariable && !Object.hasOwn(library, name)) continue;
      scope[name] = isVariable ? (globals[name] ?? undefined) : library[name as keyof typeof library];
      lines.push(
        isVariable
          ? `declare let ${name}: ${typeText(globals[name])};`
          : `declare const ${name}: typeof import(${typesPath("exports")}).${name};`,
      );
    }
    return lines.join("\n");
  }

  private withConverter<T>(use: (converter: tslab.Converter) => T): T {
    // An interrupt would leave the converter half updated, so it is kept only after it has finished.
    const converter =
      this.converter ?? (createRequire(__filename)(packageFile("dist", "tslab.cjs")) as typeof tslab).createConverter();
    this.converter = undefined;
    const result = use(converter);
    this.converter = converter;
    return result;
  }

  /** The names that could continue `code` at its end. */
  complete(code: string): Completions {
    const [declarations, text] = [this.prepare(code, {}), withLibraryPath(code)];
    const { candidates } = this.withConverter((converter) => converter.complete(declarations, text, text.length));
    const start = nameStart(code, code.length);
    const undeclared = code[start - 1] === "." ? [] : [...Object.keys(this.session.globals), ...Object.keys(library)];
    return {
      start,
      matches: [...new Set([...candidates, ...undeclared])].filter((name) => name.startsWith(code.slice(start))),
    };
  }

  private convert(declarations: string, code: string): tslab.ConvertResult {
    const result = this.withConverter((converter) => converter.convert(declarations, withLibraryPath(code)));
    const [first] = result.diagnostics;
    const source = { name: "TypeScript cell", text: code };
    if (first)
      throw new SourceError(
        "TypeScriptError",
        first.messageText.replace(/import\("[^"]*"\)\./g, ""),
        source,
        first.start.line + 1,
        first.start.character,
      );
    if (result.hasToplevelAwait) throw pythonError("TypeScriptError", "a cell cannot await");
    return result;
  }

  private remember(declared: string, defined: ReadonlySet<string>): void {
    for (const statement of declared.split(/\n(?=[a-z])/)) {
      const [, kind, name] =
        /^(?:export )?(?:declare )?(?:abstract )?(const|let|var|function|class|enum|interface|type) ([^\s:<(=;]+)/.exec(
          statement,
        ) ?? [];
      if (statement.startsWith("import "))
        for (const bound of statement.match(/[\w$]+(?=\s*(?:[,}]|from\b))/g) ?? [])
          this.declarations.set(bound, statement);
      else if (kind === "interface" || kind === "type" || defined.has(name)) this.declarations.set(name, statement);
    }
  }

  /** Type-checks and runs a cell, hands its variables to the notebook, and returns its last value. */
  run(code: string): unknown {
    const { globals, frontend } = this.session;
    const scope = Object.create(null) as Record<string, unknown>;
    const { output = "", declOutput = "", lastExpressionVar = "" } = this.convert(this.prepare(code, scope), code);
    const assigned = new Set<string>();
    const assign = (_: unknown, name: string | symbol, value: unknown): boolean =>
      Reflect.set(scope, name, value) && !!assigned.add(String(name));
    const exports = new Proxy(scope, {
      set: assign,
      defineProperty: (_, name, { get, value }) => name === "__esModule" || assign(_, name, get ? get() : value),
    });
    const printer =
      (stream: "stdout" | "stderr") =>
      (...values: unknown[]) =>
        frontend.write(stream, `${formatWithOptions({}, ...values)}\n`);
    const require = (name: string): unknown =>
      JSON.stringify(name) === typesPath("exports") ? library : createRequire(join(process.cwd(), "cell.js"))(name);
    scope.console = {
      log: printer("stdout"),
      info: printer("stdout"),
      warn: printer("stderr"),
      error: printer("stderr"),
    };
    reportingErrors(() => compileFunction(output, ["exports", "require"])(exports, require));
    assigned.delete(lastExpressionVar);
    this.remember(declOutput, assigned);
    for (const name of assigned) {
      const isImported = this.declarations.get(name)?.startsWith("import ");
      if (!isImported) globals[name] = toCell(scope[name]);
      this.handedOver.set(name, { original: scope[name], given: globals[name] });
    }
    return toCell(scope[lastExpressionVar]);
  }
}

const bySession = new WeakMap<Session, TypeScriptCells>();

export const typeScriptCells = (session: Session): TypeScriptCells =>
  cached(bySession, session, () => new TypeScriptCells(session));
