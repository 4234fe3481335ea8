import { simpleExtension } from "../../arithmetic/factoring/extension";
import { ratio, type Ratio, rationals } from "../../arithmetic/integers/rationals";
import type { MonomialOrder } from "../../arithmetic/multivariate/order";
import { type Sparse, type SparsePolynomials, sparsePolynomialsOver } from "../../arithmetic/multivariate/ring";
import { cached } from "../../core/cache";
import { NotImplementedError } from "../../core/errors";
import type { Field } from "../../core/ring";
import { fractionField } from "../fractions/field";
import { QQ } from "../integers/rational-field";
import { ComplexNumbers } from "../numerical/complex-field";
import { RealNumbers } from "../numerical/real-field";
import type { RingParent } from "../structure/parent";
import { integralMultiple } from "./normalization";
import type { MultivariateRing } from "./ring";

/** An exact field in which to answer questions about a ring's elements. A float stands for the fraction that it is. */
export interface ExactField<T = unknown> {
  readonly field: Field<unknown>;
  down(c: T): unknown;
  up(c: unknown): T;
}

function findExactField(base: RingParent): ExactField {
  if (base instanceof RealNumbers && base.family !== "interval") {
    return { field: rationals, down: (c) => base.wrap(c).ratio(), up: (c) => base.convert(QQ.wrap(c as Ratio)) };
  }
  if (base instanceof ComplexNumbers) {
    const reals = exactField(base.reals as RingParent);
    const { field, coordinates, fromCoordinates } = simpleExtension(rationals, [ratio(1n), ratio(0n), ratio(1n)]);
    return {
      field,
      down: (c) =>
        fromCoordinates(
          [(c as { re: unknown }).re, (c as { im: unknown }).im].map((part) => reals.down(part) as Ratio),
        ),
      up: (c) => ({ re: reals.up(coordinates(c)[0]), im: reals.up(coordinates(c)[1]) }),
    };
  }
  if (!base.isExact() || !base.isIntegralDomain()) throw new NotImplementedError(`algebraic geometry over ${base}`);
  const fractions = fractionField(base);
  const field = fractions.arithmetic as Field<unknown>;
  if (fractions === base) return { field, down: (c) => c, up: (c) => c };
  return { field, down: (c) => fractions.convert(base.wrap(c)), up: (c) => base.convert(fractions.wrap(c)) };
}

const fields = new WeakMap<RingParent, ExactField>();

/** The ring itself, its fraction field, QQ for the reals, or QQ(i) for the complex numbers. */
export function exactField<T>(base: RingParent<T>): ExactField<T> {
  return cached(fields, base, () => findExactField(base)) as ExactField<T>;
}

/** The polynomials of a ring, over its exact field and in an order that suits a computation. */
export class ExactPolynomials<T = unknown> {
  readonly ring: SparsePolynomials<unknown>;
  readonly scalars: ExactField<T>;

  constructor(
    readonly owner: MultivariateRing<T>,
    order: MonomialOrder | number = owner.names.length,
  ) {
    this.scalars = exactField(owner.coefficientRing);
    this.ring = sparsePolynomialsOver(this.scalars.field, order);
  }

  down(f: Sparse<T>): Sparse<unknown> {
    const image = this.ring.base === this.owner.arithmetic.base ? f : this.ring.mapCoefficients(f, this.scalars.down);
    return this.ring.order === this.owner.arithmetic.order ? image : this.ring.reorder(image);
  }

  /** The way back. Over a ring that is no field, denominators are cleared first. */
  up(f: Sparse<unknown>): Sparse<T> {
    const { owner, ring } = this;
    const base = owner.coefficientRing;
    const whole = base.isField() ? f : integralMultiple(owner.over(fractionField(base)), f);
    const image =
      ring.base === base.arithmetic ? (f as Sparse<T>) : owner.arithmetic.mapCoefficients(whole, this.scalars.up);
    return ring.order === owner.arithmetic.order ? image : owner.arithmetic.reorder(image);
  }

  /** The generators of a computed ideal as Sage lists them: without denominators, the least first. */
  generators(basis: readonly Sparse<unknown>[]): Sparse<T>[] {
    const { owner } = this;
    const { compare } = owner.arithmetic.order;
    return basis
      .map((g) => (owner.isExact() ? integralMultiple(owner, this.up(g)) : this.up(g)))
      .sort((f, g) => compare(f.monomials[0], g.monomials[0]));
  }
}
