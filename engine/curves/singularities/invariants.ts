import { planeIntersectionNumber } from "../../arithmetic/multivariate/intersection-number";
import type { Sparse, SparsePolynomials } from "../../arithmetic/multivariate/ring";
import { polynomialsOver } from "../../arithmetic/univariate/ring";
import { ValueError } from "../../core/errors";
import { repr } from "../../core/printing/value";
import { germAt, localLength } from "../../schemes/local";
import type { PlaneCurve } from "../curve";
import { branchData, tangentSlopes } from "./infinitely-near";

type Local = [SparsePolynomials<unknown>, Sparse<unknown>];

function localEquation(C: PlaneCurve, P: unknown): Local {
  const { ring, equations } = germAt(C, P);
  return [ring, equations[0]];
}

function isIsolated([ring, f]: Local): boolean {
  return (
    ring.lowestDegree(f) === 1 ||
    ring.lowestDegree(ring.gcd(ring.gcd(f, ring.derivative(f, 0)), ring.derivative(f, 1))) === 0
  );
}

/** The equation at `P`, through which no multiple component may pass. */
export function reducedLocalEquation(C: PlaneCurve, P: unknown): Local {
  const local = localEquation(C, P);
  if (!isIsolated(local)) throw new ValueError(`the curve is not reduced at ${repr(P)}`);
  return local;
}

/**
 * The dimension of the local ring at `P` modulo the two partial derivatives; infinite on a multiple component.
 *
 * @method
 * @example
 * sage: A.<x,y> = AffineSpace(QQ, 2)
 * sage: Curve(y^3 - x^5).milnor_number(A(0, 0))
 * 8
 */
export function milnorNumber(C: PlaneCurve, P: unknown): number {
  const [ring, f] = localEquation(C, P);
  return planeIntersectionNumber(ring, ring.derivative(f, 0), ring.derivative(f, 1));
}

/**
 * The dimension of the local ring at `P` modulo the equation and its partial derivatives.
 *
 * @method
 * @example
 * sage: A.<x,y> = AffineSpace(QQ, 2)
 * sage: Curve(x^5 + y^5 + x^2*y^2).tjurina_number(A(0, 0))
 * 10
 */
export function tjurinaNumber(C: PlaneCurve, P: unknown): number {
  const [ring, f] = localEquation(C, P);
  return localLength(ring, [f, ring.derivative(f, 0), ring.derivative(f, 1)]);
}

/**
 * By how much the point `P` lowers the genus; infinite on a multiple component.
 *
 * @method
 * @example
 * sage: A.<x,y> = AffineSpace(QQ, 2)
 * sage: Curve(y^3 - x^5).delta_invariant(A(0, 0))
 * 4
 */
export function deltaInvariant(C: PlaneCurve, P: unknown): number {
  const local = localEquation(C, P);
  return isIsolated(local) ? branchData(...local).delta : Infinity;
}

/**
 * The number of branches at `P` over the algebraic closure.
 *
 * @method
 * @example
 * sage: A.<x,y> = AffineSpace(QQ, 2)
 * sage: Curve(x^4 + y^2 + y^3).number_of_branches(A(0, 0))
 * 2
 */
export function numberOfBranches(C: PlaneCurve, P: unknown): number {
  return branchData(...reducedLocalEquation(C, P)).branches;
}

/**
 * The name `An`, `Dn`, `E6`, `E7` or `E8` of a simple singularity over the algebraic closure; `None` at any other
 * point.
 *
 * @method
 * @example
 * sage: A.<x,y> = AffineSpace(QQ, 2)
 * sage: Curve(y^3 - x^5).singularity_type(A(0, 0))
 * 'E8'
 */
export function singularityType(C: PlaneCurve, P: unknown): string | undefined {
  const local = localEquation(C, P);
  const multiplicity = local[0].lowestDegree(local[1]);
  if (multiplicity < 2 || multiplicity > 3 || !isIsolated(local)) return undefined;
  const { delta, branches } = branchData(...local);
  const index = 2 * delta - branches + 1;
  if (multiplicity === 2) return `A${index}`;
  if (!hasOneTangent(local)) return `D${index}`;
  return index <= 8 ? `E${index}` : undefined;
}

/** Whether a cubic tangent cone is a triple line. */
function hasOneTangent([ring, f]: Local): boolean {
  const { base } = ring;
  const line = polynomialsOver(base);
  const [slopes, vertical] = tangentSlopes(ring, f);
  if (vertical > 0) return vertical === 3;
  if (ring.characteristic === 3n) return line.derivative(slopes).length === 0;
  const factor = line.monic([slopes[2], base.multiply(base.fromInteger(3n), slopes[3])]);
  return line.equals(line.monic(slopes), line.multiply(factor, line.multiply(factor, factor)));
}
