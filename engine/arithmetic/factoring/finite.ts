import type { Dense, FiniteField } from "../../core/ring";
import { squareRoot } from "../finite-fields/roots";
import { divideExactly } from "../generic/operations";
import { bitLength } from "../integers/bits";
import { composer } from "../univariate/composition";
import { polynomialsOver } from "../univariate/ring";

/** Below this degree every distinct-degree step takes its own gcd (`npm run bench -- factor`). */
const GIANT_STEPS_FROM_DEGREE = 16;

const QUICK_TEST_BITS = 40;

/** The product of all irreducible factors of one degree. */
export interface DegreePart<T> {
  readonly product: Dense<T>;
  readonly degree: number;
  /** `x^q` modulo a multiple of the product. */
  readonly frobenius: Dense<T>;
}

/** The map `g -> g^q` modulo `f`: a power for small `q`, else a composition with `x^q`. */
function frobeniusMap<T>(field: FiniteField<T>, image: Dense<T>, f: Dense<T>, uses: number): (g: Dense<T>) => Dense<T> {
  const ring = polynomialsOver(field);
  if (1.5 * (bitLength(field.order) - 1) < 1 + 2 * Math.sqrt(f.length / uses))
    return (g) => ring.powerModulo(g, field.order, f);
  return composer(ring, image, f, uses);
}

/** The distinct-degree factorization of a monic square-free polynomial, by baby and giant steps (Kaltofen and Shoup). */
export function* distinctDegreeParts<T>(field: FiniteField<T>, f: Dense<T>): Generator<DegreePart<T>> {
  const ring = polynomialsOver(field);
  const frobenius = ring.powerModulo(ring.x, field.order, f);
  const stride = f.length <= GIANT_STEPS_FROM_DEGREE ? 1 : Math.ceil(Math.sqrt(f.length / 2));
  const baby = [ring.x, frobenius];
  const babyStep = frobeniusMap(field, frobenius, f, stride === 1 ? f.length / 2 : stride);
  while (baby.length <= stride) baby.push(babyStep(baby[baby.length - 1]));
  const giantStep = stride === 1 ? babyStep : composer(ring, baby[stride], f, stride / 2);
  let [rest, giant] = [f, baby[stride]];
  for (let done = 0; 2 * (done + 1) < rest.length; done += stride) {
    if (done > 0) giant = giantStep(giant);
    const count = Math.min(stride, ((rest.length - 1) >> 1) - done);
    const differences = Array.from({ length: count }, (_, i) => ring.subtract(giant, baby[stride - 1 - i]));
    let found = ring.gcd(
      rest,
      differences.reduce((product, g) => ring.remainder(ring.multiply(product, g), f)),
    );
    rest = divideExactly(ring, rest, found);
    for (let i = 0; found.length > 1; i++) {
      const isLast = i === count - 1;
      const isIrreducible = found.length <= 2 * (done + i + 1);
      const product = isLast || isIrreducible ? found : ring.gcd(found, differences[i]);
      if (product.length === 1) continue;
      yield { product, degree: isIrreducible ? found.length - 1 : done + i + 1, frobenius };
      found = divideExactly(ring, found, product);
    }
  }
  if (rest.length > 1) yield { product: rest, degree: rest.length - 1, frobenius };
}

/** The linear factors of a monic quadratic in odd characteristic, if it splits. */
function splitQuadratic<T>(field: FiniteField<T>, [c, b]: Dense<T>): Dense<T>[] | undefined {
  const half = field.divide(b, field.fromInteger(2n));
  const root = squareRoot(field, field.subtract(field.multiply(half, half), c));
  return root === undefined
    ? undefined
    : [
        [field.add(half, root), field.one],
        [field.subtract(half, root), field.one],
      ];
}

