import type { ExpressionOf, Parameter, Statement } from "../syntax/tree";
import type { Context } from "./context";
import { emitExpression, emitItems, emitKeywords } from "./expressions";
import { emitCondition } from "./operators";
import { localName, Scope, targetNames } from "./scope";
import { emitBlock } from "./statements";
import { emitAssignment } from "./targets";

function docstring([first]: readonly Statement[]): string | undefined {
  const value = first.kind === "expression" && first.value.kind === "constant" ? first.value.value : undefined;
  return typeof value === "string" ? value : undefined;
}

function qualifiedName(scope: Scope): string {
  const { parent } = scope;
  if (!parent || parent.kind === "module") return scope.name;
  return `${qualifiedName(parent)}${parent.kind === "class" ? "" : ".<locals>"}.${scope.name}`;
}

const isPositional = ({ kind }: Parameter): boolean => kind === "positional" || kind === "positionalOnly";

/** A function takes its parameters in their order. With only positional ones, it is called directly. */
export function emitFunction(context: Context, { name, parameters, body }: ExpressionOf<"function">): string {
  const scope = new Scope("function", name, context.scope, parameters, body);
  const defaults = parameters.map(({ initial }) => (initial ? emitExpression(context, initial) : "undefined"));
  const signature = JSON.stringify({
    name,
    qualifiedName: qualifiedName(scope),
    doc: docstring(body),
    parameters: parameters.map((parameter) => ({ name: parameter.name, kind: parameter.kind })),
  });
  const names = parameters.map((parameter) => localName(parameter.name)).join(", ");
  const frame = context.within(scope, () => context.frame([...emitBlock(context, body), "return null;"]));
  const lines = [
    ...(parameters.every(isPositional)
      ? [`if (arguments.length !== ${parameters.length}) [${names}] = $.complete($self, arguments);`]
      : []),
    scope.isGenerator ? `return $.generator("${name}", (function* () {\n${frame}\n})());` : frame,
  ];
  const given = parameters.some(({ initial }) => initial) ? defaults.join(", ") : "";
  return `$.define(${context.share(signature)}, [${given}], function $self(${names}) {\n${lines.join("\n")}\n})`;
}

export function emitClass(context: Context, { name, bases, keywords, body }: ExpressionOf<"class">): string {
  const scope = new Scope("class", name, context.scope, [], body);
  const heading = `"${name}", $g.__name__, [${emitItems(context, bases)}], ${emitKeywords(context, keywords)}`;
  const doc = `$members.__doc__ = ${JSON.stringify(docstring(body) ?? null)};`;
  const frame = context.within(scope, () => context.frame([doc, ...emitBlock(context, body)]));
  return `$.defineClass(${heading}, ($members, $class) => {\n${frame}\n})`;
}

export function emitComprehension(
  context: Context,
  { result, element, clauses }: ExpressionOf<"comprehension">,
): string {
  const outermost = `$.iterate(${emitExpression(context, clauses[0].iterable)})`;
  const scope = new Scope("comprehension", "<genexpr>", context.scope);
  for (const name of clauses.flatMap(({ target }) => targetNames(target))) scope.locals.add(name);
  const body = context.within(scope, () => {
    const openings = clauses.flatMap(({ target, iterable, conditions }, i) => {
      const loop = `for (const $item${i} of ${i === 0 ? "$items" : `$.iterate(${emitExpression(context, iterable)})`}) {`;
      const assignment = emitAssignment(context, target, `$item${i}`);
      for (const name of targetNames(target)) scope.declareCertain(name);
      return [
        loop,
        assignment,
        ...conditions.map((condition) => `if (!${emitCondition(context, condition)}) continue;`),
      ];
    });
    const value = emitExpression(context, element);
    const loops = [
      ...openings,
      result === "generator" ? `yield ${value};` : `$result.push(${value});`,
      ...clauses.map(() => "}"),
    ];
    return [...scope.declarations(), ...loops].join("\n");
  });
  if (result === "generator") return `$.generator("<genexpr>", (function* ($items) {\n${body}\n})(${outermost}))`;
  const list = `(($items, $result) => {\n${body}\nreturn $result;\n})(${outermost}, [])`;
  return result === "list" ? list : `$.${result}(${list})`;
}
