import type { Dense } from "../../core/ring";
import { absolute, bitLength, floorQuotient } from "../integers/bits";
import { gcd } from "../integers/gcd";
import { extendResidues } from "../integers/modular";
import { integers } from "../integers/ring";
import type { Residues } from "../residues/ring";
import { wordField } from "../residues/word-primes";
import { content, primitivePart, subresultant } from "./classical";
import { heightBits } from "./kronecker";
import { polynomialsOver } from "./ring";

/** Below this length the subresultant sequence wins (`npm run bench -- resultant`). */
const MODULAR_RESULTANT_FROM_LENGTH = 24;

/** The image of an integer polynomial modulo n. */
export function reduceModulo<T>(residues: Residues<T>, f: Dense<bigint>): Dense<T> {
  return polynomialsOver(residues).trim(f.map((c) => residues.fromInteger(c)));
}

/** A bound for the binary logarithm of the Euclidean norm. */
export function normBits(f: Dense<bigint>): number {
  return bitLength(f.reduce((sum, c) => sum + c * c, 0n)) / 2;
}

/** `f/g`, or `undefined` if `g` does not divide `f`; it gives up once the quotient passes Mignotte's bound. */
export function integerQuotient(f: Dense<bigint>, g: Dense<bigint>): Dense<bigint> | undefined {
  const degree = g.length - 1;
  if (f.length < g.length) return f.length === 0 ? f : undefined;
  if (g[0] !== 0n && f[0] % g[0] !== 0n) return undefined;
  const bound = 1n << BigInt(heightBits(f) + 2 * f.length - degree);
  const rest = f.slice();
  const quotient = new Array<bigint>(f.length - degree);
  for (let i = quotient.length - 1; i >= 0; i--) {
    const c = (quotient[i] = rest[i + degree] / g[degree]);
    if (c * g[degree] !== rest[i + degree] || absolute(c) > bound) return undefined;
    for (let j = 0; c !== 0n && j < degree; j++) rest[i + j] -= c * g[j];
  }
  return rest.every((c, i) => i >= degree || c === 0n) ? quotient : undefined;
}

/** The gcd from its images modulo primes, checked by division (Brown). */
export function integerGcd(f: Dense<bigint>, g: Dense<bigint>): Dense<bigint> {
  const ring = polynomialsOver(integers);
  const common = gcd(content(integers, f), content(integers, g));
  if (f.length === 1 || g.length === 1) return [common];
  const leading = gcd(ring.leading(f), ring.leading(g));
  let [known, modulus]: [Dense<bigint>, bigint] = [[], 1n];
  for (let index = 0; ; index++) {
    const field = wordField(index);
    if (leading % field.order === 0n) continue;
    const images = polynomialsOver(field);
    const image = images.scale(images.gcd(reduceModulo(field, f), reduceModulo(field, g)), field.fromInteger(leading));
    if (image.length === 1) return [common];
    if (modulus === 1n || image.length < known.length) [known, modulus] = [image.map(() => 0n), 1n];
    if (image.length > known.length) continue;
    const shorter = f.length < g.length ? f : g;
    const guess = modulus === 1n && image.length === shorter.length ? shorter : undefined;
    known = extendResidues(known, modulus, image, field.modulus);
    modulus *= field.order;
    if (!guess && heightBits(known) + 6 > bitLength(modulus)) continue;
    const candidate = ring.normalize(primitivePart(integers, guess ?? known));
    if (integerQuotient(g, candidate) && integerQuotient(f, candidate)) return ring.scale(candidate, common);
  }
}

/** The resultant, from enough images to pass Hadamard's bound when the polynomials are long. */
export function integerResultant(f: Dense<bigint>, g: Dense<bigint>): bigint {
  if (Math.min(f.length, g.length) < MODULAR_RESULTANT_FROM_LENGTH)
    return subresultant(polynomialsOver(integers), f, g);
  const bound = 2n << BigInt(Math.ceil((g.length - 1) * normBits(f) + (f.length - 1) * normBits(g)));
  let [known, modulus] = [[0n], 1n];
  for (let index = 0; modulus <= bound; index++) {
    const field = wordField(index);
    const [a, b] = [reduceModulo(field, f), reduceModulo(field, g)];
    if (a.length < f.length || b.length < g.length) continue;
    known = extendResidues(known, modulus, [polynomialsOver(field).resultant(a, b)], field.modulus);
    modulus *= field.order;
  }
  return known[0];
}

/** Division in which each coefficient that is not smaller than the divisor's leading one is reduced modulo it. */
export function flooredDivision(
  f: Dense<bigint>,
  g: Dense<bigint>,
): [quotient: Dense<bigint>, remainder: Dense<bigint>] {
  const ring = polynomialsOver(integers);
  const degree = g.length - 1;
  const [rest, quotient] = [f.slice(), ring.padded([], Math.max(f.length - degree, 0))];
  for (let i = quotient.length - 1; i >= 0; i--) {
    if (absolute(rest[i + degree]) < absolute(g[degree])) continue;
    quotient[i] = floorQuotient(rest[i + degree], g[degree]);
    for (let j = 0; j <= degree; j++) rest[i + j] -= quotient[i] * g[j];
  }
  return [ring.trim(quotient), ring.trim(rest)];
}
