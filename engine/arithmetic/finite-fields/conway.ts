import { cached } from "../../core/cache";
import { NotImplementedError } from "../../core/errors";
import type { Dense } from "../../core/ring";
import { isIrreducibleOverFiniteField } from "../factoring/finite";
import { primeDivisors } from "../integers/factor";
import { residuesModulo } from "../residues/ring";
import { composer } from "../univariate/composition";
import { reduceModulo } from "../univariate/integer";
import { polynomialsOver } from "../univariate/ring";
import { CONWAY_TABLE } from "./conway-table";
import { factorUnitCount, primitiveElement } from "./multiplicative";

/** The search for a Conway polynomial that the table lacks gives up after this many candidates. */
const SEARCH_LIMIT = 300_000;

const known = new Map<string, Dense<bigint>>();

/** The coefficients from `x` upwards, without the last zeros and the leading one. */
function lookUp(p: bigint, degree: number): bigint[] | undefined {
  const start = CONWAY_TABLE.indexOf(`\n${p.toString(36)} `);
  if (start < 0) return undefined;
  const entries = CONWAY_TABLE.slice(start, CONWAY_TABLE.indexOf("\n", start + 1)).split(" ");
  const entry = entries[degree - 3];
  return entry ? entry.split(",").map((digits) => BigInt(parseInt(digits || "0", 36))) : undefined;
}

/** Whether Lübeck's table has the polynomial. Those of degree below 4 are found quickly, and so are not shipped. */
export function isConwayTabulated(p: bigint, degree: number): boolean {
  return degree < 4 ? p < 65536n : lookUp(p, degree) !== undefined;
}

/** Tries the polynomials with the given constant term in Conway's order. */
function search(p: bigint, degree: number, constant: bigint): Dense<bigint> {
  const field = residuesModulo(p, true);
  const ring = polynomialsOver(field);
  const units = p ** BigInt(degree) - 1n;
  const subfields = primeDivisors(BigInt(degree))
    .map((prime) => degree / Number(prime))
    .filter((d) => d > 1);
  const primes = factorUnitCount(p, degree);
  const isCompatible = (f: Dense<unknown>, d: number): boolean =>
    composer(
      ring,
      ring.powerModulo(ring.x, units / (p ** BigInt(d) - 1n), f),
      f,
      1,
    )(reduceModulo(field, conwayPolynomial(p, d))).length === 0;
  for (let index = 0n; index < SEARCH_LIMIT; index++) {
    const candidate = [constant];
    for (let i = 1, rest = index; i < degree; i++, rest /= p)
      candidate.push((degree - i) % 2 === 0 ? rest % p : (p - (rest % p)) % p);
    candidate.push(1n);
    const f = reduceModulo(field, candidate);
    if (!subfields.every((d) => isCompatible(f, d)) || !isIrreducibleOverFiniteField(field, f)) continue;
    if (primes.every(([r]) => !ring.isOne(ring.powerModulo(ring.x, units / r, f)))) return candidate;
  }
  throw new NotImplementedError(`the Conway polynomial of degree ${degree} over GF(${p}) is out of reach`);
}

/** The Conway polynomial, with coefficients in `[0, p)`. */
export function conwayPolynomial(p: bigint, degree: number): Dense<bigint> {
  return cached(known, `${p}^${degree}`, () => {
    const field = residuesModulo(p, true);
    const root = field.indexOf(primitiveElement(field));
    const constant = degree % 2 === 0 ? root : p - root;
    if (degree === 1) return [constant, 1n];
    const middle = degree < 4 ? undefined : lookUp(p, degree);
    return middle
      ? [constant, ...middle, ...new Array<bigint>(degree - 1 - middle.length).fill(0n), 1n]
      : search(p, degree, constant);
  });
}
