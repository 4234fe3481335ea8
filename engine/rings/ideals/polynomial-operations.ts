import { groebnerBasis } from "../../arithmetic/groebner/basis";
import { containsAll, eliminate, idealQuotient, intersectAll, saturate } from "../../arithmetic/groebner/operations";
import { Syzygies } from "../../arithmetic/groebner/syzygies";
import { indices } from "../../arithmetic/multivariate/monomials";
import type { Sparse } from "../../arithmetic/multivariate/ring";
import type { Dictionary } from "../../core/dictionary";
import { ArithmeticError, TypeError, ValueError } from "../../core/errors";
import { isIterable } from "../../core/options";
import { Matrix } from "../matrices/matrix";
import { gradient, homogenize } from "../multivariate/calculus";
import { ExactPolynomials } from "../multivariate/exact-field";
import type { MultivariatePolynomial } from "../multivariate/polynomial";
import { type MultivariateRing, multivariateRing } from "../multivariate/ring";
import { TermOrder } from "../multivariate/term-order";
import type { RingHomomorphism } from "../structure/homomorphism";
import type { RingParent } from "../structure/parent";
import { commonRing, isScalar } from "../structure/scalars";
import { Ideal } from "./ideal";
import { PolynomialIdeal, PolynomialSequence, reduceBy } from "./polynomial";
import { ringIdeal } from "./principal";

function basisOfOther(ideal: PolynomialIdeal, other: unknown): readonly Sparse<unknown>[] {
  if (other instanceof Ideal && other.owner !== ideal.owner)
    throw new TypeError("the ideals must lie in the same ring");
  return ideal.sibling(other).graded().basis;
}

/**
 * The members of the ideal that are free of the given variables.
 *
 * @method
 * @example
 * sage: R.<x,y,z> = QQ[]
 * sage: ideal(x - z^2, y - z^3).elimination_ideal([z])
 * Ideal (x^3 - y^2) of Multivariate Polynomial Ring in x, y, z over Rational Field
 */
export function eliminationIdeal(ideal: PolynomialIdeal, variables: unknown, _algorithm?: unknown): PolynomialIdeal {
  const { owner } = ideal;
  if (!owner.coefficientRing.isField()) ideal.overField("elimination");
  const exact = new ExactPolynomials(owner);
  const positions = (!isScalar(variables) && isIterable(variables) ? [...variables] : [variables]).map((x) =>
    owner.variableIndex(x),
  );
  return ideal.computed(
    eliminate(
      exact.ring,
      ideal.values.map((f) => exact.down(f)),
      positions,
    ),
  );
}

/**
 * The intersection with other ideals.
 *
 * @method intersection
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: ideal(x, y).intersection(ideal(x - 1, y))
 * Ideal (y, x^2 - x) of Multivariate Polynomial Ring in x, y over Rational Field
 */
export function intersectionOfIdeals(ideal: PolynomialIdeal, ...others: unknown[]): PolynomialIdeal {
  const { ring, basis } = ideal.overField("the intersection of ideals");
  return ideal.computed(intersectAll(ring, [basis, ...others.map((other) => basisOfOther(ideal, other))]));
}

/**
 * The ideal of the polynomials that multiply `J` into this one.
 *
 * @method quotient
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: ideal(x^2*y, y^3).quotient(ideal(y))
 * Ideal (y^2, x^2) of Multivariate Polynomial Ring in x, y over Rational Field
 */
export function quotientOfIdeals(ideal: PolynomialIdeal, J: unknown): PolynomialIdeal {
  const { ring, basis } = ideal.overField("the quotient of ideals");
  return ideal.computed(idealQuotient(ring, basis, basisOfOther(ideal, J)));
}

/**
 * The ideal of the polynomials that some power of `other` multiplies into this one, and the least such power.
 *
 * @method
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: ideal(x^3*y, x^2*y^2).saturation(ideal(x))
 * (Ideal (y) of Multivariate Polynomial Ring in x, y over Rational Field, 3)
 */
export function saturation(ideal: PolynomialIdeal, other: unknown): [PolynomialIdeal, number] {
  const { ring, basis } = ideal.overField("saturation");
  const divisors = basisOfOther(ideal, other);
  const saturated = saturate(ring, basis, divisors);
  let exponent = 0;
  for (let rest: readonly Sparse<unknown>[] = saturated; !containsAll(ring, basis, rest); exponent++) {
    rest = groebnerBasis(ring, [...basis, ...rest.flatMap((f) => divisors.map((g) => ring.multiply(f, g)))]);
  }
  return [ideal.computed(saturated), exponent];
}

/**
 * Generators of the same ideal, none of whose terms is a multiple of another's leading term.
 *
 * @method
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: ideal(x^2 + y, x^2 - y^3, y).interreduced_basis()
 * [x^2, y]
 */
