import { subsetsOfSize } from "../arithmetic/factoring/subsets";
import { eliminate, relationsAmong } from "../arithmetic/groebner/operations";
import { determinant } from "../arithmetic/linear/determinant";
import { tabulate } from "../arithmetic/linear/matrix";
import { normalForm } from "../arithmetic/multivariate/division";
import { indices, monomialDivides, monomialQuotient } from "../arithmetic/multivariate/monomials";
import { lexicographic } from "../arithmetic/multivariate/order";
import { type Sparse, type SparsePolynomials, sparsePolynomialsOver } from "../arithmetic/multivariate/ring";
import { compose, specialize } from "../arithmetic/multivariate/substitution";
import { NotImplementedError, ValueError } from "../core/errors";
import { integralMultiple } from "../rings/multivariate/normalization";
import type { MultivariatePolynomial } from "../rings/multivariate/polynomial";
import { numberedRing, type ProjectiveSpace } from "./spaces";
import type { ProjectiveSubscheme, Subscheme } from "./subscheme";

/** The maximal minors of a matrix, by their columns in lexicographic order. */
function brackets<T>(ring: SparsePolynomials<T>, rows: readonly (readonly Sparse<T>[])[]): Sparse<T>[] {
  return [...subsetsOfSize(indices(rows[0].length), rows.length)].map((chosen) =>
    determinant(
      ring,
      rows.map((row) => chosen.map((j) => row[j])),
    ),
  );
}

/** Writes an invariant in the brackets by the straightening law: its leading monomial spells out a standard tableau. */
function straighten<T>(
  ring: SparsePolynomials<T>,
  invariant: Sparse<T>,
  minors: readonly Sparse<T>[],
  target: SparsePolynomials<T>,
): Sparse<T> {
  let result = target.zero;
  for (let rest = invariant; !ring.isZero(rest);) {
    let [left] = rest.monomials;
    const exponents = minors.map(({ monomials: [diagonal] }) => {
      let count = 0;
      for (; monomialDivides(diagonal, left); count++) left = monomialQuotient(left, diagonal);
      return count;
    });
    const term = target.term(rest.coefficients[0], exponents);
    [result, rest] = [target.add(result, term), ring.subtract(rest, compose(ring, term, minors))];
  }
  return result;
}

/**
 * The form, in the Plücker coordinates `t0, t1, ...` of `dim + 1` hyperplanes, that vanishes when they meet on
 * this irreducible scheme.
 *
 * @method Chow_form
 * @example
 * sage: P.<x,y,z> = ProjectiveSpace(QQ, 2)
 * sage: P.subscheme([x*y - z^2]).Chow_form()
 * t0^2 + t1*t2
 */
export function chowForm(X: ProjectiveSubscheme): MultivariatePolynomial {
  const { ring, basis } = X.definingIdeal().overField("the Chow form", true);
  if (!X.definingIdeal().isPrime() || X.dimensionRelative() < 0)
    throw new NotImplementedError("the Chow form of a scheme that is empty, reducible or not reduced");
  const [height, width] = [X.dimensionRelative() + 1, ring.size];
  const count = height * width;
  const wide = sparsePolynomialsOver(ring.base, count + width);
  const forms = tabulate(height, width, (i, j) =>
    wide.multiply(wide.variable(i * width + j), wide.variable(count + j)),
  ).map((row) => wide.sum(row));
  const chart = indices(width).findLast((j) => !X.definingIdeal().contains(X.space.gen(j))) ?? 0;
  const incidence = [
    ...basis.map((f) =>
      wide.rename(
        f,
        indices(wide.size).map((i) => i - count),
      ),
    ),
    ...forms,
  ].map((f) => specialize(wide, f, count + chart, ring.base.one));
  const [invariant] = eliminate(wide, incidence, indices(wide.size).slice(count));
  const lex = sparsePolynomialsOver(ring.base, lexicographic(count));
  const minors = brackets(
    lex,
    tabulate(height, width, (i, j) => lex.variable(i * width + j)),
  );
  const owner = numberedRing(X.baseRing(), minors.length, "t");
  const inLex = sparsePolynomialsOver(ring.base, lexicographic(minors.length));
  const relations = relationsAmong(lex, [], minors, inLex);
  return owner.wrap(
    integralMultiple(
      owner,
      owner.arithmetic.reorder(
        normalForm(inLex, straighten(lex, lex.rename(invariant, indices(count)), minors, inLex), relations),
      ),
    ),
  );
}

/**
 * Equations for the scheme of dimension `dim` whose Chow form is `Ch`.
 *
 * @method subscheme_from_Chow_form
 * @example
 * sage: P.<x,y,z> = ProjectiveSpace(QQ, 2)
 * sage: X = P.subscheme([x*y - z^2]); P.subscheme_from_Chow_form(X.Chow_form(), 1).defining_ideal().radical() == X.defining_ideal()
 * True
 */
export function subschemeFromChowForm(P: ProjectiveSpace, Ch: MultivariatePolynomial, dim: number): Subscheme {
  if (!Ch.isHomogeneous()) throw new ValueError("Chow form must be a homogeneous polynomial");
  const { size } = P;
  const columns = [...subsetsOfSize(indices(size), dim + 1)];
  if (columns.length !== Ch.owner.names.length)
    throw new ValueError(`for given dimension, there should be ${columns.length} variables in the Chow form`);
  // The linear space through a point and generic others has the complementary minors as the brackets of its equations.
  const others = size - dim - 2;
  const wide = sparsePolynomialsOver(P.baseRing().arithmetic, lexicographic(size * (others + 1)));
  const rows = tabulate(others + 1, size, (i, j) => wide.variable(((i + others) % (others + 1)) * size + j));
  const dual = brackets(wide, rows)
    .reverse()
    .map((minor, k) => (columns[k].reduce((total, j, i) => total + j - i, 0) % 2 === 0 ? minor : wide.negate(minor)));
  const expanded = compose(
    wide,
    wide.mapCoefficients(Ch.value, (c) => P.baseRing().convert(Ch.owner.coefficientRing.wrap(c))),
    dual,
  );
  const ring = P.ring.arithmetic;
  const groups = new Map<string, Sparse<unknown>>();
  expanded.monomials.forEach((m, k) => {
    const key = m.slice(0, -size).join();
    groups.set(key, ring.add(groups.get(key) ?? ring.zero, ring.term(expanded.coefficients[k], m.slice(-size))));
  });
  return P.cutBy([...groups.values()].filter((f, k, all) => all.findIndex((g) => ring.equals(f, g)) === k));
}
