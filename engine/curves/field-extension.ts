import { NotImplementedError } from "../core/errors";
import { type Dense, isFiniteField } from "../core/ring";
import { latticeField } from "../rings/finite/constructor";
import { ringEmbeddings } from "../rings/homset";
import { QQ } from "../rings/integers/rational-field";
import { absoluteField, fieldStructure } from "../rings/number-fields/constructions";
import { extendField } from "../rings/number-fields/constructors";
import { NumberField } from "../rings/number-fields/field";
import { coefficientMap, type RingHomomorphism } from "../rings/structure/homomorphism";
import type { RingParent } from "../rings/structure/parent";
import { rootsIn } from "../rings/univariate/factors";
import { univariateRing } from "../rings/univariate/ring";

/** The map from a finite field or a number field into an absolute one with a root of `irreducible`, and that root. */
export function adjoinRoot(
  base: RingParent,
  irreducible: Dense<unknown>,
): { embedding: RingHomomorphism; root: unknown } {
  const line = univariateRing(base, "y");
  const f = line.wrap(line.arithmetic.monic(irreducible));
  if (f.degree() === 1) return { embedding: coefficientMap(base, base), root: base.arithmetic.negate(f.value[0]) };
  if (isFiniteField(base.arithmetic)) {
    const field = latticeField(base.characteristic(), base.arithmetic.degree * f.degree());
    const embedding = field.hasCoerceMapFrom(base) ? coefficientMap(base, field) : ringEmbeddings(base, field)[0];
    return { embedding, root: field.convert(rootsIn(f.changeRing(embedding), field)[0][0]) };
  }
  if (base !== QQ && !(base instanceof NumberField))
    throw new NotImplementedError(`extending ${base} to reach points that are not rational`);
  const taken = /^a(\d+)$/.exec(base.variableName());
  const name = `a${taken ? Number(taken[1]) + 1 : 0}`;
  const relative = extendField(base as NumberField, f, base === QQ ? name : `${name}r`, undefined, false);
  if (base === QQ) return { embedding: coefficientMap(base, relative), root: relative.gen().value };
  const [, toAbsolute] = fieldStructure(absoluteField(relative, name));
  return { embedding: toAbsolute.after(coefficientMap(base, relative)), root: toAbsolute.map(relative.gen().value) };
}
