import {
  type ApiEntry,
  type ApiSignature,
  apiTable,
  apiValues,
  type Options,
  type Protocols,
  toScalar,
  TypeError,
} from "../../../engine/host";
import { isNone } from "../conversions";
import { call, findAttribute, getAttribute } from "../objects/attributes";
import {
  bindArguments,
  type Callable,
  type Keywords,
  NO_KEYWORDS,
  OMITTED,
  type Parameter,
  type Signature,
  unexpectedKeyword,
  variadic,
  withInfo,
} from "../objects/functions";
import { parameterConverter } from "./parameters";
import { type Converter, fromEngine, resultConverter } from "./results";

type Target = (...args: unknown[]) => unknown;

function plainOptions(keywords: Keywords): Options {
  return Object.fromEntries([...keywords].map(([name, value]) => [name, value ?? undefined]));
}

/** `object(…)`, by the `call` protocol. */
export function callProtocol(object: Protocols, args: readonly unknown[], keywords: Keywords): unknown {
  const positional = args.includes(null) ? args.map((value) => value ?? undefined) : args;
  return fromEngine(
    keywords.size === 0 ? object.call?.(...positional) : object.call?.(...positional, plainOptions(keywords)),
  );
}

function optionsConverter(name: string, { options: type, parameters }: ApiSignature): (keywords: Keywords) => Options {
  if (type?.kind !== "record") return plainOptions;
  const converters = new Map(
    Object.entries(type.properties).map(([key, property]) => [key, parameterConverter(property, `${name}(): ${key}`)]),
  );
  const camelCase = (key: string): string => key.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
  return (keywords) => {
    const entries = [...keywords].map(([written, value]): [string, unknown] => {
      const key = [written, camelCase(written), `${written}_`].find((spelling) => converters.has(spelling)) ?? written;
      const convert = converters.get(key);
      if (!convert && !type.open)
        throw unexpectedKeyword(name, written, [
          ...parameters.map((parameter) => parameter.name),
          ...converters.keys(),
        ]);
      return [key, convert && !isNone(value) ? convert(value) : (value ?? undefined)];
    });
    return Object.fromEntries(entries);
  };
}

function cellSignature(name: string, { parameters, rest, options }: ApiSignature): Signature {
  const all: Parameter[] = parameters.map((parameter) => ({ name: parameter.name, kind: "positional" }));
  if (rest) all.push({ name: rest.name, kind: "rest" });
  if (rest || options) all.push({ name: "options", kind: "options" });
  return { name, parameters: all };
}

/** Turns the arguments of a call into those that the engine's function takes. */
function argumentReader(
  signature: Signature,
  declared: ApiSignature,
): (args: readonly unknown[], keywords: Keywords) => unknown[] {
  const { name } = signature;
  const { parameters, rest, options } = declared;
  const converters = parameters.map((parameter): Converter => {
    const convert = parameterConverter(parameter.type, `${name}(): ${parameter.name}`);
    return parameter.optional ? (value) => (isNone(value) ? undefined : convert(value)) : convert;
  });
  const defaults = parameters.map(({ optional }) => (optional ? OMITTED : undefined));
  const required = defaults.lastIndexOf(undefined) + 1;
  const convertRest = rest && parameterConverter(rest.type, `${name}(): each of ${rest.name}`);
  const convertOptions = optionsConverter(name, declared);
  return (args, keywords) => {
    if (keywords.size === 0 && !options && args.length >= required && args.length <= parameters.length)
      return args.map((value, i) => converters[i](value));
    const slots = bindArguments(signature, defaults, args, keywords);
    const values = converters.map((convert, i) => convert(slots[i]));
    const more = convertRest
      ? values.concat((slots[parameters.length] as unknown[]).map((value) => convertRest(value)))
      : values;
    const named = slots.at(-1) as Keywords;
    if (options || (rest && named.size > 0)) more.push(convertOptions(named));
    return more;
  };
}

function forwarder(entry: ApiEntry, name: string): Callable {
  return variadic(
    name,
    ([first, ...rest], keywords) => {
      if (first === undefined) throw new TypeError(`${name}() missing 1 required positional argument`);
      const method = entry.property ?? name;
      const owner = typeof first === "number" && findAttribute(first, method) === undefined ? toScalar(first) : first;
      return call(getAttribute(owner, method), rest, keywords);
    },
    { entry },
  );
}

/** The cell's function for an entry of the table. A method takes its object first. Conversions are compiled on first use. */
export function bridge(entry: ApiEntry, name = entry.names[0]): Callable {
  if (entry.kind === "forward") return forwarder(entry, name);
  const { kind, property = "" } = entry;
  const declared = apiTable.signatures[entry.signature];
  const signature = cellSignature(name, declared);
  const target = apiValues[entry.value ?? -1] as Target;
  let read: ReturnType<typeof argumentReader> | undefined;
  let convert: Converter | undefined;
  const apply = (self: unknown, args: readonly unknown[], keywords: Keywords): unknown => {
    convert ??= resultConverter(declared.result);
    if (kind === "getter") return convert((self as Record<string, unknown>)[property]);
    const values = (read ??= argumentReader(signature, declared))(args, keywords);
    if (kind === "method") return convert((self as Record<string, Target>)[property](...values));
    if (kind === "class") return Reflect.construct(target, values);
    return convert(kind === "extension" ? target(self, ...values) : target(...values));
  };
  if (kind === "function" || kind === "class") {
    return withInfo((...args) => apply(undefined, args, NO_KEYWORDS), {
      signature,
      entry,
      withKeywords: (args, keywords) => apply(undefined, args, keywords),
    });
  }
  return withInfo((self, ...args) => apply(self, args, NO_KEYWORDS), {
    signature,
    entry,
    binds: true,
    withKeywords: ([self, ...args], keywords) => apply(self, args, keywords),
  });
}
