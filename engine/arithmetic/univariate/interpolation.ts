import type { Dense } from "../../core/ring";
import type { DensePolynomials } from "./ring";

/** The polynomial of least degree with the given values at distinct points of a field (Newton). */
export function interpolate<T>(ring: DensePolynomials<T>, points: readonly T[], values: readonly T[]): Dense<T> {
  const { base } = ring;
  let [result, vanishing] = [ring.zero, ring.one];
  for (const [i, point] of points.entries()) {
    const gap = base.subtract(values[i], ring.evaluate(result, point));
    result = ring.add(result, ring.scale(vanishing, base.multiply(gap, base.inverse(ring.evaluate(vanishing, point)))));
    vanishing = ring.multiply(vanishing, [base.negate(point), base.one]);
  }
  return result;
}
