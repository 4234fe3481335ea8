import { equal, hashKey } from "../../core/equality";
import { type BinaryOperator, type HashKey, MathObject } from "../../core/object";
import { toText } from "../../core/printing/render";
import { joined, parenthesized, type PrintNode, power as printPower } from "../../core/printing/tree";
import { printValue } from "../../core/printing/value";
import type { Factored } from "../../core/ring";
import { itemOrSlice } from "../../core/slice";
import { tuple } from "../../core/tuple";
import { divide, multiply, power, tryCompare } from "../operators";
import type { RingParent } from "../structure/parent";

export type FactorPower<F> = readonly [factor: F, exponent: number];

function degreeOf(factor: unknown): number {
  const degree: unknown = (factor as { degree?: unknown }).degree;
  return typeof degree === "function" ? Number(degree.call(factor)) : 0;
}

/** Sage's order: polynomials by degree, then exponent, then value; anything else by value. */
function compareFactors([a, m]: FactorPower<unknown>, [b, n]: FactorPower<unknown>): number {
  return degreeOf(a) - degreeOf(b) || (degreeOf(a) > 0 ? m - n : 0) || (tryCompare(a, b) ?? 0);
}

/** A unit times a product of powers. It is a list of pairs `(factor, exponent)`. */
export class Factorization<F = unknown> extends MathObject {
  readonly factors: readonly FactorPower<F>[];

  constructor(
    factors: readonly FactorPower<F>[],
    private readonly unitFactor: unknown = 1n,
    sort = true,
  ) {
    super();
    const present = factors.filter(([, exponent]) => exponent !== 0);
    this.factors = sort ? present.sort(compareFactors) : present;
  }

  print(): PrintNode {
    const hasUnit = !equal(this.unitFactor, 1n);
    if (this.factors.length === 0) return printValue(this.unitFactor);
    const isNumeric = typeof this.factors[0][0] === "bigint";
    const nodes = this.factors.map(([factor, exponent]) => {
      const node = printValue(factor);
      const isAlone = this.factors.length === 1 && exponent === 1 && !hasUnit;
      const base = !isNumeric && !isAlone && /[ +-]/.test(toText(node)) ? parenthesized(node) : node;
      return printPower(base, exponent);
    });
    const unit = printValue(this.unitFactor);
    const unitNode = isNumeric ? unit : parenthesized(unit);
    return joined(hasUnit ? [unitNode, ...nodes] : nodes, " * ", " \\cdot ");
  }

  private pairs(): (readonly [F, bigint])[] {
    return this.factors.map(([factor, exponent]) => tuple([factor, BigInt(exponent)]));
  }

  [Symbol.iterator](): IterableIterator<readonly [F, bigint]> {
    return this.pairs()[Symbol.iterator]();
  }

  itemCount(): number {
    return this.factors.length;
  }

  getItem(key: unknown): unknown {
    return itemOrSlice(this.pairs(), key, "list");
  }

  override equals(other: unknown): boolean {
    return (
      other instanceof Factorization && equal(this.unitFactor, other.unitFactor) && equal(this.pairs(), other.pairs())
    );
  }

  override hashKey(): HashKey {
    return hashKey(tuple(this.pairs()));
  }

  operate(operator: BinaryOperator, other: unknown, reflected: boolean): unknown {
    if (operator === "**" && !reflected && typeof other === "bigint") {
      return new Factorization(
        this.factors.map(([f, e]) => [f, e * Number(other)] as const),
        power(this.unitFactor, other),
      );
    }
    if (reflected || !(other instanceof Factorization) || (operator !== "*" && operator !== "/")) return undefined;
    const merged = this.factors.map(([f, e]): [unknown, number] => [f, e]);
    for (const [factor, exponent] of (other as Factorization).factors) {
      const signed = operator === "*" ? exponent : -exponent;
      const known = merged.find(([f]) => equal(f, factor));
      if (known) known[1] += signed;
      else merged.push([factor, signed]);
    }
    return new Factorization(merged, (operator === "*" ? multiply : divide)(this.unitFactor, other.unitFactor));
  }

  /**
   * The unit in front of the factors.
   *
   * @example
   * sage: Factorization([(2, 3)], unit=-1).unit()
   * -1
   */
  unit(): unknown {
    return this.unitFactor;
  }

  /**
   * The product, multiplied out.
   *
   * @name value expand prod
   * @example
   * sage: Factorization([(2, 3), (5, -1)]).value()
   * 8/5
   */
  value(): unknown {
    const powers = this.factors.map(([factor, exponent]) => power(factor, BigInt(exponent)));
    return powers.length > 0 && equal(this.unitFactor, 1n)
      ? powers.reduce(multiply)
      : powers.reduce(multiply, this.unitFactor);
  }

  /**
   * The factors, each to the first power.
   *
   * @example
   * sage: Factorization([(2, 3), (5, 2)]).radical()
   * 2 * 5
   */
  radical(): Factorization<F> {
    return new Factorization(this.factors.map(([factor]) => [factor, 1] as const));
  }

  /**
   * Whether no exponent is negative.
   *
   * @example
   * sage: Factorization([(2, 3), (5, -1)]).is_integral()
   * False
   */
  isIntegral(): boolean {
    return this.factors.every(([, exponent]) => exponent > 0);
  }
}

/** Wraps a bare factorization, whose factors lie in `ring` and whose unit lies in `unitRing`. */
export function wrapFactored<T, U>(
  ring: RingParent<T>,
  { unit, factors }: Factored<T, U>,
  unitRing: RingParent<U>,
): Factorization {
  return new Factorization(
    factors.map(([factor, exponent]) => [ring.wrap(factor), exponent] as const),
    unitRing.wrap(unit),
  );
}

/**
 * A formal product of powers, from pairs `(factor, exponent)`.
 *
 * @global Factorization
 * @example
 * sage: Factorization([(5, 1), (2, 3)], unit=-1)
 * -1 * 2^3 * 5
 */
export function factorizationOf(x: [unknown, number][], unit?: unknown, sort: boolean = true): Factorization {
  return new Factorization(x, unit, sort);
}
