import { AttributeError, MathObject, protocolsOf, TypeError } from "../../../engine/host";
import { callProtocol } from "../bridge/calls";
import {
  asClass,
  ATTRIBUTES,
  AttributeSource,
  CLASS,
  classMethodClass,
  type Extensible,
  Property,
  type PythonClass,
  PythonObject,
  typeClass,
  WrappedMethod,
} from "./classes";
import { didYouMean, withHint } from "./errors";
import { bindMethod, type Callable, invoke, isCallable, type Keywords, NO_KEYWORDS, variadic } from "./functions";
import { refreshProtocols } from "./instances";
import { protocolMethod } from "./protocol-methods";
import { typeName, typeOf } from "./type-of";

/** The attributes that were set on `owner` itself. */
export function ownAttributes(owner: unknown): Map<string, unknown> | undefined {
  return isCallable(owner)
    ? (owner.info?.bound?.method ?? owner).info?.attributes
    : (owner as Extensible | null | undefined)?.[ATTRIBUTES];
}

/** What `member` of the class `type` is when it is read from `owner`, or from the class if there is no owner. */
export function bindMember(member: unknown, owner: unknown, type: PythonClass): unknown {
  if (isCallable(member)) return owner !== undefined && member.info?.binds ? bindMethod(member, owner) : member;
  if (member instanceof WrappedMethod)
    return member[CLASS] === classMethodClass ? bindMethod(member.method, type.value) : member.method;
  if (member instanceof Property && owner !== undefined) {
    if (!member.read) throw new AttributeError("unreadable attribute");
    return member.read(owner) ?? null;
  }
  const getter = member instanceof PythonObject ? member[CLASS].lookup("__get__") : undefined;
  return isCallable(getter) ? getter(member, owner ?? null, type.value) : member;
}

/** The attribute `name` of `owner`, or `undefined`. It does not ask `__getattr__`. */
export function findAttribute(owner: unknown, name: string): unknown {
  if (owner instanceof AttributeSource) return owner.findAttribute(name);
  const inherited = asClass(owner)?.lookup(name);
  if (inherited !== undefined && !(inherited instanceof Property && typeClass.own.has(name)))
    return bindMember(inherited, undefined, asClass(owner) ?? typeClass);
  const type = typeOf(owner);
  const member = type.lookup(name);
  const own = member instanceof Property && !isCallable(owner) ? undefined : ownAttributes(owner)?.get(name);
  if (own !== undefined) return own;
  return member !== undefined ? bindMember(member, owner ?? null, type) : protocolMethod(owner, name);
}

export function attributeNames(owner: unknown): string[] {
  if (owner instanceof AttributeSource) return [...owner.attributeNames()].sort();
  const inherited = (asClass(owner) ?? typeOf(owner)).ancestry.flatMap(({ own }) => [...own.keys()]);
  return [...new Set([...inherited, ...(ownAttributes(owner)?.keys() ?? [])])].sort();
}

function missing(owner: unknown, name: string): AttributeError {
  const subject = asClass(owner) ? `type object '${asClass(owner)?.name}'` : `'${typeName(owner)}' object`;
  const message =
    owner instanceof AttributeSource ? owner.missingAttribute(name) : `${subject} has no attribute '${name}'`;
  return withHint(new AttributeError(message), () => didYouMean(name, attributeNames(owner)));
}

export function getAttribute(owner: unknown, name: string): unknown {
  const value = findAttribute(owner, name);
  if (value !== undefined) return value;
  const fallback = specialMethod(owner, "__getattr__");
  if (fallback) return fallback(owner, name);
  throw missing(owner, name);
}

/** The method `name` of the class of `owner`, as a function that takes `owner` first. */
export function specialMethod(owner: unknown, name: string): Callable | undefined {
  const member = typeOf(owner).lookup(name);
  return isCallable(member) ? member : asClass(owner)?.metaMethods?.[name];
}

