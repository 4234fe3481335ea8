import { repeat } from "../../arithmetic/generic/operations";
import { minus, opposite, over, plus, power, termNode, termsOf, times } from "../tree/build";
import { looksNegative } from "../tree/coefficients";
import { expand, mapParts } from "../tree/expand";
import { applyFunction } from "../tree/functions";
import { coefficientOf, integerNode, integerOf, type Node, numberNode, ONE, someNode } from "../tree/node";
import { numeratorAndDenominator, simplifyRational } from "./rational";

/** A multiple angle is written out up to this multiple. */
const MULTIPLES_UP_TO = 64n;

const FAMILIES = [
  { cosine: "cos", sine: "sin", tangent: "tan", sign: -1 },
  { cosine: "cosh", sine: "sinh", tangent: "tanh", sign: 1 },
] as const;

type Family = (typeof FAMILIES)[number];
type Pair = [cosine: Node, sine: Node];

function addAngles({ sign }: Family): (a: Pair, b: Pair) => Pair {
  return ([c, s], [d, t]) => [
    expand(plus(times(c, d), times(integerNode(sign), s, t))),
    expand(plus(times(s, d), times(c, t))),
  ];
}

function cosineAndSine(family: Family, angle: Node): Pair {
  if (angle.kind === "sum")
    return termsOf(angle)
      .map((term) => cosineAndSine(family, termNode(term)))
      .reduce(addAngles(family));
  const c = coefficientOf(angle);
  if (looksNegative(c)) {
    const [cosine, sine] = cosineAndSine(family, opposite(angle));
    return [cosine, opposite(sine)];
  }
  const multiple = angle.kind === "product" ? integerOf(numberNode(c)) : undefined;
  if (multiple && multiple > 1n && multiple <= MULTIPLES_UP_TO)
    return repeat(addAngles(family), cosineAndSine(family, over(angle, integerNode(multiple))), multiple);
  return [applyFunction(family.cosine, [angle]), applyFunction(family.sine, [angle])];
}

/** Writes all trigonometric functions by sines and cosines of single angles. */
export function expandTrigonometric(node: Node): Node {
  const inner = mapParts(node, expandTrigonometric);
  if (inner.kind !== "call") return inner;
  const family = FAMILIES[inner.name.endsWith("h") ? 1 : 0];
  if (![family.cosine, family.sine, family.tangent, "sec", "csc", "cot"].includes(inner.name)) return inner;
  const [cosine, sine] = cosineAndSine(family, expand(inner.args[0]));
  const [top, bottom] = {
    sec: [ONE, cosine],
    csc: [ONE, sine],
    cot: [cosine, sine],
    [family.tangent]: [sine, cosine],
    [family.sine]: [sine, ONE],
  }[inner.name] ?? [cosine, ONE];
  return over(top, bottom);
}

/** Removes the squares of sines, or else of cosines, from an expanded expression. */
function removeSquares(node: Node, which: "sine" | "cosine"): Node {
  if (node.kind !== "product")
    return node.kind === "sum" ? expand(mapParts(node, (term) => removeSquares(term, which))) : node;
  const factors = node.factors.map(([base, exponent]) => {
    const n = integerOf(exponent) ?? 0n;
    const family = FAMILIES.find((f) => base.kind === "call" && base.name === f[which]);
    if (!family || n < 2n || base.kind !== "call") return power(base, exponent);
    const other = power(applyFunction(family[which === "sine" ? "cosine" : "sine"], base.args), integerNode(2));
    const square =
      which === "sine"
        ? times(integerNode(family.sign), minus(other, ONE))
        : plus(ONE, times(integerNode(family.sign), other));
    return times(power(square, integerNode(n / 2n)), power(base, integerNode(n % 2n)));
  });
  return expand(times(numberNode(node.coefficient), ...factors));
}

/** The shortest of the forms that the addition formulas and Pythagoras's identity give. */
export function simplifyTrigonometric(node: Node): Node {
  if (node.kind === "relation") return mapParts(node, simplifyTrigonometric);
  const plain = simplifyRational(node);
  if (!someNode(plain, (part) => part.kind === "call" && /^(sin|cos|tan|sec|csc|cot)h?$/.test(part.name))) return plain;
  const [top, bottom] = numeratorAndDenominator(expandTrigonometric(plain));
  const forms = (["sine", "cosine"] as const).map((which) =>
    simplifyRational(over(removeSquares(top, which), removeSquares(bottom, which))),
  );
  return forms.reduce((best, form) => (form.key.length < best.key.length ? form : best), plain);
}
