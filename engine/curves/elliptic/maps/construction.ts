import { primeDegreeChain, Substitution } from "../../../arithmetic/elliptic/isogenies/chain";
import { changeToMultiple, normalizedKernel, primeDegreeKernels } from "../../../arithmetic/elliptic/isogenies/kernels";
import { kernelOfPoints, Quotient } from "../../../arithmetic/elliptic/isogenies/velu";
import { mayHaveIsogeny } from "../../../arithmetic/elliptic/rational/minimal";
import { closure } from "../../../arithmetic/elliptic/structure";
import { absolute } from "../../../arithmetic/integers/bits";
import { isPrimeNumber } from "../../../arithmetic/integers/primality";
import { primesBelow } from "../../../arithmetic/integers/sieve";
import { polynomialsOver } from "../../../arithmetic/univariate/ring";
import { environment } from "../../../core/environment";
import { NotImplementedError, ValueError } from "../../../core/errors";
import { isIterable } from "../../../core/options";
import { repr } from "../../../core/printing/value";
import { isScalar } from "../../../rings/structure/scalars";
import { Polynomial } from "../../../rings/univariate/polynomial";
import { univariateRing } from "../../../rings/univariate/ring";
import { EllipticCurve, FiniteEllipticCurve, GlobalEllipticCurve, RationalEllipticCurve, requireField } from "../curve";
import { divisionOf } from "../division";
import { integralOf, minimalModel } from "../global/models";
import { montgomeryModel, shortWeierstrassModel } from "../models";
import { orderOfPoint } from "../orders";
import { EllipticPoint } from "../point";
import { composite, Isogeny } from "./isogeny";
import { isomorphismsTo, isomorphismTo } from "./isomorphism";
import { EllipticMorphism } from "./morphism";

/** Isogenies from kernels, from codomains, and by their degrees. */

/** The degrees of the isogenies of prime degree over QQ (Mazur). */
const RATIONAL_DEGREES = [2, 3, 5, 7, 11, 13, 17, 19, 37, 43, 67, 163];

function kernelPoints(E: EllipticCurve, kernel: unknown): EllipticPoint[] | undefined {
  const list = kernel instanceof EllipticPoint ? [kernel] : !isScalar(kernel) && isIterable(kernel) ? [...kernel] : [];
  return list[0] instanceof EllipticPoint ? list.map((P) => E.wrapPoint(E.readPoint(P))) : undefined;
}

function finiteOrderOf(P: EllipticPoint): bigint {
  const order = orderOfPoint(P);
  if (typeof order !== "bigint") throw new ValueError("The points in the kernel must be of finite order.");
  return order;
}

function quotientBy(E: EllipticCurve, kernel: unknown, check: boolean): Quotient<unknown> {
  const points = kernelPoints(E, kernel);
  if (points) {
    if (!(E instanceof FiniteEllipticCurve)) points.forEach(finiteOrderOf);
    return new Quotient(
      E.model,
      kernelOfPoints(
        E.model,
        closure(
          E.model,
          points.map((P) => P.bare),
        ),
      ),
    );
  }
  const ring = univariateRing(E.baseRing(), "x");
  const given = ring.convert(kernel instanceof Polynomial ? kernel.list() : kernel);
  if (given.length === 0) throw new ValueError("the kernel polynomial must not be zero");
  const quotient = new Quotient(E.model, ring.arithmetic.monic(given));
  if (check && !quotient.isValid())
    throw new ValueError(`The polynomial ${ring.wrap(quotient.kernel)} does not define a finite subgroup of ${E}.`);
  return quotient;
}

/** The map, continued to a given codomain or to a kind of model. */
function finished(
  map: EllipticMorphism,
  codomain: EllipticCurve | undefined,
  model: string | undefined,
): EllipticMorphism {
  const { target } = map;
  if (codomain && model) throw new ValueError("cannot specify a codomain and model flag simultaneously");
  const models: Record<string, () => unknown> = {
    minimal: () => environment.method(target, "global_minimal_model")?.(),
    short_weierstrass: () => shortWeierstrassModel(target),
    montgomery: () => montgomeryModel(target),
  };
  const goal = codomain ?? (model === undefined ? target : models[model]?.());
  if (!(goal instanceof EllipticCurve)) throw new ValueError(`no model of the kind ${repr(model)} for ${target}`);
  if (goal === target) return map;
  const maps = isomorphismsTo(target, goal);
  if (maps.length === 0) throw new ValueError("Codomain parameter must be isomorphic to computed codomain isogeny");
  return map.followedBy(maps.find((w) => w.isNormalized()) ?? isomorphismTo(target, goal));
}

/**
 * The isogeny with a given kernel: a point, a list of points that generate it, or its polynomial. With `None` for a
 * kernel, it is the normalized isogeny of a given degree onto `codomain`. `algorithm="factored"` builds it in steps
 * of prime degree.
 *
 * @method isogeny
 * @global EllipticCurveIsogeny
 * @example
 * sage: E = EllipticCurve(GF(13), [0, 4]); E.isogeny(E(0, 2))
 * Isogeny of degree 3 from Elliptic Curve defined by y^2 = x^3 + 4 over Finite Field of size 13 to Elliptic Curve defined by y^2 = x^3 + 9 over Finite Field of size 13
 */
