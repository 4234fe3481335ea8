import ts from "typescript";
import type { ApiParameter, ApiSignature } from "../../../engine/api";
import { cellName, type WrittenType } from "./summary";

export const ANY: WrittenType = { kind: "any" };

const KEYWORDS: Partial<Record<ts.SyntaxKind, WrittenType>> = {
  [ts.SyntaxKind.NumberKeyword]: { kind: "integer" },
  [ts.SyntaxKind.NumericLiteral]: { kind: "integer" },
  [ts.SyntaxKind.PrefixUnaryExpression]: { kind: "integer" },
  [ts.SyntaxKind.BigIntKeyword]: { kind: "bigint" },
  [ts.SyntaxKind.BigIntLiteral]: { kind: "bigint" },
  [ts.SyntaxKind.StringKeyword]: { kind: "string" },
  [ts.SyntaxKind.StringLiteral]: { kind: "string" },
  [ts.SyntaxKind.BooleanKeyword]: { kind: "boolean" },
  [ts.SyntaxKind.TrueKeyword]: { kind: "boolean" },
  [ts.SyntaxKind.FalseKeyword]: { kind: "boolean" },
  [ts.SyntaxKind.UndefinedKeyword]: { kind: "none" },
  [ts.SyntaxKind.NullKeyword]: { kind: "none" },
  [ts.SyntaxKind.VoidKeyword]: { kind: "none" },
};

/** The type parameter `name` of the function or class around `node`. */
function typeParameter(node: ts.Node, name: string): ts.TypeParameterDeclaration | undefined {
  for (let scope: ts.Node | undefined = node; scope; scope = scope.parent) {
    if (!ts.isFunctionLike(scope) && !ts.isClassLike(scope)) continue;
    const found = scope.typeParameters?.find((parameter) => parameter.name.text === name);
    if (found) return found;
  }
  return undefined;
}

export function readRecord(members: readonly ts.TypeElement[]): WrittenType {
  const properties = members.filter(ts.isPropertySignature).map(({ name, type }) => {
    return [ts.isStringLiteral(name) ? name.text : name.getText(), readType(type)] as const;
  });
  return {
    kind: "record",
    properties: Object.fromEntries(properties),
    open: members.some(ts.isIndexSignatureDeclaration),
  };
}

function readTuple(node: ts.TupleTypeNode): WrittenType {
  const isRest = (item: ts.TypeNode): boolean =>
    ts.isRestTypeNode(item) || (ts.isNamedTupleMember(item) && !!item.dotDotDotToken);
  const isOptional = (item: ts.TypeNode): boolean =>
    ts.isOptionalTypeNode(item) || (ts.isNamedTupleMember(item) && !!item.questionToken);
  if (node.elements.some(isRest)) return { kind: "name", name: "Tuple", args: [ANY] };
  return {
    kind: "fixed",
    items: node.elements.map(readType),
    required: node.elements.filter((item) => !isOptional(item)).length,
  };
}

export function readType(node: ts.TypeNode | undefined): WrittenType {
  if (!node) return ANY;
  if (ts.isParenthesizedTypeNode(node) || ts.isNamedTupleMember(node) || ts.isOptionalTypeNode(node))
    return readType(node.type);
  if (ts.isTypeOperatorNode(node)) return node.operator === ts.SyntaxKind.ReadonlyKeyword ? readType(node.type) : ANY;
  if (ts.isTypePredicateNode(node)) return { kind: "boolean" };
  if (ts.isArrayTypeNode(node)) return { kind: "list", item: readType(node.elementType) };
  if (ts.isTupleTypeNode(node)) return readTuple(node);
  if (ts.isUnionTypeNode(node)) return { kind: "union", members: node.types.map(readType) };
  if (ts.isIntersectionTypeNode(node)) return { kind: "intersection", members: node.types.map(readType) };
  if (ts.isTypeLiteralNode(node)) return readRecord(node.members);
  if (ts.isFunctionTypeNode(node)) {
    const parameters = node.parameters.filter((parameter) => !parameter.dotDotDotToken);
    return { kind: "function", parameters: parameters.map(({ type }) => readType(type)), result: readType(node.type) };
  }
  if (ts.isLiteralTypeNode(node)) {
    return ts.isStringLiteral(node.literal)
      ? { kind: "literal", text: node.literal.text }
      : (KEYWORDS[node.literal.kind] ?? ANY);
  }
  if (ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node)) {
    const name = (ts.isTypeReferenceNode(node) ? node.typeName : node.expression).getText();
    const parameter = typeParameter(node, name);
    if (!parameter) return { kind: "name", name, args: node.typeArguments?.map(readType) ?? [] };
    const isInOwnBound = node.pos >= parameter.pos && node.end <= parameter.end;
    return isInOwnBound ? ANY : readType(parameter.constraint);
  }
  return KEYWORDS[node.kind] ?? ANY;
}

/** The annotation, or else the type of a literal initializer. */
export function declaredType({ type, initializer }: ts.ParameterDeclaration | ts.VariableDeclaration): WrittenType {
  if (type || !initializer) return readType(type);
  if (ts.isNumericLiteral(initializer) && /[.e]/.test(initializer.getText()))
    return { kind: "name", name: "Float", args: [] };
  if (ts.isPrefixUnaryExpression(initializer)) return KEYWORDS[initializer.operand.kind] ?? ANY;
  return KEYWORDS[initializer.kind] ?? ANY;
}

function initialValue(text = ""): string | undefined {
  if (text === "true" || text === "false") return text === "true" ? "True" : "False";
  return /^(-?[\d.e-]+n?|"[^"]*"|ZZ|QQ)$/.test(text) ? text.replace(/n$/, "").replaceAll('"', "'") : undefined;
}

export function readSignature(node: ts.SignatureDeclarationBase): ApiSignature<WrittenType> {
  const parameters: ApiParameter<WrittenType>[] = [];
  let rest: ApiParameter<WrittenType> | undefined;
  let options: WrittenType | undefined;
  for (const parameter of node.parameters) {
    const written = ts.isIdentifier(parameter.name) ? parameter.name.text.replace(/^_/, "") : undefined;
    if (written === "this") continue;
    const type = declaredType(parameter);
    const name = cellName(written ?? "value");
    const isLast = parameter === node.parameters.at(-1);
    if (parameter.dotDotDotToken) rest = { name, type: type.kind === "list" ? type.item : ANY };
    else if (isLast && (name === "options" || ts.isObjectBindingPattern(parameter.name))) options = type;
    else {
      const optional = parameter.questionToken || parameter.initializer ? true : undefined;
      parameters.push({ name, type, optional, initial: initialValue(parameter.initializer?.getText()) });
    }
  }
  return { parameters, rest, options, result: readType(node.type) };
}