export function interreducedBasis(ideal: PolynomialIdeal): PolynomialSequence {
  const { owner } = ideal;
  const ring = owner.arithmetic;
  let items = ideal.values.filter((f) => !ring.isZero(f));
  for (let i = 0; i < items.length; i++) {
    const others = items.toSpliced(i, 1);
    const rest = reduceBy(owner, items[i], others);
    if (!ring.equals(rest, items[i])) [items, i] = [ring.isZero(rest) ? others : [...others, rest], -1];
  }
  return new PolynomialSequence(
    owner,
    (items.length === 0 ? [ring.zero] : items).map((f) => ring.normalize(f)).sort((f, g) => ring.compare(g, f)),
  );
}

/**
 * The reduced Groebner basis in the lexicographic order.
 *
 * @method
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: ideal(x^2 - y, y^2 - x).transformed_basis('fglm')
 * [x - y^2, y^4 - y]
 */
export function transformedBasis(
  ideal: PolynomialIdeal,
  _algorithm?: unknown,
  otherRing?: MultivariateRing,
): PolynomialSequence {
  const { owner } = ideal;
  return changeIdealRing(
    ideal,
    otherRing ?? multivariateRing(owner.coefficientRing, owner.names, new TermOrder("lex", owner.names.length)),
  ).groebnerBasis();
}

/**
 * The ideal that the same generators give in another polynomial ring.
 *
 * @method change_ring
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: ideal(x + 8*y).change_ring(GF(5)['x,y'])
 * Ideal (x - 2*y) of Multivariate Polynomial Ring in x, y over Finite Field of size 5
 */
export function changeIdealRing(ideal: PolynomialIdeal, P: MultivariateRing): PolynomialIdeal {
  return P.idealOf(ideal.gens().map((g) => P.convert(g)));
}

/**
 * The ideal that the images of the generators under a homomorphism generate.
 *
 * @method
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: ideal(x^2 - y).apply_morphism(R.hom([y, x]))
 * Ideal (y^2 - x) of Multivariate Polynomial Ring in x, y over Rational Field
 */
export function applyMorphism(ideal: PolynomialIdeal, phi: RingHomomorphism): Ideal {
  return ringIdeal(
    phi.target,
    ideal.gens().map((g) => phi.apply(g)),
  );
}

/**
 * The ideal with values in place of some variables in each generator.
 *
 * @method subs substitute
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: ideal(x^2 - y, x*y).subs(x=2)
 * Ideal (-y + 4, 2*y) of Multivariate Polynomial Ring in x, y over Rational Field
 */
export function substituteInIdeal(
  ideal: PolynomialIdeal,
  inDict?: Dictionary,
  options: Record<string, unknown> = {},
): Ideal {
  const images = ideal.values.map((f) => ideal.owner.wrap(f).subs(inDict, options));
  return ringIdeal(commonRing(images), images);
}

/**
 * The ideal that the homogenized generators give.
 *
 * @method homogenize
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: ideal(y - x^2, x - 1).homogenize()
 * Ideal (-x^2 + y*h, x - h) of Multivariate Polynomial Ring in x, y, h over Rational Field
 */
export function homogenizeIdeal(ideal: PolynomialIdeal, var_: unknown = "h"): Ideal {
  const forms = ideal.values.map((f) => homogenize(ideal.owner.wrap(f), var_));
  return ringIdeal(commonRing(forms), forms);
}

/**
 * Whether the generators are homogeneous.
 *
 * @method is_homogeneous
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: ideal(x^2 - y^2, x).is_homogeneous()
 * True
 */
export function isHomogeneousIdeal(ideal: PolynomialIdeal): boolean {
  return ideal.values.every((f) => ideal.owner.wrap(f).isHomogeneous());
}

/**
 * Whether one polynomial generates the ideal.
 *
 * @method is_principal
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: ideal(x*y, x^2*y).is_principal()
 * True
 */
export function isPrincipalPolynomialIdeal(ideal: PolynomialIdeal): boolean {
  return ideal.values.length <= 1 || ideal.basisValues().length <= 1;
}

function syzygiesOf(ideal: PolynomialIdeal): Syzygies<unknown> {
  if (!ideal.owner.coefficientRing.isField() || !ideal.owner.isExact()) ideal.overField("syzygies", true);
  return new Syzygies(ideal.owner.arithmetic, ideal.values);
}

/**
 * A matrix whose rows generate the relations among the generators.
 *
 * @method
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: I = ideal(x^2, x*y); I.syzygy_module() * vector(I.gens())
 * (0)
 */
export function syzygyModule(ideal: PolynomialIdeal): Matrix {
  return new Matrix<unknown>(ideal.owner, syzygiesOf(ideal).relations().reverse(), ideal.values.length);
}

const idealFor = (f: MultivariatePolynomial, I: unknown): PolynomialIdeal => f.owner.idealOf([]).sibling(I);

/**
 * Polynomials that combine the generators of `I` to this one.
 *
 * @method lift
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: (x^2*y + x*y^3).lift(ideal(x^2, y^3))
 * [y, x]
 */
export function liftOverIdeal(f: MultivariatePolynomial, I: unknown): MultivariatePolynomial[] {
  const coefficients = syzygiesOf(idealFor(f, I)).express(f.value);
  if (!coefficients) throw new ValueError("polynomial is not in the ideal");
  return coefficients.map((c) => f.owner.wrap(c));
}

