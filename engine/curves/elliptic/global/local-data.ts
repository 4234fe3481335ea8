import { composeChanges, movePoint } from "../../../arithmetic/elliptic/model";
import { conductorOf } from "../../../arithmetic/elliptic/rational/minimal";
import { localHeight, type Localization, type Reduction, reductionAt } from "../../../arithmetic/elliptic/tate";
import { ringProduct } from "../../../arithmetic/generic/operations";
import { integers } from "../../../arithmetic/integers/ring";
import { NotImplementedError, ValueError } from "../../../core/errors";
import { type HashKey, MathObject } from "../../../core/object";
import { atom, phrase, type PrintNode } from "../../../core/printing/tree";
import { repr } from "../../../core/printing/value";
import { primeField } from "../../../rings/finite/constructor";
import { Ideal } from "../../../rings/ideals/ideal";
import { ringIdeal } from "../../../rings/ideals/principal";
import { ZZ } from "../../../rings/integers/integer-ring";
import { NumberField } from "../../../rings/number-fields/field";
import { fractionalIdeal } from "../../../rings/number-fields/integers";
import { multiply, power } from "../../../rings/operators";
import { EllipticCurve, GlobalEllipticCurve, RationalEllipticCurve } from "../curve";
import { EllipticPoint, GlobalEllipticPoint } from "../point";
import {
  commonDenominatorOf,
  type FinitePrime,
  integralOf,
  integralScaling,
  isLocalIntegralModel,
  isMinimal,
  localize,
  minimalModel,
  primesOf,
  readPrime,
} from "./models";

/** The type of a fibre of a minimal model. */
export class KodairaSymbol extends MathObject {
  constructor(private readonly symbol: string) {
    super();
  }

  print(): PrintNode {
    return atom(this.symbol, this.symbol.replace(/\d+/, "_{$&}").replace("*", "^{*}"));
  }

  override equals(other: unknown): boolean {
    return other instanceof KodairaSymbol && other.symbol === this.symbol;
  }

  override hashKey(): HashKey {
    return this.symbol;
  }
}

/**
 * The Kodaira symbol with a given name, or with a given code of PARI's.
 *
 * @global KodairaSymbol
 * @example
 * sage: KodairaSymbol("I3*"), KodairaSymbol(3)
 * (I3*, III)
 */
export function kodairaSymbolNamed(symbol: number | string): KodairaSymbol {
  const name =
    typeof symbol === "string"
      ? symbol
      : (["", "I0", "II", "III", "IV"][Math.abs(symbol)] ?? `I${Math.abs(symbol) - 4}`) + (symbol < 0 ? "*" : "");
  if (!/^(I\d+|II|III|IV)\*?$/.test(name)) throw new ValueError(`${repr(symbol)} is no Kodaira symbol`);
  return new KodairaSymbol(name);
}

/** The reduction of an elliptic curve at a prime, as Tate's algorithm finds it. */
export class LocalData extends MathObject {
  /** @internal */
  readonly reduction: Reduction<unknown>;
  /** @internal */
  readonly localization: Localization<unknown>;

  constructor(
    private readonly home: GlobalEllipticCurve,
    /** @internal */
    readonly at: FinitePrime,
  ) {
    super();
    this.localization = localize(home, at);
    const scaling = integralScaling(home.model, this.localization);
    const found = reductionAt(home.model.changed(scaling), this.localization);
    this.reduction = { ...found, change: composeChanges(home.model.ring, scaling, found.change) };
  }

  print(): PrintNode {
    const { type, discriminantValuation, conductorValuation, symbol, tamagawa } = this.reduction;
    const kind =
      type === undefined
        ? "good"
        : ["bad non-split multiplicative", "bad additive", "bad split multiplicative"][type + 1];
    return phrase(
      "Local data at ",
      this.prime().print(),
      `:\nReduction type: ${kind}\nLocal minimal model: ${this.minimalModel()}\nMinimal discriminant valuation: ${discriminantValuation}\nConductor exponent: ${conductorValuation}\nKodaira Symbol: ${symbol}\nTamagawa Number: ${tamagawa}`,
    );
  }

  /**
   * The prime ideal.
   *
   * @example
   * sage: EllipticCurve([2, 1]).local_data(59).prime()
   * Principal ideal (59) of Integer Ring
   */
  prime(): Ideal {
    return typeof this.at === "bigint" ? ringIdeal(ZZ, this.at) : this.at;
  }

