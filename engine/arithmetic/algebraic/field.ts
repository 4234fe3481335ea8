import { ZeroDivisionError } from "../../core/errors";
import type { HashKey } from "../../core/object";
import { randomIndex } from "../../core/random";
import type { Dense, Factored, Field, PolynomialRoutines } from "../../core/ring";
import { ratio, rationals } from "../integers/rationals";
import { compareDyadics } from "../numerical/dyadic";
import { overlap } from "../numerical/intervals";
import { polynomialsOver } from "../univariate/ring";
import { isExactlyZero, START_PRECISION } from "./embedded";
import { Algebraic, inOneField } from "./number";
import { algebraicRootOfUnity, algebraicRoots, principalRoot } from "./roots";

/** The complex algebraic numbers, or the real ones. */
export class AlgebraicNumbers implements Field<Algebraic> {
  readonly zero = this.fromInteger(0n);
  readonly one = this.fromInteger(1n);
  readonly characteristic = 0n;
  readonly isField = true;
  readonly isDomain = true;
  readonly isExact = true;
  readonly polynomialRoutines: PolynomialRoutines<Algebraic> = {
    gcd: (f, g) => {
      const [place, values] = inOneField([...f, ...g].map((c) => c.exact()));
      return polynomialsOver(place.field)
        .gcd(values.slice(0, f.length), values.slice(f.length))
        .map((c) => Algebraic.of(place, c));
    },
    factor: (f) => this.factor(f),
  };

  constructor(readonly isReal: boolean) {}

  add(a: Algebraic, b: Algebraic): Algebraic {
    return Algebraic.combine(a, b, (field, x, y) => field.add(x, y));
  }

  subtract(a: Algebraic, b: Algebraic): Algebraic {
    return a === b ? this.zero : Algebraic.combine(a, b, (field, x, y) => field.subtract(x, y));
  }

  negate(a: Algebraic): Algebraic {
    return this.subtract(this.zero, a);
  }

  multiply(a: Algebraic, b: Algebraic): Algebraic {
    if ([a, b].some((c) => c.knownExact() && c.isZero())) return this.zero;
    return Algebraic.combine(a, b, (field, x, y) => field.multiply(x, y));
  }

  divide(a: Algebraic, b: Algebraic): Algebraic {
    if (b.isZero()) throw new ZeroDivisionError("division by zero in algebraic field");
    if (a === b || (a.knownExact() && a.isZero())) return a === b ? this.one : a;
    // Boxes of the divisor must leave zero out.
    if (!b.knownExact()) b.sharp(8);
    return Algebraic.combine(a, b, (field, x, y) => field.divide(x, y));
  }

  tryDivide(a: Algebraic, b: Algebraic): Algebraic {
    return this.divide(a, b);
  }

  inverse(a: Algebraic): Algebraic {
    return this.divide(this.one, a);
  }

  fromInteger(n: bigint): Algebraic {
    return Algebraic.ofRatio(ratio(n));
  }

  isZero(a: Algebraic): boolean {
    return a.isZero();
  }

  isOne(a: Algebraic): boolean {
    return a.equals(this.one);
  }

  isUnit(a: Algebraic): boolean {
    return !a.isZero();
  }

  equals(a: Algebraic, b: Algebraic): boolean {
    return a.equals(b);
  }

  /** By real part, then by imaginary part. */
  compare(a: Algebraic, b: Algebraic): number {
    const [x, y] = [a.enclose(START_PRECISION).re, b.enclose(START_PRECISION).re];
    if (!overlap(x, y)) return compareDyadics(x.low, y.low);
    if (a.equals(b)) return 0;
    if (a.equals(b.conjugate())) return a.signOf("im");
    if (a.hasNoRealPart() && b.hasNoRealPart()) return this.subtract(a, b).signOf("im");
    const difference = this.subtract(a, b);
    return difference.signOf("re") || difference.signOf("im");
  }

  hashKey(a: Algebraic): HashKey {
    const rational = a.rational();
    return rational ? rationals.hashKey(rational) : a.canonical().place.field.modulus.join();
  }

  random(): Algebraic {
    const radicand = this.fromInteger(BigInt(this.isReal ? randomIndex(3) + 1 : randomIndex(5) - 2));
    return this.add(Algebraic.ofRatio(rationals.random()), principalRoot(radicand, 2));
  }

  realPart(a: Algebraic): Algebraic {
    if (isExactlyZero(a.enclose(START_PRECISION).im)) return a;
    return this.divide(this.add(a, a.conjugate()), this.fromInteger(2n)).asReal();
  }

  imaginaryPart(a: Algebraic): Algebraic {
    if (isExactlyZero(a.enclose(START_PRECISION).im)) return this.zero;
    return this.realPart(this.divide(a, algebraicRootOfUnity(4)));
  }

  /** The square of the absolute value. */
  norm(a: Algebraic): Algebraic {
    return this.multiply(a, a.conjugate()).asReal();
  }

  private factor(f: Dense<Algebraic>): Factored<Dense<Algebraic>, Algebraic> {
    const factors = algebraicRoots(f).flatMap(([root, count]): [Dense<Algebraic>, number][] => {
      const side = this.isReal ? root.signOf("im") : 0;
      if (side === 0) return [[[this.negate(this.isReal ? root.asReal() : root), this.one], count]];
      return side < 0
        ? []
        : [[[this.norm(root), this.multiply(this.fromInteger(-2n), this.realPart(root)), this.one], count]];
    });
    return { unit: f[f.length - 1], factors };
  }
}

let fields: readonly AlgebraicNumbers[] | undefined;

export function algebraicNumbers(isReal = false): AlgebraicNumbers {
  return (fields ??= [new AlgebraicNumbers(false), new AlgebraicNumbers(true)])[Number(isReal)];
}
