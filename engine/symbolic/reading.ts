import { realLiteral } from "../rings/numerical/real-literal";
import { readFormula } from "../rings/structure/reading";
import { IMAGINARY_UNIT, power, squareRoot } from "./tree/build";
import { nodeField } from "./tree/field";
import { applyFunction } from "./tree/functions";
import { E, integerNode, type Node, numberNode, PI, symbolNode } from "./tree/node";

/** Reads an expression from text, as `SR("sin(x)^2")` does. */
export function readExpression(text: string): Node {
  const constants = new Map<string, Node>([
    ["pi", PI],
    ["e", E],
    ["I", IMAGINARY_UNIT],
  ]);
  return readFormula(nodeField, text, "a symbolic expression", {
    name: (name) => constants.get(name) ?? symbolNode(name),
    numeral: (token) => (/^\d+$/.test(token) ? integerNode(BigInt(token)) : numberNode(realLiteral(token))),
    apply: (name, argument) => (name === "sqrt" ? squareRoot(argument) : applyFunction(name, [argument])),
    power,
  });
}
