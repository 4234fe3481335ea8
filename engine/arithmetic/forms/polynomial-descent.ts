import { type Dense, type Field } from "../../core/ring";
import { simpleExtension } from "../factoring/extension";
import { factorPolynomial, polynomialRoots } from "../factoring/univariate";
import { divideExactly, ringPower, ringProduct } from "../generic/operations";
import { DensePolynomials } from "../univariate/ring";

/** `f` as a square-free polynomial times the square of another, and the irreducible factors of the first. */
function splitSquares<T>(
  ring: DensePolynomials<T>,
  f: Dense<T>,
): { core: Dense<T>; root: Dense<T>; primes: Dense<T>[] } {
  const factors = f.length > 1 ? factorPolynomial(ring.base, f).factors : [];
  const root = ringProduct(
    ring,
    factors.map(([p, exponent]) => ringPower(ring, p, exponent >> 1)),
  );
  return {
    core: divideExactly(ring, f, ring.multiply(root, root)),
    root,
    primes: factors.flatMap(([p, exponent]) => (exponent % 2 ? [ring.monic(p)] : [])),
  };
}

function squareRootModulo<T>(ring: DensePolynomials<T>, a: Dense<T>, prime: Dense<T>): Dense<T> | undefined {
  const extension = simpleExtension(ring.base as Field<T>, prime);
  const { field } = extension;
  const residue = extension.fromCoordinates(ring.padded(ring.remainder(a, prime), prime.length - 1));
  const [found] = polynomialRoots(field, [field.negate(residue), field.zero, field.one]);
  return found && ring.trim(extension.coordinates(found[0]));
}

/**
 * A solution other than zero of `a x^2 + b y^2 = z^2` in polynomials over a field, or `undefined` if there is none.
 * Lagrange's descent lowers the degrees until `solveConstant` can take over.
 */
export function solveOverPolynomials<T>(
  ring: DensePolynomials<T>,
  a: Dense<T>,
  b: Dense<T>,
  solveConstant: (a: T, b: T) => readonly T[] | undefined,
): Dense<T>[] | undefined {
  const [first, second] = [a, b].map((f) => splitSquares(ring, f));
  const descend = (): Dense<T>[] | undefined => {
    if (first.core.length > second.core.length) {
      const turned = solveOverPolynomials(ring, second.core, first.core, solveConstant);
      return turned && [turned[1], turned[0], turned[2]];
    }
    if (second.core.length === 1) return solveConstant(first.core[0], second.core[0])?.map((c) => ring.constant(c));
    let [t, modulus] = [ring.zero, ring.one];
    for (const prime of second.primes) {
      const root = squareRootModulo(ring, first.core, prime);
      if (!root) return undefined;
      const step = ring.remainder(ring.multiply(ring.subtract(root, t), ring.extendedGcd(modulus, prime)[1]), prime);
      [t, modulus] = [ring.add(t, ring.multiply(step, modulus)), ring.multiply(modulus, prime)];
    }
    const smaller = divideExactly(ring, ring.subtract(ring.multiply(t, t), first.core), second.core);
    if (ring.isZero(smaller)) return [ring.one, ring.zero, t];
    const found = solveOverPolynomials(ring, first.core, smaller, solveConstant);
    if (!found) return undefined;
    const [x, y, z] = found;
    return [
      ring.add(z, ring.multiply(t, x)),
      ring.multiply(smaller, y),
      ring.add(ring.multiply(t, z), ring.multiply(first.core, x)),
    ];
  };
  const scales = [second.root, first.root, ring.multiply(first.root, second.root)];
  return descend()?.map((f, i) => ring.multiply(f, scales[i]));
}
