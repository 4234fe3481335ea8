import { ringPower } from "../arithmetic/generic/operations";
import { QQ } from "../rings/integers/rational-field";
import { NumericalRing } from "../rings/numerical/ring";
import { type RingParent } from "../rings/structure/parent";
import { generatorNamed } from "../rings/structure/reading";
import { toAlgebraic } from "./algebra/algebraic";
import { simplifyRational } from "./algebra/rational";
import { power } from "./tree/build";
import { isExactNumber } from "./tree/coefficients";
import { enclose, isConstant } from "./tree/decide";
import { integerOf, type Node, numberNode, ratioOf } from "./tree/node";

function convertConstant<U>(node: Node, target: RingParent<U>): U | undefined {
  if (target instanceof NumericalRing)
    return (target as NumericalRing<U>).fromEnclosures((precision) => enclose(node, precision));
  const value = ratioOf(node) ?? ratioOf(simplifyRational(node));
  if (value) return target.convert(QQ.wrap(value));
  if (node.kind === "number" && !isExactNumber(node.value)) return target.convert(node.value);
  const base = target.construction?.().base;
  const inBase = base && convertConstant(node, base);
  if (inBase !== undefined) return target.convert(base?.wrap(inBase));
  const algebraic = base ? undefined : toAlgebraic(node);
  return algebraic && target.tryConvert(algebraic);
}

/** An expression in a ring whose generators are named like its variables; `undefined` if it has no meaning there. */
export function convertNode<U>(node: Node, target: RingParent<U>): U | undefined {
  if (isConstant(node)) return convertConstant(node, target);
  const ring = target.arithmetic;
  if (node.kind === "symbol") return target.tryCoerce(generatorNamed(target, node.key));
  if (node.kind === "sum") {
    const terms = node.terms.map(([term, c]) => [convertNode(term, target), convertConstant(numberNode(c), target)]);
    return terms.flat().includes(undefined)
      ? undefined
      : (terms as U[][]).reduce((total, [term, c]) => ring.add(total, ring.multiply(term, c)), ring.zero);
  }
  if (node.kind !== "product") return undefined;
  const sides = [convertConstant(numberNode(node.coefficient), target), ring.one];
  for (const [base, exponent] of node.factors) {
    const n = isConstant(base) && isConstant(exponent) ? 1n : integerOf(exponent);
    const value = convertNode(isConstant(base) ? power(base, exponent) : base, target);
    const side = sides[n !== undefined && n < 0n ? 1 : 0];
    if (n === undefined || value === undefined || side === undefined) return undefined;
    sides[n < 0n ? 1 : 0] = ring.multiply(side, ringPower(ring, value, n < 0n ? -n : n));
  }
  const [top, bottom] = sides as U[];
  return ring.tryDivide(top, bottom);
}
