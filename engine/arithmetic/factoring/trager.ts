import { NotImplementedError } from "../../core/errors";
import type { Dense, Ring } from "../../core/ring";
import { divideExactly } from "../generic/operations";
import type { PolynomialQuotient } from "../univariate/quotient";
import { polynomialsOver } from "../univariate/ring";
import { factorPolynomial } from "./univariate";

const SHIFTS_TRIED = 200;

/** A separable field extension, as Trager's algorithm needs it. */
export interface NormedExtension<T, E> {
  readonly base: Ring<T>;
  readonly field: Ring<E>;
  readonly generator: E;
  embed(a: T): E;
  /** The norm of a monic polynomial. */
  norm(f: Dense<E>): Dense<T>;
}

export function normedQuotient<T>(field: PolynomialQuotient<T>): NormedExtension<T, Dense<T>> {
  const { base, polynomials, modulus } = field;
  if (polynomials.derivative(modulus).length === 0)
    throw new NotImplementedError("factoring over an inseparable extension is not implemented");
  return {
    base,
    field,
    generator: field.generator,
    embed: (a) => polynomials.constant(a),
    norm: (f) => quotientNorm(field, f),
  };
}

/**
 * The distinct monic irreducible factors of the monic `f`, from those of its norm (Trager).
 * A factor whose norm is irreducible is irreducible; any other is tried again with the variable shifted.
 */
export function factorByNorms<T, E>(extension: NormedExtension<T, E>, f: Dense<E>, attempt = 0): Dense<E>[] {
  if (f.length === 2) return [f];
  if (attempt > SHIFTS_TRIED) throw new NotImplementedError("no shift separates the factors of this polynomial");
  const { base, field } = extension;
  const ring = polynomialsOver(field);
  const isIntegral = base.characteristic === 0n || attempt < base.characteristic;
  const shift = field.multiply(
    extension.generator,
    extension.embed(isIntegral ? base.fromInteger(BigInt(attempt)) : base.random()),
  );
  let rest = ring.compose(f, [field.negate(shift), field.one]);
  const norm = extension.norm(rest);
  const { factors } = factorPolynomial(base, norm);
  const degree = (norm.length - 1) / (f.length - 1);
  return factors.flatMap(([normFactor, exponent], i) => {
    const shifted =
      exponent === 1 && i === factors.length - 1 && (rest.length - 1) * degree === normFactor.length - 1
        ? rest
        : ring.gcd(
            rest,
            normFactor.map((c) => extension.embed(c)),
          );
    rest = divideExactly(ring, rest, shifted);
    const factor = ring.compose(shifted, [shift, field.one]);
    return (factor.length - 1) * degree === normFactor.length - 1
      ? [factor]
      : factorByNorms(extension, factor, attempt + 1);
  });
}

/** The norm to `base[x]` of a polynomial over a quotient by a monic modulus. */
export function quotientNorm<T>({ polynomials, modulus }: PolynomialQuotient<T>, f: Dense<Dense<T>>): Dense<T> {
  const bivariate = polynomialsOver(polynomials);
  const transposed = bivariate.trim(
    modulus.map((_, i) => polynomials.trim(f.map((c) => polynomials.coefficient(c, i)))),
  );
  return bivariate.resultant(
    modulus.map((c) => polynomials.constant(c)),
    transposed,
  );
}
