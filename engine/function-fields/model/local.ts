import { simpleExtension } from "../../arithmetic/factoring/extension";
import type { SimpleExtension } from "../../arithmetic/generic/extension";
import { powersOf, ringPower } from "../../arithmetic/generic/operations";
import { firstRelation } from "../../arithmetic/linear/determinant";
import { inverseRows } from "../../arithmetic/linear/echelon";
import { combineRows, type Rows } from "../../arithmetic/linear/matrix";
import type { Integral } from "../../arithmetic/orders/order";
import { isolatedUniformizer } from "../../arithmetic/orders/primes";
import { type Series, TruncatedSeries } from "../../arithmetic/series/laurent";
import { cached } from "../../core/cache";
import { guaranteed, NotImplementedError } from "../../core/errors";
import { type Dense, isFiniteField } from "../../core/ring";
import type { Algebraic, BarePlace, Chart, Model } from "./model";

/** A function field near one place: its residue field as a simple extension of `k`, values and expansions. */
export class LocalRing<K> {
  /** The minimal polynomial over `k` of a generator of the residue field. */
  readonly minimalPolynomial: Dense<K>;
  readonly residues: SimpleExtension<K>;
  private readonly chart: Chart<K>;
  private readonly generator: unknown;
  private readonly toPowers: Rows<K>;
  private parameter: Series<unknown> | undefined;

  constructor(
    private readonly model: Model<K>,
    readonly place: BarePlace<K>,
  ) {
    const { constants } = model;
    const { field } = place.residue.extension;
    const degree = model.placeDegree(place);
    this.chart = model.chartOf(place);
    for (let attempt = 0; ; attempt++) {
      this.generator = this.candidate(attempt);
      this.minimalPolynomial = firstRelation(
        constants,
        field.one,
        (a) => field.multiply(a, this.generator),
        (a) => this.flatten(a),
      );
      if (this.minimalPolynomial.length > degree) break;
    }
    this.residues = simpleExtension(constants, this.minimalPolynomial);
    this.toPowers = guaranteed(
      inverseRows(
        constants,
        powersOf(field, this.generator, degree).map((a) => this.flatten(a)),
      ),
      "power basis",
    );
  }

  /** `x`, then the root over `k(x)` plus multiples of `x`, and in a finite field then any element. */
  private candidate(attempt: number): unknown {
    const { extension } = this.place.residue;
    const { field } = extension;
    const x = extension.embed(this.place.residues.reduce(this.model.ring.x));
    if (attempt === 0) return x;
    if (field.characteristic > 0n && attempt > 2) return field.random();
    return field.add(extension.root, field.multiply(x, field.fromInteger(BigInt(attempt - 1))));
  }

  private flatten(a: unknown): K[] {
    const { place, model } = this;
    return place.residue.extension
      .coordinates(a)
      .flatMap((c) => model.ring.padded(place.residues.lift(c), place.p.length - 1));
  }

  private inPowers(a: unknown): K[] {
    return combineRows(this.model.constants, this.flatten(a), this.toPowers);
  }

  /** The value of `a` in the residue field; `undefined` at a pole. */
  value(a: Algebraic<K>): unknown {
    const value = this.place.evaluate(this.chart.coordinates(a));
    return value === undefined ? undefined : this.residues.fromCoordinates(this.inPowers(value));
  }

  /** A function with a given value. */
  lift(value: unknown): Algebraic<K> {
    const { extension } = this.place.residue;
    const { field } = extension;
    const constant = (c: K): unknown => extension.embed(this.place.residues.reduce(this.model.ring.constant(c)));
    const inTower = this.residues
      .coordinates(value)
      .reduceRight<unknown>((total, c) => field.add(field.multiply(total, this.generator), constant(c)), field.zero);
    return this.chart.element(this.place.lift(inTower));
  }

  /** The function with a simple zero in which expansions are written: the first such generator of the prime. */
  get uniformizer(): Algebraic<K> {
    const { place, chart, model } = this;
    if (place.ramificationIndex === 1) return chart.element(place.ideal.rows[0]);
    const isSimple = (numerators: Integral<Dense<K>>): boolean =>
      place.valuation({ numerators, denominator: model.ring.one }) === 1;
    const inRows = isFiniteField(model.constants) ? undefined : place.ideal.rows.find(isSimple);
    return chart.element(inRows ?? place.kummerGenerator ?? isolatedUniformizer(place));
  }

