import { ringPower } from "../../../arithmetic/generic/operations";
import { type YExpansion } from "../../../arithmetic/hyperelliptic/expansions";
import { berkowitz } from "../../../arithmetic/linear/determinant";
import { dot, tabulate } from "../../../arithmetic/linear/matrix";
import { indices } from "../../../arithmetic/multivariate/monomials";
import { lengthForPrecision, type PAdic } from "../../../arithmetic/p-adic/numbers";
import { polynomialsOver } from "../../../arithmetic/univariate/ring";
import { cached } from "../../../core/cache";
import { equal } from "../../../core/equality";
import { NotImplementedError, ValueError } from "../../../core/errors";
import { type Dense } from "../../../core/ring";
import { ZZ } from "../../../rings/integers/integer-ring";
import { QQ } from "../../../rings/integers/rational-field";
import { Vector } from "../../../rings/matrices/vector";
import { add, subtract } from "../../../rings/operators";
import { PAdicNumber } from "../../../rings/p-adic/number";
import { type Scalar } from "../../../rings/structure/parent";
import { commonRing } from "../../../rings/structure/scalars";
import { SchemePoint } from "../../../schemes/points/point";
import { HyperellipticCurve } from "../curve";
import {
  checkSameDisc,
  coordinatesOf,
  curveOverRamExtn,
  discExpansion,
  discParameter,
  frobeniusOfPAdicPoint,
  isInWeierstrassDisc,
  isSameDisc,
  isWeierstrass,
  pAdicFieldOf,
  seriesValue,
} from "./discs";
import { invariantFormOf, WashnitzerForm } from "./forms";
import { frobeniusData } from "./frobenius";
import { functionsOfHyperelliptic, HyperellipticFunction } from "./ring";

// Balakrishnan, Bradshaw and Kedlaya, "Explicit Coleman integration for hyperelliptic curves".

/** A curve over an extension is integrated on the curve over Qp that it came from. */
function groundCurve(H: HyperellipticCurve): HyperellipticCurve {
  const { ground } = pAdicFieldOf(H);
  if (!ground) return H;
  if (!H.origin) throw new NotImplementedError("Coleman integrals on a curve that is not defined over Qp");
  return H.origin.baseRing() === ground ? H.origin : H.origin.changeRing(ground);
}

/** The values at some points of the disc of `P` of the primitives without constant term of the forms f dx/2y. */
function localPrimitives(
  H: HyperellipticCurve,
  forms: readonly YExpansion<unknown>[],
  P: SchemePoint,
  points: readonly SchemePoint[],
): PAdicNumber[][] {
  const K = pAdicFieldOf(H);
  const parameters = points.map((point) => discParameter(H, P, point));
  const pole = isInWeierstrassDisc(H, P)
    ? Math.max(...forms.map(({ start, rows }) => (2 * H.genus() + 1) * (Math.abs(start) + rows.length + 2)))
    : 0;
  const lengths = parameters.map(({ owner, value }) =>
    value.valuation === Infinity
      ? 2
      : lengthForPrecision(owner.arithmetic, value.valuation, owner.precisionCap() + 2 * value.valuation),
  );
  const { series, x, y } = discExpansion(H, P, Math.max(...lengths) + pole);
  const invariant = series.divide(series.derivative(x), series.add(y, y));
  const primitives = forms.map(({ start, rows }) => {
    const value = rows.reduceRight(
      (total, row) => series.add(series.multiply(total, y), series.compose(series.of(row as Dense<PAdic>), x)),
      series.zero,
    );
    const form = series.multiply(
      series.multiply(value, ringPower(series, start < 0 ? series.inverse(y) : y, Math.abs(start))),
      invariant,
    );
    if (series.coefficient(form, -1).digits > 0)
      throw new NotImplementedError("Coleman integrals of forms with residues");
    return series.integral(
      series.of(
        form.coefficients.map((c, i) => (form.start + i === -1 ? series.base.zero : c)),
        form.start,
        form.precision,
      ),
    );
  });
  return parameters.map((t) =>
    primitives.map((f) => {
      if (t.isZero() && f.start < 0) throw new ValueError("the form has a pole at an end of the path");
      return seriesValue(K, f, t);
    }),
  );
}

