import { Dictionary, hashKey, tuple, TypeError } from "../../../engine/host";
import { entriesOf } from "../containers/dicts";
import { toArray } from "../containers/iteration";
import { rangeClass } from "../containers/range";
import { frozenSetClass, setClass } from "../containers/sets";
import { hash, isNone, toText, truth } from "../conversions";
import { host } from "../host";
import {
  attributeNames,
  canCall,
  deleteAttribute,
  findAttribute,
  getAttribute,
  ownAttributes,
  setAttribute,
  storeAttribute,
  toFunction,
} from "../objects/attributes";
import {
  asClass,
  boolClass,
  builtinClass,
  classMethodClass,
  dictClass,
  ELLIPSIS,
  floatClass,
  functionClass,
  intClass,
  listClass,
  methods,
  NOT_IMPLEMENTED,
  objectClass,
  properties,
  Property,
  propertyClass,
  type PythonClass,
  PythonObject,
  sliceClass,
  staticMethodClass,
  stringClass,
  tupleClass,
  typeClass,
  WrappedMethod,
} from "../objects/classes";
import { isException } from "../objects/exceptions";
import { type Callable, identity, native, natives, NO_KEYWORDS } from "../objects/functions";
import { allocate, defineClass, layoutOf, makeInstantiable, Super, superClass } from "../objects/instances";
import { isInstance, isSubclass, typeOf } from "../objects/type-of";
import { byteArrayClass, bytesClass } from "../text/bytes";
import { NamespaceView } from "./namespace";

function classArgument(value: unknown): PythonClass {
  const type = asClass(value);
  if (!type) throw new TypeError("the first argument must be a class");
  return type;
}

function attributeOr(owner: unknown, name: unknown, fallback: unknown): unknown {
  try {
    return getAttribute(owner, toText(name));
  } catch (error) {
    if (fallback === undefined || !isException(error, "AttributeError")) throw error;
    return fallback;
  }
}

/** `obj.__dict__`: a snapshot to read, through which assignments reach the object. */
class AttributeView extends Dictionary<string> {
  constructor(private readonly owner: unknown) {
    super();
    for (const [name, value] of asClass(owner)?.own ?? ownAttributes(owner) ?? []) super.set(name, value);
  }

  override set(name: string, value: unknown): void {
    storeAttribute(this.owner, name, value);
    super.set(name, value);
  }
}

function makeType(name: unknown, bases?: unknown, members?: unknown): unknown {
  if (bases === undefined) return typeOf(name).value;
  return defineClass(toText(name), "__main__", toArray(bases), NO_KEYWORDS, (own) =>
    entriesOf(members).forEach(([key, value]) => (own[toText(key)] = value)),
  );
}

const optionalFunction = (value: unknown): Callable | undefined => (isNone(value) ? undefined : toFunction(value));

