import type { RealField } from "../../arithmetic/numerical/analytic";
import { type Box, type Complex, Complexes } from "../../arithmetic/numerical/complex";
import { fromDouble } from "../../arithmetic/numerical/dyadic";
import { doubles, Floats } from "../../arithmetic/numerical/floats";
import { point } from "../../arithmetic/numerical/intervals";
import { polynomialsOver } from "../../arithmetic/univariate/ring";
import { cached } from "../../core/cache";
import { ValueError } from "../../core/errors";
import type { Dense } from "../../core/ring";
import type { ComplexFloat } from "./voronoi";

/**
 * A numerical method did not reach the precision that was asked for.
 *
 * @module sage.schemes.riemann_surfaces.riemann_surface
 */
export class ConvergenceError extends ValueError {
  override name = "ConvergenceError";
}

/** A polynomial in `z` and `w` at any precision: for each power of `w`, its coefficients by the powers of `z`. */
export type Bivariate = (precision: number) => readonly Dense<Box>[];

/** The roots in `w` over one point of a segment, which lies at the part `t` of its length. */
export interface Step {
  readonly t: number;
  readonly roots: readonly ComplexFloat[];
}

/** A root may move by this part of its distance from the nearest other in one step. */
const DISC_PART = 1 / 4;
const SHORTEST_STEP = 2 ** -44;
const PRECISION_LIMIT = 1 << 14;

export const toField = <T>(field: Complexes<T>, z: ComplexFloat): Complex<T> =>
  field.fromBox({ re: point(z.re), im: point(z.im) });

export function toFloats<T>(field: Complexes<T>, z: Complex<T>): ComplexFloat {
  const { re, im } = field.toBox(z);
  return { re: re.low, im: im.low };
}

/** Newton's method until a step is at most half the digits long; `undefined` if that does not come. */
export function polish<T>(
  field: Complexes<T>,
  f: Dense<Complex<T>>,
  start: Complex<T>,
  scaleSquared: T,
): Complex<T> | undefined {
  const { reals } = field;
  const tolerance = reals.scale(scaleSquared, -field.precision);
  for (let step = 0, w = start; step < 8 + Math.log2(field.precision); step++) {
    let [value, slope] = [f[f.length - 1], field.zero];
    for (let i = f.length - 2; i >= 0; i--)
      [value, slope] = [
        field.add(field.multiply(value, w), f[i]),
        i === f.length - 2 ? value : field.add(field.multiply(slope, w), value),
      ];
    const correction = field.divide(value, slope);
    w = field.subtract(w, correction);
    if (reals.compare(field.norm(correction), tolerance) <= 0) return w;
  }
  return undefined;
}

/**
 * Follows all roots along segments. For every `z` of a step, the disc of radius `n |f(z, w_i)| / |lc(z) prod (w_i - w_j)|`
 * around `w_i` holds exactly one root if those discs are disjoint (Braess and Hadeler), so no step can swap two roots.
 */
class Tracker<T> {
  private readonly field: Complexes<T>;
  private readonly columns: Dense<Complex<T>>[];

  constructor(
    private readonly reals: RealField<T>,
    f: Bivariate,
  ) {
    this.field = new Complexes(reals);
    this.columns = f(reals.precision).map((column) => column.map((c) => this.field.fromBox(c)));
  }

  private number(x: number): T {
    return this.reals.fromInterval(point(fromDouble(x)));
  }

  /** The distance from each root to the nearest other. */
  private gaps(roots: readonly Complex<T>[]): T[][] {
    return roots.map((w, i) =>
      roots.flatMap((other, j) => (i === j ? [] : [this.field.abs(this.field.subtract(w, other))])),
    );
  }

