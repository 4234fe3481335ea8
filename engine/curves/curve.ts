import type { Sparse } from "../arithmetic/multivariate/ring";
import { environment } from "../core/environment";
import { TypeError, ValueError } from "../core/errors";
import { joined, phrase, type PrintNode } from "../core/printing/tree";
import { repr } from "../core/printing/value";
import { FractionElement } from "../rings/fractions/element";
import { MultivariatePolynomial } from "../rings/multivariate/polynomial";
import type { RingParent } from "../rings/structure/parent";
import type { AmbientSpace } from "../schemes/ambient";
import { SchemePoint } from "../schemes/points/point";
import { AffineSubscheme, ProjectiveSubscheme, Subscheme } from "../schemes/subscheme";

/** A point of a curve. */
export class CurvePoint extends SchemePoint {
  declare readonly home: Curve;
}

function printCurve(curve: Curve): PrintNode {
  const kind = curve.space.isProjectiveSpace ? "Projective" : "Affine";
  const dimension = curve.space.dimensionRelative();
  if (dimension === 1) return phrase(`${kind} Line over `, curve.baseRing().print());
  const equations = joined(curve.definingPolynomials().map((f) => f.print()));
  return phrase(
    `${kind} ${dimension === 2 ? "Plane " : ""}Curve over `,
    curve.baseRing().print(),
    " defined by ",
    equations,
  );
}

/** `C(f)` for a polynomial or a quotient of two is the function `f` on the curve; else `undefined`. */
function asFunction(curve: Curve, args: readonly unknown[]): unknown {
  const [f] = args;
  const owner =
    f instanceof FractionElement ? f.owner.domain : f instanceof MultivariatePolynomial ? f.owner : undefined;
  return args.length === 1 && owner === curve.polynomialRing ? environment.method(curve, "function")?.(f) : undefined;
}

function unionOfCurves(curve: Curve, other: unknown, general: () => Subscheme): Subscheme {
  if (!isCurve(other)) return general();
  const [mine, theirs] = [curve.equations(), curve.neighbour(other).equations()];
  const ring = curve.polynomialRing.arithmetic;
  const isRounded = !ring.isExact && mine.length === 1 && theirs.length === 1;
  return curveIn(curve.space, isRounded ? [ring.multiply(mine[0], theirs[0])] : general().equations());
}

/** A curve in an affine space. */
export class AffineCurve extends AffineSubscheme {
  override print(): PrintNode {
    return printCurve(this);
  }

  override call(...args: unknown[]): unknown {
    return asFunction(this, args) ?? super.call(...args);
  }

  override pointAt(values: readonly unknown[], ring: RingParent = this.baseRing()): CurvePoint {
    return new CurvePoint(this, ring, values);
  }

  protected override rebuilt(space: AmbientSpace, equations: readonly Sparse<unknown>[]): Subscheme {
    return checkedCurve(space, equations);
  }

  override dimensionRelative(): number {
    return 1;
  }

  override union(other: unknown): Subscheme {
    return unionOfCurves(this, other, () => super.union(other));
  }
}

/** A curve in a projective space. Subclasses give their own `print`, `pointAt`, `listPoints` and `changeRing`. */
export class ProjectiveCurve extends ProjectiveSubscheme {
  override print(): PrintNode {
    return printCurve(this);
  }

  override call(...args: unknown[]): unknown {
    return asFunction(this, args) ?? super.call(...args);
  }

  override pointAt(values: readonly unknown[], ring: RingParent = this.baseRing()): CurvePoint {
    return new CurvePoint(this, ring, values);
  }

  protected override rebuilt(space: AmbientSpace, equations: readonly Sparse<unknown>[]): Subscheme {
    return checkedCurve(space, equations);
  }

  override dimensionRelative(): number {
    return 1;
  }

  override union(other: unknown): Subscheme {
    return unionOfCurves(this, other, () => super.union(other));
  }
}

/** A curve in the affine plane, with one equation. */
export class AffinePlaneCurve extends AffineCurve {
  /** @internal */
  readonly isPlane = true;
}

/** A curve in the projective plane, with one equation. */
export class ProjectivePlaneCurve extends ProjectiveCurve {
  /** @internal */
  readonly isPlane = true;
}

export type Curve = AffineCurve | ProjectiveCurve;
export type PlaneCurve = AffinePlaneCurve | ProjectivePlaneCurve;

export function isCurve(x: unknown): x is Curve {
  return x instanceof AffineCurve || x instanceof ProjectiveCurve;
}

export function isPlaneCurve(x: unknown): x is PlaneCurve {
  return x instanceof AffinePlaneCurve || x instanceof ProjectivePlaneCurve;
}

/** The curve with bare equations that are known to define one. */
export function curveIn(space: AmbientSpace, equations: readonly Sparse<unknown>[]): Curve {
  const isPlane = space.dimensionRelative() === 2;
  return new (
    space.isProjectiveSpace
      ? isPlane
        ? ProjectivePlaneCurve
        : ProjectiveCurve
      : isPlane
        ? AffinePlaneCurve
        : AffineCurve
  )(space, equations);
}

/** The curve with these bare equations, or an error that says why they define none. */
export function checkedCurve(space: AmbientSpace, equations: readonly Sparse<unknown>[]): Curve {
  const ring = space.ring.arithmetic;
  if (space.dimensionRelative() === 2) {
    if (equations.length === 1 && ring.isZero(equations[0]))
      throw new ValueError("defining polynomial of curve must be nonzero");
    if (equations.length !== 1 || ring.isConstant(equations[0]))
      throw new TypeError("need a single nonconstant polynomial to define a plane curve");
    return curveIn(space, equations);
  }
  const curve = curveIn(space, space.dimensionRelative() === 1 ? equations.filter((f) => !ring.isZero(f)) : equations);
  const dimension = Subscheme.prototype.dimensionRelative.call(curve);
  if (dimension !== 1)
    throw new ValueError(
      `defining equations (=${repr(equations.map((f) => space.ring.wrap(f)))}) define a scheme of dimension ${dimension} != 1`,
    );
  return curve;
}