export function defineObjectClasses(): void {
  makeInstantiable(objectClass).extend(() => ({
    ...properties({
      __class__: (self) => typeOf(self).value,
      __dict__: (self) => new AttributeView(self),
      __doc__: (self) => host.documentation(self),
    }),
    ...methods({
      "__init__()": () => null,
      "__getattribute__(name)": (self, name) => findAttribute(self, toText(name)) ?? getAttribute(self, toText(name)),
    }),
    ...natives({
      "__new__(cls, *args, **options)": (type, args: unknown[]) => allocate(classArgument(type), args),
      "__init_subclass__(*args)": () => null,
    }),
    ...methods({
      "__setattr__(name, value)": (self, name, value) => storeAttribute(self, toText(name), value),
      "__delattr__(name)": (self, name) => storeAttribute(self, toText(name), undefined),
    }),
  }));
  typeClass.construct = native("type(object, bases?, members?) The class of an object.", makeType);
  const ancestry = (self: unknown): unknown[] => classArgument(self).ancestry.map(({ value }) => value);
  typeClass.extend(() => ({
    ...methods({ "mro()": ancestry }),
    ...properties({
      __name__: (self) => classArgument(self).name,
      __qualname__: (self) => classArgument(self).name,
      __module__: (self) => classArgument(self).module,
      __bases__: (self) => tuple(classArgument(self).bases.map(({ value }) => value)),
      __mro__: (self) => tuple(ancestry(self)),
      __class__: () => typeClass.value,
      __dict__: (self) => new AttributeView(self),
      __doc__: (self) => host.documentation(self),
    }),
  }));
  functionClass.extend(() =>
    properties({
      __name__: ({ info }: Callable) => info?.signature.name,
      __qualname__: ({ info }: Callable) => info?.signature.qualifiedName ?? info?.signature.name,
      __self__: ({ info }: Callable) => info?.bound?.self,
    }),
  );
  superClass.construct = native("super(type, object)", (type, self) => new Super(classArgument(type), self));
  propertyClass.construct = native(
    "property(fget?, fset?, fdel?, doc?)",
    (read, write, remove) => new Property(...[read, write, remove].map(optionalFunction)),
  );
  propertyClass.extend(() =>
    methods({
      "getter(function)": (self: Property, read) => new Property(toFunction(read), self.write, self.remove),
      "setter(function)": (self: Property, write) => new Property(self.read, toFunction(write), self.remove),
      "deleter(function)": (self: Property, remove) => new Property(self.read, self.write, toFunction(remove)),
    }),
  );
  for (const type of [staticMethodClass, classMethodClass])
    type.construct = native(`${type.name}(function)`, (method) => new WrappedMethod(type, toFunction(method)));
  boolClass.construct = native("bool(value?) Whether the value is true.", truth);
}

export function objectBuiltins(): Record<string, unknown> {
  const classes = [
    objectClass,
    typeClass,
    superClass,
    propertyClass,
    staticMethodClass,
    classMethodClass,
    boolClass,
    intClass,
    floatClass,
    stringClass,
    listClass,
    tupleClass,
    dictClass,
    sliceClass,
    rangeClass,
    setClass,
    frozenSetClass,
    bytesClass,
    byteArrayClass,
  ];
  const sageObject = makeInstantiable(builtinClass("SageObject", { module: "sage.structure.sage_object" }));
  sageObject.allocate = (type) => new (layoutOf(type, PythonObject))(type);
  const absent = {};
  return {
    ...Object.fromEntries([...classes, sageObject].map(({ name, value }) => [name, value])),
    Ellipsis: ELLIPSIS,
    NotImplemented: NOT_IMPLEMENTED,
    ...natives({
      "callable(object) Whether the object can be called.": canCall,
      "delattr(object, name) Removes an attribute.": (owner, name) => deleteAttribute(owner, toText(name)),
      "dir(object?) The names of the object's attributes, or of the variables.": (owner) =>
        owner === undefined ? Object.keys(host.globals).sort() : attributeNames(owner),
      "getattr(object, name, default?) The attribute with that name.": attributeOr,
      "globals() The global variables, as a dict.": () => new NamespaceView(host.globals),
      "locals() The local variables, as a dict.": () => new NamespaceView(host.globals),
      "hasattr(object, name) Whether the object has that attribute.": (owner, name) =>
        attributeOr(owner, name, absent) !== absent,
      "hash(object) An integer that is the same for equal objects.": hash,
      "id(object) An integer that no other object has.": (value) =>
        Object(value) === value ? BigInt(identity(value as object)) : hash(`${typeof value} ${hashKey(value)}`),
      "isinstance(object, types) Whether the object is an instance of a class, or of one in a tuple.": isInstance,
      "issubclass(type, types) Whether the class derives from a class, or from one in a tuple.": isSubclass,
      "setattr(object, name, value) Sets an attribute.": (owner, name, value) =>
        setAttribute(owner, toText(name), value),
      "vars(object?) The object's own attributes, as a dict.": (owner) =>
        owner === undefined ? new NamespaceView(host.globals) : new AttributeView(owner),
    }),
  };
}
