import { NotImplementedError } from "../../core/errors";
import { absolute } from "../integers/bits";
import { randomAffinePoint } from "./division";
import { type Point, Weierstrass } from "./model";

/**
 * Miller's function, with divisor `n(P) - (nP) - (n-1)(O)`, at `Q`. It is `undefined` where a line on the way passes
 * through `Q`, which makes `Q` a multiple of `P`.
 */
export function millerValue<T>(curve: Weierstrass<T>, P: Point<T>, Q: readonly [T, T], n: bigint): T | undefined {
  const { ring } = curve;
  let [top, bottom, V] = [ring.one, ring.one, P];
  const vertical = (R: Point<T>): T => (R ? ring.subtract(Q[0], R[0]) : ring.one);
  const advance = (R: Point<T>): void => {
    if (!V || !R) return void (V = V ?? R);
    const quotient = curve.slope(V, R);
    const slope = quotient && curve.divide(...quotient);
    top = ring.multiply(
      top,
      slope === undefined ? vertical(V) : ring.subtract(ring.subtract(Q[1], V[1]), ring.multiply(slope, vertical(V))),
    );
    V = slope === undefined ? null : curve.addAlong(V, R, slope);
    bottom = ring.multiply(bottom, vertical(V));
  };
  for (const bit of absolute(n).toString(2).slice(1)) {
    [top, bottom] = [ring.multiply(top, top), ring.multiply(bottom, bottom)];
    advance(V);
    if (bit === "1") advance(P);
  }
  if (n < 0n) [top, bottom] = [bottom, ring.multiply(top, vertical(V))];
  return ring.isZero(top) || ring.isZero(bottom) ? undefined : curve.divide(top, bottom);
}

/** Weil's pairing of two points that `n` kills. */
export function weilValue<T>(curve: Weierstrass<T>, P: Point<T>, Q: Point<T>, n: bigint): T {
  const { ring } = curve;
  if (!P || !Q || curve.equals(P, Q)) return ring.one;
  const [top, bottom] = [millerValue(curve, P, Q, n), millerValue(curve, Q, P, n)];
  if (top === undefined || bottom === undefined) return ring.one;
  return curve.divide(n % 2n === 0n ? top : ring.negate(top), bottom);
}

/** Miller's function at a divisor equivalent to `(Q) - (O)`, over a finite field; it is defined up to `n`-th powers. */
export function tateValue<T>(curve: Weierstrass<T>, P: Point<T>, Q: Point<T>, n: bigint): T {
  if (!P || !Q) return curve.ring.one;
  const direct = millerValue(curve, P, Q, n);
  if (direct !== undefined) return direct;
  for (let tries = 0; tries < 200; tries++) {
    const R = randomAffinePoint(curve);
    const [top, bottom] = [curve.add(Q, R), R].map((S) => (S ? millerValue(curve, P, S, n) : undefined));
    if (top !== undefined && bottom !== undefined) return curve.divide(top, bottom);
  }
  throw new NotImplementedError("the Tate pairing on a curve with so few points");
}
