import { guaranteed, NotImplementedError } from "../../../core/errors";
import { type Dense } from "../../../core/ring";
import { polynomialRoots, squareFreeDecomposition } from "../../factoring/univariate";
import { isSquare } from "../../finite-fields/roots";
import { ringPower } from "../../generic/operations";
import { exactRoot, floorRemainder } from "../../integers/bits";
import { jacobiOfNumbers, removeFactor } from "../../integers/modular";
import { ratio, type Ratio } from "../../integers/rationals";
import { integers } from "../../integers/ring";
import { characteristicPolynomial } from "../../linear/determinant";
import { toDouble } from "../../numerical/dyadic";
import { ComplexRoots } from "../../numerical/roots";
import { residuesModulo } from "../../residues/ring";
import { PolynomialQuotient } from "../../univariate/quotient";
import { polynomialsOver } from "../../univariate/ring";
import { pointsAt } from "../division";
import { type Point } from "../model";
import { badReductions, type Integral, overRationals, valuationAt } from "./minimal";
import { formValue, squareValues } from "./search";

/**
 * The 2-Selmer group of a minimal model, as classes of quartics with the invariants `I = c4` and `J = 2·c6` (Birch and
 * Swinnerton-Dyer; the bounds are those of Cremona's "Reduction of binary cubic and quartic forms").
 */

/** The search takes a time that grows as the cube of the roots of the resolvent. */
const LARGEST_ROOT = 2500;
const SIEVE = [5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43];

const ring = polynomialsOver(integers);

/** Whether `g` takes a square value on the p-adic integers. */
function takesSquareValue(g: Dense<bigint>, p: bigint): boolean {
  const orders = g.map((c) => valuationAt(c, p));
  const deeper = (f: Dense<bigint>, x: bigint): boolean => takesSquareValue(ring.compose(f, [x, p]), p);
  const content = Math.min(...orders);
  // By Hensel's lemma, there is a root.
  if (g[0] === 0n || orders[0] + content > 2 * orders[1]) return true;
  if (p === 2n) {
    if (orders[0] % 2 === 0 && (removeFactor(g[0], p)[1] & 7n) === 1n) return true;
    return orders.slice(1).some((order) => order < orders[0] + 3) && (deeper(g, 0n) || deeper(g, 1n));
  }
  const field = residuesModulo(p, true);
  const residual = polynomialsOver(field);
  const reduced = residual.trim(g.map((c) => field.fromInteger(c / p ** BigInt(content))));
  if (content % 2 === 0) {
    const isGood = (value: unknown): boolean => !field.isZero(value) && isSquare(field, value);
    // Beyond a few primes, Weil's bound gives a square value unless the polynomial is a constant times a square.
    if (
      p > 30n
        ? isGood(residual.leading(reduced)) ||
          squareFreeDecomposition(field, reduced).factors.some(([, e]) => e % 2 === 1)
        : Array.from({ length: Number(p) }, (_, x) => residual.evaluate(reduced, field.elementAt(BigInt(x)))).some(
            isGood,
          )
    )
      return true;
  }
  const smaller = g.map((c) => c / p ** BigInt(content - (content % 2)));
  return (
    reduced.length > 1 &&
    polynomialRoots(field, reduced).some(([x, multiplicity]) => multiplicity === 1 || deeper(smaller, field.indexOf(x)))
  );
}

function isSolubleAt(g: Dense<bigint>, p: bigint): boolean {
  return (
    takesSquareValue(g, p) ||
    takesSquareValue(
      g.toReversed().map((c, i) => c * p ** BigInt(i)),
      p,
    )
  );
}

/** The ranges of `8ac - 3b²` by leading coefficient `a`, for reduced quartics that take positive values; a little wider. */
function* searchRegion(I: bigint, J: bigint): Generator<[a: number, from: number, to: number]> {
  const roots = ComplexRoots.ofIntegers([J, -3n * I, 0n, 1n])
    .at(64)
    .filter((z) => z.im.low.mantissa === 0n && z.im.high.mantissa === 0n)
    .map((z) => toDouble(z.re.low))
    .sort((x, y) => y - x);
  const i = Number(I);
  const size = Math.max(...roots.map(Math.abs), Math.sqrt(Math.abs(i)));
  if (size > LARGEST_ROOT) throw new NotImplementedError("a 2-descent on a curve with such large coefficients");
  if (roots.length === 1) {
    const [phi] = roots;
    const reach = Math.sqrt((4 * Math.max(phi * phi - i, 0)) / 27) + 1;
    for (let a = Math.ceil(phi / 3 - reach); a <= phi / 3 + reach; a++)
      yield [a, 9 * a * a - 2 * a * phi + (4 * i - phi * phi) / 3, 4 * a * phi];
    return;
  }
  const [top, middle, bottom] = roots;
  for (let a = 1; a <= (top - bottom) / 9 + 1; a++)
    yield [a, 4 * a * middle, Math.min(4 * a * top, 4 * a * bottom + (4 * (bottom * bottom - i)) / 3)];
  for (let a = -Math.floor((middle - bottom) / 9 + 1); a <= (top - middle) / 9 + 1; a++)
    yield [a, 4 * a * middle - (4 * (i - middle * middle)) / 3, 4 * a * (a > 0 ? bottom : top)];
}

