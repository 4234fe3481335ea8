import { rowReduce } from "../../arithmetic/linear/echelon";
import { cached } from "../../core/cache";
import { NotImplementedError, ValueError } from "../../core/errors";
import { isIterable } from "../../core/options";
import { phrase, type PrintNode } from "../../core/printing/tree";
import { repr } from "../../core/printing/value";
import { tuple } from "../../core/tuple";
import { leftKernelOver } from "../../rings/matrices/linear-systems";
import { FreeModule } from "../../rings/matrices/module";
import { add, divide, multiply, power } from "../../rings/operators";
import { isScalar } from "../../rings/structure/scalars";
import type { FunctionElement } from "../fields/element";
import { FunctionFieldExtension } from "../fields/extension";
import type { FunctionField } from "../fields/field";
import { echelonRows, FunctionIdeal } from "./ideal";
import { maximalOrder } from "./maximal";
import { FunctionOrder } from "./order";

/** An order that need not be maximal, given by a basis. */
export class BasisOrder extends FunctionOrder {
  constructor(
    field: FunctionField,
    isInfinite: boolean,
    private readonly elements: readonly FunctionElement[],
  ) {
    super(field, isInfinite);
  }

  print(): PrintNode {
    return phrase(this.isInfinite ? "Infinite order in " : "Order in ", this.field.print());
  }

  basisElements(): readonly FunctionElement[] {
    return this.elements;
  }

  idealGeneratedBy(generators: readonly FunctionElement[]): FunctionIdeal {
    return idealWithGensOverBase(
      this,
      generators.flatMap((f) => this.elements.map((b) => multiply(f, b))),
    );
  }

  /**
   * The order as a module over the maximal order of the rational function field.
   *
   * @example
   * sage: K.<x> = FunctionField(QQ); R.<t> = K[]
   * sage: K.extension(t^2 - x^3).equation_order().free_module().rank()
   * 2
   */
  freeModule(): FreeModule {
    const rows = this.isInfinite ? this.rowsOf(this.elements) : echelonRows(this, this.elements);
    return new FreeModule(maximalOrder(this.field.rationalFunctionField(), this.isInfinite), rows.width, rows);
  }
}

/** A module over `k[x]` that stands for an ideal of an order that need not be maximal. */
export class ModuleIdeal extends FunctionIdeal {
  constructor(
    order: FunctionOrder,
    private readonly elements: readonly FunctionElement[],
  ) {
    super(order);
  }

  basisElements(): readonly FunctionElement[] {
    return this.elements;
  }

  override contains(x: unknown): boolean {
    return this.order.field.contains(x) && this.equals(idealWithGensOverBase(this.order, [...this.elements, x]));
  }

  meet(other: FunctionIdeal): FunctionIdeal {
    const line = this.order.field.rationalFunctionField();
    const relations = leftKernelOver(
      line.polynomials,
      this.order.rowsOf([...this.elements, ...other.basisElements()]).over(line.field()),
    );
    const combination = (row: readonly unknown[]): unknown =>
      this.elements.reduce<unknown>((total, f, i) => add(total, multiply(f, row[i])), 0n);
    return idealWithGensOverBase(
      this.order,
      relations.rows().map((row) => combination(row.list())),
    );
  }

  inverse(): FunctionIdeal {
    const { order } = this;
    return this.elements
      .map((f) => order.idealGeneratedBy([divide(1n, f) as FunctionElement]))
      .reduce((a, b) => a.meet(b));
  }
}

/**
 * The ideal that `gens` span over `k[x]`. That the span is an ideal is not checked.
 *
 * @method
 * @example
 * sage: K.<x> = FunctionField(QQ); R.<t> = K[]; L.<y> = K.extension(t^2 - x^3)
 * sage: L.equation_order().ideal_with_gens_over_base([x, y + x]).gens()
 * (x, y)
 */
export function idealWithGensOverBase(order: FunctionOrder, gens: unknown[]): FunctionIdeal {
  const { field } = order;
  const elements = gens.map((f) => field.element(f));
  if (!(order instanceof BasisOrder)) {
    const generated = order.idealGeneratedBy(elements);
    if (order.isInfinite || elements.length >= generated.basisElements().length) return generated;
    return idealWithGensOverBase(equationOrder(field), gens);
  }
  if (order.isInfinite) throw new NotImplementedError("ideals of an infinite order that is not maximal");
  return new ModuleIdeal(
    order,
    echelonRows(order, elements).entries.map((row) =>
      field.wrap(field.fromCoordinatesOver(field.rationalFunctionField(), row)),
    ),
  );
}

