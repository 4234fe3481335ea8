import { type Dense, type GcdDomain, isFiniteField } from "../../core/ring";
import { divideExactly, ringPower } from "../generic/operations";
import type { DensePolynomials } from "./ring";

// The quadratic algorithms, which work over any coefficient ring and against which the fast ones are tested.

export function schoolbookProduct<T>(ring: DensePolynomials<T>, f: Dense<T>, g: Dense<T>): Dense<T> {
  const { base } = ring;
  const product = ring.padded([], f.length + g.length - 1);
  for (let i = 0; i < f.length; i++) {
    if (base.isZero(f[i])) continue;
    for (let j = 0; j < g.length; j++) product[i + j] = base.add(product[i + j], base.multiply(f[i], g[j]));
  }
  return ring.trim(product);
}

/** Quotient and remainder, or `undefined` if a coefficient of the quotient is not in the ring. */
export function longDivision<T>(ring: DensePolynomials<T>, f: Dense<T>, g: Dense<T>): [Dense<T>, Dense<T>] | undefined {
  const { base } = ring;
  const degree = g.length - 1;
  const isMonic = base.isOne(g[degree]);
  const inverse = !isMonic && base.isUnit(g[degree]) ? base.inverse(g[degree]) : undefined;
  const rest = f.slice();
  const quotient = ring.padded([], f.length - degree);
  for (let i = quotient.length - 1; i >= 0; i--) {
    const top = rest[i + degree];
    if (base.isZero(top)) continue;
    const c = isMonic ? top : inverse === undefined ? base.tryDivide(top, g[degree]) : base.multiply(top, inverse);
    if (c === undefined) return undefined;
    quotient[i] = c;
    for (let j = 0; j < degree; j++) rest[i + j] = base.subtract(rest[i + j], base.multiply(c, g[j]));
  }
  return [ring.trim(quotient), ring.trim(rest.slice(0, degree))];
}

/** The remainder of `leading(g)^(deg f - deg g + 1) * f` by `g`, for `deg f >= deg g`. */
export function pseudoRemainder<T>(ring: DensePolynomials<T>, f: Dense<T>, g: Dense<T>): Dense<T> {
  const { base } = ring;
  const degree = g.length - 1;
  const rest = f.slice();
  for (let top = f.length - 1; top >= degree; top--) {
    const c = rest[top];
    for (let i = 0; i < top; i++) rest[i] = base.multiply(rest[i], g[degree]);
    for (let j = 0; j < degree; j++)
      rest[top - degree + j] = base.subtract(rest[top - degree + j], base.multiply(c, g[j]));
  }
  return ring.trim(rest.slice(0, degree));
}

export function euclideanGcd<T>(ring: DensePolynomials<T>, f: Dense<T>, g: Dense<T>): Dense<T> {
  while (g.length > 0) {
    // Monic divisors keep coefficients small, which in a finite field they are anyway.
    const divisor = isFiniteField(ring.base) ? g : ring.monic(g);
    [f, g] = [divisor, ring.remainder(f, divisor)];
  }
  return ring.monic(f);
}

export function extendedEuclid<T>(ring: DensePolynomials<T>, f: Dense<T>, g: Dense<T>): [Dense<T>, Dense<T>, Dense<T>] {
  let [a, b, u, next] = [f, g, ring.one, ring.zero];
  while (b.length > 0) {
    next = ring.scale(next, ring.base.inverse(ring.leading(b)));
    b = ring.monic(b);
    const [quotient, remainder] = ring.divideWithRemainder(a, b);
    [a, b, u, next] = [b, remainder, next, ring.subtract(u, ring.multiply(quotient, next))];
  }
  if (g.length > 0) return [a, u, ring.divideWithRemainder(ring.subtract(a, ring.multiply(u, f)), g)[0]];
  return [ring.monic(f), f.length === 0 ? f : [ring.base.inverse(ring.leading(f))], g];
}

