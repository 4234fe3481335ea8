import { readFileSync } from "node:fs";
import { type ApiEntry, type ApiHelp, apiTable } from "../../engine/host";
import { engineGlobal, engineGlobals } from "../runtime/bridge/globals";
import { builtin } from "../runtime/builtins/namespace";
import { ownAttributes } from "../runtime/objects/attributes";
import { asClass, Property, WrappedMethod } from "../runtime/objects/classes";
import { type Callable, isCallable, OMITTED } from "../runtime/objects/functions";
import { typeOf } from "../runtime/objects/type-of";
import { repr } from "../runtime/text/repr";
import { packageFile } from "./installation";

let pages: readonly ApiHelp[] | undefined;

export function helpPage(index: number): ApiHelp {
  return (pages ??= JSON.parse(readFileSync(packageFile("dist", "help.json"), "utf8")) as ApiHelp[])[index];
}

const INTRODUCTION = `Acnode reads SageMath's syntax and computes with algebraic curves.

    A.<x,y> = AffineSpace(QQ, 2)
    C = Curve(y^2 - x^3 - x^2)
    C.singular_points()

Press Tab after "C." to list the methods, and run "C.genus?" or help(C.genus) to read about one.`;

/** The parameters of an entry of the table, as a cell writes them. */
export function entryParameters({ signature }: ApiEntry): string[] {
  const { parameters, rest, options } = apiTable.signatures[signature];
  const named =
    options?.kind === "record"
      ? Object.keys(options.properties).map(
          (name) => `${name.replace(/(?<=[a-z])[A-Z]/g, (capital) => `_${capital.toLowerCase()}`)}=None`,
        )
      : [];
  return [
    ...parameters.map(({ name, optional, initial }) => (optional ? `${name}=${initial ?? "None"}` : name)),
    ...(rest ? [`*${rest.name}`] : []),
    ...named,
    ...(options && (options.kind !== "record" || options.open) ? ["**options"] : []),
  ];
}

/** The function that describes what calling `value` does, and whether its first parameter is taken. */
function underlying(value: unknown): [callee: Callable | undefined, isBound: boolean] {
  const type = asClass(value);
  const initializer = type?.lookup("__init__");
  if (type) return type.isUserDefined && isCallable(initializer) ? [initializer, true] : [type.construct, false];
  if (value instanceof Property || value instanceof WrappedMethod)
    return [value instanceof Property ? value.read : value.method, true];
  return isCallable(value) ? [value.info?.bound?.method ?? value, value.info?.bound !== undefined] : [undefined, false];
}

export function parametersOf(value: unknown): string[] | undefined {
  const [callee, isBound] = underlying(value);
  if (!callee?.info) return undefined;
  const { entry, signature, defaults = [] } = callee.info;
  if (entry) return [...(entry.kind === "forward" ? ["x"] : []), ...entryParameters(entry)];
  return signature.parameters.slice(Number(isBound)).map(({ name, kind }, i) => {
    const initial = defaults[i + Number(isBound)];
    if (kind === "rest" || kind === "options") return `${kind === "rest" ? "*" : "**"}${name}`;
    return initial === undefined ? name : `${name}=${initial === OMITTED ? "None" : repr(initial)}`;
  });
}

/** The examples of a function of the runtime. In their file, a heading lists the names that a case is about. */
export function builtinExamples(name: string): string {
  const cases = readFileSync(packageFile("kernel", "session", "builtin-examples.txt"), "utf8").split(/^## (.*)\r?\n/m);
  const at = cases.findIndex((heading, i) => i % 2 === 1 && heading.split(" ").includes(name));
  return at < 0 ? "" : cases[at + 1].trim();
}

function pageText({ text, examples }: Omit<ApiHelp, "subject">): string {
  return examples ? `${text}\n\nExamples:\n\n${examples.replace(/^(?=.)/gm, "    ")}` : text;
}

function dedent(text: string): string {
  const margins = [...text.matchAll(/\n( *)\S/g)].map(([, margin]) => margin.length);
  return text.replaceAll(`\n${" ".repeat(margins.length > 0 ? Math.min(...margins) : 0)}`, "\n").trim();
}

/** `value.__doc__` */
export function documentation(value: unknown): string | undefined {
  const type = asClass(value) ?? typeOf(value);
  const own = ownAttributes(value)?.get("__doc__") ?? type.own.get("__doc__");
  if (typeof own === "string") return own;
  const info = underlying(value)[0]?.info;
  if (info?.entry) return pageText(helpPage(info.entry.help));
  if (info?.signature.doc && builtin(info.signature.name) === value)
    return pageText({ text: info.signature.doc, examples: builtinExamples(info.signature.name) });
  if (info) return type.isUserDefined ? undefined : info.signature.doc;
  const constant = [...engineGlobals()].find(
    ([name, { kind }]) => kind === "constant" && engineGlobal(name) === value,
  )?.[1];
  const page = constant?.help ?? type.ancestry.find(({ help }) => help !== undefined)?.help;
  return page === undefined ? type.construct?.info?.signature.doc : pageText(helpPage(page));
}

/** What `value?` shows. */
export function helpText(value: unknown): string {
  if (value === undefined) return INTRODUCTION;
  const parameters = value instanceof Property ? undefined : parametersOf(value);
  const name = isCallable(value) ? value.info?.signature.name : underlying(value)[0]?.info?.signature.name;
  const heading = parameters ? `${name}(${parameters.join(", ")})` : (name ?? `Type: ${typeOf(value).fullName}`);
  const text = documentation(value);
  return `${heading}\n\n${text === undefined ? "It has no help text." : text.includes("\nExamples:\n") ? text : dedent(text)}`;
}
