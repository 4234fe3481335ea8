import { gcd } from "../../arithmetic/integers/gcd";
import { isPrime } from "../../arithmetic/integers/primality";
import { Residues } from "../../arithmetic/residues/ring";
import { equal } from "../../core/equality";
import { NotImplementedError, ValueError } from "../../core/errors";
import { isIterable, splitOptions } from "../../core/options";
import { Factorization } from "../containers/factorization";
import { greatestCommonDivisor, leastCommonMultiple } from "../euclidean";
import { factorNumber } from "../integers/divisibility";
import { ZZ } from "../integers/integer-ring";
import { isPrimeValue } from "../integers/primes";
import { modulo, multiply } from "../operators";
import { RingParent, type Scalar } from "../structure/parent";
import { commonRing, isScalar } from "../structure/scalars";
import { Polynomial } from "../univariate/polynomial";
import { UnivariateRing } from "../univariate/ring";
import { Ideal } from "./ideal";
import { residueFieldAt } from "./quotients";

/** An ideal of the integers, of their residues, of a field, or of polynomials in one variable. */
export class PrincipalIdeal<T = unknown> extends Ideal<T> {
  protected override heading(): string {
    return this.values.length === 1 ? "Principal ideal" : "Ideal";
  }

  sibling(generators: unknown): Ideal {
    return ringIdeal(this.owner, generators);
  }

  private generator(): T {
    if (this.values.length > 1)
      throw new NotImplementedError(`computing with ideals of ${this.owner} that have several generators`);
    return this.values[0];
  }

  override contains(x: unknown): boolean {
    if (!this.owner.contains(x)) return false;
    const [ring, value] = [this.owner.arithmetic, this.owner.convert(x)];
    if (ring.isZero(value) || this.values.some((g) => !ring.isZero(g) && ring.tryDivide(value, g) !== undefined))
      return true;
    if (!ring.isDomain && this.owner instanceof UnivariateRing) return equal(this.reduce(x), 0n);
    return ring.isUnit(this.generator());
  }

  reduce(f: unknown): Scalar {
    const element = this.owner.element(f);
    if (this.isZero()) return element;
    if (this.owner.arithmetic.isUnit(this.generator())) return this.owner.zero();
    if (
      !this.owner.baseRing().isField() &&
      this.gen() instanceof Polynomial &&
      !this.owner.arithmetic.isUnit(this.owner.convert((this.gen() as Polynomial).leadingCoefficient()))
    ) {
      throw new NotImplementedError("reduction modulo a polynomial whose leading coefficient is not a unit");
    }
    return modulo(element, this.owner.arithmetic instanceof Residues ? ZZ.convert(this.gen()) : this.gen());
  }

  isPrime(): boolean {
    const [ring, g] = [this.owner.arithmetic, this.gen()];
    if (ring instanceof Residues) return isPrime(gcd(ring.indexOf(this.generator()), ring.order));
    if (ring.isZero(this.generator())) return ring.isDomain;
    return isPrimeValue(g);
  }

  /**
   * Whether the quotient is a field.
   *
   * @example
   * sage: ZZ.ideal(5).is_maximal(), ZZ.ideal(0).is_maximal()
   * (True, False)
   */
  isMaximal(): boolean {
    if (this.isZero()) return this.owner.isField();
    return this.isPrime() && (!(this.owner instanceof UnivariateRing) || this.owner.baseRing().isField());
  }

  /**
   * Whether one element generates the ideal.
   *
   * @example
   * sage: ZZ.ideal(4, 6).is_principal()
   * True
   */
  isPrincipal(): boolean {
    return this.generator() !== undefined;
  }

  /**
   * The generator, as a list.
   *
   * @example
   * sage: R.<t> = QQ[]
   * sage: R.ideal(t^2 - 1, t^3 - 1).groebner_basis()
   * [t - 1]
   */
  groebnerBasis(): Scalar[] {
    return [this.owner.wrap(this.generator())];
  }

