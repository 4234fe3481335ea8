import ts from "typescript";
import { ANY, declaredType, readRecord, readSignature, readType } from "./read-types";
import type { ClassDeclaration, Comment, Declaration, FileSummary } from "./summary";

const TAG = /(?:^|\s)@(global|method|module|name|pythonType|internal)\b([^@\n]*)/g;

function readComment(node: ts.Node): Comment | undefined {
  const source = node.getSourceFile().text;
  const comments = (ts.getLeadingCommentRanges(source, node.pos) ?? []).map(({ pos, end }) => source.slice(pos, end));
  const raw = comments.findLast((comment) => comment.startsWith("/**"));
  if (raw === undefined) return undefined;
  const tags: Comment["tags"] = {};
  const body = raw
    .slice(3, -2)
    .replace(/^[ \t]*\* ?/gm, "")
    .replace(TAG, (_, tag: string, words: string) => {
      tags[tag] = [...(tags[tag] ?? []), ...words.split(/[\s,]+/).filter(Boolean)];
      return "";
    });
  const [text, ...examples] = body.split(/@example\b/).map((part) => part.trim());
  return { text, examples: examples.join("\n"), tags };
}

function hasModifier(node: ts.Node, ...kinds: ts.SyntaxKind[]): boolean {
  return ts.canHaveModifiers(node) && (ts.getModifiers(node) ?? []).some(({ kind }) => kinds.includes(kind));
}

/** An overloaded function has the first comment and the last signature, which is the implementation's. */
function addDeclaration(declarations: Declaration[], declaration: Declaration): void {
  const earlier = declarations.find(({ name }) => name === declaration.name);
  if (!earlier) declarations.push(declaration);
  else Object.assign(earlier, { signature: declaration.signature, comment: earlier.comment ?? declaration.comment });
}

function readClass(node: ts.ClassDeclaration, name: string, warnings: string[]): ClassDeclaration {
  const members: Declaration[] = [];
  const { PrivateKeyword, ProtectedKeyword, StaticKeyword, ExtendsKeyword } = ts.SyntaxKind;
  for (const member of node.members) {
    if (!ts.isMethodDeclaration(member) && !ts.isGetAccessorDeclaration(member)) continue;
    if (!ts.isIdentifier(member.name) || hasModifier(member, PrivateKeyword, ProtectedKeyword, StaticKeyword)) continue;
    const comment = readComment(member);
    if (comment && !comment.tags.internal && !member.type)
      warnings.push(`${name}.${member.name.text} has no result type`);
    const kind = ts.isMethodDeclaration(member) ? "method" : "getter";
    addDeclaration(members, { kind, name: member.name.text, comment, signature: readSignature(member) });
  }
  const constructor = node.members.findLast(ts.isConstructorDeclaration);
  return {
    kind: "class",
    name,
    comment: readComment(node),
    signature: constructor ? readSignature(constructor) : { parameters: [], result: ANY },
    hasConstructor: constructor !== undefined,
    base: node.heritageClauses?.find(({ token }) => token === ExtendsKeyword)?.types[0].expression.getText(),
    members,
  };
}

function readImports(node: ts.ImportDeclaration | ts.ExportDeclaration, summary: FileSummary): void {
  if (!node.moduleSpecifier || !ts.isStringLiteral(node.moduleSpecifier)) return;
  const from = node.moduleSpecifier.text;
  const bindings = ts.isImportDeclaration(node) ? node.importClause?.namedBindings : node.exportClause;
  if (!bindings && ts.isExportDeclaration(node)) summary.reexportedModules.push(from);
  if (!bindings || !("elements" in bindings)) return;
  for (const { name, propertyName } of bindings.elements)
    summary.imports[name.text] = [from, (propertyName ?? name).text];
}

function readConstants(node: ts.VariableStatement, summary: FileSummary): void {
  for (const variable of node.declarationList.declarations) {
    const { initializer } = variable;
    const isFunction = initializer !== undefined && ts.isArrowFunction(initializer);
    summary.declarations.push({
      kind: isFunction ? "function" : "constant",
      name: variable.name.getText(),
      comment: readComment(node),
      signature: isFunction ? readSignature(initializer) : { parameters: [], result: declaredType(variable) },
    });
  }
}

export function summarize(path: string, text: string): FileSummary {
  const summary: FileSummary = {
    imports: {},
    reexportedModules: [],
    aliases: {},
    classes: [],
    declarations: [],
    warnings: [],
  };
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  for (const node of ts.createSourceFile(path, text, options, true).statements) {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) readImports(node, summary);
    else if (ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node)) {
      const bases = ts.isInterfaceDeclaration(node) ? (node.heritageClauses?.[0].types ?? []) : [];
      summary.aliases[node.name.text] = {
        parameters: node.typeParameters?.map(({ name }) => name.text) ?? [],
        type: ts.isTypeAliasDeclaration(node)
          ? readType(node.type)
          : { kind: "intersection", members: [readRecord(node.members), ...bases.map(readType)] },
      };
    } else if (!hasModifier(node, ts.SyntaxKind.ExportKeyword)) continue;
    else if (ts.isClassDeclaration(node) && node.name)
      summary.classes.push(readClass(node, node.name.text, summary.warnings));
    else if (ts.isVariableStatement(node)) readConstants(node, summary);
    else if (ts.isFunctionDeclaration(node) && node.name) {
      const declaration = { name: node.name.text, comment: readComment(node), signature: readSignature(node) };
      addDeclaration(summary.declarations, { kind: "function", ...declaration });
    }
  }
  summary.declarations = summary.declarations.filter(({ comment }) => comment && Object.keys(comment.tags).length > 0);
  return summary;
}
