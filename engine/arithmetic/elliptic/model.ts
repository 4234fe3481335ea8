import { type HashKey } from "../../core/object";
import { type Dense, isField, isFiniteField, type Ring } from "../../core/ring";
import { formulasIn, inverses, type Formula } from "../generic/formulas";
import { type AbelianGroup } from "../generic/groups";
import { divideExactly, ringPower } from "../generic/operations";
import { polynomialsOver } from "../univariate/ring";
import { multiplyOnShort } from "./ladder";

/** An affine point, or `null` for the point at infinity. */
export type Point<T> = readonly [x: T, y: T] | null;
export type Coefficients<T> = readonly [a1: T, a2: T, a3: T, a4: T, a6: T];
/** The change of variables `x = u²x' + r`, `y = u³y' + su²x' + t`. */
export type Change<T> = readonly [u: T, r: T, s: T, t: T];

export interface Invariants<T> {
  readonly b2: T;
  readonly b4: T;
  readonly b6: T;
  readonly b8: T;
  readonly c4: T;
  readonly c6: T;
  readonly discriminant: T;
}

const LADDER_FROM = 1n << 12n;

/** A Weierstrass equation over a ring, with its group law. */
export class Weierstrass<T> implements AbelianGroup<Point<T>> {
  readonly zero = null;
  readonly formula: Formula<T>;
  private known?: Invariants<T>;

  constructor(
    readonly ring: Ring<T>,
    readonly a: Coefficients<T>,
  ) {
    this.formula = formulasIn(ring);
  }

  static short<T>(ring: Ring<T>, a: T, b: T): Weierstrass<T> {
    return new Weierstrass(ring, [ring.zero, ring.zero, ring.zero, a, b]);
  }

  map<U>(ring: Ring<U>, map: (c: T) => U): Weierstrass<U> {
    const [a1, a2, a3, a4, a6] = this.a.map((c) => map(c));
    return new Weierstrass(ring, [a1, a2, a3, a4, a6]);
  }

  get invariants(): Invariants<T> {
    if (this.known) return this.known;
    const {
      formula,
      a: [a1, a2, a3, a4, a6],
    } = this;
    const b2 = formula([1, a1, a1], [4, a2]);
    const b4 = formula([1, a1, a3], [2, a4]);
    const b6 = formula([1, a3, a3], [4, a6]);
    const b8 = formula([1, b2, a6], [-1, a1, a3, a4], [1, a2, a3, a3], [-1, a4, a4]);
    const c4 = formula([1, b2, b2], [-24, b4]);
    const c6 = formula([-1, b2, b2, b2], [36, b2, b4], [-216, b6]);
    const discriminant = formula([-1, b2, b2, b8], [-8, b4, b4, b4], [-27, b6, b6], [9, b2, b4, b6]);
    return (this.known = { b2, b4, b6, b8, c4, c6, discriminant });
  }

  get j(): T {
    const { c4, discriminant } = this.invariants;
    return this.divide(ringPower(this.ring, c4, 3), discriminant);
  }

  get isShort(): boolean {
    return this.a.slice(0, 3).every((c) => this.ring.isZero(c));
  }

  divide(a: T, b: T): T {
    const { ring } = this;
    return isField(ring) ? ring.divide(a, b) : ring.multiply(a, ring.inverse(b));
  }

  /** `a/n` for a small integer. */
  over(a: T, n: number): T {
    return this.divide(a, this.ring.fromInteger(BigInt(n)));
  }

  /** The right side of the equation. */
  cubicAt(x: T): T {
    const { ring, a } = this;
    return ring.add(ring.multiply(ring.add(ring.multiply(ring.add(x, a[1]), x), a[3]), x), a[4]);
  }

  /** The coefficient of `y` in the equation. */
  linearAt(x: T): T {
    return this.ring.add(this.ring.multiply(this.a[0], x), this.a[2]);
  }

  /** `(2y + a1 x + a3)²` as a polynomial in `x`. */
  get twoDivision(): Dense<T> {
    const { b2, b4, b6 } = this.invariants;
    return polynomialsOver(this.ring).trim([b6, this.ring.add(b4, b4), b2, this.ring.fromInteger(4n)]);
  }

  contains(P: Point<T>): boolean {
    const { ring } = this;
    return !P || ring.equals(ring.multiply(P[1], ring.add(P[1], this.linearAt(P[0]))), this.cubicAt(P[0]));
  }

  equals(P: Point<T>, Q: Point<T>): boolean {
    return P && Q ? this.ring.equals(P[0], Q[0]) && this.ring.equals(P[1], Q[1]) : P === Q;
  }

  key(P: Point<T>): HashKey {
    const { ring } = this;
    if (!P) return -1n;
    return isFiniteField(ring)
      ? ring.indexOf(P[1]) * ring.order + ring.indexOf(P[0])
      : `${ring.hashKey(P[0])},${ring.hashKey(P[1])}`;
  }

  negate(P: Point<T>): Point<T> {
    return P && [P[0], this.ring.negate(this.ring.add(P[1], this.linearAt(P[0])))];
  }

  /** The slope of the line through two points as a quotient; `undefined` if the line is vertical. */
  slope([x1, y1]: readonly [T, T], [x2, y2]: readonly [T, T]): [T, T] | undefined {
    const { ring, a } = this;
    if (!ring.equals(x1, x2)) return [ring.subtract(y1, y2), ring.subtract(x1, x2)];
    const run = ring.add(ring.add(y1, y2), this.linearAt(x1));
    if (ring.isZero(run)) return undefined;
    const shifted = ring.add(x1, a[1]);
    const rise = ring.add(
      ring.multiply(ring.add(ring.add(shifted, shifted), x1), x1),
      ring.subtract(a[3], ring.multiply(a[0], y1)),
    );
    // Modulo a composite number, equal x with y neither equal nor opposite shows a factor.
    return [rise, ring.isDomain || ring.equals(y1, y2) ? run : ring.subtract(y1, y2)];
  }

