import type { Dyadic, Rounding } from "../../arithmetic/numerical/dyadic";
import { doubles, Floats } from "../../arithmetic/numerical/floats";
import { type Interval, Intervals } from "../../arithmetic/numerical/intervals";
import { UniqueObjects } from "../../core/cache";
import { ValueError } from "../../core/errors";
import { identityKey } from "../../core/object";
import { ComplexNumbers } from "./complex-field";
import { RealNumbers, ROUNDING_NAMES } from "./real-field";
import type { Family, NumericalRing } from "./ring";

const fields = new UniqueObjects<NumericalRing>();

function checked(precision: number): number {
  if (precision < 1 || precision > 2 ** 28) throw new ValueError(`prec (=${precision}) must be >= 1 and <= ${2 ** 28}`);
  return precision;
}

function complexesOver<T>(reals: RealNumbers<T>): ComplexNumbers<T> {
  return fields.get(identityKey(reals), () => new ComplexNumbers(reals));
}

/**
 * Floating-point real numbers with `prec` bits, correctly rounded in the direction `rnd`.
 *
 * @global RealField Reals
 * @example
 * sage: RealField(100)(2).sqrt()
 * 1.4142135623730950488016887242
 */
export function realField(prec: number = 53, _sciNot: boolean = false, rnd: string = "RNDN"): RealNumbers<Dyadic> {
  const mode = (Object.keys(ROUNDING_NAMES) as Rounding[]).find((name) => ROUNDING_NAMES[name] === rnd);
  if (!mode)
    throw new ValueError(`rounding mode (='${rnd}') must be one of ${Object.values(ROUNDING_NAMES).join(", ")}`);
  return fields.get(`${checked(prec)} ${mode}`, () => new RealNumbers(new Floats(prec, mode), "float", mode));
}

/**
 * Floating-point complex numbers with `prec` bits in each part.
 *
 * @global ComplexField Complexes
 * @example
 * sage: C.<i> = ComplexField(30); (1 + i)^3
 * -2.0000000 + 2.0000000*I
 */
export function complexField(prec: number = 53, _names?: unknown): ComplexNumbers<Dyadic> {
  return complexesOver(realField(prec));
}

/**
 * Intervals with ends of `prec` bits. The digit before a printed `?` is off by at most one.
 *
 * @global RealIntervalField
 * @example
 * sage: RealIntervalField(20)(1/7)
 * 0.142858?
 */
export function realIntervalField(prec: number = 53): RealNumbers<Interval> {
  return fields.get(`${checked(prec)} interval`, () => new RealNumbers(new Intervals(prec), "interval"));
}

/**
 * Rectangles in the complex plane with corners of `prec` bits.
 *
 * @global ComplexIntervalField
 * @example
 * sage: ComplexIntervalField(20)(1/7, 2)
 * 0.142858? + 2*I
 */
export function complexIntervalField(prec: number = 53, _names?: unknown): ComplexNumbers<Interval> {
  return complexesOver(realIntervalField(prec));
}

export function numericalField(family: Family, isReal: boolean, precision: number): NumericalRing {
  const reals: RealNumbers =
    family === "double" ? RDF : family === "float" ? realField(precision) : realIntervalField(precision);
  return isReal ? reals : complexesOver(reals);
}

/**
 * The real numbers with 53 bits.
 *
 * @global
 * @example
 * sage: RR(1/7), RR(10^9)
 * (0.142857142857143, 1.00000000000000e9)
 */
export const RR = realField();

/**
 * The complex numbers with 53 bits.
 *
 * @global
 * @example
 * sage: 1/CC(1, 2)
 * 0.200000000000000 - 0.400000000000000*I
 */
export const CC = complexField();

/**
 * The machine's double-precision real numbers.
 *
 * @global
 * @example
 * sage: RDF(1/7)
 * 0.14285714285714285
 */
export const RDF = new RealNumbers(doubles, "double");

/**
 * Complex numbers whose parts are doubles.
 *
 * @global
 * @example
 * sage: CDF(1, 2)^2
 * -3.0 + 4.0*I
 */
export const CDF = complexesOver(RDF);

/**
 * Real intervals with 53 bits.
 *
 * @global
 * @example
 * sage: RIF(2).sqrt(), RIF(1/3) < 1/2
 * (1.414213562373095?, True)
 */
export const RIF = realIntervalField();

/**
 * Complex intervals with 53 bits.
 *
 * @global
 * @example
 * sage: CIF(1, 1)/3
 * 0.3333333333333334? + 0.3333333333333334?*I
 */
export const CIF = complexIntervalField();