  /**
   * A model that is minimal at the prime.
   *
   * @example
   * sage: EllipticCurve([32, 64]).local_data(2).minimal_model()
   * Elliptic Curve defined by y^2 = x^3 + 2*x + 1 over Rational Field
   */
  minimalModel(_reduce?: boolean): EllipticCurve {
    const curve = this.home.sibling(this.reduction.minimal);
    return curve instanceof RationalEllipticCurve && isMinimal(curve) ? minimalModel(curve) : curve;
  }

  /**
   * The exponent of the prime in the conductor.
   *
   * @example
   * sage: EllipticCurve([2, 1]).local_data(2).conductor_valuation()
   * 3
   */
  conductorValuation(): number {
    return this.reduction.conductorValuation;
  }

  /**
   * The valuation of the minimal discriminant.
   *
   * @example
   * sage: EllipticCurve([2, 1]).local_data(2).discriminant_valuation()
   * 4
   */
  discriminantValuation(): number {
    return this.reduction.discriminantValuation;
  }

  /**
   * 1 for split multiplicative reduction, -1 for non-split, 0 for additive, and `None` for good.
   *
   * @example
   * sage: EllipticCurve([2, 1]).local_data(59).bad_reduction_type()
   * -1
   */
  badReductionType(): number | undefined {
    return this.reduction.type;
  }
}

export const localDataAt = (E: GlobalEllipticCurve, P: unknown): LocalData => new LocalData(E, readPrime(E, P));

/**
 * The local data at a prime, or the list of them at the primes of bad reduction.
 *
 * @method local_data
 * @module sage.schemes.elliptic_curves.ell_local_data
 * @name EllipticCurveLocalData
 * @example
 * sage: EllipticCurve([2, 1]).local_data(2)
 * Local data at Principal ideal (2) of Integer Ring:
 * Reduction type: bad additive
 * Local minimal model: Elliptic Curve defined by y^2 = x^3 + 2*x + 1 over Rational Field
 * Minimal discriminant valuation: 4
 * Conductor exponent: 3
 * Kodaira Symbol: III
 * Tamagawa Number: 2
 */
export function localDataOf(
  E: GlobalEllipticCurve,
  P?: unknown,
  _proof?: unknown,
  _algorithm?: unknown,
  _globally?: unknown,
): LocalData | LocalData[] {
  return P === undefined ? badLocalData(E).filter(({ reduction }) => reduction.type !== undefined) : localDataAt(E, P);
}

/** The local data wherever this model is not good. */
export function badLocalData(E: GlobalEllipticCurve): LocalData[] {
  return primesOf(E, [E.model.invariants.discriminant, commonDenominatorOf(E, E.model.a)]).map(
    (P) => new LocalData(E, P),
  );
}

/**
 * A model that is minimal at `P`.
 *
 * @method
 * @example
 * sage: EllipticCurve([32, 64]).local_minimal_model(2)
 * Elliptic Curve defined by y^2 = x^3 + 2*x + 1 over Rational Field
 */
export function localMinimalModel(E: GlobalEllipticCurve, P: unknown): EllipticCurve {
  return localDataAt(E, P).minimalModel();
}

/**
 * Whether the model is integral and minimal at `p`.
 *
 * @method
 * @example
 * sage: EllipticCurve([32, 64]).is_p_minimal(2)
 * False
 */
export function isPMinimal(E: GlobalEllipticCurve, p: unknown): boolean {
  const { localization, reduction } = localDataAt(E, p);
  return isLocalIntegralModel(E, p) && localization.valuation(reduction.change[0]) === 0;
}

/**
 * Whether the model is integral and minimal at every prime.
 *
 * @method
 * @example
 * sage: EllipticCurve([2, 1]).is_global_minimal_model()
 * True
 */
export function isGlobalMinimalModel(E: GlobalEllipticCurve): boolean {
  return badLocalData(E).every(({ at }) => isPMinimal(E, at));
}

/**
 * A model that is minimal at every prime. The primes at which this one is not must be principal.
 *
 * @method global_minimal_model
 * @example
 * sage: K.<a> = QuadraticField(5); EllipticCurve([0, 64*a]).global_minimal_model().discriminant().norm()
 * 4665600
 */
export function globalMinimalModel(E: GlobalEllipticCurve, _proof?: unknown): EllipticCurve {
  const minimal = badLocalData(E).reduce(
    (curve, { at }) => curve.sibling(new LocalData(curve, at).reduction.minimal),
    E,
  );
  if (!isGlobalMinimalModel(minimal))
    throw new NotImplementedError("a global minimal model where a prime that is not principal is in the way");
  return minimal;
}

