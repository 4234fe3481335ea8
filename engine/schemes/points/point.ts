import { hashKey } from "../../core/equality";
import { TypeError } from "../../core/errors";
import { type BinaryOperator, type HashKey, MathObject } from "../../core/object";
import { joined, parenthesized, type PrintNode } from "../../core/printing/tree";
import { itemOrSlice } from "../../core/slice";
import { tuple } from "../../core/tuple";
import { fractionField } from "../../rings/fractions/field";
import { Matrix } from "../../rings/matrices/matrix";
import { Vector } from "../../rings/matrices/vector";
import { multiply } from "../../rings/operators";
import { commonParent } from "../../rings/structure/coercion";
import type { RingParent, Scalar } from "../../rings/structure/parent";
import type { Scheme } from "../scheme";
import type { PointSet } from "./point-set";

/** Coordinates in parentheses, with colons between them if they are projective. */
export function printCoordinates(nodes: readonly PrintNode[], isProjective: boolean): PrintNode {
  return parenthesized(joined(nodes, isProjective ? " : " : ", "));
}

export function compareCoordinates(ring: RingParent, a: readonly unknown[], b: readonly unknown[]): number {
  for (let i = 0; i < a.length; i++) {
    const order = ring.arithmetic.compare(a[i], b[i]);
    if (order !== 0) return order;
  }
  return 0;
}

/** A point of a scheme: bare coordinates in a ring into which the base ring maps. */
export class SchemePoint extends MathObject {
  constructor(
    readonly home: Scheme,
    readonly ring: RingParent,
    public values: readonly unknown[],
  ) {
    super();
  }

  /** @internal */
  coordinates(): Scalar[] {
    return this.values.map((c) => this.ring.wrap(c));
  }

  print(): PrintNode {
    return printCoordinates(
      this.values.map((c) => this.ring.printElement(c)),
      this.home.space.isProjectiveSpace,
    );
  }

  [Symbol.iterator](): IterableIterator<Scalar> {
    return this.coordinates().values();
  }

  itemCount(): number {
    return this.values.length;
  }

  getItem(key: unknown): unknown {
    return itemOrSlice(tuple(this.coordinates()), key, "tuple");
  }

  private meet(other: unknown): [RingParent, readonly unknown[], readonly unknown[]] | undefined {
    if (
      !(other instanceof SchemePoint) ||
      other.values.length !== this.values.length ||
      other.home.space.isProjectiveSpace !== this.home.space.isProjectiveSpace
    )
      return undefined;
    if (other.ring === this.ring) return [this.ring, this.values, other.values];
    const ring = commonParent(this.ring, other.ring);
    return (
      ring && [ring, this.coordinates().map((c) => ring.convert(c)), other.coordinates().map((c) => ring.convert(c))]
    );
  }

  override equals(other: unknown): boolean {
    const met = this.meet(other);
    if (!met) return false;
    const [{ arithmetic: ring }, a, b] = met;
    if (a.every((c, i) => ring.equals(c, b[i]))) return true;
    return (
      this.home.space.isProjectiveSpace &&
      a.every((c, i) => a.every((d, j) => j >= i || ring.equals(ring.multiply(c, b[j]), ring.multiply(d, b[i]))))
    );
  }

  compareTo(other: unknown): number | undefined {
    const met = this.meet(other);
    return met && (this.equals(other) ? 0 : compareCoordinates(...met));
  }

  override hashKey(): HashKey {
    const { space } = this.home;
    if (!space.isProjectiveSpace) return hashKey(tuple(this.coordinates()));
    if (!this.ring.isIntegralDomain()) return "point";
    const field = fractionField(this.ring);
    const values = field === this.ring ? this.values : this.coordinates().map((c) => field.convert(c));
    return `(${space
      .normalized(values, field)
      .map((c) => field.arithmetic.hashKey(c))
      .join(":")})`;
  }

  copy(): SchemePoint {
    return this.home.pointAt(this.values, this.ring);
  }

  operate(operator: BinaryOperator, other: unknown, reflected: boolean): unknown {
    if (operator !== "*" || !(other instanceof Matrix)) return undefined;
    if (!reflected) throw new TypeError("a matrix acts on a point from the left");
    return this.home.space.pointOver(this.ring, multiply(other, new Vector(this.ring, [...this.values])));
  }

  /**
   * The set of points to which this one belongs.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2)
   * sage: A(1, 2).parent()
   * Set of rational points of Affine Space of dimension 2 over Rational Field
   */
  parent(): PointSet {
    return this.home.pointSet(this.ring);
  }

  /**
   * The scheme on which the point lies.
   *
   * @name scheme codomain
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2)
   * sage: A(1, 2).scheme() is A
   * True
   */
  scheme(): Scheme {
    return this.home;
  }

  /**
   * The ring of the coordinates.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2)
   * sage: A(1, 2).base_ring()
   * Rational Field
   */
  baseRing(): RingParent {
    return this.ring;
  }
}
