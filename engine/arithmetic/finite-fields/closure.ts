import { cached } from "../../core/cache";
import type { HashKey } from "../../core/object";
import { randomIndex } from "../../core/random";
import type { Dense, Factored, Field, PolynomialRoutines } from "../../core/ring";
import { finiteFieldRoots } from "../factoring/finite";
import { factorPolynomial } from "../factoring/univariate";
import { subfieldCoordinates } from "../generic/extension";
import { ringPower } from "../generic/operations";
import { primeDivisors } from "../integers/factor";
import { gcdOfNumbers } from "../integers/gcd";
import { polynomialsOver } from "../univariate/ring";
import type { FiniteExtension } from "./galois";

/** An element of the algebraic closure of a prime field, in the smallest field that holds it. */
export interface ClosureValue {
  readonly degree: number;
  readonly value: unknown;
}

/** The union of the finite fields of one characteristic, joined along the norms of their Conway generators. */
export class FiniteClosure implements Field<ClosureValue> {
  readonly zero: ClosureValue;
  readonly one: ClosureValue;
  readonly isField = true;
  readonly isDomain = true;
  readonly isExact = true;
  readonly polynomialRoutines: PolynomialRoutines<ClosureValue> = { factor: (f) => this.factor(f) };
  private readonly images = new Map<string, unknown>();
  private readonly descents = new Map<string, (a: unknown) => unknown[] | undefined>();

  /** `level(n)` is the field of degree `n` over the prime field, the same at each call. */
  constructor(
    readonly characteristic: bigint,
    private readonly level: (degree: number) => FiniteExtension<unknown>,
  ) {
    this.zero = this.fromInteger(0n);
    this.one = this.fromInteger(1n);
  }

  private generatorIn(degree: number, larger: number): unknown {
    const { field, root } = this.level(larger);
    return cached(this.images, `${degree} ${larger}`, () =>
      ringPower(field, root, (field.order - 1n) / (this.level(degree).field.order - 1n)),
    );
  }

  /** `a` in the field of a multiple of its degree. */
  raise({ degree, value }: ClosureValue, larger: number): unknown {
    if (degree === larger) return value;
    const { field, embed } = this.level(larger);
    return degree === 1
      ? embed(value)
      : polynomialsOver(field).evaluate(
          this.level(degree).coordinates(value).map(embed),
          this.generatorIn(degree, larger),
        );
  }

  /** The element that `value` is in the field of a degree. */
  of(degree: number, value: unknown): ClosureValue {
    for (const prime of degree === 1 ? [] : primeDivisors(BigInt(degree))) {
      const smaller = degree / Number(prime);
      const descend = cached(this.descents, `${smaller} ${degree}`, () =>
        subfieldCoordinates(this.level(1).field, this.level(degree), this.generatorIn(smaller, degree)),
      );
      const coordinates = descend(value);
      if (coordinates) return this.of(smaller, this.level(smaller).fromCoordinates(coordinates));
    }
    return { degree, value };
  }

  /** The least degree of a field that holds all of `values`. */
  commonDegree(values: readonly ClosureValue[]): number {
    return values.reduce((common, { degree }) => (common * degree) / gcdOfNumbers(common, degree), 1);
  }

  private apply(a: ClosureValue, b: ClosureValue, operation: "add" | "subtract" | "multiply" | "divide"): ClosureValue {
    const degree = this.commonDegree([a, b]);
    return this.of(degree, this.level(degree).field[operation](this.raise(a, degree), this.raise(b, degree)));
  }

  add(a: ClosureValue, b: ClosureValue): ClosureValue {
    return this.apply(a, b, "add");
  }

  subtract(a: ClosureValue, b: ClosureValue): ClosureValue {
    return this.apply(a, b, "subtract");
  }

  multiply(a: ClosureValue, b: ClosureValue): ClosureValue {
    return this.apply(a, b, "multiply");
  }

  divide(a: ClosureValue, b: ClosureValue): ClosureValue {
    return this.apply(a, b, "divide");
  }

  tryDivide(a: ClosureValue, b: ClosureValue): ClosureValue {
    return this.divide(a, b);
  }

  negate(a: ClosureValue): ClosureValue {
    return this.subtract(this.zero, a);
  }

  inverse(a: ClosureValue): ClosureValue {
    return this.divide(this.one, a);
  }

  fromInteger(n: bigint): ClosureValue {
    return { degree: 1, value: this.level(1).field.fromInteger(n) };
  }

  isZero(a: ClosureValue): boolean {
    return this.equals(a, this.zero);
  }

  isOne(a: ClosureValue): boolean {
    return this.equals(a, this.one);
  }

  isUnit(a: ClosureValue): boolean {
    return !this.isZero(a);
  }

  equals(a: ClosureValue, b: ClosureValue): boolean {
    return this.compare(a, b) === 0;
  }

  compare(a: ClosureValue, b: ClosureValue): number {
    return a.degree - b.degree || this.level(a.degree).field.compare(a.value, b.value);
  }

  hashKey(a: ClosureValue): HashKey {
    return this.level(a.degree).field.hashKey(a.value);
  }

  random(): ClosureValue {
    const degree = randomIndex(3) + 1;
    return this.of(degree, this.level(degree).field.random());
  }

  private factor(f: Dense<ClosureValue>): Factored<Dense<ClosureValue>, ClosureValue> {
    const degree = this.commonDegree(f);
    const { factors } = factorPolynomial(
      this.level(degree).field,
      f.map((c) => this.raise(c, degree)),
    );
    const linear = factors.flatMap(([g, count]) => {
      const larger = degree * (g.length - 1);
      const { field } = this.level(larger);
      const roots = finiteFieldRoots(
        field,
        g.map((value) => this.raise({ degree, value }, larger)),
      );
      return roots.map((root) => [[this.of(larger, field.negate(root)), this.one], count] as const);
    });
    return { unit: f[f.length - 1], factors: linear };
  }
}