  /** The sum of two points on a line of the given slope. */
  addAlong([x1, y1]: readonly [T, T], [x2]: readonly [T, T], slope: T): Point<T> {
    const { ring, a } = this;
    const x = ring.subtract(ring.multiply(slope, ring.add(slope, a[0])), ring.add(ring.add(x1, x2), a[1]));
    return [x, ring.subtract(ring.multiply(slope, ring.subtract(x1, x)), ring.add(y1, this.linearAt(x)))];
  }

  add(P: Point<T>, Q: Point<T>): Point<T> {
    if (!P || !Q) return P ?? Q;
    const slope = this.slope(P, Q);
    return slope ? this.addAlong(P, Q, this.divide(slope[0], slope[1])) : null;
  }

  /** `P + Q` for each `P`, over a field, with one inversion. */
  addToEach(points: readonly Point<T>[], Q: Point<T>): Point<T>[] {
    const { ring } = this;
    const slopes = points.map((P) => (P && Q ? this.slope(P, Q) : undefined));
    const runs = inverses(
      ring,
      slopes.map((slope) => slope?.[1] ?? ring.one),
    );
    return points.map((P, i) => {
      const slope = slopes[i];
      return P && Q ? (slope ? this.addAlong(P, Q, ring.multiply(slope[0], runs[i])) : null) : (P ?? Q);
    });
  }

  multiply(P: Point<T>, n: bigint): Point<T> {
    if (!P || n === 0n) return null;
    if (n < 0n) return this.multiply(this.negate(P), -n);
    const { ring } = this;
    if (n >= LADDER_FROM && isFiniteField(ring) && ring.characteristic > 3n) {
      const change = this.isShort ? undefined : this.shortening();
      if (!change) return multiplyOnShort(this, P, n);
      const short = this.changed(change);
      return movePoint(ring, invertChange(ring, change), short.multiply(movePoint(ring, change, P), n));
    }
    // From the lowest bit up, which decides the factor that a composite modulus reveals.
    let total: Point<T> = null;
    for (let rest = n, square: Point<T> = P; ; square = this.add(square, square)) {
      if (rest & 1n) total = this.add(total, square);
      if ((rest >>= 1n) === 0n) return total;
    }
  }

  /** The change with `u = 1` to an equation `y² = x³ + ax + b`. */
  shortening(): Change<T> {
    const { ring, a } = this;
    const r = this.over(this.invariants.b2, -12);
    return [ring.one, r, this.over(a[0], -2), this.over(this.linearAt(r), -2)];
  }

  /** The equation in the new variables. */
  changed([u, r, s, t]: Change<T>): Weierstrass<T> {
    const {
      ring,
      formula,
      a: [a1, a2, a3, a4, a6],
    } = this;
    const scaled = (c: T, weight: number): T =>
      ring.isOne(u)
        ? c
        : ring.isField
          ? this.divide(c, ringPower(ring, u, weight))
          : divideExactly(ring, c, ringPower(ring, u, weight));
    return new Weierstrass(ring, [
      scaled(formula([1, a1], [2, s]), 1),
      scaled(formula([1, a2], [-1, s, a1], [3, r], [-1, s, s]), 2),
      scaled(formula([1, a3], [1, r, a1], [2, t]), 3),
      scaled(formula([1, a4], [-1, s, a3], [2, r, a2], [-1, t, a1], [-1, r, s, a1], [3, r, r], [-2, s, t]), 4),
      scaled(formula([1, a6], [1, r, a4], [1, r, r, a2], [1, r, r, r], [-1, t, a3], [-1, t, t], [-1, r, t, a1]), 6),
    ]);
  }

  hasCoefficients(other: Weierstrass<T>): boolean {
    return this.a.every((c, i) => this.ring.equals(c, other.a[i]));
  }
}

/** A point in the new variables. */
export function movePoint<T>(ring: Ring<T>, [u, r, s, t]: Change<T>, P: Point<T>): Point<T> {
  if (!P) return null;
  const formula = formulasIn(ring);
  const [x, v] = [ring.subtract(P[0], r), ring.inverse(u)];
  return [formula([1, x, v, v]), formula([1, formula([1, P[1]], [-1, s, x], [-1, t]), v, v, v])];
}

export function invertChange<T>(ring: Ring<T>, [u, r, s, t]: Change<T>): Change<T> {
  const [formula, v] = [formulasIn(ring), ring.inverse(u)];
  return [v, formula([-1, r, v, v]), formula([-1, s, v]), formula([1, r, s, v, v, v], [-1, t, v, v, v])];
}

/** One change and then another. */
export function composeChanges<T>(ring: Ring<T>, [u, r, s, t]: Change<T>, [u2, r2, s2, t2]: Change<T>): Change<T> {
  const formula = formulasIn(ring);
  return [
    ring.multiply(u, u2),
    formula([1, u, u, r2], [1, r]),
    formula([1, u, s2], [1, s]),
    formula([1, u, u, u, t2], [1, s, u, u, r2], [1, t]),
  ];
}

export const identityChange = <T>(ring: Ring<T>): Change<T> => [ring.one, ring.zero, ring.zero, ring.zero];

/** The change that is the map `P ↦ -P`. */
export function negation<T>({ ring, a }: Weierstrass<T>): Change<T> {
  return [ring.negate(ring.one), ring.zero, ring.negate(a[0]), ring.negate(a[2])];
}
