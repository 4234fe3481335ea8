import { type BinaryOperator, MathObject, protocolsOf, type Relation, toLatex, printValue } from "../../../engine/host";
import { contains, getItem, length, setItem } from "../containers/items";
import { isIterableValue, toIterator } from "../containers/iteration";
import { hash, toFloat, toInteger, truth } from "../conversions";
import { absolute, binary, invert, negate, OPERATOR_NAMES, relation, RELATION_NAMES } from "../operators";
import { repr, str } from "../text/repr";
import { call, canCall } from "./attributes";
import { type Callable, native, variadic } from "./functions";
import { typeOf } from "./type-of";

type Body = (owner: unknown, a: unknown, b: unknown) => unknown;
const isContainer = (owner: unknown): boolean => typeof owner === "string" || Array.isArray(owner);

function protocolBody(owner: unknown, name: string): [parameters: string, body: Body] | undefined {
  const protocols = protocolsOf(owner);
  for (const [operator, stem] of Object.entries(OPERATOR_NAMES)) {
    if (name === `__${stem}__`) return ["other", (a, b) => binary(operator as BinaryOperator, a, b)];
    if (name === `__r${stem}__`) return ["other", (a, b) => binary(operator as BinaryOperator, b, a)];
  }
  for (const [symbol, method] of Object.entries(RELATION_NAMES)) {
    if (name === method) return ["other", (a, b) => relation(symbol as Relation, a, b)];
  }
  const isNumber = typeof owner === "bigint" || typeof owner === "number";
  const table: Record<string, [applies: unknown, parameters: string, body: Body] | undefined> = {
    __repr__: [true, "", repr],
    __str__: [true, "", str],
    __hash__: [true, "", hash],
    __bool__: [true, "", truth],
    _repr_: [protocols, "", repr],
    _latex_: [protocols ?? isNumber, "", (value) => toLatex(printValue(value))],
    __neg__: [protocols ?? isNumber, "", negate],
    __invert__: [protocols ?? isNumber, "", invert],
    __abs__: [protocols?.operateUnary ?? isNumber, "", absolute],
    __int__: [protocols?.toInteger ?? isNumber, "", toInteger],
    __float__: [protocols?.toFloat ?? isNumber, "", toFloat],
    __copy__: [protocols?.copy, "", () => protocols?.copy?.()],
    __len__: [protocols?.itemCount ?? isContainer(owner), "", (value) => BigInt(length(value))],
    __iter__: [isIterableValue(owner), "", toIterator],
    __getitem__: [protocols?.getItem ?? isContainer(owner), "key", getItem],
    __setitem__: [protocols?.setItem, "key, value", setItem],
    __contains__: [protocols?.contains ?? isContainer(owner), "item", contains],
  };
  const found = Object.hasOwn(table, name) ? table[name] : undefined;
  return found?.[0] ? [found[1], found[2]] : undefined;
}

/** A special method such as `__len__` or `_latex_` that `owner` has only as a protocol, bound to it. */
export function protocolMethod(owner: unknown, name: string): Callable | undefined {
  if (!name.startsWith("_")) return undefined;
  if (name === "__call__")
    return canCall(owner) ? variadic(name, (args, keywords) => call(owner, args, keywords)) : undefined;
  if (owner instanceof MathObject && typeOf(owner).isUserDefined && !/^__(repr|str|hash|eq|ne)__$/.test(name))
    return undefined;
  const found = protocolBody(owner, name);
  return found && native(`${name}(${found[0]})`, (a, b) => found[1](owner, a, b));
}
