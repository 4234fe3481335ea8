import fc from "fast-check";
import { expect, test } from "vitest";
import { ratio } from "../../../engine/arithmetic/integers/rationals";
import { integers } from "../../../engine/arithmetic/integers/ring";
import { boxContainsZero, boxes } from "../../../engine/arithmetic/numerical/complex";
import { decimalText } from "../../../engine/arithmetic/numerical/decimal";
import { fromDouble, magnitude, toDouble } from "../../../engine/arithmetic/numerical/dyadic";
import { Floats } from "../../../engine/arithmetic/numerical/floats";
import { containsZero, Intervals, width } from "../../../engine/arithmetic/numerical/intervals";
import { isolateRealRoots, refineRealRoot } from "../../../engine/arithmetic/numerical/real-roots";
import { ComplexRoots } from "../../../engine/arithmetic/numerical/roots";
import { polynomialsOver } from "../../../engine/arithmetic/univariate/ring";

const doubles = fc.double({ min: 1e-30, max: 1e30, noNaN: true });
const ratios = fc.tuple(fc.bigInt(-9999n, 9999n), fc.bigInt(1n, 999n)).map(([a, b]) => ratio(a, b));
const ring = polynomialsOver(integers);

test("53-bit floats round like the hardware", () => {
  const floats = new Floats(53);
  fc.assert(
    fc.property(doubles, doubles, (x, y) => {
      const [a, b] = [fromDouble(x), fromDouble(y)];
      expect([floats.add(a, b), floats.multiply(a, b), floats.divide(a, b), floats.sqrt(a)].map(toDouble)).toEqual([
        x + y,
        x * y,
        x / y,
        Math.sqrt(x),
      ]);
      expect(toDouble(floats.subtract(a, b))).toBe(x - y);
    }),
    { numRuns: 300 },
  );
});

test("pi, e and log 2 have their known digits", () => {
  const floats = new Floats(200);
  expect(decimalText(floats.pi(), 41)).toBe("3.1415926535897932384626433832795028841972");
  expect(decimalText(floats.exp(floats.one), 41)).toBe("2.7182818284590452353602874713526624977572");
  expect(decimalText(floats.log(floats.fromInteger(2n)), 40)).toBe("0.6931471805599453094172321214581765680755");
});

test("narrow intervals keep the identities of the elementary functions", () => {
  fc.assert(
    fc.property(ratios, fc.integer({ min: 80, max: 600 }), (value, precision) => {
      const r = new Intervals(precision);
      const x = r.fromRatio(value);
      const angle = r.atan(x);
      const errors = [
        r.subtract(r.log(r.exp(x)), x),
        r.subtract(r.add(r.square(r.sin(x)), r.square(r.cos(x))), r.one),
        r.subtract(r.sin(angle), r.multiply(x, r.cos(angle))),
      ];
      for (const error of errors) {
        expect(containsZero(error)).toBe(true);
        expect(magnitude(width(error))).toBeLessThan(30 - precision);
      }
    }),
  );
});

test("both root finders agree, and the polynomial vanishes in every box", () => {
  fc.assert(
    fc.property(fc.array(fc.bigInt(-50n, 50n), { minLength: 2, maxLength: 12 }), (coefficients) => {
      const f = [...coefficients, 1n];
      fc.pre(ring.gcd(f, ring.derivative(f)).length === 1);
      const field = boxes(200);
      const roots = ComplexRoots.ofIntegers(f).at(100);
      expect(roots).toHaveLength(f.length - 1);
      for (const root of roots)
        expect(
          boxContainsZero(
            polynomialsOver(field).evaluate(
              f.map((c) => field.fromInteger(c)),
              root,
            ),
          ),
        ).toBe(true);
      const real = isolateRealRoots(f).map((root) => toDouble(refineRealRoot(f, root, -100)));
      expect(roots.filter((root) => field.isReal(root)).map((root) => toDouble(root.re.low))).toEqual(real);
    }),
  );
});

test("Mignotte's two close roots are told apart", () => {
  const f = ring.subtract(ring.monomial(1n, 20), ring.scale(ring.multiply([-1n, 1000n], [-1n, 1000n]), 2n));
  expect(isolateRealRoots(f)).toHaveLength(4);
  expect(
    ComplexRoots.ofIntegers(f)
      .at(53)
      .filter((root) => boxes(53).isReal(root)),
  ).toHaveLength(4);
});
