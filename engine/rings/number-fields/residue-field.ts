import type { FiniteExtension } from "../../arithmetic/finite-fields/galois";
import { minimalPolynomialIn } from "../../arithmetic/generic/extension";
import { fromIntegralBasis, inIntegralBasis } from "../../arithmetic/number-fields/ideals";
import type { Prime } from "../../arithmetic/orders/primes";
import { UniqueObjects } from "../../core/cache";
import { ZeroDivisionError } from "../../core/errors";
import { identityKey } from "../../core/object";
import { phrase, type PrintNode } from "../../core/printing/tree";
import { primeField } from "../finite/constructor";
import { GaloisField } from "../finite/field";
import { FunctionMap, MathMap } from "../structure/maps";
import { readName } from "../structure/names";
import { NumberFieldElement } from "./element";
import type { NumberFieldIdeal } from "./ideal";

/** The ring of integers of a number field modulo a prime ideal. */
export class NumberFieldResidues extends GaloisField {
  private readonly bare: Prime<bigint>;

  constructor(
    private readonly modulusIdeal: NumberFieldIdeal,
    name: string,
  ) {
    const bare = modulusIdeal.asPrime();
    const base = primeField(bare.p);
    const extension = (bare.relativeDegree === 1 ? base.overPrime : bare.residue.extension) as FiniteExtension<unknown>;
    super(extension, base, minimalPolynomialIn(base.arithmetic, extension, extension.root), name);
    this.bare = bare;
  }

  override print(): PrintNode {
    return phrase(`Residue field ${this.degree() > 1 ? `in ${this.name} ` : ""}of `, this.modulusIdeal.print());
  }

  override convertOther(x: unknown): unknown {
    const field = this.modulusIdeal.owner;
    const value = field.tryCoerce(x);
    if (!value) return super.convertOther(x);
    const image = field.arithmetic.isZero(value)
      ? this.arithmetic.zero
      : this.bare.evaluate(inIntegralBasis(field.arithmetic, value));
    if (image === undefined)
      throw new ZeroDivisionError(
        `Cannot reduce field element ${x} modulo ${this.modulusIdeal}: it has negative valuation`,
      );
    return image;
  }

  /**
   * The prime ideal.
   *
   * @example
   * sage: QuadraticField(-5).prime_above(11).residue_field().ideal()
   * Fractional ideal (11)
   */
  ideal(): NumberFieldIdeal {
    return this.modulusIdeal;
  }

  /**
   * An algebraic integer in the class `x`.
   *
   * @example
   * sage: K.<a> = QuadraticField(-5); k = K.residue_field(K.prime_above(11))
   * sage: k.lift(k(a + 12))
   * a + 1
   */
  lift(x: unknown): NumberFieldElement {
    const field = this.modulusIdeal.owner;
    return field.wrap(fromIntegralBasis(field.arithmetic, this.bare.lift(this.convert(x))));
  }

  /**
   * The reduction of the elements that have no pole at the prime.
   *
   * @example
   * sage: K.<a> = QuadraticField(-5); k = K.residue_field(K.ideal(3, a + 1))
   * sage: k.reduction_map()(a)
   * 2
   */
  reductionMap(): MathMap {
    return new FunctionMap("Partially defined reduction map", this.modulusIdeal.owner, this, (x) => this.element(x));
  }

  /**
   * The map that lifts a class to an algebraic integer.
   *
   * @example
   * sage: K.<a> = QuadraticField(-5); k = K.residue_field(K.ideal(3, a + 1))
   * sage: k.lift_map()(k(1))
   * 1
   */
  liftMap(): MathMap {
    return new FunctionMap("Lifting map", this, this.modulusIdeal.owner, (x) => this.lift(x));
  }
}

const fields = new UniqueObjects<NumberFieldResidues>();

export function residuesAt(prime: NumberFieldIdeal, names: unknown): NumberFieldResidues {
  const name = names === undefined ? `${prime.owner.variableName()}bar` : readName(names);
  return fields.get(
    `${identityKey(prime.owner)} ${identityKey(prime.asPrime())} ${name}`,
    () => new NumberFieldResidues(prime, name),
  );
}
