import { clearDenominators } from "../arithmetic/integers/rationals";
import { squareFreeKernel } from "../arithmetic/multivariate/factoring/square-free";
import { type Sparse, sparsePolynomialsOver } from "../arithmetic/multivariate/ring";
import { toDouble } from "../arithmetic/numerical/dyadic";
import { environment } from "../core/environment";
import { TypeError, ValueError } from "../core/errors";
import { type Options, splitOptions } from "../core/options";
import { QQ } from "../rings/integers/rational-field";
import { MultivariatePolynomial } from "../rings/multivariate/polynomial";
import { multivariateRing } from "../rings/multivariate/ring";
import { AA } from "../rings/number-fields/algebraic-field";
import { realField } from "../rings/numerical/fields";
import { RealNumber } from "../rings/numerical/real-number";
import type { RingParent } from "../rings/structure/parent";
import { isScalar } from "../rings/structure/scalars";
import { SR } from "../symbolic/ring";
import { argumentNames, floatFunction } from "../symbolic/sampling";
import { minus } from "../symbolic/tree/build";
import { type Path, type Point, type Range, spanOf, type Window } from "./geometry";
import { Graphics } from "./graphics";
import { OptionReader } from "./options";
import { checkedRange, readRange } from "./ranges";
import type { Layout } from "./scene";
import { traceBranches } from "./tracing/branches";
import { traceContour } from "./tracing/contour";
import { commonRealZeros, plane, RealCurve, vanishesAt } from "./tracing/real-curve";
import { featureWindow } from "./tracing/window";

/** Irrational coefficients are rounded to this many bits. */
const COEFFICIENT_BITS = 80;
const GRID_POINTS = 150;
const GRID_POINTS_LIMIT = 4000;
/** Both axes get the same scale unless the sides of the window differ by more than this factor. */
const EQUAL_SCALES_UP_TO = 6;
const DEFAULT_RANGE: Range = [-2, 2];

/** A real polynomial with integer coefficients and the same picture, and the isolated points that rounding may lose. */
function overIntegers(base: RingParent, f: Sparse<unknown>): [Sparse<bigint>, Point[]] {
  const ring = sparsePolynomialsOver(base.arithmetic, 2);
  const { monomials, coefficients } =
    base.isExact() && base.isField() && base !== QQ ? ring.monic(squareFreeKernel(ring, ring.reorder(f))) : f;
  const values = coefficients.map((c) => base.wrap(c));
  const rational = values.map((c) => (c instanceof RealNumber && c.precision() > 64 ? undefined : QQ.tryConvert(c)));
  const reals = realField(COEFFICIENT_BITS);
  const rounded = values.map((c, i) => {
    const real = rational[i] ? undefined : reals.tryConvert(c);
    if (!rational[i] && !real)
      throw new TypeError(`the coefficient ${c} is not a real number, so the curve has no real picture`);
    return rational[i] ?? reals.wrap(real ?? reals.arithmetic.zero).ratio();
  });
  const whole = squareFreeKernel(plane, plane.fromTerms(monomials, clearDenominators(rounded)[0]));
  if (!rational.includes(undefined)) return [whole, []];
  const [first, second] = [0, 1].map((axis) => plane.derivative(whole, axis));
  const areCoprime = plane.isConstant(plane.gcd(first, second));
  const flat = areCoprime && plane.totalDegree(whole) > 1 ? commonRealZeros(first, second, 2 * COEFFICIENT_BITS) : [];
  return [
    whole,
    flat.filter((point) => vanishesAt(whole, point, COEFFICIENT_BITS)).map((point) => point.map(toDouble)),
  ];
}

/** The ranges that the arguments and options give for the two named variables. */
export function readRanges(
  names: readonly string[],
  args: readonly unknown[],
  reader: OptionReader,
): (Range | undefined)[] {
  const given = args.map(readRange);
  if (given.length > names.length) throw new TypeError(`there are ${names.length} ranges at most`);
  const stranger = given.find(({ name }) => name !== undefined && !names.includes(name));
  return names.map((name, axis) => {
    const [low, high] = axis < 2 ? ["min", "max"].map((end) => reader.number(`${"xy"[axis]}${end}`)) : [];
    const own =
      given.find((range) => range.name === name) ??
      (stranger || given[axis]?.name === undefined ? given[axis] : undefined);
    return own?.range ?? (low !== undefined && high !== undefined ? checkedRange(low, high) : undefined);
  });
}

function scalesFor(window: Window): Layout {
  const ratio = spanOf(window[1]) / spanOf(window[0]);
  return Math.max(ratio, 1 / ratio) <= EQUAL_SCALES_UP_TO ? { aspectRatio: 1 } : {};
}

