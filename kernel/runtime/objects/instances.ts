import {
  atom,
  type BinaryOperator,
  cached,
  Dictionary,
  equal,
  hashKey,
  identityKey,
  notation,
  NotImplementedError,
  type Relation,
  TypeError,
  type UnaryOperator,
  words,
} from "../../../engine/host";
import { iterateByMethods } from "../containers/iteration";
import { toCount, truth } from "../conversions";
import { OPERATOR_NAMES, RELATION_NAMES } from "../operators";
import { bindMember, call } from "./attributes";
import {
  asClass,
  ATTRIBUTES,
  AttributeSource,
  builtinClass,
  CLASS,
  type Extensible,
  NOT_IMPLEMENTED,
  objectClass,
  PythonClass,
  PythonObject,
} from "./classes";
import { type Callable, invoke, isCallable, type Keywords, NO_KEYWORDS, variadic } from "./functions";
import { protocolMethod } from "./protocol-methods";
import { typeName, typeOf } from "./type-of";

/** The method `name` of `type`, if a user wrote it. */
export function userMethod(type: PythonClass, name: string): Callable | undefined {
  const member = type.lookup(name);
  return isCallable(member) && type.ancestry.find(({ own }) => own.has(name))?.isUserDefined ? member : undefined;
}

const declined = (result: unknown): unknown => (result === NOT_IMPLEMENTED ? undefined : result);
const UNARY_NAMES: Record<UnaryOperator, string> = { "-": "__neg__", "~": "__invert__", abs: "__abs__" };

function textResult(method: Callable, self: unknown): string {
  const text = method(self);
  if (typeof text !== "string")
    throw new TypeError(`${method.info?.signature.name} returned non-string (type ${typeName(text)})`);
  return text;
}

/** Gives the instances of a user's class the engine's protocols, as far as the class has the special methods. */
function installProtocols(prototype: object, type: PythonClass): void {
  const find = (name: string): Callable | undefined => userMethod(type, name);
  const install = (
    protocol: PropertyKey,
    names: readonly string[],
    body: (self: object, method: Callable, ...args: never[]) => unknown,
  ): void => {
    const method = names.map(find).find(Boolean);
    if (!method) return;
    Reflect.set(prototype, protocol, function (this: object, ...args: never[]) {
      return body(this, method, ...args);
    });
  };
  const direct = (self: object, method: Callable, ...args: unknown[]): unknown => method(self, ...args);
  const operatorNames = Object.values(OPERATOR_NAMES).flatMap((stem) => [`__${stem}__`, `__r${stem}__`]);
  install("operate", operatorNames, (self, _, operator: BinaryOperator, other: unknown, reflected: boolean) =>
    declined(
      (type.lookup(`__${reflected ? "r" : ""}${OPERATOR_NAMES[operator]}__`) as Callable | undefined)?.(self, other),
    ),
  );
  install("operateUnary", Object.values(UNARY_NAMES), (self, _, operator: UnaryOperator) =>
    find(UNARY_NAMES[operator])?.(self),
  );
  install("relate", Object.values(RELATION_NAMES), (self, _, symbol: Relation, other: unknown) =>
    declined(find(RELATION_NAMES[symbol])?.(self, other)),
  );
  install("equals", ["__eq__"], (self, method, other: unknown) =>
    truth(declined(method(self, other ?? null)) ?? self === other),
  );
  install("compareTo", ["__lt__"], (self, method, other: unknown) => {
    const isLess = declined(method(self, other));
    return isLess === undefined ? undefined : truth(isLess) ? -1 : Number(!equal(self, other));
  });
  install("hashKey", ["__hash__", "__eq__"], (self) => {
    const hash = type.lookup("__hash__");
    if (!isCallable(hash)) throw new TypeError(`unhashable type: '${type.name}'`);
    return find("__hash__") ? hashKey(hash(self)) : identityKey(self);
  });
  install("print", ["__repr__", "_repr_", "_latex_"], (self) => {
    const [own, latex] = [find("__repr__") ?? find("_repr_"), find("_latex_")];
    const text = words(own ? textResult(own, self) : self instanceof PythonObject ? self.text() : type.name);
    return latex ? notation(text, atom("", String(latex(self)))) : text;
  });
  install("plainText", ["__str__"], (self, method) => textResult(method, self));
  install("call", ["__call__"], direct);
  install("getItem", ["__getitem__"], direct);
  install("setItem", ["__setitem__"], direct);
  install("toInteger", ["__int__", "__index__"], direct);
  install("asIndex", ["__index__"], direct);
  install("toFloat", ["__float__"], direct);
  install("itemCount", ["__len__"], (self, method) => toCount(method(self)));
  install("contains", ["__contains__"], (self, method, item: unknown) => truth(method(self, item)));
  install("isTruthy", ["__bool__", "__len__"], (self, method) => truth(method(self)));
  install(
    Symbol.iterator,
    prototype instanceof Dictionary ? ["__iter__"] : ["__iter__", "__getitem__"],
    iterateByMethods,
  );
}

