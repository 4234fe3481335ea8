import { indices } from "../../arithmetic/multivariate/monomials";
import type { Sparse } from "../../arithmetic/multivariate/ring";
import { compose, dehomogenize, homogenize } from "../../arithmetic/multivariate/substitution";
import { cached } from "../../core/cache";
import { environment } from "../../core/environment";
import { AttributeError, ValueError } from "../../core/errors";
import { tryCompare } from "../../rings/operators";
import type { SchemePoint } from "../points/point";
import type { Scheme } from "../scheme";
import { type AffineSpace, numberedRing, type ProjectiveSpace, projectiveSpace } from "../spaces";
import { AffineSubscheme, type ProjectiveSubscheme, Subscheme } from "../subscheme";
import { SchemeMorphism } from "./morphism";

/** How a patch or a neighbourhood sits in the scheme that it was taken from. */
const origins = new WeakMap<Scheme, { readonly index: number; readonly whole: ProjectiveSpace } | SchemeMorphism>();
const embeddings = new WeakMap<Scheme, Map<string, SchemeMorphism>>();

/** The projective space of the closure, and the place of its new coordinate. */
export function closureSpace(
  X: Scheme,
  i: number | undefined,
  PP: ProjectiveSpace | undefined,
): [ProjectiveSpace, number] {
  const space = X.space as AffineSpace;
  const origin = origins.get(X);
  const patch = origin instanceof SchemeMorphism ? undefined : origin;
  const index = i ?? patch?.index ?? space.embeddingIndex;
  if (index < 0 || index > space.size)
    throw new ValueError(`argument i (=${index}) must be between 0 and ${space.size}, inclusive`);
  if (PP && PP.size !== space.size + 1) throw new ValueError(`projective Space must be of dimension ${space.size}`);
  if (PP && PP.baseRing() !== X.baseRing()) throw new ValueError("the projective space must have the same base ring");
  return [PP ?? patch?.whole ?? space.closure ?? projectiveSpace(numberedRing(X.baseRing(), space.size + 1)), index];
}

/** The homogenized Groebner basis of an affine scheme. */
export function closureEquations(X: Subscheme, space: ProjectiveSpace, index: number): Sparse<unknown>[] {
  const { exact, basis } = X.definingIdeal().graded();
  return basis.map((g) => homogenize(space.ring.arithmetic, exact.up(g), index));
}

/** The space and the equations of the part of a projective scheme where coordinate `i` is 1. */
export function patchEquations(X: Subscheme, i: number, AA?: AffineSpace): [AffineSpace, Sparse<unknown>[]] {
  const space = (X.space as ProjectiveSpace).affinePatch(i, AA);
  return [space, X.equations().map((f) => dehomogenize(space.ring.arithmetic, f, i))];
}

/** Notes that `patch` is where coordinate `index` of `whole` is 1. */
export function asPatchOf<S extends Subscheme>(patch: S, whole: Scheme, index: number): S {
  origins.set(patch, { index, whole: whole.space as ProjectiveSpace });
  return patch;
}

/**
 * The map into projective space, or into the closure there, that puts the coordinate 1 in place `i`.
 *
 * @method
 * @example
 * sage: A.<x,y> = AffineSpace(QQ, 2)
 * sage: A.projective_embedding(0)
 * Scheme morphism:
 *   From: Affine Space of dimension 2 over Rational Field
 *   To:   Projective Space of dimension 2 over Rational Field
 *   Defn: Defined on coordinates by sending (x, y) to
 *         (1 : x : y)
 */
export function projectiveEmbedding(
  X: AffineSpace | AffineSubscheme,
  i?: number,
  PP?: ProjectiveSpace,
): SchemeMorphism {
  const [space, index] = closureSpace(X, i, PP);
  return cached(
    cached(embeddings, X, () => new Map<string, SchemeMorphism>()),
    `${index} ${space.hashKey()}`,
    () => {
      const target =
        X instanceof Subscheme
          ? space.cutBy(closureEquations(X, space, index))
          : PP || X.closure
            ? space
            : space.around(index, X);
      return new SchemeMorphism(X, target, X.space.gens().toSpliced(index, 0, X.polynomialRing.one()));
    },
  );
}

