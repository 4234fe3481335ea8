import { isConversionFailure, TypeError, ValueError } from "../core/errors";
import { protocolsOf } from "../core/object";
import { repr } from "../core/printing/value";
import { RDF } from "../rings/numerical/fields";
import { isScalar } from "../rings/structure/scalars";
import { Expression } from "./expression";
import { SR } from "./ring";
import { compileNode, type FloatFunction } from "./tree/compile";

/** The double nearest to a real value. */
export function toDouble(x: unknown): number {
  return typeof x === "number" ? x : RDF.convert(x);
}

/** The names of the arguments of a formula, in the order in which it takes them; none for other functions. */
export function argumentNames(f: unknown): string[] {
  if (!isScalar(f)) return [];
  const ring =
    f instanceof Expression || typeof f === "bigint" ? undefined : f.owner.construction && f.owner.generatorNames();
  return ring ? [...ring] : (f instanceof Expression ? f : SR.element(f)).arguments().map(String);
}

/**
 * A formula or any callable as a function of doubles, which is `NaN` where `f` has no real value.
 * `variables` names its arguments, or only counts them.
 */
export function floatFunction(f: unknown, variables: readonly string[] | number): FloatFunction {
  const node = isScalar(f) || typeof f === "number" ? SR.tryConvert(f) : undefined;
  if (node) {
    const names = typeof variables === "number" ? argumentNames(f) : variables;
    if (typeof variables === "number" && names.length > variables)
      throw new ValueError(`${repr(f)} has more than ${variables} variable${variables === 1 ? "" : "s"}`);
    return compileNode(node, names);
  }
  const call = typeof f === "function" ? (f as (...args: unknown[]) => unknown) : protocolsOf(f)?.call?.bind(f);
  if (!call) throw new TypeError(`${repr(f)} is not a function`);
  return (point) => {
    try {
      return toDouble(call(...point.map((x) => RDF.wrap(x))));
    } catch (error) {
      if (isConversionFailure(error)) return NaN;
      throw error;
    }
  };
}
