import { environment } from "../../../core/environment";
import { guaranteed, NotImplementedError, ZeroDivisionError } from "../../../core/errors";
import { type Dense, type FiniteField } from "../../../core/ring";
import { polynomialRoots } from "../../factoring/univariate";
import { isSquare } from "../../finite-fields/roots";
import { bitLength } from "../../integers/bits";
import { inverseOfNumber } from "../../integers/gcd";
import { jacobiOfNumbers, symmetricRemainder } from "../../integers/modular";
import { primesBelow } from "../../integers/sieve";
import { composer } from "../../univariate/composition";
import { PolynomialQuotient } from "../../univariate/quotient";
import { polynomialsOver } from "../../univariate/ring";
import { divisionPolynomials, DivisionValues } from "../division";
import { type Point, Weierstrass } from "../model";
import { combineCongruences, type Congruence, matchTrace, tracesLeft } from "./match";
import { expansionLength, kernelAtRoot, modularEquation } from "./modular";

/** The trace of Frobenius modulo small primes, by Schoof's algorithm and Elkies' improvement. */

/** Points `(X(x), y·Y(x))` of `y² = f(x)` with coordinates modulo a polynomial, and Frobenius on them. */
function torsionAlgebra<T>(curve: Weierstrass<T>, modulus: Dense<T>) {
  const field = curve.ring as FiniteField<T>;
  const ring = polynomialsOver(field);
  const algebra = new PolynomialQuotient(field, modulus, false);
  const f = algebra.reduce([curve.a[4], curve.a[3], field.zero, field.one]);
  const X = ring.powerModulo(algebra.generator, field.order, modulus);
  const Y = (): Dense<T> => ring.powerModulo(f, field.order >> 1n, modulus);
  const lifted = curve.map(algebra, (c) => ring.constant(c));
  return { ring, algebra, f, X, Y, lifted, division: new DivisionValues(lifted, algebra.generator) };
}

/** The eigenvalue of Frobenius on the subgroup of order `level` with this kernel polynomial. */
function eigenvalue<T>(curve: Weierstrass<T>, level: number, kernel: Dense<T>): number | undefined {
  const { ring, algebra, f, X, Y, division, lifted } = torsionAlgebra(curve, kernel);
  const field = curve.ring as FiniteField<T>;
  for (let k = 1; 2 * k < level; k++) {
    const [top, bottom] = division.multipleX(k);
    if (!algebra.equals(top, algebra.multiply(X, bottom))) continue;
    // Dewaghe: the quadratic character of the eigenvalue is that of a resultant.
    const isRight =
      level % 4 === 3
        ? isSquare(field, ring.resultant(kernel, f)) === (jacobiOfNumbers(k, level) === 1)
        : algebra.equals(division.reduced(2 * k), lifted.formula([1, Y(), bottom, bottom]));
    return isRight ? k : level - k;
  }
  return undefined;
}

/** The trace modulo an odd prime; `undefined` if the curve has no isogeny of that degree to work with. */
function elkiesTrace<T>(curve: Weierstrass<T>, level: number): number | undefined {
  const field = curve.ring as FiniteField<T>;
  const ring = polynomialsOver(field);
  const equation = modularEquation(field, level, curve.j);
  const monic = ring.monic(equation[0]);
  const split = ring.gcd(monic, ring.subtract(ring.powerModulo(ring.x, field.order, monic), ring.x));
  for (const [root] of split.length > 1 ? polynomialRoots(field, split) : []) {
    const kernel = kernelAtRoot(curve, level, equation, root);
    const value = kernel && eigenvalue(curve, level, kernel);
    if (value)
      return (
        (value + Number(field.order % BigInt(level)) * guaranteed(inverseOfNumber(value, level), "an inverse")) % level
      );
  }
  return undefined;
}

/** The trace modulo an odd prime for which Frobenius has no eigenvalue; else `undefined`. */
function schoofTrace<T>(curve: Weierstrass<T>, level: number): number | undefined {
  const field = curve.ring as FiniteField<T>;
  const modulus = polynomialsOver(field).monic(divisionPolynomials(curve).reduced(level));
  const { ring, algebra, f, X, Y, lifted } = torsionAlgebra(curve, modulus);
  const { formula } = lifted;
  // On the twist by f, the point (X, y·Y) has the coordinates (fX, f²Y).
  const twist = Weierstrass.short(algebra, formula([1, lifted.a[3], f, f]), formula([1, lifted.a[4], f, f, f]));
  const onTwist = (x: Dense<T>, y: Dense<T>): Point<Dense<T>> => [algebra.multiply(f, x), formula([1, f, f, y])];
  const [y, afterFrobenius] = [Y(), composer(ring, X, modulus, 2)];
  try {
    const image = onTwist(X, y);
    const goal = twist.add(
      onTwist(afterFrobenius(X), algebra.multiply(y, afterFrobenius(y))),
      twist.multiply(onTwist(algebra.generator, algebra.one), symmetricRemainder(field.order, BigInt(level))),
    );
    if (!goal) return 0;
    for (let t = 1, P = image; P && 2 * t < level; t++, P = twist.add(P, image)) {
      if (algebra.equals(P[0], goal[0])) return algebra.equals(P[1], goal[1]) ? t : level - t;
    }
  } catch (error) {
    if (!(error instanceof ZeroDivisionError)) throw error;
  }
  return undefined;
}

const LEVELS_BELOW = 700;

/** The trace of Frobenius of a short equation with `ab ≠ 0`, in a characteristic above 3. */
export function seaTrace<T>(curve: Weierstrass<T>): bigint {
  const field = curve.ring as FiniteField<T>;
  const bits = bitLength(field.order);
  const searchable = 1n << BigInt(Math.min(Math.floor(bits / 12) + 17, 40));
  let known: Congruence = { residue: polynomialRoots(field, curve.twoDivision).length > 0 ? 0n : 1n, modulus: 2n };
  const cost = (level: number): number => (level * bits + expansionLength(level) ** 2 / 400) / Math.log(level);
  const levels = primesBelow(LEVELS_BELOW)
    .filter((level) => level > 2 && BigInt(level) !== field.characteristic)
    .sort((a, b) => cost(a) - cost(b));
  for (const level of levels) {
    if (tracesLeft(field.order, known)[1] <= searchable) break;
    environment.progress("Counting points", bitLength(known.modulus), bits / 2 + 2 - bitLength(searchable));
    const suitsElkies = field.characteristic > level + 7;
    const residue =
      (suitsElkies ? elkiesTrace(curve, level) : undefined) ??
      (level <= bits / 20 || !suitsElkies ? schoofTrace(curve, level) : undefined);
    if (residue !== undefined) known = combineCongruences(known, { residue: BigInt(residue), modulus: BigInt(level) });
  }
  if (tracesLeft(field.order, known)[1] > searchable << 4n)
    throw new NotImplementedError(`counting the points of this curve over a field of ${bits} bits`);
  return matchTrace(curve, known);
}