/** A proper factor of a product of several irreducibles of one degree (Cantor and Zassenhaus). */
export function equalDegreeSplit<T>(field: FiniteField<T>, { product, degree, frobenius }: DegreePart<T>): Dense<T> {
  const ring = polynomialsOver(field);
  const sumOfImages = (g: Dense<T>, count: number, map: (h: Dense<T>) => Dense<T>): Dense<T> => {
    let sum = g;
    for (let i = 1; i < count; i++) sum = ring.add(g, map(sum));
    return sum;
  };
  const conjugate = frobeniusMap(field, ring.remainder(frobenius, product), product, 2 * degree);
  for (;;) {
    const trace = sumOfImages(ring.random(degree === 1 ? 1 : product.length - 2), degree, conjugate);
    const character =
      field.characteristic === 2n
        ? sumOfImages(trace, field.degree, (g) => ring.powerModulo(g, 2n, product))
        : ring.subtract(ring.powerModulo(trace, field.order >> 1n, product), ring.one);
    const factor = ring.gcd(product, character);
    if (factor.length > 1 && factor.length < product.length) return factor;
  }
}

export function equalDegreeFactors<T>(field: FiniteField<T>, part: DegreePart<T>): Dense<T>[] {
  const { product, degree } = part;
  if (product.length <= degree + 1) return product.length > 1 ? [product] : [];
  if (product.length === 3 && field.characteristic !== 2n) return splitQuadratic(field, product) ?? [product];
  const factor = equalDegreeSplit(field, part);
  const halves = [factor, divideExactly(polynomialsOver(field), product, factor)];
  return halves.flatMap((half) => equalDegreeFactors(field, { ...part, product: half }));
}

/** The monic irreducible factors of a monic square-free polynomial. */
export function factorOverFiniteField<T>(field: FiniteField<T>, f: Dense<T>): Dense<T>[] {
  if (f.length === 2) return [f];
  if (f.length === 3 && field.characteristic !== 2n) return splitQuadratic(field, f) ?? [f];
  return [...distinctDegreeParts(field, f)].flatMap((part) => equalDegreeFactors(field, part));
}

/** The product of `x - a` over the distinct roots `a` of `f != 0`. */
export function linearPart<T>(field: FiniteField<T>, f: Dense<T>): Dense<T> {
  const ring = polynomialsOver(field);
  const monic = ring.monic(f);
  return ring.gcd(monic, ring.subtract(ring.powerModulo(ring.x, field.order, monic), ring.x));
}

/** The distinct roots of `f != 0`, in no particular order. */
export function finiteFieldRoots<T>(field: FiniteField<T>, f: Dense<T>): T[] {
  const ring = polynomialsOver(field);
  if (f.length <= 2) return f.length === 2 ? [field.negate(field.divide(f[0], f[1]))] : [];
  if (f.length === 3 && field.characteristic !== 2n) {
    const roots = (splitQuadratic(field, ring.monic(f)) ?? []).map(([c]) => field.negate(c));
    return roots.length === 2 && field.equals(roots[0], roots[1]) ? [roots[0]] : roots;
  }
  if (field.order <= 64n) {
    const elements = Array.from({ length: Number(field.order) }, (_, i) => field.elementAt(BigInt(i)));
    return elements.filter((a) => field.isZero(ring.evaluate(f, a)));
  }
  return equalDegreeFactors(field, { product: linearPart(field, f), degree: 1, frobenius: ring.x }).map(([c]) =>
    field.negate(c),
  );
}

export function isIrreducibleOverFiniteField<T>(field: FiniteField<T>, f: Dense<T>): boolean {
  const ring = polynomialsOver(field);
  if (f.length <= 2) return f.length === 2;
  if (ring.gcd(f, ring.derivative(f)).length > 1) return false;
  // Most reducible polynomials have a small factor, which a few powers find before the baby steps are paid for.
  for (
    let i = 0, power = ring.x;
    f.length > GIANT_STEPS_FROM_DEGREE && bitLength(field.order) * i < QUICK_TEST_BITS && 2 * i + 2 < f.length;
    i++
  ) {
    power = ring.powerModulo(power, field.order, f);
    if (ring.gcd(f, ring.subtract(power, ring.x)).length > 1) return false;
  }
  const [first] = distinctDegreeParts(field, ring.monic(f));
  return first.degree === f.length - 1;
}
