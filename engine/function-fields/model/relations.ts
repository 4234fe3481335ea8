import { leftKernel } from "../../arithmetic/linear/echelon";
import type { Algebraic, Model } from "./model";

/** Vectors over `k` that have the same linear relations as some functions. */
export function constantCoordinates<K>(model: Model<K>, functions: readonly Algebraic<K>[]): K[][] {
  const { degree, rational, ring } = model;
  const [numerators] = rational.clearDenominators(functions.flatMap((f) => model.field.polynomials.padded(f, degree)));
  const length = Math.max(0, ...numerators.map((f) => f.length));
  return functions.map((_, i) => numerators.slice(i * degree, (i + 1) * degree).flatMap((f) => ring.padded(f, length)));
}

/** A basis of the linear relations over `k` between some functions. */
export function constantRelations<K>(model: Model<K>, functions: readonly Algebraic<K>[]): K[][] {
  return leftKernel(model.constants, constantCoordinates(model, functions));
}
