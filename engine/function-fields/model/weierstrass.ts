import { determinant } from "../../arithmetic/linear/determinant";
import { GrowingSpan, rowReduce } from "../../arithmetic/linear/echelon";
import { transposeRows } from "../../arithmetic/linear/matrix";
import { TruncatedSeries } from "../../arithmetic/series/laurent";
import { canonicalDivisor, taylorCoefficients } from "./derivations";
import { localRing } from "./local";
import { type Algebraic, type BareDivisor, type BarePlace, combineDivisors, type Model, scaleDivisor } from "./model";
import { riemannRochBasis } from "./riemann-roch";

/** The gap numbers at a place: one more than the orders to which holomorphic differentials vanish there. */
export function gapsAt<K>(model: Model<K>, place: BarePlace<K>): number[] {
  const canonical = canonicalDivisor(model);
  const basis = riemannRochBasis(model, canonical);
  const local = localRing(model, place);
  const series = new TruncatedSeries(local.residues.field);
  const length = 2 * basis.length - 1;
  const rows = basis.map((f) => {
    const expansion = local.expand(f, length);
    return Array.from({ length }, (_, i) => series.coefficient(expansion, i - (canonical.get(place) ?? 0)));
  });
  return rowReduce(local.residues.field, rows).pivots.map((order) => order + 1);
}

/** The orders of the canonical system at a general place, and the rows of its Wronskian (Stöhr and Voloch, 1986). */
function wronskian<K>(model: Model<K>): [orders: number[], rows: Algebraic<K>[][]] {
  const basis = riemannRochBasis(model, canonicalDivisor(model));
  for (let length = basis.length; ; length++) {
    const derivatives = length === 0 ? [] : transposeRows(taylorCoefficients(model, basis, length));
    const span = new GrowingSpan(model.field);
    const orders = derivatives.flatMap((row, order) => (span.add(row) ? [] : [order]));
    if (orders.length === basis.length) return [orders, orders.map((order) => derivatives[order])];
  }
}

/** The gap numbers at all but finitely many places. They are `1, …, g` unless the characteristic is small. */
export function generalGaps<K>(model: Model<K>, genus: number): number[] {
  const { characteristic } = model.constants;
  if (characteristic === 0n || characteristic > 2 * genus - 2) return Array.from({ length: genus }, (_, i) => i + 1);
  return wronskian(model)[0].map((order) => order + 1);
}

/** The divisor of the places whose gaps are not the general ones, with their weights. */
export function weierstrassDivisor<K>(model: Model<K>): BareDivisor<K> {
  const [orders, rows] = wronskian(model);
  const weight = orders.reduce((total, order) => total + order + 1, 0);
  return combineDivisors(
    model.divisorOf(determinant(model.field, rows)),
    scaleDivisor(canonicalDivisor(model), weight),
  );
}
