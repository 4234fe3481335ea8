import type { FiniteField } from "../../core/ring";
import { type SimpleExtension, simpleExtension } from "../factoring/extension";
import { isIrreducible } from "../factoring/univariate";
import { indices } from "./monomials";

/** A proper extension with at least `size` elements, for when a finite field has too few points to evaluate at. */
export function largerField<T>(field: FiniteField<T>, size: number | bigint): SimpleExtension<T> {
  let degree = 2;
  while (field.order ** BigInt(degree) < size) degree++;
  for (;;) {
    const modulus = [...indices(degree).map(() => field.random()), field.one];
    if (isIrreducible(field, modulus)) return simpleExtension(field, modulus);
  }
}
