import { guaranteed } from "../../core/errors";
import type { Dense } from "../../core/ring";
import { inverseOfNumber } from "../integers/gcd";

// The inner loops of a resultant in two variables modulo a prime below 2^26, on residues of least size in doubles.

/** Adding and then subtracting this rounds a double to an integer. */
const ROUNDING = 1.5 * 2 ** 52;

const reduce = (c: number, p: number, reciprocal: number): number => c - (c * reciprocal + ROUNDING - ROUNDING) * p;

function inverse(c: number, p: number): number {
  return guaranteed(inverseOfNumber(c < 0 ? c + p : c, p), "inverse modulo a prime");
}

function power(c: number, exponent: number, p: number): number {
  let result = 1;
  for (; exponent > 0; exponent >>= 1, c = reduce(c * c, p, 1 / p))
    if (exponent & 1) result = reduce(result * c, p, 1 / p);
  return result;
}

/** The resultant of `f` and `g`, which it overwrites, by remainders without division: a numerator and a denominator. */
function resultantOfValues(f: Float64Array, g: Float64Array, p: number): [number, number] {
  const reciprocal = 1 / p;
  let [m, n, top, bottom] = [f.length - 1, g.length - 1, 1, 1];
  while (n > 0) {
    const leading = g[n];
    let degree = m;
    let scalings = 0;
    for (; degree >= n; degree--) {
      const c = f[degree];
      if (c === 0) continue;
      scalings++;
      const gap = degree - n;
      for (let i = 0; i < gap; i++) f[i] = reduce(f[i] * leading, p, reciprocal);
      for (let i = 0; i < n; i++) f[gap + i] = reduce(f[gap + i] * leading - c * g[i], p, reciprocal);
    }
    while (degree >= 0 && f[degree] === 0) degree--;
    if (degree < 0) return [0, 1];
    const excess = scalings * n - (m - degree);
    if (excess > 0) bottom = reduce(bottom * power(leading, excess, p), p, reciprocal);
    else top = reduce(top * power(leading, -excess, p), p, reciprocal);
    if (m & n & 1) top = -top;
    [f, g, m, n] = [g, f, n, degree];
  }
  return [reduce(top * power(g[0], m, p), p, reciprocal), bottom];
}

function evaluateAll(f: readonly Dense<number>[], point: number, p: number, values: Float64Array): void {
  const reciprocal = 1 / p;
  for (let i = 0; i < f.length; i++) {
    const c = f[i];
    let value = 0;
    for (let j = c.length - 1; j >= 0; j--) value = reduce(value * point + c[j], p, reciprocal);
    values[i] = value;
  }
}

/** Newton's interpolation at increasing points, by divided differences. */
function interpolate(points: readonly number[], values: Float64Array, p: number): number[] {
  const reciprocal = 1 / p;
  const count = points.length;
  const inverses = Float64Array.from({ length: points[count - 1] + 1 }, (_, gap) =>
    gap === 0 ? 0 : reduce(inverse(gap, p), p, reciprocal),
  );
  for (let k = 1; k < count; k++) {
    for (let i = count - 1; i >= k; i--)
      values[i] = reduce((values[i] - values[i - 1]) * inverses[points[i] - points[i - k]], p, reciprocal);
  }
  for (let k = count - 2; k >= 0; k--) {
    const point = points[k];
    for (let i = k; i < count - 1; i++) values[i] = reduce(values[i] - point * values[i + 1], p, reciprocal);
  }
  return Array.from(values, (c) => ((c + p) | 0) % p);
}

/** The resultant, of degree at most `bound`, of two polynomials whose coefficients are polynomials. */
export function wordResultant(
  f: readonly Dense<number>[],
  g: readonly Dense<number>[],
  bound: number,
  p: number,
): number[] {
  const [a, b] = [new Float64Array(f.length), new Float64Array(g.length)];
  const points: number[] = [];
  const values = new Float64Array(bound + 1);
  for (let point = 0; points.length <= bound; point++) {
    evaluateAll(f, point, p, a);
    evaluateAll(g, point, p, b);
    if (a[a.length - 1] === 0 || b[b.length - 1] === 0) continue;
    const [top, bottom] = resultantOfValues(a, b, p);
    values[points.push(point) - 1] = reduce(top * inverse(bottom, p), p, 1 / p);
  }
  return interpolate(points, values, p);
}
