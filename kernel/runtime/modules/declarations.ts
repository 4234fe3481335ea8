import { AttributeError, Dictionary, equal, type Relation, tuple } from "../../../engine/host";
import { standardOutput } from "../builtins/files";
import { nextItem } from "../containers/iteration";
import { hash, truth } from "../conversions";
import { call, callMethod, getAttribute, specialMethod, storeAttribute, toCallable } from "../objects/attributes";
import {
  asClass,
  builtinClass,
  methods,
  NOT_IMPLEMENTED,
  objectClass,
  type PythonClass,
  PythonObject,
} from "../objects/classes";
import { exceptionOf, isException } from "../objects/exceptions";
import {
  bindArguments,
  type Keywords,
  native,
  type Native,
  natives,
  NO_KEYWORDS,
  withInfo,
} from "../objects/functions";
import { isInstance, typeOf } from "../objects/type-of";
import { like, relation, RELATION_NAMES } from "../operators";
import { repr } from "../text/repr";

const fieldClass = builtinClass("Field", { module: "dataclasses" });

class Field extends PythonObject {
  constructor(readonly options: Keywords) {
    super(fieldClass);
  }
}

const fieldsByClass = new WeakMap<PythonClass, Map<string, Field>>();
const fieldsOf = (type: PythonClass): Map<string, Field> =>
  new Map(type.ancestry.toReversed().flatMap((ancestor) => [...(fieldsByClass.get(ancestor) ?? [])]));

function declareFields(type: PythonClass): void {
  const annotations = type.own.get("__annotations__");
  const own = new Map<string, Field>();
  for (const [name, annotation] of annotations instanceof Dictionary
    ? (annotations as Dictionary<string, string>).entries()
    : []) {
    const initial = type.own.get(name);
    if (annotation.includes("ClassVar")) continue;
    own.set(name, initial instanceof Field ? initial : new Field(new Map([["default", initial]])));
    if (initial instanceof Field) type.assign(name, initial.options.get("default"));
  }
  fieldsByClass.set(type, own);
}

function initializer(type: PythonClass): unknown {
  const fields = [...fieldsOf(type)];
  const given = fields.filter(([, { options }]) => truth(options.get("init") ?? true));
  const signature = {
    name: "__init__",
    qualifiedName: `${type.name}.__init__`,
    parameters: ["self", ...given.map(([name]) => name)].map((name) => ({ name, kind: "positional" as const })),
  };
  const defaults = [
    undefined,
    ...given.map(([, field]) => (field.options.has("default_factory") ? field : field.options.get("default"))),
  ];
  const withKeywords = (args: readonly unknown[], keywords: Keywords): null => {
    const [self, ...values] = bindArguments(signature, defaults, args, keywords);
    for (const entry of fields) {
      const [name, field] = entry;
      const value = given.includes(entry)
        ? values[given.indexOf(entry)]
        : field.options.has("default_factory")
          ? field
          : field.options.get("default");
      if (value !== undefined)
        storeAttribute(self, name, value === field ? toCallable(field.options.get("default_factory"))() : value);
    }
    specialMethod(self, "__post_init__")?.(self);
    return null;
  };
  return withInfo((...args) => withKeywords(args, NO_KEYWORDS), { signature, defaults, binds: true, withKeywords });
}

function dataclass(value: unknown, options: Keywords): unknown {
  const type = asClass(value);
  if (!type) return native("decorator(cls)", (later) => dataclass(later, options));
  declareFields(type);
  const wants = (option: string, usual: boolean): boolean => truth(options.get(option) ?? usual);
  const entries = (self: unknown, use: string): [string, unknown][] =>
    [...fieldsOf(type)]
      .filter(([, field]) => truth(field.options.get(use) ?? true))
      .map(([name]) => [name, getAttribute(self, name)]);
  const key = (self: unknown): unknown => tuple(entries(self, "compare").map(([, item]) => item));
  const table: Record<string, Native> = {
    "__repr__()": (self) =>
      `${typeOf(self).name}(${entries(self, "repr")
        .map(([name, item]) => `${name}=${repr(item)}`)
        .join(", ")})`,
  };
  if (wants("eq", true))
    table["__eq__(other)"] = (self, other) =>
      typeOf(self) === typeOf(other) ? equal(key(self), key(other)) : NOT_IMPLEMENTED;
  for (const symbol of wants("order", false) ? (["<", "<=", ">", ">="] as Relation[]) : [])
    table[`${RELATION_NAMES[symbol]}(other)`] = (self, other) => relation(symbol, key(self), key(other));
  if (wants("frozen", false) || wants("unsafe_hash", false)) table["__hash__()"] = (self) => hash(key(self));
  if (wants("frozen", false)) {
    table["__setattr__(name, value)"] = (_, name) => {
      throw new AttributeError(`cannot assign to field ${repr(name)}`);
    };
  }
  const members = {
    __init__: initializer(type),
    __match_args__: tuple([...fieldsOf(type).keys()]),
    ...(wants("eq", true) ? { __hash__: null } : {}),
    ...methods(table),
  };
  for (const [name, member] of Object.entries(members)) if (!type.own.get(name)) storeAttribute(value, name, member);
  return value;
}

