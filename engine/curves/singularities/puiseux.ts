import { factorPolynomial } from "../../arithmetic/factoring/univariate";
import { ringPower } from "../../arithmetic/generic/operations";
import { gcdOfNumbers, inverseOfNumber } from "../../arithmetic/integers/gcd";
import { splitMonomial } from "../../arithmetic/multivariate/gcd";
import type { Monomial } from "../../arithmetic/multivariate/monomials";
import { type Sparse, type SparsePolynomials, sparsePolynomialsOver } from "../../arithmetic/multivariate/ring";
import { translate } from "../../arithmetic/multivariate/substitution";
import { seriesInverse } from "../../arithmetic/univariate/newton";
import { polynomialsOver } from "../../arithmetic/univariate/ring";
import { NotImplementedError, ValueError } from "../../core/errors";
import { repr } from "../../core/printing/value";
import type { Dense } from "../../core/ring";
import type { Tuple } from "../../core/tuple";
import { fractionField } from "../../rings/fractions/field";
import type { MultivariatePolynomial } from "../../rings/multivariate/polynomial";
import { multivariateRing } from "../../rings/multivariate/ring";
import { add } from "../../rings/operators";
import { bigO, seriesRing } from "../../rings/series/ring";
import type { RingParent, Scalar } from "../../rings/structure/parent";
import { univariateRing } from "../../rings/univariate/ring";
import { germAt } from "../../schemes/local";
import { patchOfCurve } from "../constructor";
import type { PlaneCurve, ProjectiveCurve } from "../curve";
import { adjoinRoot } from "../field-extension";
import { reducedLocalEquation } from "./invariants";

/** The first `length` coefficients of the series `y(x)` through the origin with `f = 0`, by Newton's iteration. */
function implicitSeries<T>(ring: SparsePolynomials<T>, f: Sparse<T>, length: number): Dense<T> {
  const line = polynomialsOver(ring.base);
  const [value, slope] = [f, ring.derivative(f, 1)].map((g) =>
    ring.coefficientsIn(g, 1).map((c) => ring.toDense(c, 0)),
  );
  let y = line.zero;
  for (let known = 1; known < length;) {
    known = Math.min(2 * known, length);
    const at = (g: Dense<Dense<T>>): Dense<T> =>
      g.reduceRight((total, c) => line.truncate(line.add(line.multiply(total, y), c), known), line.zero);
    y = line.subtract(y, line.truncate(line.multiply(at(value), seriesInverse(line, at(slope), known)), known));
  }
  return y;
}

/** A branch so far: the curve's coordinates as polynomials in `t` and an unknown `Y`, which `equation` ties together. */
interface PartialBranch {
  readonly field: RingParent;
  readonly equation: Sparse<unknown>;
  readonly coordinates: readonly Sparse<unknown>[];
}

/** The edges of the Newton polygon at the origin, each as `y^q ~ x^m` with its lowest monomial in `y`. */
function* newtonEdges(monomials: readonly Monomial[]): Generator<{ q: number; m: number; start: Monomial }> {
  let start = monomials.reduce((best, next) => ((next[1] - best[1] || next[0] - best[0]) < 0 ? next : best));
  for (;;) {
    const [i, j] = start;
    const above = monomials.filter(([a, b]) => a < i && b > j);
    if (above.length === 0) return;
    const end = above.reduce((best, next) =>
      ((i - next[0]) * (best[1] - j) - (i - best[0]) * (next[1] - j) || next[1] - best[1]) > 0 ? next : best,
    );
    const common = gcdOfNumbers(i - end[0], end[1] - j);
    yield { q: (end[1] - j) / common, m: (i - end[0]) / common, start };
    start = end;
  }
}

/** Duval's rational Newton-Puiseux algorithm (1989): continues until each branch is smooth over the `t`-axis. */
function separate(branch: PartialBranch): PartialBranch[] {
  const { field, coordinates } = branch;
  const ring = sparsePolynomialsOver(field.arithmetic, 2);
  if (!ring.base.isZero(ring.coefficient(branch.equation, [0, 1]))) return [branch];
  const [common, f] = splitMonomial(ring, branch.equation);
  const found: PartialBranch[] = common[1] > 0 ? [{ field, coordinates, equation: ring.variable(1) }] : [];
  for (const { q, m, start } of newtonEdges(f.monomials)) {
    const weight = q * start[0] + m * start[1];
    const edge = ring.toDense(
      ring.mapMonomials(
        ring.filter(f, ([i, j]) => q * i + m * j === weight),
        ([, j]) => [0, (j - start[1]) / q],
      ),
      1,
    );
    const u = m === 1 ? 1 : (inverseOfNumber(q % m, m) ?? 1);
    const v = (u * q - 1) / m;
    for (const [factor, multiplicity] of factorPolynomial(ring.base, edge).factors) {
      if (multiplicity > 1 && ring.characteristic > 0n && BigInt(q) % ring.characteristic === 0n)
        throw new NotImplementedError("Puiseux expansions of a wildly ramified branch");
      const { embedding, root } = adjoinRoot(field, factor);
      const next = sparsePolynomialsOver(embedding.target.arithmetic, 2);
      const { base } = next;
      // x = root^v * t^q and y = t^m * (root^u + Y)
      const substitute = (g: Sparse<unknown>): Sparse<unknown> =>
        translate(
          next,
          next.fromTerms(
            g.monomials.map(([i, j]) => [q * i + m * j, j]),
            g.coefficients.map((c, k) => base.multiply(embedding.map(c), ringPower(base, root, v * g.monomials[k][0]))),
          ),
          [base.zero, ringPower(base, root, u)],
        );
      found.push(
        ...separate({
          field: embedding.target,
          equation: next.shift(substitute(f), [-weight, 0]),
          coordinates: coordinates.map(substitute),
        }),
      );
    }
  }
  return found;
}

