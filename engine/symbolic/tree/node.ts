import { ratioToFloat } from "../../arithmetic/integers/rationals";
import type { Relation } from "../../core/object";
import { asRatio, type Coefficient, compareNumbers, numberKey, UNIT, whole } from "./coefficients";

/** An expression in normal form; `build.ts` makes them. Two are the same exactly when their keys are. */
export type Node = NumberNode | SymbolNode | Sum | Product | Call | RelationNode;

export interface NumberNode {
  readonly kind: "number";
  readonly key: string;
  readonly value: Coefficient;
}

export interface SymbolNode {
  /** A constant, such as `pi`, or a variable. */
  readonly kind: "constant" | "symbol";
  readonly key: string;
}

/** A node that is no number and has no numeric factor, and its coefficient. The constant term has the node 1. */
export type Term = readonly [node: Node, coefficient: Coefficient];
export type Factor = readonly [base: Node, exponent: Node];

export interface Sum {
  readonly kind: "sum";
  readonly key: string;
  readonly terms: readonly Term[];
}

export interface Product {
  readonly kind: "product";
  readonly key: string;
  readonly coefficient: Coefficient;
  readonly factors: readonly Factor[];
}

export interface Call {
  readonly kind: "call";
  readonly key: string;
  readonly name: string;
  readonly args: readonly Node[];
}

export interface RelationNode {
  readonly kind: "relation";
  readonly key: string;
  readonly relation: Relation;
  readonly left: Node;
  readonly right: Node;
}

export const numberNode = (value: Coefficient): NumberNode => ({ kind: "number", key: `#${numberKey(value)}`, value });
export const integerNode = (n: bigint | number): NumberNode => numberNode(whole(n));
export const symbolNode = (name: string): SymbolNode => ({ kind: "symbol", key: name });
export const callNode = (name: string, ...args: Node[]): Call => ({
  kind: "call",
  key: `${name}(${args.map((a) => a.key).join()})`,
  name,
  args,
});

export function relationNode(relation: Relation, left: Node, right: Node): RelationNode {
  return { kind: "relation", key: `${left.key}${relation}${right.key}`, relation, left, right };
}

export const ZERO = integerNode(0);
export const ONE = integerNode(1);
export const MINUS_ONE = integerNode(-1);
export const PI: SymbolNode = { kind: "constant", key: "%pi" };
export const E = callNode("exp", ONE);

export const ratioOf = (node: Node): ReturnType<typeof asRatio> =>
  node.kind === "number" ? asRatio(node.value) : undefined;

export function integerOf(node: Node): bigint | undefined {
  const value = ratioOf(node);
  return value?.denominator === 1n ? value.numerator : undefined;
}

/** The powers whose product is `node`, without its numeric factor. */
export function factorsOf(node: Node): readonly Factor[] {
  return node.kind === "product" ? node.factors : node.kind === "number" ? [] : [[node, ONE]];
}

export function coefficientOf(node: Node): Coefficient {
  return node.kind === "product" ? node.coefficient : node.kind === "number" ? node.value : UNIT;
}

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "sum":
      return node.terms.map(([term]) => term);
    case "product":
      return node.factors.flat();
    case "call":
      return node.args;
    case "relation":
      return [node.left, node.right];
    default:
      return [];
  }
}

export function someNode(node: Node, test: (part: Node) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => someNode(child, test));
}

export const dependsOn = (node: Node, part: Node): boolean => someNode(node, ({ key }) => key === part.key);

/** The variables, in alphabetical order. */
export function symbolsOf(...nodes: readonly Node[]): SymbolNode[] {
  const names = new Set<string>();
  for (const node of nodes) someNode(node, (part) => part.kind === "symbol" && !names.add(part.key));
  return [...names].sort().map(symbolNode);
}

// The order in which Sage prints factors and terms.

const RANKS: Record<Node["kind"], number> = {
  number: 0,
  constant: 1,
  sum: 2,
  product: 3,
  symbol: 4,
  call: 5,
  relation: 6,
};

function compareLists<T>(a: readonly T[], b: readonly T[], compare: (x: T, y: T) => number): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compare(a[i], b[i]);
    if (order !== 0) return order;
  }
  return b.length - a.length;
}

const compareKeys = (a: Node, b: Node): number => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0);

function compareBases(a: Node, b: Node): number {
  if (a.kind === "number" && b.kind === "number") return compareNumbers(b.value, a.value);
  if (a.kind === "sum" && b.kind === "sum")
    return compareLists(a.terms, b.terms, (s, t) => compareTerms(s, t) || compareNumbers(t[1], s[1]));
  if (a.kind === "call" && b.kind === "call" && a.name === b.name)
    return compareLists(a.args, b.args, (x, y) => compareTerms([x, UNIT], [y, UNIT])) || compareKeys(a, b);
  return RANKS[a.kind] - RANKS[b.kind] || compareKeys(a, b);
}

function weight(exponent: Node): number {
  const value = ratioOf(exponent);
  return value ? ratioToFloat(value) : 1;
}

export function compareFactors([a, m]: Factor, [b, n]: Factor): number {
  return compareBases(a, b) || weight(n) - weight(m) || compareKeys(m, n);
}

/** By falling degree; then a function by itself, and the number last. */
export function compareTerms([a]: Term, [b]: Term): number {
  const group = (node: Node): number => (node.kind === "number" ? 2 : node.kind === "call" ? 1 : 0);
  const degree = (node: Node): number => factorsOf(node).reduce((total, [, exponent]) => total + weight(exponent), 0);
  const gap = degree(b) - degree(a);
  return (
    group(a) - group(b) || (Math.abs(gap) > 1e-9 ? gap : 0) || compareLists(factorsOf(a), factorsOf(b), compareFactors)
  );
}
