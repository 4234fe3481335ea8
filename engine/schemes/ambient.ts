import type { Sparse } from "../arithmetic/multivariate/ring";
import { TypeError, ValueError } from "../core/errors";
import { type BinaryOperator, type HashKey, identityKey } from "../core/object";
import { isIterable } from "../core/options";
import { atom, joined, notation, phrase, type PrintNode } from "../core/printing/tree";
import { repr } from "../core/printing/value";
import type { Tuple } from "../core/tuple";
import { Ideal } from "../rings/ideals/ideal";
import type { MultivariatePolynomial } from "../rings/multivariate/polynomial";
import type { MultivariateRing } from "../rings/multivariate/ring";
import { coefficientMap } from "../rings/structure/homomorphism";
import { RingParent } from "../rings/structure/parent";
import { isScalar } from "../rings/structure/scalars";
import type { SchemePoint } from "./points/point";
import { Scheme } from "./scheme";
import type { Subscheme } from "./subscheme";

/** The polynomials that a user means by one of them, a collection, or an ideal. */
export function listPolynomials(X: unknown): readonly unknown[] {
  return X instanceof Ideal ? X.gens() : !isScalar(X) && isIterable(X) ? [...X] : [X];
}

/** An affine or a projective space. */
export abstract class AmbientSpace extends Scheme {
  readonly space: AmbientSpace = this;
  /** @internal The number of coordinates. */
  readonly size: number;
  /** @internal */
  abstract readonly isProjectiveSpace: boolean;

  constructor(readonly ring: MultivariateRing) {
    super();
    this.size = ring.names.length;
  }

  /** @internal The subscheme with these bare equations, which are known to be fit for this space. */
  abstract cutBy(equations: readonly Sparse<unknown>[]): Subscheme;

  /** @internal A space of this kind with another coordinate ring. */
  abstract withRing(ring: MultivariateRing): AmbientSpace;

  /** @internal The coordinates of all the points over a finite ring. */
  abstract coordinatesOver(ring: RingParent): Iterable<unknown[]>;

  equations(): readonly Sparse<unknown>[] {
    return [];
  }

  /** @internal The usual coordinates of a point: in a projective space over a field, the last that is not zero is 1. */
  normalized(values: readonly unknown[], ring: RingParent): readonly unknown[] {
    const field = ring.arithmetic;
    if (!this.isProjectiveSpace || !field.isField) return values;
    const last = values.findLastIndex((c) => !field.isZero(c));
    if (field.isOne(values[last])) return values;
    const scale = field.inverse(values[last]);
    return values.map((c, i) => (i === last ? field.one : field.multiply(c, scale)));
  }

  /** @internal The bare polynomials that `X` gives, checked to be homogeneous if they must be. */
  readEquations(X: unknown): Sparse<unknown>[] {
    return listPolynomials(X).map((given) => {
      const f = this.ring.tryConvert(given);
      if (!f)
        throw new TypeError(
          `${repr(given)} cannot be converted to a polynomial in the coordinate ring of this ${this}!`,
        );
      if (this.isProjectiveSpace && !this.ring.arithmetic.isHomogeneous(f))
        throw new TypeError(`${this.ring.wrap(f)} is not a homogeneous polynomial`);
      return f;
    });
  }

  /** @internal The bare elements of a finite ring, in its order. */
  protected elementsOf(ring: RingParent): unknown[] {
    if (!ring.isFinite() || !isIterable(ring)) throw new TypeError(`base ring (= ${ring}) must be a finite field`);
    return [...ring].map((c) => ring.convert(c));
  }

  print(): PrintNode {
    const [n, base] = [this.dimensionRelative(), this.baseRing().print()];
    const symbol = joined(
      [
        atom("", this.isProjectiveSpace ? "{\\mathbf P}_{" : "\\mathbf{A}_{"),
        base,
        atom("", n < 10 ? `}^${n}` : `}^{${n}}`),
      ],
      "",
    );
    return notation(
      phrase(`${this.isProjectiveSpace ? "Projective" : "Affine"} Space of dimension ${n} over `, base),
      symbol,
    );
  }

