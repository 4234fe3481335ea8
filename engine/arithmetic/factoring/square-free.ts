import { type Dense, isFiniteField } from "../../core/ring";
import { divideExactly, ringPower } from "../generic/operations";
import type { DensePolynomials } from "../univariate/ring";

export type Powers<T> = [factor: Dense<T>, exponent: number][];

/** Yun's algorithm. `f` is monic, or primitive and normalized; the characteristic is zero or above its degree. */
export function yun<T>(ring: DensePolynomials<T>, f: Dense<T>): Powers<T> {
  const parts: Powers<T> = [];
  let slope = ring.derivative(f);
  for (let exponent = 0; f.length > 1; exponent++) {
    const part = ring.gcd(f, slope);
    if (exponent === 0 && part.length === 1) return [[f, 1]];
    if (exponent > 0 && part.length > 1) parts.push([part, exponent]);
    f = divideExactly(ring, f, part);
    slope = ring.subtract(divideExactly(ring, slope, part), ring.derivative(f));
  }
  return parts;
}

/** The square-free parts of a monic polynomial over a finite field (Musser), by increasing exponent. */
export function finiteSquareFree<T>(ring: DensePolynomials<T>, f: Dense<T>): Powers<T> {
  const { base } = ring;
  if (!isFiniteField(base) || base.characteristic >= f.length) return yun(ring, f);
  const parts: Powers<T> = [];
  let rest = ring.gcd(f, ring.derivative(f));
  let radical = divideExactly(ring, f, rest);
  for (let exponent = 1; radical.length > 1; exponent++) {
    const higher = ring.gcd(radical, rest);
    if (higher.length < radical.length) parts.push([divideExactly(ring, radical, higher), exponent]);
    [radical, rest] = [higher, divideExactly(ring, rest, higher)];
  }
  const p = Number(base.characteristic);
  const root = rest.filter((_, i) => i % p === 0).map((c) => ringPower(base, c, base.order / base.characteristic));
  for (const [part, exponent] of finiteSquareFree(ring, root)) parts.push([part, exponent * p]);
  return parts.sort((a, b) => a[1] - b[1]);
}

/** How often `factor`, of positive degree, divides `f != 0`, and what is left. */
export function removePolynomialFactor<T>(
  ring: DensePolynomials<T>,
  f: Dense<T>,
  factor: Dense<T>,
): [exponent: number, rest: Dense<T>] {
  let exponent = 0;
  for (let quotient; (quotient = ring.tryDivide(f, factor)); f = quotient) exponent++;
  return [exponent, f];
}
