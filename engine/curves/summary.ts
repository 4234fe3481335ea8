import { environment } from "../core/environment";
import { table, Table } from "../graphics/table";
import { multiplicityAt } from "../schemes/local";
import { degreeOfSubscheme, irreducibleComponents } from "../schemes/structure";
import { type Curve, isPlaneCurve, ProjectiveCurve } from "./curve";
import { geometricGenus, isGeometricallyIrreducible } from "./genus";
import { singularPoints } from "./points";
import { deltaInvariant, numberOfBranches, singularityType } from "./singularities/invariants";

/**
 * A table of what a curve is: its field, degree, components and genus, and each singular point over the field with
 * its multiplicity and, in the plane, its type, delta invariant and branches.
 *
 * @method
 * @example
 * sage: A.<x,y> = AffineSpace(QQ, 2); Curve(y^2 - x^3).summary()
 *   Field              | Rational Field
 *   Degree             | 3
 *   Components         | 1
 *   Genus              | 0
 *   Singular at (0, 0) | multiplicity 2, type A2, delta 1, branches 1
 */
export function summary(C: Curve): Table {
  const components = [...irreducibleComponents(C)];
  const closure = (C.space.isProjectiveSpace ? C : environment.method(C, "projective_closure")?.()) as ProjectiveCurve;
  const rows: unknown[][] = [
    ["Field", C.baseRing()],
    ["Degree", degreeOfSubscheme(closure)],
    ["Components", BigInt(components.length)],
  ];
  if (components.length === 1 && isGeometricallyIrreducible(C)) rows.push(["Genus", BigInt(geometricGenus(C))]);
  const points = singularPoints(C);
  for (const P of points) {
    const facts = [`multiplicity ${multiplicityAt(C, P)}`];
    if (isPlaneCurve(C))
      facts.push(
        `type ${singularityType(C, P) ?? "not simple"}`,
        `delta ${deltaInvariant(C, P)}`,
        `branches ${numberOfBranches(C, P)}`,
      );
    rows.push([`Singular at ${P}`, facts.join(", ")]);
  }
  if (points.length === 0)
    rows.push(["Singular points", environment.method(C, "is_smooth")?.() ? "none" : "none over this field"]);
  return table(rows, undefined, false, true);
}
