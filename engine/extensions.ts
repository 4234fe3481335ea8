import type { ApiEntry, ApiTable } from "./api";
import { environment } from "./core/environment";

type Method = (...args: unknown[]) => unknown;

/** Names that the engine tests for to find a protocol, so an extension must not take them. */
const PROTOCOL_NAMES = /^(_.*|call|contains|copy|operate|relate|print|equals|parent)$/;

/** The TypeScript spelling of a cell's name. */
export function libraryName(name: string): string {
  return /^[A-Z]/.test(name) ? name : name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

/** The name under which a `@method` function is a method in the library, if it is one. */
export function extensionName({ kind, names }: ApiEntry): string | undefined {
  return kind === "extension" && !PROTOCOL_NAMES.test(names[0]) ? libraryName(names[0]) : undefined;
}

/** Makes each `@method` function a real method of its class, unless the class has that name already. */
export function installExtensions(table: ApiTable, values: readonly unknown[]): void {
  const missing = Object.entries(table.classes).flatMap(([index, { members }]) => {
    const prototype = (values[Number(index)] as typeof Object | undefined)?.prototype;
    const isFree = (name: string | undefined): name is string =>
      name !== undefined && prototype !== undefined && !(name in prototype);
    return members.flatMap((entry) =>
      [extensionName(entry)]
        .filter(isFree)
        .map((name) => ({ prototype, name, body: values[entry.value ?? -1] as Method })),
    );
  });
  for (const { prototype, name, body } of missing) {
    const value = function (this: unknown, ...args: unknown[]): unknown {
      return body(this, ...args);
    };
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
  }
}

/** Lets the engine find methods by Sage's names without a kernel. Nothing is converted. */
export function findMethodsByTable(table: ApiTable, values: readonly unknown[]): void {
  const byPrototype = new Map(
    Object.entries(table.classes).map(([key, entry]) => [
      key === "bigint" ? BigInt.prototype : (values[Number(key)] as typeof Object | undefined)?.prototype,
      entry,
    ]),
  );
  environment.method = (owner, name) => {
    for (let prototype: unknown = Object(owner); prototype; prototype = Object.getPrototypeOf(prototype)) {
      const entry = byPrototype.get(prototype as object)?.members.find(({ names }) => names.includes(name));
      if (entry?.kind === "extension") return (...args) => (values[entry.value ?? -1] as Method)(owner, ...args);
      if (entry?.kind === "method")
        return (...args) => (owner as Record<string, Method>)[entry.property ?? name](...args);
    }
    return undefined;
  };
}
