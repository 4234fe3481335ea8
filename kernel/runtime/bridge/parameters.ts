import {
  apiTable,
  type ApiType,
  apiValues,
  asInteger,
  Dictionary,
  Infinite,
  isTuple,
  type MathObject,
  RingElement,
  toScalar,
  tuple,
  TypeError,
  ValueError,
} from "../../../engine/host";
import { isIterableValue, iterate, PythonIterator, toArray } from "../containers/iteration";
import { isNone, truth, tryFloat, tryText } from "../conversions";
import { canCall, toCallable } from "../objects/attributes";
import { PythonObject } from "../objects/classes";
import { isCallable } from "../objects/functions";
import { typeName } from "../objects/type-of";
import { repr } from "../text/repr";
import { type Converter, resultConverter } from "./results";

const MISFIT = Symbol("misfit");

/** Converts a cell's value, or gives `MISFIT`. Unless lenient, it takes only values that are already of the kind. */
type Fitter = (value: unknown, isLenient: boolean) => unknown;

/** An iterable that is no more than its items, unlike a polynomial or a point. */
const isCollection = (value: unknown): boolean =>
  Array.isArray(value) || (value instanceof PythonObject && Symbol.iterator in value);

function fitItems(fitterAt: (index: number) => Fitter | undefined, least: number): Fitter {
  return (value, isLenient) => {
    if (!(isLenient ? isIterableValue(value) : isCollection(value))) return MISFIT;
    const items = toArray(value);
    for (let i = 0; i < items.length; i++) {
      const fit = fitterAt(i);
      if (!fit || (items[i] = fit(items[i], isLenient)) === MISFIT) return MISFIT;
    }
    return items.length < least ? MISFIT : isTuple(value) ? tuple(items) : items;
  };
}

function fitUnion(members: readonly ApiType[]): Fitter {
  // Anything has a truth value, so `boolean` is tried last.
  const rank = ({ kind }: ApiType): number => (kind === "any" ? 1 : kind === "boolean" ? 2 : 0);
  const fitters = members.toSorted((a, b) => rank(a) - rank(b)).map(fitter);
  const takesList = members.some(({ kind }) => kind === "list" || kind === "tuple" || kind === "fixed");
  const attempt: Fitter = (value, isLenient) => {
    for (const fit of fitters) {
      const result = fit(value, isLenient);
      if (result !== MISFIT) return result;
    }
    return MISFIT;
  };
  return (given, isLenient) => {
    const value = takesList && given instanceof PythonIterator ? toArray(given) : given;
    const result = attempt(value, false);
    return result === MISFIT && isLenient ? attempt(value, true) : result;
  };
}

function fitFunction(type: ApiType & { kind: "function" }): Fitter {
  const parameters = type.parameters.map(resultConverter);
  const result = parameterConverter(type.result, "the function's result");
  return (value, isLenient) => {
    if (!(isLenient ? canCall(value) : isCallable(value))) return MISFIT;
    const callee = toCallable(value);
    return (...args: unknown[]) => result(callee(...args.map((argument, i) => parameters[i]?.(argument) ?? argument)));
  };
}

function fitter(type: ApiType): Fitter {
  switch (type.kind) {
    case "any":
    case "record":
      return (value) => value ?? undefined;
    case "none":
      return (value) => (isNone(value) ? undefined : MISFIT);
    case "bigint":
      return (value, isLenient) =>
        typeof value === "bigint" ? value : isLenient ? (asInteger(value) ?? MISFIT) : MISFIT;
    case "integer":
      return (value, isLenient) => {
        const integer = typeof value === "bigint" ? value : isLenient ? asInteger(value) : undefined;
        return integer !== undefined
          ? Number(integer)
          : isLenient && value instanceof Infinite
            ? value.toFloat()
            : MISFIT;
      };
    case "float":
      return (value, isLenient) =>
        typeof value === "number" ? value : isLenient ? (tryFloat(value) ?? MISFIT) : MISFIT;
    case "string":
      return (value, isLenient) =>
        typeof value === "string" ? value : isLenient ? (tryText(value) ?? MISFIT) : MISFIT;
    case "literal":
      return (value) => (value === type.text ? value : MISFIT);
    case "boolean":
      return (value, isLenient) => (typeof value === "boolean" ? value : isLenient ? truth(value) : MISFIT);
    case "class": {
      const constructor = apiValues[type.value] as typeof MathObject;
      const takesFloats = constructor === (RingElement as unknown);
      return (value, isLenient) =>
        value instanceof constructor
          ? value
          : isLenient && takesFloats && typeof value === "number"
            ? toScalar(value)
            : MISFIT;
    }
    case "iterable":
      if (type.item.kind === "any")
        return (value, isLenient) =>
          (isLenient ? isIterableValue(value) : isCollection(value)) ? iterate(value) : MISFIT;
      return fitter({ kind: "list", item: type.item });
    case "list":
    case "tuple": {
      const fit = fitter(type.item);
      return fitItems(() => fit, 0);
    }
    case "fixed": {
      const fitters = type.items.map(fitter);
      return fitItems((i) => fitters[i], type.required);
    }
    case "dictionary": {
      const fitEntry = fitter({ kind: "fixed", items: [type.key, type.value], required: 2 });
      return (value) => {
        if (!(value instanceof Dictionary) || (type.key.kind === "any" && type.value.kind === "any"))
          return value instanceof Dictionary ? value : MISFIT;
        const entries = [...value.entries()].map((entry) => fitEntry(entry, true));
        return entries.includes(MISFIT) ? MISFIT : new Dictionary(entries as [unknown, unknown][]);
      };
    }
    case "union":
      return fitUnion(type.members);
    case "function":
      return fitFunction(type);
  }
}

const DESCRIPTIONS: Partial<Record<ApiType["kind"], string>> = {
  integer: "an integer",
  bigint: "an integer",
  float: "a real number",
  string: "a string",
  boolean: "True or False",
  none: "None",
  dictionary: "a dict",
  function: "a function",
};

function describeType(type: ApiType): string {
  if (type.kind === "literal") return repr(type.text);
  if (type.kind === "class")
    return apiTable.classes[type.value].name.replace(/^(?=([AEIO])?)/, (_, vowel?: string) => (vowel ? "an " : "a "));
  if (type.kind === "union") return [...new Set(type.members.map(describeType))].join(" or ");
  if (type.kind === "fixed")
    return `a sequence of ${type.items.length} items (${type.items.map(describeType).join(", ")})`;
  if ("item" in type)
    return type.item.kind === "any" ? "a list" : `a list of which each item is ${describeType(type.item)}`;
  return DESCRIPTIONS[type.kind] ?? "a value";
}

/** Converts what a cell passes for a parameter of the declared type; `what` names the parameter in an error. */
export function parameterConverter(type: ApiType, what: string): Converter {
  const fit = fitter(type);
  return (value) => {
    const result = fit(value, true);
    if (result !== MISFIT) return result;
    const isWrongWord =
      typeof value === "string" &&
      (type.kind === "union" ? type.members : [type]).some(({ kind }) => kind === "literal");
    const text = repr(value);
    throw new (isWrongWord ? ValueError : TypeError)(
      `${what} must be ${describeType(type)}, not ${text.length <= 60 && !text.includes("\n") ? text : `a ${typeName(value)}`}`,
    );
  };
}
