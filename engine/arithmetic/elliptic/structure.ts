import { guaranteed } from "../../core/errors";
import { groupLogarithm, orderFromMultiple } from "../generic/groups";
import { ringPower } from "../generic/operations";
import { type PrimePowers, expandPrimePowers } from "../integers/factor";
import { randomAffinePoint } from "./division";
import { type Point, Weierstrass } from "./model";
import { weilValue } from "./pairings";

/** Generators of a finite group of points, with their orders; each order is a multiple of the next. */
export type Basis<T> = readonly { readonly point: Point<T>; readonly order: bigint }[];

/** The `k` with `kP = Q` over a finite field. */
export function pointLogarithm<T>(
  curve: Weierstrass<T>,
  P: Point<T>,
  Q: Point<T>,
  order: PrimePowers,
): bigint | undefined {
  const n = expandPrimePowers(order);
  if (curve.multiply(Q, n) || !curve.ring.isOne(weilValue(curve, P, Q, n))) return undefined;
  return groupLogarithm(curve, P, Q, order);
}

/** A basis of the subgroup of order `p^exponent`, from random points of it. */
function primaryBasis<T>(curve: Weierstrass<T>, p: bigint, exponent: number, sample: () => Point<T>): Basis<T> {
  const orderOf = (P: Point<T>): number => orderFromMultiple(curve, P, [[p, exponent]])[0]?.[1] ?? 0;
  let [P, size]: [Point<T>, number] = [null, 0];
  for (;;) {
    let Q = sample();
    const other = orderOf(Q);
    if (other > size) [P, Q, size] = [Q, P, other];
    const first = { point: P, order: p ** BigInt(size) };
    if (size === exponent) return [first];
    if (2 * size < exponent) continue;
    const order = p ** BigInt(exponent - size);
    const pairing = weilValue(curve, P, Q, first.order);
    if (curve.ring.isOne(ringPower(curve.ring, pairing, order / p))) continue;
    const k = guaranteed(
      groupLogarithm(
        curve,
        curve.multiply(P, order),
        curve.multiply(Q, order),
        2 * size > exponent ? [[p, 2 * size - exponent]] : [],
      ),
      "a relation",
    );
    return [first, { point: curve.add(Q, curve.multiply(P, -k)), order }];
  }
}

/** The bases of subgroups of coprime orders, joined. */
export function joinBases<T>(curve: Weierstrass<T>, parts: readonly Basis<T>[]): Basis<T> {
  return [0, 1]
    .map((i) =>
      parts
        .flatMap((part) => part.slice(i, i + 1))
        .reduce((a, b) => ({ point: curve.add(a.point, b.point), order: a.order * b.order }), {
          point: null,
          order: 1n,
        }),
    )
    .filter(({ order }) => order > 1n);
}

/** A basis of the part of the group of `count` points over a finite field whose order has the given factors. */
export function groupBasis<T>(curve: Weierstrass<T>, count: bigint, factors: PrimePowers): Basis<T> {
  return joinBases(
    curve,
    factors.map(([p, exponent]) =>
      primaryBasis(curve, p, exponent, () => curve.multiply(randomAffinePoint(curve), count / p ** BigInt(exponent))),
    ),
  );
}

/** All the sums of multiples of the generators; the last one counts fastest. */
export function spanOfBasis<T>(curve: Weierstrass<T>, basis: Basis<T>): Point<T>[] {
  return basis.reduce<Point<T>[]>(
    (points, { point, order }) =>
      points.flatMap((start) => {
        const row = [start];
        while (row.length < order) row.push(curve.add(row[row.length - 1], point));
        return row;
      }),
    [null],
  );
}

/** The subgroup that points of finite order generate. */
export function closure<T>(curve: Weierstrass<T>, generators: readonly Point<T>[]): Point<T>[] {
  let group: Point<T>[] = [null];
  for (const P of generators) {
    const old = group;
    group = [...old];
    for (let Q = P; !old.some((R) => curve.equals(Q, R)); Q = curve.add(Q, P))
      for (const R of old) group.push(curve.add(R, Q));
  }
  return group;
}
