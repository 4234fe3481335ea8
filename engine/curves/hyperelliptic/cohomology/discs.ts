import { ringPower } from "../../../arithmetic/generic/operations";
import {
  branchPolynomial,
  expandAtBranchPoint,
  expandAtInfinity,
  expandAtOrdinaryPoint,
} from "../../../arithmetic/hyperelliptic/model";
import { type PAdic } from "../../../arithmetic/p-adic/numbers";
import { type Series, TruncatedSeries } from "../../../arithmetic/series/laurent";
import { NotImplementedError, TypeError, ValueError } from "../../../core/errors";
import { type Dense } from "../../../core/ring";
import { type Tuple } from "../../../core/tuple";
import { QQ } from "../../../rings/integers/rational-field";
import { divide, power, subtract } from "../../../rings/operators";
import { PAdicNumber } from "../../../rings/p-adic/number";
import { PAdicRing } from "../../../rings/p-adic/ring";
import { seriesRing } from "../../../rings/series/ring";
import { type Scalar } from "../../../rings/structure/parent";
import { Polynomial } from "../../../rings/univariate/polynomial";
import { univariateRing } from "../../../rings/univariate/ring";
import { SchemePoint } from "../../../schemes/points/point";
import { HyperellipticCurve, hyperellipticCurve } from "../curve";

export type Coordinates = readonly PAdic[];

export function pAdicFieldOf(H: HyperellipticCurve): PAdicRing {
  const K = H.baseRing();
  if (!(K instanceof PAdicRing) || !K.isField())
    throw new TypeError(`the curve must be defined over a p-adic field, not over ${K}`);
  if (H.model.h.length > 0 || !H.isOddDegree() || K.prime() === 2n)
    throw new NotImplementedError("residue discs other than those of y^2 = f(x), with p and the degree odd");
  return K;
}

export function coordinatesOf(P: SchemePoint): Coordinates {
  return P.values as Coordinates;
}

export function isNearInfinity(P: SchemePoint): boolean {
  const [x, , z] = coordinatesOf(P);
  return z.digits === 0 || x.valuation < 0;
}

/**
 * The reduction of a point to the residue field.
 *
 * @method
 * @example
 * sage: R.<x> = Qp(7, 4)[]; H = HyperellipticCurve(x^3 + 1); H.residue_disc(H(2, -3))
 * (2 : 4 : 1)
 */
export function residueDisc(H: HyperellipticCurve, P: SchemePoint): SchemePoint {
  const K = pAdicFieldOf(H);
  const k = K.residueField();
  const reduce = (c: unknown): Scalar => K.wrap(c as PAdic).residue();
  const reduced = hyperellipticCurve(
    univariateRing(k, "x").element(H.model.f.map(reduce)),
    0n,
    H.names,
    undefined,
    false,
  );
  return reduced.point(isNearInfinity(P) ? [0n, 1n, 0n] : P.values.map(reduce));
}

/**
 * Whether two points have the same reduction.
 *
 * @method
 * @example
 * sage: R.<x> = Qp(7, 4)[]; H = HyperellipticCurve(x^3 + 1); H.is_same_disc(H(0, 1), H.lift_x(7))
 * True
 */
export function isSameDisc(H: HyperellipticCurve, P: SchemePoint, Q: SchemePoint): boolean {
  return residueDisc(H, P).equals(residueDisc(H, Q));
}

/**
 * Whether a point reduces to a Weierstrass point.
 *
 * @method
 * @example
 * sage: R.<x> = Qp(7, 4)[]; H = HyperellipticCurve(x^3 + 1); H.is_in_weierstrass_disc(H.lift_x(-1 + 3*49))
 * True
 */
export function isInWeierstrassDisc(H: HyperellipticCurve, P: SchemePoint): boolean {
  pAdicFieldOf(H);
  return isNearInfinity(P) || coordinatesOf(P)[1].valuation > 0;
}

/**
 * Whether the hyperelliptic involution fixes a point.
 *
 * @method
 * @example
 * sage: R.<x> = Qp(7, 4)[]; H = HyperellipticCurve(x^3 + 1); H.is_weierstrass(H(-1, 0))
 * True
 */
export function isWeierstrass(H: HyperellipticCurve, P: SchemePoint): boolean {
  pAdicFieldOf(H);
  return coordinatesOf(P)
    .slice(1)
    .some((c) => c.digits === 0);
}

/**
 * The Weierstrass points over the p-adic field, the one at infinity first.
 *
 * @method weierstrass_points
 * @example
 * sage: R.<x> = Qp(5, 4)[]; len(HyperellipticCurve(x^3 + 1).weierstrass_points())
 * 2
 */
