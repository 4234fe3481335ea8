import { cached } from "../../core/cache";
import type { Dense } from "../../core/ring";
import { ringProduct } from "../generic/operations";
import { absolute, exactRoot } from "../integers/bits";
import { powerModulo, symmetricRemainder } from "../integers/modular";
import { integers } from "../integers/ring";
import { primesFrom } from "../integers/sieve";
import { LargeResidues, SMALL_MODULUS_LIMIT, SmallResidues } from "../residues/ring";
import { primitivePart } from "../univariate/classical";
import { integerQuotient, normBits, reduceModulo } from "../univariate/integer";
import { heightBits } from "../univariate/kronecker";
import { type DensePolynomials, polynomialsOver } from "../univariate/ring";
import { type DegreePart, distinctDegreeParts, equalDegreeFactors, finiteFieldRoots } from "./finite";
import { type AdicRings, HenselLifting } from "./hensel";
import { Knapsack, logarithmicColumns } from "./knapsack";
import { degreeSums, recombine } from "./subsets";

const PRIMES_TRIED = 3;
/** From this degree on, another reduction costs more than the lattice takes for a moderate number of factors. */
const ONE_REDUCTION_FROM_DEGREE = 100;
/** Tiny primes seldom keep a long polynomial square-free, and large ones make its products slower. */
const LARGEST_FIRST_PRIME = 400;
const MODERATE_COUNT = 40;
/** Up to this many modular factors their subsets are tried, which beats lattice reduction (`npm run bench -- factor`). */
const SUBSETS_UP_TO_FACTORS = 8;

