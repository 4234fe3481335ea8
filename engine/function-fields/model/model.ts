import { type Fraction, type Fractions, fractionsOf } from "../../arithmetic/generic/fractions";
import { powersOf } from "../../arithmetic/generic/operations";
import { polynomialDomain } from "../../arithmetic/orders/domains";
import { compareLattices, latticeOf, sumOfLattices, type Scaled } from "../../arithmetic/orders/lattice";
import { maximalAt, maximalOrder } from "../../arithmetic/orders/maximal";
import { type Integral, Order } from "../../arithmetic/orders/order";
import { type Prime, primesAbove, primesDividing } from "../../arithmetic/orders/primes";
import { PolynomialQuotient } from "../../arithmetic/univariate/quotient";
import { type DensePolynomials, polynomialsOver } from "../../arithmetic/univariate/ring";
import { NotImplementedError } from "../../core/errors";
import type { Dense, Field } from "../../core/ring";

/** A rational function of `x`. */
export type Ratfun<K> = Fraction<Dense<K>>;
/** An algebraic function, as a polynomial in `y`. */
export type Algebraic<K> = Dense<Ratfun<K>>;
/** A place: a prime of one of the two charts. */
export type BarePlace<K> = Prime<Dense<K>>;
export type BareDivisor<K> = ReadonlyMap<BarePlace<K>, number>;

/** `a(1/x)` */
export function invertVariable<K>(rational: Fractions<Dense<K>>, a: Ratfun<K>): Ratfun<K> {
  const ring = rational.domain as DensePolynomials<K>;
  const length = Math.max(a.numerator.length, a.denominator.length);
  const [numerator, denominator] = [a.numerator, a.denominator].map((f) => ring.trim(ring.padded(f, length).reverse()));
  return rational.ofCoprime(numerator, denominator);
}

/**
 * The functions without a pole over one affine line: the integral closure of `k[x]`, or of `k[1/x]`.
 * Its order is built on `theta = multiplier * y`, and has polynomials in the line's own variable as scalars.
 */
export class Chart<K> {
  /** The monic minimal polynomial of `theta`. */
  readonly polynomial: Dense<Dense<K>>;
  private readonly scales: readonly Ratfun<K>[];
  private known: { order?: Order<Dense<K>>; discriminant?: Dense<K> } = {};

  constructor(
    private readonly model: Model<K>,
    readonly multiplier: Ratfun<K>,
    readonly isInfinite: boolean,
  ) {
    const { rational, field, degree } = model;
    this.scales = powersOf(rational, multiplier, degree + 1);
    this.polynomial = field.modulus.map((c, i) => this.flip(rational.multiply(c, this.scales[degree - i])).numerator);
  }

  /** Goes between `x` and the line's own variable. */
  flip(a: Ratfun<K>): Ratfun<K> {
    return this.isInfinite ? invertVariable(this.model.rational, a) : a;
  }

  /** A polynomial that vanishes under every singular point, and under every ramified one if the model is separable. */
  get discriminant(): Dense<K> {
    if (this.known.discriminant) return this.known.discriminant;
    const { ring, isSeparable } = this.model;
    const outer = polynomialsOver(ring);
    const derivative = isSeparable
      ? outer.derivative(this.polynomial)
      : outer.trim(this.polynomial.map((c) => ring.derivative(c)));
    const resultant = outer.resultant(this.polynomial, derivative);
    if (resultant.length === 0)
      throw new NotImplementedError("places of a function field with a reducible polynomial or no separating variable");
    return (this.known.discriminant = resultant);
  }

  get order(): Order<Dense<K>> {
    return (this.known.order ??= this.findOrder());
  }

  private findOrder(): Order<Dense<K>> {
    const { constants, finite, isSeparable, rational, ring } = this.model;
    const domain = polynomialDomain(constants);
    if (!this.isInfinite)
      return maximalOrder(domain, this.polynomial, domain.primeDivisors(this.discriminant, isSeparable ? 2 : 1));
    // Away from its origin this chart is the finite one, whose basis only needs powers of the variable cleared.
    const functions = finite.order.unitIdeal.rows.map((row) => this.inPowers(finite.element(row)));
    const [entries, denominator] = rational.clearDenominators(functions.flat());
    const away = ring.shift(denominator, -denominator.findIndex((c) => !constants.isZero(c)));
    const elsewhere = latticeOf(
      ring,
      functions.map((row, i) => entries.slice(i * row.length, (i + 1) * row.length)),
      away,
      away,
    );
    return new Order(
      domain,
      this.polynomial,
      sumOfLattices(ring, maximalAt(domain, this.polynomial, ring.x).basis, elsewhere),
    );
  }

