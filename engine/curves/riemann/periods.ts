import { combineRows, transposeRows } from "../../arithmetic/linear/matrix";
import { compareDyadics, magnitude, ONE, toFixed } from "../../arithmetic/numerical/dyadic";
import { environment } from "../../core/environment";
import { type Covering, rough } from "./covering";
import { type Cycle, type LiftedGraph, symplecticBasis } from "./homology";
import { Integrator } from "./integration";
import { type Bivariate, ConvergenceError } from "./tracking";
import type { ComplexFloat } from "./voronoi";

const GUARD_BITS = 16;
/** The guard bits are doubled this often before a result is refused. */
const ATTEMPTS = 5;

/** The integrals of some differentials along every edge of a lifted graph. */
export class EdgeIntegrals {
  private readonly values: ComplexFloat[][] = [];

  constructor(
    covering: Covering,
    lifted: LiftedGraph,
    readonly integrator: Integrator,
  ) {
    covering.walks.forEach(({ dart, pieces }, done) => {
      environment.progress("Integrating", done, covering.walks.length);
      integrator.along(pieces).forEach((row, sheet) => {
        this.values[dart * covering.degree + sheet] = row;
        this.values[lifted.reverse(dart * covering.degree + sheet)] = row.map((value) =>
          integrator.field.negate(value),
        );
      });
    });
  }

  along(path: Cycle): ComplexFloat[] {
    const { field } = this.integrator;
    return combineRows(
      field,
      path.map(() => field.one),
      path.map((dart) => this.values[dart]),
      this.values[0].length,
    );
  }
}

/**
 * Edge integrals that give the periods to `precision` bits. A holomorphic differential has the integral zero around
 * every face, and each edge lies on one, so what is left there measures the error; too much starts a finer pass.
 */
export function integrateEdges(
  covering: Covering,
  lifted: LiftedGraph,
  numerators: readonly Bivariate[],
  precision: number,
): EdgeIntegrals {
  for (let attempt = 0, guard = GUARD_BITS; attempt < ATTEMPTS; attempt++, guard *= 2) {
    const goal = precision + guard + (attempt > 0 ? covering.depth : 0);
    try {
      const integrals = new EdgeIntegrals(
        covering,
        lifted,
        new Integrator(covering.f, numerators, goal + guard + 2 * covering.depth, goal),
      );
      const sizes = (cycles: readonly Cycle[]): number[] =>
        transposeRows(
          cycles.map((cycle) => integrals.along(cycle)),
          numerators.length,
        ).map((row) => Math.max(...row.map((value) => magnitude(rough.abs(value)))));
      const periods = sizes(lifted.cycles);
      if (sizes(lifted.faces).every((error, k) => error < periods[k] - precision - 8)) return integrals;
    } catch (error) {
      if (!(error instanceof ConvergenceError)) throw error;
    }
  }
  throw new ConvergenceError(`the periods cannot be computed to ${precision} bits; are the differentials holomorphic?`);
}

/** A symplectic basis of the homology, in the graph's cycles. For a torus, its period ratio is in the fundamental domain. */
export function homologyBasis(lifted: LiftedGraph, integrals: EdgeIntegrals): bigint[][] {
  const basis = symplecticBasis(lifted.intersections);
  if (basis.length !== 2) return basis;
  const { field } = integrals.integrator;
  const period = (row: readonly bigint[]): ComplexFloat => periodsAlong(lifted, integrals, row)[0];
  // The tolerance keeps a ratio on the domain's border from depending on the rounding.
  const nudge = field.reals.scale(field.reals.one, -20);
  for (let [a, b] = basis; ; [a, b] = [b, a.map((c) => -c)]) {
    const shift = toFixed(field.reals.add(field.divide(period(b), period(a)).re, nudge), 0, "nearest");
    b = b.map((c, i) => c - shift * a[i]);
    const ratio = field.divide(period(b), period(a));
    if (
      compareDyadics(
        field.reals.add(field.norm(ratio), field.reals.sign(ratio.re) > 0 ? field.reals.negate(nudge) : nudge),
        ONE,
      ) >= 0
    )
      return [a, b];
  }
}

/** The integrals along a combination of the graph's cycles. */
export function periodsAlong(
  lifted: LiftedGraph,
  integrals: EdgeIntegrals,
  combination: readonly bigint[],
): ComplexFloat[] {
  const { field } = integrals.integrator;
  return combineRows(
    field,
    combination.map((c) => field.fromInteger(c)),
    lifted.cycles.map((cycle) => integrals.along(cycle)),
  );
}
