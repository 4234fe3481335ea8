import { orderFromMultiple } from "../../arithmetic/generic/groups";
import { branchPolynomial } from "../../arithmetic/hyperelliptic/model";
import { type Mumford, MumfordGroup } from "../../arithmetic/hyperelliptic/mumford";
import { factorInteger, expandPrimePowers } from "../../arithmetic/integers/factor";
import { gcd } from "../../arithmetic/integers/gcd";
import { nextPrime } from "../../arithmetic/integers/primality";
import { clearDenominators, type Ratio } from "../../arithmetic/integers/rationals";
import { cached } from "../../core/cache";
import { equal } from "../../core/equality";
import { TypeError, ValueError } from "../../core/errors";
import { Infinite, INFINITY } from "../../core/infinity";
import { type BinaryOperator, type HashKey, MathObject, type UnaryOperator } from "../../core/object";
import { splitOptions } from "../../core/options";
import { integer, joined, parenthesized, phrase, type PrintNode } from "../../core/printing/tree";
import { repr } from "../../core/printing/value";
import { type Dense } from "../../core/ring";
import { asInteger, itemOrSlice, toIndex } from "../../core/slice";
import { primeField } from "../../rings/finite/constructor";
import { ZZ } from "../../rings/integers/integer-ring";
import { QQ } from "../../rings/integers/rational-field";
import { commonParent } from "../../rings/structure/coercion";
import { Parent, RingParent } from "../../rings/structure/parent";
import { isScalar } from "../../rings/structure/scalars";
import { printDense } from "../../rings/structure/terms";
import { Polynomial } from "../../rings/univariate/polynomial";
import { univariateRing } from "../../rings/univariate/ring";
import { SchemePoint } from "../../schemes/points/point";
import { JacobianVariety } from "../jacobian";
import { hyperellipticCurve, HyperellipticCurve } from "./curve";
import { finiteFieldOf, frobeniusOfHyperelliptic } from "./finite-field";

/** The Jacobian of a hyperelliptic curve. */
export class HyperellipticJacobian extends JacobianVariety<HyperellipticCurve> {
  private readonly groups = new WeakMap<RingParent, JacobianPoints>();

  call(...args: unknown[]): JacobianPoints | DivisorClass {
    const [[first]] = splitOptions(args);
    return first instanceof RingParent ? this.pointSet(first) : this.pointSet().call(...args);
  }

  override dimension(): number {
    return this.home.genus();
  }

  override cardinality(): bigint {
    return this.pointSet().cardinality();
  }

  /**
   * The group of the points over a field, by default the curve's.
   *
   * @example
   * sage: R.<x> = GF(5)[]; HyperellipticCurve(x^5 + x + 1).jacobian().point_set().base_ring()
   * Finite Field of size 5
   */
  pointSet(K: RingParent = this.baseRing()): JacobianPoints {
    return cached(this.groups, K, () => new JacobianPoints(this, K));
  }

  /**
   * The divisor class of a point of the curve, or of Mumford polynomials `[u, v]`.
   *
   * @example
   * sage: R.<x> = QQ[]; HyperellipticCurve(x^5 + 3).jacobian().point([x - 1, R(2)])
   * (x - 1, y - 2)
   */
  point(mumford: unknown, _check: boolean = true): DivisorClass {
    return this.pointSet().call(mumford);
  }

  /**
   * The neutral element.
   *
   * @example
   * sage: R.<x> = QQ[]; HyperellipticCurve(x^5 + 3).jacobian().zero()
   * (1)
   */
  zero(): DivisorClass {
    return this.pointSet().zero();
  }

  /**
   * A random divisor class, over a finite field.
   *
   * @example
   * sage: R.<x> = GF(7)[]; J = HyperellipticCurve(x^5 + 3).jacobian(); J.order()*J.random_element()
   * (1)
   */
  randomElement(): DivisorClass {
    return this.pointSet().randomElement();
  }
}

