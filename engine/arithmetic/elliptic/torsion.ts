import { guaranteed } from "../../core/errors";
import { factorInteger } from "../integers/factor";
import { removeFactor } from "../integers/modular";
import { dividePoint, divisionPolynomials } from "./division";
import { type Point, Weierstrass } from "./model";
import { type Basis, closure, joinBases } from "./structure";

/** A basis of the torsion over a number field, from a multiple of its order. */
export function torsionBasisWithin<T>(
  curve: Weierstrass<T>,
  bound: bigint,
  precedes: (P: Point<T>, Q: Point<T>) => number,
): Basis<T> {
  const division = bound > 1n ? divisionPolynomials(curve) : undefined;
  return joinBases(
    curve,
    factorInteger(bound).map(([p, most]): Basis<T> => {
      const layers: Point<T>[][] = [[null]];
      const size = (): bigint => BigInt(layers.flat().length);
      while (size() < p ** BigInt(most)) {
        const next = layers[layers.length - 1]
          .flatMap((P) => dividePoint(curve, P, p, division))
          .filter((P) => P !== null);
        if (next.length === 0) break;
        layers.push(next.sort(precedes));
      }
      const first = { point: layers[layers.length - 1][0], order: p ** BigInt(layers.length - 1) };
      const order = size() / first.order;
      if (order === 1n) return [first];
      const second = layers[removeFactor(order, p)[0]].find(
        (Q) => closure(curve, [first.point, Q]).length === Number(size()),
      );
      return [first, { point: guaranteed(second, "a second generator"), order }];
    }),
  );
}
