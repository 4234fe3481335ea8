import type { Dense, Ring } from "../../core/ring";

/**
 * Modular algorithms for coefficients that are themselves polynomials or fractions. They stand on dense polynomials,
 * so `multivariate/` fills this in when it loads; until then the classical ones run.
 */
export const nestedAlgorithms: {
  gcd?: <T>(base: Ring<T>, f: Dense<T>, g: Dense<T>) => Dense<T> | undefined;
} = {};