/** The integers modulo the powers of `p`. */
export function adicIntegers(p: bigint): AdicRings<bigint> & { residues(precision: number): LargeResidues } {
  const known = new Map<number, LargeResidues>();
  const residues = (precision: number): LargeResidues =>
    cached(known, precision, () => new LargeResidues(p ** BigInt(precision), false));
  return {
    residues,
    wordPrecision: Math.floor(Math.log2(Number(SMALL_MODULUS_LIMIT)) / Math.log2(Number(p))),
    shift(f, exponent) {
      const { order } = residues(Math.abs(exponent));
      return f.map((c) => (exponent < 0 ? c / order : c * order));
    },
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
  for (const [field, image] of goodReductions(f, Math.min(f.length, LARGEST_FIRST_PRIME))) {
    if (image[0] === 0) continue;
    const parts = [...distinctDegreeParts(field, image)];
    const degrees = parts.flatMap(({ product, degree }) =>
      new Array<number>((product.length - 1) / degree).fill(degree),
    );
    possible &= degreeSums(degrees);
    tried.push({ field, parts, count: degrees.length });
    if (f.length > ONE_REDUCTION_FROM_DEGREE && degrees.length <= MODERATE_COUNT) break;
    if (tried.length === PRIMES_TRIED || possible === degreeSums([f.length - 1])) break;
  }
  return [tried.reduce((best, next) => (next.count < best.count ? next : best)), possible];
}

/** The factors of `f` modulo a power of a prime that has more than `bits` bits. */
type Lift = (bits: number) => [LargeResidues, Dense<bigint>[]];

/** The factor of `f` that is the product of some modular factors, if they are precise enough and it is one; and its cofactor. */
function trueFactor(
  f: Dense<bigint>,
  residues: LargeResidues,
  subset: readonly Dense<bigint>[],
): Dense<bigint>[] | undefined {
  const leading = f[f.length - 1];
  const constant = symmetricRemainder(
    subset.reduce((product, g) => residues.multiply(product, g[0]), leading),
    residues.order,
  );
  if (constant === 0n || (leading * f[0]) % constant !== 0n) return undefined;
  const scaled = ringProduct(polynomialsOver(residues), subset).map((c) =>
    symmetricRemainder(c * leading, residues.order),
  );
  const factor = primitivePart(integers, scaled);
  const quotient = integerQuotient(f, factor);
  return quotient && [factor, quotient];
}

function bySubsets(f: Dense<bigint>, lift: Lift, possibleDegrees: bigint): Dense<bigint>[] {
  const [residues, modular] = lift(normBits(f) + f.length + 1);
  let factors = [f];
  recombine(modular, (subset) => {
    const degree = subset.reduce((sum, g) => sum + g.length - 1, 0);
    const split =
      (possibleDegrees >> BigInt(degree)) & 1n ? trueFactor(factors[factors.length - 1], residues, subset) : undefined;
    if (split) factors = [...factors.slice(0, -1), ...split];
    return split !== undefined;
  });
  return factors;
}

/** The factors that the groups of modular factors give, if every group gives one. */
function fromGroups(f: Dense<bigint>, residues: LargeResidues, groups: Dense<bigint>[][]): Dense<bigint>[] | undefined {
  const factors = [f];
  for (const group of groups.sort((a, b) => a.flat().length - b.flat().length).slice(0, -1)) {
    const split = trueFactor(factors[factors.length - 1], residues, group);
    if (!split) return undefined;
    factors.splice(-1, 1, ...split);
  }
  return factors;
}

function byLattice(f: Dense<bigint>, lift: Lift, count: number): Dense<bigint>[] {
  const knapsack = new Knapsack(count);
  for (let bits = heightBits(f) + count + 30, columns = 8; ; bits *= 2, columns *= 2) {
    const [residues, modular] = lift(bits);
    let isNew = true;
    for (const [column, bound] of logarithmicColumns(f, residues, modular, columns)) {
      const groups = knapsack.feed(column, residues.order, bound) || isNew ? knapsack.groups() : undefined;
      const factors =
        groups &&
        fromGroups(
          f,
          residues,
          groups.map((group) => group.map((i) => modular[i])),
        );
      if (factors) return factors;
      isNew = false;
    }
  }
}

/** The irreducible factors of a primitive square-free polynomial with a positive leading coefficient. */
export function factorOverIntegers(f: Dense<bigint>): Dense<bigint>[] {
  if (f.length === 2) return [f];
  if (f[0] === 0n) return [[0n, 1n], ...factorOverIntegers(f.slice(1))];
  if (f.length === 3) {
    const root = exactRoot(f[1] * f[1] - 4n * f[0] * f[2], 2);
    return root === undefined ? [f] : [root, -root].map((r) => primitivePart(integers, [f[1] + r, 2n * f[2]]));
  }
  const [{ field, parts, count }, possible] = chooseReduction(f);
  if (possible === degreeSums([f.length - 1])) return [f];
  const rings = adicIntegers(field.order);
  const modular = parts.flatMap((part) => equalDegreeFactors(field, part));
  const lifting = HenselLifting.start(polynomialsOver(field), modular, (c) => BigInt(c), rings);
  const lift: Lift = (bits) => {
    const precision = Math.ceil(bits / Math.log2(field.modulus));
    return [rings.residues(precision), lifting.lift(rings.at(precision).monic(rings.reduce(f, precision)), precision)];
  };
  return count <= SUBSETS_UP_TO_FACTORS && f.length <= ONE_REDUCTION_FROM_DEGREE
    ? bySubsets(f, lift, possible)
    : byLattice(f, lift, count);
}

/** The linear factors of a primitive square-free polynomial, from its roots modulo a prime by Newton's iteration. */
export function linearFactorsOverIntegers(f: Dense<bigint>): Dense<bigint>[] {
  if (f.length <= 3) return factorOverIntegers(f).filter((g) => g.length === 2);
  if (f[0] === 0n) return [[0n, 1n], ...linearFactorsOverIntegers(f.slice(1))];
  const [[field, image]] = goodReductions(f, Math.min(f.length * f.length, 1 << 20));
  const leading = f[f.length - 1];
  const bound = 2n * absolute(leading * f[0]);
  return finiteFieldRoots(field, image).flatMap((start) => {
    let [root, modulus] = [BigInt(start), field.order];
    while (modulus <= bound) {
      modulus *= modulus;
      let [value, slope] = [0n, 0n];
      for (let i = f.length - 1; i >= 0; i--)
        [value, slope] = [(value * root + f[i]) % modulus, (slope * root + value) % modulus];
      root = (root - value * powerModulo(slope, -1n, modulus)) % modulus;
    }
    const factor = primitivePart(integers, [symmetricRemainder(-root * leading, modulus), leading]);
    return factor[0] !== 0n && integerQuotient(f, factor) ? [factor] : [];
  });
}
