import { cached } from "../../../core/cache";
import { type Dense, type Field, type Ring } from "../../../core/ring";
import { repeat, ringPower, ringSum } from "../../generic/operations";
import { gcdOfNumbers } from "../../integers/gcd";
import { integers } from "../../integers/ring";
import { residuesModulo } from "../../residues/ring";
import { seriesInverse } from "../../univariate/newton";
import { DensePolynomials, polynomialsOver } from "../../univariate/ring";
import { squareRoots } from "../division";
import { kernelFromImage } from "../isogenies/expansions";
import { Weierstrass } from "../model";

/**
 * Müller's modular equation of a prime level `ℓ`, at one j-invariant. Its roots are the values of
 * `ℓ^s (η(ℓτ)/η(τ))^(2s)` at the `ℓ + 1` subgroups of order `ℓ`. No table is kept: the power sums of the roots are
 * polynomials in `j`, and the polar parts of their q-expansions determine them.
 */

const etaExponent = (level: number): number => 12 / gcdOfNumbers(12, level - 1);

/** The length of the q-expansions that a level takes, which measures its cost. */
export const expansionLength = (level: number): number => (level * etaExponent(level) * (level - 1)) / 12 + 1;

/** `∏ (1 - q^n)^exponent` */
function eulerPower<T>(ring: DensePolynomials<T>, exponent: number, length: number): Dense<T> {
  const coefficients = new Array<T>(length).fill(ring.base.zero);
  for (let k = -length; k <= length; k++) {
    const at = (k * (3 * k - 1)) / 2;
    if (at < length) coefficients[at] = ring.base.fromInteger(k % 2 === 0 ? 1n : -1n);
  }
  return repeat((f, g) => ring.truncate(ring.multiply(f, g), length), ring.trim(coefficients), BigInt(exponent));
}

/** `q·j(q)` */
export function jExpansion<T>(ring: DensePolynomials<T>, length: number): Dense<T> {
  const sums = new Array<bigint>(length).fill(0n);
  for (let d = 1; d < length; d++) for (let n = d; n < length; n += d) sums[n] += 240n * BigInt(d) ** 3n;
  const E4 = ring.trim(sums.map((c, n) => ring.base.fromInteger(n === 0 ? 1n : c)));
  return [E4, E4, E4].reduce(
    (f, g) => ring.truncate(ring.multiply(f, g), length),
    seriesInverse(ring, eulerPower(ring, 24, length), length),
  );
}

/** The coefficient of `q^n` in `f·g`. */
function productCoefficient<T>(base: Ring<T>, f: Dense<T>, g: Dense<T>, n: number): T {
  const [from, to] = [Math.max(0, n - g.length + 1), Math.min(n, f.length - 1)];
  if (typeof base.zero === "bigint") {
    const [left, right] = [f, g] as Dense<bigint>[];
    let total = 0n;
    for (let i = from; i <= to; i++) total += left[i] * right[n - i];
    return base.fromInteger(total);
  }
  let total = base.zero;
  for (let i = from; i <= to; i++) total = base.add(total, base.multiply(f[i], g[n - i]));
  return total;
}

/** For each power sum of the roots, the coefficients of `q^0, q^-1, q^-2, …`, as integers. */
function polarParts<T>(base: Ring<T>, level: number, lift: (c: T) => bigint): bigint[][] {
  const ring = polynomialsOver(base);
  const length = expansionLength(level) + (expansionLength(level) - 1) / level;
  const order = (expansionLength(level) - 1) / level;
  const powers = (f: Dense<T>, count: number, cut: number): Dense<T>[] => {
    const list = [ring.one, f];
    while (list.length < count) list.push(ring.truncate(ring.multiply(list[list.length - 1], f), cut));
    return list;
  };
  const step = Math.ceil(Math.sqrt(level + 2));
  const babies = powers(eulerPower(ring, 2 * etaExponent(level), length), step + 1, length);
  const giants = powers(babies[step], Math.floor((level + 1) / step) + 1, length);
  const inverses = powers(seriesInverse(ring, ring.truncate(babies[1], order + 2), order + 2), level + 2, order + 2);
  return Array.from({ length: level + 1 }, (_, i) => {
    const k = i + 1;
    const poles = Math.floor((k * order) / level);
    const section = Array.from({ length: poles + 1 }, (_, m) =>
      productCoefficient(base, babies[k % step], giants[Math.floor(k / step)], ((k * order) % level) + m * level),
    );
    return section.map((_, m) => BigInt(level) * lift(productCoefficient(base, section, inverses[k], poles - m)));
  });
}

const integerParts = new Map<number, bigint[][]>();
let residueParts = { p: 0n, byLevel: new Map<number, bigint[][]>() };

