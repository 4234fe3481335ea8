import type { Statement, StatementOf } from "../syntax/tree";
import type { Context } from "./context";
import { emitExpression } from "./expressions";
import { emitCondition } from "./operators";
import { emitAssignment, emitAssignments, emitAugmentedAssignment, emitDeletion } from "./targets";

const braces = (context: Context, body: readonly Statement[], ...first: string[]): string =>
  ["{", ...first, ...emitBlock(context, body), "}"].join("\n");

function emitLoop(context: Context, node: StatementOf<"for" | "while" | "if">): string {
  const label = node.otherwise.length > 0 ? context.unique("loop") : "";
  const item = context.unique("element");
  const iterable = node.kind === "for" ? emitExpression(context, node.iterable) : "";
  const line = context.isPlain ? "" : `$line = ${node.line}, `;
  context.scope.loops.push(label);
  const loop =
    node.kind === "for"
      ? `for (const ${item} of $.iterate(${iterable})) ${braces(context, node.body, emitAssignment(context, node.target, item))}`
      : `while (${line}${emitCondition(context, node.condition)}) ${braces(context, node.body)}`;
  context.scope.loops.pop();
  return label ? `${label}: ${braces(context, node.otherwise, loop)}` : loop;
}

function emitHandlers(context: Context, node: StatementOf<"try">): string {
  const [error, exception, finished] = ["error", "exception", "finished"].map((stem) => context.unique(stem));
  const body = emitBlock(context, node.body);
  context.scope.handling.push(error);
  const branches = node.handlers.map(({ type, target, body: handler }) => {
    const condition = type ? `$.matches(${exception}, ${emitExpression(context, type)})` : "true";
    if (target?.kind !== "name") return `if (${condition}) ${braces(context, handler)} else `;
    const place = context.place(target.name);
    return `if (${condition}) try ${braces(context, handler, `${place} = ${exception};`)} finally { ${place} = undefined; } else `;
  });
  context.scope.handling.pop();
  const handling = `catch (${error}) {\nconst ${exception} = $.caught(${error});\n${branches.join("")}throw ${error};\n}`;
  if (node.otherwise.length === 0) return ["try {", ...body, `} ${handling}`].join("\n");
  return [
    `let ${finished} = false;`,
    "try {",
    ...body,
    `${finished} = true;`,
    `} ${handling}`,
    `if (${finished}) ${braces(context, node.otherwise)}`,
  ].join("\n");
}

function emitTry(context: Context, node: StatementOf<"try">): string {
  const guarded = node.handlers.length > 0 ? emitHandlers(context, node) : braces(context, node.body);
  if (node.cleanup.length === 0) return guarded;
  const line = context.unique("line");
  const cleanup = braces(context, node.cleanup);
  return `try {\n${guarded}\n} finally ${context.isPlain ? cleanup : `{\nconst ${line} = $line;\n${cleanup}\n$line = ${line};\n}`}`;
}

function emitWith(context: Context, { manager, target, body }: StatementOf<"with">): string {
  const guard = context.unique("manager");
  const entry = `const ${guard} = $.enter(${emitExpression(context, manager)});`;
  const block = braces(context, body, ...(target ? [emitAssignment(context, target, `${guard}.value`)] : []));
  return `${entry}\ntry ${block} catch ($error) { ${guard}.fail($error); } finally { ${guard}.leave(); }`;
}

function emitAnnotation(context: Context, { target, annotation, value }: StatementOf<"annotate">): string {
  const assignment = value ? emitAssignment(context, target, emitExpression(context, value)) : "";
  if (context.scope.kind !== "class" || target.kind !== "name") return assignment;
  return `${assignment} ($members.__annotations__ ??= $.dict([])).set("${target.name}", ${JSON.stringify(annotation)});`;
}

function emitStatement(context: Context, node: Statement): string {
  const { scope } = context;
  switch (node.kind) {
    case "expression": {
      const value = emitExpression(context, node.value);
      return context.showsEveryValue && scope.kind === "module" ? `$.show(${value});` : `${value};`;
    }
    case "assign":
      return emitAssignments(context, node);
    case "annotate":
      return emitAnnotation(context, node);
    case "update":
      return emitAugmentedAssignment(context, node);
    case "delete":
      return emitDeletion(context, node.target);
    case "nonlocal": {
      const unknown = node.names.find((name) => !scope.owner(name));
      if (unknown) throw context.error(node, `no binding for nonlocal '${unknown}' found`);
      return "";
    }
    case "pass":
    case "global":
      return "";
    case "break":
    case "continue":
      if (scope.loops.length === 0) throw context.error(node, `'${node.kind}' outside loop`);
      return node.kind === "break" && scope.loops.at(-1) ? `break ${scope.loops.at(-1)};` : `${node.kind};`;
    case "return":
      if (scope.kind !== "function") throw context.error(node, "'return' outside function");
      return `return ${emitExpression(context, node.value)};`;
    case "raise": {
      if (!node.error) return `throw ${scope.handling.at(-1) ?? "$.lastCaught()"};`;
      const cause = node.cause ? `, ${emitExpression(context, node.cause)}` : "";
      return `throw $.raise(${emitExpression(context, node.error)}${cause});`;
    }
    case "assert":
      return `if (!${emitCondition(context, node.condition)}) throw $.assertion(${node.message ? emitExpression(context, node.message) : ""});`;
    case "importAll":
      return `$.importAll($g, "${node.module}");`;
    case "if": {
      const branch = `if (${emitCondition(context, node.condition)}) ${braces(context, node.body)}`;
      return node.otherwise.length > 0 ? `${branch} else ${braces(context, node.otherwise)}` : branch;
    }
    case "while":
    case "for":
      return emitLoop(context, node);
    case "try":
      return emitTry(context, node);
    case "with":
      return emitWith(context, node);
  }
}

/** The code that notes the line of `node` for tracebacks. */
export function lineMark(context: Context, node: Statement): string {
  return context.isPlain ? "" : `$line = ${node.line}; `;
}

export function emitBlock(context: Context, statements: readonly Statement[]): string[] {
  return statements.flatMap((node) => {
    const code = context.scope.borrowing(() => emitStatement(context, node));
    return code ? [lineMark(context, node) + code] : [];
  });
}
