import type { Dense } from "../../core/ring";
import type { DensePolynomials } from "./ring";

/** The inverse of `f` modulo `x^length`, by Newton's iteration. The constant term is a unit. */
export function seriesInverse<T>(ring: DensePolynomials<T>, f: Dense<T>, length: number): Dense<T> {
  if (length <= 1) return [ring.base.inverse(f[0])];
  const half = (length + 1) >> 1;
  const rough = seriesInverse(ring, f, half);
  const error = ring.trim(ring.multiply(ring.truncate(f, length), rough).slice(half, length));
  return ring.subtract(rough, ring.shift(ring.truncate(ring.multiply(error, rough), length - half), half));
}

interface Reciprocal {
  readonly ring: object;
  readonly length: number;
  readonly coefficients: readonly unknown[];
}

// Polynomials are immutable, so repeated divisions by one divisor share its reciprocal.
const reciprocals = new WeakMap<object, Reciprocal>();

/** The quotient of `x^(deg g + length - 1)` by `g`. */
function reciprocal<T>(ring: DensePolynomials<T>, g: Dense<T>, length: number): Dense<T> {
  const known = reciprocals.get(g);
  if (known?.ring === ring && known.length >= length)
    return ring.shift(known.coefficients as Dense<T>, length - known.length);
  const coefficients = ring.padded(seriesInverse(ring, ring.trim(g.toReversed()), length), length).reverse();
  reciprocals.set(g, { ring, length, coefficients });
  return coefficients;
}

/** Division by two products (Barrett). The leading coefficient of `g` is a unit. */
export function newtonDivision<T>(ring: DensePolynomials<T>, f: Dense<T>, g: Dense<T>): [Dense<T>, Dense<T>] {
  const degree = g.length - 1;
  const length = f.length - degree;
  const quotient = ring.multiply(f.slice(degree), reciprocal(ring, g, length)).slice(length - 1);
  const low = ring.multiply(ring.truncate(quotient, degree), g);
  return [quotient, ring.subtract(ring.truncate(f, degree), ring.truncate(low, degree))];
}
