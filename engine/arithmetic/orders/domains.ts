import type { Dense, EuclideanDomain, Field } from "../../core/ring";
import { simpleExtension } from "../factoring/extension";
import { factorPolynomial, squareFreeDecomposition } from "../factoring/univariate";
import { absolute } from "../integers/bits";
import { factorInteger } from "../integers/factor";
import { integers } from "../integers/ring";
import { residuesModulo } from "../residues/ring";
import { polynomialsOver } from "../univariate/ring";

/** A domain modulo one of its primes. */
export interface ResidueField<T, R = unknown> {
  readonly field: Field<R>;
  reduce(a: T): R;
  /** The canonical remainder in the class. */
  lift(a: R): T;
}

/** What orders need of the ring under them: ZZ for number fields, and k[x] for function fields. */
export interface PrincipalDomain<T> {
  readonly ring: EuclideanDomain<T>;
  /** The normalized primes that divide `a` at least `times` times. */
  primeDivisors(a: T, times?: number): T[];
  residueField(prime: T): ResidueField<T>;
}

export const integerDomain: PrincipalDomain<bigint> = {
  ring: integers,
  primeDivisors: (a, times = 1) =>
    factorInteger(absolute(a)).flatMap(([p, exponent]) => (exponent >= times ? [p] : [])),
  residueField(p) {
    const field = residuesModulo(p, true);
    return { field, reduce: (a) => field.fromInteger(a), lift: (a) => field.indexOf(a) };
  },
};

export function polynomialDomain<K>(constants: Field<K>): PrincipalDomain<Dense<K>> {
  const ring = polynomialsOver(constants);
  return {
    ring,
    primeDivisors(a, times = 1) {
      const parts =
        a.length > 1 ? squareFreeDecomposition(constants, a).factors.filter(([, exponent]) => exponent >= times) : [];
      return parts.flatMap(([part]) => factorPolynomial(constants, part).factors.map(([p]) => p));
    },
    residueField(p) {
      const extension = simpleExtension(constants, p);
      return {
        field: extension.field,
        reduce: (a) => extension.fromCoordinates(a),
        lift: (a) => ring.trim(extension.coordinates(a)),
      };
    },
  };
}

/** How often the prime `p` divides all of `values`, which are not all zero, and the values without that power. */
export function removePrime<T>(
  ring: EuclideanDomain<T>,
  p: T,
  values: readonly T[],
): [count: number, rest: readonly T[]] {
  for (let count = 0; ; count++) {
    const quotients: T[] = [];
    for (const a of values) {
      const quotient = ring.tryDivide(a, p);
      if (quotient === undefined) return [count, values];
      quotients.push(quotient);
    }
    values = quotients;
  }
}
