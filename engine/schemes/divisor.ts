import { UniqueObjects } from "../core/cache";
import { equal } from "../core/equality";
import { TypeError, ValueError } from "../core/errors";
import { type BinaryOperator, type HashKey, identityKey, MathObject, type UnaryOperator } from "../core/object";
import { splitOptions } from "../core/options";
import { application, enclosed, notation, phrase, type PrintNode, sum, term } from "../core/printing/tree";
import { printValue, repr } from "../core/printing/value";
import { itemOrSlice } from "../core/slice";
import { tuple } from "../core/tuple";
import { PolynomialIdeal } from "../rings/ideals/polynomial";
import { ZZ } from "../rings/integers/integer-ring";
import { QQ } from "../rings/integers/rational-field";
import { add, multiply } from "../rings/operators";
import { Parent, type RingParent, type Scalar } from "../rings/structure/parent";
import { commonRing, isScalar } from "../rings/structure/scalars";
import { SchemePoint } from "./points/point";
import type { Scheme } from "./scheme";

export interface DivisorTerm {
  readonly coefficient: Scalar;
  readonly ideal: PolynomialIdeal;
  /** The point whose ideal that is, if the term was given by one. */
  readonly point?: SchemePoint;
}

/**
 * The ideal of a rational point of a curve.
 *
 * @name CurvePointToIdeal
 * @module sage.schemes.generic.divisor
 * @example
 * sage: from sage.schemes.generic.divisor import CurvePointToIdeal
 * sage: A.<x,y> = AffineSpace(QQ, 2)
 * sage: CurvePointToIdeal(Curve(y - x^2), (2, 4))
 * Ideal (x - 2, y - 4) of Multivariate Polynomial Ring in x, y over Rational Field
 */
export function idealOfPoint(C: Scheme, P: unknown): PolynomialIdeal {
  const { values } = C.point(P);
  const ring = C.polynomialRing.arithmetic;
  const last = C.space.isProjectiveSpace ? values.findLastIndex((c) => !ring.base.isZero(c)) : -1;
  const [unit, scale] = last < 0 ? [ring.one, ring.base.one] : [ring.variable(last), values[last]];
  return C.polynomialRing.idealOf(
    values.flatMap((c, i) =>
      i === last ? [] : [ring.subtract(ring.scale(ring.variable(i), scale), ring.scale(unit, c))],
    ),
  );
}

/** A formal sum of points of a curve, each shown by its ideal. */
export class Divisor extends MathObject {
  readonly terms: readonly DivisorTerm[];

  constructor(
    readonly group: DivisorGroup,
    terms: readonly DivisorTerm[],
  ) {
    super();
    const merged: DivisorTerm[] = [];
    for (const next of terms) {
      const at = merged.findIndex((known) =>
        known.point && next.point ? known.point.equals(next.point) : known.ideal.equals(next.ideal),
      );
      if (at < 0) merged.push(next);
      else merged[at] = { ...merged[at], coefficient: add(merged[at].coefficient, next.coefficient) };
    }
    this.terms = merged
      .filter(({ coefficient }) => !equal(coefficient, 0n))
      .map((known) => ({ ...known, coefficient: group.ring.element(known.coefficient) }));
  }

  print(): PrintNode {
    return sum(
      this.terms.map(({ coefficient, ideal }) => {
        const generators = ideal.gens().map(printValue);
        return term(
          printValue(coefficient),
          notation(enclosed("(", generators, ")"), application("V", generators, "\\mathrm{V}")),
        );
      }),
    );
  }

  private pairs(): (readonly [Scalar, PolynomialIdeal])[] {
    return this.terms.map(({ coefficient, ideal }) => tuple([coefficient, ideal] as const));
  }

  [Symbol.iterator](): IterableIterator<readonly [Scalar, PolynomialIdeal]> {
    return this.pairs().values();
  }

  itemCount(): number {
    return this.terms.length;
  }

  getItem(key: unknown): unknown {
    return itemOrSlice(this.pairs(), key, "list");
  }

  private combined(terms: readonly DivisorTerm[], scale: Scalar, others: readonly DivisorTerm[] = []): Divisor {
    const all = [...others, ...terms.map((known) => ({ ...known, coefficient: multiply(scale, known.coefficient) }))];
    return new Divisor(
      divisorGroupOver(
        this.group.home,
        commonRing(
          all.map((known) => known.coefficient),
          this.group.ring,
        ),
      ),
      all,
    );
  }

  operate(operator: BinaryOperator, other: unknown, reflected: boolean): unknown {
    if (operator === "*") return isScalar(other) ? this.combined(this.terms, other) : undefined;
    const theirs =
      other instanceof Divisor && other.group.home.equals(this.group.home)
        ? other.terms
        : other === 0n
          ? []
          : undefined;
    if (!theirs || (operator !== "+" && operator !== "-")) return undefined;
    return this.combined(reflected ? this.terms : theirs, operator === "+" ? 1n : -1n, reflected ? theirs : this.terms);
  }

  operateUnary(operator: UnaryOperator): unknown {
    return operator === "-" ? this.combined(this.terms, -1n) : undefined;
  }

  override equals(other: unknown): boolean {
    return (this.operate("-", other, false) as Divisor | undefined)?.terms.length === 0;
  }

