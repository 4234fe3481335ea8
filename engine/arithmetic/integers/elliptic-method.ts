import { environment } from "../../core/environment";
import { randomIndex } from "../../core/random";
import { ringProduct } from "../generic/operations";
import { gcd, inverseModulo } from "./gcd";
import { integers } from "./ring";
import { primesBelow, primesInRange } from "./sieve";

/** Stage two looks for one more prime, up to this many times the bound of stage one. */
const SECOND_STAGE_FACTOR = 60;

/** A point of a Montgomery curve by its coordinates X and Z. */
type Point = readonly [bigint, bigint];

class MontgomeryCurve {
  /** `constant` is `(A + 2)/4`. */
  constructor(
    private readonly n: bigint,
    private readonly constant: bigint,
  ) {}

  double([x, z]: Point): Point {
    const { n } = this;
    const [sum, difference] = [((x + z) * (x + z)) % n, ((x - z) * (x - z)) % n];
    const product = sum - difference;
    return [(sum * difference) % n, (product * (difference + this.constant * product)) % n];
  }

  /** `p + q`, given `p - q`. */
  add(p: Point, q: Point, difference: Point): Point {
    const [u, v] = [((p[0] - p[1]) * (q[0] + q[1])) % this.n, ((p[0] + p[1]) * (q[0] - q[1])) % this.n];
    return [((u + v) * (u + v) * difference[1]) % this.n, ((u - v) * (u - v) * difference[0]) % this.n];
  }

  multiple(p: Point, k: bigint): Point {
    let [low, high] = [p, this.double(p)];
    for (const bit of k.toString(2).slice(1)) {
      const sum = this.add(high, low, p);
      [low, high] = bit === "1" ? [sum, this.double(high)] : [this.double(low), sum];
    }
    return low;
  }
}

/** A number that a prime of `n` divides if `point` has there an order among `primes`. */
function secondStage(curve: MontgomeryCurve, n: bigint, point: Point, primes: readonly number[]): bigint {
  const stride = primes[0] < 2000 ? 210 : 2310;
  const twice = curve.double(point);
  const odd = [point, curve.add(twice, point, point)];
  while (4 * odd.length < stride + 4) odd.push(curve.add(odd[odd.length - 1], twice, odd[odd.length - 2]));
  const step = curve.multiple(point, BigInt(stride));
  let center = Math.round(primes[0] / stride);
  let [giant, next] = [curve.multiple(step, BigInt(center)), curve.multiple(step, BigInt(center + 1))];
  const lastUsed = new Int32Array(odd.length);
  let product = 1n;
  for (const p of primes) {
    for (; p > (center + 0.5) * stride; center++) [giant, next] = [next, curve.add(next, step, giant)];
    const i = Math.abs(p - center * stride) >> 1;
    if (lastUsed[i] !== center) product = (product * (giant[0] * odd[i][1] - odd[i][0] * giant[1])) % n;
    lastUsed[i] = center;
  }
  return product;
}

/** A proper divisor of `n` if one of `curves` random curves finds it (Lenstra, Montgomery, Suyama). `bound` is above 105. */
export function ellipticDivisor(n: bigint, bound: number, curves: number): bigint | undefined {
  const multiplier = ringProduct(
    integers,
    primesBelow(bound).map((p) => BigInt(p ** Math.floor(Math.log(bound) / Math.log(p)))),
  );
  const primes = primesInRange(bound, SECOND_STAGE_FACTOR * bound);
  for (let count = 0; count < curves; count++) {
    environment.progress("Factoring with elliptic curves", count, curves);
    const sigma = BigInt(6 + randomIndex(2 ** 30));
    const [u, v] = [sigma * sigma - 5n, 4n * sigma];
    const inverse = inverseModulo(16n * u ** 3n * v, n);
    if (inverse === undefined) continue;
    const curve = new MontgomeryCurve(n, ((v - u) ** 3n * (3n * u + v) * inverse) % n);
    const point = curve.multiple([u ** 3n % n, v ** 3n % n], multiplier);
    let divisor = gcd(point[1], n);
    if (divisor === 1n) divisor = gcd(secondStage(curve, n, point, primes), n);
    if (divisor !== 1n && divisor !== n) return divisor;
  }
  return undefined;
}
