import { type Lattice } from "../../arithmetic/orders/lattice";
import { productOfPrimes } from "../../arithmetic/orders/primes";
import { cached } from "../../core/cache";
import { TypeError, ValueError } from "../../core/errors";
import { phrase, type PrintNode } from "../../core/printing/tree";
import type { Dense } from "../../core/ring";
import { FreeModule } from "../../rings/matrices/module";
import type { FunctionElement } from "../fields/element";
import type { FunctionField } from "../fields/field";
import type { Chart } from "../model/model";
import { placesAbove } from "../places/listing";
import { type Place } from "../places/place";
import { echelonRows, type FunctionIdeal } from "./ideal";
import { MaximalIdeal } from "./maximal-ideal";
import { FunctionOrder } from "./order";

/** The functions without a finite pole, or without an infinite one. */
export class MaximalOrder extends FunctionOrder {
  /** @internal */
  get chart(): Chart<unknown> {
    return this.field.model[this.isInfinite ? "infinite" : "finite"];
  }

  print(): PrintNode {
    return phrase(`Maximal ${this.isInfinite ? "infinite " : ""}order of `, this.field.print());
  }

  basisElements(): readonly FunctionElement[] {
    return this.elementsOf(this.chart.order.unitIdeal);
  }

  /** @internal */
  elementsOf({ rows, denominator }: Lattice<Dense<unknown>>): FunctionElement[] {
    return rows.map((row) => this.field.wrapModel(this.chart.element(row, denominator)));
  }

  /** @internal The ideal of a lattice of the chart. At infinity only its primes over `1/x` count. */
  idealOfLattice(lattice: Lattice<Dense<unknown>>): MaximalIdeal {
    if (!this.isInfinite) return new MaximalIdeal(this, lattice);
    const exponents = this.field.model.infinitePlaces().map((prime) => [prime, prime.idealValuation(lattice)] as const);
    return new MaximalIdeal(this, productOfPrimes(this.chart.order, new Map(exponents)));
  }

  idealGeneratedBy(generators: readonly FunctionElement[]): MaximalIdeal {
    const { chart } = this;
    const { order } = chart;
    const present = generators.filter((f) => !f.isZero()).map((f) => chart.coordinates(f.inModel));
    if (present.length === 0) return new MaximalIdeal(this, undefined);
    if (this.isInfinite) {
      const exponents = this.field.model
        .infinitePlaces()
        .map((prime) => [prime, Math.min(...present.map((f) => prime.valuation(f)))] as const);
      return new MaximalIdeal(this, productOfPrimes(order, new Map(exponents)));
    }
    const { rational } = this.field.model;
    const [scales, denominator] = rational.clearDenominators(
      present.map((f) => rational.of(order.ring.one, f.denominator)),
    );
    return new MaximalIdeal(
      this,
      order.ideal(
        present.map((f, i) => f.numerators.map((c) => order.ring.multiply(c, scales[i]))),
        denominator,
      ),
    );
  }

  /**
   * The primes over a prime of the rational function field, each with its relative degree and ramification index.
   * At infinity no prime need be given.
   *
   * @example
   * sage: K.<x> = FunctionField(QQ); R.<t> = K[]; L.<y> = K.extension(t^2 - x)
   * sage: [(P.gens_reduced(), f, e) for P, f, e in L.maximal_order().decomposition(K.maximal_order().ideal(x))]
   * [((y,), 1, 2)]
   */
  decomposition(ideal?: MaximalIdeal): [MaximalIdeal, number, number][] {
    if (!ideal && !this.isInfinite) throw new TypeError("a prime ideal of the rational function field is needed");
    const primes = ideal
      ? placesAbove(this.field, ideal.place()).map((place) => place.prime)
      : this.field.model.infinitePlaces();
    return primes.map((prime) => [new MaximalIdeal(this, prime.ideal), prime.relativeDegree, prime.ramificationIndex]);
  }

  /**
   * The product of the primes over a prime of the rational function field.
   *
   * @example
   * sage: K.<x> = FunctionField(QQ); R.<t> = K[]; L.<y> = K.extension(t^2 - x)
   * sage: L.maximal_order().p_radical(K.maximal_order().ideal(x)).gens_reduced()
   * (y,)
   */
  pRadical(prime: MaximalIdeal): MaximalIdeal {
    return new MaximalIdeal(
      this,
      productOfPrimes(
        this.chart.order,
        new Map(placesAbove(this.field, prime.place()).map((place) => [place.prime, 1])),
      ),
    );
  }

