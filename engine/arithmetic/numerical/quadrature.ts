import { cached } from "../../core/cache";
import { type Dyadic, dyadic, fromDouble, toFixed } from "./dyadic";

export interface QuadratureNode {
  /** In `(0, 1)`. */
  readonly t: Dyadic;
  readonly weight: Dyadic;
}

/** The `i`-th zero of the Legendre polynomial by Newton's method in fixed point, with its weight on `(0, 1)`. */
function legendreZero(count: number, i: number, bits: number): [x: bigint, weight: bigint] {
  const unit = BigInt(bits);
  const one = 1n << unit;
  for (let x = toFixed(fromDouble(Math.cos((Math.PI * (i + 0.75)) / (count + 0.5))), bits); ;) {
    let [previous, value] = [one, x];
    for (let k = 2n; k <= count; k++)
      [previous, value] = [value, ((((2n * k - 1n) * x * value) >> unit) - (k - 1n) * previous) / k];
    const complement = one - ((x * x) >> unit);
    const slope = (BigInt(count) * ((previous << unit) - x * value)) / complement;
    const correction = (value << unit) / slope;
    if (correction * correction < 1n << 32n) return [x, (one << (3n * unit)) / (complement * slope * slope)];
    x -= correction;
  }
}

const rules = new Map<string, QuadratureNode[]>();

/** The Gauss-Legendre rule on `(0, 1)` with an even number of nodes, from left to right. */
export function gaussLegendre(count: number, precision: number): readonly QuadratureNode[] {
  return cached(rules, `${count} ${precision}`, () => {
    const bits = precision + 48;
    const zeros = Array.from({ length: count / 2 }, (_, i) => legendreZero(count, i, bits));
    const node = (x: bigint, weight: bigint): QuadratureNode => ({
      t: dyadic((1n << BigInt(bits)) + x, -bits - 1),
      weight: dyadic(weight, -bits),
    });
    return [...zeros.map(([x, weight]) => node(-x, weight)), ...zeros.map(([x, weight]) => node(x, weight)).reverse()];
  });
}

/** How many nodes give `precision` bits for a function that is analytic within `clearance` half lengths of the middle. */
export function nodesFor(precision: number, clearance: number): number {
  const radius = Math.min(clearance, 1e6);
  const count = (precision + 8) / (2 * Math.log2(radius + Math.sqrt(radius ** 2 - 1))) + 2;
  // Few different counts keep the rules few.
  const grain = 2 ** Math.max(Math.floor(Math.log2(count)) - 2, 1);
  return grain * Math.ceil(count / grain);
}