function checkedOrder(field: FunctionField, isInfinite: boolean, basis: readonly unknown[]): BasisOrder {
  const elements = basis.map((f) => field.element(f));
  const order = new BasisOrder(field, isInfinite, elements);
  const { entries, width } = order.rowsOf(elements);
  const shown = repr(tuple([...elements]));
  if (rowReduce(field.rationalFunctionField().arithmetic, entries).pivots.length < elements.length) {
    throw new ValueError(
      isInfinite
        ? "The given basis vectors must be linearly independent."
        : `basis ${shown} is not linearly independent`,
    );
  }
  if (elements.length < width) throw new ValueError(`basis ${shown} does not span the field`);
  if (!order.contains(1n)) throw new ValueError(`the identity element must be in the module spanned by basis ${shown}`);
  if (!elements.every((f, i) => elements.slice(i).every((g) => order.contains(multiply(f, g))))) {
    throw new ValueError(`the module generated by basis ${shown} must be closed under multiplication`);
  }
  return order;
}

/**
 * The order with a given basis over `k[x]`.
 *
 * @method
 * @example
 * sage: K.<x> = FunctionField(QQ); R.<t> = K[]; L.<y> = K.extension(t^2 - x)
 * sage: y in L.order_with_basis([1, x*y])
 * False
 */
export function orderWithBasis(field: FunctionField, basis: unknown[], _check?: boolean): BasisOrder {
  return checkedOrder(field, false, basis);
}

/**
 * The order with a given basis over the rational functions without a pole at infinity.
 *
 * @method
 * @example
 * sage: K.<x> = FunctionField(QQ); R.<t> = K[]; L.<y> = K.extension(t^2 - x)
 * sage: y/x^3 in L.order_infinite_with_basis([1, y/x^2])
 * True
 */
export function orderInfiniteWithBasis(field: FunctionField, basis: unknown[], _check?: boolean): BasisOrder {
  return checkedOrder(field, true, basis);
}

function powerBasis(field: FunctionField, x: unknown): unknown[] {
  const [generator, ...others] = !isScalar(x) && isIterable(x) ? x : [x];
  if (others.length > 0) throw new NotImplementedError("orders with several generators");
  return Array.from({ length: field.degree(field.rationalFunctionField()) }, (_, i) =>
    power(field.element(generator), BigInt(i)),
  );
}

/**
 * The order that `x` generates over `k[x]`.
 *
 * @method
 * @example
 * sage: K.<x> = FunctionField(QQ); R.<t> = K[]; L.<y> = K.extension(t^2 - x)
 * sage: L.order(x*y).basis()
 * (1, x*y)
 */
export function order(field: FunctionField, x: unknown, _check?: boolean): BasisOrder {
  return checkedOrder(field, false, powerBasis(field, x));
}

/**
 * The order that `x` generates over the rational functions without a pole at infinity.
 *
 * @method
 * @example
 * sage: K.<x> = FunctionField(QQ); R.<t> = K[]; L.<y> = K.extension(t^2 - x)
 * sage: L.order_infinite(y/x).basis()
 * (1, 1/x*y)
 */
export function orderInfinite(field: FunctionField, x: unknown, _check?: boolean): BasisOrder {
  return checkedOrder(field, true, powerBasis(field, x));
}

function integralGenerator(field: FunctionField, isInfinite: boolean): FunctionElement {
  const { model } = field;
  return field.wrapModel(
    model.field.polynomials.scale(model.field.generator, model[isInfinite ? "infinite" : "finite"].multiplier),
  );
}

const equationOrders = [new WeakMap<FunctionField, BasisOrder>(), new WeakMap<FunctionField, BasisOrder>()];

function generatedOrder(field: FunctionField, isInfinite: boolean): FunctionOrder {
  if (!(field instanceof FunctionFieldExtension)) return maximalOrder(field, isInfinite);
  const create = (): BasisOrder =>
    new BasisOrder(field, isInfinite, powerBasis(field, integralGenerator(field, isInfinite)) as FunctionElement[]);
  return cached(equationOrders[Number(isInfinite)], field, create);
}

/**
 * The order over `k[x]` that the generator gives, once its denominators are cleared.
 *
 * @method
 * @example
 * sage: K.<x> = FunctionField(QQ); R.<t> = K[]
 * sage: K.extension(t^2 - 1/x).equation_order().basis()
 * (1, x*t)
 */
export function equationOrder(field: FunctionField): FunctionOrder {
  return generatedOrder(field, false);
}

/**
 * The order at infinity that the generator gives, divided by a power of `x`.
 *
 * @method
 * @example
 * sage: K.<x> = FunctionField(QQ); R.<t> = K[]
 * sage: K.extension(t^2 - x^3).equation_order_infinite().basis()
 * (1, 1/x^2*t)
 */
export function equationOrderInfinite(field: FunctionField): FunctionOrder {
  return generatedOrder(field, true);
}

/**
 * A generator of the field that is integral at infinity.
 *
 * @method primitive_integral_element_infinite primitive_integal_element_infinite
 * @example
 * sage: K.<x> = FunctionField(QQ); R.<t> = K[]
 * sage: K.extension(t^2 - x^3).primitive_integral_element_infinite()
 * 1/x^2*t
 */
export function primitiveIntegralElementInfinite(field: FunctionFieldExtension): FunctionElement {
  return integralGenerator(field, true);
}
