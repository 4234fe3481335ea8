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

  elementAt(index: bigint): Dense<T> {
    const digits: T[] = [];
    for (; index > 0n; index /= this.base.order) digits.push(this.base.elementAt(index % this.base.order));
    return digits;
  }

  indexOf(a: Dense<T>): bigint {
    return a.reduceRight((index, c) => index * this.base.order + this.base.indexOf(c), 0n);
  }
}
