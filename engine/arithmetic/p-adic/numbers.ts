import { cached } from "../../core/cache";
import { ArithmeticError, guaranteed, ZeroDivisionError } from "../../core/errors";
import { type HashKey } from "../../core/object";
import { randomBelow } from "../../core/random";
import { type Dense, type Field } from "../../core/ring";
import { polynomialRoots } from "../factoring/univariate";
import { compareIntegers, floorRemainder } from "../integers/bits";
import { inverseModulo } from "../integers/gcd";
import { powerModulo, removeFactor } from "../integers/modular";
import { indices } from "../multivariate/monomials";
import { residuesModulo } from "../residues/ring";
import { polynomialsOver } from "../univariate/ring";

/**
 * The number π^valuation (unit + O(π^digits)), where the unit is a polynomial in π. With no digits it is O(π^valuation),
 * and the exact zero has an infinite valuation.
 */
export interface PAdic {
  readonly valuation: number;
  readonly unit: readonly bigint[];
  readonly digits: number;
}

/**
 * The field made from the p-adic numbers by a root π of x^e - p, or its integers, with a cap on the relative precision.
 * In a `strict` ring only the exact zero is zero, so that polynomials and series keep track of terms O(π^n).
 */
export class PAdics implements Field<PAdic> {
  readonly zero: PAdic = { valuation: Infinity, unit: [], digits: 0 };
  readonly one: PAdic;
  readonly characteristic = 0n;
  readonly isDomain = true;
  readonly isExact = false;
  private readonly powers = new Map<number, bigint>();

  constructor(
    readonly p: bigint,
    readonly e: number,
    readonly cap: number,
    readonly isField: boolean,
    private readonly strict = false,
  ) {
    this.one = this.fromInteger(1n);
  }

  private primePower(n: number): bigint {
    return cached(this.powers, n, () => this.p ** BigInt(Math.max(n, 0)));
  }

  private shifted(unit: readonly bigint[], by: number): readonly bigint[] {
    if (by === 0) return unit;
    const result = new Array<bigint>(this.e).fill(0n);
    unit.forEach((c, i) => {
      const carry = Math.floor((i + by) / this.e);
      result[i + by - carry * this.e] = carry < 0 ? c / this.primePower(-carry) : c * this.primePower(carry);
    });
    return result;
  }

  // The number π^shift f(π) + O(π^precision), for f of degree less than e.
  of(f: readonly bigint[], shift: number, precision: number): PAdic {
    const order = f.reduce(
      (least, c, i) =>
        c === 0n || least <= i ? least : Math.min(least, c % this.p ? i : i + this.e * removeFactor(c, this.p)[0]),
      Infinity,
    );
    if (shift + order >= precision) return { valuation: precision, unit: [], digits: 0 };
    const digits = Math.min(this.cap, precision - shift - order);
    const unit = this.shifted(f, -order).map((c, i) =>
      floorRemainder(c, this.primePower(Math.ceil((digits - i) / this.e))),
    );
    return { valuation: shift + order, unit, digits };
  }

  truncate(a: PAdic, precision: number): PAdic {
    return this.of(a.unit, a.valuation, Math.min(precision, a.valuation + a.digits));
  }

  shift(a: PAdic, by: number): PAdic {
    return { ...a, valuation: a.valuation + by };
  }

  // The digits from the valuation on.
  expansion({ unit, digits }: PAdic): bigint[] {
    return indices(digits).map((k) => ((unit[k % this.e] ?? 0n) / this.primePower(Math.floor(k / this.e))) % this.p);
  }

  // The class of an integral number modulo π.
  residue(a: PAdic): bigint {
    return a.valuation === 0 && a.digits > 0 ? a.unit[0] % this.p : 0n;
  }

  fromInteger(n: bigint): PAdic {
    return this.of([n], 0, Infinity);
  }

  add(a: PAdic, b: PAdic): PAdic {
    if (b.valuation < a.valuation) return this.add(b, a);
    if (b.valuation >= a.valuation + a.digits) return a;
    const moved = this.shifted(b.unit, b.valuation - a.valuation);
    const [long, short] = moved.length > a.unit.length ? [moved, a.unit] : [a.unit, moved];
    return this.of(
      long.map((c, i) => c + (short[i] ?? 0n)),
      a.valuation,
      Math.min(a.valuation + a.digits, b.valuation + b.digits),
    );
  }

  negate(a: PAdic): PAdic {
    return this.of(
      a.unit.map((c) => -c),
      a.valuation,
      a.valuation + a.digits,
    );
  }

  subtract(a: PAdic, b: PAdic): PAdic {
    return this.add(a, this.negate(b));
  }

  multiply(a: PAdic, b: PAdic): PAdic {
    const { e, p } = this;
    const product = new Array<bigint>(e).fill(0n);
    a.unit.forEach((c, i) => {
      if (c !== 0n) b.unit.forEach((d, j) => (product[(i + j) % e] += i + j < e ? c * d : c * d * p));
    });
    const valuation = a.valuation + b.valuation;
    return this.of(product, valuation, valuation + Math.min(a.digits, b.digits));
  }

