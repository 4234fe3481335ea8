import { ValueError } from "../../core/errors";
import type { Dense, Factored, Field } from "../../core/ring";
import { squareFreeDecomposition } from "../factoring/univariate";
import { type Ratio, rationals } from "../integers/rationals";
import { PolynomialQuotient } from "../univariate/quotient";
import type { RealField } from "./analytic";
import type { Box, Complex, Complexes } from "./complex";
import { isFiniteDyadic, toRatio } from "./dyadic";
import { Intervals } from "./intervals";
import { ComplexRoots, roundRoot } from "./roots";

// A floating-point polynomial is factored as the exact polynomial that its coefficients spell.

const GUARD_BITS = 20;

function exactValue<T>(reals: RealField<T>, a: T): Ratio {
  const { low } = reals.toInterval(a);
  if (!isFiniteDyadic(low))
    throw new ValueError("cannot factor a polynomial with an infinite or undefined coefficient");
  return toRatio(low);
}

function rootsWithMultiplicities<C>(
  field: Field<C>,
  f: Dense<C>,
  parts: (c: C) => Dense<Ratio>,
  precision: number,
): [Box, number][] {
  return squareFreeDecomposition(field, f).factors.flatMap(([factor, multiplicity]) => {
    const coefficients = factor.map(parts);
    const enclose = (bits: number): Box[] => {
      const intervals = new Intervals(bits);
      return coefficients.map(([re = rationals.zero, im = rationals.zero]) => ({
        re: intervals.fromRatio(re),
        im: intervals.fromRatio(im),
      }));
    };
    const roots = new ComplexRoots(
      enclose,
      coefficients.every((c) => c.length < 2),
    ).at(precision + GUARD_BITS);
    return roots.map((root): [Box, number] => [root, multiplicity]);
  });
}

export function factorOverReals<T>(reals: RealField<T>, f: Dense<T>): Factored<Dense<T>, T> {
  const intervals = new Intervals(reals.precision + GUARD_BITS);
  const roots = rootsWithMultiplicities(
    rationals,
    f.map((c) => exactValue(reals, c)),
    (c) => [c],
    reals.precision,
  );
  const factors = roots.flatMap(([root, multiplicity]): [Dense<T>, number][] => {
    const re = reals.negate(roundRoot(reals, root).re);
    if (intervals.isZero(root.im)) return [[[re, reals.one], multiplicity]];
    const norm = reals.fromInterval(intervals.add(intervals.square(root.re), intervals.square(root.im)));
    return intervals.sign(root.im) > 0 ? [[[norm, reals.scale(re, 1), reals.one], multiplicity]] : [];
  });
  return { unit: f[f.length - 1], factors };
}

export function factorOverComplexes<T>(
  field: Complexes<T>,
  f: Dense<Complex<T>>,
): Factored<Dense<Complex<T>>, Complex<T>> {
  const { reals } = field;
  const gaussian = new PolynomialQuotient(rationals, [rationals.one, rationals.zero, rationals.one], true);
  const exact = f.map((c) => gaussian.polynomials.trim([exactValue(reals, c.re), exactValue(reals, c.im)]));
  const roots = rootsWithMultiplicities(gaussian, exact, (c) => c, field.precision);
  return {
    unit: f[f.length - 1],
    factors: roots.map(([root, multiplicity]) => [[field.negate(roundRoot(reals, root)), field.one], multiplicity]),
  };
}
