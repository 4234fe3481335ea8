import { type Dense } from "../../core/ring";
import { ringPower } from "../generic/operations";
import { type Series, TruncatedSeries } from "../series/laurent";
import { DensePolynomials } from "../univariate/ring";

/** The curve y^2 + h y = f over a ring. */
export interface HyperellipticModel<T> {
  readonly ring: DensePolynomials<T>;
  readonly f: Dense<T>;
  readonly h: Dense<T>;
}

export function genusOfModel<T>({ f, h }: HyperellipticModel<T>): number {
  return (Math.max(f.length - 1, 2 * h.length - 2) - 1) >> 1;
}

/** The polynomial h^2 + 4 f, which is the square of 2 y + h. */
export function branchPolynomial<T>({ ring, f, h }: HyperellipticModel<T>): Dense<T> {
  return ring.add(ring.multiply(h, h), ring.scale(f, ring.base.fromInteger(4n)));
}

/** The polynomial x^degree f(1/x). */
export function reversedPolynomial<T>(ring: DensePolynomials<T>, f: Dense<T>, degree: number): Dense<T> {
  return ring.trim(ring.padded(f, degree + 1).reverse());
}

/** The same curve in the coordinates 1/(x - a) and y/(x - a)^(g + 1), which puts the points above `a` at infinity. */
export function movedToInfinity<T>(model: HyperellipticModel<T>, a: T): HyperellipticModel<T> {
  const { ring } = model;
  const weight = genusOfModel(model) + 1;
  const move = (f: Dense<T>, degree: number): Dense<T> =>
    reversedPolynomial(ring, ring.compose(f, [a, ring.base.one]), degree);
  return { ring, f: move(model.f, 2 * weight), h: move(model.h, weight) };
}

/** The equation for y/x^(g + 1) at infinity. */
export function equationAtInfinity<T>(model: HyperellipticModel<T>): Dense<T> {
  const { ring, f, h } = model;
  const weight = genusOfModel(model) + 1;
  return [ring.base.negate(ring.coefficient(f, 2 * weight)), ring.coefficient(h, weight), ring.base.one];
}

/** The root near `start` of a polynomial with series for coefficients, by Newton's method. The root must be simple. */
export function seriesRoot<T>(
  ring: TruncatedSeries<T>,
  polynomial: readonly Series<T>[],
  start: T,
  length: number,
): Series<T> {
  if (length <= 1) return ring.of([start], 0, length);
  const z = { ...seriesRoot(ring, polynomial, start, Math.ceil(length / 2)), precision: length };
  let [value, slope] = [ring.zero, ring.zero];
  for (const c of polynomial.toReversed())
    [value, slope] = [
      ring.truncate(ring.add(ring.multiply(value, z), c), length),
      ring.truncate(ring.add(ring.multiply(slope, z), value), length),
    ];
  // The terms that are known already would only lose digits in an inexact ring.
  const known = Math.ceil(length / 2);
  return ring.subtract(z, ring.divide(ring.of(ring.polynomialPart(value, known), known, length), slope));
}

/** Expansions of x and y in x - a at a point (a, b) that the involution moves. */
export function expandAtOrdinaryPoint<T>(
  ring: TruncatedSeries<T>,
  f: Dense<T>,
  h: Dense<T>,
  [a, b]: readonly T[],
  length: number,
): [Series<T>, Series<T>] {
  const x = ring.of([a, ring.base.one]);
  const [value, linear] = [f, h].map((g) => ring.compose(ring.of(g), x));
  return [ring.truncate(x, length), seriesRoot(ring, [ring.negate(value), linear, ring.one], b, length)];
}

/** Expansions of x and y in y - b at a finite point (a, b) that the involution fixes. */
export function expandAtBranchPoint<T>(
  ring: TruncatedSeries<T>,
  f: Dense<T>,
  h: Dense<T>,
  [a, b]: readonly T[],
  length: number,
): [Series<T>, Series<T>] {
  const y = ring.of([b, ring.base.one]);
  const equation = f.map((c, i) =>
    ring.subtract(ring.of([c]), ring.multiply(y, ring.add(ring.of(h.slice(i, i + 1)), i === 0 ? y : ring.zero))),
  );
  return [seriesRoot(ring, equation, a, length), ring.truncate(y, length)];
}

/** Expansions of x and y in x^g/y at the point at infinity of a model of odd degree. */
export function expandAtInfinity<T>(
  ring: TruncatedSeries<T>,
  f: Dense<T>,
  h: Dense<T>,
  precision: number,
): [Series<T>, Series<T>] {
  const genus = (f.length - 2) / 2;
  // With 1/x = t^2 z the equation has a simple root z = f[2g + 1] at t = 0.
  const equation = f.toReversed().map((c, i) => {
    const linear = i > 0 && genus + 1 - i >= 0 ? ring.of(h.slice(genus + 1 - i, genus + 2 - i), 2 * i - 1) : ring.zero;
    return ring.subtract(ring.of([c], 2 * i), i === 1 ? ring.add(linear, ring.one) : linear);
  });
  const x = ring.shift(ring.inverse(seriesRoot(ring, equation, f[f.length - 1], precision + 2 * genus + 2)), -2);
  return [ring.truncate(x, precision), ring.truncate(ring.shift(ringPower(ring, x, genus), -1), precision)];
}