export function hyperellipticWeierstrassPoints(H: HyperellipticCurve): SchemePoint[] {
  const K = H.baseRing();
  const { ring, h } = H.model;
  const roots = H.line
    .wrap(K.characteristic() === 2n ? h : branchPolynomial(H.model))
    .roots(undefined, false)
    .map((x) => K.convert(x));
  const isRamified = K.characteristic() === 2n ? h.length <= H.genus() + 1 : branchPolynomial(H.model).length % 2 === 0;
  const finite = roots.flatMap((x) =>
    (h.length === 0 ? [ring.base.zero] : H.ordinates(x)).map((y) => H.pointAt([x, y, ring.base.one])),
  );
  return isRamified && H.isOddDegree() ? [H.point([0n, 1n, 0n]), ...finite] : finite;
}

/**
 * The Weierstrass point in the residue disc of `Q`.
 *
 * @method
 * @example
 * sage: R.<x> = Qp(7, 2)[]; H = HyperellipticCurve(x^3 + 1); H.find_char_zero_weier_point(H(-1, 0))[0]
 * 6 + 6*7 + O(7^2)
 */
export function findCharZeroWeierPoint(H: HyperellipticCurve, Q: SchemePoint): SchemePoint {
  if (isNearInfinity(Q)) return H.point([0n, 1n, 0n]);
  const { arithmetic } = pAdicFieldOf(H);
  const found =
    isInWeierstrassDisc(H, Q) &&
    hyperellipticWeierstrassPoints(H).find(
      (W) => !isNearInfinity(W) && arithmetic.residue(coordinatesOf(W)[0]) === arithmetic.residue(coordinatesOf(Q)[0]),
    );
  if (!found) throw new ValueError(`${Q} is not in a Weierstrass disc`);
  return found;
}

/** The expansions of x and y in the residue disc of `P`, about `P` or the Weierstrass point there, up to a length. */
export function discExpansion(
  H: HyperellipticCurve,
  P: SchemePoint,
  length: number,
): { series: TruncatedSeries<PAdic>; x: Series<PAdic>; y: Series<PAdic> } {
  const series = new TruncatedSeries(pAdicFieldOf(H).arithmetic.strictField(), length);
  const f = H.model.f as Dense<PAdic>;
  const [x, y] = isNearInfinity(P)
    ? expandAtInfinity(series, f, [], length)
    : isInWeierstrassDisc(H, P)
      ? expandAtBranchPoint(series, f, [], coordinatesOf(findCharZeroWeierPoint(H, P)), length)
      : expandAtOrdinaryPoint(series, f, [], coordinatesOf(P), length);
  return { series, x, y };
}

/** The value at `Q` of the parameter of `discExpansion` for `P`. */
export function discParameter(H: HyperellipticCurve, P: SchemePoint, Q: SchemePoint): PAdicNumber {
  const [x, y] = Q.coordinates() as PAdicNumber[];
  if (P === Q && !isInWeierstrassDisc(H, P)) return x.owner.zero();
  if (isNearInfinity(P)) return divide(power(x, BigInt(H.genus())), y) as PAdicNumber;
  return isInWeierstrassDisc(H, P) ? y : (subtract(x, P.coordinates()[0]) as PAdicNumber);
}

export function checkSameDisc(H: HyperellipticCurve, P: SchemePoint, Q: SchemePoint): void {
  if (!isSameDisc(H, P, Q)) throw new ValueError(`${P} and ${Q} are not in the same residue disc`);
}

/**
 * Series (x : y : z) in t that pass through `P` at 0 and `Q` at 1. Near infinity, t is the local parameter x^g/y
 * instead.
 *
 * @method
 * @example
 * sage: R.<x> = Qp(7, 4)[]; H = HyperellipticCurve(x^3 + 1); H.local_analytic_interpolation(H(0, 1), H.lift_x(7))[0](1) == 7
 * True
 */
export function localAnalyticInterpolation(H: HyperellipticCurve, P: SchemePoint, Q: SchemePoint): Tuple<Scalar> {
  checkSameDisc(H, P, Q);
  const K = pAdicFieldOf(H);
  const { series, x, y } = discExpansion(H, P, 2 * K.precisionCap());
  const ring = seriesRing(K, "t", false, K.precisionCap());
  const wrap = ({ coefficients, start }: Series<PAdic>, precision: number): Scalar =>
    ring.wrap(ring.arithmetic.of(coefficients, start, precision));
  const pole = 2 * H.genus() + 1;
  if (isNearInfinity(P)) return [x, y, series.one].map((f) => wrap(series.shift(f, pole), f.precision + pole));
  const [from, to] = [P, Q].map((point) => discParameter(H, P, point).value);
  const path = series.of([from, series.base.subtract(to, from)]);
  return [...[x, y].map((f) => wrap(series.compose({ ...f, precision: Infinity }, path), f.precision)), ring.one()];
}

