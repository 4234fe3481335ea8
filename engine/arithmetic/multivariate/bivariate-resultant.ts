import type { Dense } from "../../core/ring";
import { absolute, bitLength } from "../integers/bits";
import { integers } from "../integers/ring";
import type { SmallResidues } from "../residues/ring";
import { subresultant } from "../univariate/classical";
import { polynomialsOver } from "../univariate/ring";
import { imageFields } from "./image-fields";
import { wordResultant } from "./word-resultant";

/** A polynomial whose coefficients are polynomials in a second variable. */
type Nested<T> = readonly Dense<T>[];

/** Up to this many bits in the whole resultant, one remainder sequence on packed integers beats many primes. */
const PACKED_UP_TO_BITS = 4000;
const WEIGHTS = [0, 1 / 4, 1 / 2, 1, 3 / 2, 2, 3, 4, -1];

/** Bounds on the degrees of the resultant's terms: it is isobaric, whatever weight the first variable is given. */
function degreeRange<T>(f: Nested<T>, g: Nested<T>, zero: T): [lowest: number, highest: number] {
  const [m, n] = [f.length - 1, g.length - 1];
  const [a, b] = [f, g].map((h) =>
    h.flatMap((c, i) => (c.length === 0 ? [] : [[i, c.findIndex((e) => e !== zero), c.length - 1]])),
  );
  let [lowest, highest] = [0, Infinity];
  for (const w of WEIGHTS) {
    const least = (rows: number[][]): number =>
      rows.reduce((best, row) => Math.min(best, row[0] * w + row[1]), Infinity);
    const most = (rows: number[][]): number =>
      rows.reduce((best, row) => Math.max(best, row[0] * w + row[2]), -Infinity);
    lowest = Math.max(lowest, Math.ceil(n * least(a) + m * least(b) - w * m * n));
    highest = Math.min(highest, Math.floor(n * most(a) + m * most(b) - w * m * n));
  }
  return [lowest, highest];
}

/** The resultant modulo a small prime; nothing if the field has too few points. */
export function residueResultant(
  field: SmallResidues,
  f: Nested<number>,
  g: Nested<number>,
): Dense<number> | undefined {
  const [lowest, highest] = degreeRange(f, g, 0);
  const needed = highest - lowest + f[f.length - 1].length + g[g.length - 1].length;
  return needed < field.modulus ? wordResultant(f, g, lowest, highest, field.modulus) : undefined;
}

function packedResultant(f: Nested<bigint>, g: Nested<bigint>, bits: number): Dense<bigint> {
  const width = BigInt(bits);
  const pack = (h: Nested<bigint>): bigint[] =>
    h.map((c) => c.reduceRight((value, digit) => (value << width) + digit, 0n));
  const digits: bigint[] = [];
  for (let rest = subresultant(polynomialsOver(integers), pack(f), pack(g)); rest !== 0n;) {
    const digit = BigInt.asIntN(bits, rest);
    digits.push(digit);
    rest = (rest - digit) >> width;
  }
  return digits;
}

/** The resultant of integer polynomials of positive degree, within the bound of Goldstein and Graham (1974). */
export function integerBivariateResultant(f: Nested<bigint>, g: Nested<bigint>): Dense<bigint> {
  const squaredNorm = (h: Nested<bigint>): bigint =>
    h.reduce((total, c) => total + c.reduce((sum, e) => sum + absolute(e), 0n) ** 2n, 0n);
  const bits =
    Math.ceil(bitLength(squaredNorm(f) ** BigInt(g.length - 1) * squaredNorm(g) ** BigInt(f.length - 1)) / 2) + 2;
  const [lowest, highest] = degreeRange(f, g, 0n);
  if (bits * highest <= PACKED_UP_TO_BITS || Math.min(f.length, g.length) === 2) return packedResultant(f, g, bits);
  const values = new Array<bigint>(Math.max(highest + 1, 0)).fill(0n);
  let modulus = 1n;
  for (const field of imageFields()) {
    if (bitLength(modulus) > bits) break;
    const line = polynomialsOver(field);
    const [a, b] = [f, g].map((h) => h.map((c) => line.trim(c.map((e) => field.fromInteger(e)))));
    if (a[a.length - 1].length === 0 || b[b.length - 1].length === 0) continue;
    const image = wordResultant(a, b, lowest, highest, field.modulus);
    const inverse = field.inverse(field.fromInteger(modulus));
    for (let e = lowest; e <= highest; e++) {
      values[e] +=
        modulus * BigInt(field.multiply(field.subtract(image[e] ?? 0, Number(values[e] % field.order)), inverse));
    }
    modulus *= field.order;
  }
  return polynomialsOver(integers).trim(values.map((c) => (2n * c > modulus ? c - modulus : c)));
}
