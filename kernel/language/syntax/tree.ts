/** The syntax tree. Sage's additions are rewritten by the parser into `helper` calls and Python's own nodes. */

export interface Position {
  /** The offset in the source. */
  readonly at: number;
}

export interface Parameter {
  readonly name: string;
  readonly kind: "positionalOnly" | "positional" | "rest" | "keywordOnly" | "options";
  readonly initial?: Expression;
}

/** A keyword argument, or `**value` if it has no name. */
export interface Keyword {
  readonly name?: string;
  readonly value: Expression;
}

export interface Clause {
  readonly target: Expression;
  readonly iterable: Expression;
  readonly conditions: readonly Expression[];
}

export type ExpressionBody =
  | { kind: "name"; name: string }
  | { kind: "constant"; value: bigint | number | string | boolean | null }
  | { kind: "real"; text: string }
  | { kind: "helper"; name: Helper; args: readonly Expression[] }
  | { kind: "list" | "tuple" | "set"; items: readonly Expression[] }
  | { kind: "dict"; entries: readonly { key?: Expression; value: Expression }[] }
  | { kind: "starred"; value: Expression }
  | { kind: "unary"; operator: string; operand: Expression }
  | { kind: "binary"; operator: string; left: Expression; right: Expression }
  | { kind: "logical"; operator: "and" | "or"; left: Expression; right: Expression }
  | { kind: "comparison"; operators: readonly string[]; operands: readonly Expression[] }
  | { kind: "conditional"; condition: Expression; then: Expression; otherwise: Expression }
  | { kind: "attribute"; owner: Expression; name: string }
  | { kind: "subscript"; owner: Expression; key: Expression }
  | { kind: "call"; callee: Expression; args: readonly Expression[]; keywords: readonly Keyword[] }
  | { kind: "function"; name: string; parameters: readonly Parameter[]; body: readonly Statement[] }
  | {
      kind: "class";
      name: string;
      bases: readonly Expression[];
      keywords: readonly Keyword[];
      body: readonly Statement[];
    }
  | {
      kind: "comprehension";
      result: "list" | "set" | "dict" | "generator";
      element: Expression;
      clauses: readonly Clause[];
    }
  | { kind: "named"; name: string; value: Expression }
  | { kind: "yield"; value: Expression; delegates: boolean };

export type Expression = Position & Readonly<ExpressionBody>;
export type ExpressionOf<Kind extends Expression["kind"]> = Expression & { kind: Kind };

/** Functions of the runtime that stand for a piece of syntax. */
export type Helper =
  | "bytes"
  | "concatenate"
  | "ellipsis"
  | "ellipsisIterator"
  | "ellipsisList"
  | "field"
  | "firstGenerators"
  | "imaginary"
  | "importModule"
  | "importName"
  | "slice"
  | "symbolicFunction"
  | "symbols"
  | "magic"
  | "floatDivide"
  | "floatPower"
  | "complement"
  | "toArray"
  | "fitsSequence"
  | "isMapping"
  | "isInstance"
  | "matchedPart";

export interface Handler {
  readonly type?: Expression;
  readonly target?: Expression;
  readonly body: readonly Statement[];
}

export type StatementBody =
  | { kind: "expression"; value: Expression; isSilenced?: boolean }
  | { kind: "assign"; targets: readonly Expression[]; value: Expression }
  | { kind: "annotate"; target: Expression; annotation: string; value?: Expression }
  | { kind: "update"; target: Expression; operator: string; value: Expression }
  | { kind: "delete"; target: Expression }
  | { kind: "pass" | "break" | "continue" }
  | { kind: "return"; value: Expression }
  | { kind: "raise"; error?: Expression; cause?: Expression }
  | { kind: "assert"; condition: Expression; message?: Expression }
  | { kind: "global" | "nonlocal"; names: readonly string[] }
  | { kind: "importAll"; module: string }
  | { kind: "if" | "while"; condition: Expression; body: readonly Statement[]; otherwise: readonly Statement[] }
  | {
      kind: "for";
      target: Expression;
      iterable: Expression;
      body: readonly Statement[];
      otherwise: readonly Statement[];
    }
  | {
      kind: "try";
      body: readonly Statement[];
      handlers: readonly Handler[];
      otherwise: readonly Statement[];
      cleanup: readonly Statement[];
    }
  | { kind: "with"; manager: Expression; target?: Expression; body: readonly Statement[] };

export type Statement = Position & { readonly line: number } & Readonly<StatementBody>;
export type StatementOf<Kind extends Statement["kind"]> = Statement & { kind: Kind };

export const constant = (at: number, value: bigint | number | string | boolean | null): Expression => ({
  at,
  kind: "constant",
  value,
});
export const helper = (at: number, name: Helper, ...args: Expression[]): Expression => ({
  at,
  kind: "helper",
  name,
  args,
});
export const variable = (at: number, name: string): Expression => ({ at, kind: "name", name });