/** The real zeros of a polynomial in two variables. A range that is not given is chosen to hold the curve's features. */
export function traceRealZeros(
  base: RingParent,
  f: Sparse<unknown>,
  ranges: readonly (Range | undefined)[],
  fit: (window: Window) => Window = (window) => window,
): { window: Window; paths: Path[]; dots: Point[]; isEmpty: boolean } {
  if (f.monomials.length === 0) throw new ValueError("the zero polynomial vanishes on the whole plane");
  const [whole, marked] = overIntegers(base, f);
  const curve = new RealCurve(whole);
  const chosen = ranges[0] && ranges[1] ? [] : featureWindow(whole, curve, marked);
  const window = fit([0, 1].map((axis) => ranges[axis] ?? chosen?.[axis] ?? DEFAULT_RANGE));
  const { paths, dots } = traceBranches(curve, window, marked);
  return { window, paths, dots, isEmpty: paths.length + dots.length === 0 && !featureWindow(whole, curve, marked) };
}

/** The picture of the real zeros of a polynomial in two variables. */
export function plotRealZeros(
  base: RingParent,
  f: Sparse<unknown>,
  ranges: readonly (Range | undefined)[],
  reader: OptionReader,
  defaults: Layout = {},
): Graphics {
  const given = [
    ["xmin", "xmax"],
    ["ymin", "ymax"],
  ].map((names) => names.map((name) => reader.number(name)));
  const fit = (window: Window): Window =>
    window.map(([low, high], axis) =>
      ranges[axis] ? [low, high] : checkedRange(given[axis][0] ?? low, given[axis][1] ?? high),
    );
  const { window, paths, dots, isEmpty } = traceRealZeros(base, f, ranges, fit);
  reader.plotPoints(GRID_POINTS);
  const style = reader.style({ thickness: 1.2, size: 16 });
  const note = isEmpty ? "The curve has no real points." : undefined;
  if (note) environment.warn("the curve has no real points");
  return new Graphics(
    [{ description: "Plane curve", style, paths, dots, window }],
    reader.layout({ ...scalesFor(window), ...defaults, ...(note && { note }) }),
  );
}

/** `f` as a polynomial in the named variables with real coefficients, if it is one. */
function asPolynomial(f: unknown, names: readonly string[]): MultivariatePolynomial | undefined {
  if (!isScalar(f)) return undefined;
  if (f instanceof MultivariatePolynomial) return multivariateRing(f.baseRing(), names).element(f);
  const node = SR.convert(f);
  const difference = SR.wrap(node.kind === "relation" ? minus(node.left, node.right) : node);
  const rings = [QQ, AA, realField(COEFFICIENT_BITS)].map((base) => multivariateRing<unknown>(base, names));
  const ring = rings.find((candidate) => candidate.tryConvert(difference) !== undefined);
  return ring?.element(difference);
}

/**
 * The points where a function of two variables is zero, or where an equation holds, over `(x, low, high)` and
 * `(y, low, high)`. A polynomial is traced by algebra, with its singular and isolated points, and needs no ranges.
 *
 * @global
 * @example
 * sage: y = var('y'); implicit_plot(y^2 == x^3 - x^2, (x, -1, 2), (y, -2, 2), color='red')
 * Graphics object consisting of 1 graphics primitive
 */
export function implicitPlot(f: unknown, ...args: unknown[]): Graphics {
  const [positional, options]: [readonly unknown[], Options] = splitOptions(args);
  const reader = new OptionReader(options);
  const named = positional.map((range) => readRange(range).name);
  const own = argumentNames(f);
  const names =
    named.length === 2 && !named.includes(undefined)
      ? (named as string[])
      : [...new Set([...own, "x", "y"])].slice(0, Math.max(own.length, 2));
  if (names.length !== 2) throw new ValueError("an implicit plot needs a function of two variables");
  if (own.length === 1 && named.every((name) => name === undefined)) names.sort();
  const ranges = readRanges(names, positional, reader);
  const framed = { frame: true, axes: false };
  const polynomial = asPolynomial(f, names);
  if (polynomial) return plotRealZeros(polynomial.baseRing(), polynomial.value, ranges, reader, framed);
  if (ranges.includes(undefined)) throw new TypeError("the plot of a function that is no polynomial needs both ranges");
  const window = ranges as Range[];
  const paths = traceContour(floatFunction(f, names), window, reader.plotPoints(GRID_POINTS, GRID_POINTS_LIMIT));
  return new Graphics(
    [{ description: "Contour", style: reader.style({ thickness: 1.2 }), paths, window }],
    reader.layout({ ...scalesFor(window), ...framed }),
  );
}
