import { linearCombination } from "../../generic/groups";
import { guaranteed, NotImplementedError } from "../../../core/errors";
import { absolute, bitLength } from "../../integers/bits";
import { type Ratio } from "../../integers/rationals";
import { lllReduce } from "../../lattices/lll";
import { inverseRows } from "../../linear/echelon";
import { type Dyadic, toDouble, toFixed } from "../../numerical/dyadic";
import { doubles } from "../../numerical/floats";
import { ComplexRoots } from "../../numerical/roots";
import { type Point } from "../model";
import { type Integral, overRationals } from "./minimal";
import { squareValues } from "./search";

/** Integral points, by linear forms in elliptic logarithms (Stroeker and Tzanakis; Gebel, Pethő and Zimmer). */

const MOST_STEPS = 3e8;

/** What the search needs of generators `P_i`, of which `multiple` times any combination is on the unbounded component. */
export interface LogarithmData {
  readonly multiple: number;
  readonly gram: readonly (readonly number[])[];
  readonly period: number;
  /** The logarithms of `multiple·P_i`, divided by the real period. */
  logarithms(bits: number): Dyadic[];
}

/**
 * The logarithm of a bound on the coefficients of an integral point, from David's theorem. Each of its parameters is
 * taken far too large, which costs only digits in the first reduction.
 */
function davidBound(rank: number, size: number, inverseHeight: number): number {
  const k = rank + 1;
  const constant =
    (6 * k + 7) * Math.LN10 +
    2 * k * k * Math.log(4) +
    (2 * k * k + 9 * k + 13) * Math.log(k + 1) +
    (2 * k + 4) * Math.log(1e4 * size);
  return 0.6 * (constant + Math.log(2 + inverseHeight)) + 20;
}

/** The `x` of the integral points of an integral model, given generators modulo torsion and all the torsion points. */
export function integralAbscissas(
  curve: Integral,
  generators: readonly Point<Ratio>[],
  torsion: readonly Point<Ratio>[],
  { multiple, gram, period, logarithms }: LogarithmData,
): bigint[] {
  const rational = overRationals(curve);
  const found = new Set<bigint>();
  const keep = (P: Point<Ratio>): void => void (P?.[0].denominator === 1n && found.add(P[0].numerator));
  torsion.forEach(keep);
  const rank = generators.length;
  if (rank === 0) return [...found];

  const { b2, b4, b6, b8 } = curve.invariants;
  const roots = ComplexRoots.ofIntegers(curve.twoDivision)
    .at(30)
    .map(({ re, im }) => Math.hypot(toDouble(re.low), toDouble(im.low)));
  const near = Math.ceil(2.01 * Math.max(...roots)) + 1;
  if (near > MOST_STEPS) throw new NotImplementedError("the integral points of a curve with such large coefficients");
  for (const [x] of squareValues(curve.twoDivision, near, [1])) found.add(x);

  // Beyond `near`, the height is at most log x + excess, and the linear form is at most scale/√x.
  const excess = (bitLength([b2, 2n * b4, 2n * b6, b8].reduce((total, c) => total + absolute(c), 4n)) * Math.LN2) / 3;
  const scale = (3 * multiple) / period;
  const inverseHeight =
    1.001 * Math.max(...guaranteed(inverseRows(doubles, gram), "independent points").map((row, i) => row[i]));
  const size = 36 * excess + multiple ** 2 * Math.max(1, ...gram.flat());
  let bound = 1n << BigInt(Math.ceil(davidBound(rank, size, inverseHeight) / Math.LN2));
  for (let spare = 8; ;) {
    const bits = (rank + 1) * (bitLength(bound) + spare);
    const rows = logarithms(bits + 10).map((z, i) => [
      ...generators.map((_, j) => BigInt(i === j)),
      toFixed(z, bits, "nearest"),
    ]);
    const [shortest] = lllReduce([...rows, [...generators.map(() => 0n), 1n << BigInt(bits)]]);
    // If no vector is as short as this, the form is at least bound/2^bits (de Weger).
    if (shortest.reduce((total, c) => total + c * c, 0n) >> BigInt(rank) < (BigInt(4 * rank + 4) * bound) ** 2n) {
      spare += 4;
      continue;
    }
    const next = BigInt(
      Math.ceil(Math.sqrt(inverseHeight * (2 * (Math.log(scale) + (bits - bitLength(bound) + 1) * Math.LN2) + excess))),
    );
    if (next >= bound) break;
    bound = next;
  }

  const most = Number(bound);
  if ((2 * most + 1) ** rank > MOST_STEPS)
    throw new NotImplementedError(`the integral points of this curve of rank ${rank}`);
  const angles = logarithms(64).map(toDouble);
  const visit = (n: number[], angle: number, height: number): void => {
    const i = n.length;
    if (i === rank) {
      if (Math.abs(angle - Math.round(angle)) > scale * Math.exp((excess - height) / 2) + 1e-10) return;
      const P = linearCombination(rational, n.map(BigInt), generators);
      return torsion.forEach((T) => keep(rational.add(P, T)));
    }
    const cross = 2 * n.reduce((total, c, j) => total + c * gram[i][j], 0);
    for (let c = i === 0 ? 0 : -most; c <= most; c++)
      visit([...n, c], angle + c * angles[i], height + c * (cross + c * gram[i][i]));
  };
  visit([], 0, 0);
  return [...found];
}
