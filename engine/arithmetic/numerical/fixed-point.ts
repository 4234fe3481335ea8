import { OverflowError } from "../../core/errors";
import { absolute, integerRoot } from "../integers/bits";
import { type Dyadic, dyadic, magnitude, shifted, toDouble, toFixed } from "./dyadic";

// Elementary functions in fixed point. Each works with GUARD more bits than it promises, which covers
// the rounding errors of far more series terms than any precision needs.

const GUARD = 40;

/** A value within `2^error` of `value`. */
export interface Estimate {
  readonly value: Dyadic;
  readonly error: number;
}

/** The sum of `sign^k / ((2k + 1) n^(2k + 1))`: `atanh(1/n)` or `atan(1/n)`, times `2^bits`. */
function inverseTangentSeries(n: bigint, sign: bigint, bits: number): bigint {
  let total = 0n;
  for (let term = (1n << BigInt(bits)) / n, k = 1n; term !== 0n; term /= sign * n * n, k += 2n) total += term / k;
  return total;
}

/** A constant times `2^bits`, within 2, that remembers its best value. */
function constant(compute: (bits: number) => bigint): (bits: number) => bigint {
  let best = { bits: -1, value: 0n };
  return (bits) => {
    if (best.bits < bits) best = { bits: 2 * bits, value: compute(2 * bits + GUARD) >> BigInt(GUARD) };
    return best.value >> BigInt(best.bits - bits);
  };
}

export const fixedPi = constant(
  (bits) => 16n * inverseTangentSeries(5n, -1n, bits) - 4n * inverseTangentSeries(239n, -1n, bits),
);
const fixedLogTwo = constant((bits) => 2n * inverseTangentSeries(3n, 1n, bits));

/** Halving the argument this often balances the series against the doublings that undo it. */
const halvings = (precision: number): number => Math.ceil(Math.sqrt(precision) / 1.5);

/** `exp(x)` with a relative error under `2^-precision`. */
export function exponential(x: Dyadic, precision: number): Estimate {
  if (magnitude(x) > 50) throw new OverflowError("the argument of exp is too large");
  const steps = halvings(precision);
  const twos = Math.round(toDouble(x) / Math.LN2);
  const bits = precision + GUARD + steps;
  const unit = BigInt(bits);
  const reduced = (toFixed(x, bits + 56) - BigInt(twos) * fixedLogTwo(bits + 56)) >> BigInt(56 + steps);
  let total = 1n << unit;
  for (let term = reduced, k = 2n; term !== 0n; term = ((term * reduced) >> unit) / k, k++) total += term;
  for (let i = 0; i < steps; i++) total = (total * total) >> unit;
  return { value: dyadic(total, twos - bits), error: twos - precision - 2 };
}

/** `atanh(t)` or `atan(t)` of a small `t` in fixed point. */
function oddSeries(t: bigint, sign: bigint, unit: bigint): bigint {
  const ratio = (sign * t * t) >> unit;
  let total = 0n;
  for (let term = t, k = 1n; absolute(term) > 1n; term = (term * ratio) >> unit, k += 2n) total += term / k;
  return total;
}

/** `log(x)` for `x > 0`, with an absolute error under `2^-precision`. */
export function logarithm(x: Dyadic, precision: number): Estimate {
  const steps = halvings(precision) >> 1;
  const bits = precision + GUARD + steps;
  const unit = BigInt(bits);
  const one = 1n << unit;
  const twos = magnitude(x);
  let reduced = toFixed(shifted(x, -twos), bits);
  for (let i = 0; i < steps; i++) reduced = integerRoot(reduced << unit, 2);
  const rest = oddSeries(((reduced - one) << unit) / (reduced + one), 1n, unit) << BigInt(steps + 1);
  return { value: dyadic(rest + ((BigInt(twos) * fixedLogTwo(bits + 56)) >> 56n), -bits), error: -precision };
}

/** `atan(x)` with an absolute error under `2^-precision`. */
export function arcTangent(x: Dyadic, precision: number): Estimate {
  const steps = 2 + (halvings(precision) >> 1);
  const bits = precision + GUARD + steps;
  const unit = BigInt(bits);
  const one = 1n << unit;
  if (magnitude(x) > bits)
    return { value: dyadic(x.mantissa > 0n ? fixedPi(bits) : -fixedPi(bits), -bits - 1), error: -precision };
  let t = toFixed(x, bits);
  for (let i = 0; i < steps; i++) t = (t << unit) / (one + integerRoot(one * one + t * t, 2));
  return { value: dyadic(oddSeries(t, -1n, unit), steps - bits), error: -precision };
}

/** `cos(x)` and `sin(x)` with absolute errors under `2^-precision`. */
export function cosineAndSine(x: Dyadic, precision: number): [Estimate, Estimate] {
  const steps = halvings(precision);
  const bits = precision + GUARD + 2 * steps;
  const unit = BigInt(bits);
  const extra = Math.max(magnitude(x), 0) + 4;
  const reduced = (toFixed(x, bits + extra) % (2n * fixedPi(bits + extra))) >> BigInt(extra + steps);
  const sums = [0n, 0n, 0n, 0n];
  for (let term = 1n << unit, k = 0; term !== 0n; term = ((term * reduced) >> unit) / BigInt(++k)) sums[k % 4] += term;
  let [cosine, sine] = [sums[0] - sums[2], sums[1] - sums[3]];
  for (let i = 0; i < steps; i++)
    [cosine, sine] = [((cosine - sine) * (cosine + sine)) >> unit, (cosine * sine) >> (unit - 1n)];
  return [
    { value: dyadic(cosine, -bits), error: -precision },
    { value: dyadic(sine, -bits), error: -precision },
  ];
}
