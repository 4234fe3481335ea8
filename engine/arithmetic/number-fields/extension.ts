import type { Dense } from "../../core/ring";
import type { SimpleExtension } from "../generic/extension";
import { powersOf } from "../generic/operations";
import { exactRoot } from "../integers/bits";
import { trialDivision } from "../integers/factor";
import { gcd } from "../integers/gcd";
import { ratio, type Ratio, rationals } from "../integers/rationals";
import { integers } from "../integers/ring";
import { PolynomialQuotient } from "../univariate/quotient";
import { overDenominator } from "../univariate/rational";
import { polynomialsOver } from "../univariate/ring";
import { AbsoluteField, type FieldNumber, rationalNumber } from "./field";

/** A number field over the rationals or over another number field. */
export interface NumberFieldExtension<T> extends SimpleExtension<T, FieldNumber> {
  readonly field: AbsoluteField;
  /** The field's generator is `scale*(root + shift*g)`, for the generator `g` of the base field. */
  readonly scale: bigint;
  readonly shift: bigint;
}

/** A small integer whose product with a root of the monic `f` is an algebraic integer. */
function integralScale(f: Dense<Ratio>): bigint {
  let scale = 1n;
  for (let k = 1; k < f.length; k++) {
    const { denominator } = f[f.length - 1 - k];
    if (denominator === 1n) continue;
    const [small, rest] = trialDivision(denominator / gcd(denominator, scale ** BigInt(k)));
    scale *= small.reduce(
      (product, [p, exponent]) => product * p ** BigInt(Math.ceil(exponent / k)),
      exactRoot(rest, k) ?? rest,
    );
  }
  return scale;
}

/** The field that a root of the monic irreducible `f` generates. */
export function rationalExtension(f: Dense<Ratio>): NumberFieldExtension<Ratio> {
  const scale = integralScale(f);
  const powers = powersOf(integers, scale, f.length);
  const field = new AbsoluteField(f.map((c, i) => (c.numerator * powers[f.length - 1 - i]) / c.denominator));
  return {
    field,
    scale,
    shift: 0n,
    root: field.fromIntegral([0n, 1n], scale),
    embed: rationalNumber,
    coordinates: ({ numerators, denominator }) =>
      f.slice(1).map((_, i) => ratio((numerators[i] ?? 0n) * powers[i], denominator)),
    fromCoordinates: (coordinates) =>
      field.fromRationals(
        scale === 1n ? coordinates : coordinates.map((c, i) => ratio(c.numerator, c.denominator * scale ** BigInt(i))),
      ),
  };
}

/**
 * The field that a root of the monic irreducible `f` generates over `base`, given by one primitive element.
 * The generator `g` of the base is found in it from the traces of `g` times its powers (Rouillier).
 */
export function relativeExtension(base: AbsoluteField, f: Dense<FieldNumber>): NumberFieldExtension<FieldNumber> {
  const [ring, rational] = [polynomialsOver(base), polynomialsOver(rationals)];
  const degree = base.degree * (f.length - 1);
  for (let shift = 0n; ; shift = shift < 0n ? -shift : -shift - 1n) {
    const offset = base.multiply(base.generator, base.fromInteger(shift));
    const shifted = ring.compose(f, [base.negate(offset), base.one]);
    const norm = base.polynomialNorm(shifted);
    const slope = rational.derivative(norm);
    if (rational.gcd(norm, slope).length > 1) continue;
    const { field, scale, root: primitive, fromCoordinates } = rationalExtension(norm);
    const [sums, unit] = base.scaledPowerSums(shifted, degree);
    const traces = rational.trim(
      sums
        .map((sum, k) => ratio(base.trace(base.multiply(sum, base.generator)).numerator, unit ** BigInt(k)))
        .reverse(),
    );
    const generator = field.divide(
      fromCoordinates(rational.multiply(norm, traces).slice(degree)),
      fromCoordinates(slope),
    );
    const embed = field.mapFrom(base, generator);
    const root = field.subtract(primitive, embed(offset));
    const tower = new PolynomialQuotient(base, f, true);
    let powers: Dense<FieldNumber>[] | undefined;
    return {
      field,
      scale,
      shift,
      root,
      embed,
      coordinates({ numerators, denominator }) {
        powers ??= powersOf(tower, tower.reduce(ring.scale([offset, base.one], base.fromInteger(scale))), degree);
        const whole = ring.combine(
          numerators.map((c) => base.fromInteger(c)),
          powers,
        );
        return ring.padded(ring.scale(whole, rationalNumber(ratio(1n, denominator))), f.length - 1);
      },
      fromCoordinates: (coordinates) => polynomialsOver(field).evaluate(coordinates.map(embed), root),
    };
  }
}

/** A number field as an extension of the rationals by its own generator. */
export function overRationals(field: AbsoluteField): NumberFieldExtension<Ratio> {
  return { ...rationalExtension(overDenominator(field.modulus, 1n)), field };
}
