import { leadingDerivative, rootNumberOf, scaledValue } from "../../../arithmetic/elliptic/rational/l-series";
import {
  badReductions,
  localRootNumber,
  seriesCoefficients,
  traceAt,
} from "../../../arithmetic/elliptic/rational/minimal";
import { ringProduct } from "../../../arithmetic/generic/operations";
import { factorInteger } from "../../../arithmetic/integers/factor";
import { isPrime } from "../../../arithmetic/integers/primality";
import { ratio } from "../../../arithmetic/integers/rationals";
import { integers } from "../../../arithmetic/integers/ring";
import { primesBelow } from "../../../arithmetic/integers/sieve";
import { fromDouble, toDouble } from "../../../arithmetic/numerical/dyadic";
import { ArithmeticError, NotImplementedError } from "../../../core/errors";
import { MathObject } from "../../../core/object";
import { phrase, type PrintNode } from "../../../core/printing/tree";
import { QQ } from "../../../rings/integers/rational-field";
import { realField } from "../../../rings/numerical/fields";
import { seriesRing } from "../../../rings/series/ring";
import { type Scalar } from "../../../rings/structure/parent";
import { EllipticCurve, RationalEllipticCurve } from "../curve";
import { integralOf, readPrime } from "../global/models";

/**
 * The coefficient of the L-series at a prime.
 *
 * @method
 * @example
 * sage: EllipticCurve([2, 1]).ap(101)
 * 10
 */
export function ap(E: RationalEllipticCurve, p: bigint): bigint {
  if (!isPrime(p)) throw new ArithmeticError("p must be prime");
  return traceAt(integralOf(E), p);
}

/**
 * The number of points of the minimal model modulo `p`.
 *
 * @method Np
 * @example
 * sage: EllipticCurve([2, 1]).Np(101)
 * 92
 */
export function pointsModulo(E: RationalEllipticCurve, p: bigint): bigint {
  return p + 1n - ap(E, p);
}

/**
 * The coefficients at the primes up to `n`.
 *
 * @method
 * @example
 * sage: EllipticCurve([2, 1]).aplist(20)
 * [0, -3, -1, 3, -4, 6, -6, -7]
 */
export function aplist(E: RationalEllipticCurve, n: number, _pythonInts?: boolean): bigint[] {
  const curve = integralOf(E);
  return primesBelow(n + 1).map((p) => traceAt(curve, BigInt(p)));
}

/**
 * The coefficients of the L-series from index 0 to `n`.
 *
 * @method
 * @example
 * sage: EllipticCurve([2, 1]).anlist(12)
 * [0, 1, 0, -3, 0, -1, 0, 3, 0, 6, 0, -4, 0]
 */
export function anlist(E: RationalEllipticCurve, n: number, _pythonInts?: boolean): bigint[] {
  return Array.from(seriesCoefficients(integralOf(E), n), BigInt);
}

/**
 * A coefficient of the L-series.
 *
 * @method
 * @example
 * sage: EllipticCurve([2, 1]).an(45)
 * -6
 */
export function an(E: RationalEllipticCurve, n: bigint): bigint {
  return n === 0n
    ? 0n
    : ringProduct(
        integers,
        factorInteger(n).map(([p, exponent]) => {
          const [trace, norm] = [ap(E, p), integralOf(E).invariants.discriminant % p === 0n ? 0n : p];
          return Array.from({ length: exponent }).reduce<bigint[]>(
            ([previous, current]) => [current, trace * current - norm * previous],
            [0n, 1n],
          )[1];
        }),
      );
}

/**
 * The q-expansion of the curve's modular form.
 *
 * @method q_expansion q_eigenform
 * @example
 * sage: EllipticCurve([2, 1]).q_expansion(10)
 * q - 3*q^3 - q^5 + 3*q^7 + 6*q^9 + O(q^10)
 */
export function qExpansion(E: RationalEllipticCurve, prec: number): Scalar {
  const ring = seriesRing(QQ, "q", false);
  return ring.wrap(
    ring.arithmetic.of(
      anlist(E, prec).map((c) => ratio(c)),
      0,
      prec,
    ),
  );
}

/**
 * The sign of the functional equation, or its factor at `p`.
 *
 * @method
 * @example
 * sage: EllipticCurve([2, 1]).root_number()
 * -1
 */