export function dataclassesModule(): Record<string, unknown> {
  const entries = (self: unknown): [string, unknown][] =>
    [...fieldsOf(typeOf(self)).keys()].map((name) => [name, getAttribute(self, name)]);
  const plain = (value: unknown): unknown =>
    fieldsOf(typeOf(value)).size > 0
      ? new Dictionary(entries(value).map(([name, item]) => [name, plain(item)]))
      : Array.isArray(value)
        ? like(value, value.map(plain))
        : value;
  return natives({
    "dataclass(cls?, **options) A decorator that writes __init__, __repr__ and __eq__ from the annotated fields.":
      dataclass,
    "field(**options)": (options: Keywords) => new Field(options),
    "asdict(obj)": plain,
    "astuple(obj)": (self) => tuple(entries(self).map(([, item]) => item)),
    "replace(obj, **changes)": (self, changes: Keywords) =>
      call(typeOf(self).value, [], new Map([...entries(self), ...changes])),
  });
}

/** Annotations are not evaluated, so a name of `typing` need only exist and take brackets. */
export function typingModule(): Record<string, unknown> {
  const names =
    "Any Callable ClassVar Dict Final FrozenSet Generator Hashable Iterable Iterator List Literal Mapping Optional Sequence Set Tuple Type Union";
  return {
    ...Object.fromEntries(names.split(" ").map((name) => [name, builtinClass(name, { module: "typing" }).value])),
    Generic: objectClass.value,
    Protocol: objectClass.value,
    TYPE_CHECKING: false,
    ...natives({
      "TypeVar(name, *constraints, **options)": () => objectClass.value,
      "cast(type, value)": (_, value) => value,
    }),
  };
}

export function abcModule(): Record<string, unknown> {
  return { ABC: objectClass.value, abstractmethod: native("abstractmethod(function)", (method) => method) };
}

/** A context manager from its two halves. */
function manager(enter: () => unknown, leave: (exception: unknown) => unknown): unknown {
  return new PythonObject(
    builtinClass("ContextManager", {
      members: () =>
        methods({
          "__enter__()": enter,
          "__exit__(type, value, traceback)": (_self, _type, exception) => leave(exception),
        }),
    }),
  );
}

function finishGenerator(steps: unknown, exception: unknown): boolean {
  try {
    if (exception === null) nextItem(steps, null);
    else callMethod(steps, "throw", exception);
    return false;
  } catch (error) {
    if (exceptionOf(error) === exception) return false;
    if (isException(error, "StopIteration")) return true;
    throw error;
  }
}

export function contextlibModule(): Record<string, unknown> {
  return natives({
    "contextmanager(function)": (callee) =>
      native("manager(*args, **options)", (args: unknown[], options: Keywords) => {
        const steps = call(callee, args, options);
        return manager(
          () => nextItem(steps, undefined),
          (exception) => finishGenerator(steps, exception),
        );
      }),
    "suppress(*exceptions)": (types: unknown[]) =>
      manager(
        () => null,
        (exception) => isInstance(exception, tuple(types)),
      ),
    "redirect_stdout(target)": (target) => {
      const { redirection, isTemporary } = standardOutput;
      return manager(
        () => Object.assign(standardOutput, { redirection: target, isTemporary: true }).redirection,
        () => void Object.assign(standardOutput, { redirection, isTemporary }),
      );
    },
  });
}
