/** The shape of the generated API table. `docs/architecture.md` gives the rules that fill it. */

/** A declared type, as far as conversions care. A class is an index into the table's `values`. */
export type ApiType =
  | { readonly kind: "any" | "integer" | "float" | "bigint" | "string" | "boolean" | "none" }
  | { readonly kind: "literal"; readonly text: string }
  | { readonly kind: "class"; readonly value: number }
  | { readonly kind: "list" | "tuple" | "iterable"; readonly item: ApiType }
  | { readonly kind: "fixed"; readonly items: readonly ApiType[]; readonly required: number }
  | { readonly kind: "union"; readonly members: readonly ApiType[] }
  | { readonly kind: "dictionary"; readonly key: ApiType; readonly value: ApiType }
  | { readonly kind: "function"; readonly parameters: readonly ApiType[]; readonly result: ApiType }
  | { readonly kind: "record"; readonly properties: Readonly<Record<string, ApiType>>; readonly open: boolean };

export interface ApiParameter<Type = ApiType> {
  readonly name: string;
  readonly type: Type;
  readonly optional?: boolean;
  /** The default value, where it is a literal, as a cell would write it. */
  readonly initial?: string;
}

export interface ApiSignature<Type = ApiType> {
  readonly parameters: readonly ApiParameter<Type>[];
  /** A rest parameter, with the type of one item. */
  readonly rest?: ApiParameter<Type>;
  readonly options?: Type;
  readonly result: Type;
}

export interface ApiEntry {
  /** `forward` calls the method `property` of its first argument; `extension` is a function that acts as a method. */
  readonly kind: "function" | "constant" | "class" | "forward" | "method" | "getter" | "extension";
  readonly names: readonly string[];
  /** An index into the table's `values`. */
  readonly value?: number;
  readonly property?: string;
  /** An index into the table's `signatures`. */
  readonly signature: number;
  /** An index into the help file. */
  readonly help: number;
}

export interface ApiClass {
  readonly name: string;
  /** Its module, from the engine's folder. */
  readonly path?: string;
  readonly pythonType?: string;
  readonly help?: number;
  readonly members: readonly ApiEntry[];
}

export interface ApiTable {
  readonly signatures: readonly ApiSignature[];
  readonly globals: readonly ApiEntry[];
  readonly modules: Readonly<Record<string, readonly ApiEntry[]>>;
  /** By the index of the class in `values`, and under `bigint` and `float` for those types. */
  readonly classes: Readonly<Record<string, ApiClass>>;
}

export interface ApiHelp {
  readonly text: string;
  readonly examples: string;
  /** The engine folder that declares it. */
  readonly subject: string;
}