/** The normalized gcd of the coefficients. */
export function content<T>(base: GcdDomain<T>, f: Dense<T>): T {
  let common = base.zero;
  for (let i = f.length - 1; i >= 0 && !base.isOne(common); i--) common = base.gcd(common, f[i]);
  return common;
}

export function primitivePart<T>(base: GcdDomain<T>, f: Dense<T>): Dense<T> {
  const common = content(base, f);
  return f.map((c) => divideExactly(base, c, common));
}

export function primitiveGcd<T>(ring: DensePolynomials<T>, base: GcdDomain<T>, f: Dense<T>, g: Dense<T>): Dense<T> {
  let [a, b] = (f.length < g.length ? [g, f] : [f, g]).map((h) => primitivePart(base, h));
  while (b.length > 0) [a, b] = [b, primitivePart(base, pseudoRemainder(ring, a, b))];
  return ring.normalize(ring.scale(a, base.gcd(content(base, f), content(base, g))));
}

/** The resultant by the subresultant sequence (Cohen, A Course in Computational Algebraic Number Theory, 3.3.7). */
export function subresultant<T>(ring: DensePolynomials<T>, f: Dense<T>, g: Dense<T>): T {
  const { base } = ring;
  const bothOdd = (a: Dense<T>, b: Dense<T>): boolean => a.length % 2 === 0 && b.length % 2 === 0;
  const advance = (h: T, top: T, gap: number): T =>
    gap === 0 ? h : divideExactly(base, ringPower(base, top, gap), ringPower(base, h, gap - 1));
  let [a, b] = f.length < g.length ? [g, f] : [f, g];
  let negated = f.length < g.length && bothOdd(f, g);
  let [leading, h] = [base.one, base.one];
  while (b.length > 1) {
    const gap = a.length - b.length;
    if (bothOdd(a, b)) negated = !negated;
    const divisor = base.multiply(leading, ringPower(base, h, gap));
    [a, b] = [b, pseudoRemainder(ring, a, b).map((c) => divideExactly(base, c, divisor))];
    leading = ring.leading(a);
    h = advance(h, leading, gap);
  }
  const resultant = b.length === 0 ? base.zero : advance(h, b[0], a.length - 1);
  return negated ? base.negate(resultant) : resultant;
}

/** The resultant over a field, by Euclid's algorithm. */
export function euclideanResultant<T>(ring: DensePolynomials<T>, f: Dense<T>, g: Dense<T>): T {
  const { base } = ring;
  let result = base.one;
  while (g.length > 1) {
    const remainder = ring.remainder(f, g);
    if (remainder.length === 0) return base.zero;
    result = base.multiply(result, ringPower(base, ring.leading(g), f.length - remainder.length));
    if (f.length % 2 === 0 && g.length % 2 === 0) result = base.negate(result);
    [f, g] = [g, remainder];
  }
  return base.multiply(result, ringPower(base, g[0], f.length - 1));
}

/** The discriminant of a polynomial of positive degree, over a domain. */
export function polynomialDiscriminant<T>(ring: DensePolynomials<T>, f: Dense<T>): T {
  const { base } = ring;
  const slope = ring.derivative(f);
  const scaled = base.multiply(ring.resultant(f, slope), ringPower(base, ring.leading(f), f.length - 1 - slope.length));
  const value = divideExactly(base, scaled, ring.leading(f));
  return (f.length - 1) % 4 < 2 ? value : base.negate(value);
}

/** For each `j` below the degree of `modulus`, the pairs `[k, c]` in which `c != 0` is the coefficient `j` of `x^k` reduced. */
export function reductionColumns<T>(
  ring: DensePolynomials<T>,
  modulus: Dense<T>,
): [exponent: number, coefficient: T][][] {
  const degree = modulus.length - 1;
  const columns = Array.from({ length: degree }, (): [number, T][] => []);
  let power = ring.monomial(ring.base.one, degree - 1);
  for (let k = degree; k < 2 * degree - 1; k++) {
    power = ring.remainder(ring.shift(power, 1), modulus);
    for (const [j, c] of power.entries()) if (!ring.base.isZero(c)) columns[j].push([k, c]);
  }
  return columns;
}