  /** The coefficients of `a` in the powers of `theta`. */
  inPowers(a: Algebraic<K>): Ratfun<K>[] {
    const { rational, field, degree } = this.model;
    return field.polynomials.padded(a, degree).map((c, i) => this.flip(rational.divide(c, this.scales[i])));
  }

  /** The coordinates of `a` in the basis of the maximal order. */
  coordinates(a: Algebraic<K>): Scaled<Dense<K>> {
    const [numerators, denominator] = this.model.rational.clearDenominators(this.inPowers(a));
    return { numerators: this.order.fromPowers(polynomialsOver(this.model.ring).trim(numerators)), denominator };
  }

  /** The function with the given coordinates. */
  element(numerators: Integral<Dense<K>>, denominator: Dense<K> = this.model.ring.one): Algebraic<K> {
    const { rational, ring } = this.model;
    const common = ring.multiply(denominator, this.order.basis.denominator);
    return this.order
      .toPowers(numerators)
      .map((c, i) => rational.multiply(this.flip(rational.of(c, common)), this.scales[i]));
  }
}

/** A function field `k(x)[y]/(f)` on bare values, covered by two charts. */
export class Model<K = unknown> {
  readonly ring: DensePolynomials<K>;
  readonly rational: Fractions<Dense<K>>;
  readonly field: PolynomialQuotient<Ratfun<K>>;
  readonly degree: number;
  readonly isSeparable: boolean;
  readonly x: Algebraic<K>;
  readonly finite: Chart<K>;
  readonly infinite: Chart<K>;

  constructor(
    readonly constants: Field<K>,
    polynomial: Dense<Ratfun<K>>,
  ) {
    const ring = (this.ring = polynomialsOver(constants));
    const rational = (this.rational = fractionsOf(ring));
    const outer = polynomialsOver(rational);
    this.field = new PolynomialQuotient(rational, outer.monic(polynomial), true);
    this.degree = polynomial.length - 1;
    this.isSeparable = outer.derivative(polynomial).length > 0;
    this.x = [rational.embed(ring.x)];
    const denominator = rational.clearDenominators(this.field.modulus)[1];
    this.finite = new Chart(this, rational.embed(denominator), false);
    const weight = Math.max(
      0,
      ...this.finite.polynomial.slice(0, -1).map((c, i) => Math.ceil((c.length - 1) / (this.degree - i))),
    );
    this.infinite = new Chart(this, rational.of(denominator, ring.monomial(constants.one, weight)), true);
  }

  constant(c: K): Algebraic<K> {
    return this.field.polynomials.constant(this.rational.embed(this.ring.constant(c)));
  }

  chartOf(place: BarePlace<K>): Chart<K> {
    return place.order.polynomial === this.finite.polynomial ? this.finite : this.infinite;
  }

  /** The degree of the residue field over `k`. */
  placeDegree(place: BarePlace<K>): number {
    return (place.p.length - 1) * place.relativeDegree;
  }

  infinitePlaces(): readonly BarePlace<K>[] {
    return primesAbove(this.infinite.order, this.ring.x);
  }

  /** Infinite places first, and then by their ideals. */
  comparePlaces(a: BarePlace<K>, b: BarePlace<K>): number {
    if (a.order !== b.order) return this.chartOf(a).isInfinite ? -1 : 1;
    return a === b ? 0 : this.ring.compare(a.p, b.p) || compareLattices(this.ring, a.ideal, b.ideal);
  }

  valuation(a: Algebraic<K>, place: BarePlace<K>): number {
    return place.valuation(this.chartOf(place).coordinates(a));
  }

  /** The zeros and poles of `a != 0`. */
  divisorOf(a: Algebraic<K>): BareDivisor<K> {
    const [here, there] = [this.finite.coordinates(a), this.infinite.coordinates(a)];
    const { order } = this.finite;
    const content = here.numerators.reduce((g, c) => this.ring.gcd(g, c));
    const primitive = here.numerators.map((c) => this.ring.divideWithRemainder(c, content)[0]);
    const finite = primesDividing(order, [content, order.norm(primitive), here.denominator]);
    return combineDivisors(
      finite.map((place) => [place, place.valuation(here)]),
      this.infinitePlaces().map((place) => [place, place.valuation(there)]),
    );
  }
}

/** The sum of divisors, without zero terms. */
export function combineDivisors<P>(...divisors: Iterable<readonly [P, number]>[]): Map<P, number> {
  const total = new Map<P, number>();
  for (const divisor of divisors)
    for (const [place, count] of divisor) total.set(place, (total.get(place) ?? 0) + count);
  for (const [place, count] of total) if (count === 0) total.delete(place);
  return total;
}

export function scaleDivisor<P>(divisor: ReadonlyMap<P, number>, by: number): Map<P, number> {
  return combineDivisors([...divisor].map(([place, count]) => [place, count * by]));
}
