import type { ApiSignature } from "../../../engine/api";

/** A type as its file spells it, before names are resolved. */
export type WrittenType =
  | { kind: "any" | "integer" | "bigint" | "string" | "boolean" | "none" }
  | { kind: "literal"; text: string }
  | { kind: "name"; name: string; args: WrittenType[] }
  | { kind: "list"; item: WrittenType }
  | { kind: "fixed"; items: WrittenType[]; required: number }
  | { kind: "union"; members: WrittenType[] }
  | { kind: "intersection"; members: WrittenType[] }
  | { kind: "function"; parameters: WrittenType[]; result: WrittenType }
  | { kind: "record"; properties: Record<string, WrittenType>; open: boolean };

export interface Comment {
  text: string;
  examples: string;
  /** The words after each tag. */
  tags: Partial<Record<string, string[]>>;
}

export interface Declaration {
  kind: "function" | "constant" | "class" | "method" | "getter";
  name: string;
  comment?: Comment;
  signature: ApiSignature<WrittenType>;
}

export interface ClassDeclaration extends Declaration {
  base?: string;
  hasConstructor: boolean;
  members: Declaration[];
}

/** All that the table needs from one source file. It is plain data, so that it can be cached. */
export interface FileSummary {
  /** Local or re-exported name to the module and the name that it has there. */
  imports: Record<string, [from: string, name: string]>;
  reexportedModules: string[];
  aliases: Record<string, { parameters: string[]; type: WrittenType }>;
  classes: ClassDeclaration[];
  declarations: Declaration[];
  warnings: string[];
}

/** The name that a cell uses for a TypeScript name. */
export function cellName(name: string): string {
  const bare = name.startsWith("_") ? name : name.replace(/_$/, "");
  return /^[A-Z]/.test(bare) ? bare : bare.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}
