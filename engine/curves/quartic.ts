import { ValueError } from "../core/errors";
import { phrase, type PrintNode } from "../core/printing/tree";
import { repr } from "../core/printing/value";
import { MultivariatePolynomial } from "../rings/multivariate/polynomial";
import { projectiveSpace, ProjectiveSpace } from "../schemes/spaces";
import { ProjectivePlaneCurve } from "./curve";

/** A curve of degree four in the projective plane. */
export class PlaneQuartic extends ProjectivePlaneCurve {
  override print(): PrintNode {
    return phrase(
      "Quartic Curve over ",
      this.baseRing().print(),
      " defined by ",
      this.definingPolynomials()[0].print(),
    );
  }
}

/**
 * The plane curve of a form of degree four in three variables.
 *
 * @global QuarticCurve
 * @module sage.schemes.plane_quartics.quartic_constructor
 * @example
 * sage: R.<x,y,z> = QQ[]; QuarticCurve(x^3*y + y^3*z + z^3*x).genus()
 * 3
 */
export function quarticCurve(F: unknown, PP?: ProjectiveSpace, _check: boolean = false): PlaneQuartic {
  if (!(F instanceof MultivariatePolynomial))
    throw new ValueError(`Argument F (=${repr(F)}) must be a multivariate polynomial`);
  if (F.owner.ngens() !== 3) throw new ValueError(`Argument F (=${F}) must be a polynomial in 3 variables`);
  if (!F.isHomogeneous() || F.totalDegree() !== 4)
    throw new ValueError(`Argument F (=${F}) must be a homogeneous polynomial of degree 4`);
  if (PP && PP.size !== 3) throw new ValueError(`Argument PP (=${PP}) must be a projective plane`);
  const space = PP ?? projectiveSpace(F.owner);
  return new PlaneQuartic(space, space.readEquations([F]));
}

/**
 * Whether `C` was made by `QuarticCurve`.
 *
 * @name is_QuarticCurve
 * @module sage.schemes.plane_quartics.quartic_generic
 * @example
 * sage: sage.schemes.plane_quartics.quartic_generic.is_QuarticCurve(QQ)
 * False
 */
export function isQuarticCurve(C: unknown): boolean {
  return C instanceof PlaneQuartic;
}
