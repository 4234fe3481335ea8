import { type Dense } from "../../../core/ring";
import { ringPower, ringSum } from "../../generic/operations";
import { TruncatedSeries } from "../../series/laurent";
import { fromPowerSums } from "../../univariate/power-sums";
import { polynomialsOver } from "../../univariate/ring";
import { Weierstrass } from "../model";

/** Isogenies between short equations, from the expansions of their ℘-functions. */

/** `c[k]` is the coefficient of `z^(2k)` in `℘(z)`, for `k` from 1 to `count`. It divides by numbers up to `2·count + 3`. */
export function weierstrassCoefficients<T>(curve: Weierstrass<T>, count: number): T[] {
  const { ring } = curve;
  const c = [ring.zero];
  for (let k = 1; k <= count; k++) {
    const products = ringSum(
      ring,
      c.slice(1, k - 1).map((value, i) => ring.multiply(value, c[k - 2 - i])),
    );
    c.push(
      k < 3 ? curve.over(curve.a[2 + k], -2 * k - 3) : curve.over(curve.formula([3, products]), (k - 2) * (2 * k + 3)),
    );
  }
  return c;
}

/**
 * The kernel polynomial of a normalized isogeny of odd degree, from its image and the sum of `x` over its kernel;
 * `undefined` if these do not fit together. The characteristic is 0 or above `degree + 6`.
 */
export function kernelFromImage<T>(
  curve: Weierstrass<T>,
  image: Weierstrass<T>,
  degree: number,
  sumOfX: T,
): Dense<T> | undefined {
  const { ring: field, formula } = curve;
  const ring = polynomialsOver(field);
  const size = degree >> 1;
  const [mine, theirs] = [curve, image].map((E) => weierstrassCoefficients(E, size + 2));
  const cubic = curve.twoDivision;
  const sums = [field.fromInteger(BigInt(size)), curve.over(sumOfX, 2)];
  // The Taylor coefficients of ℘ at a point are polynomials in its x.
  for (let k = 1, taylor = ring.x; k <= size + 2; k++) {
    const slope = ring.derivative(taylor);
    taylor = ring.scale(
      ring.add(
        ring.multiply(ring.derivative(slope), cubic),
        ring.multiply(slope, [formula([2, curve.a[3]]), field.zero, formula([6])]),
      ),
      curve.over(field.one, 2 * k * (2 * k - 1)),
    );
    const lower = ringSum(
      field,
      sums.map((sum, i) => field.multiply(sum, taylor[i])),
    );
    sums.push(curve.divide(field.subtract(curve.over(field.subtract(theirs[k], mine[k]), 2), lower), taylor[k + 1]));
  }
  const longer = fromPowerSums(field, sums);
  return longer.slice(0, 3).every((c) => field.isZero(c)) ? longer.slice(3) : undefined;
}

/**
 * The denominator of the `x`-map of a normalized isogeny between short equations, by Stark's continued fraction. The
 * result is to be checked. The characteristic is 0 or above `4·degree + 3`.
 */
export function starkDenominator<T>(
  curve: Weierstrass<T>,
  image: Weierstrass<T>,
  degree: number,
): Dense<T> | undefined {
  const { ring: field } = curve;
  const [ring, series] = [polynomialsOver(field), new TruncatedSeries(field)];
  const [wp, start] = [curve, image].map((E) =>
    series.of([field.one, ...weierstrassCoefficients(E, 2 * degree)], -1, 2 * degree + 1),
  );
  let [rest, older, newer] = [start, ring.one, ring.zero];
  for (;;) {
    let quotient = ring.zero;
    while (rest.coefficients.length > 0 && rest.start <= 0) {
      quotient = ring.add(quotient, ring.monomial(rest.coefficients[0], -rest.start));
      rest = series.subtract(rest, series.scale(ringPower(series, wp, -rest.start), rest.coefficients[0]));
    }
    [older, newer] = [newer, ring.add(ring.multiply(quotient, newer), older)];
    if (newer.length >= degree || rest.coefficients.length === 0)
      return newer.length === degree ? ring.monic(newer) : undefined;
    rest = series.inverse(rest);
  }
}
