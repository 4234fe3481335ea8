import { Dictionary, isTuple, protocolsOf, tuple } from "../../../engine/host";
import { copyDictionary } from "../containers/dicts";
import { specialMethod } from "../objects/attributes";
import { ATTRIBUTES, CLASS, type Extensible } from "../objects/classes";
import { natives } from "../objects/functions";
import { typeOf } from "../objects/type-of";

export function copy(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const own = specialMethod(value, "__copy__")?.(value) ?? protocolsOf(value)?.copy?.();
  if (own !== undefined) return own;
  if (value instanceof Dictionary) return copyDictionary(value);
  if (!Array.isArray(value) && !typeOf(value).isUserDefined) return value;
  const clone: Extensible = Array.isArray(value)
    ? ((isTuple(value) ? tuple([...value]) : [...(value as unknown[])]) as Extensible)
    : Object.assign(Object.create(Object.getPrototypeOf(value) as object) as object, value);
  if (CLASS in value)
    Object.assign(clone, { [CLASS]: value[CLASS], [ATTRIBUTES]: new Map((value as Extensible)[ATTRIBUTES]) });
  return clone;
}

function deepCopy(value: unknown, copies: Map<unknown, unknown>): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (copies.has(value)) return copies.get(value);
  const own = specialMethod(value, "__deepcopy__");
  const clone = own ? own(value, new Dictionary()) : copy(value);
  copies.set(value, clone);
  if (own || clone === value) return clone;
  if (Array.isArray(clone)) clone.forEach((item, i) => (clone[i] = deepCopy(item, copies)));
  for (const mapping of [clone instanceof Dictionary ? clone : undefined, (clone as Extensible)[ATTRIBUTES]]) {
    for (const [key, item] of mapping?.entries() ?? []) mapping?.set(key as string, deepCopy(item, copies));
  }
  return clone;
}

export function copyFunctions(): Record<string, unknown> {
  return natives({
    "copy(x) A copy that shares its parts with the original.": copy,
    "deepcopy(x, memo?) A copy that shares nothing mutable with the original.": (value) => deepCopy(value, new Map()),
  });
}
