import { toDouble } from "../../arithmetic/numerical/dyadic";
import { containsZero, midpoint } from "../../arithmetic/numerical/intervals";
import { ValueError } from "../../core/errors";
import { minus } from "./build";
import { enclose, isConstant } from "./decide";
import { FUNCTIONS } from "./functions";
import { type Node, numberNode } from "./node";

export type FloatFunction = (point: readonly number[]) => number;

/** The expression as a function of doubles for the named variables. It is `NaN` where the value is not real. */
export function compileNode(node: Node, names: readonly string[]): FloatFunction {
  if (isConstant(node)) {
    const { re, im } = enclose(node, 80);
    const value = containsZero(im) ? toDouble(midpoint(re, 53)) : NaN;
    return () => value;
  }
  const compile = (part: Node): FloatFunction => compileNode(part, names);
  switch (node.kind) {
    case "sum": {
      const terms = node.terms.map(([term, c]) => [compile(numberNode(c))([]), compile(term)] as const);
      return (point) => terms.reduce((total, [c, term]) => total + c * term(point), 0);
    }
    case "product": {
      const factors = node.factors.map(([base, exponent]) => [compile(base), compile(exponent)] as const);
      const c = compile(numberNode(node.coefficient))([]);
      return (point) => factors.reduce((product, [base, exponent]) => product * base(point) ** exponent(point), c);
    }
    case "call": {
      const float = FUNCTIONS[node.name]?.float;
      if (!float) throw new ValueError(`the function ${node.name} has no values`);
      const argument = compile(node.args[0]);
      return (point) => float(argument(point));
    }
    case "relation":
      return compile(minus(node.left, node.right));
    default: {
      const index = names.indexOf(node.key);
      if (index < 0) throw new ValueError(`the variable ${node.key} has no range`);
      return (point) => point[index];
    }
  }
}
