import { cached } from "../../core/cache";
import type { HashKey } from "../../core/object";
import { randomBelow } from "../../core/random";
import type { FiniteField, Ring } from "../../core/ring";
import { ringPower } from "../generic/operations";
import { compareIntegers, floorRemainder, integerRoot } from "../integers/bits";
import { factorInteger, type PrimePowers } from "../integers/factor";
import { inverseModulo } from "../integers/gcd";
import { chineseRemainder } from "../integers/modular";
import { cyclotomicValues } from "../univariate/cyclotomic";

/** Above this prime order, Pollard's rho replaces the table of baby steps. */
const RHO_FROM_ORDER = 1n << 36n;

const unitGroupOrders = new WeakMap<object, PrimePowers>();
const primitiveElements = new WeakMap<object, unknown>();

/** The factorization of `p^degree - 1`. */
export function factorUnitCount(p: bigint, degree: number): PrimePowers {
  const exponents = new Map<bigint, number>();
  for (const [prime, exponent] of cyclotomicValues(p, degree).flatMap(factorInteger)) {
    exponents.set(prime, (exponents.get(prime) ?? 0) + exponent);
  }
  return [...exponents].sort(([a], [b]) => compareIntegers(a, b));
}

export function unitGroupOrder<T>(field: FiniteField<T>): PrimePowers {
  return cached(unitGroupOrders, field, () => factorUnitCount(field.characteristic, field.degree));
}

export function expandPrimePowers(factors: PrimePowers): bigint {
  return factors.reduce((product, [p, exponent]) => product * p ** BigInt(exponent), 1n);
}

/** The multiplicative order of the unit `a`, factored, given a multiple of it. */
export function factoredOrder<T>(ring: Ring<T>, a: T, multiple: PrimePowers): PrimePowers {
  const total = expandPrimePowers(multiple);
  return multiple.flatMap(([p, bound]): PrimePowers => {
    let exponent = 0;
    for (let b = ringPower(ring, a, total / p ** BigInt(bound)); !ring.isOne(b); b = ringPower(ring, b, p)) exponent++;
    return exponent > 0 ? [[p, exponent]] : [];
  });
}

/** The order of `a != 0`. */
export function multiplicativeOrder<T>(field: FiniteField<T>, a: T): bigint {
  return expandPrimePowers(factoredOrder(field, a, unitGroupOrder(field)));
}

/** The generator of the multiplicative group that has the least index. */
export function primitiveElement<T>(field: FiniteField<T>): T {
  return cached(primitiveElements, field, () => {
    for (let index = field.degree > 1 ? field.characteristic : 1n; ; index++) {
      const a = field.elementAt(index);
      if (unitGroupOrder(field).every(([p]) => !field.isOne(ringPower(field, a, (field.order - 1n) / p)))) return a;
    }
  });
}

function babyStepGiantStep<T>(ring: Ring<T>, a: T, base: T, order: bigint): bigint | undefined {
  const stride = Number(integerRoot(order, 2)) + 1;
  const table = new Map<HashKey, number>();
  let step = ring.one;
  for (let i = 0; i < stride; i++, step = ring.multiply(step, base)) table.set(ring.hashKey(step), i);
  step = ring.inverse(step);
  for (let i = 0; i < stride; i++, a = ring.multiply(a, step)) {
    const found = table.get(ring.hashKey(a));
    if (found !== undefined) return BigInt(i * stride + found) % order;
  }
  return undefined;
}

/** Pollard's rho with an adding walk (Teske) and Brent's cycle finding, for an `a` in the group that `base` generates. */
function rhoLogarithm<T>(field: FiniteField<T>, a: T, base: T, order: bigint): bigint {
  const randomPoint = (): { value: T; u: bigint; v: bigint } => {
    const [u, v] = [randomBelow(order), randomBelow(order)];
    return { value: field.multiply(ringPower(field, base, u), ringPower(field, a, v)), u, v };
  };
  for (;;) {
    const steps = Array.from({ length: 31 }, randomPoint);
    let { value, u, v } = randomPoint();
    let anchor = { value, u, v };
    for (let count = 1, next = 2; ; count++) {
      const step = steps[Number(field.indexOf(value) % 31n)];
      value = field.multiply(value, step.value);
      u += step.u;
      v += step.v;
      if (field.equals(value, anchor.value)) break;
      if (count === next) [anchor, next] = [{ value, u, v }, 2 * next];
    }
    const inverse = inverseModulo(v - anchor.v, order);
    if (inverse !== undefined) return floorRemainder((anchor.u - u) * inverse, order);
  }
}

/** The least `k >= 0` with `base^k = a`, given the order of `base` (Pohlig and Hellman); `undefined` if there is none. */
export function discreteLogarithm<T>(ring: FiniteField<T>, a: T, base: T, order: PrimePowers): bigint | undefined {
  const total = expandPrimePowers(order);
  if (!ring.isOne(ringPower(ring, a, total))) return undefined;
  const residues: bigint[] = [];
  for (const [p, exponent] of order) {
    const generator = ringPower(ring, base, total / p);
    let known = 0n;
    for (let i = 0, place = 1n; i < exponent; i++, place *= p) {
      const target = ringPower(ring, ring.multiply(a, ringPower(ring, base, -known)), total / (place * p));
      const digit = (p > RHO_FROM_ORDER && ring.isField ? rhoLogarithm : babyStepGiantStep)(ring, target, generator, p);
      if (digit === undefined) return undefined;
      known += digit * place;
    }
    residues.push(known);
  }
  return chineseRemainder(
    residues,
    order.map(([p, exponent]) => p ** BigInt(exponent)),
  );
}
