import { type Complex, Complexes } from "../numerical/complex";
import { type Dyadic, magnitude } from "../numerical/dyadic";
import { Weierstrass } from "./model";

/**
 * The archimedean local height of the point with a given `x`: the limit of `4^-n·log` of the size of the coordinates of
 * `2^n·P` on the line. The field's precision must exceed `bits` by the size of the coefficients.
 */
export function archimedeanHeight(curve: Weierstrass<Complex<Dyadic>>, x: Complex<Dyadic>, bits: number): Dyadic {
  const field = curve.ring as Complexes<Dyadic>;
  const { reals } = field;
  const {
    formula,
    invariants: { b2, b4, b6, b8 },
  } = curve;
  const steps = (bits >> 1) + 12;
  let [top, bottom, exponent] = [x, field.one, 0n];
  for (let n = 0; n < steps; n++) {
    const [tt, tb, bb] = [field.multiply(top, top), field.multiply(top, bottom), field.multiply(bottom, bottom)];
    const doubled = [
      formula([1, tt, tt], [-1, b4, tt, bb], [-2, b6, tb, bb], [-1, b8, bb, bb]),
      formula([4, tt, tb], [1, b2, tt, bb], [2, b4, tb, bb], [1, b6, bb, bb]),
    ];
    const size = Math.max(
      ...doubled
        .flatMap(({ re, im }) => [re, im])
        .filter((c) => !reals.isZero(c))
        .map(magnitude),
    );
    [top, bottom] = doubled.map((z) =>
      Math.max(magnitude(z.re), magnitude(z.im)) < size - 4 * field.precision ? field.zero : field.scale(z, -size),
    );
    exponent = 4n * exponent + BigInt(size);
  }
  return reals.scale(reals.multiply(reals.fromInteger(exponent), reals.log(reals.fromInteger(2n))), -2 * steps);
}
