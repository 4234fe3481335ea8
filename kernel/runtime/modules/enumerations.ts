import { Dictionary, equal, ValueError } from "../../../engine/host";
import { dictionaryItem } from "../containers/items";
import { toIterator } from "../containers/iteration";
import { exactInteger } from "../conversions";
import { getAttribute, storeAttribute } from "../objects/attributes";
import {
  asClass,
  builtinClass,
  methods,
  Property,
  type PythonClass,
  Singleton,
  WrappedMethod,
} from "../objects/classes";
import { isCallable, native, natives } from "../objects/functions";
import { allocate } from "../objects/instances";
import { typeOf } from "../objects/type-of";
import { repr } from "../text/repr";

const AUTOMATIC = new Singleton("auto", "auto()");

/** Replaces each constant of a subclass of `Enum` by an instance. */
function createMembers(type: PythonClass): void {
  const members = new Dictionary<string>();
  const distinct: unknown[] = [];
  const find = (value: unknown): unknown =>
    distinct.find((member) => member === value || equal(getAttribute(member, "value"), value));
  let last: unknown = 0n;
  for (const [name, given] of [...type.own]) {
    if (name.startsWith("_") || isCallable(given) || given instanceof Property || given instanceof WrappedMethod)
      continue;
    last = given === AUTOMATIC ? exactInteger(last) + 1n : given;
    const member = find(last) ?? allocate(type, []);
    if (!distinct.includes(member)) {
      storeAttribute(member, "name", name);
      storeAttribute(member, "value", last);
      distinct.push(member);
    }
    members.set(name, member);
    type.assign(name, member);
  }
  type.metaMethods = methods({
    "__iter__()": () => toIterator(distinct),
    "__len__()": () => BigInt(distinct.length),
    "__getitem__(name)": (_, name) => dictionaryItem(members, name),
  });
  type.construct = native(`${type.name}(value)`, (value) => {
    if (find(value) === undefined) throw new ValueError(`${repr(value)} is not a valid ${type.name}`);
    return find(value);
  });
}

export function enumModule(): Record<string, unknown> {
  const label = (self: unknown): string => `${typeOf(self).name}.${String(getAttribute(self, "name"))}`;
  const base: PythonClass = builtinClass("Enum", {
    module: "enum",
    members: () => ({
      ...natives({ "__init_subclass__(cls)": (value) => createMembers(asClass(value) ?? base) }),
      ...methods({
        "__str__()": label,
        "__repr__()": (self) => `<${label(self)}: ${repr(getAttribute(self, "value"))}>`,
      }),
    }),
  });
  base.isUserDefined = true;
  return { Enum: base.value, auto: native("auto()", () => AUTOMATIC) };
}
