import { factorPolynomial } from "../../arithmetic/factoring/univariate";
import { ringPower } from "../../arithmetic/generic/operations";
import { environment } from "../../core/environment";
import { NotImplementedError, TypeError } from "../../core/errors";
import { Factorization } from "../containers/factorization";
import { divide, multiply, subtract } from "../operators";
import type { Scalar } from "../structure/parent";
import { UnivariateRing } from "../univariate/ring";
import type { FractionElement } from "./element";

/** The result of a method of polynomials on the numerator and on the denominator. */
function onParts<R>(f: FractionElement, name: string, args: readonly unknown[] = []): [R, R] {
  const apply = (part: Scalar): R => {
    const method = environment.method(part, name);
    if (!method) throw new NotImplementedError(`${name} of an element of ${f.owner}`);
    return method(...args) as R;
  };
  return [apply(f.numerator()), apply(f.denominator())];
}

/**
 * The factors of the numerator, and those of the denominator with negative exponents.
 *
 * @method
 * @example
 * sage: R.<t> = QQ[]; ((t^2 - 1)/(2*t^3)).factor()
 * (1/2) * t^-3 * (t - 1) * (t + 1)
 */
export function factor(f: FractionElement): Factorization {
  const [top, bottom] = onParts<Factorization>(f, "factor");
  return divide(top, bottom) as Factorization;
}

/**
 * The derivative by the given variables, each as often as a number after it says.
 *
 * @method derivative diff
 * @example
 * sage: R.<t> = QQ[]; (t/(t + 1)).derivative(), (1/t).derivative(t, 2)
 * (1/(t^2 + 2*t + 1), 2/t^3)
 */
export function derivative(f: FractionElement, ...args: unknown[]): Scalar {
  const steps = args.flatMap((arg, i): unknown[][] => {
    if (typeof arg !== "bigint") return typeof args[i + 1] === "bigint" ? [] : [[arg]];
    return new Array<unknown[]>(Number(arg)).fill(i > 0 ? [args[i - 1]] : []);
  });
  return (args.length === 0 ? [[]] : steps).reduce((g: FractionElement, step) => {
    const [top, bottom] = onParts<Scalar>(
      g,
      "derivative",
      step.map((variable) => f.owner.domain.element(variable)),
    );
    const numerator = subtract(multiply(top, g.denominator()), multiply(g.numerator(), bottom));
    return f.owner.call(numerator, multiply(g.denominator(), g.denominator()));
  }, f);
}

/**
 * The fraction with values put in for variables, given by name or in a dictionary.
 *
 * @method subs substitute
 * @example
 * sage: R.<t> = QQ[]; (t/(t + 1)).subs(t=1/t)
 * 1/(t + 1)
 */
export function subs(f: FractionElement, ...args: unknown[]): unknown {
  return divide(...onParts<unknown>(f, "subs", args));
}

/**
 * The exponent of the irreducible `v`, by default of the variable.
 *
 * @method
 * @example
 * sage: R.<t> = QQ[]; (t/(t + 1)^2).valuation(t + 1)
 * -2
 */
export function valuation(f: FractionElement, v?: unknown): number {
  const [top, bottom] = onParts<unknown>(f, "valuation", v === undefined ? [] : [v]);
  return f.isZero() ? Infinity : Number(top) - Number(bottom);
}

/**
 * Whether the fraction is a square.
 *
 * @method
 * @example
 * sage: R.<t> = QQ[]; (4/t^2).is_square(), (2/t^2).is_square()
 * (True, False)
 */
export function isSquare(f: FractionElement): boolean {
  return onParts<boolean>(f.owner.element(multiply(f.numerator(), f.denominator())), "is_square")[0];
}

/**
 * The polynomial part, and a proper fraction for each irreducible factor of the denominator.
 *
 * @method
 * @example
 * sage: R.<t> = QQ[]; (t^4/(t^3 + t^2 - t - 1)).partial_fraction_decomposition()
 * (t - 1, [1/4/(t - 1), 7/4/(t + 1), -1/2/(t^2 + 2*t + 1)])
 */
export function partialFractionDecomposition(f: FractionElement, decomposePowers: boolean = true): [Scalar, Scalar[]] {
  const { domain } = f.owner;
  if (!(domain instanceof UnivariateRing) || !domain.baseRing().isField())
    throw new TypeError("partial fractions need one variable over a field");
  const ring = domain.arithmetic;
  const [numerator, denominator] = [domain.convert(f.numerator()), domain.convert(f.denominator())];
  const parts = factorPolynomial(ring.base, denominator)
    .factors.toSorted(([p], [q]) => ring.compare(p, q))
    .flatMap(([p, exponent]) => {
      const power = ringPower(ring, p, exponent);
      let rest = ring.remainder(
        ring.multiply(numerator, ring.extendedGcd(ring.divideWithRemainder(denominator, power)[0], power)[1]),
        power,
      );
      const terms: Scalar[] = [];
      for (let k = exponent; rest.length > 0; k--) {
        const [quotient, digit] = decomposePowers ? ring.divideWithRemainder(rest, p) : [ring.zero, rest];
        if (digit.length > 0) terms.unshift(f.owner.call(domain.wrap(digit), domain.wrap(ringPower(ring, p, k))));
        rest = quotient;
      }
      return terms;
    });
  return [domain.wrap(ring.divideWithRemainder(numerator, denominator)[0]), parts];
}