  /**
   * The factorization into prime ideals.
   *
   * @example
   * sage: ZZ.ideal(12).factor()[0]
   * (Principal ideal (2) of Integer Ring, 2)
   */
  factor(): Factorization {
    const g = this.owner.wrap(this.generator());
    const { factors } = g instanceof Polynomial ? g.factor() : factorNumber(ZZ.convert(g));
    return new Factorization(
      factors.map(([p, e]) => [ringIdeal(this.owner, p), e] as const),
      1n,
      false,
    );
  }

  /**
   * The ideal of the elements that have a power in this one.
   *
   * @example
   * sage: ZZ.ideal(12).radical()
   * Principal ideal (6) of Integer Ring
   */
  radical(): Ideal {
    if (this.isZero() && this.owner.isIntegralDomain()) return this;
    return this.factor().factors.reduce((product, [p]) => multiply(product, p) as Ideal, ringIdeal(this.owner, 1n));
  }

  /**
   * The intersection with another ideal.
   *
   * @example
   * sage: ZZ.ideal(4).intersection(ZZ.ideal(6))
   * Principal ideal (12) of Integer Ring
   */
  intersection(other: PrincipalIdeal): Ideal {
    return ringIdeal(this.owner, leastCommonMultiple(this.groebnerBasis()[0], other.groebnerBasis()[0]));
  }

  /**
   * The quotient by this maximal ideal.
   *
   * @example
   * sage: ZZ.ideal(7).residue_field().cardinality()
   * 7
   */
  residueField(names?: unknown): RingParent {
    return residueFieldAt(this.owner, this, names);
  }
}

function generatorsIn(args: readonly unknown[]): unknown[] {
  return args.flatMap((x): readonly unknown[] =>
    x instanceof Ideal ? x.gens() : !isScalar(x) && isIterable(x) ? [...x] : [x],
  );
}

/**
 * The ideal with the given generators, or with those of a list or another ideal.
 *
 * @method ideal principal_ideal
 * @example
 * sage: ZZ.ideal(12, 18)
 * Principal ideal (6) of Integer Ring
 */
export function ringIdeal(ring: RingParent, ...gens: unknown[]): Ideal {
  const values = generatorsIn(splitOptions(gens)[0]).map((g) => ring.convert(g));
  if (ring.idealOf) return ring.idealOf(values) as Ideal;
  const isPrincipal =
    ring.isField() ||
    ring === ZZ ||
    ring.arithmetic instanceof Residues ||
    (ring instanceof UnivariateRing && ring.baseRing().isField());
  if (!isPrincipal && values.length > 0) return new PrincipalIdeal(ring, values);
  const common = values.length === 0 ? 0n : greatestCommonDivisor(values.map((g) => ring.wrap(g)));
  return new PrincipalIdeal(ring, [ring.convert(ring.isField() ? !equal(common, 0n) : common)]);
}

/**
 * The ideal that some elements generate in their common ring, or in a ring given first.
 *
 * @global ideal Ideal
 * @example
 * sage: ideal(12, 18)
 * Principal ideal (6) of Integer Ring
 */
export function idealGeneratedBy(...args: unknown[]): Ideal {
  const [positional] = splitOptions(args);
  if (positional[0] instanceof RingParent) return ringIdeal(positional[0], ...positional.slice(1));
  const generators = generatorsIn(positional);
  if (generators.length === 0) throw new ValueError("unable to determine which ring to embed the ideal in");
  return ringIdeal(commonRing(generators), generators);
}

/**
 * `a*R` and `(a, b)*R` are ideals of `R`.
 *
 * @method __mul__ __rmul__
 * @example
 * sage: 6*ZZ
 * Principal ideal (6) of Integer Ring
 */
export function multipleOfRing(ring: RingParent, gens: unknown): Ideal {
  return ringIdeal(ring, gens);
}

/**
 * The zero ideal.
 *
 * @method
 * @example
 * sage: ZZ.zero_ideal()
 * Principal ideal (0) of Integer Ring
 */
export function zeroIdeal(ring: RingParent): Ideal {
  return ringIdeal(ring, 0n);
}

/**
 * The whole ring, as an ideal.
 *
 * @method
 * @example
 * sage: ZZ.unit_ideal()
 * Principal ideal (1) of Integer Ring
 */
export function unitIdeal(ring: RingParent): Ideal {
  return ringIdeal(ring, 1n);
}
