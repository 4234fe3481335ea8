import { polynomialRoots } from "../../arithmetic/factoring/univariate";
import { groebnerBasis } from "../../arithmetic/groebner/basis";
import { type Ratio, rationals } from "../../arithmetic/integers/rationals";
import { lexicographic } from "../../arithmetic/multivariate/order";
import { type Sparse, type SparsePolynomials, sparsePolynomialsOver } from "../../arithmetic/multivariate/ring";
import { guaranteed, NotImplementedError } from "../../core/errors";
import type { Field } from "../../core/ring";
import { CC } from "../../rings/numerical/fields";
import { plus, power, ratioNode, times } from "../tree/build";
import { decideZero, enclose, isConstant } from "../tree/decide";
import { substitute } from "../tree/expand";
import { nodeField } from "../tree/field";
import { dependsOn, integerNode, type Node, numberNode, ratioOf, someNode } from "../tree/node";
import { denseIn } from "./polynomials";
import { irreducibleFactors, numeratorAndDenominator, simplifyRational } from "./rational";
import { solveFor } from "./solve";

export type Assignment = ReadonlyMap<string, Node>;

/** Expressions as a field whose values stay in lowest terms. */
const tidyField: Field<Node> = Object.assign(Object.create(nodeField) as Field<Node>, {
  add: (a: Node, b: Node) => simplifyRational(nodeField.add(a, b)),
  subtract: (a: Node, b: Node) => simplifyRational(nodeField.subtract(a, b)),
  multiply: (a: Node, b: Node) => simplifyRational(nodeField.multiply(a, b)),
});

function readPolynomial(ring: SparsePolynomials<Node>, node: Node, unknowns: readonly Node[], index = 0): Sparse<Node> {
  if (index === unknowns.length) return ring.constant(node);
  const dense = denseIn(node, unknowns[index]);
  if (!dense) throw new NotImplementedError("solving equations that are not polynomial in the unknowns");
  return ring.fromCoefficientsIn(
    dense.map((c) => readPolynomial(ring, c, unknowns, index + 1)),
    index,
  );
}

function lexBasis(equations: readonly Node[], unknowns: readonly Node[]): Node[] {
  const order = lexicographic(unknowns.length);
  const [general, rational] = [sparsePolynomialsOver(tidyField, order), sparsePolynomialsOver<Ratio>(rationals, order)];
  const given = equations.map((f) => readPolynomial(general, f, unknowns));
  const basis = given.every((f) => f.coefficients.every((c) => ratioOf(c)))
    ? groebnerBasis(
        rational,
        given.map((f) => rational.mapCoefficients(f, (c) => guaranteed(ratioOf(c), "ratio"))),
      ).map((f) => general.mapCoefficients(f, ratioNode))
    : groebnerBasis(general, given);
  return basis.map((f) =>
    plus(
      ...f.monomials.map((m, i) => times(f.coefficients[i], ...unknowns.map((x, j) => power(x, integerNode(m[j]))))),
    ),
  );
}

/** Lexicographic bases with irreducible elements, whose zeros together are those of the equations. */
function components(equations: readonly Node[], unknowns: readonly Node[]): Node[][] {
  const basis = lexBasis(equations, unknowns);
  if (basis.some((f) => !unknowns.some((x) => dependsOn(f, x)))) return [];
  for (const f of basis) {
    const factors = irreducibleFactors(f)[1].filter(
      ([g, exponent]) => exponent > 0 && unknowns.some((x) => dependsOn(g, x)),
    );
    if (factors.length > 1 || factors[0][1] > 1) return factors.flatMap(([g]) => components([...basis, g], unknowns));
  }
  return [basis];
}

const hasCubeRoot = (node: Node): boolean =>
  someNode(
    node,
    (part) =>
      part.kind === "product" &&
      part.factors.some(([base, e]) => base.kind === "sum" && ratioOf(e)?.denominator === 3n),
  );

/** The roots in `x`: by radicals where those are short, and else in floating point. */
function rootsOf(f: Node, x: Node): Node[] {
  const dense = guaranteed(denseIn(f, x), "polynomial");
  const { roots, unsolved } = solveFor(f, x);
  const isShort = unsolved.length === 0 && !roots.some(([root]) => hasCubeRoot(root));
  if (isShort || (unsolved.length === 0 && !dense.every(isConstant))) return roots.map(([root]) => root);
  if (!dense.every(isConstant))
    throw new NotImplementedError("solving an equation of degree above four with parameters");
  const coefficients = dense.map((c) =>
    guaranteed(
      CC.fromEnclosures((precision) => enclose(c, precision)),
      "number",
    ),
  );
  return polynomialRoots(CC.arithmetic, coefficients)
    .map(([root]) => CC.wrap(root))
    .map((root) => numberNode(root.isReal() ? root.real() : root));
}

function backSubstitute(basis: readonly Node[], unknowns: readonly Node[], newParameter: () => Node): Assignment[] {
  return unknowns.reduceRight<Assignment[]>(
    (partials, x, index) => {
      const own = basis.filter(
        (f) => dependsOn(f, x) && !unknowns.slice(0, index).some((earlier) => dependsOn(f, earlier)),
      );
      if (own.length === 0) {
        const parameter = newParameter();
        return partials.map((partial) => new Map(partial).set(x.key, parameter));
      }
      return partials.flatMap((partial) => {
        const fibres = own.map((f) => substitute(f, partial)).filter((f) => own.length === 1 || decideZero(f) !== true);
        const [equation] = fibres.length > 1 ? lexBasis(fibres, [x]) : fibres;
        return rootsOf(equation, x).map((root) => new Map(partial).set(x.key, root));
      });
    },
    [new Map()],
  );
}

/** The common zeros of rational functions. An unknown that stays free becomes a new parameter. */
export function solveSystem(
  functions: readonly Node[],
  unknowns: readonly Node[],
  newParameter: () => Node,
): Assignment[] {
  const fractions = functions.map(numeratorAndDenominator);
  const bases = components(
    fractions.map(([top]) => top),
    unknowns,
  );
  const solutions = bases.flatMap((basis) => backSubstitute(basis, unknowns, newParameter));
  const keyOf = (solution: Assignment): string => unknowns.map((x) => solution.get(x.key)?.key).join(";");
  return [...new Map(solutions.map((solution) => [keyOf(solution), solution])).values()].filter((solution) =>
    fractions.every(([, bottom]) => decideZero(substitute(bottom, solution)) !== true),
  );
}
