import { TypeError } from "../../core/errors";
import { splitOptions } from "../../core/options";
import type { Dense } from "../../core/ring";
import { toIndex } from "../../core/slice";
import { add, multiply } from "../operators";
import { RingElement, type RingParent, type Scalar } from "../structure/parent";
import type { UnivariateRing } from "./ring";

/** A polynomial in one variable. */
export class Polynomial<T = unknown> extends RingElement<Dense<T>, UnivariateRing<T>> {
  override convertTo<U>(target: RingParent<U>): U | undefined {
    return this.value.length <= 1 ? target.convert(this.getItem(0n)) : undefined;
  }

  call(...args: unknown[]): unknown {
    const [positional, options] = splitOptions(args);
    if (positional.length > 1) throw new TypeError("wrong number of arguments");
    const at = positional[0] ?? options[this.owner.name] ?? this.owner.gen();
    const base = this.owner.coefficientRing;
    const inBase = base.tryCoerce(at);
    if (inBase !== undefined) return base.wrap(this.owner.arithmetic.evaluate(this.value, inBase));
    return this.list().reduceRight<unknown>((value, c) => add(multiply(value, at), c), multiply(base.zero(), at));
  }

  getItem(key: unknown): Scalar {
    return this.owner.coefficientRing.wrap(this.owner.arithmetic.coefficient(this.value, toIndex(key)));
  }

  [Symbol.iterator](): IterableIterator<Scalar> {
    return this.list()[Symbol.iterator]();
  }

  /**
   * All the coefficients, from the constant term up.
   *
   * @example
   * sage: R.<t> = ZZ[]
   * sage: (t^3 - 2*t).list()
   * [0, -2, 0, 1]
   */
  list(): Scalar[] {
    return this.value.map((c) => this.owner.coefficientRing.wrap(c));
  }

  /**
   * The degree, which is -1 for zero.
   *
   * @example
   * sage: R.<t> = ZZ[]
   * sage: (t^3 - 2*t).degree()
   * 3
   */
  degree(): number {
    return this.value.length - 1;
  }
}