  /**
   * The only prime ideal of the infinite order of a rational function field.
   *
   * @example
   * sage: FunctionField(QQ, 'x').maximal_order_infinite().prime_ideal().gen()
   * 1/x
   */
  primeIdeal(): MaximalIdeal {
    const [[prime], ...others] = this.decomposition();
    if (others.length > 0) throw new ValueError("the order has several prime ideals");
    return prime;
  }

  /**
   * The functions whose trace against the order is integral.
   *
   * @example
   * sage: K.<x> = FunctionField(QQ); R.<t> = K[]; L.<y> = K.extension(t^2 - x)
   * sage: L.maximal_order().codifferent().gens_reduced()
   * (1/x*y,)
   */
  codifferent(): MaximalIdeal {
    if (!this.field.model.isSeparable) throw new ValueError("an inseparable extension has no different");
    return this.idealOfLattice(this.chart.order.codifferent());
  }

  /**
   * The inverse of the codifferent.
   *
   * @example
   * sage: K.<x> = FunctionField(QQ); R.<t> = K[]; L.<y> = K.extension(t^2 - x)
   * sage: L.maximal_order().different().gens_reduced()
   * (y,)
   */
  different(): MaximalIdeal {
    return this.codifferent().inverse();
  }

  /**
   * The order as a module over the maximal order of the rational function field.
   *
   * @example
   * sage: K.<x> = FunctionField(QQ); R.<t> = K[]
   * sage: K.extension(t^2 - x^3).maximal_order().free_module().basis_matrix()
   * [  1   0]
   * [  0 1/x]
   */
  freeModule(): FreeModule {
    const rows = this.rowsOf(this.basisElements());
    return new FreeModule(maximalOrder(this.field.rationalFunctionField(), this.isInfinite), rows.width, rows, true);
  }
}

const orders = [new WeakMap<FunctionField, MaximalOrder>(), new WeakMap<FunctionField, MaximalOrder>()];

export function maximalOrder(field: FunctionField, isInfinite: boolean): MaximalOrder {
  return cached(orders[Number(isInfinite)], field, () => new MaximalOrder(field, isInfinite));
}

/**
 * The integral closure of `k[x]`: the functions whose poles are all poles of `x`.
 *
 * @method maximal_order
 * @example
 * sage: K.<x> = FunctionField(QQ); 1/x in K.maximal_order()
 * False
 */
export function finiteMaximalOrder(field: FunctionField): MaximalOrder {
  return maximalOrder(field, false);
}

/**
 * The functions that have no pole where `x` has one.
 *
 * @method maximal_order_infinite
 * @example
 * sage: K.<x> = FunctionField(QQ); 1/x in K.maximal_order_infinite()
 * True
 */
export function infiniteMaximalOrder(field: FunctionField): MaximalOrder {
  return maximalOrder(field, true);
}

/**
 * The prime ideal of the place, in the finite or the infinite maximal order.
 *
 * @method
 * @example
 * sage: K.<x> = FunctionField(QQ); K.place_infinite().prime_ideal()
 * Ideal (1/x) of Maximal infinite order of Rational function field in x over Rational Field
 */
export function primeIdeal(place: Place): MaximalIdeal {
  const order = maximalOrder(place.field, place.isInfinitePlace());
  return new MaximalIdeal(order, place.prime.ideal, place.field.isGlobal() ? place.twoGenerators() : undefined);
}

/**
 * The ideal as a module over the maximal order of the rational function field.
 *
 * @method module
 * @example
 * sage: K.<x> = FunctionField(QQ); R.<t> = K[]; L.<y> = K.extension(t^2 - x)
 * sage: L.maximal_order().ideal(y).module().basis_matrix()
 * [x 0]
 * [0 1]
 */
export function idealAsModule(ideal: FunctionIdeal): FreeModule {
  const { order } = ideal;
  const rows = order.isInfinite ? order.rowsOf(ideal.basisElements()) : echelonRows(order, ideal.basisElements());
  return new FreeModule(
    maximalOrder(order.field.rationalFunctionField(), order.isInfinite),
    rows.width,
    rows,
    order.isInfinite,
  );
}