function* reducedQuartics(I: bigint, J: bigint): Generator<Dense<bigint>> {
  const isSquareResidue = SIEVE.map((m) =>
    Uint8Array.from({ length: m }, (_, x) => Number(jacobiOfNumbers(x, m) >= 0)),
  );
  for (const [small, from, to] of searchRegion(I, J)) {
    if (small === 0) continue;
    const a = BigInt(small);
    // The syzygy: this cubic in H is 81 times the square of b³ + 8a²d - 4abc.
    const syzygy = [-192n * J * a ** 3n, 144n * I * a * a, 0n, -3n];
    const tables = SIEVE.map((m, k) => {
      const [constant, linear] = syzygy.map((c) => Number(floorRemainder(c, BigInt(m))));
      return Uint8Array.from(
        { length: m },
        (_, h) => isSquareResidue[k][(constant + linear * h + (m - 3) * h ** 3) % m],
      );
    });
    const step = 8 * Math.abs(small);
    const low = Math.floor(from) - 1;
    for (let b = 0; 4 * b <= step; b++) {
      for (let H = low + ((((-3 * b * b - low) % step) + step) % step); H <= to + 1; H += step) {
        let k = 0;
        while (k < SIEVE.length && tables[k][((H % SIEVE[k]) + SIEVE[k]) % SIEVE[k]]) k++;
        const value = k === SIEVE.length ? ring.evaluate(syzygy, BigInt(H)) : -1n;
        const root = value >= 0n && value % 81n === 0n ? exactRoot(value / 81n, 2) : undefined;
        for (const R of root === undefined ? [] : [root, -root]) {
          const [B, c] = [BigInt(b), BigInt(H + 3 * b * b) / (8n * a)];
          const d = integers.tryDivide(R - B ** 3n + 4n * a * B * c, 8n * a * a);
          const e = d === undefined ? undefined : integers.tryDivide(I + 3n * B * d - c * c, 12n * a);
          if (d !== undefined && e !== undefined) yield [e, d, c, B, a];
        }
      }
    }
  }
}

/** The quartic's Hessian, whose leading coefficient is `8ac - 3b²`. */
function hessianOf([e, d, c, b, a]: Dense<bigint>): Dense<bigint> {
  return [
    8n * c * e - 3n * d * d,
    24n * b * e - 4n * c * d,
    48n * a * e + 6n * b * d - 4n * c * c,
    24n * a * d - 4n * b * c,
    8n * a * c - 3n * b * b,
  ];
}

/** One quartic for each element of the Selmer group other than zero. */
export function selmerQuartics(curve: Integral): Dense<bigint>[] {
  const [I, J] = [curve.invariants.c4, 2n * curve.invariants.c6];
  const algebra = new PolynomialQuotient(integers, [J, -3n * I, 0n, 1n], false);
  // A quartic stands for a class modulo squares in the cubic algebra, which any value that is no zero divisor gives.
  const classOf = (g: Dense<bigint>): Dense<bigint> => {
    for (let k = 0n; ; k++) {
      const z = ring.trim([-3n * formValue(hessianOf(g), 1n, k), 12n * formValue(g, 1n, k)]);
      if (z.length > 0 && algebra.norm(z) !== 0n) return z;
    }
  };
  const isSquareClass = (z: Dense<bigint>): boolean => {
    const rows = [0, 1, 2].map((i) => ring.padded(algebra.reduce(ring.shift(z, i)), 3));
    const [norm, q, trace] = characteristicPolynomial(integers, rows).map((c, i) => (i % 2 === 0 ? -c : c));
    const r = guaranteed(exactRoot(norm, 2), "a square norm");
    const discriminant = ring.resultant([-norm, q, -trace, 1n], [q, -2n * trace, 3n]);
    if (discriminant === 0n)
      return isSquareClass(
        algebra.multiply(
          z,
          ringPower(
            algebra,
            guaranteed(
              [
                [1n, 1n],
                [2n, 1n],
                [3n, 1n],
                [4n, 1n],
              ].find((w) => algebra.norm(w) !== 0n),
              "a unit",
            ),
            2,
          ),
        ),
      );
    return polynomialRoots(integers, [trace * trace - 4n * q, -8n * r, -2n * trace, 0n, 1n]).length > 0;
  };
  const primes = [...new Set([2n, ...badReductions(curve).keys()])];
  const classes: { g: Dense<bigint>; z: Dense<bigint> }[] = [{ g: [], z: algebra.one }];
  for (const g of reducedQuartics(I, J)) {
    if (
      g[0] === 0n ||
      (g[4] < 0n &&
        ComplexRoots.ofIntegers(g)
          .at(20)
          .every((z) => z.im.low.mantissa !== 0n)) ||
      !primes.every((p) => isSolubleAt(g, p))
    )
      continue;
    const z = classOf(g);
    if (!classes.some((other) => isSquareClass(algebra.multiply(z, other.z)))) classes.push({ g, z });
  }
  if (!Number.isInteger(Math.log2(classes.length)))
    throw new NotImplementedError("a 2-descent whose quartics do not form a group");
  return classes.slice(1).map(({ g }) => g);
}

/** A point of the curve from one of small height on a covering quartic. */
export function pointFromQuartic(curve: Integral, g: Dense<bigint>, bound: number): Point<Ratio> {
  for (const [n, d] of squareValues(
    g,
    bound,
    Array.from({ length: bound + 1 }, (_, i) => i),
  )) {
    const value = formValue(g, n, d);
    if (value !== 0n)
      return pointsAt(
        overRationals(curve),
        ratio(-formValue(hessianOf(g), n, d) - 4n * value * curve.invariants.b2, 48n * value),
      )[0];
  }
  return null;
}