  override equals(other: unknown): boolean {
    return (
      other instanceof AmbientSpace && other.isProjectiveSpace === this.isProjectiveSpace && other.ring === this.ring
    );
  }

  override hashKey(): HashKey {
    return `space of ${identityKey(this.ring)}`;
  }

  operate(operator: BinaryOperator, other: unknown, reflected: boolean): unknown {
    return operator === "/" && !reflected && other instanceof RingParent ? this.baseExtend(other) : undefined;
  }

  *[Symbol.iterator](): IterableIterator<SchemePoint> {
    for (const values of this.coordinatesOver(this.baseRing())) yield this.pointAt(values);
  }

  override listPoints(ring: RingParent, bound?: unknown): SchemePoint[] {
    return ring.isFinite()
      ? [...this.coordinatesOver(ring)].map((values) => this.pointAt(values, ring))
      : super.listPoints(ring, bound);
  }

  /**
   * The closed subscheme that polynomials or an ideal define.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2)
   * sage: A.subscheme([x*y, y - 1])
   * Closed subscheme of Affine Space of dimension 2 over Rational Field defined by:
   *   x*y,
   *   y - 1
   */
  subscheme(X: unknown, _options: Record<string, unknown> = {}): Subscheme {
    return this.cutBy(this.readEquations(X));
  }

  /**
   * The ring of polynomials in the coordinates.
   *
   * @example
   * sage: P.<x,y,z> = ProjectiveSpace(QQ, 2)
   * sage: P.coordinate_ring()
   * Multivariate Polynomial Ring in x, y, z over Rational Field
   */
  coordinateRing(): MultivariateRing {
    return this.ring;
  }

  /**
   * The coordinates, as polynomials.
   *
   * @example
   * sage: AffineSpace(QQ, 2, 'u').gens()
   * (u0, u1)
   */
  gens(): Tuple<MultivariatePolynomial> {
    return this.ring.gens();
  }

  /**
   * The `n`-th coordinate.
   *
   * @example
   * sage: AffineSpace(QQ, 2, 'u').gen(1)
   * u1
   */
  gen(n: number = 0): MultivariatePolynomial {
    return this.ring.gen(n);
  }

  /**
   * The space and its coordinates.
   *
   * @example
   * sage: AffineSpace(QQ, 2, 'u').objgens()
   * (Affine Space of dimension 2 over Rational Field, (u0, u1))
   */
  objgens(): [AmbientSpace, Tuple<MultivariatePolynomial>] {
    return [this, this.gens()];
  }

  /**
   * The names of the coordinates.
   *
   * @example
   * sage: P.<x,y,z> = ProjectiveSpace(QQ, 2)
   * sage: P.variable_names()
   * ('x', 'y', 'z')
   */
  variableNames(): Tuple<string> {
    return this.ring.names;
  }

  /**
   * Binds the names of the coordinates in the notebook.
   *
   * @example
   * sage: AffineSpace(QQ, 2, 'u').inject_variables(verbose=False); u0*u1
   * u0*u1
   */
  injectVariables(scope?: unknown, verbose: boolean = true): void {
    this.ring.injectVariables(scope, verbose);
  }

  /**
   * The same space over another ring, or over the codomain of a homomorphism.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2)
   * sage: A.change_ring(GF(7))
   * Affine Space of dimension 2 over Finite Field of size 7
   */
  changeRing(R: unknown): AmbientSpace {
    return this.withRing(this.ring.over(coefficientMap(this.baseRing(), R).target));
  }

  /**
   * The same space over a ring into which the base ring maps canonically.
   *
   * @example
   * sage: AffineSpace(ZZ, 2).base_extend(QQ)
   * Affine Space of dimension 2 over Rational Field
   */
  baseExtend(R: RingParent): AmbientSpace {
    requireExtension(this.baseRing(), R);
    return this.changeRing(R);
  }
}

export function requireExtension(base: RingParent, R: RingParent): void {
  if (!R.hasCoerceMapFrom(base)) throw new ValueError(`no natural map from the base ring (=${base}) to R (=${R})!`);
}
