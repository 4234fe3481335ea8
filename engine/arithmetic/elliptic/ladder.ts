import { type Ring } from "../../core/ring";
import { LargeResidues } from "../residues/ring";

/** Multiples of a point of `y² = x³ + ax + b` over a finite field, in Jacobian coordinates with a signed window. */
import type { Point, Weierstrass } from "./model";

/** The digits of `n`, highest first: zero, or odd and less than `2^(width-1)` in size. */
function signedDigits(n: bigint, width: number): number[] {
  const bits = n.toString(2);
  const bit = (i: number): number => (bits[bits.length - 1 - i] === "1" ? 1 : 0);
  const digits: number[] = [];
  for (let i = 0, carry = 0; i < bits.length || carry;) {
    if (bit(i) === carry) {
      digits.push(0);
      i++;
      continue;
    }
    let digit = carry;
    for (let k = 0; k < width; k++) digit += bit(i + k) << k;
    carry = digit >> (width - 1);
    digits.push(digit - (carry << width), ...new Array<number>(width - 1).fill(0));
    i += width;
  }
  return digits.reverse();
}

type Jacobian<T> = readonly [X: T, Y: T, Z: T, aZ4: T];

interface Steps<T> {
  double(P: Jacobian<T>): Jacobian<T>;
  /** The sum with an affine point; `undefined` if the two have the same `x`. */
  add(P: Jacobian<T>, Q: readonly [T, T]): Jacobian<T> | undefined;
}

function genericSteps<T>(ring: Ring<T>, a: T): Steps<T> {
  const [times, minus] = [ring.multiply.bind(ring), ring.subtract.bind(ring)];
  const twice = (c: T): T => ring.add(c, c);
  return {
    double([X, Y, Z, W]) {
      const [XX, YY] = [times(X, X), twice(times(Y, Y))];
      const [S, U, M] = [twice(times(X, YY)), twice(times(YY, YY)), ring.add(ring.add(twice(XX), XX), W)];
      const x = minus(times(M, M), twice(S));
      return [x, minus(times(M, minus(S, x)), U), twice(times(Y, Z)), twice(times(U, W))];
    },
    add([X, Y, Z], Q) {
      const ZZ = times(Z, Z);
      const [H, R] = [minus(times(Q[0], ZZ), X), minus(times(times(Q[1], Z), ZZ), Y)];
      if (ring.isZero(H)) return undefined;
      const HH = times(H, H);
      const [HHH, V, z] = [times(H, HH), times(X, HH), times(Z, H)];
      const [x, zz] = [minus(minus(times(R, R), HHH), twice(V)), times(z, z)];
      return [x, minus(times(R, minus(V, x)), times(Y, HHH)), z, times(a, times(zz, zz))];
    },
  };
}

/** The same steps on integers of either sign, which reduce a sum of products once. */
function integerSteps(p: bigint, a: bigint): Steps<bigint> {
  return {
    double([X, Y, Z, W]) {
      const YY = ((Y * Y) << 1n) % p;
      const S = ((X * YY) << 1n) % p;
      const U = ((YY * YY) << 1n) % p;
      const M = (3n * X * X + W) % p;
      const x = (M * M - (S << 1n)) % p;
      return [x, (M * (S - x) - U) % p, ((Y * Z) << 1n) % p, ((U * W) << 1n) % p];
    },
    add([X, Y, Z], Q) {
      const ZZ = (Z * Z) % p;
      const H = (Q[0] * ZZ - X) % p;
      if (H === 0n) return undefined;
      const R = (Q[1] * Z * ZZ - Y) % p;
      const HH = (H * H) % p;
      const HHH = (H * HH) % p;
      const V = (X * HH) % p;
      const z = (Z * H) % p;
      const x = (R * R - HHH - (V << 1n)) % p;
      const zz = (z * z) % p;
      return [x, (R * (V - x) - Y * HHH) % p, z, (a * zz * zz) % p];
    },
  };
}

export function multiplyOnShort<T>(curve: Weierstrass<T>, P: readonly [T, T], n: bigint): Point<T> {
  const { ring } = curve;
  const a = curve.a[3];
  const isLarge = ring instanceof LargeResidues;
  const steps = isLarge
    ? (integerSteps(ring.characteristic, a as bigint) as unknown as Steps<T>)
    : genericSteps(ring, a);
  const affine = (Q: Jacobian<T> | undefined): Point<T> => {
    if (!Q) return null;
    const [X, Y, Z] = isLarge ? Q.map((c) => ring.fromInteger(c as bigint)) : Q;
    const v = ring.inverse(Z);
    return [curve.formula([1, X, v, v]), curve.formula([1, Y, v, v, v])];
  };
  const lifted = (Q: Point<T>): Jacobian<T> | undefined => (Q ? [Q[0], Q[1], ring.one, a] : undefined);
  const width = n < 1n << 64n ? 2 : 4;
  const odd: Point<T>[] = [P];
  for (const twice = width > 2 ? curve.add(P, P) : null; odd.length < 1 << (width - 2);)
    odd.push(curve.add(odd[odd.length - 1], twice));
  const opposite = odd.map((Q) => curve.negate(Q));
  let total: Jacobian<T> | undefined;
  for (const digit of signedDigits(n, width)) {
    total = total && !ring.isZero(total[1]) ? steps.double(total) : undefined;
    const Q = digit === 0 ? null : (digit > 0 ? odd : opposite)[Math.abs(digit) >> 1];
    if (Q) total = (total && steps.add(total, Q)) ?? lifted(curve.add(affine(total), Q));
  }
  return affine(total);
}
