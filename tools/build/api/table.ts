import type { ApiClass, ApiEntry, ApiHelp, ApiSignature, ApiTable, ApiType } from "../../../engine/api";
import { type Located, Resolver } from "./resolve";
import { cellName, type ClassDeclaration, type Comment, type Declaration, type FileSummary } from "./summary";

const isVisible = ({ comment }: Declaration): boolean => comment !== undefined && !comment.tags.internal;

function namesOf({ name, comment }: Declaration, tag: string): string[] {
  return [comment?.tags[tag], comment?.tags.name].find((names) => names?.length) ?? [cellName(name)];
}

/** Turns the summaries of the engine's files into the API table. */
export class TableBuilder {
  readonly resolver: Resolver;
  readonly help: ApiHelp[] = [];
  readonly errors: string[] = [];

  private readonly signatures = new Map<string, number>();
  private readonly comments = new Map<Comment | undefined, number>();
  private readonly owners = new Map<string, string>();
  private readonly globals: ApiEntry[] = [];
  private readonly modules: Record<string, ApiEntry[]> = {};
  private readonly classes: Record<string, ApiClass & { members: ApiEntry[] }> = {
    bigint: { name: "bigint", members: [] },
    float: { name: "float", members: [] },
  };

  constructor(files: ReadonlyMap<string, FileSummary>) {
    this.resolver = new Resolver(files);
    for (const [path, file] of files) for (const declaration of file.classes) this.addClass(path, declaration);
    for (const [path, file] of files) {
      for (const declaration of [...file.classes, ...file.declarations]) this.addDeclaration(path, declaration);
    }
  }

  table(): ApiTable {
    const signatures = [...this.signatures.keys()].map((text) => JSON.parse(text) as ApiSignature);
    return { signatures, globals: this.globals, modules: this.modules, classes: this.classes };
  }

  private claim(scope: string, names: readonly string[], owner: string): void {
    for (const name of names) {
      const earlier = this.owners.get(`${scope} ${name}`) ?? owner;
      if (earlier !== owner) this.errors.push(`${scope} ${name} is declared twice: by ${earlier} and by ${owner}`);
      this.owners.set(`${scope} ${name}`, owner);
    }
  }

  private signatureIndex(signature: ApiSignature): number {
    const text = JSON.stringify(signature);
    const index = this.signatures.get(text) ?? this.signatures.size;
    this.signatures.set(text, index);
    return index;
  }

  private helpIndex(path: string, comment: Comment | undefined): number {
    const subject = path.split("/").slice(1, -1).slice(0, 2).join("/");
    const index =
      this.comments.get(comment) ??
      this.help.push({ text: comment?.text ?? "", examples: comment?.examples ?? "", subject }) - 1;
    this.comments.set(comment, index);
    return index;
  }

  private *ancestors(path: string, declaration: ClassDeclaration): Generator<Located<ClassDeclaration>> {
    const base = this.resolver.findClass(path, declaration.base);
    if (base) yield* [base, ...this.ancestors(base.path, base.declaration)];
  }

  /** An override without a comment needs an entry of its own only if it takes more than the method that it overrides. */
  private withInheritedComment(path: string, owner: ClassDeclaration, member: Declaration): Declaration {
    if (member.comment) return member;
    const inherited = [...this.ancestors(path, owner)]
      .flatMap(({ declaration }) => declaration.members)
      .find(({ name, comment }) => name === member.name && comment);
    const width = ({ signature }: Declaration): number =>
      signature.parameters.length + (signature.rest ? 100 : 0) + (signature.options ? 0.5 : 0);
    return inherited && width(member) > width(inherited) ? { ...member, comment: inherited.comment } : member;
  }

  private addClass(path: string, declaration: ClassDeclaration): void {
    const { name, comment } = declaration;
    const index = this.resolver.valueIndex(path, name);
    const members: ApiEntry[] = [];
    const help = comment && this.helpIndex(path, comment);
    this.classes[index] = {
      name,
      path: path.slice("engine/".length, -".ts".length),
      pythonType: comment?.tags.pythonType?.[0],
      help,
      members,
    };
    // A cell holds only `MathObject`s, so the members of any other class are the engine's own business.
    const root = [...this.ancestors(path, declaration)].at(-1)?.declaration ?? declaration;
    if (root.name !== "MathObject" && root.base === undefined) return;
    for (const member of declaration.members
      .map((own) => this.withInheritedComment(path, declaration, own))
      .filter(isVisible)) {
      const entry: ApiEntry = {
        kind: member.kind === "getter" ? "getter" : "method",
        names: namesOf(member, "name"),
        property: member.name,
        signature: this.signatureIndex(this.resolver.signature(path, member.signature)),
        help: this.helpIndex(path, member.comment),
      };
      this.claim(`the method of ${name} (${index})`, entry.names, `${member.name} in ${path}`);
      members.push(entry);
      if (member.comment?.tags.global) this.addForward(entry, namesOf(member, "global"));
    }
  }

  private addForward(method: ApiEntry, names: readonly string[]): void {
    const fresh = names.filter((name) => !this.owners.has(`the global ${name}`));
    this.claim("the global", names, "@global on a method");
    if (fresh.length > 0) this.globals.push({ ...method, kind: "forward", names: fresh, property: method.names[0] });
  }

  private ownSignature(path: string, declaration: Declaration): ApiSignature {
    const own = declaration.kind === "class" ? this.resolver.findClass(path, declaration.name) : undefined;
    const source =
      own && [own, ...this.ancestors(path, own.declaration)].find((found) => found.declaration.hasConstructor);
    return this.resolver.signature(source?.path ?? path, (source?.declaration ?? declaration).signature);
  }

  private addDeclaration(path: string, declaration: Declaration): void {
    const { kind, name, comment } = declaration;
    if (!comment || !(comment.tags.global || comment.tags.module || comment.tags.method)) return;
    const signature = this.ownSignature(path, declaration);
    const owner = `${name} in ${path}`;
    const entry: ApiEntry = {
      kind,
      names: namesOf(declaration, "global"),
      value: this.resolver.valueIndex(path, name),
      signature: this.signatureIndex(signature),
      help: this.helpIndex(path, comment),
    };
    if (comment.tags.global) {
      this.claim("the global", entry.names, owner);
      this.globals.push(entry);
    }
    const pythonName =
      kind === "class" && !comment.tags.name ? comment.tags.pythonType?.[0].split(".").at(-1) : undefined;
    for (const module of comment.tags.module ?? []) {
      (this.modules[module] ??= []).push({
        ...entry,
        names: [...new Set([...entry.names, pythonName ?? entry.names[0]])],
      });
    }
    if (comment.tags.method) this.addExtension({ ...entry, names: namesOf(declaration, "method") }, signature, owner);
  }

  private addExtension(entry: ApiEntry, signature: ApiSignature, owner: string): void {
    const [receiver, ...parameters] = signature.parameters;
    const type: ApiType = receiver?.type ?? { kind: "any" };
    const method: ApiEntry = {
      ...entry,
      kind: "extension",
      signature: this.signatureIndex({ ...signature, parameters }),
    };
    const targets = (type.kind === "union" ? type.members : [type])
      .map((member) => (member.kind === "class" ? String(member.value) : member.kind))
      .filter((key) => key in this.classes);
    if (targets.length === 0) this.errors.push(`the first parameter of the @method ${owner} is not a class or bigint`);
    for (const key of targets) {
      this.claim(`the method of ${this.classes[key].name} (${key})`, entry.names, owner);
      this.classes[key].members.push(method);
    }
  }
}
