import { solveFinite } from "../../arithmetic/groebner/solve";
import type { Sparse } from "../../arithmetic/multivariate/ring";
import { NotImplementedError } from "../../core/errors";
import { fractionField } from "../fractions/field";
import { coefficientMap } from "../structure/homomorphism";
import type { RingParent } from "../structure/parent";
import { rootsIn } from "../univariate/factors";
import { univariateRing } from "../univariate/ring";
import type { MultivariateRing } from "./ring";

/** The zeros with coordinates in `target` of polynomials that have finitely many over the algebraic closure. */
export function commonZeros<S>(
  owner: MultivariateRing,
  values: readonly Sparse<unknown>[],
  target: RingParent<S>,
): S[][] {
  const base = owner.coefficientRing;
  if (!base.isExact() || !target.isExact()) throw new NotImplementedError(`solving equations over ${target}`);
  if (base.characteristic() !== target.characteristic()) {
    const reduced = owner.over(target);
    return commonZeros(
      reduced,
      values.map((f) => reduced.arithmetic.mapCoefficients(f, coefficientMap(base, target).map as (c: unknown) => S)),
      target,
    );
  }
  const [source, field] = [owner.over(fractionField(base)), fractionField(target)];
  const line = univariateRing(source.coefficientRing, "x");
  const points = solveFinite(
    source.arithmetic,
    values.map((f) => source.convert(owner.wrap(f))),
    {
      field: field.arithmetic,
      embed: coefficientMap(source.coefficientRing, field).map,
      roots: (f) => rootsIn(line.wrap(f), field).map(([root]) => field.convert(root)),
    },
  );
  if (field === target) return points as S[][];
  return points
    .map((point) => point.map((c) => target.tryConvert(field.wrap(c))))
    .filter((point): point is S[] => !point.includes(undefined));
}