/** The group of the divisor classes of a hyperelliptic curve over a field. */
export class JacobianPoints extends Parent {
  /** @internal */
  readonly extended: HyperellipticCurve;
  /** @internal */
  readonly group: MumfordGroup<unknown>;

  constructor(
    readonly variety: HyperellipticJacobian,
    K: RingParent,
  ) {
    super();
    if (!K.isField()) throw new TypeError(`divisor classes need a field, not ${K}`);
    this.extended = K === variety.baseRing() ? variety.home : variety.home.changeRing(K);
    this.group = new MumfordGroup(this.extended.model);
  }

  print(): PrintNode {
    return phrase("Set of rational points of Jacobian of ", this.extended.print());
  }

  override equals(other: unknown): boolean {
    return (
      other === this ||
      (other instanceof JacobianPoints && other.baseRing() === this.baseRing() && this.extended.equals(other.extended))
    );
  }

  override hashKey(): HashKey {
    return this.extended.hashKey();
  }

  contains(x: unknown): boolean {
    return x === 0n || (x instanceof DivisorClass && this.equals(x.owner));
  }

  private divisorOf(P: SchemePoint): Mumford<unknown> {
    const { line } = this.extended;
    const { base } = line.arithmetic;
    const [x, y, z] = this.extended.point(P.coordinates()).values;
    if (!base.isZero(z))
      return {
        u: [base.negate(x), base.one],
        v: line.arithmetic.constant(y),
        n: this.group.branches.length === 2 ? -1 : 0,
      };
    if (this.group.branches.length === 0)
      throw new ValueError("the points at infinity of the smooth model are not rational");
    return this.group.zero;
  }

  private read(given: readonly unknown[]): Mumford<unknown> {
    const { group } = this;
    const [first, second, weight] = given;
    if (given.length === 1 && Array.isArray(first)) return this.read(first);
    if (given.length === 0 || (given.length === 1 && first === 0n)) return group.zero;
    if (given.length === 1 && first instanceof DivisorClass)
      return first.owner.equals(this) ? first.value : this.read(first.extendedTo(this));
    if (given.length === 1 && first instanceof SchemePoint) return this.divisorOf(first);
    if (first instanceof SchemePoint && second instanceof SchemePoint)
      return group.add(this.divisorOf(first), group.negate(this.divisorOf(second)));
    if (!isScalar(first) || !isScalar(second) || given.length > 3)
      throw new TypeError(`argument P (= ${repr(given)}) does not determine a divisor class`);
    const { line } = this.extended;
    const ring = line.arithmetic;
    const [u, v] = [line.convert(first), line.convert(second)];
    if (u.length === 0 || ring.remainder(group.norm(v), u).length > 0)
      throw new ValueError(`Argument polys (= (${first}, ${second})) must be divisor on curve ${this.extended}.`);
    const n = group.branches.length < 2 ? 0 : weight === undefined ? -(u.length >> 1) : toIndex(weight);
    return { u: ring.monic(u), v: ring.remainder(v, u), n };
  }

  call(...args: unknown[]): DivisorClass {
    const divisor = this.read(splitOptions(args)[0]);
    if (this.group.branches.length === 0 && divisor.u.length % 2 === 0)
      throw new ValueError(
        "the points at infinity are conjugate, so a divisor needs even degree: J(P, Q) is the class of P - Q",
      );
    return new DivisorClass(this, this.group.reduce(divisor));
  }

  /**
   * The field of the points.
   *
   * @name base_ring value_ring
   * @example
   * sage: R.<x> = QQ[]; HyperellipticCurve(x^5 + 3).jacobian()(GF(7)).value_ring()
   * Finite Field of size 7
   */
  baseRing(): RingParent {
    return this.extended.baseRing();
  }

  /**
   * The curve.
   *
   * @example
   * sage: R.<x> = QQ[]; H = HyperellipticCurve(x^5 + 3); H.jacobian()(QQ).curve() is H
   * True
   */
  curve(): HyperellipticCurve {
    return this.variety.home;
  }

