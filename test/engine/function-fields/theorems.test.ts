import { describe, expect, test } from "vitest";
import { isIrreducible } from "../../../engine/arithmetic/factoring/univariate";
import { randomIndex } from "../../../engine/core/random";
import { extendField } from "../../../engine/function-fields/fields/extension";
import { rationalFunctionField } from "../../../engine/function-fields/fields/rational";
import { completion } from "../../../engine/function-fields/places/completion";
import { differential } from "../../../engine/function-fields/places/differential";
import {
  genusAndConstantDegree,
  lPolynomial,
  numberOfRationalPlaces,
  places,
} from "../../../engine/function-fields/places/listing";
import { divisorOf, valuation } from "../../../engine/function-fields/places/zeros";
import { galoisField } from "../../../engine/rings/finite/constructor";
import { QQ } from "../../../engine/rings/integers/rational-field";
import { add, multiply, power, subtract } from "../../../engine/rings/operators";
import { expectEqual, forSeeds, ringSuite } from "../rings/ring-suite";

const scalar = (k) => (k === QQ ? k.element(BigInt(randomIndex(5) - 2)) : k.randomElement());
const polynomial = (K, degree) =>
  K.element(K.polynomials.element(Array.from({ length: degree + 1 }, () => scalar(K.constants))));

/** A field of degree two to four, often singular over `x = 0`, and now and then inseparable. */
function randomField(k) {
  const K = rationalFunctionField(k, "x");
  for (;;) {
    const degree = 2 + randomIndex(k === QQ ? 2 : 3);
    const coefficients = Array.from({ length: degree + 1 }, (_, i) =>
      multiply(power(K.gen(), BigInt(randomIndex(degree - i + 1))), polynomial(K, randomIndex(3))),
    );
    const f = coefficients.map((c) => c.value);
    if (coefficients[degree].isZero() || coefficients[0].isZero() || !isIrreducible(K.arithmetic, f)) continue;
    const field = extendField(K, f, "y");
    if (genusAndConstantDegree(field)[1] === 1) return field;
  }
}

function randomFunction(field) {
  for (;;) {
    const f = add(multiply(polynomial(field.base, 1), field.gen()), polynomial(field.base, 2));
    if (differential(f).isTruthy()) return f;
  }
}

ringSuite("GF(7)(x)", () => rationalFunctionField(galoisField(7n, 1), "x"));
ringSuite("GF(3)(x)(sqrt x)", () => {
  const K = rationalFunctionField(galoisField(3n, 1), "x");
  return extendField(K, [multiply(-1n, K.gen()).value, K.arithmetic.zero, K.arithmetic.one], "y");
});

describe.each([[galoisField(2n, 1)], [galoisField(3n, 1)], [galoisField(2n, 2)], [galoisField(7n, 1)], [QQ]])(
  "over %s",
  (k) => {
    const forFields = (check) => () => forSeeds(() => check(randomField(k)), k === QQ ? 3 : 6);

    test(
      "principal divisors have degree zero, and add as functions multiply",
      forFields((field) => {
        const [f, g] = [randomFunction(field), randomFunction(field)];
        expect(divisorOf(f).degree()).toBe(0);
        expectEqual(divisorOf(multiply(f, g)), add(divisorOf(f), divisorOf(g)));
      }),
    );

    test(
      "Riemann-Roch holds, and a basis has no pole that it may not have",
      forFields((field) => {
        const [genus] = genusAndConstantDegree(field);
        const canonical = differential(field.element(field.base.gen())).isTruthy()
          ? differential(field.element(field.base.gen())).divisor()
          : differential(field.gen()).divisor();
        const support = divisorOf(field.gen()).support();
        const D = support.reduce(
          (total, place) => add(total, multiply(BigInt(randomIndex(6) - 2), place)),
          multiply(0n, canonical),
        );
        expect(canonical.degree()).toBe(2 * genus - 2);
        expect(D.dimension() - subtract(canonical, D).dimension()).toBe(D.degree() + 1 - genus);
        for (const f of D.basisFunctionSpace().slice(0, 2)) expect(add(divisorOf(f), D).isEffective()).toBe(true);
      }),
    );

    test(
      "an expansion is a homomorphism that starts at the valuation",
      forFields((field) => {
        const [f, g] = [randomFunction(field), randomFunction(field)];
        for (const place of divisorOf(field.gen())
          .support()
          .filter((p) => p.degree() <= 3)) {
          const expand = (h) => completion(field, place, "s", 5).apply(h);
          expect(expand(f).valuation()).toBe(valuation(f, place));
          expectEqual(expand(multiply(f, add(f, g))), multiply(expand(f), add(expand(f), expand(g))));
        }
      }),
    );

    test.runIf(k !== QQ)(
      "the residues of a differential add up to zero",
      forFields((field) => {
        const w = multiply(randomFunction(field), differential(power(randomFunction(field), -1n)));
        const traces = w
          .divisor()
          .denominator()
          .support()
          .map((place) => galoisField(k.characteristic(), 1).element(w.residue(place).trace()));
        expectEqual(traces.reduce(add, 0n), 0n);
      }),
    );

    test.runIf(k !== QQ)(
      "counts of places obey Hasse-Weil and the zeta function",
      forFields((field) => {
        const [genus] = genusAndConstantDegree(field);
        const q = Number(k.cardinality());
        const [rational, quadratic] = [1, 2].map((degree) => places(field, degree).length);
        expect(Math.abs(rational - q - 1)).toBeLessThanOrEqual(2 * genus * Math.sqrt(q));
        expect(numberOfRationalPlaces(field, 2)).toBe(BigInt(rational + 2 * quadratic));
        if (q ** genus < 2000) expect(lPolynomial(field).getItem(1n)).toBe(BigInt(rational - q - 1));
      }),
    );
  },
);
