/** How a value is written. `render.ts` turns one tree into Sage's text and into LaTeX. */
export type PrintNode =
  | { readonly kind: "atom"; readonly text: string; readonly latex: string }
  | { readonly kind: "words"; readonly text: string }
  | { readonly kind: "negative"; readonly operand: PrintNode }
  | { readonly kind: "sum"; readonly terms: readonly PrintNode[] }
  | { readonly kind: "product"; readonly factors: readonly PrintNode[] }
  | { readonly kind: "fraction"; readonly numerator: PrintNode; readonly denominator: PrintNode }
  | { readonly kind: "power"; readonly base: PrintNode; readonly exponent: PrintNode }
  | { readonly kind: "joined"; readonly items: readonly PrintNode[]; readonly text: string; readonly latex: string }
  | { readonly kind: "enclosed"; readonly open: Bracket; readonly body: PrintNode; readonly close: Bracket }
  | { readonly kind: "matrix"; readonly rows: readonly (readonly PrintNode[])[] }
  | { readonly kind: "notation"; readonly text: PrintNode; readonly latex: PrintNode };

export type Bracket = "(" | ")" | "[" | "]" | "{" | "}" | "<" | ">" | "|";

/** A symbol or a literal. `latex` is markup, and is not escaped. */
export function atom(text: string, latex = text): PrintNode {
  return { kind: "atom", text, latex };
}

/** Prose, escaped in LaTeX. */
export function words(text: string): PrintNode {
  return { kind: "words", text };
}

export function integer(n: bigint | number): PrintNode {
  return n < 0 ? negative(atom(String(-n))) : atom(String(n));
}

export function negative(operand: PrintNode): PrintNode {
  return { kind: "negative", operand };
}

/** `a + b - c`. A term whose text starts with a minus sign is subtracted; no terms give `0`. */
export function sum(terms: readonly PrintNode[]): PrintNode {
  return terms.length > 1 ? { kind: "sum", terms } : (terms[0] ?? atom("0"));
}

/** `a*b`, with parentheses around sums; no factors give `1`. */
export function product(factors: readonly PrintNode[]): PrintNode {
  return factors.length > 1 ? { kind: "product", factors } : (factors[0] ?? atom("1"));
}

export function fraction(numerator: PrintNode, denominator: PrintNode): PrintNode {
  return { kind: "fraction", numerator, denominator };
}

/** `base^exponent`; the exponent 1 is left out. */
export function power(base: PrintNode, exponent: PrintNode | number | bigint): PrintNode {
  if (typeof exponent === "object") return { kind: "power", base, exponent };
  return Number(exponent) === 1 ? base : { kind: "power", base, exponent: atom(String(exponent)) };
}

/** Items with a separator between them. */
export function joined(items: readonly PrintNode[], text = ", ", latex = text): PrintNode {
  return { kind: "joined", items, text, latex };
}

/** Items between brackets, separated by commas. */
export function enclosed(open: Bracket, items: readonly PrintNode[], close: Bracket): PrintNode {
  return { kind: "enclosed", open, body: joined(items), close };
}

export function parenthesized(node: PrintNode): PrintNode {
  return enclosed("(", [node], ")");
}

/** A sentence of prose and mathematics: `phrase("Ideal ", generators, " of ", ring)`. */
export function phrase(...parts: readonly (PrintNode | string)[]): PrintNode {
  return joined(
    parts.map((part) => (typeof part === "string" ? words(part) : part)),
    "",
  );
}

/** `name(a, b)` */
export function application(name: string, args: readonly PrintNode[], latex = `\\operatorname{${name}}`): PrintNode {
  return joined([atom(name, latex), enclosed("(", args, ")")], "");
}

export function matrix(rows: readonly (readonly PrintNode[])[]): PrintNode {
  return { kind: "matrix", rows };
}

/** Something that text names in words and LaTeX by a symbol, such as a ring. */
export function notation(text: PrintNode, latex: PrintNode): PrintNode {
  return { kind: "notation", text, latex };
}

/** `coefficient*monomial` as a term of a sum: the coefficients 1 and -1 leave only their sign. */
export function term(coefficient: PrintNode, monomial: PrintNode | undefined): PrintNode {
  if (!monomial) return coefficient;
  if (coefficient.kind === "atom" && coefficient.text === "1") return monomial;
  if (coefficient.kind === "negative") return negative(term(coefficient.operand, monomial));
  return product([coefficient, monomial]);
}
