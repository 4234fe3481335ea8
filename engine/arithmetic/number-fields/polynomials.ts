import { ZeroDivisionError } from "../../core/errors";
import type { Dense } from "../../core/ring";
import { extendResidues, reconstructVector } from "../integers/modular";
import { SmallResidues } from "../residues/ring";
import { wordField } from "../residues/word-primes";
import { euclideanGcd } from "../univariate/classical";
import { reduceModulo } from "../univariate/integer";
import { integerProduct } from "../univariate/kronecker";
import { PolynomialQuotient } from "../univariate/quotient";
import { polynomialsOver } from "../univariate/ring";
import { type AbsoluteField, type FieldNumber, overCommonDenominator } from "./field";

/** Up to this length of the shorter polynomial, Euclid's algorithm beats the modular one (`npm run bench -- gcd`). */
const EUCLID_UP_TO_LENGTH = 2;

/** The product, as one product of integer polynomials. */
export function numberFieldProduct(
  field: AbsoluteField,
  f: Dense<FieldNumber>,
  g: Dense<FieldNumber>,
): Dense<FieldNumber> {
  const [[a, first], [b, second]] = [overCommonDenominator(f), overCommonDenominator(g)];
  const widest = (vectors: Dense<bigint>[]): number => vectors.reduce((width, v) => Math.max(width, v.length), 1);
  const stride = widest(a) + widest(b) - 1;
  const pack = (vectors: Dense<bigint>[]): Dense<bigint> => {
    const packed = new Array<bigint>((vectors.length - 1) * stride + vectors[vectors.length - 1].length).fill(0n);
    for (const [i, v] of vectors.entries()) for (let j = 0; j < v.length; j++) packed[i * stride + j] = v[j];
    return packed;
  };
  const product = integerProduct(pack(a), pack(b));
  return Array.from({ length: f.length + g.length - 1 }, (_, i) =>
    field.fromIntegral(product.slice(i * stride, (i + 1) * stride), first * second),
  );
}

/** The monic gcd modulo a prime; `undefined` if a leading coefficient is not a unit there. */
function gcdModulo(
  field: AbsoluteField,
  prime: SmallResidues,
  f: Dense<Dense<bigint>>,
  g: Dense<Dense<bigint>>,
): Dense<Dense<number>> | undefined {
  const ring = polynomialsOver(new PolynomialQuotient(prime, reduceModulo(prime, field.modulus), false));
  const [a, b] = [f, g].map((h) => h.map((c) => reduceModulo(prime, c)));
  try {
    return euclideanGcd(ring, ring.monic(a), ring.monic(b));
  } catch (error) {
    if (error instanceof ZeroDivisionError) return undefined;
    throw error;
  }
}

/** The gcd from its images modulo primes, by rational reconstruction and a check (Encarnación). */
export function numberFieldGcd(field: AbsoluteField, f: Dense<FieldNumber>, g: Dense<FieldNumber>): Dense<FieldNumber> {
  const ring = polynomialsOver(field);
  if (Math.min(f.length, g.length) <= EUCLID_UP_TO_LENGTH)
    return f.length < g.length ? euclideanGcd(ring, g, f) : euclideanGcd(ring, f, g);
  const { degree } = field;
  const [[a], [b]] = [overCommonDenominator(f), overCommonDenominator(g)];
  let [known, modulus]: [bigint[], bigint] = [[], 1n];
  for (let index = 0, nextTry = 0; ; index++) {
    const prime = wordField(index);
    const image = gcdModulo(field, prime, a, b)?.flatMap((c) => polynomialsOver(prime).padded(c, degree));
    if (!image) continue;
    if (image.length === degree) return ring.one;
    if (modulus === 1n || image.length < known.length) [known, modulus] = [image.map(() => 0n), 1n];
    if (image.length > known.length) continue;
    known = extendResidues(known, modulus, image, prime.modulus);
    modulus *= prime.order;
    if (index < nextTry) continue;
    nextTry = 1.25 * index;
    const lifted = reconstructVector(known, modulus);
    if (!lifted) continue;
    const candidate = Array.from({ length: known.length / degree }, (_, i) =>
      field.fromIntegral(lifted[0].slice(i * degree, (i + 1) * degree), lifted[1]),
    );
    if (ring.remainder(g, candidate).length === 0 && ring.remainder(f, candidate).length === 0) return candidate;
  }
}