const layouts = new WeakMap<PythonClass, new (...args: never[]) => object>();

/** The JavaScript class of the instances of `type`: a subclass of `base` with the protocols of `type`. */
export function layoutOf<Base extends new (...args: never[]) => object>(type: PythonClass, base: Base): Base {
  return cached(layouts, type, () => {
    const layout = class extends (base as new (...args: never[]) => object) {};
    installProtocols(layout.prototype, type);
    return layout;
  }) as Base;
}

/** Takes note that the attribute `name` of a class was set. */
export function refreshProtocols(type: PythonClass, name: string): void {
  const layout = layouts.get(type);
  if (layout && name.startsWith("_")) installProtocols(layout.prototype as object, type);
}

/** `object.__new__` */
export function allocate(type: PythonClass, args: readonly unknown[]): Extensible {
  const base = type.ancestry.find((ancestor) => ancestor.allocate);
  const instance: Extensible = base?.allocate?.(type, args) ?? new (layoutOf(type, PythonObject))(type);
  instance[CLASS] = type;
  instance[ATTRIBUTES] = new Map();
  return instance;
}

/** Makes `type` a class whose instances come from `__new__` and `__init__`. */
export function makeInstantiable(type: PythonClass): PythonClass {
  type.construct = variadic(type.name, (args, keywords) => {
    const creator = userMethod(type, "__new__");
    const instance = creator ? invoke(creator, [type.value, ...args], keywords) : allocate(type, args);
    const initializer = type.lookup("__init__");
    if (initializer !== objectClass.lookup("__init__")) {
      if (!creator || typeOf(instance).isSubclassOf(type)) call(initializer, [instance, ...args], keywords);
    } else if (!creator && !Array.isArray(instance) && args.length + keywords.size > 0)
      throw new TypeError(`${type.name}() takes no arguments`);
    return instance;
  });
  return type;
}

function checkedBase(value: unknown): PythonClass {
  const base = asClass(value);
  if (!base) throw new TypeError(`a base must be a class, not '${typeName(value)}'`);
  if (base !== objectClass && !base.isUserDefined && !base.ancestry.some((ancestor) => ancestor.allocate)) {
    throw new NotImplementedError(`a class cannot derive from '${base.fullName}'`);
  }
  return base;
}

/** A `class` statement. `body` fills in the members. */
export function defineClass(
  name: string,
  module: unknown,
  bases: readonly unknown[],
  keywords: Keywords,
  body: (members: Record<string, unknown>, type: PythonClass) => void,
): Callable {
  const type = new PythonClass(name, bases.length > 0 ? bases.map(checkedBase) : [objectClass], {
    module: String(module ?? "__main__"),
  });
  type.isUserDefined = true;
  const members = Object.create(null) as Record<string, unknown>;
  body(members, type);
  if (members.__eq__ !== undefined) members.__hash__ ??= null;
  for (const [key, value] of Object.entries(members)) type.assign(key, value);
  makeInstantiable(type);
  const hook = type.ancestry
    .slice(1)
    .map(({ own }) => own.get("__init_subclass__"))
    .find(isCallable);
  if (hook) invoke(hook, [type.value], keywords);
  else if (keywords.size > 0) throw new NotImplementedError("metaclasses are not supported");
  for (const [key, value] of Object.entries(members)) {
    if (value instanceof PythonObject)
      call(value[CLASS].lookup("__set_name__") ?? (() => null), [value, type.value, key], NO_KEYWORDS);
  }
  return type.value;
}

export const superClass = builtinClass("super");

/** The attributes that `self` inherits from the classes after `type`. */
export class Super extends AttributeSource {
  private readonly selfClass: PythonClass;
  private readonly later: readonly PythonClass[];

  constructor(
    type: PythonClass,
    private readonly self: unknown,
  ) {
    super(superClass);
    this.selfClass = asClass(self) ?? typeOf(self);
    this.later = this.selfClass.ancestry.slice(this.selfClass.ancestry.indexOf(type) + 1);
  }

  findAttribute(name: string): unknown {
    const member = this.later.find(({ own }) => own.has(name))?.own.get(name);
    if (member !== undefined) return bindMember(member, asClass(this.self) ? undefined : this.self, this.selfClass);
    return protocolMethod(
      Array.isArray(this.self) ? [...(this.self as unknown[])] : new PythonObject(this.selfClass),
      name,
    );
  }

  attributeNames(): Iterable<string> {
    return this.later.flatMap(({ own }) => [...own.keys()]);
  }

  missingAttribute(name: string): string {
    return `'super' object has no attribute '${name}'`;
  }
}
