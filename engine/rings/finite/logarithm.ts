import { type AbelianGroup, groupLogarithm, orderFromMultiple } from "../../arithmetic/generic/groups";
import { environment } from "../../core/environment";
import { factorInteger } from "../../arithmetic/integers/factor";
import { equal, hashKey } from "../../core/equality";
import { ValueError } from "../../core/errors";
import { asInteger } from "../../core/slice";
import { add, multiply, power } from "../operators";
import { FiniteElement } from "./element";

function cyclicLogarithm(a: unknown, base: unknown, order: bigint, isAdditive: boolean): bigint | undefined {
  const [combine, scale] = isAdditive ? [add, (x: unknown, n: bigint) => multiply(n, x)] : [multiply, power];
  const group: AbelianGroup<unknown> = {
    zero: scale(base, 0n),
    add: combine,
    multiply: scale,
    equals: equal,
    key: hashKey,
  };
  const found = groupLogarithm(group, base, a, orderFromMultiple(group, base, factorInteger(order)), false);
  return found !== undefined && equal(scale(base, found), a) ? found : undefined;
}

/**
 * The least `n` with `base^n = a`, or with `n*base = a` for `operation='+'`. `ord` is a multiple of the order of
 * `base`.
 *
 * @global
 * @example
 * sage: discrete_log(Mod(37, 101), Mod(2, 101))
 * 56
 */
export function discreteLog(
  a: unknown,
  base: unknown,
  ord?: bigint,
  _bounds?: unknown,
  operation: string = "*",
): bigint {
  const isAdditive = ["+", "plus", "addition", "additive"].includes(operation);
  if (!isAdditive && ord === undefined && a instanceof FiniteElement) return a.log(base);
  const own = isAdditive ? environment.method(base, "discrete_log") : undefined;
  if (own) return own(a, ...(ord === undefined ? [] : [ord])) as bigint;
  const element = base as Partial<Record<string, () => unknown>>;
  const order =
    ord ??
    asInteger(
      (isAdditive ? (element.additiveOrder ?? element.order) : (element.multiplicativeOrder ?? element.order))?.call(
        base,
      ) as bigint,
    );
  if (order === undefined) throw new ValueError("the order of the base is not known: give it as ord");
  const found = cyclicLogarithm(a, base, order, isAdditive);
  if (found === undefined) throw new ValueError(`No discrete log of ${a} found to base ${base}`);
  return found;
}
