import { factorPolynomial } from "../../arithmetic/factoring/univariate";
import { powersOf } from "../../arithmetic/generic/operations";
import { bitLength } from "../../arithmetic/integers/bits";
import { integers } from "../../arithmetic/integers/ring";
import { lllReduce } from "../../arithmetic/lattices/lll";
import { identityRows } from "../../arithmetic/linear/matrix";
import { magnitude, toFixed } from "../../arithmetic/numerical/dyadic";
import { polynomialsOver } from "../../arithmetic/univariate/ring";
import { ValueError } from "../../core/errors";
import type { Dense } from "../../core/ring";
import { ZZ } from "../integers/integer-ring";
import { complexField } from "../numerical/fields";
import type { NumericalElement } from "../numerical/ring";
import type { Polynomial } from "../univariate/polynomial";
import { univariateRing } from "../univariate/ring";
import { QQbar } from "./algebraic-field";
import type { AlgebraicNumber } from "./algebraic-number";

/** The last few bits of a computed number are not trusted. */
const UNTRUSTED_BITS = 6;

/** The size in bits of `f(z)`. */
function residual(f: Dense<bigint>, z: NumericalElement): number {
  const field = complexField(2 * z.precision());
  const { arithmetic } = field;
  return magnitude(
    arithmetic.abs(
      polynomialsOver(arithmetic).evaluate(
        f.map((c) => arithmetic.fromInteger(c)),
        field.convert(z),
      ),
    ),
  );
}

/**
 * An irreducible polynomial of at most the given degree, with small coefficients, that nearly vanishes at `z`.
 * It is found by lattice reduction, and is a guess.
 *
 * @method algdep algebraic_dependency
 * @global algdep algebraic_dependency
 * @example
 * sage: algdep((2^(1/3) + 1).n(), 3), CC(1/2, sqrt(7)/2).algdep(4)
 * (x^3 - 3*x^2 + 3*x - 3, x^2 - x + 2)
 */
export function algdep(
  z: NumericalElement,
  degree: number,
  knownBits: number = z.precision() - UNTRUSTED_BITS,
): Polynomial {
  if (degree < 1) throw new ValueError("the degree must be positive");
  const field = complexField(2 * z.precision());
  const powers = powersOf(field.arithmetic, field.convert(z), degree + 1);
  const rows = identityRows(integers, degree + 1).map((unit, i) => [
    ...unit,
    ...[powers[i].re, powers[i].im].map((x) => toFixed(x, knownBits, "nearest")),
  ]);
  const relations = lllReduce(rows).map((row) => polynomialsOver(integers).trim(row.slice(0, degree + 1)));
  const factors = factorPolynomial(integers, relations.find((f) => f.length > 1) ?? []).factors.map(([f]) => f);
  return univariateRing(ZZ, "x").wrap(factors.reduce((best, f) => (residual(f, z) < residual(best, z) ? f : best)));
}

/** The algebraic number that `z` seems to be: a root of a polynomial that takes far fewer digits to write than `z` has. */
export function recognize(z: NumericalElement): AlgebraicNumber {
  const bits = z.precision() - 2 * UNTRUSTED_BITS;
  for (let degree = 1; 4 * degree < bits; degree++) {
    const f = algdep(z, degree, bits) as Polynomial<bigint>;
    const cost = f.value.length * Math.max(...f.value.map(bitLength));
    if (2 * cost > bits || residual(f.value, z) > cost - bits) continue;
    const field = complexField(z.precision());
    const distance = (root: AlgebraicNumber): number =>
      magnitude(field.arithmetic.abs(field.arithmetic.subtract(field.convert(root), field.convert(z))));
    return (f.roots(QQbar, false) as AlgebraicNumber[]).reduce((best, root) =>
      distance(root) < distance(best) ? root : best,
    );
  }
  throw new ValueError(`${z} is not recognized as an algebraic number; more precision may help`);
}
