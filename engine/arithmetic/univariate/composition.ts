import type { Dense } from "../../core/ring";
import type { DensePolynomials } from "./ring";

/** The map `f -> f(g)` modulo `modulus` (Brent and Kung), prepared for about `uses` calls. */
export function composer<T>(
  ring: DensePolynomials<T>,
  g: Dense<T>,
  modulus: Dense<T>,
  uses: number,
): (f: Dense<T>) => Dense<T> {
  const degree = modulus.length - 1;
  const block = Math.max(1, Math.min(degree, Math.ceil(Math.sqrt(degree * uses))));
  const powers = [ring.one];
  return (f) => {
    while (powers.length <= Math.min(block, f.length - 1))
      powers.push(ring.remainder(ring.multiply(powers[powers.length - 1], g), modulus));
    let result = ring.zero;
    for (let from = block * (Math.ceil(f.length / block) - 1); from >= 0; from -= block) {
      if (result.length > 0) result = ring.remainder(ring.multiply(result, powers[block]), modulus);
      result = ring.add(result, ring.combine(f.slice(from, from + block), powers));
    }
    return result;
  };
}

/** The image of `f` under a map of coefficients. */
export function mapCoefficients<S, T>(target: DensePolynomials<T>, f: Dense<S>, map: (c: S) => T): Dense<T> {
  return target.trim(f.map((c) => map(c)));
}
