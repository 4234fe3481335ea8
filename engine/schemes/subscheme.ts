import { idealDimension, intersect } from "../arithmetic/groebner/operations";
import type { Sparse } from "../arithmetic/multivariate/ring";
import { TypeError, ValueError } from "../core/errors";
import type { BinaryOperator, HashKey } from "../core/object";
import { joined, notation, phrase, type PrintNode, words } from "../core/printing/tree";
import type { PolynomialIdeal } from "../rings/ideals/polynomial";
import { ExactPolynomials } from "../rings/multivariate/exact-field";
import { integralMultiple } from "../rings/multivariate/normalization";
import { coefficientMap } from "../rings/structure/homomorphism";
import type { RingParent } from "../rings/structure/parent";
import { type AmbientSpace, requireExtension } from "./ambient";
import { Scheme } from "./scheme";

/** Bare defining polynomials, or a function that builds them when they are first needed. */
export type Equations = readonly Sparse<unknown>[] | (() => readonly Sparse<unknown>[]);

/** The equations of a scheme, one a line. */
export function printEquations(scheme: Scheme): PrintNode {
  const lines = scheme.definingPolynomials().map((f) => f.print());
  return phrase(
    notation(words("\n  "), words("")),
    lines.length > 0 ? joined(lines, ",\n  ", ", ") : "(no polynomials)",
  );
}

/** The zeros of polynomials in an affine or projective space. */
export abstract class Subscheme extends Scheme {
  private knownIdeal?: PolynomialIdeal;

  constructor(
    readonly space: AmbientSpace,
    private given: Equations,
  ) {
    super();
  }

  equations(): readonly Sparse<unknown>[] {
    return typeof this.given === "function" ? (this.given = this.given()) : this.given;
  }

  /** @internal A scheme of the same kind as this one. */
  protected rebuilt(space: AmbientSpace, equations: readonly Sparse<unknown>[]): Subscheme {
    return space.cutBy(equations);
  }

  print(): PrintNode {
    const space = this.space.print();
    return notation(
      phrase("Closed subscheme of ", space, " defined by:", printEquations(this)),
      phrase("Closed subscheme of ", space, " defined by ", printEquations(this)),
    );
  }

  override equals(other: unknown): boolean {
    if (!(other instanceof Subscheme) || !this.space.equals(other.space)) return false;
    const [mine, theirs] = [this.equations(), other.equations()];
    const isSame =
      mine.length === theirs.length && mine.every((f, i) => this.polynomialRing.arithmetic.equals(f, theirs[i]));
    return isSame || this.definingIdeal().equals(other.definingIdeal());
  }

  override hashKey(): HashKey {
    return `subscheme of ${this.space.hashKey()}`;
  }

  operate(operator: BinaryOperator, other: unknown, reflected: boolean): unknown {
    return operator === "+" && !reflected && other instanceof Subscheme ? this.union(other) : undefined;
  }

  override dimensionRelative(): number {
    const { ring, basis } = this.definingIdeal().graded();
    return Math.max(
      idealDimension(
        ring,
        basis.map((g) => ring.term(ring.base.one, g.monomials[0])),
      ) - Number(this.space.isProjectiveSpace),
      -1,
    );
  }

  /**
   * The dimension of the ambient space less that of the subscheme.
   *
   * @example
   * sage: A.<x,y,z> = AffineSpace(QQ, 3)
   * sage: A.subscheme([x, y]).codimension()
   * 2
   */
  codimension(): number {
    return this.space.dimensionRelative() - this.dimensionRelative();
  }

  /**
   * The ideal that the defining polynomials generate.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2)
   * sage: A.subscheme([x*y]).defining_ideal()
   * Ideal (x*y) of Multivariate Polynomial Ring in x, y over Rational Field
   */
  definingIdeal(): PolynomialIdeal {
    return (this.knownIdeal ??= this.polynomialRing.idealOf(this.equations()));
  }

  /**
   * The polynomials modulo the defining ideal.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2)
   * sage: A.subscheme([x*y]).coordinate_ring()
   * Quotient of Multivariate Polynomial Ring in x, y over Rational Field by the ideal (x*y)
   */
  coordinateRing(): RingParent {
    return this.polynomialRing.quotientBy(this.equations(), undefined);
  }

  /**
   * Scales each defining polynomial, in place, to have coprime integral coefficients.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2)
   * sage: X = A.subscheme([x/2 - y/3]); X.normalize_defining_polynomials(); X.defining_polynomials()
   * (3*x - 2*y,)
   */
  normalizeDefiningPolynomials(): void {
    const exact = new ExactPolynomials(this.polynomialRing);
    this.given = this.equations().map((f) => integralMultiple(this.polynomialRing, exact.up(exact.down(f))));
    this.knownIdeal = undefined;
  }

  /** @internal `other`, checked to be a subscheme of the same space. */
  neighbour(other: unknown): Subscheme {
    if (!(other instanceof Subscheme))
      throw new TypeError(`other (=${String(other)}) must be a closed algebraic subscheme of an ambient space`);
    if (!other.space.equals(this.space))
      throw new ValueError(`other (=${other}) must be in the same ambient space as self`);
    return other;
  }

  /**
   * The union with another subscheme of the same space, also written `X + Y`.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2)
   * sage: A.subscheme([x]).union(A.subscheme([y - 1]))
   * Closed subscheme of Affine Space of dimension 2 over Rational Field defined by:
   *   x*y - x
   */
  union(other: unknown): Subscheme {
    const { exact, ring, basis } = this.definingIdeal().graded();
    return this.space.cutBy(
      exact.generators(intersect(ring, basis, this.neighbour(other).definingIdeal().graded().basis)),
    );
  }

  /**
   * The intersection with another subscheme of the same space.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2)
   * sage: A.subscheme([x]).intersection(A.subscheme([y - 1]))
   * Closed subscheme of Affine Space of dimension 2 over Rational Field defined by:
   *   x,
   *   y - 1
   */
  intersection(other: unknown): Subscheme {
    return this.space.cutBy([...this.equations(), ...this.neighbour(other).equations()]);
  }

  /**
   * The scheme with its coefficients converted into a ring, or sent through a homomorphism.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2)
   * sage: A.subscheme([x + 6*y]).change_ring(GF(5))
   * Closed subscheme of Affine Space of dimension 2 over Finite Field of size 5 defined by:
   *   x + y
   */
  changeRing(R: unknown): Subscheme {
    const { target, map } = coefficientMap(this.baseRing(), R);
    const space = this.space.changeRing(target);
    return this.rebuilt(
      space,
      this.equations().map((f) => space.ring.arithmetic.mapCoefficients(f, map)),
    );
  }

  /**
   * The same scheme over a ring into which the base ring maps canonically.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(GF(3), 2)
   * sage: A.subscheme([x + y]).base_extend(GF(9, 'a')).base_ring()
   * Finite Field in a of size 3^2
   */
  baseExtend(R: RingParent): Subscheme {
    requireExtension(this.baseRing(), R);
    return this.changeRing(R);
  }
}

/** A closed subscheme of an affine space. */
export class AffineSubscheme extends Subscheme {}

/** A closed subscheme of a projective space. */
export class ProjectiveSubscheme extends Subscheme {}
