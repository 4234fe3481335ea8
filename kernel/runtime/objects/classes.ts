import { MathObject, type PrintNode, TypeError, words } from "../../../engine/host";
import { address, type Callable, invoke, type Keywords, type Native, natives, variadic } from "./functions";

/** The class of an object that the runtime made, and its own attributes. Symbols cannot collide with the engine's fields. */
export const CLASS = Symbol("class");
export const ATTRIBUTES = Symbol("attributes");

export interface Extensible {
  [CLASS]?: PythonClass;
  [ATTRIBUTES]?: Map<string, unknown>;
}

/** A class's methods are looked up often and change rarely; any change makes every class forget what it found. */
let revision = 0;

export interface ClassOptions {
  readonly module?: string;
  /** Makes an instance of a built-in class. */
  readonly construct?: Callable;
  /** The attributes, which are made on first use. */
  readonly members?: () => Record<string, unknown>;
}

export class PythonClass {
  /** The class as a cell holds it. */
  readonly value: Callable;
  /** The method resolution order. */
  readonly ancestry: readonly PythonClass[];
  module: string;
  construct?: Callable;
  /** Makes the bare object for an instance of a subclass, if this class can be a base. */
  allocate?: (type: PythonClass, args: readonly unknown[]) => Extensible;
  isUserDefined = false;
  /** Special methods of the class itself, as an enumeration has. */
  metaMethods?: Partial<Record<string, Callable>>;
  /** Its text in the help file. */
  help?: number;
  private loaders: (() => Record<string, unknown>)[] = [];
  private readonly attributes = new Map<string, unknown>();
  private readonly found = new Map<string, unknown>();
  private foundAt = -1;

  constructor(
    readonly name: string,
    readonly bases: readonly PythonClass[],
    options: ClassOptions = {},
  ) {
    this.module = options.module ?? "builtins";
    this.construct = options.construct;
    if (options.members) this.loaders.push(options.members);
    this.ancestry = [this, ...linearize(bases)];
    this.value = variadic(name, (args, keywords) => this.instantiate(args, keywords), { pythonClass: this });
  }

  get fullName(): string {
    return this.module === "builtins" ? this.name : `${this.module}.${this.name}`;
  }

  private instantiate(args: readonly unknown[], keywords: Keywords): unknown {
    if (!this.construct) throw new TypeError(`cannot create '${this.fullName}' instances`);
    return invoke(this.construct, args, keywords);
  }

  /** Adds attributes that are made on first use. */
  extend(members: () => Record<string, unknown>): void {
    this.loaders.push(members);
    revision++;
  }

  /** The attributes that it does not inherit. */
  get own(): ReadonlyMap<string, unknown> {
    if (this.loaders.length === 0) return this.attributes;
    for (const load of this.loaders)
      for (const [name, value] of Object.entries(load())) this.attributes.set(name, value);
    this.loaders = [];
    return this.attributes;
  }

  /** Sets an attribute; `undefined` removes it. */
  assign(name: string, value: unknown): void {
    if (value !== undefined) this.attributes.set(name, value);
    else this.attributes.delete(name);
    revision++;
  }

  /** The attribute of this class or an ancestor, or `undefined`. */
  lookup(name: string): unknown {
    if (this.foundAt !== revision) {
      this.found.clear();
      this.foundAt = revision;
    }
    let member = this.found.get(name);
    if (member !== undefined || this.found.has(name)) return member;
    member = this.ancestry.find(({ own }) => own.has(name))?.own.get(name);
    this.found.set(name, member);
    return member;
  }

  isSubclassOf(other: PythonClass): boolean {
    return this.ancestry.includes(other);
  }
}

/** The C3 linearization (Barrett et al., 1996). */
function linearize(bases: readonly PythonClass[]): PythonClass[] {
  const order: PythonClass[] = [];
  for (let lists = [...bases.map(({ ancestry }) => ancestry), bases]; lists.some((list) => list.length > 0);) {
    const next = lists.map((list) => list.at(0)).find((head) => head && lists.every((list) => list.indexOf(head) <= 0));
    if (!next)
      throw new TypeError(
        `Cannot create a consistent method resolution order (MRO) for bases ${bases.map(({ name }) => name).join(", ")}`,
      );
    order.push(next);
    lists = lists.map((list) => list.filter((type) => type !== next));
  }
  return order;
}

export const objectClass = new PythonClass("object", []);

export function builtinClass(name: string, options?: ClassOptions, base = objectClass): PythonClass {
  return new PythonClass(name, [base], options);
}

export const methods = (table: Record<string, Native>): Record<string, Callable> => natives(table, true);

/** The class that `value` is, or `undefined`. */
export const asClass = (value: unknown): PythonClass | undefined =>
  typeof value === "function" ? (value as Callable).info?.pythonClass : undefined;

/** An object of the runtime. The engine sees it through the protocols of a `MathObject`. */
export class PythonObject extends MathObject {
  readonly [CLASS]: PythonClass;
  declare [ATTRIBUTES]?: Map<string, unknown>;

  constructor(type: PythonClass) {
    super();
    this[CLASS] = type;
  }

  /** Its `repr`. */
  text(): string {
    return `<${this[CLASS].fullName} object at ${address(this)}>`;
  }

  print(): PrintNode {
    return words(this.text());
  }
}

/** An object that finds its attributes by itself: a module, or the result of `super()`. */
export abstract class AttributeSource extends PythonObject {
  abstract findAttribute(name: string): unknown;
  abstract attributeNames(): Iterable<string>;
  abstract missingAttribute(name: string): string;
  storeAttribute?(name: string, value: unknown): void;
}

/** A value of which there is one, such as `Ellipsis`. */
export class Singleton extends PythonObject {
  constructor(
    className: string,
    private readonly name: string,
  ) {
    super(builtinClass(className));
  }

  override text(): string {
    return this.name;
  }
}

export const ELLIPSIS = new Singleton("ellipsis", "Ellipsis");
export const NOT_IMPLEMENTED = new Singleton("NotImplementedType", "NotImplemented");

export const propertyClass = builtinClass("property");

export class Property extends PythonObject {
  constructor(
    readonly read?: Callable,
    readonly write?: Callable,
    readonly remove?: Callable,
  ) {
    super(propertyClass);
  }
}

/** Read-only attributes, from the functions that compute them. */
export function properties(table: Record<string, Native>): Record<string, Property> {
  return Object.fromEntries(Object.entries(table).map(([name, read]) => [name, new Property(read)]));
}

export const staticMethodClass = builtinClass("staticmethod");
export const classMethodClass = builtinClass("classmethod");

/** A `staticmethod` or a `classmethod`. */
export class WrappedMethod extends PythonObject {
  constructor(
    type: PythonClass,
    readonly method: Callable,
  ) {
    super(type);
  }
}

export const intClass = builtinClass("int");
export const floatClass = builtinClass("float");
export const integerClass = builtinClass("Integer", { module: "sage.rings.integer" }, intClass);
export const boolClass = builtinClass("bool", {}, intClass);
export const stringClass = builtinClass("str");
export const listClass = builtinClass("list");
export const tupleClass = builtinClass("tuple");
export const dictClass = builtinClass("dict");
export const noneClass = builtinClass("NoneType");
export const functionClass = builtinClass("function");
export const typeClass = builtinClass("type");
export const sliceClass = builtinClass("slice");
