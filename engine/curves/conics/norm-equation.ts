import { polynomialRoots } from "../../arithmetic/factoring/univariate";
import { isSquare, squareRoot } from "../../arithmetic/finite-fields/roots";
import { ringProduct } from "../../arithmetic/generic/operations";
import { absolute, integerRoot } from "../../arithmetic/integers/bits";
import { lcm } from "../../arithmetic/integers/gcd";
import { removeFactor } from "../../arithmetic/integers/modular";
import { nextPrime } from "../../arithmetic/integers/primality";
import { lllReduce } from "../../arithmetic/lattices/lll";
import { combineRows, dot } from "../../arithmetic/linear/matrix";
import { indices } from "../../arithmetic/multivariate/monomials";
import { AbsoluteField, type FieldNumber } from "../../arithmetic/number-fields/field";
import { wordField } from "../../arithmetic/residues/word-primes";
import { polynomialsOver } from "../../arithmetic/univariate/ring";
import { guaranteed, NotImplementedError } from "../../core/errors";
import { randomIndex } from "../../core/random";
import { type Dense } from "../../core/ring";
import { integralBasis } from "../../rings/number-fields/constructions";
import { NumberField } from "../../rings/number-fields/field";
import { NumberFieldIdeal } from "../../rings/number-fields/ideal";
import { primeIdealsAbove, valuationAtIdeal } from "../../rings/number-fields/integers";
import { BinarySpan, criticalPrimes, ramifiedPrimes, ramifiedRealPlaces } from "./hilbert";

/** A product that this many quadratic characters take for a square nearly always is one; it is checked all the same. */
const CHARACTERS = 48;
const SAMPLES_PER_PRIME = 12;
const ROUNDS = 40;

type Pair = readonly [x: FieldNumber, y: FieldNumber];

function rootIn(field: AbsoluteField, a: FieldNumber): FieldNumber | undefined {
  return polynomialRoots(field, [field.negate(a), field.zero, field.one])[0]?.[0];
}

/** Quadratic characters at primes of degree one, far above any that the relations have. */
function quadraticCharacters(field: AbsoluteField): ((a: FieldNumber) => boolean)[] {
  const characters: ((a: FieldNumber) => boolean)[] = [];
  for (let index = 0; characters.length < CHARACTERS; index++) {
    const k = wordField(index);
    const reduce = (f: Dense<bigint>): Dense<number> => polynomialsOver(k).trim(f.map((c) => k.fromInteger(c)));
    for (const [root] of polynomialRoots(k, reduce(field.modulus)))
      characters.push(
        (a) =>
          !isSquare(
            k,
            k.multiply(polynomialsOver(k).evaluate(reduce(a.numerators), root), k.fromInteger(a.denominator)),
          ),
      );
  }
  return characters;
}

/** A reduced basis of the integral pairs for which `prime` divides x^2 - a y^2; none if `a` is no square modulo it. */
function pairsAt(prime: NumberFieldIdeal, a: FieldNumber): Pair[] {
  const K = prime.numberField();
  const field = K.arithmetic;
  const residues = prime.residueField();
  const root = squareRoot(residues.arithmetic, residues.convert(K.wrap(a)));
  if (root === undefined) return [];
  const t = residues.lift(residues.wrap(root)).value;
  const basis = integralBasis(K).map(({ value }) => value);
  const scale = basis.reduce((common, { denominator }) => lcm(common, denominator), 1n);
  const weight = integerRoot(absolute(field.norm(a).numerator), 2 * field.degree);
  const flatten = (c: FieldNumber, factor: bigint): bigint[] =>
    indices(field.degree).map((i) => ((c.numerators[i] ?? 0n) * scale * factor) / c.denominator);
  const pairs: Pair[] = [
    ...prime.basis().map(({ value }): Pair => [value, field.zero]),
    ...basis.map((w): Pair => [field.multiply(t, w), w]),
  ];
  return lllReduce(pairs.map(([x, y]) => [...flatten(x, 1n), ...flatten(y, weight)])).map((row) => [
    field.fromIntegral(row.slice(0, field.degree), scale),
    field.fromIntegral(row.slice(field.degree), scale * weight),
  ]);
}

/**
 * For integral `a` and `b`, a solution of a x^2 + b y^2 = z^2 that is known to exist. It is an index calculus: smooth
 * norms from the extension by a root of `a` are collected until `b` is a product of some of them and a square.
 */
