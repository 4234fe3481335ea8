import { branchPolynomial } from "../../arithmetic/hyperelliptic/model";
import { type Ratio } from "../../arithmetic/integers/rationals";
import { indices } from "../../arithmetic/multivariate/monomials";
import { evaluateIn } from "../../arithmetic/multivariate/substitution";
import { NotImplementedError, ValueError } from "../../core/errors";
import { type Tuple } from "../../core/tuple";
import { fractionField } from "../../rings/fractions/field";
import { QQ } from "../../rings/integers/rational-field";
import { MultivariatePolynomial } from "../../rings/multivariate/polynomial";
import { multivariateRing } from "../../rings/multivariate/ring";
import { add, divide, multiply, power } from "../../rings/operators";
import { type Scalar } from "../../rings/structure/parent";
import { commonRing } from "../../rings/structure/scalars";
import { Polynomial } from "../../rings/univariate/polynomial";
import { HyperellipticCurve } from "./curve";

type Quadruple = [Scalar, Scalar, Scalar, Scalar];

/** Evaluates formulas with rational coefficients in named scalars. */
export function formulasAt(names: string, values: readonly unknown[]): (...formulas: string[]) => Scalar[] {
  const K = fractionField(commonRing(values));
  const ring = multivariateRing(QQ, names.split(" "));
  const point = values.map((c) => K.convert(c));
  const embed = ({ numerator, denominator }: Ratio): unknown =>
    K.arithmetic.multiply(
      K.arithmetic.fromInteger(numerator),
      K.arithmetic.inverse(K.arithmetic.fromInteger(denominator)),
    );
  return (...formulas) => formulas.map((text) => K.wrap(evaluateIn(K.arithmetic, ring.convert(text), point, embed)));
}

function partial(f: MultivariatePolynomial, orders: readonly number[], variables = [0, 1]): MultivariatePolynomial {
  return f.owner.wrap(
    orders.reduce(
      (g, order, i) => indices(order).reduce((h) => f.owner.arithmetic.derivative(h, variables[i]), g),
      f.value,
    ),
  );
}

/**
 * The derivative of `f`, taken `xtimes` times in `x` and `ytimes` times in `y`.
 *
 * @module sage.schemes.hyperelliptic_curves.invariants
 * @example
 * sage: R.<x,y> = QQ[]; sage.schemes.hyperelliptic_curves.invariants.diffxy(x^3*y^2, x, 1, y, 2)
 * 6*x^2
 */
export function diffxy(
  f: MultivariatePolynomial,
  x: unknown,
  xtimes: number,
  y: unknown,
  ytimes: number,
): MultivariatePolynomial {
  return partial(
    f,
    [xtimes, ytimes],
    [x, y].map((v) => f.owner.variableIndex(v)),
  );
}

/**
 * The operator of the `k`-th transvectant of two binary forms, as a polynomial in the symbols of their derivatives.
 *
 * @module sage.schemes.hyperelliptic_curves.invariants
 * @example
 * sage: R.<x,y> = QQ[]; sage.schemes.hyperelliptic_curves.invariants.differential_operator(x^2, y^3, 1)
 * -1/6*dfdy*dgdx + 1/6*dfdx*dgdy
 */
export function differentialOperator(
  f: MultivariatePolynomial,
  g: MultivariatePolynomial,
  k: number,
): MultivariatePolynomial {
  const ring = multivariateRing(fractionField(f.baseRing()), ["dfdx", "dfdy", "dgdx", "dgdy"]);
  const falling = (form: MultivariatePolynomial): bigint =>
    indices(k).reduce((product, i) => product * BigInt(Math.max(form.totalDegree(), k) - i), 1n);
  return ring.element(divide(power(ring.element("dfdx*dgdy - dfdy*dgdx"), BigInt(k)), falling(f) * falling(g)));
}

/**
 * The result of applying a polynomial in the symbols of derivatives to two binary forms.
 *
 * @module sage.schemes.hyperelliptic_curves.invariants
 * @example
 * sage: from sage.schemes.hyperelliptic_curves.invariants import diffsymb, differential_operator
 * sage: R.<x,y> = QQ[]; diffsymb(differential_operator(x^2, y^3, 1), x^2, y^3)
 * x*y^2
 */
export function diffsymb(
  U: MultivariatePolynomial,
  f: MultivariatePolynomial,
  g: MultivariatePolynomial,
): MultivariatePolynomial {
  const terms = U.value.monomials.map((m, i) =>
    multiply(U.baseRing().wrap(U.value.coefficients[i]), multiply(partial(f, [m[0], m[1]]), partial(g, [m[2], m[3]]))),
  );
  return terms.reduce((sum, term) => add(sum, term), f.owner.zero()) as MultivariatePolynomial;
}

/**
 * The `k`-th transvectant of two binary forms.
 *
 * @name Ueberschiebung
 * @module sage.schemes.hyperelliptic_curves.invariants
 * @example
 * sage: R.<x,y> = QQ[]; sage.schemes.hyperelliptic_curves.invariants.Ueberschiebung(x^2, y^2, 2)
 * 1
 */
export function transvectant(f: MultivariatePolynomial, g: MultivariatePolynomial, k: number): MultivariatePolynomial {
  return diffsymb(differentialOperator(f, g, k), f, g);
}

type Sextic = HyperellipticCurve | Polynomial | MultivariatePolynomial;

