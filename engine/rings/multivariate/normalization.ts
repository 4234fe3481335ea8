import type { Fraction } from "../../arithmetic/generic/fractions";
import { lcm } from "../../arithmetic/integers/gcd";
import type { Sparse } from "../../arithmetic/multivariate/ring";
import { FractionField } from "../fractions/field";
import type { Scalar } from "../structure/parent";
import type { MultivariateRing } from "./ring";

/** The least common denominator of the coefficients of `f`: an integer over QQ and number fields. */
export function coefficientDenominator<T>(owner: MultivariateRing<T>, f: Sparse<T>): Scalar {
  const base = owner.coefficientRing;
  if (base instanceof FractionField)
    return base.domain.wrap(base.arithmetic.clearDenominators(f.coefficients as readonly Fraction<unknown>[])[1]);
  return f.coefficients.reduce((common, c) => {
    const denominator = (base.wrap(c) as { denominator?: () => unknown }).denominator?.();
    return typeof denominator === "bigint" ? lcm(common, denominator) : common;
  }, 1n);
}

/** Over a field, the monic multiple of `f` with its denominators cleared, as Sage gives the generators of a computed ideal. */
export function integralMultiple<T>(owner: MultivariateRing<T>, f: Sparse<T>): Sparse<T> {
  const ring = owner.arithmetic;
  if (!ring.base.isField) return f;
  const monic = ring.monic(f);
  return ring.scale(monic, owner.coefficientRing.convert(coefficientDenominator(owner, monic)));
}
