import { groebnerBasis } from "../../arithmetic/groebner/basis";
import { eliminateExtra, relationsAmong } from "../../arithmetic/groebner/operations";
import { indices } from "../../arithmetic/multivariate/monomials";
import { lexicographic } from "../../arithmetic/multivariate/order";
import { type Sparse, sparsePolynomialsOver } from "../../arithmetic/multivariate/ring";
import { TypeError } from "../../core/errors";
import { ExactPolynomials } from "../../rings/multivariate/exact-field";
import type { Scheme } from "../scheme";
import type { SchemeMorphism } from "./morphism";

/** The closure of the image of a subscheme of the domain's space, where the map is defined. */
export function imageOf(map: SchemeMorphism, X: Scheme): Scheme {
  const { source, target } = map;
  if (!X.space.equals(source.space)) throw new TypeError("subscheme must be in ambient space of domain of map");
  const [from, to] = [new ExactPolynomials(source.polynomialRing), new ExactPolynomials(target.polynomialRing)];
  const { ring } = from;
  const relations = X.equations().map((f) => from.down(f));
  const forms = map.forms().map((f) => from.down(f));
  const isProjective = target.space.isProjectiveSpace;
  const { size } = to.ring;
  // One more variable scales the forms: freely into a projective space, and by the denominator's inverse otherwise.
  const basis =
    source.space.isProjectiveSpace && isProjective
      ? relationsAmong(ring, relations, forms, to.ring)
      : eliminateExtra(to.ring, ring.size + 1, (wider, _lift, extra) => {
          const lift = (f: Sparse<unknown>): Sparse<unknown> =>
            wider.rename(
              f,
              indices(wider.size).map((i) => i - size),
            );
          const scaled = forms.map((f) => wider.multiply(lift(f), extra[ring.size]));
          return [
            ...relations.map(lift),
            ...scaled.map((f, i) => wider.subtract(i < size ? wider.variable(i) : wider.one, f)),
          ];
        });
  if (!isProjective) return target.space.cutBy(to.generators(basis));
  const lex = sparsePolynomialsOver(ring.base, lexicographic(size));
  const sorted = groebnerBasis(
    lex,
    basis.map((g) => lex.reorder(g)),
  ).reverse();
  return target.space.cutBy(
    sorted.map((g) => {
      const [whole] = to.generators([to.ring.reorder(g)]);
      const isNegated =
        ring.base.characteristic === 0n && ring.base.compare(to.ring.leading(to.ring.reorder(g)), ring.base.zero) < 0;
      return ring.base.characteristic > 0n
        ? to.up(to.ring.reorder(g))
        : isNegated
          ? target.polynomialRing.arithmetic.negate(whole)
          : whole;
    }),
  );
}
