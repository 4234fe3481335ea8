import { guaranteed } from "../../core/errors";
import { isFiniteField, type Ring } from "../../core/ring";
import { absolute } from "../integers/bits";
import { gcd } from "../integers/gcd";
import { clearDenominators, type Ratio } from "../integers/rationals";
import { integers } from "../integers/ring";
import type { SmallResidues } from "../residues/ring";
import type { MonomialOrder } from "./order";
import { type Sparse, type SparsePolynomials, sparsePolynomialsOver } from "./ring";

// What the modular algorithms share: points to evaluate at, and the way back from images modulo primes.

/** Whether `ring` has `base` as its coefficients; narrows the types for a special algorithm. */
export function isOver<S>(ring: unknown, base: Ring<S>): ring is SparsePolynomials<S> {
  return (ring as SparsePolynomials<S>).base === base;
}

/** Different elements of a ring: all of them if it is finite. Small ones come first, unless `avoidSpecial` skips them. */
export function* samplePoints<T>(ring: Ring<T>, avoidSpecial = false): Generator<T> {
  if (isFiniteField(ring)) {
    const start = avoidSpecial ? (ring.order * 618_033n) / 1_000_000n : 0n;
    for (let i = 0n; i < ring.order; i++) yield ring.elementAt((start + i) % ring.order);
  } else if (ring.characteristic === 0n) {
    for (let i = avoidSpecial ? 3n : 0n; ; i = i > 0n ? -i : 1n - i) yield ring.fromInteger(i);
  } else {
    const seen = [ring.zero];
    yield ring.zero;
    for (let misses = 0; misses < 100;) {
      const a = ring.add(ring.random(), ring.multiply(ring.random(), seen[seen.length - 1]));
      if (seen.some((b) => ring.equals(a, b))) misses++;
      else yield seen[seen.push(a) - 1];
    }
  }
}

export function integerContent(f: Sparse<bigint>): bigint {
  let common = 0n;
  for (let i = 0; i < f.coefficients.length && common !== 1n; i++) common = gcd(common, f.coefficients[i]);
  return common;
}

/** `f` without its content, and with a positive leading coefficient. */
export function primitiveOverIntegers(f: Sparse<bigint>): Sparse<bigint> {
  const common = f.coefficients[0] < 0n ? -integerContent(f) : integerContent(f);
  return common === 1n ? f : { monomials: f.monomials, coefficients: f.coefficients.map((c) => c / common) };
}

/** `f` as an integer polynomial over a denominator. */
export function overIntegers(f: Sparse<Ratio>): [Sparse<bigint>, bigint] {
  const [coefficients, denominator] = clearDenominators(f.coefficients);
  return [{ monomials: f.monomials, coefficients }, denominator];
}

export function sumOfSizes(f: Sparse<bigint>): bigint {
  return f.coefficients.reduce((total, c) => total + absolute(c), 0n);
}

export function reduceModulo(ring: SparsePolynomials<number>, f: Sparse<bigint>): Sparse<number> {
  return ring.mapCoefficients(f, (c) => ring.base.fromInteger(c));
}

/** Integer polynomials known modulo a growing product of primes, by their least residues. */
export class PolynomialLift {
  modulus = 1n;
  values: Sparse<bigint>[] = [];
  private readonly ring: SparsePolynomials<bigint>;

  constructor(order: MonomialOrder) {
    this.ring = sparsePolynomialsOver(integers, order);
  }

  /** Takes in the images modulo one more prime, and says whether they changed nothing. */
  include(field: SmallResidues, images: readonly Sparse<number>[]): boolean {
    const { ring, modulus } = this;
    const residues = sparsePolynomialsOver(field, ring.order);
    const inverse = field.inverse(field.fromInteger(modulus));
    let isStable = true;
    this.values = images.map((image, i) => {
      const known = this.values[i] ?? ring.zero;
      const error = residues.scale(residues.subtract(image, reduceModulo(residues, known)), inverse);
      isStable &&= residues.isZero(error);
      return ring.add(
        known,
        ring.mapCoefficients(error, (c) => modulus * BigInt(2 * c > field.modulus ? c - field.modulus : c)),
      );
    });
    this.modulus = modulus * field.order;
    return isStable;
  }

  /** Whether the residues are so far below the modulus that they are likely to be the integers sought. */
  looksComplete(): boolean {
    const limit = this.modulus >> 10n;
    return this.values.every((f) => f.coefficients.every((c) => absolute(c) < limit));
  }

  get only(): Sparse<bigint> {
    return guaranteed(this.values[0], "lifted polynomial");
  }
}
