import { cached } from "../../core/cache";
import type { Dense, Factored } from "../../core/ring";
import { factorOverFiniteField, isIrreducibleOverFiniteField } from "../factoring/finite";
import { HenselLifting } from "../factoring/hensel";
import { adicIntegers, goodReductions } from "../factoring/integer";
import { recombine } from "../factoring/subsets";
import { factorByNorms } from "../factoring/trager";
import { factorPolynomial, factorSquareFreeParts } from "../factoring/univariate";
import { FiniteQuotient } from "../finite-fields/quotient";
import { ringProduct, ringSum } from "../generic/operations";
import { bitLength } from "../integers/bits";
import { gcdOfNumbers } from "../integers/gcd";
import { symmetricRemainder } from "../integers/modular";
import { rationals } from "../integers/rationals";
import { integers } from "../integers/ring";
import { SmallResidues } from "../residues/ring";
import { mapCoefficients } from "../univariate/composition";
import { reduceModulo } from "../univariate/integer";
import { heightBits } from "../univariate/kronecker";
import { PolynomialQuotient } from "../univariate/quotient";
import { DensePolynomials, polynomialsOver } from "../univariate/ring";
import { type AbsoluteField, type FieldNumber, overCommonDenominator, rationalNumber, rationalValue } from "./field";

/** With more modular factors than this, trying their subsets costs more than factoring the norm. */
const SUBSETS_UP_TO_FACTORS = 12;
const INERT_PRIMES_KEPT = 4;
/** Bits of precision beyond the bound, by which a wrong subset shows itself. */
const SPARE_BITS = 20;

type Polynomial = Dense<FieldNumber>;

const residueFields = new WeakMap<AbsoluteField, FiniteQuotient<number>[]>();

/** The residue fields of the first few primes that stay prime. A field may have none. */
function inertPrimes(field: AbsoluteField): FiniteQuotient<number>[] {
  return cached(residueFields, field, () => {
    const found: FiniteQuotient<number>[] = [];
    let tried = 0;
    for (const [prime, image] of goodReductions(field.modulus, 3)) {
      if (isIrreducibleOverFiniteField(prime, image)) found.push(new FiniteQuotient(prime, image));
      if (found.length === INERT_PRIMES_KEPT || ++tried > 12 + 2 * field.degree) break;
    }
    return found;
  });
}

function byNorms(field: AbsoluteField, f: Polynomial): Polynomial[] {
  return factorByNorms(
    { base: rationals, field, generator: field.generator, embed: rationalNumber, norm: (g) => field.polynomialNorm(g) },
    f,
  );
}

/**
 * Bits that bound the coordinates of `m'(t)*c`, for the modulus `m` and a coefficient `c` of a factor of `f`, scaled to
 * the leading coefficient of `f`. They are integers, and Lagrange's formula bounds them by the conjugates of `c`.
 */
function coordinateBits({ modulus, degree }: AbsoluteField, f: Dense<Dense<bigint>>): number {
  const rootBits = 1 + Math.max(0, ...modulus.slice(0, -1).map((c, i) => bitLength(c) / (degree - i)));
  const conjugateBits = Math.max(...f.flatMap((c) => c.map((a, i) => bitLength(a) + i * rootBits)));
  return Math.ceil(f.length + conjugateBits + heightBits(modulus) + Math.log2(f.length * (degree + 1) ** 3));
}

/** Factors modulo a prime that stays prime, lifts, and recombines (Weinberger and Rothschild). */
function byLifting(
  field: AbsoluteField,
  f: Polynomial,
  residues: FiniteQuotient<number>,
  image: Dense<Dense<number>>,
): Polynomial[] {
  const modular = factorOverFiniteField(residues, image);
  if (modular.length === 1) return [f];
  const [vectors, denominator] = overCommonDenominator(f);
  const bits = coordinateBits(field, vectors);
  const precision = Math.ceil((bits + SPARE_BITS) / Math.log2(Number(residues.characteristic)));
  const adic = adicIntegers(residues.characteristic);
  const quotients = new Map<number, PolynomialQuotient<bigint>>();
  const at = (k: number): DensePolynomials<Dense<bigint>> =>
    polynomialsOver(
      cached(quotients, k, () => new PolynomialQuotient(adic.residues(k), adic.reduce(field.modulus, k), false)),
    );
  const reduce = (g: Dense<Dense<bigint>>, k: number): Dense<Dense<bigint>> =>
    at(k).trim(g.map((c) => adic.reduce(c, k)));
  const shift = (g: Dense<Dense<bigint>>, k: number): Dense<Dense<bigint>> => g.map((c) => adic.shift(c, k));
  const lifting = HenselLifting.start(polynomialsOver(residues), modular, (c): Dense<bigint> => c.map(BigInt), {
    at,
    reduce,
    shift,
    wordPrecision: adic.wordPrecision,
  });
  const [ring, { order }] = [at(precision), adic.residues(precision)];
  const slope = field.fromIntegral(
    [...polynomialsOver(integers).derivative(field.modulus)].map((c) => c * denominator),
    1n,
  );
  const [scale, unscale] = [adic.reduce(slope.numerators, precision), field.inverse(slope)];
  const coordinates = (c: Dense<bigint>): bigint[] =>
    ring.base.multiply(c, scale).map((a) => symmetricRemainder(a, order));
  const factors: Polynomial[] = [];
  let rest = f;
  const accept = (subset: Dense<Dense<bigint>>[]): boolean => {
    if (
      heightBits(
        coordinates(
          ringSum(
            ring.base,
            subset.map((g) => g[g.length - 2]),
          ),
        ),
      ) > bits
    )
      return false;
    const lifted = ringProduct(ring, subset).map(coordinates);
    if (lifted.some((c) => heightBits(c) > bits)) return false;
    const factor = lifted.map((c) => field.multiply(field.fromIntegral(c, 1n), unscale));
    const quotient = polynomialsOver(field).tryDivide(rest, factor);
    if (!quotient) return false;
    factors.push(factor);
    rest = quotient;
    return true;
  };
  const left = lifting.lift(ring.monic(reduce(vectors, precision)), precision).filter((g) => !accept([g]));
  if (left.length > SUBSETS_UP_TO_FACTORS) return [...factors, ...byNorms(field, rest)];
  recombine(left, accept);
  return rest.length > 1 ? [...factors, rest] : factors;
}

function factorSquareFree(field: AbsoluteField, f: Polynomial): Polynomial[] {
  if (f.length === 2) return [f];
  const [vectors] = overCommonDenominator(f);
  for (const residues of inertPrimes(field)) {
    const ring = polynomialsOver(residues);
    const image = ring.monic(mapCoefficients(ring, vectors, (c) => reduceModulo(residues.base as SmallResidues, c)));
    if (image.length === f.length && ring.gcd(image, ring.derivative(image)).length === 1)
      return byLifting(field, f, residues, image);
  }
  return byNorms(field, f);
}

export function factorOverNumberField(field: AbsoluteField, f: Polynomial): Factored<Polynomial, FieldNumber> {
  const coefficients = polynomialsOver(field).monic(f).map(rationalValue);
  if (!coefficients.every((c) => c !== undefined))
    return factorSquareFreeParts(field, f, (part) => factorSquareFree(field, part));
  const factors = factorPolynomial(rationals, coefficients).factors.flatMap(([rational, exponent]) => {
    const g = rational.map(rationalNumber);
    return (gcdOfNumbers(g.length - 1, field.degree) === 1 ? [g] : factorSquareFree(field, g)).map(
      (h) => [h, exponent] as const,
    );
  });
  return { unit: f[f.length - 1], factors };
}