function polarPartsModulo(p: bigint, level: number): bigint[][] {
  if (p === 0n) return cached(integerParts, level, () => polarParts(integers, level, (c) => c));
  if (residueParts.p !== p) residueParts = { p, byLevel: new Map() };
  const field = residuesModulo(p, true);
  return cached(residueParts.byLevel, level, () => polarParts(field, level, (c) => field.indexOf(c)));
}

/** The equation at `j + ε`, as the coefficients of `1`, `ε` and `ε²`. The characteristic is 0 or above `level + 1`. */
export function modularEquation<T>(field: Field<T>, level: number, j: T): Dense<T>[] {
  const ring = polynomialsOver(field);
  const parts = polarPartsModulo(field.characteristic, level);
  const length = parts[level].length + 1;
  const cut = (f: Dense<T>, g: Dense<T>): Dense<T> => ring.truncate(ring.multiply(f, g), length);
  // Faber's polynomials q^-m + O(q) in j have the generating function -q j'(q) / (j(q) - j).
  const expansion = jExpansion(ring, length);
  const inverse = seriesInverse(ring, ring.subtract(expansion, ring.monomial(j, 1)), length);
  const faber = [cut(ring.subtract(expansion, ring.shift(ring.derivative(expansion), 1)), inverse)];
  while (faber.length < 3) faber.push(cut(ring.shift(faber[faber.length - 1], 1), inverse));
  const sums = parts.map((part) => {
    const coefficients = part.map((c) => field.fromInteger(c));
    return faber.map((values) =>
      ringSum(
        field,
        coefficients.map((c, m) => field.multiply(c, ring.coefficient(values, m))),
      ),
    );
  });
  // Newton's identities, modulo ε³.
  const columns = [0, 1, 2].map((e) => sums.map((sum) => sum[e]));
  const found: T[][] = [[field.one], [field.zero], [field.zero]];
  for (let k = 1; k <= level + 1; k++) {
    const scale = field.inverse(field.fromInteger(BigInt(-k)));
    const next = [0, 1, 2].map((e) =>
      field.multiply(
        scale,
        ringSum(
          field,
          found.slice(0, e + 1).map((row, i) => productCoefficient(field, row, columns[e - i], k - 1)),
        ),
      ),
    );
    next.forEach((c, e) => found[e].push(c));
  }
  return found.map((row) => ring.trim(row.toReversed()));
}

/**
 * The kernel polynomial of the isogeny of odd prime degree from `y² = x³ + ax + b` that a root of the modular equation
 * stands for, by Elkies' formulas. It is `undefined` for a multiple root, or if `ab = 0`.
 */
export function kernelAtRoot<T>(
  curve: Weierstrass<T>,
  level: number,
  equation: readonly Dense<T>[],
  f: T,
): Dense<T> | undefined {
  const field = curve.ring as Field<T>;
  const ring = polynomialsOver(field);
  const { formula, j } = curve;
  const [E4, E6] = [formula([-48, curve.a[3]]), formula([864, curve.a[4]])];
  const at = (e: number, derivatives: number): T =>
    ring.evaluate(
      Array.from({ length: derivatives }).reduce<Dense<T>>((g) => ring.derivative(g), equation[e]),
      f,
    );
  const [byF, byJ] = [at(0, 1), at(1, 0)];
  if ([E4, E6, byF, f].some((c) => field.isZero(c))) return undefined;
  // Derivatives by q d/dq, in which the terms with E2 cancel.
  const quotient = field.divide(E6, E4);
  const dj = formula([-1, j, quotient]);
  const ddj = curve.over(formula([4, j, quotient, quotient], [3, j, E4]), 6);
  const df = field.divide(formula([-1, byJ, dj]), byF);
  const ddf = field.divide(
    formula([-1, at(0, 2), df, df], [-2, at(1, 1), df, dj], [-2, at(2, 0), dj, dj], [-1, byJ, ddj]),
    byF,
  );
  const weight = 12 / etaExponent(level);
  const slope = field.divide(df, f);
  const G = formula([weight, slope]);
  const image4 = formula([
    level ** 2,
    formula([1, G, G], [1, E4], [-12 * weight, field.divide(ddf, f)], [12 * weight, slope, slope]),
  ]);
  const discriminant = field.multiply(curve.invariants.discriminant, ringPower(field, f, weight));
  for (const image6 of squareRoots(field, formula([1, image4, image4, image4], [-1728, discriminant]))) {
    const image = Weierstrass.short(field, curve.over(image4, -48), curve.over(image6, 864));
    const kernel = kernelFromImage(curve, image, level, curve.over(formula([-level, G]), 12));
    if (kernel) return kernel;
  }
  return undefined;
}