/**
 * The closure in the projective space where coordinate `i` is new.
 *
 * @method projective_closure
 * @example
 * sage: A.<x,y> = AffineSpace(QQ, 2)
 * sage: A.subscheme([y - x^3]).projective_closure()
 * Closed subscheme of Projective Space of dimension 2 over Rational Field defined by:
 *   x0^3 - x1*x2^2
 */
export function closureOfSubscheme(X: AffineSubscheme, i?: number, PP?: ProjectiveSpace): Subscheme {
  return projectiveEmbedding(X, i, PP).target as Subscheme;
}

/**
 * The affine part where coordinate `i` is 1, in the other coordinates or in those of `AA`.
 *
 * @method affine_patch
 * @example
 * sage: P.<x,y,z> = ProjectiveSpace(QQ, 2)
 * sage: P.subscheme([x*y - z^2]).affine_patch(0)
 * Closed subscheme of Affine Space of dimension 2 over Rational Field defined by:
 *   -z^2 + y
 */
export function patchOfSubscheme(X: ProjectiveSubscheme, i: number, AA?: AffineSpace): AffineSubscheme {
  return asPatchOf(new AffineSubscheme(...patchEquations(X, i, AA)), X, i);
}

/**
 * The map into the scheme of which this one is a patch or a neighbourhood, or else into the ambient space.
 *
 * @method
 * @example
 * sage: P.<x,y,z> = ProjectiveSpace(QQ, 2)
 * sage: P.subscheme([x - z]).affine_patch(2).embedding_morphism()([1, 5])
 * (1 : 5 : 1)
 */
export function embeddingMorphism(X: Subscheme): SchemeMorphism {
  const origin = origins.get(X);
  if (origin instanceof SchemeMorphism) return origin;
  return origin ? projectiveEmbedding(X) : new SchemeMorphism(X, X.space, X.space.gens());
}

/**
 * The point of a neighbourhood around which it was taken.
 *
 * @method
 * @example
 * sage: P.<x,y,z> = ProjectiveSpace(QQ, 2)
 * sage: P.subscheme([x - z]).neighborhood([1, 5, 1]).embedding_center()
 * (0, 0)
 */
export function embeddingCenter(X: Subscheme): SchemePoint {
  if (!(origins.get(X) instanceof SchemeMorphism))
    throw new AttributeError("This algebraic scheme does not have a designated point.");
  return X.pointAt((X.space as AffineSpace).origin().values);
}

/**
 * An affine neighbourhood with the point at its origin, in the patch of the point's largest coordinate.
 *
 * @method
 * @example
 * sage: P.<x,y,z> = ProjectiveSpace(QQ, 2)
 * sage: P.subscheme([x*y - z^2]).neighborhood([4, 1, 2])
 * Closed subscheme of Affine Space of dimension 2 over Rational Field defined by:
 *   -z^2 + 4*y - 4*z
 */
export function neighborhood(X: ProjectiveSubscheme, point: unknown): AffineSubscheme {
  const base = X.baseRing();
  X.point(point);
  const values = X.readCoordinates(point);
  const sizes = values.map(
    (c) =>
      (base.characteristic() === 0n ? environment.method(base.wrap(c), "abs")?.() : undefined) ??
      BigInt(!base.arithmetic.isZero(c)),
  );
  const index = indices(values.length).reduce((best, i) => ((tryCompare(sizes[i], sizes[best]) ?? 0) > 0 ? i : best));
  const space = (X.space as ProjectiveSpace).affinePatch(index);
  const ring = space.ring.arithmetic;
  const images = values.map((c, i) =>
    ring.add(ring.constant(c), i === index ? ring.zero : ring.variable(i < index ? i : i - 1)),
  );
  const patch = space.cutBy(X.equations().map((f) => compose(ring, f, images)));
  origins.set(
    patch,
    new SchemeMorphism(
      patch,
      X,
      images.map((f) => space.ring.wrap(f)),
    ),
  );
  return patch;
}
