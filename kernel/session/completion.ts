import { parse } from "../language/syntax/statements";
import { KEYWORDS } from "../language/syntax/tokens";
import { builtinNames } from "../runtime/builtins/namespace";
import type { Namespace } from "../runtime/host";
import { STANDARD_MODULES } from "../runtime/modules/standard";
import { SourceError } from "../runtime/objects/errors";
import { parametersOf } from "./help";
import { enclosingCallee, knownAt, masked, memberNames, nameStart } from "./introspection";
import { magicNames } from "./magics";

export interface Completions {
  readonly matches: readonly string[];
  /** Where the text that they replace starts. */
  readonly start: number;
}

function keywordArguments(globals: Namespace, code: string, start: number): string[] {
  if (!/[(,]\s*$/.test(code.slice(Math.max(0, start - 200), start))) return [];
  const parameters = parametersOf(enclosingCallee(globals, code, start)) ?? [];
  return parameters.filter((parameter) => !parameter.startsWith("*")).map((parameter) => `${parameter.split("=")[0]}=`);
}

/** The names that could continue `source` at `position`. None of the user's code runs. */
export function complete(globals: Namespace, source: string, position: number): Completions {
  const code = masked(source.slice(0, position));
  const line = code.slice(code.lastIndexOf("\n") + 1);
  const isMagic = /^\s*%%?\w*$/.test(line);
  const start = isMagic ? position - line.trimStart().length : nameStart(code, position);
  const prefix = code.slice(start);
  const matching = (names: readonly string[]): string[] =>
    [...new Set(names)].filter((name) => name.startsWith(prefix) && (prefix !== "" || !name.startsWith("_"))).sort();
  if (code.endsWith("#")) return { matches: [], start: position };
  if (isMagic) return { matches: matching(magicNames()), start };
  if (/^\s*(import|from)\s+\w*$/.test(line))
    return { matches: matching([...Object.keys(STANDARD_MODULES), "sage"]), start };
  if (code[start - 1] === "." && code[start - 2] !== ".") {
    const owner = knownAt(globals, code, start - 1);
    return { matches: owner ? matching(memberNames(owner)) : [], start };
  }
  const names = matching([...Object.keys(globals), ...builtinNames(), ...KEYWORDS]);
  return { matches: [...matching(keywordArguments(globals, code, start)), ...names], start };
}

export interface Completeness {
  readonly status: "complete" | "incomplete" | "invalid";
  readonly indent?: string;
}

/** Whether a console should run `code` or ask for another line. A block goes on until an empty line. */
export function completeness(code: string): Completeness {
  const lastLine = code.slice(code.lastIndexOf("\n") + 1);
  const margin = /^\s*/.exec(lastLine)?.[0] ?? "";
  const more: Completeness = {
    status: "incomplete",
    indent: masked(lastLine)
      .replace(/[#\s]+$/, "")
      .endsWith(":")
      ? `${margin}    `
      : margin,
  };
  if (/^\s*%%/.test(code)) return lastLine.trim() === "" ? { status: "complete" } : more;
  try {
    const last = parse({ name: "", text: code }).at(-1);
    const startsBlock =
      last !== undefined && /^(if|for|while|try|with|def|class|match)\b.*:|^@/s.test(code.slice(last.at));
    return startsBlock && lastLine.trim() !== "" && code.includes("\n", last.at) ? more : { status: "complete" };
  } catch (error) {
    return error instanceof SourceError && error.isIncomplete ? more : { status: "invalid" };
  }
}
