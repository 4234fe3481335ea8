import type { Expression, ExpressionOf, Keyword } from "../syntax/tree";
import type { Context } from "./context";
import { emitClass, emitComprehension, emitFunction } from "./definitions";
import { emitBinary, emitComparison, emitCondition, emitLogical } from "./operators";
import { localName, type Scope } from "./scope";

function emitConstant(value: bigint | number | string | boolean | null): string {
  if (typeof value === "bigint") return value < 0n ? `(${value}n)` : `${value}n`;
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}

export function emitItems(context: Context, items: readonly Expression[]): string {
  const emitItem = (item: Expression): string =>
    item.kind === "starred" ? `...$.toArray(${emitExpression(context, item.value)})` : emitExpression(context, item);
  return items.map(emitItem).join(", ");
}

export function emitKeywords(context: Context, keywords: readonly Keyword[]): string {
  const pairs = keywords.map(({ name, value }) => {
    const code = emitExpression(context, value);
    return name === undefined ? `...$.entries(${code})` : `["${name}", ${code}]`;
  });
  return `[${pairs.join(", ")}]`;
}

/** The calls that need to know the scope that they are made from. */
function emitScopedCall(context: Context, name: string, args: readonly Expression[]): string | undefined {
  const { scope } = context;
  if (scope.owner(name) || scope.kind === "module" || scope.kind === "class") return undefined;
  const chain: Scope[] = [];
  for (let link: Scope | undefined = scope; link; link = link.parent) chain.push(link);
  const method = chain.find((link) => link.kind === "function" && link.parent?.kind === "class");
  if (name === "super" && args.length === 0 && method?.parameters.length)
    return `$.superOf($class, ${localName(method.parameters[0].name)})`;
  const locals = (): string =>
    `$.locals([${[...scope.locals].map((local) => `["${local}", ${localName(local)}]`).join(", ")}])`;
  if (name === "locals" && args.length === 0) return locals();
  if (name === "eval" && args.length === 1)
    return `$.callable(${context.read(name)})(${emitItems(context, args)}, null, ${locals()})`;
  return undefined;
}

function emitCall(context: Context, { callee, args, keywords }: ExpressionOf<"call">): string {
  if (keywords.length > 0 || args.some(({ kind }) => kind === "starred")) {
    return `$.callWith(${emitExpression(context, callee)}, [${emitItems(context, args)}], ${emitKeywords(context, keywords)})`;
  }
  const scoped = callee.kind === "name" && emitScopedCall(context, callee.name, args);
  if (scoped) return scoped;
  if (callee.kind !== "attribute") return `$.callable(${emitExpression(context, callee)})(${emitItems(context, args)})`;
  const owner = emitExpression(context, callee.owner);
  const self = context.scope.borrowing(() => context.scope.temporary());
  return `$.method(${self} = ${owner}, "${callee.name}")(${self}${args.length > 0 ? ", " : ""}${emitItems(context, args)})`;
}

const UNARY: Record<string, string> = { "-": "negate", "+": "positive", "~": "invert" };

export function emitExpression(context: Context, node: Expression): string {
  const emit = (child: Expression): string => emitExpression(context, child);
  switch (node.kind) {
    case "name":
      if (node.name === "") throw context.error(node, "empty brackets need names on the left, as in R.<x> = QQ[]");
      return context.read(node.name);
    case "constant":
      return emitConstant(node.value);
    case "real":
      return context.isPlain ? `$.real("${node.text}")` : `(${context.share("undefined")} ??= $.real("${node.text}"))`;
    case "helper":
      return `$.${node.name}(${emitItems(context, node.args)})`;
    case "list":
      return `[${emitItems(context, node.items)}]`;
    case "tuple":
    case "set":
      return `$.${node.kind}([${emitItems(context, node.items)}])`;
    case "dict":
      return `$.dict([${node.entries.map(({ key, value }) => (key ? `[${emit(key)}, ${emit(value)}]` : `...$.entries(${emit(value)})`)).join(", ")}])`;
    case "starred":
      throw context.error(node, "can't use starred expression here");
    case "unary":
      return node.operator === "not"
        ? emitCondition(context, node)
        : `$.${UNARY[node.operator]}(${emit(node.operand)})`;
    case "binary":
      return emitBinary(context, node);
    case "logical":
      return emitLogical(context, node);
    case "comparison":
      return emitComparison(context, node, false);
    case "conditional":
      return `(${emitCondition(context, node.condition)} ? ${emit(node.then)} : ${emit(node.otherwise)})`;
    case "attribute":
      return `$.getAttribute(${emit(node.owner)}, "${node.name}")`;
    case "subscript":
      return `$.getItem(${emit(node.owner)}, ${emit(node.key)})`;
    case "call":
      return emitCall(context, node);
    case "function":
      return emitFunction(context, node);
    case "class":
      return emitClass(context, node);
    case "comprehension":
      return emitComprehension(context, node);
    case "named":
      return `(${context.place(node.name)} = ${emit(node.value)})`;
    case "yield":
      if (context.scope.kind !== "function") throw context.error(node, "'yield' outside function");
      return node.delegates
        ? `((yield* $.delegate(${emit(node.value)})) ?? null)`
        : `((yield ${emit(node.value)}) ?? null)`;
  }
}
