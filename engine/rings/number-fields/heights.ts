import { Rational } from "../integers/rational-field";
import { CC, RR } from "../numerical/fields";
import { NumericalElement } from "../numerical/ring";
import { add, compare, divide, operateUnary } from "../operators";
import type { Scalar } from "../structure/parent";
import { distinctRootsIn, isCyclotomic } from "../univariate/factors";
import { polynomialNumerator } from "../univariate/terms";
import { QQbar } from "./algebraic-field";
import { AlgebraicNumber } from "./algebraic-number";
import { NumberFieldElement } from "./element";

const GUARD_BITS = 20;

/**
 * The absolute logarithmic height: the logarithm of the Mahler measure of the minimal polynomial, over its degree.
 *
 * @method global_height
 * @example
 * sage: (4/9).global_height(), QuadraticField(2).gen().global_height()
 * (2.19722457733622, 0.346573590279973)
 */
export function heightOfAlgebraicNumber(
  x: bigint | Rational | NumberFieldElement | AlgebraicNumber,
  prec: number = 53,
): Scalar {
  const minimal = x instanceof NumberFieldElement ? x.absoluteMinpoly() : QQbar.element(x).minpoly();
  const f = polynomialNumerator(minimal);
  const [reals, complexes] = [RR, CC].map((field) => field.toPrec(prec + GUARD_BITS));
  const logarithm = (size: unknown): Scalar => (reals.element(size) as NumericalElement).log();
  const sizes = distinctRootsIn(f, complexes).map((root) => operateUnary("abs", root));
  const outside = isCyclotomic(f) ? [] : sizes.filter((size) => compare(size, 1n) > 0);
  const total = outside.reduce<unknown>((sum, size) => add(sum, logarithm(size)), logarithm(f.leadingCoefficient()));
  return RR.toPrec(prec).element(divide(total, BigInt(f.degree())));
}