function basisForms(H: HyperellipticCurve): HyperellipticFunction[] {
  return indices(2 * H.genus()).map((i) => functionsOfHyperelliptic(H).monomial(i, 0));
}

/**
 * The integrals of f dx/2y, for each f of `F`, between two points of one residue disc.
 *
 * @method
 * @example
 * sage: R.<x> = Qp(7, 4)[]; H = HyperellipticCurve(x^3 + 1); H.tiny_integrals([1], H(0, 1), H.lift_x(7))[0].add_bigoh(4)
 * 4*7 + 3*7^2 + 3*7^3 + O(7^4)
 */
export function tinyIntegrals(H: HyperellipticCurve, F: unknown[], P: SchemePoint, Q: SchemePoint): Vector {
  checkSameDisc(H, P, Q);
  const K = pAdicFieldOf(H);
  const [from, to] = localPrimitives(
    H,
    F.map((f) => functionsOfHyperelliptic(H).convert(f)),
    P,
    [P, Q],
  );
  return new Vector(
    K,
    to.map((value, i) => K.convert(subtract(value, from[i]))),
  );
}

/**
 * The integrals of the forms x^i dx/2y between two points of one residue disc.
 *
 * @method
 * @example
 * sage: R.<x> = Qp(7, 4)[]; H = HyperellipticCurve(x^3 + 1); H.tiny_integrals_on_basis(H(0, 1), H.lift_x(7))[1].add_bigoh(4)
 * 2*7^2 + 5*7^3 + O(7^4)
 */
export function tinyIntegralsOnBasis(H: HyperellipticCurve, P: SchemePoint, Q: SchemePoint): Vector {
  return tinyIntegrals(H, basisForms(H), P, Q);
}

const systems = new WeakMap<HyperellipticCurve, { inverse: PAdic[][]; exact: YExpansion<PAdic>[] }>();

/** The inverse of the transposed matrix of Frobenius less one, and the exact parts. An exact equation gives more digits. */
function frobeniusSystem(H: HyperellipticCurve): { inverse: PAdic[][]; exact: YExpansion<PAdic>[] } {
  return cached(systems, H, () => {
    const K = pAdicFieldOf(H);
    const field = K.arithmetic.strictField();
    const source = H.origin?.baseRing() === QQ || H.origin?.baseRing() === ZZ ? H.origin : H;
    const digits =
      source === H ? Math.min(...(H.model.f as Dense<PAdic>).map((c) => c.valuation + c.digits)) : K.precisionCap() + 2;
    const { columns, exact } = frobeniusData(source.line.wrap(source.model.f), K, digits);
    const rows = columns.map((column, i) => column.map((c, j) => (i === j ? field.subtract(c, field.one) : c)));
    // The constant term of the characteristic polynomial, which takes no division, is the determinant in even size.
    const scale = field.inverse(berkowitz(field, rows)[0]);
    const minor = (i: number, j: number): PAdic =>
      berkowitz(
        field,
        rows.toSpliced(j, 1).map((row) => row.toSpliced(i, 1)),
      )[0];
    return {
      inverse: tabulate(rows.length, rows.length, (i, j) =>
        field.multiply((i + j) % 2 ? scale : field.negate(scale), minor(i, j)),
      ),
      exact,
    };
  });
}

/** The values at `P` of the primitives of the basis that the hyperelliptic involution negates. */
function oddPrimitives(H: HyperellipticCurve, P: SchemePoint): PAdicNumber[] {
  const K = pAdicFieldOf(H);
  const basis = basisForms(H).map(({ value }) => value);
  if (isWeierstrass(H, P)) return basis.map(() => K.zero());
  if (isInWeierstrassDisc(H, P)) return localPrimitives(H, basis, P, [P])[0];
  const field = K.arithmetic.strictField();
  const ring = polynomialsOver(field);
  const point = H.pointAt(P.coordinates().map((c) => K.convert(c)));
  const [x, y] = coordinatesOf(point);
  const { inverse, exact } = frobeniusSystem(H);
  const [tiny] = localPrimitives(H, basis, point, [frobeniusOfPAdicPoint(H, point)]);
  const gaps = exact.map(({ start, rows }, i) =>
    field.subtract(
      tiny[i].value,
      seriesValue(K, { start, coefficients: rows.map((row) => ring.evaluate(row, x)), precision: Infinity }, K.wrap(y))
        .value,
    ),
  );
  return inverse.map((row) => K.wrap(dot(field, row, gaps)));
}

