import { NotImplementedError } from "../../core/errors";
import { isFiniteField } from "../../core/ring";
import { repeat } from "../generic/operations";
import { leftKernel } from "../linear/echelon";
import { combineRows, identityRows, type Rows } from "../linear/matrix";
import type { ResidueField } from "./domains";
import { type Lattice, latticeOf } from "./lattice";
import type { Integral, Order } from "./order";

/** An order modulo a prime `p` of the ring under it: an algebra over the residue field, whose elements are rows. */
export class ResidueAlgebra<T, R = unknown> {
  private products: Rows<readonly R[]> | undefined;

  constructor(
    readonly order: Order<T>,
    readonly p: T,
    readonly residues: ResidueField<T, R>,
  ) {}

  reduce(a: Integral<T>): R[] {
    return a.map((c) => this.residues.reduce(c));
  }

  lift(a: readonly R[]): Integral<T> {
    return a.map((c) => this.residues.lift(c));
  }

  /** `a` times each element of the basis. */
  multiples(a: readonly R[]): R[][] {
    this.products ??= this.order.table.map((row) => row.map((product) => this.reduce(product)));
    return this.products.map((row) => combineRows(this.residues.field, a, row));
  }

  multiply(a: readonly R[], b: readonly R[]): R[] {
    return combineRows(this.residues.field, a, this.multiples(b));
  }

  /** The ideal of the order that maps onto the span of `rows`. */
  preimage(rows: Rows<R>): Lattice<T> {
    const { ring, one } = this.order;
    return latticeOf(ring, [one.map(() => ring.zero), ...rows.map((row) => this.lift(row))], ring.one, this.p);
  }

  /** A basis of the nilpotent elements: the kernel of the trace form, or in small characteristic of a Frobenius power. */
  radical(): R[][] {
    const { field } = this.residues;
    const { degree } = this.order;
    if (field.characteristic === 0n || field.characteristic > degree) {
      return leftKernel(
        field,
        this.order.traceForm().map((row) => this.reduce(row)),
      );
    }
    if (!isFiniteField(field))
      throw new NotImplementedError("singular primes over an infinite field of small characteristic");
    let exponent = field.order;
    while (exponent < degree) exponent *= field.order;
    return leftKernel(
      field,
      identityRows<R>(field, degree).map((a) => repeat((x, y) => this.multiply(x, y), a, exponent)),
    );
  }
}
