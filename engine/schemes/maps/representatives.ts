import { groebnerBasis } from "../../arithmetic/groebner/basis";
import { containsAll, idealQuotient } from "../../arithmetic/groebner/operations";
import { Syzygies } from "../../arithmetic/groebner/syzygies";
import { normalForm } from "../../arithmetic/multivariate/division";
import type { Sparse } from "../../arithmetic/multivariate/ring";
import { cached } from "../../core/cache";
import { guaranteed } from "../../core/errors";
import type { SchemeMorphism } from "./morphism";

type Forms = readonly Sparse<unknown>[];

function findRepresentatives(map: SchemeMorphism): Forms[] {
  const forms = map.forms();
  const ideal = map.source.polynomialRing.idealOf(map.source.equations());
  if (!map.baseRing().isField() || !map.baseRing().isExact() || !ideal.isPrime()) return [forms];
  const { exact, ring, basis } = ideal.graded();
  const given = forms.map((f) => exact.down(f));
  const pivot = given.findLast((f) => !containsAll(ring, basis, [f]));
  if (!pivot) return [forms];
  // Another set of forms is the given one times g/pivot, for a g that keeps them all polynomials on the domain.
  const division = new Syzygies(ring, [pivot, ...basis]);
  return idealQuotient(ring, groebnerBasis(ring, [pivot, ...basis]), given)
    .filter((g) => !containsAll(ring, basis, [g]))
    .map((g) =>
      given.map((f) =>
        exact.up(normalForm(ring, guaranteed(division.express(ring.multiply(f, g)), "quotient")[0], basis)),
      ),
    );
}

const known = new WeakMap<SchemeMorphism, Forms[]>();

/**
 * Sets of forms, as `forms()` gives one, that between them define the map wherever it is regular.
 * On a domain that is not known to be integral, only the given one.
 */
export function representativeForms(map: SchemeMorphism): Forms[] {
  return cached(known, map, () => findRepresentatives(map));
}