export function isogenyOf(
  E: EllipticCurve,
  kernel: unknown,
  codomain?: EllipticCurve,
  degree?: number,
  model?: string,
  check: boolean = true,
  algorithm?: string,
): EllipticMorphism {
  requireField(E, "an isogeny");
  if (kernel === undefined) {
    if (!codomain || degree === undefined)
      throw new ValueError("If the kernel is None, then both the codomain and the degree must be specified.");
    const found = normalizedKernel(E.model, codomain.model, degree);
    if (!found)
      throw new ValueError(`The two curves are not linked by a cyclic normalized isogeny of degree ${degree}`);
    return finished(new Isogeny(E, [new Quotient(E.model, found)]), codomain, undefined);
  }
  if (algorithm !== undefined && !["factored", "traditional", "velusqrt"].includes(algorithm))
    throw new ValueError(`unknown algorithm ${repr(algorithm)}`);
  const points = algorithm === "factored" ? kernelPoints(E, kernel) : undefined;
  const steps =
    points &&
    primeDegreeChain(
      E.model,
      points.map((P) => P.bare),
      points.map(finiteOrderOf),
    );
  return finished(
    steps?.length
      ? composite(steps.map((step) => new Isogeny(E.sibling(step.curve), [step])))
      : new Isogeny(E, [quotientBy(E, kernel, check)]),
    codomain,
    model,
  );
}

/**
 * The isogeny with a given kernel, in steps of prime degree.
 *
 * @module sage.schemes.elliptic_curves.hom_composite
 * @name EllipticCurveHom_composite
 * @example
 * sage: from sage.schemes.elliptic_curves.hom_composite import EllipticCurveHom_composite
 * sage: E = EllipticCurve([0, 1]); EllipticCurveHom_composite(E, E(2, 3)).degree()
 * 6
 */
export function factoredIsogeny(
  E: EllipticCurve,
  kernel: unknown,
  codomain?: EllipticCurve,
  model?: string,
): EllipticMorphism {
  return isogenyOf(E, kernel, codomain, undefined, model, true, "factored");
}

/**
 * The codomain of the isogeny with a given kernel.
 *
 * @method isogeny_codomain
 * @module sage.schemes.elliptic_curves.ell_curve_isogeny
 * @name isogeny_codomain_from_kernel
 * @example
 * sage: E = EllipticCurve([0, 4]); E.isogeny_codomain(E(0, 2))
 * Elliptic Curve defined by y^2 = x^3 - 108 over Rational Field
 */
export function isogenyCodomain(E: EllipticCurve, kernel: unknown, _degree?: number): EllipticCurve {
  return E.sibling(quotientBy(E, kernel, true).image);
}

/**
 * Multiplication by `m`, as an isogeny.
 *
 * @method multiplication_by_m_isogeny scalar_multiplication
 * @example
 * sage: EllipticCurve([2, 1]).multiplication_by_m_isogeny(3).degree()
 * 9
 */
export function multiplicationIsogeny(E: EllipticCurve, m: bigint): Isogeny {
  const field = requireField(E, "an isogeny");
  if (field.isZero(field.fromInteger(m)))
    throw new NotImplementedError("multiplication by a multiple of the characteristic as an isogeny");
  const quotient = new Quotient(E.model, polynomialsOver(field).monic(divisionOf(E).torsion(Number(absolute(m)))));
  return new Isogeny(E, [quotient, new Substitution(quotient.image, changeToMultiple([quotient], m))]);
}

/**
 * The separable isogenies of a prime degree `l`, or of each in a list, up to isomorphisms of their codomains.
 * Without `l`: over QQ all of them, elsewhere those of degree up to `max_l`.
 *
 * @method
 * @example
 * sage: [phi.codomain().j_invariant() for phi in EllipticCurve(GF(31), [1, 0]).isogenies_prime_degree(2)]
 * [23]
 */
export function isogeniesPrimeDegree(
  E: EllipticCurve,
  l?: number | number[],
  maxL: number = 31,
  minimalModels: boolean = true,
): EllipticMorphism[] {
  requireField(E, "an isogeny");
  if (!E.baseRing().isExact()) throw new NotImplementedError(`listing isogenies over ${E.baseRing()}`);
  if (l === undefined && E instanceof GlobalEllipticCurve && !(E instanceof RationalEllipticCurve))
    throw new NotImplementedError(
      "finding all the prime degrees of isogenies over a number field; give a list of degrees",
    );
  const degrees =
    l === undefined ? (E instanceof RationalEllipticCurve ? RATIONAL_DEGREES : primesBelow(maxL + 1)) : [l].flat();
  return degrees.flatMap((degree) => {
    if (!isPrimeNumber(degree)) throw new ValueError(`${degree} is not prime.`);
    if (
      E instanceof RationalEllipticCurve &&
      !(RATIONAL_DEGREES.includes(degree) && mayHaveIsogeny(integralOf(E), degree))
    )
      return [];
    return primeDegreeKernels(E.model, degree).map((kernel) => {
      const map = new Isogeny(E, [new Quotient(E.model, kernel)]);
      return E instanceof RationalEllipticCurve && minimalModels
        ? finished(map, minimalModel(map.target as RationalEllipticCurve), undefined)
        : map;
    });
  });
}
