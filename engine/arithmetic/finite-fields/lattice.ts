import { cached } from "../../core/cache";
import { guaranteed } from "../../core/errors";
import type { Dense, FiniteField } from "../../core/ring";
import { finiteFieldRoots } from "../factoring/finite";
import { minimalPolynomialIn, quotientExtension } from "../generic/extension";
import { ringPower } from "../generic/operations";
import { primeDivisors } from "../integers/factor";
import { gcdOfNumbers } from "../integers/gcd";
import { powerModulo, removeFactor } from "../integers/modular";
import { residuesModulo } from "../residues/ring";
import { conwayPolynomial, isConwayTabulated } from "./conway";
import { periodModulus } from "./moduli";
import { unitGroupOrder } from "./multiplicative";
import { FiniteQuotient } from "./quotient";
import { nthRoot, rootOfUnity } from "./roots";

const moduli = new Map<string, Dense<bigint>>();

/**
 * A primitive root in `field` whose norms are roots of the moduli of the maximal subfields (Heath and Loehr).
 * Each subfield fixes the logarithm modulo the order of its units, up to a power of Frobenius.
 */
function compatibleRoot<T>(field: FiniteField<T>, subfields: readonly number[]): T {
  const p = field.characteristic;
  const units = field.order - 1n;
  const order = (d: number): bigint => p ** BigInt(d) - 1n;
  const norm = (a: T, from: number, to: number): T => ringPower(field, a, order(from) / order(to));
  const roots: T[] = [];
  for (const d of subfields) {
    const candidates = finiteFieldRoots(
      field,
      compatibleModulus(p, d).map((c) => field.fromInteger(c)),
    ).sort((a, b) => field.compare(a, b));
    const agrees = (a: T): boolean =>
      roots.every((b, i) =>
        field.equals(norm(a, d, gcdOfNumbers(d, subfields[i])), norm(b, subfields[i], gcdOfNumbers(d, subfields[i]))),
      );
    roots.push(guaranteed(candidates.find(agrees), "compatible root"));
  }
  // The root is a product of one part for each prime, which the subfield that has most of that prime decides.
  return unitGroupOrder(field).reduce((product, [r, exponent]) => {
    const depths = subfields.map((d) => removeFactor(order(d), r)[0]);
    const i = depths.indexOf(Math.max(...depths));
    const size = r ** BigInt(exponent);
    if (depths[i] === 0) return field.multiply(product, rootOfUnity(field, size));
    const projection = (units / size) * powerModulo(units / size, -1n, size);
    const root = guaranteed(
      nthRoot(field, ringPower(field, roots[i], projection), (units / order(subfields[i])) % size),
      "root",
    );
    return field.multiply(product, ringPower(field, root, projection));
  }, field.one);
}

/** Moduli whose roots are related by norms, as Conway's are: his where they are known, else pseudo-Conway ones. */
export function compatibleModulus(p: bigint, degree: number): Dense<bigint> {
  if (degree === 1 || isConwayTabulated(p, degree)) return conwayPolynomial(p, degree);
  return cached(moduli, `${p}^${degree}`, () => {
    const primes = primeDivisors(BigInt(degree)).map(Number);
    if (primes[0] === degree) return conwayPolynomial(p, degree);
    const prime = residuesModulo(p, true);
    const field = new FiniteQuotient(prime, periodModulus(prime, degree));
    const root = compatibleRoot(
      field,
      primes.map((l) => degree / l),
    );
    return minimalPolynomialIn(prime, quotientExtension(field), root).map((c) => prime.indexOf(c));
  });
}