/** For `owner.name(…)`: a function that takes `owner` and then the arguments. No bound method is made. */
export function findMethod(owner: unknown, name: string): Callable {
  const member = typeOf(owner).lookup(name);
  if (
    isCallable(member) &&
    member.info?.binds &&
    !isCallable(owner) &&
    !(owner instanceof AttributeSource) &&
    !ownAttributes(owner)?.has(name)
  )
    return member;
  const callee = toCallable(getAttribute(owner, name));
  return (_owner, ...args) => callee(...args);
}

export function callMethod(owner: unknown, name: string, ...args: unknown[]): unknown {
  return findMethod(owner, name)(owner, ...args);
}

/** `object.__setattr__`; a value of `undefined` deletes. */
export function storeAttribute(owner: unknown, name: string, value: unknown): void {
  const type = asClass(owner);
  const member = typeOf(owner).lookup(name);
  const setter = member instanceof PythonObject && value !== undefined ? specialMethod(member, "__set__") : undefined;
  if (type) {
    if (!type.isUserDefined) throw new TypeError(`cannot set '${name}' attribute of immutable type '${type.fullName}'`);
    type.assign(name, value);
    refreshProtocols(type, name);
  } else if (owner instanceof AttributeSource && owner.storeAttribute) owner.storeAttribute(name, value);
  else if (setter) setter(member, owner, value);
  else if (member instanceof Property && !isCallable(owner)) {
    const change = value === undefined ? member.remove : member.write;
    if (!change)
      throw new AttributeError(
        `property '${name}' of '${typeName(owner)}' object has no ${value === undefined ? "deleter" : "setter"}`,
      );
    change(...(value === undefined ? [owner] : [owner, value]));
  } else if (value === undefined) {
    if (!ownAttributes(owner)?.delete(name)) throw missing(owner, name);
  } else if (isCallable(owner) && owner.info) (owner.info.attributes ??= new Map()).set(name, value);
  else if (owner instanceof MathObject || typeOf(owner).isUserDefined)
    ((owner as Extensible)[ATTRIBUTES] ??= new Map()).set(name, value);
  else throw missing(owner, name);
}

export function setAttribute(owner: unknown, name: string, value: unknown): void {
  const setter = specialMethod(owner, "__setattr__");
  if (setter) setter(owner, name, value);
  else storeAttribute(owner, name, value);
}

export function deleteAttribute(owner: unknown, name: string): void {
  const remover = specialMethod(owner, "__delattr__");
  if (remover) remover(owner, name);
  else storeAttribute(owner, name, undefined);
}

export function canCall(value: unknown): boolean {
  return isCallable(value) || !!protocolsOf(value)?.call || !!specialMethod(value, "__call__");
}

function callObject(callee: unknown, args: readonly unknown[], keywords: Keywords): unknown {
  const method = specialMethod(callee, "__call__");
  if (method) return invoke(method, [callee, ...args], keywords);
  const object = protocolsOf(callee);
  if (object?.call) return callProtocol(object, args, keywords);
  const isNumber = typeof callee === "bigint" || typeof callee === "number" || !!object?.toFloat;
  const error = new TypeError(`'${typeName(callee)}' object is not callable`);
  throw isNumber
    ? withHint(error, () => "A number stands before '('. For a product write '*', as in x*(x + 1).")
    : error;
}

/** `callee` as a JavaScript function of positional arguments. */
export function toCallable(callee: unknown): Callable {
  return typeof callee === "function" ? (callee as Callable) : (...args) => callObject(callee, args, NO_KEYWORDS);
}

export function call(callee: unknown, args: readonly unknown[], keywords: Keywords): unknown {
  return isCallable(callee) ? invoke(callee, args, keywords) : callObject(callee, args, keywords);
}

/** `callee` as a function that takes keywords too. */
export function toFunction(callee: unknown): Callable {
  return isCallable(callee)
    ? callee
    : variadic(typeName(callee), (args, keywords) => callObject(callee, args, keywords));
}
