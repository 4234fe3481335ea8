import type { Dense } from "../../../core/ring";
import { ringProduct } from "../../generic/operations";
import { polynomialsOver } from "../../univariate/ring";
import { linearRelations } from "../dependence";
import { primitivePartIn } from "../gcd";
import { indices, monomialDegree } from "../monomials";
import { subsetsOfSize } from "../../factoring/subsets";
import { type Sparse, type SparsePolynomials, sparsePolynomialsOver } from "../ring";
import { compose, translate } from "../substitution";
import { type Series, SeriesRing } from "./hensel";

/** An irreducible factor, and the positions of the starting factors that make it up. */
export interface LiftedFactor<T> {
  readonly factor: Sparse<T>;
  readonly members: readonly number[];
}

/** From this many starting factors on, linear algebra thins them out before subsets are tried. */
const LINEAR_ALGEBRA_FROM = 7;

const degreeInOthers = <T>(f: Sparse<T>, main: number): number =>
  f.monomials.reduce((degree, m) => Math.max(degree, monomialDegree(m) - m[main]), 0);

/**
 * Groups of starting factors that no factor of `f`, in two variables, separates: the logarithmic derivative of a
 * true factor, times `f`, is a polynomial (Belabas, van Hoeij, Klüners and Steel, 2009).
 */
function groupsByDerivatives<T>(
  ring: SparsePolynomials<T>,
  f: Sparse<T>,
  main: number,
  starts: readonly Dense<T>[],
): number[][] {
  const { base } = ring;
  const degree = degreeInOthers(f, main);
  const series = new SeriesRing(ring, main, 2 * degree + 1);
  const lifted = series.lift(f, starts);
  const before = [series.leadingOf(f)];
  for (const g of lifted.slice(0, -1)) before.push(series.multiply(before[before.length - 1], g));
  const vectors: T[][] = [];
  lifted.reduceRight((after: Series<T>, g, j) => {
    const tail = series.multiply(series.multiply(before[j], after), series.derivative(g)).slice(degree + 1);
    vectors[j] = tail.flatMap((layer) => series.line.padded(layer[0]?.[1] ?? [], ring.degree(f, main)));
    return series.multiply(after, g);
  }, series.from(ring.one));
  const relations = linearRelations(base, vectors);
  const groups: number[][] = [];
  for (const j of indices(starts.length)) {
    const group = groups.find(([i]) => relations.every((relation) => base.equals(relation[i], relation[j])));
    if (group) group.push(j);
    else groups.push([j]);
  }
  return groups;
}

/** The groups that the factors of `f` make on a plane through the main axis. */
function groupsOnPlane<T>(
  ring: SparsePolynomials<T>,
  f: Sparse<T>,
  main: number,
  starts: readonly Dense<T>[],
): (readonly number[])[] {
  const plane = sparsePolynomialsOver(ring.base, 2);
  const images = indices(ring.size).map((i) =>
    i === main
      ? plane.variable(0)
      : plane.scale(plane.variable(1), ring.base.add(ring.base.random(), ring.base.fromInteger(BigInt(3 * i * i + 2)))),
  );
  return factorsAtOrigin(plane, primitivePartIn(plane, compose(plane, f, images), 0), 0, starts).map(
    (found) => found.members,
  );
}

function factorsAtOrigin<T>(
  ring: SparsePolynomials<T>,
  f: Sparse<T>,
  main: number,
  starts: readonly Dense<T>[],
): LiftedFactor<T>[] {
  const groups =
    ring.size > 2
      ? groupsOnPlane(ring, f, main, starts)
      : starts.length >= LINEAR_ALGEBRA_FROM
        ? groupsByDerivatives(ring, f, main, starts)
        : starts.map((_, j) => [j]);
  const series = new SeriesRing(ring, main, degreeInOthers(f, main));
  const line = polynomialsOver(ring.base);
  const lifted =
    groups.length === 1
      ? []
      : series.lift(
          f,
          groups.map((group) =>
            ringProduct(
              line,
              group.map((j) => starts[j]),
            ),
          ),
        );
  // The series multiply to f up to the precision, and so exactly if their degrees add up to no more.
  const lastLayer = (g: Series<T>): number => g.findLastIndex((layer) => layer.length > 0);
  if (
    lifted.length > 0 &&
    lastLayer(series.leadingOf(f)) === 0 &&
    lifted.reduce((total, g) => total + lastLayer(g), 0) <= series.precision
  ) {
    return lifted.map((g, j) => ({ factor: series.toPolynomial(g), members: groups[j] }));
  }
  const found: LiftedFactor<T>[] = [];
  let left = indices(groups.length);
  let rest = f;
  const leading = series.leadingOf(f);
  const highest = ring.totalDegree(f);
  for (let size = 1; 2 * size <= left.length; size++) {
    for (const chosen of subsetsOfSize(left, size)) {
      if (2 * size > left.length) break;
      if (!chosen.every((j) => left.includes(j))) continue;
      const multiple = series.toPolynomial(chosen.reduce((product, j) => series.multiply(product, lifted[j]), leading));
      if (ring.totalDegree(multiple) > highest) continue;
      const factor = primitivePartIn(ring, multiple, main);
      const quotient = ring.tryDivide(rest, factor);
      if (!quotient) continue;
      found.push({ factor, members: chosen.flatMap((j) => groups[j]) });
      [rest, left] = [quotient, left.filter((j) => !chosen.includes(j))];
    }
  }
  return [...found, { factor: rest, members: left.flatMap((j) => groups[j]) }];
}

/**
 * The monic irreducible factors of `f`, over a field, which is primitive in `main`. Along the axis through `point`
 * it keeps its degree and has the coprime, monic factors `starts`.
 */
export function liftFactors<T>(
  ring: SparsePolynomials<T>,
  f: Sparse<T>,
  main: number,
  point: readonly T[],
  starts: readonly Dense<T>[],
): LiftedFactor<T>[] {
  const found = factorsAtOrigin(ring, translate(ring, f, point), main, starts);
  const back = point.map((a) => ring.base.negate(a));
  return found.map(({ factor, members }) => ({
    factor: ring.monic(found.length === 1 ? f : translate(ring, factor, back)),
    members,
  }));
}
