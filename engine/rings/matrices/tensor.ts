import { environment } from "../../core/environment";
import { hashKey } from "../../core/equality";
import { TypeError, ValueError } from "../../core/errors";
import { type BinaryOperator, type HashKey, MathObject, protocolsOf, type UnaryOperator } from "../../core/object";
import { tuple } from "../../core/tuple";
import { numericalApprox } from "../numerical/approximation";
import { divide, tryCompare } from "../operators";
import { commonParent } from "../structure/coercion";
import { coefficientMap } from "../structure/homomorphism";
import { RingParent, type Scalar } from "../structure/parent";
import { commonRing, isScalar, parentOf, toScalar } from "../structure/scalars";

/** What vectors and matrices share: they can be changed until they are made immutable. */
export abstract class Tensor<T = unknown> extends MathObject {
  private frozen = false;

  constructor(readonly ring: RingParent<T>) {
    super();
  }

  /** @internal All the bare entries. */
  abstract values(): readonly T[];
  /** @internal A tensor of the same shape with other entries. */
  abstract refill<U>(ring: RingParent<U>, values: readonly U[]): Tensor<U>;
  /** @internal */
  abstract hasShapeOf(other: unknown): other is Tensor;

  /** @internal */
  checkMutable(kind: string): void {
    if (this.frozen) throw new ValueError(`${kind} is immutable; please change a copy instead`);
  }

  /** @internal The same entries over `ring`. */
  over<U>(ring: RingParent<U>): Tensor<U> {
    return this.refill(ring, this.values().map(coefficientMap(this.ring, ring).map) as U[]);
  }

  copy(): Tensor<T> {
    return this.refill(this.ring, this.values());
  }

  isTruthy(): boolean {
    return !this.isZero();
  }

  override equals(other: unknown): boolean {
    if (other === 0n) return this.isZero();
    const ring = this.hasShapeOf(other) && commonParent(this.ring, other.ring);
    if (!ring) return false;
    const theirs = other.over(ring).values();
    return this.over(ring)
      .values()
      .every((a, i) => ring.arithmetic.equals(a, theirs[i]));
  }

  compareTo(other: unknown): number | undefined {
    return this.hasShapeOf(other) ? tryCompare(this.list(), other.list()) : undefined;
  }

  override hashKey(): HashKey {
    if (!this.frozen) throw new TypeError("mutable vectors and matrices are unhashable");
    return hashKey(tuple(this.list()));
  }

  operateUnary(operator: UnaryOperator): unknown {
    return operator === "-" ? this.operate("*", -1n, false) : undefined;
  }

  operate(operator: BinaryOperator, other: unknown, reflected: boolean): unknown {
    if (other === 0n && (operator === "+" || operator === "-"))
      return operator === "-" && reflected ? this.operateUnary("-") : this.copy();
    if (isScalar(other) || typeof other === "number") return this.scaled(operator, toScalar(other), reflected);
    const ring =
      (operator === "+" || operator === "-") &&
      !reflected &&
      this.hasShapeOf(other) &&
      commonParent(this.ring, other.ring);
    if (!ring) return undefined;
    const theirs = other.over(ring).values();
    return this.refill(
      ring,
      this.over(ring)
        .values()
        .map((a, i) => ring.arithmetic[operator === "+" ? "add" : "subtract"](a, theirs[i])),
    );
  }

  private scaled(operator: BinaryOperator, c: Scalar, reflected: boolean): unknown {
    const ring = commonParent(this.ring, parentOf(c));
    if (!ring || (reflected && operator !== "*")) return undefined;
    if (operator === "/") return this.scaled("*", divide(ring.one(), c), false);
    const factor = ring.convert(c);
    return operator === "*"
      ? this.refill(
          ring,
          this.over(ring)
            .values()
            .map((a) => ring.arithmetic.multiply(a, factor)),
        )
      : undefined;
  }

  /**
   * The ring of the entries.
   *
   * @example
   * sage: vector([1, 1/2]).base_ring()
   * Rational Field
   */
  baseRing(): RingParent {
    return this.ring;
  }

  /**
   * The entries, row by row.
   *
   * @example
   * sage: matrix([[1, 2], [3, 4]]).list()
   * [1, 2, 3, 4]
   */
  list(): Scalar[] {
    return this.values().map((a) => this.ring.wrap(a));
  }

  /**
   * The same entries, converted into `R` or mapped by a homomorphism.
   *
   * @name change_ring base_extend
   * @example
   * sage: vector([3, 4]).change_ring(GF(3))
   * (0, 1)
   */
  changeRing(R: unknown): Tensor {
    const map = coefficientMap(this.ring, R);
    return this.refill(map.target, this.values().map(map.map));
  }

  /**
   * The result of `phi` on each entry, over `R` or else over the results' common ring.
   *
   * @example
   * sage: vector([3, 4]).apply_map(lambda a: 1/a)
   * (1/3, 1/4)
   */
  applyMap(phi: (a: Scalar) => unknown, R?: RingParent): Tensor {
    const images = this.list().map((a) => phi(a));
    const ring = R ?? commonRing(images);
    return this.refill(
      ring,
      images.map((a) => ring.convert(a)),
    );
  }

  call(...args: unknown[]): unknown {
    return this.applyMap((a) => protocolsOf(a)?.call?.(...args) ?? a);
  }

  /** @internal The result of a method that not every ring's elements have, on each entry. */
  applyMethod(name: string, args: readonly unknown[] = []): Tensor {
    return this.applyMap((a) => environment.method(a, name)?.(...args) ?? a);
  }

  /**
   * Substitutes in each entry.
   *
   * @name subs substitute
   * @example
   * sage: R.<t> = QQ[]
   * sage: vector([t, t^2]).subs(t=3)
   * (3, 9)
   */
  subs(...args: unknown[]): Tensor {
    return this.applyMethod("subs", args);
  }

  /**
   * The complex conjugate of each entry.
   *
   * @example
   * sage: vector([CDF(1, 2), 3]).conjugate()
   * (1.0 - 2.0*I, 3.0)
   */
  conjugate(): Tensor {
    return this.applyMethod("conjugate");
  }

  /**
   * A floating-point approximation of each entry.
   *
   * @name numerical_approx n
   * @example
   * sage: vector([1/3, 2]).n(digits=3)
   * (0.333, 2.00)
   */
  numericalApprox(prec?: number, digits?: number): Tensor {
    return this.applyMap((a) => numericalApprox(a, prec, digits));
  }

  /**
   * Whether every entry is zero.
   *
   * @example
   * sage: vector([0, 0]).is_zero()
   * True
   */
  isZero(): boolean {
    return this.values().every((a) => this.ring.arithmetic.isZero(a));
  }

  /**
   * Forbids changes, which makes the object hashable.
   *
   * @example
   * sage: v = vector([1, 2]); v.set_immutable(); {v: 'a'}
   * {(1, 2): 'a'}
   */
  setImmutable(): void {
    this.frozen = true;
  }

  /**
   * Whether changes are forbidden.
   *
   * @example
   * sage: vector([1, 2]).is_immutable()
   * False
   */
  isImmutable(): boolean {
    return this.frozen;
  }
}