function binarySextic(given: Sextic): MultivariatePolynomial {
  if (given instanceof HyperellipticCurve) {
    if (given.genus() !== 2) throw new ValueError("these invariants are defined for curves of genus 2");
    return binarySextic(given.line.wrap(branchPolynomial(given.model)));
  }
  if ([2n, 3n, 5n].includes(given.owner.characteristic()))
    throw new NotImplementedError(
      "Invariants of binary sextics/genus 2 hyperelliptic curves not implemented in characteristics 2, 3, and 5",
    );
  const ring = multivariateRing(fractionField(given.baseRing()), ["x", "y"]);
  if (given.degree() > 6) throw new ValueError("the polynomial must have degree at most 6");
  const [x, y] = ring.gens();
  if (given instanceof Polynomial)
    return ring.wrap(
      ring.arithmetic.fromTerms(
        given.value.map((_, i) => [i, 6 - i]),
        given.list().map((c) => ring.coefficientRing.convert(c)),
      ),
    );
  if (!given.isHomogeneous() || given.degree() !== 6) throw new ValueError("the form must be homogeneous of degree 6");
  return ring.element(given.call(x, y));
}

/**
 * Clebsch's invariants A, B, C, D of a sextic, or of 4f + h^2 for a curve of genus 2.
 *
 * @method
 * @module sage.schemes.hyperelliptic_curves.invariants
 * @example
 * sage: R.<x> = QQ[]; HyperellipticCurve(x^5 - x).clebsch_invariants()
 * (16/3, 0, 0, 0)
 */
export function clebschInvariants(f: HyperellipticCurve | Polynomial | MultivariatePolynomial): Quadruple {
  const form = binarySextic(f);
  const i = transvectant(form, form, 4);
  const first = transvectant(form, i, 4);
  const third = transvectant(i, transvectant(i, first, 2), 2);
  const forms = [
    transvectant(form, form, 6),
    transvectant(i, i, 4),
    transvectant(i, transvectant(i, i, 2), 4),
    transvectant(third, first, 2),
  ];
  return forms.map((g) => g.constantCoefficient()) as Quadruple;
}

/**
 * The Igusa-Clebsch invariants that go with Clebsch's.
 *
 * @module sage.schemes.hyperelliptic_curves.invariants
 * @example
 * sage: sage.schemes.hyperelliptic_curves.invariants.clebsch_to_igusa(1, 0, 0, 1)
 * (-120, -720, 8640, -4618458)
 */
export function clebschToIgusa(A: unknown, B: unknown, C: unknown, D: unknown): Quadruple {
  return formulasAt("A B C D", [A, B, C, D])(
    "-120*A",
    "6750*B - 720*A^2",
    "8640*A^3 - 108000*A*B + 202500*C",
    "972000*A^3*B - 62208*A^5 + 1620000*A^2*C - 3037500*A*B^2 - 6075000*B*C - 4556250*D",
  ) as Quadruple;
}

/**
 * Clebsch's invariants that go with the Igusa-Clebsch invariants.
 *
 * @module sage.schemes.hyperelliptic_curves.invariants
 * @example
 * sage: sage.schemes.hyperelliptic_curves.invariants.igusa_to_clebsch(120, 0, 0, 0)
 * (-1, 8/75, -16/1125, -128/28125)
 */
export function igusaToClebsch(I2: unknown, I4: unknown, I6: unknown, I10: unknown): Quadruple {
  return formulasAt("a b c d", [I2, I4, I6, I10])(
    "-a/120",
    "(a^2 + 20*b)/135000",
    "-(a^3 + 80*a*b - 600*c)/121500000",
    "-(9*a^5 + 700*a^3*b - 3600*a^2*c - 12400*a*b^2 + 48000*b*c + 10800000*d)/49207500000000",
  ) as Quadruple;
}

/**
 * The invariants I2, I4, I6 and I10 of a sextic or a curve of genus 2.
 *
 * @method
 * @module sage.schemes.hyperelliptic_curves.invariants
 * @example
 * sage: R.<x> = QQ[]; HyperellipticCurve(x^5 - x).igusa_clebsch_invariants()
 * (-640, -20480, 1310720, -268435456)
 */
export function igusaClebschInvariants(f: HyperellipticCurve | Polynomial | MultivariatePolynomial): Quadruple {
  return clebschToIgusa(...clebschInvariants(f));
}

function absoluteInvariants(f: Sextic, first: string): Tuple<Scalar> {
  const invariants = igusaClebschInvariants(f);
  return formulasAt("a b c d", invariants)(first, "a^3*b", "a^2*c").map((top) => divide(top, invariants[3]) as Scalar);
}

/**
 * Van Wamelen's absolute invariants: I2^5, I2^3 I4 and I2^2 I6, each over I10.
 *
 * @method
 * @module sage.schemes.hyperelliptic_curves.invariants
 * @example
 * sage: R.<x> = QQ[]; HyperellipticCurve(x^5 - x).absolute_igusa_invariants_wamelen()
 * (400000, -20000, -2000)
 */
export function absoluteIgusaInvariantsWamelen(
  f: HyperellipticCurve | Polynomial | MultivariatePolynomial,
): Tuple<Scalar> {
  return absoluteInvariants(f, "a^5");
}

/**
 * Kohel's absolute invariants: I4 I6, I2^3 I4 and I2^2 I6, each over I10.
 *
 * @method
 * @module sage.schemes.hyperelliptic_curves.invariants
 * @example
 * sage: R.<x> = QQ[]; HyperellipticCurve(x^5 + x).absolute_igusa_invariants_kohel()
 * (100, -20000, -2000)
 */
export function absoluteIgusaInvariantsKohel(
  f: HyperellipticCurve | Polynomial | MultivariatePolynomial,
): Tuple<Scalar> {
  return absoluteInvariants(f, "b*c");
}
