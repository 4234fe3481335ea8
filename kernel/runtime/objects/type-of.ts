import { apiTable, isTuple, TypeError } from "../../../engine/host";
import { engineClassOf, resultClasses } from "../bridge/classes";
import {
  asClass,
  boolClass,
  CLASS,
  type Extensible,
  floatClass,
  functionClass,
  intClass,
  integerClass,
  listClass,
  noneClass,
  type PythonClass,
  stringClass,
  tupleClass,
  typeClass,
} from "./classes";
import { isCallable } from "./functions";

export function typeOf(value: unknown): PythonClass {
  switch (typeof value) {
    case "object":
      if (value === null) return noneClass;
      return (
        (value as Extensible)[CLASS] ??
        (Array.isArray(value) ? (isTuple(value) ? tupleClass : listClass) : engineClassOf(value))
      );
    case "bigint":
      return integerClass;
    case "string":
      return stringClass;
    case "number":
      return floatClass;
    case "boolean":
      return boolClass;
    case "function":
      return asClass(value) ? typeClass : functionClass;
    default:
      return noneClass;
  }
}

/** The name of the type of `value` in an error message. */
export function typeName(value: unknown): string {
  const type = typeOf(value);
  return type.module.startsWith("sage.") ? type.fullName : type.name;
}

/** The classes that `description` names. A constructor such as `Rational` stands for the class of what it makes. */
function classesOf(description: unknown, caller: string): readonly PythonClass[] {
  if (isTuple(description)) return description.flatMap((item) => classesOf(item, caller));
  const type = asClass(description);
  if (type) return [type];
  const entry = isCallable(description) ? description.info?.entry : undefined;
  const made = entry ? resultClasses(apiTable.signatures[entry.signature].result) : [];
  if (made.length === 0) throw new TypeError(`${caller}() arg 2 must be a type or tuple of types`);
  return made;
}

export function isInstance(value: unknown, description: unknown): boolean {
  const type = typeOf(value);
  return classesOf(description, "isinstance").some((other) => type.isSubclassOf(other));
}

export function isSubclass(value: unknown, description: unknown): boolean {
  const type = asClass(value);
  if (!type) throw new TypeError("issubclass() arg 1 must be a class");
  return classesOf(description, "issubclass").some((other) => type.isSubclassOf(other));
}

/** Python's `is`. `int` and `Integer` are one type. */
export function same(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "function") return a === null || a === undefined ? b === null || b === undefined : Object.is(a, b);
  return (a === intClass.value && b === integerClass.value) || (a === integerClass.value && b === intClass.value);
}
