import { FormalGroup } from "../../../arithmetic/elliptic/formal";
import { type IsogenyStep, mapsOfChain, Substitution } from "../../../arithmetic/elliptic/isogenies/chain";
import { squareFreeKernelOf } from "../../../arithmetic/elliptic/isogenies/kernels";
import { type IsogenyMaps, Quotient } from "../../../arithmetic/elliptic/isogenies/velu";
import { type Point } from "../../../arithmetic/elliptic/model";
import { fractionsOf } from "../../../arithmetic/generic/fractions";
import { ringProduct } from "../../../arithmetic/generic/operations";
import { integers } from "../../../arithmetic/integers/ring";
import { polynomialsOver } from "../../../arithmetic/univariate/ring";
import { NotImplementedError, TypeError } from "../../../core/errors";
import { type BinaryOperator, type HashKey, MathObject } from "../../../core/object";
import { type Dense, type Ring } from "../../../core/ring";
import { fieldOfFractions } from "../../../rings/fractions/field";
import { seriesRing } from "../../../rings/series/ring";
import { coefficientMap } from "../../../rings/structure/homomorphism";
import { type Scalar } from "../../../rings/structure/parent";
import { Polynomial } from "../../../rings/univariate/polynomial";
import { univariateRing } from "../../../rings/univariate/ring";
import { EllipticCurve } from "../curve";
import { rationalFunctions } from "../division";
import { EllipticPoint } from "../point";

const COMPARED_UP_TO = 5000n;

/** A separable isogeny between elliptic curves. */
export abstract class EllipticMorphism extends MathObject {
  private knownMaps?: { steps: readonly IsogenyStep<unknown>[]; maps: IsogenyMaps<unknown> };

  constructor(
    /** @internal */
    public source: EllipticCurve,
    /** @internal */
    public steps: readonly IsogenyStep<unknown>[],
  ) {
    super();
  }

  /** @internal */
  get target(): EllipticCurve {
    return this.source.sibling(this.steps[this.steps.length - 1].image);
  }

  /** @internal */
  get maps(): IsogenyMaps<unknown> {
    if (this.knownMaps?.steps !== this.steps) this.knownMaps = { steps: this.steps, maps: mapsOfChain(this.steps) };
    return this.knownMaps.maps;
  }

  // This map and then `next`.
  abstract followedBy(next: EllipticMorphism): EllipticMorphism;

  /**
   * The dual isogeny: its composite with this one is multiplication by the degree.
   *
   * @example
   * sage: E = EllipticCurve(GF(13), [2, 0]); E.isogeny(E(0, 0)).dual()
   * Isogeny of degree 2 from Elliptic Curve defined by y^2 = x^3 + 5*x over Finite Field of size 13 to Elliptic Curve defined by y^2 = x^3 + 2*x over Finite Field of size 13
   */
  abstract dual(): EllipticMorphism;

  // An isomorphism and then this map.
  abstract precededBy(first: EllipticMorphism): EllipticMorphism;

  private imageOver<U>(ring: Ring<U>, embed: (c: unknown) => U, P: Point<U>): Point<U> {
    return this.steps.reduce((Q, step) => step.apply(ring, embed, Q), P);
  }

  call(...args: unknown[]): EllipticPoint {
    const given = args.length === 1 ? args[0] : args;
    const base = this.source.baseRing();
    const ring = given instanceof EllipticPoint && given.home.extends(this.source) ? given.ring : base;
    const embed = coefficientMap(base, ring).map;
    return this.target
      .changeRing(ring)
      .wrapPoint(this.imageOver(ring.arithmetic, embed, this.source.changeRing(ring).readPoint(given)));
  }

  operate(operator: BinaryOperator, other: unknown, reflected: boolean): unknown {
    if (operator !== "*" || !(other instanceof EllipticMorphism) || reflected) return undefined;
    if (other.target !== this.source) throw new TypeError(`cannot compose: ${other.target} is not ${this.source}`);
    return other.followedBy(this);
  }

  override equals(other: unknown): boolean {
    if (
      !(other instanceof EllipticMorphism) ||
      other.source !== this.source ||
      other.target !== this.target ||
      other.degree() !== this.degree()
    )
      return false;
    const { model } = this.source;
    if (!this.source.baseRing().arithmetic.equals(this.scale(), other.scale())) return false;
    if (model.ring.characteristic === 0n) return true;
    if (this.degree() > COMPARED_UP_TO) {
      const kernels = (map: EllipticMorphism): Dense<unknown>[] =>
        map.steps.flatMap((step) => (step instanceof Quotient ? [step.kernel] : [step.change]));
      const [mine, theirs] = [this, other].map(kernels);
      if (mine.length === theirs.length && mine.every((f, i) => polynomialsOver(model.ring).equals(f, theirs[i])))
        return true;
      throw new NotImplementedError(`comparing isogenies of degree ${this.degree()} that are built in different steps`);
    }
    const fractions = fractionsOf(polynomialsOver(model.ring));
    return (["X", "slope", "offset"] as const).every((part) => fractions.equals(this.maps[part], other.maps[part]));
  }

