import type { Source } from "../source";
import { expressionStatement } from "./assignments";
import { callArguments } from "./atoms";
import { Cursor } from "./cursor";
import {
  arithmetic,
  expression,
  expressionList,
  listItem,
  parameterList,
  startsExpression,
  targetList,
} from "./expressions";
import { casePattern } from "./patterns";
import { tokenize } from "./tokens";
import { constant, type Expression, type Handler, helper, type Statement, type StatementBody, variable } from "./tree";

function separated<T>(cursor: Cursor, separator: string, item: () => T): T[] {
  const items = [item()];
  while (cursor.accept(separator) && !cursor.sees(")")) items.push(item());
  return items;
}

const dottedName = (cursor: Cursor): string => separated(cursor, ".", () => cursor.name()).join(".");
const assignment = (name: string, value: Expression): StatementBody => ({
  kind: "assign",
  targets: [variable(value.at, name)],
  value,
});

function importModule(cursor: Cursor): StatementBody {
  const at = cursor.token.start;
  const path = dottedName(cursor);
  const alias = cursor.accept("as") ? cursor.name() : undefined;
  return assignment(
    alias ?? path.split(".")[0],
    helper(at, "importModule", constant(at, path), constant(at, alias === undefined)),
  );
}

function importNames(cursor: Cursor): StatementBody[] {
  const at = cursor.token.start;
  if (cursor.sees(".") || cursor.sees("..")) throw cursor.error("relative imports are not supported");
  const module = dottedName(cursor);
  cursor.expect("import");
  if (cursor.accept("*")) return [{ kind: "importAll", module }];
  const isEnclosed = cursor.accept("(");
  const statements = separated(cursor, ",", () => {
    const name = cursor.name();
    return assignment(
      cursor.accept("as") ? cursor.name() : name,
      helper(at, "importName", constant(at, module), constant(at, name)),
    );
  });
  if (isEnclosed) cursor.expect(")");
  return statements;
}

function magic(cursor: Cursor): StatementBody {
  const { start: at, text } = cursor.next();
  if (text.startsWith("%%")) throw cursor.error("a cell magic must be on the first line of its cell", at);
  const [, name, line] =
    /^(?:%|(?=time ))(\w+)\s*(.*)/.exec(text) ??
    (text.startsWith("!") ? ["", "system", text.slice(1)] : ["", "pinfo", text.replaceAll("?", "")]);
  return { kind: "expression", value: helper(at, "magic", constant(at, name), constant(at, line)) };
}

function simpleStatement(cursor: Cursor): StatementBody[] {
  const at = cursor.token.start;
  if (cursor.token.kind === "magic") return [magic(cursor)];
  const after = (text: string): Expression | undefined => (cursor.accept(text) ? expression(cursor) : undefined);
  for (const kind of ["pass", "break", "continue"] as const) if (cursor.accept(kind)) return [{ kind }];
  for (const kind of ["global", "nonlocal"] as const) {
    if (cursor.accept(kind)) return [{ kind, names: separated(cursor, ",", () => cursor.name()) }];
  }
  if (cursor.accept("return"))
    return [{ kind: "return", value: startsExpression(cursor) ? expressionList(cursor) : constant(at, null) }];
  if (cursor.accept("raise"))
    return [
      startsExpression(cursor) ? { kind: "raise", error: expression(cursor), cause: after("from") } : { kind: "raise" },
    ];
  if (cursor.accept("assert")) return [{ kind: "assert", condition: expression(cursor), message: after(",") }];
  if (cursor.accept("del")) return [{ kind: "delete", target: targetList(cursor) }];
  if (cursor.accept("import")) return separated(cursor, ",", () => importModule(cursor));
  if (cursor.accept("from")) return importNames(cursor);
  return expressionStatement(cursor);
}

function simpleStatements(cursor: Cursor): Statement[] {
  const statements: Statement[] = [];
  do {
    const { start: at, line } = cursor.token;
    for (const body of simpleStatement(cursor)) statements.push({ at, line, ...body });
  } while (cursor.accept(";") && cursor.token.kind !== "newline");
  if (!cursor.acceptKind("newline")) throw cursor.unexpected();
  return statements;
}

function block(cursor: Cursor): Statement[] {
  cursor.expect(":");
  if (!cursor.acceptKind("newline")) return simpleStatements(cursor);
  if (!cursor.acceptKind("indent")) throw cursor.missing("expected an indented block", "IndentationError");
  const statements: Statement[] = [];
  while (!cursor.acceptKind("dedent")) statements.push(...statement(cursor));
  return statements;
}

const optionalBlock = (cursor: Cursor, keyword: string): Statement[] => (cursor.accept(keyword) ? block(cursor) : []);

function ifStatement(cursor: Cursor): StatementBody {
  const condition = listItem(cursor);
  const body = block(cursor);
  const { start: at, line } = cursor.token;
  const otherwise = cursor.accept("elif")
    ? [{ at, line, ...cursor.nested(() => ifStatement(cursor)) }]
    : optionalBlock(cursor, "else");
  return { kind: "if", condition, body, otherwise };
}

