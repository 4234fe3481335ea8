import { NotImplementedError } from "../../../core/errors";
import { toDouble } from "../../numerical/dyadic";
import { gaussLegendre } from "../../numerical/quadrature";
import { badReductions, conductorOf, type Integral, localRootNumber, seriesCoefficients } from "./minimal";

/** The L-series of a minimal model at and near 1, in double precision. */

const MOST_TERMS = 30_000_000;
/** The terms left out of a series are below `e^-DECAY`. */
const DECAY = 42;

/** The coefficients that a sum of `a_n·e^(-nx)` needs, and `2π/√N`. */
function expansion(curve: Integral, decay = DECAY): [Float64Array, number] {
  const scale = (2 * Math.PI) / Math.sqrt(Number(conductorOf(curve)));
  if (decay / scale > MOST_TERMS)
    throw new NotImplementedError(`the L-series of a curve of conductor ${conductorOf(curve)}, which is too large`);
  return [seriesCoefficients(curve, Math.ceil(decay / scale)), scale];
}

/** The sign of the functional equation. If the factor at 2 is not known, the modular form's symmetry shows it. */
export function rootNumberOf(curve: Integral): number {
  const signs = [...badReductions(curve).keys()].map((p) => localRootNumber(curve, p));
  if (signs.every((sign) => sign !== undefined)) return signs.reduce((a, b) => a * b, -1);
  const [a, scale] = expansion(curve, 2 * DECAY);
  for (let t = 1.1; t < 2; t += 0.1) {
    const [near, far] = [1 / t, t].map((s) => a.reduce((total, c, n) => total + c * Math.exp(-scale * n * s), 0));
    // Rounding is far below this, as the coefficients are at most 2n.
    if (Math.abs(near) > 1e-13 / scale ** 2) return Math.sign(near * far);
  }
  throw new NotImplementedError("the root number of this curve");
}

/**
 * `∫ f(t)·weight(log t) dt` from 1 on, for the modular form `f(t) = Σ a_n e^(-2πnt/√N)`, by Gauss' rule in `log t`.
 */
function integrator(curve: Integral): (weight: (u: number) => number) => number {
  const [a, scale] = expansion(curve);
  const rule = gaussLegendre(20, 64).map(({ t, weight }) => [toDouble(t), toDouble(weight)]);
  const samples = Array.from({ length: Math.ceil(2 * Math.log(DECAY / scale)) }, (_, piece) =>
    rule.map(([t, weight]) => {
      const u = (piece + t) / 2;
      const rate = scale * Math.exp(u);
      const q = Math.exp(-rate);
      let total = 0;
      for (let n = Math.min(a.length - 1, Math.ceil(DECAY / rate)); n > 0; n--) total = (total + a[n]) * q;
      return [u, (weight / 2) * Math.exp(u) * total];
    }),
  ).flat();
  return (weight) => scale * samples.reduce((total, [u, value]) => total + value * weight(u), 0);
}

/** A derivative below this is taken for zero, and one above it is not zero. */
const VANISHING = 1e-6;

/** The first derivative at 1 that does not seem to vanish, and its order. An order below 2 is proved. */
export function leadingDerivative(curve: Integral): [order: number, value: number] {
  const integral = integrator(curve);
  for (let order = rootNumberOf(curve) > 0 ? 0 : 1; ; order += 2) {
    const value = 2 * integral((u) => u ** order);
    if (Math.abs(value) > VANISHING) return [order, value];
  }
}

/** `L(s)·Γ(s)` for a real `s`. */
export function scaledValue(curve: Integral, s: number): number {
  const sign = rootNumberOf(curve);
  const scale = (2 * Math.PI) / Math.sqrt(Number(conductorOf(curve)));
  return scale ** (s - 1) * integrator(curve)((u) => Math.exp((s - 1) * u) + sign * Math.exp((1 - s) * u));
}
