import { cached } from "../../core/cache";
import type { Dense } from "../../core/ring";
import { ringProduct } from "../generic/operations";
import { symmetricRemainder } from "../integers/modular";
import { integers } from "../integers/ring";
import { primesFrom } from "../integers/sieve";
import { LargeResidues, SmallResidues } from "../residues/ring";
import { primitivePart } from "../univariate/classical";
import { integerQuotient, normBits, reduceModulo } from "../univariate/integer";
import { type DensePolynomials, polynomialsOver } from "../univariate/ring";
import { type DegreePart, distinctDegreeParts, equalDegreeFactors } from "./finite";
import { type AdicRings, HenselLifting } from "./hensel";
import { degreeSums, recombine } from "./subsets";

const PRIMES_TRIED = 3;

/** The integers modulo the powers of `p`. */
export function adicIntegers(p: bigint): AdicRings<bigint> & { residues(precision: number): LargeResidues } {
  const known = new Map<number, LargeResidues>();
  const residues = (precision: number): LargeResidues =>
    cached(known, precision, () => new LargeResidues(p ** BigInt(precision), false));
  return {
    residues,
    at: (precision): DensePolynomials<bigint> => polynomialsOver(residues(precision)),
    reduce: (f, precision) => reduceModulo(residues(precision), f),
  };
}

const smallFields = new Map<number, SmallResidues>();

/** The prime fields over which `f` stays square-free and keeps its degree, with its monic images. */
export function* goodReductions(f: Dense<bigint>, start: number): Generator<[SmallResidues, Dense<number>], void> {
  for (const p of primesFrom(start)) {
    const field = cached(smallFields, p, () => new SmallResidues(BigInt(p), true));
    const ring = polynomialsOver(field);
    const image = ring.monic(reduceModulo(field, f));
    if (image.length === f.length && ring.gcd(image, ring.derivative(image)).length === 1) yield [field, image];
  }
}

interface Reduction {
  readonly field: SmallResidues;
  readonly parts: DegreePart<number>[];
  readonly count: number;
}

/** The reduction with the fewest factors among a few, and the degrees that a true factor can have. */
function chooseReduction(f: Dense<bigint>): [Reduction, possibleDegrees: bigint] {
  const tried: Reduction[] = [];
  let possible = -1n;
  for (const [field, image] of goodReductions(f, 3)) {
    const parts = [...distinctDegreeParts(field, image)];
    const degrees = parts.flatMap(({ product, degree }) =>
      new Array<number>((product.length - 1) / degree).fill(degree),
    );
    possible &= degreeSums(degrees);
    tried.push({ field, parts, count: degrees.length });
    if (tried.length === PRIMES_TRIED || possible === degreeSums([f.length - 1])) break;
  }
  return [tried.reduce((best, next) => (next.count < best.count ? next : best)), possible];
}

/** The irreducible factors of a primitive square-free polynomial with a positive leading coefficient. */
export function factorOverIntegers(f: Dense<bigint>): Dense<bigint>[] {
  if (f.length === 2) return [f];
  if (f[0] === 0n) return [[0n, 1n], ...factorOverIntegers(f.slice(1))];
  const [{ field, parts }, possible] = chooseReduction(f);
  if (possible === degreeSums([f.length - 1])) return [f];
  const rings = adicIntegers(field.order);
  const modular = parts.flatMap((part) => equalDegreeFactors(field, part));
  const lifting = HenselLifting.start(polynomialsOver(field), modular, (c) => BigInt(c), rings);
  const precision = Math.ceil((normBits(f) + f.length + 1) / Math.log2(field.modulus));
  const [ring, residues] = [rings.at(precision), rings.residues(precision)];
  const factors: Dense<bigint>[] = [];
  let rest = f;
  recombine(lifting.lift(ring.monic(rings.reduce(f, precision)), precision), (subset) => {
    if (((possible >> BigInt(subset.reduce((degree, g) => degree + g.length - 1, 0))) & 1n) === 0n) return false;
    const leading = rest[rest.length - 1];
    const constant = symmetricRemainder(
      subset.reduce((product, g) => residues.multiply(product, g[0]), leading),
      residues.order,
    );
    if (constant === 0n || (leading * rest[0]) % constant !== 0n) return false;
    const factor = primitivePart(
      integers,
      ringProduct(ring, subset).map((c) => symmetricRemainder(c * leading, residues.order)),
    );
    const quotient = integerQuotient(rest, factor);
    if (!quotient) return false;
    factors.push(factor);
    rest = quotient;
    return true;
  });
  return [...factors, rest];
}