/** The point above `x` whose ordinate is nearest to `y`. */
function pointNear(H: HyperellipticCurve, x: PAdic, y: PAdic): SchemePoint {
  const field = pAdicFieldOf(H).arithmetic;
  const root = (H.ordinates(x) as PAdic[]).find((r) => r.digits === 0 || field.subtract(r, y).valuation > y.valuation);
  if (!root) throw new ValueError("the lift of Frobenius does not converge at this point");
  return H.pointAt([x, root, field.one]);
}

/**
 * The image of a point under the lift of Frobenius that sends x to x^p.
 *
 * @method frobenius
 * @example
 * sage: R.<x> = Qp(7, 3)[]; H = HyperellipticCurve(x^3 + 1); H.frobenius(H(2, 3))[0]
 * 2 + 4*7 + 2*7^2 + O(7^3)
 */
export function frobeniusOfPAdicPoint(H: HyperellipticCurve, P: SchemePoint): SchemePoint {
  const field = pAdicFieldOf(H).arithmetic;
  if (coordinatesOf(P)[2].digits === 0) return P;
  const [x, y] = coordinatesOf(P).map((c) => ringPower(field, c, field.p));
  return pointNear(H, x, y);
}

/**
 * The point that Frobenius fixes in the residue disc of `P`.
 *
 * @method teichmuller
 * @example
 * sage: R.<x> = Qp(7, 3)[]; H = HyperellipticCurve(x^3 + 1); H.teichmuller(H(2, 3))[0]
 * 2 + 4*7 + 6*7^2 + O(7^3)
 */
export function teichmullerPoint(H: HyperellipticCurve, P: SchemePoint): SchemePoint {
  if (isInWeierstrassDisc(H, P)) throw new ValueError("Frobenius does not act on a Weierstrass disc");
  const [x, y] = coordinatesOf(P);
  return pointNear(H, pAdicFieldOf(H).arithmetic.teichmuller(x), y);
}

/**
 * The square root of a p-adic number `f` that Newton's method reaches from `x0`.
 *
 * @method
 * @example
 * sage: R.<x> = Qp(7, 3)[]; K = Qp(7, 3); HyperellipticCurve(x^3 + 1).newton_sqrt(K(2), K(4), 3)
 * 4 + 5*7 + 4*7^2 + O(7^3)
 */
export function newtonSqrt(_H: HyperellipticCurve, f: PAdicNumber, x0: PAdicNumber, _prec?: number): PAdicNumber {
  const root = (f.sqrt(false, true) as PAdicNumber[]).find(
    (r) => (subtract(r, x0) as PAdicNumber).valuation() > r.valuation(),
  );
  if (!root) throw new ValueError("no square root lies near the starting value");
  return root;
}

/**
 * The curve over the extension by a root `a` of x^deg - p.
 *
 * @method
 * @example
 * sage: R.<x> = Qp(7, 3)[]; HyperellipticCurve(x^3 + 1).curve_over_ram_extn(3).base_ring()
 * 7-adic Eisenstein Extension Field in a defined by x^3 - 7
 */
export function curveOverRamExtn(H: HyperellipticCurve, deg: number): HyperellipticCurve {
  const K = pAdicFieldOf(H);
  return H.changeRing(
    K.extension(subtract(power(univariateRing(QQ, "x").gen(), BigInt(deg)), K.prime()) as Polynomial, "a"),
  );
}

/**
 * The point of the curve over a ramified extension where the local parameter at `P` is the uniformizer.
 *
 * @method
 * @example
 * sage: R.<x> = Qp(7, 3)[]; H = HyperellipticCurve(x^3 + 1); H.get_boundary_point(H.curve_over_ram_extn(2), H(-1, 0))[1]
 * a + O(a^7)
 */
export function getBoundaryPoint(
  H: HyperellipticCurve,
  curveOverExtn: HyperellipticCurve,
  P: SchemePoint,
): SchemePoint {
  const L = pAdicFieldOf(curveOverExtn);
  const { x, y } = discExpansion(H, P, L.precisionCap() + 1);
  return curveOverExtn.pointAt([
    ...[x, y].map((f) => seriesValue(pAdicFieldOf(H), f, L.gen()).value),
    L.arithmetic.one,
  ]);
}

/** The sum of the known terms of a series over `K` at a number of `K` or an extension. */
export function seriesValue(K: PAdicRing, { start, coefficients }: Series<PAdic>, t: PAdicNumber): PAdicNumber {
  const L = t.owner;
  const field = L.arithmetic;
  const value = coefficients.reduceRight(
    (total, c) => field.add(field.multiply(t.value, total), L.convert(K.wrap(c))),
    field.zero,
  );
  return L.wrap(field.multiply(value, ringPower(field, start < 0 ? field.inverse(t.value) : t.value, Math.abs(start))));
}
