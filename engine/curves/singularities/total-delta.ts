import { ringProduct } from "../../arithmetic/generic/operations";
import { rationalReconstruction } from "../../arithmetic/integers/modular";
import { type Ratio, rationals } from "../../arithmetic/integers/rationals";
import { imageFields, randomImageField } from "../../arithmetic/multivariate/image-fields";
import { isOver, overIntegers, primitiveOverIntegers, reduceModulo } from "../../arithmetic/multivariate/images";
import { type Sparse, type SparsePolynomials, sparsePolynomialsOver } from "../../arithmetic/multivariate/ring";
import type { SmallResidues } from "../../arithmetic/residues/ring";
import { polynomialsOver } from "../../arithmetic/univariate/ring";
import type { Dense } from "../../core/ring";
import { branchData } from "./infinitely-near";
import { projectiveSingularities, type SingularPoint } from "./locus";

export interface SingularityTotals {
  readonly delta: number;
  /** The part of delta at points with several branches, where alone components can meet. */
  readonly atCrossings: number;
}

/** With more singular points than this, not all of small height, exact number fields give way to random primes. */
const MOST_EXACT_POINTS = 12;
const RANDOM_PRIMES = 3;

function totals(points: readonly SingularPoint<unknown>[]): SingularityTotals {
  let [delta, atCrossings] = [0, 0];
  for (const point of points) {
    const data = branchData(...point.localEquation());
    delta += point.count * data.delta;
    if (data.branches > 1) atCrossings += point.count * data.delta;
  }
  return { delta, atCrossings };
}

/** The rational polynomial with small coefficients, if any, whose roots modulo the prime are the points' first coordinates. */
function guessAbscissas(field: SmallResidues, points: readonly SingularPoint<number>[]): Dense<Ratio> | undefined {
  const finite = points.filter((point) => !point.field.isZero(point.coordinates[2]));
  const distinct = new Map(finite.map(({ abscissa }) => [abscissa.join(), abscissa]));
  const guess = ringProduct(polynomialsOver(field), [...distinct.values()]).map((c) =>
    rationalReconstruction(BigInt(c), field.order, 1024n),
  );
  return guess.includes(undefined) ? undefined : (guess as Ratio[]);
}

/** Delta can only grow modulo a prime. So exact points that reach its total there are all the singular points. */
function rationalTotals(ring: SparsePolynomials<Ratio>, F: Sparse<Ratio>): SingularityTotals | undefined {
  const whole = primitiveOverIntegers(overIntegers(F)[0]);
  const pointsModulo = (field: SmallResidues): SingularPoint<number>[] | undefined => {
    const residues = sparsePolynomialsOver(field, 3);
    return projectiveSingularities(residues, reduceModulo(residues, whole));
  };
  const [field] = imageFields();
  const reduced = pointsModulo(field);
  if (!reduced) return undefined;
  const upper = totals(reduced);
  if (upper.delta === 0) return upper;
  const abscissas = guessAbscissas(field, reduced);
  const known = abscissas && totals(projectiveSingularities(ring, F, { abscissas }) ?? []);
  if (known?.delta === upper.delta) return known;
  if (reduced.reduce((count, point) => count + point.count, 0) <= MOST_EXACT_POINTS) return undefined;
  let least = upper;
  for (let i = 0; i < RANDOM_PRIMES; i++) {
    const points = pointsModulo(randomImageField());
    const next = points && totals(points);
    if (next && next.delta < least.delta) least = next;
  }
  return least;
}

/** The sum of delta over all singular points of the projective plane curve `F = 0`; nothing if it is not reduced. */
export function singularityTotals<T>(ring: SparsePolynomials<T>, F: Sparse<T>): SingularityTotals | undefined {
  const quick = isOver(ring, rationals) ? rationalTotals(ring, F as Sparse<Ratio>) : undefined;
  const points = quick ? undefined : projectiveSingularities(ring, F);
  return quick ?? (points && totals(points));
}