/**
 * The Coleman integrals of the forms x^i dx/2y from `P` to `Q`. The prime must be odd and of good reduction.
 *
 * @method coleman_integrals_on_basis coleman_integrals_on_basis_hyperelliptic P_to_S S_to_Q
 * @example
 * sage: R.<x> = Qp(7, 4)[]; H = HyperellipticCurve(x^3 + 1); H.coleman_integrals_on_basis(H(0, 1), H(2, 3))[0] == 0
 * True
 */
export function colemanIntegralsOnBasis(
  H: HyperellipticCurve,
  P: SchemePoint,
  Q: SchemePoint,
  _algorithm?: unknown,
): Vector {
  const ground = groundCurve(H);
  const L = commonRing([...P, ...Q]);
  if (P.ring === Q.ring && P.ring === ground.baseRing() && !isInWeierstrassDisc(H, P) && isSameDisc(H, P, Q))
    return tinyIntegralsOnBasis(ground, P, Q);
  const [from, to] = [P, Q].map((point) => oddPrimitives(ground, point));
  return new Vector(
    L,
    to.map((value, i) => L.convert(subtract(value, from[i]))),
  );
}

/**
 * The Coleman integral of a differential from `P` to `Q`.
 *
 * @method coleman_integral coleman_integral_P_to_S coleman_integral_S_to_Q
 * @example
 * sage: R.<t> = Qp(7, 4)[]; H = HyperellipticCurve(t^3 + 1); x, y = H.monsky_washnitzer_gens(); H.coleman_integral(x.diff(), H(0, 1), H(2, 3)) == 2
 * True
 */
export function colemanIntegral(
  H: HyperellipticCurve,
  w: WashnitzerForm,
  P: SchemePoint,
  Q: SchemePoint,
  _algorithm?: unknown,
): Scalar {
  const [exact, coordinates] = invariantFormOf(groundCurve(H)).parent().call(w).reduceFast();
  const valueAt = (point: SchemePoint): unknown => {
    const [x, y, z] = point.coordinates() as PAdicNumber[];
    // An odd primitive is given the value zero at the Weierstrass points, as the forms of the basis are.
    const isOdd = exact.value.rows.every((row, k) => row.length === 0 || (exact.value.start + k) % 2 !== 0);
    if (isOdd && isWeierstrass(H, point)) return x.owner.zero();
    if (z.isZero()) throw new ValueError("the form has a pole at an end of the path");
    return exact.call(x, y);
  };
  const difference = subtract(valueAt(Q), valueAt(P)) as Scalar;
  if ([...coordinates].every((c) => equal(c, 0n))) return difference;
  return add(difference, coordinates.dotProduct(colemanIntegralsOnBasis(H, P, Q))) as Scalar;
}

/**
 * The Coleman integral from a Weierstrass point, in the extension by a root of x^d - p.
 *
 * @method
 * @example
 * sage: R.<t> = Qp(7, 4)[]; H = HyperellipticCurve(t^3 + 1); x, y = H.monsky_washnitzer_gens()
 * sage: H.coleman_integral_from_weierstrass_via_boundary(y.diff(), H(-1, 0), H(2, 3), 2)
 * 3 + O(a^8)
 */
export function colemanIntegralFromWeierstrassViaBoundary(
  H: HyperellipticCurve,
  w: WashnitzerForm,
  P: SchemePoint,
  Q: SchemePoint,
  d: number,
): Scalar {
  return curveOverRamExtn(H, d)
    .baseRing()
    .element(colemanIntegral(H, w, P, Q));
}

/**
 * The Coleman integral of this form from `P` to `Q`.
 *
 * @method coleman_integral integrate
 * @example
 * sage: R.<t> = Qp(7, 4)[]; H = HyperellipticCurve(t^3 + 1); H.invariant_differential().coleman_integral(H(0, 1), H(2, 3)) == 0
 * True
 */
export function integralOfForm(w: WashnitzerForm, P: SchemePoint, Q: SchemePoint): Scalar {
  return colemanIntegral(w.coeff().owner.home, w, P, Q);
}