  /** The test of whether the roots stay in their discs while `z` stays within a given distance. */
  private certificate(
    z: Complex<T>,
    roots: readonly Complex<T>[],
    gaps: readonly T[][],
    nearest: readonly T[],
  ): (reach: T) => boolean {
    const { field, reals } = this;
    const [ring, sizes] = [polynomialsOver(field), polynomialsOver(reals)];
    const shifted = this.columns.map((column) => ring.compose(column, [z, field.one]));
    const magnitudes = (f: Dense<Complex<T>>): Dense<T> => f.map((c) => field.abs(c));
    const terms = this.columns.length + Math.max(...this.columns.map((column) => column.length));
    const noise = (reach: T, columnSizes: readonly Dense<T>[], w: T): T =>
      reals.multiply(
        reals.scale(this.number(terms), 5 - reals.precision),
        sizes.evaluate(
          columnSizes.map((column) => sizes.evaluate(column, reals.add(field.abs(z), reach))),
          w,
        ),
      );
    const columnSizes = this.columns.map(magnitudes);
    const residuals = roots.map((w) =>
      magnitudes(shifted.reduceRight((total, column) => ring.add(ring.scale(total, w), column), ring.zero)),
    );
    const leading = magnitudes(shifted[shifted.length - 1]);
    return (reach) => {
      const least = reals.subtract(
        reals.subtract(reals.scale(leading[0] ?? reals.zero, 1), sizes.evaluate(leading, reach)),
        noise(reach, columnSizes.slice(-1), reals.one),
      );
      return roots.every((w, i) => {
        const residual = reals.add(sizes.evaluate(residuals[i], reach), noise(reach, columnSizes, field.abs(w)));
        const room = gaps[i].reduce((product, gap) => reals.multiply(product, gap), reals.multiply(least, nearest[i]));
        return reals.compare(residual, reals.multiply(room, this.number(DISC_PART / roots.length))) < 0;
      });
    };
  }

  /** The steps from `from` to `to`; `undefined` if this precision cannot prove them. */
  follow(from: ComplexFloat, to: ComplexFloat, start: readonly ComplexFloat[]): Step[] | undefined {
    const { field, reals } = this;
    const [a, b] = [from, to].map((z) => toField(field, z));
    const [direction, steps] = [field.subtract(b, a), [{ t: 0, roots: start }]];
    let [z, roots, stride] = [a, start.map((w) => toField(field, w)), 1];
    for (let t = 0; ;) {
      const gaps = this.gaps(roots);
      const nearest = gaps.map((list, i) =>
        list.reduce(
          (m, gap) => (reals.compare(gap, m) < 0 ? gap : m),
          list[0] ?? reals.add(field.abs(roots[i]), reals.one),
        ),
      );
      const holds = this.certificate(z, roots, gaps, nearest);
      if (!holds(reals.zero)) return undefined;
      if (t === 1) return steps;
      for (
        stride = Math.min(1.5 * stride, 1 - t);
        !holds(reals.multiply(field.abs(direction), this.number(stride)));
        stride *= 0.7
      ) {
        if (stride < SHORTEST_STEP) return undefined;
      }
      t = stride === 1 - t ? 1 : t + stride;
      z = t === 1 ? b : field.add(a, field.timesReal(direction, this.number(t)));
      const fibre = this.columns.map((column) => polynomialsOver(field).evaluate(column, z));
      const moved = roots.map((w, i) =>
        polish(field, fibre, w, reals.scale(reals.square(nearest[i]), reals.precision - 30)),
      );
      const stays = (w: Complex<T> | undefined, i: number): w is Complex<T> =>
        w !== undefined &&
        reals.compare(field.abs(field.subtract(w, roots[i])), reals.multiply(nearest[i], this.number(DISC_PART))) <= 0;
      if (!moved.every(stays)) return undefined;
      roots = moved;
      steps.push({ t, roots: roots.map((w) => toFloats(field, w)) });
    }
  }
}

const trackers = new WeakMap<Bivariate, Map<number, Tracker<unknown>>>();

/** The roots along a segment that avoids the critical points, at the least precision that proves the steps. */
export function track(f: Bivariate, from: ComplexFloat, to: ComplexFloat, start: readonly ComplexFloat[]): Step[] {
  const known = cached(trackers, f, () => new Map<number, Tracker<unknown>>());
  for (let precision = 53; precision < PRECISION_LIMIT; precision = 2 * precision + 22) {
    const tracker = cached(
      known,
      precision,
      () => new Tracker<unknown>(precision === 53 ? doubles : new Floats(precision), f),
    );
    const steps = tracker.follow(from, to, start);
    if (steps) return steps;
  }
  throw new ConvergenceError("the roots cannot be followed along a path");
}
