import { simpleExtension } from "../../arithmetic/factoring/extension";
import { isIrreducible } from "../../arithmetic/factoring/univariate";
import { primesDividing } from "../../arithmetic/orders/primes";
import { mapCoefficients } from "../../arithmetic/univariate/composition";
import { polynomialsOver } from "../../arithmetic/univariate/ring";
import { environment } from "../../core/environment";
import type { Dense, FiniteField } from "../../core/ring";
import type { Model } from "./model";

/** The monic irreducible polynomials of a degree. The constant term runs fastest through `elements`. */
export function* monicIrreducibles<K>(
  field: FiniteField<K>,
  degree: number,
  elementAt: (index: bigint) => K,
): Generator<Dense<K>> {
  const count = field.order ** BigInt(degree);
  for (let index = 0n; index < count; index++) {
    environment.progress("Listing places", Number(index), Number(count));
    const f = Array.from({ length: degree }, (_, i) =>
      elementAt((index / field.order ** BigInt(i)) % field.order),
    ).concat([field.one]);
    if (degree === 1 || isIrreducible(field, f)) yield f;
  }
}

/** The number of places of degree one after extending the constants by degree `r`. */
export function countRationalPlaces<K>(model: Model<K>, constants: FiniteField<K>, r: number): bigint {
  const [modulus] = monicIrreducibles(constants, r, (index) => constants.elementAt(index));
  const extension = simpleExtension(constants, modulus);
  const field = extension.field as FiniteField<unknown>;
  const ring = polynomialsOver(field);
  const { order, polynomial } = model.finite;
  const [singular, ...coefficients] = [order.basis.denominator, ...polynomial].map((f) =>
    mapCoefficients(ring, f, (c) => extension.embed(c)),
  );
  const special = [...model.infinitePlaces(), ...primesDividing(order, [order.basis.denominator])].map((place) =>
    model.placeDegree(place),
  );
  let count = special.reduce((total, degree) => total + (r % degree === 0 ? degree : 0), 0);
  for (let index = 0n; index < field.order; index++) {
    environment.progress("Counting points", Number(index), Number(field.order));
    const x = field.elementAt(index);
    if (field.isZero(ring.evaluate(singular, x))) continue;
    const fibre = coefficients.map((c) => ring.evaluate(c, x));
    count += ring.gcd(fibre, ring.subtract(ring.powerModulo(ring.x, field.order, fibre), ring.x)).length - 1;
  }
  return BigInt(count);
}

/** The numerator of the zeta function over a field of `q` elements, from the counts over its first `g` extensions. */
export function zetaNumerator(q: bigint, counts: readonly bigint[]): bigint[] {
  const genus = counts.length;
  const sums = counts.map((count, i) => count - q ** BigInt(i + 1) - 1n);
  const coefficients = [1n];
  for (let i = 1; i <= genus; i++)
    coefficients.push(coefficients.reduce((total, a, j) => total + a * sums[i - j - 1], 0n) / BigInt(i));
  for (let i = genus - 1; i >= 0; i--) coefficients.push(coefficients[i] * q ** BigInt(genus - i));
  return coefficients;
}