function idealProduct(E: GlobalEllipticCurve, exponent: (reduction: Reduction<unknown>) => number): unknown {
  const field = E.baseRing();
  return badLocalData(E).reduce<unknown>(
    (total, { at, reduction }) => multiply(total, power(at, BigInt(exponent(reduction)))),
    field instanceof NumberField ? fractionalIdeal(field, 1n) : 1n,
  );
}

/**
 * The conductor: an integer over QQ, else an ideal.
 *
 * @method conductor
 * @example
 * sage: EllipticCurve([2, 1]).conductor()
 * 472
 */
export function conductorOfCurve(E: GlobalEllipticCurve, _algorithm?: unknown): unknown {
  return E instanceof RationalEllipticCurve
    ? conductorOf(integralOf(E))
    : idealProduct(E, (reduction) => reduction.conductorValuation);
}

/**
 * The product of the local minimal discriminants.
 *
 * @method
 * @example
 * sage: K.<a> = QuadraticField(5); EllipticCurve([0, 64*a]).minimal_discriminant_ideal().norm()
 * 4665600
 */
export function minimalDiscriminantIdeal(E: GlobalEllipticCurve): unknown {
  const product = idealProduct(E, (reduction) => reduction.discriminantValuation);
  return typeof product === "bigint" ? ringIdeal(ZZ, product) : product;
}

/**
 * The Tamagawa numbers at the primes of bad reduction.
 *
 * @method
 * @example
 * sage: EllipticCurve([-9, 0]).tamagawa_numbers()
 * [2, 4]
 */
export function tamagawaNumbers(E: GlobalEllipticCurve): number[] {
  return (localDataOf(E) as LocalData[]).map(({ reduction }) => reduction.tamagawa);
}

/**
 * The product of the Tamagawa numbers.
 *
 * @method
 * @example
 * sage: EllipticCurve([-9, 0]).tamagawa_product()
 * 8
 */
export function tamagawaProduct(E: GlobalEllipticCurve): bigint {
  return ringProduct(integers, tamagawaNumbers(E).map(BigInt));
}

/**
 * Whether no reduction is additive.
 *
 * @method
 * @example
 * sage: EllipticCurve([2, 1]).is_semistable()
 * False
 */
export function isSemistable(E: GlobalEllipticCurve): boolean {
  return badLocalData(E).every(({ reduction }) => reduction.type !== 0);
}

/**
 * The curve modulo a prime of good reduction.
 *
 * @method reduction
 * @example
 * sage: EllipticCurve([2, 1]).reduction(5)
 * Elliptic Curve defined by y^2 = x^3 + 2*x + 1 over Finite Field of size 5
 */
export function reductionOfCurve(E: GlobalEllipticCurve, place: unknown): EllipticCurve {
  const { at, reduction } = localDataAt(E, place);
  if (reduction.type !== undefined) throw new ValueError("The curve must have good reduction at the place.");
  return E.sibling(reduction.minimal).changeRing(typeof at === "bigint" ? primeField(at) : at.residueField());
}

/**
 * The point modulo a prime of good reduction.
 *
 * @method reduction
 * @example
 * sage: (3*EllipticCurve([2, 1])(0, 1)).reduction(5)
 * (3 : 3 : 1)
 */
export function reductionOfPoint(P: GlobalEllipticPoint, p: unknown): EllipticPoint {
  const {
    reduction,
    localization: { valuation, reduce },
  } = localDataAt(P.home, p);
  const Q = movePoint(P.home.model.ring, reduction.change, P.bare);
  return reductionOfCurve(P.home, p).wrapPoint(Q && valuation(Q[0]) >= 0 ? [reduce(Q[0]), reduce(Q[1])] : null);
}

/**
 * Whether the point reduces to a smooth point of the minimal model, at `P` or at all primes.
 *
 * @method has_good_reduction
 * @example
 * sage: EllipticCurve([-9, 0])(3, 0).has_good_reduction(3)
 * False
 */
export function pointHasGoodReduction(point: GlobalEllipticPoint, P?: unknown): boolean {
  return [localDataOf(point.home, P)].flat().every(({ reduction, localization }) => {
    const Q = movePoint(point.home.model.ring, reduction.change, point.bare);
    return !Q || localHeight(reduction.minimal, Q, localization.valuation).numerator >= 0n;
  });
}