/**
 * The branches at `P` as power series in `t`, exact in the first coordinate, which is a constant plus a multiple
 * of a power of `t`, and known modulo `t^prec` in the second. Conjugate branches appear once, over the field that
 * they need. A projective curve is expanded where the point's first coordinate that is not zero is 1.
 *
 * @method
 * @example
 * sage: A.<x,y> = AffineSpace(QQ, 2)
 * sage: Curve(y^2 - x^3 - x^4).puiseux_expansions(A(0, 0), 8)
 * [(t^2, t^3 + 1/2*t^5 - 1/8*t^7 + O(t^8))]
 */
export function puiseuxExpansions(C: PlaneCurve, P: unknown, prec: number = 10): Tuple<Scalar>[] {
  const { centre, patch, point } = germAt(C, P);
  if (!point.ring.isExact()) throw new NotImplementedError(`Puiseux expansions over ${point.ring}`);
  if (prec < 1) throw new ValueError("the precision must be positive");
  const [ring, f] = reducedLocalEquation(C, P);
  const field = fractionField(point.ring);
  const coordinates = ring.variables().map((x, i) => ring.add(x, ring.constant(centre[i])));
  const isVertical = f.monomials.every(([i]) => i > 0);
  const rest = isVertical ? ring.shift(f, [-1, 0]) : f;
  const branches = ring.lowestDegree(rest) === 0 ? [] : separate({ field, equation: rest, coordinates });
  if (isVertical)
    branches.push({
      field,
      equation: ring.variable(1),
      coordinates: [ring.constant(centre[0]), ring.add(ring.variable(0), ring.constant(centre[1]))],
    });
  return branches.map((branch) => {
    const plane = sparsePolynomialsOver(branch.field.arithmetic, 2);
    const [polynomials, series] = [univariateRing(branch.field, "t"), seriesRing(branch.field, "t", false)];
    const line = polynomials.arithmetic;
    const tail = implicitSeries(plane, branch.equation, prec);
    const [x, y] = branch.coordinates.map((g) =>
      series.element(
        polynomials.wrap(
          plane
            .coefficientsIn(g, 1)
            .reduceRight((total, c) => line.add(line.multiply(total, tail), plane.toDense(c, 0)), line.zero),
        ),
      ),
    );
    const affine: Scalar[] = [x, add(y, bigO(polynomials.wrap(line.monomial(line.base.one, prec)))) as Scalar];
    return patch === undefined ? affine : affine.toSpliced(patch, 0, series.one());
  });
}

/**
 * Polynomials `[x0 + t, y0 + ...]` that follow the curve from a point where the tangent is not vertical, with `n`
 * terms after `y0`. A projective curve is expanded where its last coordinate is 1.
 *
 * @method
 * @example
 * sage: A.<x,y> = AffineSpace(QQ, 2)
 * sage: Curve(y - x^2 - y^2).local_coordinates((0, 0), 3)
 * [t, 2*t^6 + t^4 + t^2]
 */
export function localCoordinates(C: PlaneCurve, pt: unknown, n: number): MultivariatePolynomial[] {
  const point = C.point(pt);
  if (C.space.isProjectiveSpace) {
    if (point.ring.arithmetic.isZero(point.values[2])) throw new ValueError(`${point} lies at infinity`);
    return localCoordinates(patchOfCurve(C as ProjectiveCurve, 2) as PlaneCurve, point.coordinates().slice(0, 2), n);
  }
  const {
    ring,
    equations: [f],
    centre,
    exact,
  } = germAt(C, point);
  if (ring.base.isZero(ring.coefficient(f, [0, 1])))
    throw new ValueError(`the projection to the first coordinate is ramified at ${repr(pt)}`);
  // By Bezout, a series that agrees with a polynomial beyond the product of the degrees is that polynomial.
  const degree = ring.totalDegree(f);
  const line = sparsePolynomialsOver(ring.base, 1);
  const owner = multivariateRing(C.baseRing(), ["t"]);
  for (let length = 2 * n + 2; ; length *= 2) {
    const y = line.fromDense(implicitSeries(ring, f, length), 0);
    if (y.monomials.length < n && length <= degree * Math.max(line.totalDegree(y), 1) + 1) continue;
    const first = line.filter(y, ([e]) => y.monomials.filter(([other]) => other <= e).length <= n);
    return [line.variable(0), first].map((g, i) =>
      owner.wrap(owner.arithmetic.mapCoefficients(line.add(g, line.constant(centre[i])), exact.scalars.up)),
    );
  }
}
