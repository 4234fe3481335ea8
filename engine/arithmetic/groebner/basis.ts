import { NotImplementedError } from "../../core/errors";
import type { Ring } from "../../core/ring";
import { absolute } from "../integers/bits";
import { type Ratio, rationals } from "../integers/rationals";
import { isOver } from "../multivariate/images";
import { type Sparse, type SparsePolynomials, sparsePolynomialsOver } from "../multivariate/ring";
import { Residues } from "../residues/ring";
import { f4 } from "./f4";
import { multimodularBasis } from "./multimodular";
import { FieldRowReducer, type RowReducer } from "./row-reduction";
import { basisInAnyOrder } from "./strategy";
import { WORD_PRIME_LIMIT, wordRowReducer } from "./word-reduction";

/** Exact arithmetic in QQ gives way to primes after this many products; a large one counts as several. */
const DIRECT_BUDGET = 12_000;
const LARGE = 1n << 48n;
const HUGE = 1n << 256n;

class Swell extends Error {}

/** QQ with a product that gives up once the budget is spent. */
function rationedField(): Ring<Ratio> {
  let spent = 0;
  return {
    ...rationals,
    multiply(a, b) {
      const product = rationals.multiply(a, b);
      const size = absolute(product.numerator) + product.denominator;
      spent += size < LARGE ? 1 : size < HUGE ? 8 : 64;
      if (spent > DIRECT_BUDGET) throw new Swell();
      return product;
    },
  };
}

function basisWith<T>(
  ring: SparsePolynomials<T>,
  generators: readonly Sparse<T>[],
  reducer: RowReducer<T>,
): Sparse<T>[] {
  return basisInAnyOrder(ring, generators, reducer, (graded, given) => f4(graded, reducer, given));
}

function rationalBasis(ring: SparsePolynomials<Ratio>, generators: readonly Sparse<Ratio>[]): Sparse<Ratio>[] {
  try {
    const field = rationedField();
    return basisWith(sparsePolynomialsOver(field, ring.order), generators, new FieldRowReducer(field));
  } catch (error) {
    if (!(error instanceof Swell)) throw error;
    return multimodularBasis(ring, generators);
  }
}

function reducerFor<T>(field: Ring<T>): RowReducer<T> {
  if (!(field instanceof Residues) || field.order >= WORD_PRIME_LIMIT) return new FieldRowReducer(field);
  return wordRowReducer(Number(field.order), (c) => (typeof field.one === "bigint" ? BigInt(c) : c) as T);
}

/**
 * The reduced Groebner basis over a field, the greatest leading monomial first.
 * For an order that is not global, a minimal, monic standard basis.
 */
export function groebnerBasis<T>(ring: SparsePolynomials<T>, generators: readonly Sparse<T>[]): Sparse<T>[] {
  if (!ring.base.isField) throw new NotImplementedError("Groebner bases over a ring that is not a field");
  const given = generators.filter((f) => !ring.isZero(f));
  if (given.some((f) => f.monomials[0].every((e) => e === 0))) return [ring.one];
  if (given.length <= 1) return given.map((f) => ring.monic(f));
  const basis = isOver(ring, rationals)
    ? (rationalBasis(ring, given as Sparse<Ratio>[]) as Sparse<T>[])
    : basisWith(ring, given, reducerFor(ring.base));
  return basis.some((g) => g.monomials[0].every((e) => e === 0)) ? [ring.one] : basis;
}