export function rootNumber(E: RationalEllipticCurve, p?: bigint): number {
  const curve = integralOf(E);
  if (p === undefined) return rootNumberOf(curve);
  return (
    localRootNumber(curve, readPrime(E, p) as bigint) ??
    [...badReductions(curve).keys()].reduce((sign, q) => sign * (localRootNumber(curve, q) ?? 1), -rootNumberOf(curve))
  );
}

/**
 * The order of vanishing of the L-series at 1, and on request the derivative of that order. An answer above 3 rests
 * on derivatives that vanish numerically.
 *
 * @method
 * @example
 * sage: EllipticCurve([0, 17]).analytic_rank()
 * 2
 */
export function analyticRank(
  E: RationalEllipticCurve,
  _algorithm?: unknown,
  leadingCoefficient: boolean = false,
): number | [number, Scalar] {
  const [order, value] = leadingDerivative(integralOf(E));
  return leadingCoefficient ? [order, realField().wrap(fromDouble(value))] : order;
}

/**
 * Whether `p` is a prime of good, supersingular reduction.
 *
 * @method is_supersingular
 * @example
 * sage: EllipticCurve([2, 0]).is_supersingular(7)
 * True
 */
export function isSupersingularAt(E: RationalEllipticCurve, p: bigint): boolean {
  return integralOf(E).invariants.discriminant % p !== 0n && ap(E, p) % p === 0n;
}

/**
 * Whether `p` does not divide `a_p`.
 *
 * @method is_ordinary
 * @example
 * sage: EllipticCurve([2, 0]).is_ordinary(5)
 * True
 */
export function isOrdinaryAt(E: RationalEllipticCurve, p: bigint): boolean {
  return ap(E, p) % p !== 0n;
}

/**
 * The supersingular primes up to `B`.
 *
 * @method
 * @example
 * sage: EllipticCurve([2, 0]).supersingular_primes(30)
 * [3, 7, 11, 19, 23]
 */
export function supersingularPrimes(E: RationalEllipticCurve, B: number): bigint[] {
  return primesBelow(B + 1)
    .map(BigInt)
    .filter((p) => isSupersingularAt(E, p));
}

/**
 * The ordinary primes up to `B`.
 *
 * @method
 * @example
 * sage: EllipticCurve([2, 0]).ordinary_primes(30)
 * [5, 13, 17, 29]
 */
export function ordinaryPrimes(E: RationalEllipticCurve, B: number): bigint[] {
  return primesBelow(B + 1)
    .map(BigInt)
    .filter((p) => isOrdinaryAt(E, p));
}

/** The L-series of an elliptic curve over QQ. Its values are good to about 13 digits. */
export class LSeries extends MathObject {
  constructor(private readonly home: RationalEllipticCurve) {
    super();
  }

  print(): PrintNode {
    return phrase("Complex L-series of the ", this.home.print());
  }

  call(s: unknown): Scalar {
    const at = realField().tryConvert(s);
    if (!at || Math.abs(toDouble(at) - 1) > 8)
      throw new NotImplementedError("an L-value other than at a real number between -7 and 9");
    return realField().wrap(
      fromDouble(scaledValue(integralOf(this.home), toDouble(at)) * reciprocalGamma(toDouble(at))),
    );
  }

  /**
   * The curve.
   *
   * @example
   * sage: EllipticCurve([2, 1]).lseries().elliptic_curve()
   * Elliptic Curve defined by y^2 = x^3 + 2*x + 1 over Rational Field
   */
  ellipticCurve(): EllipticCurve {
    return this.home;
  }
}

/** By Stirling's series, far enough to the right. */
function reciprocalGamma(s: number): number {
  if (Number.isInteger(s) && s > 0) return s === 1 ? 1 : reciprocalGamma(s - 1) / (s - 1);
  if (s < 15) return s * reciprocalGamma(s + 1);
  const correction =
    [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188].reduceRight((total, c) => total / (s * s) + c) / s;
  return (Math.exp(s) * Math.exp(-correction)) / (s ** (s - 0.5) * Math.sqrt(2 * Math.PI));
}

/**
 * The L-series.
 *
 * @method
 * @example
 * sage: EllipticCurve([0, 4]).lseries()(1).n(40)
 * 1.1129126745
 */
export function lseries(E: RationalEllipticCurve): LSeries {
  return new LSeries(E);
}
