import { rowReduce } from "../../arithmetic/linear/echelon";
import { type Sparse, sparsePolynomialsOver } from "../../arithmetic/multivariate/ring";
import { guaranteed } from "../../core/errors";
import { canonicalDivisor } from "../../function-fields/model/derivations";
import type { Model } from "../../function-fields/model/model";
import { riemannRochBasis } from "../../function-fields/model/riemann-roch";

/** The adjoint polynomials: a basis of the `g` for which `g dz / (df/dw)` is holomorphic, by rising leading monomial. */
export function adjointPolynomials<K>(model: Model<K>, f: Sparse<K>): Sparse<K>[] {
  const { constants, field, rational } = model;
  const ring = sparsePolynomialsOver(constants, 2);
  const slope = ring.coefficientsIn(ring.derivative(f, 1), 1).map((c) => rational.embed(ring.toDense(c, 0)));
  const adjoints = riemannRochBasis(model, canonicalDivisor(model)).map((h) =>
    ring.fromCoefficientsIn(
      field
        .multiply(h, slope)
        .map((c) =>
          ring.fromDense(guaranteed(model.ring.tryDivide(c.numerator, c.denominator), "adjoint polynomial"), 0),
        ),
      1,
    ),
  );
  const monomials = [...new Map(adjoints.flatMap((g) => g.monomials).map((m) => [m.join(), m])).values()].sort((a, b) =>
    ring.order.compare(b, a),
  );
  const { rows } = rowReduce(
    constants,
    adjoints.map((g) => monomials.map((m) => ring.coefficient(g, m))),
  );
  return rows.map((row) => ring.fromTerms(monomials, row)).reverse();
}
