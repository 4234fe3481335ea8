import { type Fraction, Fractions } from "../../arithmetic/generic/fractions";
import { divideExactly, ringPower } from "../../arithmetic/generic/operations";
import { lcm } from "../../arithmetic/integers/gcd";
import { type Ratio, ratio, rationals } from "../../arithmetic/integers/rationals";
import { integers } from "../../arithmetic/integers/ring";
import { factorSparse } from "../../arithmetic/multivariate/factoring/factor";
import { type Sparse, type SparsePolynomials, sparsePolynomialsOver } from "../../arithmetic/multivariate/ring";
import { over, plus, power, ratioNode, times } from "../tree/build";
import { type Coefficient, isExactNumber } from "../tree/coefficients";
import { expand, mapParts } from "../tree/expand";
import { compareFactors, integerNode, type Node, numberNode, ONE, ratioOf } from "../tree/node";

export type Quotient = Fraction<Sparse<bigint>>;

/** Reads expressions as rational functions over ZZ of their atoms: variables, calls, radicals, `I` and floats. */
export class RationalForm {
  readonly ring: SparsePolynomials<bigint>;
  readonly atoms: Node[];
  private readonly field: Fractions<Sparse<bigint>>;
  /** For each base, its variable and which root of the base that variable is. */
  private readonly roots = new Map<string, { base: Node; degree: bigint; index: number }>();

  constructor(nodes: readonly Node[]) {
    for (const node of nodes) this.collect(node);
    const found = [...this.roots.values()].sort((a, b) => compareFactors([a.base, ONE], [b.base, ONE]));
    found.forEach((root, index) => (root.index = index));
    this.atoms = found.map(({ base, degree }) => power(base, ratioNode(ratio(1n, degree))));
    this.ring = sparsePolynomialsOver(integers, Math.max(found.length, 1));
    this.field = new Fractions(this.ring);
  }

  private note(base: Node, degree = 1n): void {
    this.roots.set(base.key, { base, degree: lcm(this.roots.get(base.key)?.degree ?? 1n, degree), index: 0 });
  }

  private collectNumber(c: Coefficient): void {
    if (!isExactNumber(c)) this.note(numberNode(c));
    else if (c.im.numerator !== 0n) this.note(numberNode({ re: ratio(-1n), im: rationals.zero }), 2n);
  }

  private collect(node: Node): void {
    if (node.kind === "number") this.collectNumber(node.value);
    else if (node.kind === "sum")
      for (const [term, c] of node.terms) for (const part of [term, numberNode(c)]) this.collect(part);
    else if (node.kind !== "product") this.note(node);
    else {
      this.collectNumber(node.coefficient);
      for (const [base, exponent] of node.factors) {
        const value = ratioOf(exponent);
        if (value?.denominator === 1n) this.collect(base);
        else this.note(value ? base : power(base, exponent), value?.denominator);
      }
    }
  }

  /** The index of the variable that stands for `atom`, or -1. */
  indexOf(atom: Node): number {
    return this.atoms.findIndex(({ key }) => key === atom.key);
  }

  private atomPower(base: Node, exponent: Ratio = rationals.one): Quotient {
    const { degree, index } = this.roots.get(base.key) ?? { degree: 1n, index: 0 };
    return ringPower(
      this.field,
      this.field.embed(this.ring.variable(index)),
      (exponent.numerator * degree) / exponent.denominator,
    );
  }

  private readNumber(c: Coefficient): Quotient {
    const { field } = this;
    if (!isExactNumber(c)) return this.atomPower(numberNode(c));
    const constant = (a: Ratio): Quotient =>
      field.ofCoprime(this.ring.constant(a.numerator), this.ring.constant(a.denominator));
    return c.im.numerator === 0n
      ? constant(c.re)
      : field.add(constant(c.re), field.multiply(constant(c.im), this.atomPower(integerNode(-1), ratio(1n, 2n))));
  }

  read(node: Node): Quotient {
    const { field } = this;
    if (node.kind === "number") return this.readNumber(node.value);
    if (node.kind === "sum")
      return node.terms.reduce(
        (total, [term, c]) => field.add(total, field.multiply(this.readNumber(c), this.read(term))),
        field.zero,
      );
    if (node.kind !== "product") return this.atomPower(node);
    return node.factors.reduce((product, [base, exponent]) => {
      const value = ratioOf(exponent);
      const factor =
        value?.denominator === 1n
          ? ringPower(field, this.read(base), value.numerator)
          : this.atomPower(value ? base : power(base, exponent), value);
      return field.multiply(product, factor);
    }, this.readNumber(node.coefficient));
  }

  /** The expanded expression of a polynomial. */
  write({ monomials, coefficients }: Sparse<bigint>): Node {
    const terms = monomials.map((m, i) =>
      times(integerNode(coefficients[i]), ...this.atoms.map((atom, j) => power(atom, integerNode(m[j])))),
    );
    return expand(plus(...terms));
  }
}

/** The expanded numerator and denominator, without a common factor. */
export function numeratorAndDenominator(node: Node): [Node, Node] {
  const form = new RationalForm([node]);
  const { numerator, denominator } = form.read(node);
  return [form.write(numerator), form.write(denominator)];
}

/** The expression as one fraction in lowest terms, and likewise the arguments of its functions. */
export function simplifyRational(node: Node): Node {
  const inner = (part: Node): Node => (part.kind === "call" ? mapParts(part, simplifyRational) : mapParts(part, inner));
  if (node.kind === "relation") return mapParts(node, simplifyRational);
  // Writing a form out reduces powers of radicals, which can leave new common factors.
  const once = (given: Node): Node => over(...numeratorAndDenominator(given));
  return once(once(inner(node)));
}

/** The irreducible factors over QQ, with negative exponents for the denominator, and the number in front. */
export function irreducibleFactors(node: Node): [unit: Node, factors: [Node, number][]] {
  const form = new RationalForm([node]);
  const { numerator, denominator } = form.read(node);
  if (form.ring.isZero(numerator)) return [integerNode(0), []];
  const [top, bottom] = [numerator, denominator].map((f) => factorSparse(form.ring, f));
  const factors = [top, bottom].flatMap(({ factors: found }, side) =>
    found.map(([f, e]): [Node, number] => [form.write(f), side === 0 ? e : -e]),
  );
  return [ratioNode(ratio(top.unit, bottom.unit)), factors];
}

export function factorNode(node: Node): Node {
  if (node.kind === "relation") return mapParts(node, factorNode);
  const [unit, factors] = irreducibleFactors(node);
  return times(unit, ...factors.map(([f, exponent]) => power(f, integerNode(exponent))));
}

/** The gcd of the numerators over the least common multiple of the denominators. */
export function commonFactor(a: Node, b: Node): Node {
  const form = new RationalForm([a, b]);
  const { ring } = form;
  const [x, y] = [form.read(a), form.read(b)];
  const below = ring.multiply(
    x.denominator,
    divideExactly(ring, y.denominator, ring.gcd(x.denominator, y.denominator)),
  );
  return times(form.write(ring.gcd(x.numerator, y.numerator)), power(form.write(below), integerNode(-1)));
}