  /**
   * The Jacobian variety.
   *
   * @example
   * sage: R.<x> = QQ[]; HyperellipticCurve(x^5 + 3).jacobian()(QQ).codomain().dimension()
   * 2
   */
  codomain(): HyperellipticJacobian {
    return this.variety;
  }

  /**
   * The neutral element.
   *
   * @example
   * sage: R.<x> = QQ[]; HyperellipticCurve(x^5 + 3).jacobian()(QQ).zero()
   * (1)
   */
  zero(): DivisorClass {
    return new DivisorClass(this, this.group.zero);
  }

  /**
   * The order of the group, over a finite field.
   *
   * @name cardinality order
   * @example
   * sage: R.<x> = GF(7)[]; HyperellipticCurve(x^5 + 3).jacobian()(GF(7)).order()
   * 50
   */
  cardinality(): bigint {
    return frobeniusOfHyperelliptic(this.extended).call(1n) as bigint;
  }

  /**
   * A random divisor class, over a finite field.
   *
   * @example
   * sage: R.<x> = GF(7)[]; J = HyperellipticCurve(x^5 + 3).jacobian()(GF(7)); 50*J.random_element()
   * (1)
   */
  randomElement(): DivisorClass {
    finiteFieldOf(this.extended);
    return new DivisorClass(this, this.group.random());
  }
}

/** A point of a hyperelliptic Jacobian, in Mumford's form `(u(x), y - v(x))`. */
export class DivisorClass extends MathObject {
  constructor(
    readonly owner: JacobianPoints,
    readonly value: Mumford<unknown>,
  ) {
    super();
  }

  print(): PrintNode {
    const { u, v, n } = this.value;
    const { extended, group } = this.owner;
    if (this.isZero()) return parenthesized(integer(1));
    const inX = univariateRing(extended.baseRing(), extended.names[0]);
    const ordinate = printDense(inX, [inX.arithmetic.negate(v), inX.arithmetic.one], extended.names[1]);
    const pair = joined([inX.printElement(u), ordinate]);
    return parenthesized(
      group.branches.length === 2 && n !== -(u.length >> 1) ? joined([pair, integer(n)], " : ") : pair,
    );
  }

  /** @internal The arguments that give this class over a larger field. */
  extendedTo(target: JacobianPoints): unknown[] {
    const { u, n } = this.value;
    const [mine, theirs] = [this.owner.group.branches, target.group.branches];
    const isKept =
      mine.length === 2 && equal(this.owner.extended.line.wrap(mine[0]), target.extended.line.wrap(theirs[0]));
    return [...this, BigInt(isKept ? n : mine.length === 2 ? 1 - u.length - n : -(u.length >> 1))];
  }

  // This class and another in one group.
  private meet(other: unknown): [JacobianPoints, Mumford<unknown>, Mumford<unknown>] | undefined {
    const { owner, value } = this;
    if (other === 0n) return [owner, value, owner.group.zero];
    if (!(other instanceof DivisorClass)) return undefined;
    if (owner.equals(other.owner)) return [owner, value, other.value];
    const K = owner.curve().equals(other.owner.curve())
      ? commonParent(owner.baseRing(), other.owner.baseRing())
      : undefined;
    const common = K && owner.variety.pointSet(K);
    return common && [common, common.call(this).value, common.call(other).value];
  }

  override equals(other: unknown): boolean {
    const met = this.meet(other);
    return met !== undefined && met[0].group.equals(met[1], met[2]);
  }

  override hashKey(): HashKey {
    return this.isZero() ? 0n : this.owner.group.key(this.value);
  }

  operate(operator: BinaryOperator, other: unknown, reflected: boolean): unknown {
    if (operator === "*") {
      const count = asInteger(other);
      return count === undefined
        ? undefined
        : new DivisorClass(this.owner, this.owner.group.multiply(this.value, count));
    }
    const met = operator === "+" || operator === "-" ? this.meet(other) : undefined;
    if (!met) return undefined;
    const [owner, a, b] = reflected ? [met[0], met[2], met[1]] : met;
    return new DivisorClass(owner, owner.group.add(a, operator === "+" ? b : owner.group.negate(b)));
  }

