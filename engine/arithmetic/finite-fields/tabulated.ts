import { ZeroDivisionError } from "../../core/errors";
import type { HashKey } from "../../core/object";
import { randomIndex } from "../../core/random";
import type { Dense, FiniteField, PolynomialRoutines } from "../../core/ring";
import { floorRemainder } from "../integers/bits";
import { primitiveElement } from "./multiplicative";

/** The indices of `1, g, g^2, ...` for a primitive element `g`, multiplication by which is a linear map on digits. */
function indicesOfPowers<S>(source: FiniteField<S>): Int32Array {
  const [p, degree] = [Number(source.characteristic), source.degree];
  const generator = primitiveElement(source);
  const entries: number[] = [];
  for (let from = 0; from < degree; from++) {
    let image = Number(source.indexOf(source.multiply(generator, source.elementAt(BigInt(p ** from)))));
    for (let to = 0; image > 0; to++, image = Math.floor(image / p))
      if (image % p !== 0) entries.push(from, to, image % p);
  }
  const indices = new Int32Array(Number(source.order));
  const [digits, next] = [new Int32Array(degree), new Int32Array(degree)];
  next[0] = 1;
  for (let value = 1; value < indices.length; value++) {
    let index = 0;
    for (let i = degree - 1; i >= 0; i--) {
      index = index * p + (digits[i] = next[i] % p);
      next[i] = 0;
    }
    indices[value] = index;
    for (let i = 0; i < entries.length; i += 3) next[entries[i + 1]] += digits[entries[i]] * entries[i + 2];
  }
  return indices;
}

/** A small field of degree 2 or more, by Zech logarithms: the value 0 is zero, and `k + 1` is `g^k`. */
export class TabulatedField implements FiniteField<number> {
  readonly zero = 0;
  readonly one = 1;
  readonly isField = true;
  readonly isDomain = true;
  readonly isExact = true;
  readonly characteristic: bigint;
  readonly order: bigint;
  readonly degree: number;
  readonly polynomialRoutines: PolynomialRoutines<number>;
  private readonly units: number;
  private readonly minusOne: number;
  private readonly indices: Int32Array;
  private readonly values: Int32Array;
  /** The value of `1 + g^k`. */
  private readonly successors: Int32Array;

  /** A copy of `source` in which each element has the same index. */
  constructor(source: FiniteField<unknown>) {
    this.characteristic = source.characteristic;
    this.order = source.order;
    this.degree = source.degree;
    this.units = (Number(source.order) - 1) | 0;
    const p = Number(source.characteristic);
    const indices = (this.indices = indicesOfPowers(source));
    const values = (this.values = new Int32Array(indices.length));
    for (let value = 1; value < indices.length; value++) values[indices[value]] = value;
    this.successors = indices.subarray(1).map((index) => values[index % p === p - 1 ? index + 1 - p : index + 1]);
    this.minusOne = values[p - 1];
    this.polynomialRoutines = {
      multiply: (f, g) => this.multiplyPolynomials(f, g),
      divideWithRemainder: (f, g) => this.dividePolynomials(f, g),
    };
  }

  add(a: number, b: number): number {
    if (a === 0) return b;
    if (b === 0) return a;
    return this.multiply(a, this.successors[b >= a ? b - a : b - a + this.units]);
  }

  subtract(a: number, b: number): number {
    return this.add(a, this.negate(b));
  }

  negate(a: number): number {
    return this.multiply(a, this.minusOne);
  }

  multiply(a: number, b: number): number {
    if (a === 0 || b === 0) return 0;
    const product = a + b - 1;
    return product > this.units ? product - this.units : product;
  }

  power(a: number, exponent: bigint): number {
    if (a === 0) return exponent === 0n ? 1 : 0;
    return ((((a - 1) * Number(exponent % (this.order - 1n))) % this.units) + 1) | 0;
  }

  /** The square root that has the least logarithm. */
  squareRoot(a: number): number | undefined {
    if (a === 0 || a % 2 === 1) return (a + 1) >> 1;
    return this.characteristic === 2n ? (a + this.units + 1) >> 1 : undefined;
  }

  fromInteger(n: bigint): number {
    return this.values[Number(floorRemainder(n, this.characteristic))];
  }

  isZero(a: number): boolean {
    return a === 0;
  }

  isOne(a: number): boolean {
    return a === 1;
  }

  equals(a: number, b: number): boolean {
    return a === b;
  }

  compare(a: number, b: number): number {
    return this.indices[a] - this.indices[b];
  }

  hashKey(a: number): HashKey {
    return this.indices[a] < this.characteristic ? this.indexOf(a) : `@${this.indices[a]}`;
  }

  isUnit(a: number): boolean {
    return a !== 0;
  }

  inverse(a: number): number {
    if (a === 0) throw new ZeroDivisionError("division by zero in finite field");
    return a === 1 ? 1 : this.units + 2 - a;
  }

  divide(a: number, b: number): number {
    return this.multiply(a, this.inverse(b));
  }

  tryDivide(a: number, b: number): number {
    return this.divide(a, b);
  }

  random(): number {
    return randomIndex(this.units + 1) | 0;
  }

  elementAt(index: bigint): number {
    return this.values[Number(index)];
  }

  indexOf(a: number): bigint {
    return BigInt(this.indices[a]);
  }

  private addMultiple(target: number[], offset: number, c: number, g: Dense<number>): void {
    for (let j = 0; c !== 0 && j < g.length; j++)
      target[offset + j] = this.add(target[offset + j], this.multiply(c, g[j]));
  }

  private multiplyPolynomials(f: Dense<number>, g: Dense<number>): Dense<number> {
    const product = new Array<number>(f.length + g.length - 1).fill(0);
    for (let i = 0; i < f.length; i++) this.addMultiple(product, i, f[i], g);
    return product;
  }

  private dividePolynomials(f: Dense<number>, g: Dense<number>): [Dense<number>, Dense<number>] {
    const degree = g.length - 1;
    const inverse = this.inverse(g[degree]);
    const rest = f.slice();
    const quotient = new Array<number>(f.length - degree);
    for (let i = quotient.length - 1; i >= 0; i--) {
      quotient[i] = this.multiply(rest[i + degree], inverse);
      this.addMultiple(rest, i, this.negate(quotient[i]), g);
    }
    while (rest.length > 0 && rest[rest.length - 1] === 0) rest.pop();
    return [quotient, rest];
  }
}
