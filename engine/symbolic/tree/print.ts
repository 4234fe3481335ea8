import { ratio } from "../../arithmetic/integers/rationals";
import type { Relation } from "../../core/object";
import { variable } from "../../core/printing/names";
import { toLatex } from "../../core/printing/render";
import {
  application,
  atom,
  fraction,
  integer,
  joined,
  negative,
  notation,
  parenthesized,
  power,
  type PrintNode,
  product,
  sum,
  term,
} from "../../core/printing/tree";
import { printRatio } from "../../rings/integers/rational-field";
import { HALF, opposite } from "./build";
import {
  asRatio,
  type Coefficient,
  isExactNumber,
  isUnitNumber,
  looksNegative,
  multiplyNumbers,
  whole,
} from "./coefficients";
import { FUNCTIONS } from "./functions";
import { type Call, coefficientOf, type Factor, factorsOf, type Node, ONE } from "./node";

const RELATIONS: Record<Relation, string> = {
  "==": "=",
  "!=": "\\neq",
  "<": "<",
  "<=": "\\leq",
  ">": ">",
  ">=": "\\geq",
};
const FENCES: Record<string, [string, string] | undefined> = {
  abs: ["{\\left| ", " \\right|}"],
  floor: ["\\left \\lfloor ", " \\right \\rfloor"],
  ceil: ["\\left \\lceil ", " \\right \\rceil"],
  conjugate: ["\\overline{", "}"],
};

/** The LaTeX that `var(name, latex_name=…)` gave. */
export const latexNames = new Map<string, string>();

/** A number and what it multiplies, which LaTeX sets a thin space apart. */
function scaled(number: PrintNode, rest: PrintNode): PrintNode {
  return notation(product([number, rest]), product([joined([number, atom("", "\\,")], " "), rest]));
}

function printNumber(c: Coefficient): PrintNode {
  if (!isExactNumber(c)) return c.print();
  if (c.im.numerator === 0n) return printRatio(c.re);
  const imaginary = term(printRatio(c.im), atom("I", "i"));
  return c.re.numerator === 0n ? imaginary : sum([imaginary, printRatio(c.re)]);
}

/** A sum in the parentheses that it needs as a factor or a base. */
function braced(node: PrintNode): PrintNode {
  return node.kind === "sum"
    ? notation(parenthesized(node), joined([atom("{"), parenthesized(node), atom("}")], ""))
    : node;
}

function printPower([base, exponent]: Factor): PrintNode {
  const inner = printNode(base);
  if (exponent.key === ONE.key) return inner;
  if (exponent.key === HALF.key) return notation(application("sqrt", [inner]), atom("", `\\sqrt{${toLatex(inner)}}`));
  return power(braced(inner), printNode(exponent));
}

function printProduct(c: Coefficient, factors: readonly Factor[]): PrintNode {
  if (factors.length === 0) return printNumber(c);
  if (looksNegative(c)) return negative(printProduct(multiplyNumbers(c, whole(-1)), factors));
  const isBelow = ([, exponent]: Factor): boolean => looksNegative(coefficientOf(exponent));
  const above = factors.filter((factor) => !isBelow(factor)).map(printPower);
  const below = factors.filter(isBelow).map(([base, exponent]) => printPower([base, opposite(exponent)]));
  const withNumber = (number: PrintNode, isOne: boolean, rest: PrintNode[]): PrintNode =>
    rest.length === 0
      ? number
      : isOne && rest.length === 1
        ? rest[0]
        : isOne
          ? product(rest.map(braced))
          : scaled(braced(number), product(rest.map(braced)));
  const top = withNumber(printNumber(c), isUnitNumber(c), above);
  if (below.length === 0) return top;
  const { numerator, denominator } = asRatio(c) ?? ratio(0n);
  const typeset =
    numerator === 0n
      ? undefined
      : fraction(
          withNumber(integer(numerator), numerator === 1n, above),
          withNumber(integer(denominator), denominator === 1n, below),
        );
  return notation(fraction(top, product(below)), typeset ?? fraction(top, product(below)));
}

function printCall({ name, args }: Call): PrintNode {
  const parts = args.map(printNode);
  if (name === "exp") return args[0].key === ONE.key ? atom("e") : power(atom("e"), parts[0]);
  const fence = FUNCTIONS[name] && FENCES[name];
  if (fence) return notation(application(name, parts), atom("", fence[0] + toLatex(parts[0]) + fence[1]));
  return application(
    name,
    parts,
    FUNCTIONS[name]?.latex ??
      (FUNCTIONS[name] ? `\\operatorname{${name.replace("_", "\\_")}}` : toLatex(variable(name))),
  );
}

export function printNode(node: Node): PrintNode {
  switch (node.kind) {
    case "constant":
      return atom("pi", "\\pi");
    case "symbol":
      return latexNames.has(node.key) ? atom(node.key, `{${latexNames.get(node.key)}}`) : variable(node.key);
    case "sum":
      return sum(node.terms.map(([part, c]) => printProduct(c, factorsOf(part))));
    case "call":
      return printCall(node);
    case "relation":
      return joined([printNode(node.left), atom(node.relation, RELATIONS[node.relation]), printNode(node.right)], " ");
    default: {
      const [only, ...others] = factorsOf(node);
      const typeset = printProduct(coefficientOf(node), factorsOf(node));
      const exponent =
        only && others.length === 0 && isUnitNumber(coefficientOf(node)) && only[1].kind === "number"
          ? asRatio(only[1].value)
          : undefined;
      return exponent && (exponent.numerator < -1n || exponent.denominator > 2n)
        ? notation(printPower(only), typeset)
        : typeset;
    }
  }
}