function solveByRelations(K: NumberField, a: FieldNumber, b: FieldNumber): FieldNumber[] {
  const field = K.arithmetic;
  const normOf = ([x, y]: Pair): FieldNumber =>
    field.subtract(field.multiply(x, x), field.multiply(a, field.multiply(y, y)));
  const characters = quadraticCharacters(field);
  const base = new Map<bigint, { prime: NumberFieldIdeal; bit: bigint }[]>();
  const lattices: Pair[][] = [];
  let nextBit = 1n << BigInt(characters.length);
  const admit = (p: bigint): void => {
    if (base.has(p)) return;
    const above = primeIdealsAbove(K, p);
    base.set(
      p,
      above.map((prime) => ({ prime, bit: (nextBit *= 2n) })),
    );
    lattices.push(...above.map((prime) => pairsAt(prime, a)).filter((basis) => basis.length > 0));
  };
  const classOf = (c: FieldNumber): bigint | undefined => {
    let rest = absolute(field.norm(c).numerator);
    const divisors = rest === 0n ? [] : [...base].filter(([p]) => rest % p === 0n);
    for (const [p] of divisors) rest = removeFactor(rest, p)[1];
    if (rest !== 1n) return undefined;
    const odd = divisors.flatMap(([, above]) => above).filter(({ prime }) => valuationAtIdeal(K.wrap(c), prime) % 2);
    return odd.reduce(
      (bits, { bit }) => bits | bit,
      characters.reduce((bits, test) => 2n * bits + BigInt(test(c)), 0n),
    );
  };
  for (const prime of criticalPrimes(K, [a, b])) admit(prime.smallestInteger());
  const target = guaranteed(classOf(b), "the class of a smooth number");
  const span = new BinarySpan();
  const relations: Pair[] = [];
  for (let round = 1, p = 1n; round <= ROUNDS; round++) {
    while (p < 8 * round * round) admit((p = nextPrime(p)));
    const reach = 1 + (round >> 2);
    for (const basis of lattices) {
      for (let sample = 0; sample < SAMPLES_PER_PRIME; sample++) {
        const weights = basis.map((_, i) =>
          field.fromInteger(
            BigInt(sample < basis.length && round === 1 ? i === sample : randomIndex(2 * reach + 1) - reach),
          ),
        );
        const [x, y] = combineRows(field, weights, basis);
        const bits = classOf(normOf([x, y]));
        if (bits !== undefined && span.add(bits, 1n << BigInt(relations.length))) relations.push([x, y]);
      }
      const [rest, record] = span.reduce(target);
      if (rest !== 0n) continue;
      const [z, x] = relations
        .filter((_, i) => (record >> BigInt(i)) & 1n)
        .reduce(
          ([s, t], [u, v]) => [dot(field, [s, t], [u, field.multiply(a, v)]), dot(field, [s, t], [v, u])],
          [field.one, field.zero],
        );
      const y = rootIn(field, field.divide(normOf([z, x]), b));
      if (y) return [x, y, z];
    }
  }
  throw new NotImplementedError(`the conic has a point over ${K}, but its coefficients are too large to find one`);
}

/** A solution other than zero of a x^2 + b y^2 = z^2 in a number field, or `undefined` if there is none. */
export function solveOverNumberField(K: NumberField, a: FieldNumber, b: FieldNumber): FieldNumber[] | undefined {
  const field = K.arithmetic;
  const { zero, one } = field;
  for (const [x, y] of [
    [one, zero],
    [zero, one],
    [one, one],
  ]) {
    const z = rootIn(field, dot(field, [a, b], [x, y]));
    if (z) return [x, y, z];
  }
  if (ramifiedRealPlaces(K, a, b).length > 0 || ramifiedPrimes(K, a, b).length > 0) return undefined;
  const isSwapped =
    absolute(field.norm(a).numerator) * a.denominator > absolute(field.norm(b).numerator) * b.denominator;
  const ordered = isSwapped ? [b, a] : [a, b];
  const scales = ordered.map((c) => field.fromInteger(c.denominator));
  const [first, second] = ordered.map((c, i) => ringProduct(field, [c, scales[i], scales[i]]));
  const [x, y, z] = solveByRelations(K, first, second).map((c, i) => field.multiply(c, scales[i] ?? one));
  return isSwapped ? [y, x, z] : [x, y, z];
}
