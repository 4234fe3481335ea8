import type { Dense } from "../../core/ring";
import { divisorsOf, primeDivisors, totient } from "../integers/factor";

/** The n-th cyclotomic polynomial, as the series of the product of `(1 - x^(n/d))^mu(d)`. */
export function cyclotomicPolynomial(n: number): Dense<bigint> {
  if (n === 1) return [-1n, 1n];
  const series = new Array<bigint>(Number(totient(BigInt(n))) + 1).fill(0n);
  series[0] = 1n;
  let terms = [{ gap: n, divides: false }];
  for (const p of primeDivisors(BigInt(n)))
    terms = terms.concat(terms.map(({ gap, divides }) => ({ gap: gap / Number(p), divides: !divides })));
  for (const { gap, divides } of terms) {
    if (divides) for (let i = gap; i < series.length; i++) series[i] += series[i - gap];
    else for (let i = series.length - 1; i >= gap; i--) series[i] -= series[i - gap];
  }
  return series;
}

/** The values at `a` of the cyclotomic factors of `x^n - 1`. */
export function cyclotomicValues(a: bigint, n: number): bigint[] {
  return divisorsOf(BigInt(n)).map((d) => cyclotomicPolynomial(Number(d)).reduceRight((value, c) => value * a + c, 0n));
}