  /** The powers of a root of the minimal polynomial, right modulo the `length`-th power of the prime (Newton). */
  private constantBasis(length: number, shorten: (a: Integral<Dense<K>>) => Integral<Dense<K>>): Rows<Dense<K>> {
    const { place, minimalPolynomial } = this;
    const { order } = place;
    const { ring } = this.model;
    if (minimalPolynomial.length === 2) return [order.one];
    const times = (a: Integral<Dense<K>>, b: Integral<Dense<K>>): Integral<Dense<K>> => shorten(order.multiply(a, b));
    const minus = (a: Integral<Dense<K>>, b: Integral<Dense<K>>): Integral<Dense<K>> =>
      a.map((c, i) => ring.subtract(c, b[i]));
    const powers = (a: Integral<Dense<K>>): Rows<Dense<K>> =>
      minimalPolynomial.slice(1).reduce((list) => [...list, times(list[list.length - 1], a)], [order.one]);
    const at = (f: Dense<K>, table: Rows<Dense<K>>): Integral<Dense<K>> =>
      combineRows(
        ring,
        f.map((c) => ring.constant(c)),
        table,
      );
    const derivative = ring.derivative(minimalPolynomial);
    if (derivative.length === 0)
      throw new NotImplementedError("expansions at a place with an inseparable residue field");
    let table = powers(place.lift(this.generator));
    let slope = place.lift(place.residue.extension.field.inverse(place.reduce(at(derivative, table))));
    for (let known = 1; known < length; known *= 2) {
      table = powers(minus(table[1], times(at(minimalPolynomial, table), slope)));
      slope = minus(slope, times(slope, minus(times(at(derivative, table), slope), order.one)));
    }
    return table.slice(0, -1);
  }

  /** `length` terms of `a != 0` in the parameter whose inverse `divideOnce` multiplies by. */
  private digits(a: Algebraic<K>, length: number, series: TruncatedSeries<unknown>): Series<unknown> {
    const { place, model } = this;
    const { ring } = model;
    const modulus = ringPower(ring, place.p, Math.ceil(length / place.ramificationIndex));
    const shorten = (element: Integral<Dense<K>>): Integral<Dense<K>> => element.map((c) => ring.remainder(c, modulus));
    const constants = this.constantBasis(length, shorten);
    const expand = (element: Integral<Dense<K>>): Series<unknown> => {
      const [start, unit] = place.split(element);
      const found: unknown[] = [];
      for (let rest = shorten(unit); found.length < length;) {
        const digit = this.inPowers(place.reduce(rest));
        found.push(this.residues.fromCoordinates(digit));
        const constant = combineRows(
          ring,
          digit.map((c) => ring.constant(c)),
          constants,
        );
        rest = shorten(guaranteed(place.divideOnce(rest.map((c, i) => ring.subtract(c, constant[i]))), "next digit"));
      }
      return series.of(found, start, start + length);
    };
    const { numerators, denominator } = this.chart.coordinates(a);
    return series.divide(expand(numerators), expand(place.order.one.map((c) => ring.multiply(c, denominator))));
  }

  /** The first `length` terms of `a` as a Laurent series in the uniformizer, over the residue field. */
  expand(a: Algebraic<K>, length: number): Series<unknown> {
    const series = new TruncatedSeries(this.residues.field);
    if (a.length === 0) return series.of([], 0, length);
    if (length < 1) return series.of([], 0, this.model.valuation(a, this.place));
    if (!this.parameter || this.parameter.precision <= length)
      this.parameter = series.reverse(this.digits(this.uniformizer, length, series), length + 1);
    return series.compose(this.digits(a, length, series), series.truncate(this.parameter, length + 1));
  }
}

const localRings = new WeakMap<object, object>();

export function localRing<K>(model: Model<K>, place: BarePlace<K>): LocalRing<K> {
  return cached(localRings, place, () => new LocalRing(model, place));
}
