import { type SimpleExtension, trivialExtension } from "../../arithmetic/generic/extension";
import { absolute } from "../../arithmetic/integers/bits";
import { gcd, lcm } from "../../arithmetic/integers/gcd";
import { isPrime } from "../../arithmetic/integers/primality";
import { Residues, residuesModulo } from "../../arithmetic/residues/ring";
import { UniqueObjects } from "../../core/cache";
import { ValueError } from "../../core/errors";
import { atom, notation, type PrintNode, words } from "../../core/printing/tree";
import type { Tuple } from "../../core/tuple";
import { crt, primitiveRoot } from "../integers/congruences";
import { ZZ } from "../integers/integer-ring";
import type { Coercion } from "../structure/coercion";
import { RingParent, type Scalar } from "../structure/parent";
import { toScalar } from "../structure/scalars";
import { primeField } from "./constructor";
import { FiniteElement } from "./element";
import { GaloisField } from "./field";
import { FiniteRing } from "./ring";

/** The integers modulo `n`. */
export class ResidueRing<T = unknown> extends FiniteRing<T> {
  readonly overPrime: SimpleExtension<unknown, T>;

  constructor(readonly arithmetic: Residues<T>) {
    super();
    this.overPrime = trivialExtension(arithmetic, arithmetic.one);
  }

  wrap(value: T): FiniteElement<T> {
    return new FiniteElement(this, value);
  }

  override commonParentWith(other: RingParent): RingParent | undefined {
    if (!(other instanceof ResidueRing)) return undefined;
    const common = gcd(this.characteristic(), other.characteristic());
    return common > 1n ? residueRing(common) : undefined;
  }

  print(): PrintNode {
    const n = this.arithmetic.order;
    return notation(words(`Ring of integers modulo ${n}`), atom(`Z/${n}Z`, `\\Bold{Z}/${n}\\Bold{Z}`));
  }

  override findCoercion(source: RingParent): Coercion<T> | undefined {
    return source instanceof ResidueRing || source.characteristic() !== this.characteristic()
      ? this.reductionFrom(source)
      : undefined;
  }

  /**
   * The units, as integers.
   *
   * @example
   * sage: Zmod(12).list_of_elements_of_multiplicative_group()
   * [1, 5, 7, 11]
   */
  listOfElementsOfMultiplicativeGroup(): bigint[] {
    return this.list().flatMap((a) => (a.isUnit() ? [a.lift()] : []));
  }

  /**
   * Independent generators of the group of units.
   *
   * @example
   * sage: Zmod(40).unit_gens()
   * (31, 21, 17)
   */
  unitGens(): Tuple<FiniteElement<T>> {
    return this.factored().order.flatMap(([p, exponent]) => {
      const q = p ** BigInt(exponent);
      const local = p === 2n ? [-1n, 5n].slice(0, exponent - 1) : [primitiveRoot(q)];
      return local.map((g) => this.element(crt(g, 1n, q, this.arithmetic.order / q)));
    });
  }

  /**
   * The least power that sends every unit to one.
   *
   * @example
   * sage: Zmod(40).unit_group_exponent()
   * 4
   */
  unitGroupExponent(): bigint {
    return this.unitGens().reduce((exponent, g) => lcm(exponent, g.multiplicativeOrder()), 1n);
  }

  /**
   * The finite field that this ring is, for a prime modulus.
   *
   * @example
   * sage: Zmod(7).field()
   * Finite Field of size 7
   */
  field(): GaloisField {
    if (!this.isField()) throw new ValueError("self must be a field");
    return primeField(this.arithmetic.order);
  }
}

const residueRings = new UniqueObjects<ResidueRing>();

export function residueRing(n: bigint): ResidueRing {
  return residueRings.get(String(n), () => new ResidueRing(residuesModulo(n, isPrime(n))));
}

/**
 * The ring of integers modulo `order`.
 *
 * @global Zmod Integers IntegerModRing
 * @example
 * sage: Zmod(12), Zmod(12)(5)^2
 * (Ring of integers modulo 12, 1)
 */
export function Zmod(order: bigint = 0n, _isField?: unknown): RingParent {
  return order === 0n ? ZZ : residueRing(absolute(order));
}

/**
 * The class of `n` modulo `m`.
 *
 * @global Mod mod
 * @example
 * sage: Mod(10, 7), mod(1/2, 9)
 * (3, 5)
 */
export function Mod(n: unknown, m: bigint): Scalar {
  return m === 0n ? toScalar(n) : Zmod(m).element(n);
}