/**
 * The inverse modulo an ideal.
 *
 * @method inverse_mod
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: x.inverse_mod(ideal(x*y - 1))
 * y
 */
export function inverseModuloIdeal(f: MultivariatePolynomial, I: unknown): MultivariatePolynomial {
  const ideal = idealFor(f, I);
  const coefficients = syzygiesOf(f.owner.idealOf([f.value, ...ideal.values])).express(f.owner.arithmetic.one);
  if (!coefficients) throw new ArithmeticError("element is non-invertible");
  return ideal.reduce(f.owner.wrap(coefficients[0]));
}

/**
 * The normal form modulo an ideal, or the remainder on division by a list of polynomials, the last first.
 *
 * @method reduce
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: (x^3 + y).reduce([x^2 - y])
 * x*y + y
 */
export function reduceModuloIdeal(f: MultivariatePolynomial, I: unknown): MultivariatePolynomial {
  return I instanceof Ideal
    ? idealFor(f, I).reduce(f)
    : f.owner.wrap(reduceBy(f.owner, f.value, idealFor(f, I).values.toReversed()));
}

/**
 * The normal form modulo an ideal, or modulo the one that polynomials generate.
 *
 * @method mod
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: (x^3 + y).mod(x^2 - y)
 * x*y + y
 */
export function moduloIdeal(f: MultivariatePolynomial, I: unknown): MultivariatePolynomial {
  return idealFor(f, I).reduce(f);
}

/**
 * The ideal of the partial derivatives.
 *
 * @method
 * @example
 * sage: R.<x,y> = QQ[]
 * sage: (y^2 - x^3).jacobian_ideal()
 * Ideal (-3*x^2, 2*y) of Multivariate Polynomial Ring in x, y over Rational Field
 */
export function jacobianIdeal(f: MultivariatePolynomial): PolynomialIdeal {
  return idealFor(f, gradient(f));
}

/**
 * The ideal of all the variables.
 *
 * @method
 * @example
 * sage: QQ['x,y'].irrelevant_ideal()
 * Ideal (x, y) of Multivariate Polynomial Ring in x, y over Rational Field
 */
export function irrelevantIdeal(ring: MultivariateRing): PolynomialIdeal {
  return ring.idealOf(ring.generatorValues());
}

function variableCount(ring: MultivariateRing, n: number | undefined): number {
  if (n !== undefined && n > ring.names.length) throw new ArithmeticError("n must be <= R.ngens()");
  return n ?? ring.names.length;
}

/**
 * The ideal of the cyclic `n`-roots.
 *
 * @module sage.rings.ideal
 * @example
 * sage: from sage.rings.ideal import Cyclic
 * sage: Cyclic(QQ['x,y,z']).gens()
 * [x + y + z, x*y + x*z + y*z, x*y*z - 1]
 */
export function Cyclic(R: MultivariateRing, n?: number): PolynomialIdeal {
  const ring = R.arithmetic;
  const all = indices(variableCount(R, n));
  const run = (from: number, length: number): Sparse<unknown> =>
    all
      .slice(0, length)
      .reduce((product, j) => ring.multiply(product, ring.variable((from + j) % all.length)), ring.one);
  return R.idealOf([
    ...all.slice(1).map((length) => ring.sum(all.map((from) => run(from, length)))),
    ring.subtract(run(0, all.length), ring.one),
  ]);
}

/**
 * Katsura's ideal in `n` variables.
 *
 * @module sage.rings.ideal
 * @example
 * sage: from sage.rings.ideal import Katsura
 * sage: Katsura(QQ['x,y,z']).gens()
 * [x + 2*y + 2*z - 1, x^2 + 2*y^2 + 2*z^2 - x, 2*x*y + 2*y*z - y]
 */
export function Katsura(R: MultivariateRing, n?: number): PolynomialIdeal {
  const ring = R.arithmetic;
  const count = variableCount(R, n);
  const u = (i: number): Sparse<unknown> => (Math.abs(i) < count ? ring.variable(Math.abs(i)) : ring.zero);
  const range = indices(2 * count - 1).map((i) => i + 1 - count);
  return R.idealOf([
    ring.subtract(ring.sum(range.map(u)), ring.one),
    ...indices(count - 1).map((m) => ring.subtract(ring.sum(range.map((i) => ring.multiply(u(i), u(m - i)))), u(m))),
  ]);
}

/**
 * The ideal of all the points over a finite base field.
 *
 * @module sage.rings.ideal
 * @example
 * sage: from sage.rings.ideal import FieldIdeal
 * sage: FieldIdeal(GF(3)['x,y']).gens()
 * [x^3 - x, y^3 - y]
 */
export function FieldIdeal(R: MultivariateRing): PolynomialIdeal {
  const order = (R.coefficientRing as RingParent).cardinality();
  if (typeof order !== "bigint")
    throw new TypeError("Cannot construct field ideal for R.base_ring().order()==infinity");
  return R.idealOf(
    R.names.map((_, i) => R.arithmetic.subtract(R.arithmetic.variable(i, Number(order)), R.arithmetic.variable(i))),
  );
}
