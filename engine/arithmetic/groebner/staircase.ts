import type { Dense } from "../../core/ring";
import { integers } from "../integers/ring";
import {
  constantMonomial,
  indices,
  minimalBy,
  type Monomial,
  monomialDegree,
  monomialDivides,
  weightedDegree,
  withExponent,
} from "../multivariate/monomials";
import { polynomialsOver } from "../univariate/ring";

// What the leading monomials of a Groebner basis tell about an ideal.

export function hasFiniteStaircase(leading: readonly Monomial[], size: number): boolean {
  return indices(size).every((i) => leading.some((m) => m[i] === monomialDegree(m)));
}

/** The monomials that none of `leading` divides, up to a degree unless they are finitely many. */
export function standardMonomials(leading: readonly Monomial[], size: number, maximumDegree = Infinity): Monomial[] {
  const found: Monomial[] = [];
  const visit = (m: Monomial, from: number, degree: number): void => {
    for (; degree <= maximumDegree && !leading.some((divisor) => monomialDivides(divisor, m)); degree++) {
      found.push(m);
      for (let i = from + 1; i < size; i++) visit(withExponent(m, i, 1), i, degree + 1);
      if (size === 0) return;
      m = withExponent(m, from, m[from] + 1);
    }
  };
  visit(constantMonomial(size), 0, 0);
  return found;
}

/** A largest set of variables in which no leading monomial lies, preferring the last; nothing for the whole ring. */
export function independentVariables(leading: readonly Monomial[], size: number): number[] | undefined {
  const supports = leading.map((m) => indices(size).filter((i) => m[i] > 0)).sort((a, b) => a.length - b.length);
  let best: number[] | undefined;
  const cover = (chosen: number[]): void => {
    if (best && chosen.length >= best.length) return;
    const open = supports.find((support) => !support.some((i) => chosen.includes(i)));
    if (open) for (const i of open) cover([...chosen, i]);
    else best = chosen;
  };
  cover([]);
  return best && indices(size).filter((i) => !best?.includes(i));
}

/** The Krull dimension of the quotient; -1 for the whole ring. */
export function staircaseDimension(leading: readonly Monomial[], size: number): number {
  return independentVariables(leading, size)?.length ?? -1;
}

/** The numerator of the Hilbert series over the product of `1 - t^w`, by Bigatti's pivots (1997). */
export function hilbertNumerator(leading: readonly Monomial[], weights: readonly number[]): Dense<bigint> {
  const line = polynomialsOver(integers);
  const generators = minimalBy(leading, (m) => m);
  const counts = weights.map((_, i) => generators.filter((m) => m[i] > 0).length);
  if (counts.every((count) => count <= 1)) {
    return generators.reduce(
      (product, m) => line.subtract(product, line.shift(product, weightedDegree(m, weights))),
      line.one,
    );
  }
  const variable = counts.indexOf(Math.max(...counts));
  const exponents = generators
    .filter((m) => m[variable] > 0 && m[variable] < monomialDegree(m))
    .map((m) => m[variable])
    .sort((a, b) => a - b);
  const exponent = exponents[exponents.length >> 1];
  const pivot = withExponent(constantMonomial(weights.length), variable, exponent);
  const quotient = generators.map((m) => withExponent(m, variable, Math.max(m[variable] - exponent, 0)));
  return line.add(
    hilbertNumerator([...generators, pivot], weights),
    line.shift(hilbertNumerator(quotient, weights), exponent * weights[variable]),
  );
}

/** The Hilbert series in the standard grading as `numerator/(1 - t)^dimension`, in lowest terms. */
export function reducedHilbertSeries(
  leading: readonly Monomial[],
  size: number,
): { numerator: Dense<bigint>; dimension: number } {
  const line = polynomialsOver(integers);
  let numerator = hilbertNumerator(
    leading,
    indices(size).map(() => 1),
  );
  if (numerator.length === 0) return { numerator, dimension: -1 };
  let dimension = size;
  for (; line.evaluate(numerator, 1n) === 0n; dimension--)
    numerator = line.divideWithRemainder(numerator, [1n, -1n])[0];
  return { numerator, dimension };
}

/** The degree of the quotient: its dimension as a vector space, if that is finite. */
export function staircaseDegree(leading: readonly Monomial[], size: number): bigint {
  return reducedHilbertSeries(leading, size).numerator.reduce((total, c) => total + c, 0n);
}
