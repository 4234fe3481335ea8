import { NotImplementedError, TypeError } from "../core/errors";
import { splitOptions } from "../core/options";
import { readNames } from "./structure/names";
import type { RingParent } from "./structure/parent";
import { univariateRing } from "./univariate/ring";

/**
 * The ring of polynomials over `base_ring` in the named variables.
 *
 * @global
 * @example
 * sage: PolynomialRing(ZZ, 't')
 * Univariate Polynomial Ring in t over Integer Ring
 */
export function PolynomialRing(baseRing: RingParent, ...args: unknown[]): RingParent {
  const [positional, options] = splitOptions(args);
  const given = positional[0] ?? options.names ?? options.name;
  if (given === undefined) throw new TypeError("you must specify the names of the variables");
  const names = readNames(given);
  if (names.length !== 1) throw new NotImplementedError("polynomials in several variables");
  return univariateRing(baseRing, names[0]);
}

/**
 * `R['x']` is the ring of polynomials over `R`.
 *
 * @method __getitem__
 * @example
 * sage: QQ['t']
 * Univariate Polynomial Ring in t over Rational Field
 */
export function adjoin(ring: RingParent, key: unknown): RingParent {
  return PolynomialRing(ring, key);
}
