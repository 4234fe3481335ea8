import { OverflowError, tuple, ValueError } from "../../../engine/host";
import { callEngine } from "../bridge/globals";
import { toArray } from "../containers/iteration";
import { sorted } from "../containers/lists";
import { exactInteger, isNone, toCount, toFloat, toInteger } from "../conversions";
import { specialMethod } from "../objects/attributes";
import { type Native, natives } from "../objects/functions";
import { add, binary } from "../operators";
import { integerRatio } from "../text/decimals";

const domainError = (): Error => new ValueError("math domain error");

/** A function of floats that raises where JavaScript's would give NaN or overflow. */
function checked(compute: (...args: number[]) => number, hasPole = false): Native {
  return (...values) => {
    const args = values.map(toFloat);
    const result = compute(...args);
    if (Number.isNaN(result) && !args.some(Number.isNaN)) throw domainError();
    if (Math.abs(result) === Infinity && args.every(Number.isFinite))
      throw hasPole ? domainError() : new OverflowError("math range error");
    return result;
  };
}

/** A logarithm that also takes integers beyond the range of floats. */
function logarithm(compute: (x: number) => number): (value: unknown) => number {
  return (value) => {
    if (typeof value !== "bigint" || Number(value) < Infinity)
      return checked(compute, true)(typeof value === "bigint" && value < 0n ? -1 : value) as number;
    const shift = 4 * value.toString(16).length - 64;
    return compute(Number(value >> BigInt(shift))) + shift * compute(2);
  };
}

function rounding(name: "floor" | "ceil"): Native {
  return (value) =>
    (specialMethod(value, `__${name}__`) ?? specialMethod(value, name))?.(value) ??
    toInteger(Math[name](toFloat(value)));
}

function natural(value: unknown): bigint {
  const n = exactInteger(value);
  if (n < 0n) throw new ValueError("the argument must not be negative");
  return n;
}

const comb = (n: unknown, k: unknown): unknown => callEngine("binomial", natural(n), natural(k));
const factorial = (n: unknown): unknown => callEngine("factorial", natural(n));

function exactSum(values: unknown): number {
  const floats = toArray(values).map(toFloat);
  if (!floats.every(Number.isFinite)) return floats.reduce((a, b) => a + b);
  return toFloat(floats.reduce<unknown>((total, x) => binary("+", total, binary("/", ...integerRatio(x))), 0n));
}

function frexp(value: unknown): unknown {
  let [mantissa, exponent] = [toFloat(value), 0n];
  if (mantissa === 0 || !Number.isFinite(mantissa)) return tuple([mantissa, 0n]);
  for (; Math.abs(mantissa) >= 1; exponent++) mantissa /= 2;
  for (; Math.abs(mantissa) < 0.5; exponent--) mantissa *= 2;
  return tuple([mantissa, exponent]);
}

export function mathModule(): Record<string, unknown> {
  const log = logarithm(Math.log);
  const plain = [
    "acos",
    "acosh",
    "asin",
    "asinh",
    "atan",
    "atanh",
    "cbrt",
    "cos",
    "cosh",
    "exp",
    "expm1",
    "log1p",
    "sin",
    "sinh",
    "sqrt",
    "tan",
    "tanh",
  ] as const;
  return {
    pi: Math.PI,
    e: Math.E,
    tau: 2 * Math.PI,
    inf: Infinity,
    nan: NaN,
    ...natives({
      ...Object.fromEntries(
        plain.map((name) => [`${name}(x)`, checked(Math[name], name === "atanh" || name === "log1p")]),
      ),
      "log(x, base?)": (x, base) => (base === undefined ? log(x) : binary("/", log(x), log(base))),
      "log2(x)": logarithm(Math.log2),
      "log10(x)": logarithm(Math.log10),
      "atan2(y, x)": checked(Math.atan2),
      "pow(x, y)": checked(Math.pow),
      "fabs(x)": checked(Math.abs),
      "fmod(x, y)": checked((x, y) => x % y),
      "copysign(x, y)": checked((x, y) => (y < 0 || Object.is(y, -0) ? -Math.abs(x) : Math.abs(x))),
      "degrees(x)": checked((x) => x * (180 / Math.PI)),
      "radians(x)": checked((x) => x * (Math.PI / 180)),
      "hypot(*coordinates)": (values: unknown[]) => Math.hypot(...values.map(toFloat)),
      "dist(p, q)": (p, q) => Math.hypot(...toArray(p).map((x, i) => toFloat(x) - toFloat(toArray(q)[i]))),
      "ldexp(x, i)": (x, i) => toFloat(x) * 2 ** toCount(i),
      "frexp(x)": frexp,
      "modf(x)": (x) => tuple([toFloat(x) % 1, Math.trunc(toFloat(x))]),
      "fsum(iterable)": exactSum,
      "floor(x)": rounding("floor"),
      "ceil(x)": rounding("ceil"),
      "trunc(x)": toInteger,
      "isfinite(x)": (x) => Number.isFinite(toFloat(x)),
      "isinf(x)": (x) => Math.abs(toFloat(x)) === Infinity,
      "isnan(x)": (x) => Number.isNaN(toFloat(x)),
      "isclose(a, b, *, rel_tol?, abs_tol?)": (first, second, relative = 1e-9, absolute = 0) => {
        const [a, b] = [toFloat(first), toFloat(second)];
        return (
          a === b ||
          (Number.isFinite(a - b) &&
            Math.abs(a - b) <= Math.max(toFloat(relative) * Math.max(Math.abs(a), Math.abs(b)), toFloat(absolute)))
        );
      },
      "comb(n, k)": comb,
      "factorial(n)": factorial,
      "perm(n, k?)": (n, k) => (isNone(k) ? factorial(n) : binary("*", comb(n, k), factorial(k))),
      "gcd(*integers)": (values: unknown[]) => callEngine("gcd", [0n, ...values.map(exactInteger)]),
      "lcm(*integers)": (values: unknown[]) => callEngine("lcm", [1n, ...values.map(exactInteger)]),
      "isqrt(n)": (n) => callEngine("isqrt", natural(n)),
      "prod(iterable, *, start?)": (values, start = 1n) => toArray(values).reduce((a, b) => binary("*", a, b), start),
    }),
  };
}

/** The statistics are exact where the data are; a standard deviation is a float. */
export function statisticsModule(): Record<string, unknown> {
  const dataOf = (values: unknown, least: number): unknown[] => {
    const data = toArray(values);
    if (data.length < least)
      throw new ValueError(`at least ${least === 1 ? "one data point is" : "two data points are"} needed`);
    return data;
  };
  const average = (terms: readonly unknown[], count = terms.length): unknown =>
    binary("/", terms.reduce(add), BigInt(count));
  const variance =
    (freedomLost: number) =>
    (values: unknown): unknown => {
      const data = dataOf(values, 1 + freedomLost);
      const mean = average(data);
      return average(
        data.map((x) => binary("**", binary("-", x, mean), 2n)),
        data.length - freedomLost,
      );
    };
  return natives({
    "mean(data)": (values) => average(dataOf(values, 1)),
    "median(data)": (values) => {
      const data = sorted(dataOf(values, 1));
      const middle = data.length >> 1;
      return data.length % 2 === 1 ? data[middle] : average(data.slice(middle - 1, middle + 1));
    },
    "variance(data)": variance(1),
    "pvariance(data)": variance(0),
    "stdev(data)": (values) => Math.sqrt(toFloat(variance(1)(values))),
    "pstdev(data)": (values) => Math.sqrt(toFloat(variance(0)(values))),
  });
}
