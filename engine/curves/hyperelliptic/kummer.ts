import { branchPolynomial } from "../../arithmetic/hyperelliptic/model";
import { NotImplementedError, ValueError } from "../../core/errors";
import { divide, multiply } from "../../rings/operators";
import { type Scalar } from "../../rings/structure/parent";
import { SchemeMorphism } from "../../schemes/maps/morphism";
import { numberedRing, projectiveSpace } from "../../schemes/spaces";
import { ProjectiveSubscheme } from "../../schemes/subscheme";
import { HyperellipticCurve } from "./curve";
import { formulasAt } from "./invariants";
import { HyperellipticJacobian, hyperellipticJacobian } from "./jacobian";

/** Cassels and Flynn's quartic for y^2 = a + b x + c x^2 + d x^3 + e x^4 + f x^5 + g x^6, by monomials in X0, …, X3. */
const KUMMER = {
  "0202": "1",
  "1012": "-4",
  "3001": "-4*a",
  "2101": "-2*b",
  "2011": "-4*c",
  "1111": "-2*d",
  "1021": "-4*e",
  "0121": "-2*f",
  "0031": "-4*g",
  "4000": "b^2 - 4*a*c",
  "3100": "-4*a*d",
  "3010": "-2*b*d",
  "2200": "-4*a*e",
  "2110": "4*(a*f - b*e)",
  "2020": "d^2 + 2*b*f - 4*c*e - 4*a*g",
  "1300": "-4*a*f",
  "1210": "8*a*g - 4*b*f",
  "1120": "4*(b*g - c*f)",
  "1030": "-2*d*f",
  "0400": "-4*a*g",
  "0310": "-4*b*g",
  "0220": "-4*c*g",
  "0130": "-4*d*g",
  "0040": "f^2 - 4*e*g",
};

/** The quotient of the Jacobian of a curve of genus 2 by negation, as a quartic surface. */
export class KummerSurface extends ProjectiveSubscheme {}

/**
 * The Kummer surface of the Jacobian of a curve of genus 2, in characteristic other than 2.
 *
 * @global KummerSurface
 * @method kummer_surface
 * @module sage.schemes.hyperelliptic_curves.kummer_surface
 * @example
 * sage: R.<x> = QQ[]; KummerSurface(HyperellipticCurve(x^5 + 1).jacobian()).defining_polynomials()
 * (-4*X0*X1^3 + 4*X0^2*X1*X2 + X2^4 - 4*X0^3*X3 - 2*X1*X2^2*X3 + X1^2*X3^2 - 4*X0*X2*X3^2,)
 */
export function kummerSurface(J: HyperellipticJacobian): KummerSurface {
  const { model } = J.home;
  const K = J.baseRing();
  if (J.dimension() !== 2) throw new ValueError("a Kummer surface needs a curve of genus 2");
  if (K.characteristic() === 2n) throw new NotImplementedError("Kummer surfaces in characteristic 2");
  const sextic = model.ring.padded(branchPolynomial(model), 7).map((c) => divide(K.wrap(c), 4n));
  const coefficients = formulasAt("a b c d e f g", sextic)(...Object.values(KUMMER)).map((c) => K.convert(c));
  const ring = numberedRing(K, 4, "X");
  return new KummerSurface(projectiveSpace(ring), [
    ring.arithmetic.fromTerms(
      Object.keys(KUMMER).map((key) => [...key].map(Number)),
      coefficients,
    ),
  ]);
}

/**
 * The map to the Kummer surface that sends a point to its class less the point at infinity, on a model of degree 5.
 *
 * @method
 * @example
 * sage: R.<x> = QQ[]; H = HyperellipticCurve(x^5 + 3); H.kummer_morphism()(H(1, 2))
 * (0 : 1 : 1 : 1)
 */
export function kummerMorphism(H: HyperellipticCurve): SchemeMorphism {
  const surface = kummerSurface(hyperellipticJacobian(H));
  if (!H.isOddDegree()) throw new NotImplementedError("the Kummer morphism of a model of even degree");
  const [x, , z] = H.space.gens();
  const forms = [
    H.polynomialRing.zero(),
    multiply(z, z),
    multiply(x, z),
    multiply(H.baseRing().wrap(H.model.f[5]), multiply(x, x)),
  ];
  return new SchemeMorphism(H, surface, forms as Scalar[]);
}
