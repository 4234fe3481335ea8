import { Complexes } from "../../arithmetic/numerical/complex";
import { type Dyadic, toDouble } from "../../arithmetic/numerical/dyadic";
import { Floats } from "../../arithmetic/numerical/floats";
import { gaussLegendre, nodesFor } from "../../arithmetic/numerical/quadrature";
import { polynomialsOver } from "../../arithmetic/univariate/ring";
import type { Dense } from "../../core/ring";
import { distanceBetween, nearestIndex, type Piece, rough } from "./covering";
import { type Bivariate, ConvergenceError, polish } from "./tracking";
import type { ComplexFloat } from "./voronoi";
import { compareDyadics, fromDouble, shifted } from "../../arithmetic/numerical/dyadic";

/** For each sheet, a number for each differential. */
export type SheetValues = ComplexFloat[][];

/** Integrates the differentials `g dz / (df/dw)` along paths on all sheets at once. */
export class Integrator {
  readonly field: Complexes<Dyadic>;
  private readonly columns: Dense<ComplexFloat>[];
  private readonly numerators: Dense<ComplexFloat>[][];

  /** Arithmetic has `precision` bits, and quadrature aims at `goal` bits. */
  constructor(
    f: Bivariate,
    numerators: readonly Bivariate[],
    precision: number,
    readonly goal: number,
  ) {
    const field = (this.field = new Complexes(new Floats(precision)));
    [this.columns, ...this.numerators] = [f, ...numerators].map((g) =>
      g(precision).map((column) => column.map((c) => field.fromBox(c))),
    );
  }

  /** The integrands at `z`, on the sheets whose roots are close to `guesses`. */
  integrands(z: ComplexFloat, guesses: readonly ComplexFloat[]): SheetValues {
    const { field } = this;
    const ring = polynomialsOver(field);
    const [fibre, ...numerators] = [this.columns, ...this.numerators].map((columns) =>
      columns.map((column) => ring.evaluate(column, z)),
    );
    const derivative = ring.derivative(fibre);
    return guesses.map((guess, i) => {
      const others = guesses.filter((_, j) => j !== i);
      const gap =
        others.length > 0
          ? distanceBetween(others[nearestIndex(others, guess)], guess)
          : rough.reals.add(rough.abs(guess), rough.reals.one);
      const w = polish(field, fibre, guess, shifted(rough.reals.square(gap), field.precision - this.goal - 8));
      if (!w || compareDyadics(shifted(distanceBetween(w, guess), 1), gap) > 0)
        throw new ConvergenceError("Newton's method left a sheet");
      const scale = field.inverse(ring.evaluate(derivative, w));
      return numerators.map((g) => field.multiply(ring.evaluate(g, w), scale));
    });
  }

  /** `total + factor * values` */
  accumulate(total: SheetValues | undefined, values: SheetValues, factor: ComplexFloat): SheetValues {
    const { field } = this;
    return values.map((row, i) =>
      row.map((value, k) => field.add(total?.[i][k] ?? field.zero, field.multiply(value, factor))),
    );
  }

  along(pieces: readonly Piece[]): SheetValues {
    const { field } = this;
    let total: SheetValues | undefined;
    for (const { from, to, clearance, steps } of pieces) {
      const direction = field.subtract(to, from);
      let next = 1;
      for (const { t, weight } of gaussLegendre(nodesFor(this.goal, clearance), field.precision)) {
        while (steps[next].t < toDouble(t)) next++;
        const [before, after] = [steps[next - 1], steps[next]];
        const part = fromDouble((toDouble(t) - before.t) / (after.t - before.t));
        const guesses = before.roots.map((w, i) =>
          field.add(w, field.timesReal(field.subtract(after.roots[i], w), part)),
        );
        total = this.accumulate(
          total,
          this.integrands(field.add(from, field.timesReal(direction, t)), guesses),
          field.timesReal(direction, weight),
        );
      }
    }
    return total ?? [];
  }
}