function tryStatement(cursor: Cursor): StatementBody {
  const body = block(cursor);
  const handlers: Handler[] = [];
  while (cursor.accept("except")) {
    const type = cursor.sees(":") ? undefined : expression(cursor);
    const target = cursor.accept("as") ? variable(cursor.token.start, cursor.name()) : undefined;
    handlers.push({ type, target, body: block(cursor) });
  }
  if (handlers.length === 0 && !cursor.sees("finally")) throw cursor.missing("expected 'except' or 'finally' block");
  return {
    kind: "try",
    body,
    handlers,
    otherwise: optionalBlock(cursor, "else"),
    cleanup: optionalBlock(cursor, "finally"),
  };
}

/** Whether `(a as b, c):` follows, and not an expression that starts with a parenthesis. */
function seesEnclosedItems(cursor: Cursor): boolean {
  let ahead = 0;
  for (let depth = 0; ahead === 0 || depth > 0; ahead++)
    depth += Number(cursor.sees("(", ahead)) - Number(cursor.sees(")", ahead));
  return cursor.sees("(") && cursor.sees(":", ahead);
}

function withStatement(cursor: Cursor, isEnclosed = seesEnclosedItems(cursor) && cursor.accept("(")): StatementBody {
  const { start: at, line } = cursor.token;
  const manager = expression(cursor);
  const target = cursor.accept("as") ? arithmetic(cursor) : undefined;
  if (cursor.accept(",") && !cursor.sees(")"))
    return {
      kind: "with",
      manager,
      target,
      body: [{ at, line, ...cursor.nested(() => withStatement(cursor, isEnclosed)) }],
    };
  if (isEnclosed) cursor.expect(")");
  return { kind: "with", manager, target, body: block(cursor) };
}

/** The hidden variable that holds the subject of a `match`. No name that a user can write has a `$`. */
const SUBJECT = "_$subject";

function cases(cursor: Cursor): Statement[] {
  if (cursor.acceptKind("dedent")) return [];
  const { start: at, line } = cursor.token;
  if (cursor.name() !== "case") throw cursor.error("expected 'case'", at);
  const left = casePattern(cursor)(variable(at, SUBJECT));
  const condition: Expression = cursor.accept("if")
    ? { at, kind: "logical", operator: "and", left, right: listItem(cursor) }
    : left;
  return [{ at, line, kind: "if", condition, body: block(cursor), otherwise: cursor.nested(() => cases(cursor)) }];
}

/** `match` is a keyword only at the start of a line that ends with a colon. */
function seesMatch(cursor: Cursor): boolean {
  if (cursor.token.text !== "match") return false;
  let ahead = 1;
  while (cursor.peek(ahead).kind !== "newline") ahead++;
  return cursor.sees(":", ahead - 1);
}

function matchStatement(cursor: Cursor): Statement[] {
  const { start: at, line } = cursor.next();
  const subject = assignment(SUBJECT, expressionList(cursor));
  cursor.expect(":");
  if (!cursor.acceptKind("newline") || !cursor.acceptKind("indent"))
    throw cursor.missing("expected an indented block", "IndentationError");
  return [{ at, line, ...subject }, ...cases(cursor)];
}

/** A function or a class with its decorators applied, and its name. */
function definition(cursor: Cursor): [name: string, value: Expression] {
  const at = cursor.token.start;
  if (cursor.accept("@")) {
    const callee = listItem(cursor);
    if (!cursor.acceptKind("newline")) throw cursor.unexpected();
    const [name, value] = cursor.nested(() => definition(cursor));
    return [name, { at, kind: "call", callee, args: [value], keywords: [] }];
  }
  if (cursor.accept("class")) {
    const name = cursor.name();
    const { args, keywords } = cursor.accept("(") ? callArguments(cursor) : { args: [], keywords: [] };
    return [name, { at, kind: "class", name, bases: args, keywords, body: block(cursor) }];
  }
  if (!cursor.accept("def")) throw cursor.missing("expected a function or a class after the decorator");
  const name = cursor.name();
  cursor.expect("(");
  const parameters = parameterList(cursor, ")");
  if (cursor.accept("->")) expression(cursor);
  return [name, { at, kind: "function", name, parameters, body: block(cursor) }];
}

function compoundStatement(cursor: Cursor): StatementBody | undefined {
  if (cursor.accept("if")) return ifStatement(cursor);
  if (cursor.accept("try")) return tryStatement(cursor);
  if (cursor.accept("with")) return withStatement(cursor);
  if (cursor.accept("while"))
    return {
      kind: "while",
      condition: listItem(cursor),
      body: block(cursor),
      otherwise: optionalBlock(cursor, "else"),
    };
  if (cursor.accept("for")) {
    const target = targetList(cursor);
    cursor.expect("in");
    return {
      kind: "for",
      target,
      iterable: expressionList(cursor),
      body: block(cursor),
      otherwise: optionalBlock(cursor, "else"),
    };
  }
  return cursor.sees("def") || cursor.sees("class") || cursor.sees("@") ? assignment(...definition(cursor)) : undefined;
}

function statement(cursor: Cursor): Statement[] {
  const { start: at, line } = cursor.token;
  if (seesMatch(cursor)) return matchStatement(cursor);
  const compound = compoundStatement(cursor);
  return compound ? [{ at, line, ...compound }] : simpleStatements(cursor);
}

export function parse(source: Source): Statement[] {
  const cursor = new Cursor(source, tokenize(source));
  const statements: Statement[] = [];
  while (cursor.token.kind !== "end") statements.push(...statement(cursor));
  return statements;
}
