import { compileFunction } from "node:vm";
import type { Mode, Namespace } from "../runtime/host";
import { support } from "../runtime/support";
import { Context } from "./emit/context";
import { emitExpression } from "./emit/expressions";
import { emitBlock, lineMark } from "./emit/statements";
import { type Source, syntaxError } from "./source";
import { parse } from "./syntax/statements";

/** The most characters that one cell or file may have. */
export const SOURCE_LIMIT = 10_000_000;

function emitModule(source: Source, mode: Mode, isPlain: boolean): string {
  if (source.text.length > SOURCE_LIMIT)
    throw syntaxError(source, 0, `the input has more than ${SOURCE_LIMIT} characters`);
  const context = new Context(source, isPlain, mode === "doctest");
  const statements = parse(source);
  const last = statements.at(-1);
  if (mode === "expression" && (statements.length !== 1 || last?.kind !== "expression"))
    throw syntaxError(source, last?.at ?? 0, "invalid syntax");
  const hasResult = last?.kind === "expression" && (mode === "expression" || (mode === "cell" && !last.isSilenced));
  const lines = emitBlock(context, hasResult ? statements.slice(0, -1) : statements);
  if (hasResult) lines.push(`${lineMark(context, last)}return ${emitExpression(context, last.value)};`);
  return [
    ...context.shared.map((initializer, i) => `let $shared${i + 1} = ${initializer};`),
    context.frame(lines),
  ].join("\n");
}

/** The translation of `source` as a person would read it: without line tracking and inline arithmetic. */
export function translate(source: Source): string {
  let depth = 0;
  const indent = (line: string): string => {
    if (line.startsWith("}")) depth--;
    return "  ".repeat(line.endsWith("{") ? depth++ : depth) + line;
  };
  return emitModule(source, "script", true).split("\n").map(indent).join("\n");
}

/** A function that runs `source` on the given global variables, and returns the value that `mode` asks for. */
export function compile(source: Source, mode: Mode): (globals: Namespace) => unknown {
  const run = compileFunction(`"use strict";\n${emitModule(source, mode, false)}`, ["$", "$g", "$source"]);
  return (globals) => (run(support, globals, source) as unknown) ?? null;
}