  override hashKey(): HashKey {
    return `${this.source.hashKey()}>${this.target.hashKey()}`;
  }

  private scale(): unknown {
    return ringProduct(
      this.source.model.ring,
      this.steps.flatMap((step) => (step instanceof Substitution ? [step.change[0]] : [])),
    );
  }

  /**
   * The curve on which the map is defined.
   *
   * @example
   * sage: E = EllipticCurve([2, 0]); E.isogeny(E(0, 0)).domain()
   * Elliptic Curve defined by y^2 = x^3 + 2*x over Rational Field
   */
  domain(): EllipticCurve {
    return this.source;
  }

  /**
   * The curve onto which it maps.
   *
   * @example
   * sage: E = EllipticCurve([2, 0]); E.isogeny(E(0, 0)).codomain()
   * Elliptic Curve defined by y^2 = x^3 - 8*x over Rational Field
   */
  codomain(): EllipticCurve {
    return this.target;
  }

  /**
   * The degree.
   *
   * @example
   * sage: E = EllipticCurve([0, 4]); E.isogeny(E(0, 2)).degree()
   * 3
   */
  degree(): bigint {
    return ringProduct(
      integers,
      this.steps.map((step) => BigInt(step.degree)),
    );
  }

  /**
   * The coordinates of the image of `(x, y)`.
   *
   * @example
   * sage: E = EllipticCurve([2, 0]); E.isogeny(E(0, 0)).rational_maps()
   * ((x^2 + 2)/x, (x^2*y - 2*y)/x^2)
   */
  rationalMaps(): [Scalar, Scalar] {
    return rationalFunctions(this.source.baseRing(), this.maps);
  }

  /**
   * The `x`-coordinate of the image, as a function of `x`.
   *
   * @example
   * sage: E = EllipticCurve([2, 0]); E.isogeny(E(0, 0)).x_rational_map()
   * (x^2 + 2)/x
   */
  xRationalMap(): Scalar {
    return fieldOfFractions(univariateRing(this.source.baseRing(), "x")).wrap(this.maps.X);
  }

  /**
   * The monic polynomial whose roots are the `x` of the kernel.
   *
   * @example
   * sage: E = EllipticCurve([0, 4]); E.isogeny(E(0, 2)).kernel_polynomial()
   * x
   */
  kernelPolynomial(): Polynomial {
    const base = this.source.baseRing();
    const [first, ...rest] = this.steps;
    const isPlain = first instanceof Quotient && rest.every((step) => step.degree === 1);
    return univariateRing(base, "x").wrap(
      isPlain ? first.kernel : squareFreeKernelOf(base.arithmetic, this.maps.X.denominator),
    );
  }

  /**
   * The factor by which the map pulls back the invariant differential.
   *
   * @example
   * sage: E = EllipticCurve([2, 0]); E.isogeny(E(0, 0)).dual().scaling_factor()
   * 2
   */
  scalingFactor(): Scalar {
    return this.source.baseRing().wrap(this.scale());
  }

  /**
   * Whether the map pulls the invariant differential back to the invariant differential.
   *
   * @example
   * sage: E = EllipticCurve([2, 0]); E.isogeny(E(0, 0)).is_normalized()
   * True
   */
  isNormalized(): boolean {
    return this.source.model.ring.isOne(this.scale());
  }

  /**
   * The map on the formal groups, as a power series.
   *
   * @example
   * sage: E = EllipticCurve([2, 0]); E.isogeny(E(0, 0)).formal(8)
   * t + 4*t^5 + 24*t^9 + O(t^11)
   */
  formal(prec: number = 20): Scalar {
    const group = new FormalGroup(this.source.model, prec + 6);
    const { series } = group;
    return seriesRing(this.source.baseRing(), "t", false).wrap(
      series.truncate(group.parameterOf(this.imageOver(series, group.embed, group.genericPoint())), prec + 3),
    );
  }

  /**
   * True: all the isogenies here are separable, and onto.
   *
   * @name is_separable is_surjective
   * @example
   * sage: E = EllipticCurve([2, 0]); E.isogeny(E(0, 0)).is_separable()
   * True
   */
  isSeparable(): boolean {
    return true;
  }

  /**
   * Whether the degree is 1.
   *
   * @example
   * sage: E = EllipticCurve([2, 0]); E.isogeny(E(0, 0)).is_injective()
   * False
   */
  isInjective(): boolean {
    return this.degree() === 1n;
  }

  /**
   * False: an isogeny is not constant.
   *
   * @example
   * sage: E = EllipticCurve([2, 0]); E.isogeny(E(0, 0)).is_zero()
   * False
   */
  isZero(): boolean {
    return false;
  }
}
