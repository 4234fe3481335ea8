import { posix } from "node:path";
import type { ApiSignature, ApiType } from "../../../engine/api";
import type { ClassDeclaration, FileSummary, WrittenType } from "./summary";

const ANY: ApiType = { kind: "any" };
const OPEN_RECORD: ApiType = { kind: "record", properties: {}, open: true };
const ITERABLES = new Set(["Iterable", "IterableIterator", "Generator", "Iterator"]);

export interface Located<T> {
  path: string;
  declaration: T;
}

interface Context {
  path: string;
  /** What the parameters of the alias being expanded stand for. */
  bound: ReadonlyMap<string, ApiType>;
  expanding: readonly string[];
  /** Only an `options` parameter looks into interfaces. */
  keepsRecords: boolean;
}

function union(types: readonly ApiType[]): ApiType {
  const flat = types.flatMap((type) => (type.kind === "union" ? type.members : [type]));
  const members = [...new Map(flat.map((type) => [JSON.stringify(type), type])).values()];
  return members.length === 1 ? members[0] : { kind: "union", members };
}

function intersection(types: readonly ApiType[]): ApiType {
  const concrete = types.find(({ kind }) => kind !== "record" && kind !== "any");
  const records = types.filter((type) => type.kind === "record");
  if (concrete || records.length === 0) return concrete ?? ANY;
  const properties = Object.fromEntries(records.toReversed().flatMap((record) => Object.entries(record.properties)));
  return { kind: "record", properties, open: types.some((type) => type.kind !== "record" || type.open) };
}

/** Follows names through imports and aliases, and numbers the values that the table refers to. */
export class Resolver {
  readonly values: Located<string>[] = [];
  private readonly indices = new Map<string, number>();

  constructor(private readonly files: ReadonlyMap<string, FileSummary>) {}

  valueIndex(path: string, name: string): number {
    const key = `${path}#${name}`;
    const index = this.indices.get(key) ?? this.values.push({ path, declaration: name }) - 1;
    this.indices.set(key, index);
    return index;
  }

  /** The file that declares the type which `path` calls `name`, and its name there. */
  private locate(path: string, name: string): Located<string> | undefined {
    const file = this.files.get(path);
    if (!file) return undefined;
    if (Object.hasOwn(file.aliases, name) || file.classes.some((known) => known.name === name))
      return { path, declaration: name };
    const sources = Object.hasOwn(file.imports, name)
      ? [file.imports[name]]
      : file.reexportedModules.map((from) => [from, name]);
    for (const [from, original] of sources) {
      const stem = posix.join(posix.dirname(path), from);
      const found = this.locate(`${stem}.ts`, original) ?? this.locate(`${stem}/index.ts`, original);
      if (found) return found;
    }
    return undefined;
  }

  findClass(path: string, name: string | undefined): Located<ClassDeclaration> | undefined {
    const place = name === undefined ? undefined : this.locate(path, name);
    const declaration = place && this.files.get(place.path)?.classes.find((known) => known.name === place.declaration);
    return declaration && { path: place.path, declaration };
  }

  signature(path: string, written: ApiSignature<WrittenType>): ApiSignature {
    const resolve = (type: WrittenType, keepsRecords = false): ApiType =>
      this.type(type, { path, bound: new Map(), expanding: [], keepsRecords });
    return {
      parameters: written.parameters.map((parameter) => ({ ...parameter, type: resolve(parameter.type) })),
      rest: written.rest && { ...written.rest, type: resolve(written.rest.type) },
      options: written.options && resolve(written.options, true),
      result: resolve(written.result),
    };
  }

  private type(written: WrittenType, context: Context): ApiType {
    const same = (type: WrittenType): ApiType => this.type(type, context);
    const inner = (type: WrittenType): ApiType => this.type(type, { ...context, keepsRecords: false });
    switch (written.kind) {
      case "name":
        return this.named(written.name, written.args.map(same), context);
      case "list":
        return { kind: "list", item: inner(written.item) };
      case "fixed":
        return { ...written, items: written.items.map(inner) };
      case "union":
        return union(written.members.map(same));
      case "intersection":
        return intersection(written.members.map(same));
      case "function":
        return { kind: "function", parameters: written.parameters.map(inner), result: inner(written.result) };
      case "record": {
        if (!context.keepsRecords) return ANY;
        const properties = Object.entries(written.properties).map(([name, type]) => [name, inner(type)] as const);
        return { ...written, properties: Object.fromEntries(properties) };
      }
      default:
        return written;
    }
  }

  private named(name: string, args: readonly ApiType[], context: Context): ApiType {
    const [first = ANY, second = ANY] = args;
    const bound = context.bound.get(name);
    if (bound) return bound;
    if (name === "Float") return { kind: "float" };
    if (name === "Tuple") return { kind: "tuple", item: first };
    if (name === "Array" || name === "ReadonlyArray") return { kind: "list", item: first };
    if (name === "Dictionary") return { kind: "dictionary", key: first, value: second };
    if (name === "Readonly" || name === "Partial") return first;
    if (name === "Record") return context.keepsRecords ? OPEN_RECORD : ANY;
    if (ITERABLES.has(name)) return { kind: "iterable", item: first };
    const place = this.locate(context.path, name);
    if (!place) return ANY;
    if (this.findClass(place.path, place.declaration))
      return { kind: "class", value: this.valueIndex(place.path, place.declaration) };
    const key = `${place.path}#${place.declaration}`;
    const alias = this.files.get(place.path)?.aliases[place.declaration];
    if (!alias || context.expanding.includes(key)) return ANY;
    return this.type(alias.type, {
      path: place.path,
      bound: new Map(alias.parameters.map((parameter, i) => [parameter, args[i] ?? ANY])),
      expanding: [...context.expanding, key],
      keepsRecords: context.keepsRecords,
    });
  }
}