  operateUnary(operator: UnaryOperator): unknown {
    return operator === "-" ? new DivisorClass(this.owner, this.owner.group.negate(this.value)) : undefined;
  }

  [Symbol.iterator](): IterableIterator<Polynomial> {
    return [this.value.u, this.value.v].map((f) => this.owner.extended.line.wrap(f)).values();
  }

  getItem(key: unknown): unknown {
    return itemOrSlice([...this], key, "list");
  }

  isTruthy(): boolean {
    return !this.isZero();
  }

  /**
   * Whether this is the class of the principal divisors.
   *
   * @example
   * sage: R.<x> = QQ[]; H = HyperellipticCurve(x^5 - 1); (2*H.jacobian()(H(1, 0))).is_zero()
   * True
   */
  isZero(): boolean {
    return this.value.u.length === 1 && this.value.n === 0;
  }

  /**
   * The group of this class.
   *
   * @example
   * sage: R.<x> = QQ[]; J = HyperellipticCurve(x^5 - 1).jacobian(); J(0).parent() == J(QQ)
   * True
   */
  parent(): JacobianPoints {
    return this.owner;
  }

  /**
   * The Jacobian variety.
   *
   * @example
   * sage: R.<x> = QQ[]; J = HyperellipticCurve(x^5 - 1).jacobian(); J(0).scheme() == J
   * True
   */
  scheme(): HyperellipticJacobian {
    return this.owner.variety;
  }

  /**
   * The order of the class, over a finite field or the rationals.
   *
   * @name order additive_order
   * @example
   * sage: R.<x> = QQ[]; H = HyperellipticCurve(x^5 + 1); H.jacobian()(H(0, 1)).order()
   * 5
   */
  order(): bigint | Infinite {
    const { group } = this.owner;
    if (this.owner.baseRing() !== QQ)
      return expandPrimePowers(orderFromMultiple(group, this.value, factorInteger(this.owner.cardinality())));
    // Torsion embeds in the group modulo any odd prime of good reduction.
    let bound = 0n;
    for (const { counted } of goodReductions(this.owner.extended, TORSION_PRIMES))
      bound = gcd(bound, counted.call(1n) as bigint);
    return group.equals(group.multiply(this.value, bound), group.zero)
      ? expandPrimePowers(orderFromMultiple(group, this.value, factorInteger(bound)))
      : INFINITY;
  }
}

const TORSION_PRIMES = 8;

/** The Frobenius polynomials of a curve over the rationals at its first odd primes of good reduction. */
export function* goodReductions(H: HyperellipticCurve, count: number): Generator<{ p: bigint; counted: Polynomial }> {
  const [numerators, denominator] = clearDenominators(branchPolynomial(H.model) as Dense<Ratio>);
  const F = univariateRing(ZZ, "x").wrap(numerators.map((c) => c * denominator));
  const bad = (F.discriminant() as bigint) * (F.leadingCoefficient() as bigint);
  if (bad === 0n) throw new ValueError("the curve is singular");
  for (let p = 3n, found = 0; found < count; p = nextPrime(p)) {
    if (bad % p === 0n) continue;
    found++;
    yield { p, counted: frobeniusOfHyperelliptic(hyperellipticCurve(F.changeRing(primeField(p)))) };
  }
}

const jacobians = new WeakMap<HyperellipticCurve, HyperellipticJacobian>();

/**
 * The Jacobian. Call it with a point P for the class of P less a point at infinity, with two points for their
 * difference, or with Mumford polynomials `[u, v]`.
 *
 * @method jacobian
 * @example
 * sage: R.<x> = QQ[]; H = HyperellipticCurve(x^5 + 3); 2*Jacobian(H)(H(1, 2))
 * (x^2 - 2*x + 1, y - 5/4*x - 3/4)
 */
export function hyperellipticJacobian(H: HyperellipticCurve): HyperellipticJacobian {
  return cached(jacobians, H, () => new HyperellipticJacobian(H));
}
