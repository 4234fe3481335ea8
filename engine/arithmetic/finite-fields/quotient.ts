import type { Dense, FiniteField } from "../../core/ring";
import { PolynomialQuotient } from "../univariate/quotient";

/** A finite field as polynomials over a smaller one, modulo a monic irreducible polynomial. */
export class FiniteQuotient<T> extends PolynomialQuotient<T> implements FiniteField<Dense<T>> {
  readonly order: bigint;
  readonly degree: number;

  constructor(
    override readonly base: FiniteField<T>,
    modulus: Dense<T>,
  ) {
    super(base, modulus, true);
    this.order = base.order ** BigInt(modulus.length - 1);
    this.degree = base.degree * (modulus.length - 1);
  }

  /** In odd characteristic Sage compares by degree, and then from the constant term up. */
  override compare(a: Dense<T>, b: Dense<T>): number {
    if (this.characteristic === 2n || a.length !== b.length) return super.compare(a, b);
    const at = a.findIndex((c, i) => !this.base.equals(c, b[i]));
    return at < 0 ? 0 : this.base.compare(a[at], b[at]);
  }

  elementAt(index: bigint): Dense<T> {
    const digits: T[] = [];
    for (; index > 0n; index /= this.base.order) digits.push(this.base.elementAt(index % this.base.order));
    return digits;
  }

  indexOf(a: Dense<T>): bigint {
    return a.reduceRight((index, c) => index * this.base.order + this.base.indexOf(c), 0n);
  }
}
