import { repeat } from "../arithmetic/generic/operations";
import { lcm } from "../arithmetic/integers/gcd";
import { type BinaryOperator, type HashKey, MathObject, type UnaryOperator } from "../core/object";
import { atom, type PrintNode } from "../core/printing/tree";
import { toIndex } from "../core/slice";
import type { Tuple } from "../core/tuple";

/** A permutation of consecutive integers from `first` on. In a product the left factor acts first. */
export class Permutation extends MathObject {
  constructor(
    /** The image of each position, counted from zero. */
    readonly images: readonly number[],
    private readonly first: number = 1,
  ) {
    super();
  }

  print(): PrintNode {
    return atom(
      this.cycleTuples()
        .map((cycle) => `(${cycle.join(",")})`)
        .join("") || "()",
    );
  }

  override equals(other: unknown): boolean {
    return other instanceof Permutation && String(this) === String(other);
  }

  override hashKey(): HashKey {
    return String(this);
  }

  call(...args: unknown[]): bigint {
    const position = toIndex(args[0]) - this.first;
    return BigInt((this.images[position] ?? position) + this.first);
  }

  /** @internal */
  followedBy(next: Permutation): Permutation {
    const length = Math.max(this.images.length, next.images.length);
    return new Permutation(
      Array.from({ length }, (_, i) => this.images[i] ?? i).map((i) => next.images[i] ?? i),
      this.first,
    );
  }

  operate(operator: BinaryOperator, other: unknown, reflected: boolean): Permutation | undefined {
    if (reflected) return undefined;
    if (operator === "*")
      return other instanceof Permutation && other.first === this.first ? this.followedBy(other) : undefined;
    if (operator !== "**" || typeof other !== "bigint") return undefined;
    return repeat<Permutation>((a, b) => a.followedBy(b), this, (other % this.order()) + this.order());
  }

  operateUnary(operator: UnaryOperator): Permutation | undefined {
    return operator === "~" ? this.inverse() : undefined;
  }

  /**
   * The cycles, with the fixed points if `singletons` is true.
   *
   * @example
   * sage: SymmetricGroup(3).gens()[1].cycle_tuples(singletons=True)
   * [(1, 2), (3,)]
   */
  cycleTuples(singletons: boolean = false): Tuple<number>[] {
    const unseen = new Set(this.images.keys());
    const cycles: number[][] = [];
    for (const start of unseen) {
      cycles.push([]);
      for (let i = start; unseen.delete(i); i = this.images[i]) cycles[cycles.length - 1].push(i + this.first);
    }
    return cycles.filter((cycle) => singletons || cycle.length > 1);
  }

  /**
   * The lengths of all the cycles, from the longest down.
   *
   * @example
   * sage: SymmetricGroup(3).gens()[1].cycle_type()
   * [2, 1]
   */
  cycleType(): number[] {
    return this.cycleTuples(true)
      .map((cycle) => cycle.length)
      .sort((a, b) => b - a);
  }

  /**
   * The least power that is the identity.
   *
   * @example
   * sage: SymmetricGroup(5).gens()[0].order()
   * 5
   */
  order(): bigint {
    return this.cycleType().map(BigInt).reduce(lcm, 1n);
  }

  /**
   * 1 for an even permutation, and -1 for an odd one.
   *
   * @example
   * sage: SymmetricGroup(4).gens()[0].sign()
   * -1
   */
  sign(): number {
    return (this.images.length - this.cycleType().length) % 2 === 0 ? 1 : -1;
  }

  /**
   * The inverse.
   *
   * @example
   * sage: SymmetricGroup(3).gens()[0].inverse()
   * (1,3,2)
   */
  inverse(): Permutation {
    return new Permutation(
      this.images.map((_, i) => this.images.indexOf(i)),
      this.first,
    );
  }
}