  inverse(a: PAdic): PAdic {
    if (a.digits === 0) throw new ZeroDivisionError("cannot divide by something indistinguishable from zero");
    const first = guaranteed(
      inverseModulo(a.unit[0], this.primePower(Math.ceil(a.digits / this.e))),
      "the inverse of a unit",
    );
    const unit = this.shift(a, -a.valuation);
    let inverse = this.of([first], 0, a.digits);
    for (let known = 1; this.e > 1 && known < a.digits; known *= 2)
      inverse = this.add(inverse, this.multiply(inverse, this.subtract(this.one, this.multiply(unit, inverse))));
    return this.shift(inverse, -a.valuation);
  }

  divide(a: PAdic, b: PAdic): PAdic {
    return this.multiply(a, this.inverse(b));
  }

  tryDivide(a: PAdic, b: PAdic): PAdic | undefined {
    return this.isField || a.valuation >= b.valuation ? this.divide(a, b) : undefined;
  }

  isZero(a: PAdic): boolean {
    return this.strict ? a.valuation === Infinity : a.digits === 0;
  }

  isOne(a: PAdic): boolean {
    return a.valuation === 0 && a.digits === this.cap && this.equals(a, this.one);
  }

  isUnit(a: PAdic): boolean {
    return a.digits > 0 && (this.isField || a.valuation === 0);
  }

  equals(a: PAdic, b: PAdic): boolean {
    return this.subtract(a, b).digits === 0;
  }

  // By valuation, and then by the first digit that differs.
  compare(a: PAdic, b: PAdic): number {
    if (this.equals(a, b)) return 0;
    if (a.valuation !== b.valuation) return Math.sign(a.valuation - b.valuation);
    const position = this.subtract(a, b).valuation - a.valuation;
    return compareIntegers(this.expansion(a)[position], this.expansion(b)[position]);
  }

  hashKey(a: PAdic): HashKey {
    return a.digits === 0
      ? 0n
      : a.valuation >= 0 && this.e === 1
        ? a.unit[0] * this.primePower(a.valuation)
        : `${a.valuation}:${a.unit.join()}`;
  }

  random(): PAdic {
    return this.of(
      indices(this.e).map(() => randomBelow(this.primePower(this.cap / this.e))),
      0,
      this.cap,
    );
  }

  strictField(): PAdics {
    return new PAdics(this.p, this.e, this.cap, true, true);
  }

  // The root of unity, or zero, that is congruent to an integral number.
  teichmuller(a: PAdic): PAdic {
    const modulus = this.primePower(this.cap / this.e);
    return this.of([powerModulo(this.residue(a), modulus, modulus)], 0, this.residue(a) === 0n ? Infinity : this.cap);
  }
}

/** The integral roots of `f` whose residues pass `accept`, by Hensel's lemma after enough changes of variable (Panayi). */
function integralRoots(field: PAdics, f: Dense<PAdic>, accept: (residue: bigint) => boolean = () => true): PAdic[] {
  const ring = polynomialsOver(field);
  const content = Math.min(...f.map((c) => c.valuation));
  if (f.some((c) => c.digits === 0 && c.valuation === content))
    throw new ArithmeticError("the precision does not separate the roots of the polynomial");
  const g = f.map((c) => field.shift(c, -content));
  const residues = residuesModulo(field.p, true);
  const reduced = polynomialsOver(residues).trim(g.map((c) => residues.fromInteger(field.residue(c))));
  return (reduced.length > 1 ? polynomialRoots(residues, reduced) : []).flatMap(([residue, multiplicity]) => {
    if (!accept(residues.indexOf(residue))) return [];
    let root = field.fromInteger(residues.indexOf(residue));
    if (multiplicity > 1)
      return integralRoots(field, ring.compose(g, [root, field.shift(field.one, 1)])).map((r) =>
        field.add(root, field.shift(r, 1)),
      );
    const derivative = ring.derivative(g);
    for (let known = 1; known <= 2 * field.cap; known *= 2)
      root = field.subtract(root, field.divide(ring.evaluate(g, root), ring.evaluate(derivative, root)));
    return [root];
  });
}

/** The roots of a polynomial that has no repeated ones. */
export function pAdicRoots(ring: PAdics, f: Dense<PAdic>): PAdic[] {
  const field = ring.strictField();
  if (f[0].valuation === Infinity && f[1].valuation !== Infinity) return [field.zero, ...pAdicRoots(ring, f.slice(1))];
  const large = ring.isField ? integralRoots(field, f.toReversed(), (residue) => residue === 0n) : [];
  return [...integralRoots(field, f), ...large.map((root) => field.inverse(root))];
}

/** The square roots of a number, the one with the lesser digits first. */
export function pAdicSquareRoots(ring: PAdics, a: PAdic): PAdic[] {
  if (a.digits === 0) return [{ ...a, valuation: Math.ceil(a.valuation / 2) }];
  if (a.valuation % 2 !== 0) return [];
  const roots = integralRoots(ring.strictField(), [ring.negate(ring.shift(a, -a.valuation)), ring.zero, ring.one]);
  return roots.map((root) => ring.shift(root, a.valuation / 2)).sort((r, s) => ring.compare(r, s));
}

/** The length past which the terms t^n/n have a valuation of at least `precision`, where t has the valuation `step`. */
export function lengthForPrecision({ p, e }: PAdics, step: number, precision: number): number {
  const loss = (n: number): number => e * (n.toString(2).length / (p.toString(2).length - 1));
  let length = Math.max(2, Math.ceil((2 * e) / step));
  while (length * step - loss(2 * length) < precision) length++;
  return length;
}
