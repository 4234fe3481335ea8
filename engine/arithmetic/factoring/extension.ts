import { type Dense, type Field, isFiniteField } from "../../core/ring";
import { finiteExtension } from "../finite-fields/galois";
import { quotientExtension, type SimpleExtension, trivialExtension } from "../generic/extension";
import { type Ratio, rationals } from "../integers/rationals";
import { rationalExtension, relativeExtension } from "../number-fields/extension";
import { AbsoluteField, type FieldNumber } from "../number-fields/field";
import { PolynomialQuotient } from "../univariate/quotient";
import { polynomialsOver } from "../univariate/ring";

export type { SimpleExtension };

/** Residue fields are many and short-lived, so only the smallest get tables. */
const TABULATED_UP_TO = 1n << 10n;

/** The field that a root of `irreducible` generates: finite if `base` is, and `base` itself in degree 1. */
export function simpleExtension<T>(base: Field<T>, irreducible: Dense<T>): SimpleExtension<T> {
  const modulus = polynomialsOver(base).monic(irreducible);
  if (modulus.length === 2) return trivialExtension(base, base.negate(modulus[0]));
  if (isFiniteField(base)) return finiteExtension(base, modulus, TABULATED_UP_TO);
  const bare: Field<unknown> = base;
  if (bare === rationals)
    return rationalExtension(modulus as Dense<Ratio>) as SimpleExtension<unknown> as SimpleExtension<T>;
  if (bare instanceof AbsoluteField)
    return relativeExtension(bare, modulus as Dense<FieldNumber>) as SimpleExtension<unknown> as SimpleExtension<T>;
  return quotientExtension(new PolynomialQuotient(base, modulus, true));
}