  override hashKey(): HashKey {
    return this.terms.length === 0 ? 0n : `divisor of ${this.terms.length} terms`;
  }

  /**
   * The group of divisors.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2)
   * sage: C = Curve(y - x^2); C.divisor(C(1, 1)).parent()
   * Group of ZZ-Divisors on Affine Plane Curve over Rational Field defined by -x^2 + y
   */
  parent(): DivisorGroup {
    return this.group;
  }

  /**
   * The curve on which the divisor lies.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2)
   * sage: C = Curve(y - x^2); C.divisor(C(1, 1)).scheme() == C
   * True
   */
  scheme(): Scheme {
    return this.group.home;
  }

  /**
   * The points that have a coefficient.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2)
   * sage: C = Curve(y - x^2); C.divisor([(2, C(1, 1)), (-1, C(0, 0))]).support()
   * [(1, 1), (0, 0)]
   */
  support(): SchemePoint[] {
    const { home } = this.group;
    return this.terms.map(({ point, ideal }) => {
      const found = point ? [point] : home.space.cutBy(ideal.values).listPoints(home.baseRing());
      if (found.length !== 1) throw new ValueError(`${ideal} is not the ideal of a rational point`);
      return home.point(found[0]);
    });
  }

  /**
   * The coefficient of a point.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2)
   * sage: C = Curve(y - x^2); C.divisor([(2, C(1, 1))]).coefficient(C(1, 1))
   * 2
   */
  coefficient(P: unknown): Scalar {
    const wanted = idealOfPoint(this.group.home, P);
    return this.terms.find(({ ideal }) => ideal.equals(wanted))?.coefficient ?? this.group.ring.zero();
  }

  /**
   * The sum of the coefficients of the rational points.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2)
   * sage: C = Curve(y - x^2); C.divisor([(2, C(1, 1)), (3, C(0, 0))]).degree()
   * 5
   */
  degree(): Scalar {
    return this.support().reduce<Scalar>(
      (total, _, i) => add(total, this.terms[i].coefficient),
      this.group.ring.zero(),
    );
  }
}

/** The divisors of a curve with coefficients in one ring. */
export class DivisorGroup extends Parent {
  constructor(
    readonly home: Scheme,
    readonly ring: RingParent,
  ) {
    super();
  }

  print(): PrintNode {
    return phrase(
      `Group of ${this.ring === ZZ ? "ZZ" : this.ring === QQ ? "QQ" : `(${this.ring})`}-Divisors on `,
      this.home.print(),
    );
  }

  private readTerm(item: unknown): DivisorTerm {
    const isPair = Array.isArray(item) && item.length === 2 && !isScalar(item[1]);
    const [coefficient, where]: unknown[] = isPair ? item : [1n, item];
    if (!isScalar(coefficient)) throw new TypeError(`${repr(item)} is not a point, nor a coefficient with a point`);
    return where instanceof PolynomialIdeal
      ? { coefficient, ideal: where }
      : { coefficient, ideal: idealOfPoint(this.home, where), point: this.home.point(where) };
  }

  call(...args: unknown[]): Divisor {
    const [[v = 0n]] = splitOptions(args);
    if (v instanceof Divisor) return new Divisor(this, v.terms);
    return new Divisor(
      this,
      (v === 0n ? [] : v instanceof SchemePoint || !Array.isArray(v) || isScalar(v[0]) ? [v] : v).map((item) =>
        this.readTerm(item),
      ),
    );
  }

  contains(x: unknown): boolean {
    return x instanceof Divisor && x.group === this;
  }

  /**
   * The divisor without terms.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2)
   * sage: Curve(y - x^2).divisor_group().zero()
   * 0
   */
  zero(): Divisor {
    return new Divisor(this, []);
  }

  /**
   * The curve on which the divisors lie.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2)
   * sage: Curve(y - x^2).divisor_group().scheme()
   * Affine Plane Curve over Rational Field defined by -x^2 + y
   */
  scheme(): Scheme {
    return this.home;
  }

  /**
   * The ring of the coefficients.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2)
   * sage: Curve(y - x^2).divisor_group(QQ).base_ring()
   * Rational Field
   */
  baseRing(): RingParent {
    return this.ring;
  }
}

const groups = new UniqueObjects<DivisorGroup>();

export function divisorGroupOver(X: Scheme, ring: RingParent): DivisorGroup {
  const key = `${identityKey(X.constructor)} ${X.space.hashKey()} ${identityKey(ring)} ${X.definingPolynomials().map((f) => f.hashKey())}`;
  // Hash keys can collide, so each candidate is compared.
  for (let rank = 0; ; rank++) {
    const group = groups.get(`${key} ${rank}`, () => new DivisorGroup(X, ring));
    if (equal([...group.home.definingPolynomials()], [...X.definingPolynomials()])) return group;
  }
}

/**
 * Whether `x` is a divisor of points.
 *
 * @name is_Divisor
 * @module sage.schemes.generic.divisor
 * @example
 * sage: from sage.schemes.generic.divisor import is_Divisor
 * sage: is_Divisor(3)
 * False
 */
export function isDivisor(x: unknown): boolean {
  return x instanceof Divisor;
}
