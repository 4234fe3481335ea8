/** The exponent of each variable. */
export type Monomial = readonly number[];

export function constantMonomial(size: number): number[] {
  const exponents: number[] = [];
  for (let i = 0; i < size; i++) exponents.push(0);
  return exponents;
}

export function withExponent(m: Monomial, variable: number, exponent: number): Monomial {
  if (m[variable] === exponent) return m;
  const exponents = m.slice();
  exponents[variable] = exponent;
  return exponents;
}

export function monomialDegree(m: Monomial): number {
  let degree = 0;
  for (let i = 0; i < m.length; i++) degree += m[i];
  return degree;
}

export function weightedDegree(m: Monomial, weights: readonly number[]): number {
  let degree = 0;
  for (let i = 0; i < m.length; i++) degree += m[i] * weights[i];
  return degree;
}

export function monomialProduct(a: Monomial, b: Monomial): Monomial {
  const product = a.slice();
  for (let i = 0; i < a.length; i++) product[i] += b[i];
  return product;
}

export function monomialQuotient(a: Monomial, b: Monomial): Monomial {
  const quotient = a.slice();
  for (let i = 0; i < a.length; i++) quotient[i] -= b[i];
  return quotient;
}

export function monomialDivides(divisor: Monomial, m: Monomial): boolean {
  for (let i = 0; i < m.length; i++) if (divisor[i] > m[i]) return false;
  return true;
}

export function monomialLcm(a: Monomial, b: Monomial): Monomial {
  const lcm = a.slice();
  for (let i = 0; i < a.length; i++) if (b[i] > a[i]) lcm[i] = b[i];
  return lcm;
}

export function monomialGcd(a: Monomial, b: Monomial): Monomial {
  return a.map((e, i) => Math.min(e, b[i]));
}

export function monomialsEqual(a: Monomial, b: Monomial): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function areCoprime(a: Monomial, b: Monomial): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] > 0 && b[i] > 0) return false;
  return true;
}

/** The items whose monomial no other's divides; of equal ones, the first. */
export function minimalBy<V>(items: readonly V[], monomialOf: (item: V) => Monomial): V[] {
  const all = items.map(monomialOf);
  return items.filter(
    (_, i) => !all.some((m, j) => j !== i && monomialDivides(m, all[i]) && (j < i || !monomialsEqual(m, all[i]))),
  );
}

/** All monomials of one total degree, in decreasing lexicographic order. */
export function monomialsOfDegree(size: number, degree: number): Monomial[] {
  if (size <= 1) return size === 1 ? [[degree]] : degree === 0 ? [[]] : [];
  const found: Monomial[] = [];
  for (let e = degree; e >= 0; e--)
    for (const rest of monomialsOfDegree(size - 1, degree - e)) found.push([e, ...rest]);
  return found;
}

/** `[0, 1, ..., count - 1]` */
export function indices(count: number): number[] {
  const all: number[] = [];
  for (let i = 0; i < count; i++) all.push(i);
  return all;
}
