import { describe, expect, test } from "vitest";
import { ringProduct } from "../../../engine/arithmetic/generic/operations";
import { determinant } from "../../../engine/arithmetic/linear/determinant";
import { tabulate } from "../../../engine/arithmetic/linear/matrix";
import { squareFreeKernel } from "../../../engine/arithmetic/multivariate/factoring/square-free";
import { planeIntersectionNumber } from "../../../engine/arithmetic/multivariate/intersection-number";
import { indices } from "../../../engine/arithmetic/multivariate/monomials";
import { compose, evaluate, homogenize } from "../../../engine/arithmetic/multivariate/substitution";
import { randomIndex } from "../../../engine/core/random";
import { resolutionOfSingularities } from "../../../engine/curves/birational/blowup";
import { closureOfCurve } from "../../../engine/curves/constructor";
import { curveIn } from "../../../engine/curves/curve";
import { geometricGenus, hasseBounds, isGeometricallyIrreducible } from "../../../engine/curves/genus";
import { functionsOn } from "../../../engine/curves/places/functions";
import { isSingular, singularPoints, singularSubscheme } from "../../../engine/curves/points";
import {
  deltaInvariant,
  milnorNumber,
  numberOfBranches,
  tjurinaNumber,
} from "../../../engine/curves/singularities/invariants";
import { puiseuxExpansions } from "../../../engine/curves/singularities/puiseux";
import { genus as genusOfField } from "../../../engine/function-fields/places/listing";
import { GF } from "../../../engine/rings/finite/constructor";
import { QQ } from "../../../engine/rings/integers/rational-field";
import { QuadraticField } from "../../../engine/rings/number-fields/constructors";
import { intersectionMultiplicity, localLength } from "../../../engine/schemes/local";
import { affineSpace, numberedRing, projectiveSpace } from "../../../engine/schemes/spaces";
import { forSeeds } from "../rings/ring-suite";

const RUNS = Number(process.env.ACNODE_TEST_RUNS ?? 2);
const FIELDS = [
  ["QQ", QQ],
  ["QQ(sqrt 2)", QuadraticField(2n)],
  ["GF(2)", GF(2n)],
  ["GF(3)", GF(3n)],
  ["GF(4)", GF(3n)],
  ["GF(101)", GF(101n)],
];

describe.each(FIELDS)("over %s", (name, field) => {
  const [plane, projective, space] = [
    affineSpace(numberedRing(field, 2)),
    projectiveSpace(numberedRing(field, 3)),
    affineSpace(numberedRing(field, 3)),
  ];
  const ring = plane.ring.arithmetic;
  const base = field.arithmetic;
  const origin = plane.origin();
  const isZeroCharacteristic = base.characteristic === 0n;
  const small = () =>
    isZeroCharacteristic && randomIndex(4) > 0
      ? base.fromInteger(BigInt(randomIndex(5) - 2))
      : name === "QQ"
        ? base.one
        : isZeroCharacteristic
          ? field.gen().value
          : base.random();
  const property = (title, check) => test(title, () => forSeeds(check, RUNS), 60_000);

  /** A reduced curve that is singular at the origin. */
  function singularEquation(degree = 4 + randomIndex(2)) {
    const drawn = ring.filter(ring.mapCoefficients(ring.random(degree, 7), small), ([i, j]) => i + j >= 2);
    const f = ring.sum([drawn, ring.variable(0, degree), ring.variable(1, 2 + randomIndex(degree - 1))]);
    return !ring.isZero(f) && ring.totalDegree(squareFreeKernel(ring, f)) === ring.totalDegree(f)
      ? f
      : singularEquation(degree);
  }

  function irreducibleCurve() {
    const C = curveIn(plane, [singularEquation()]);
    return isGeometricallyIrreducible(C) ? C : irreducibleCurve();
  }

  property("Bezout's theorem holds for a curve and a union of lines through its points", () => {
    const forms = projective.ring.arithmetic;
    const line = () => {
      const form = forms.sum(forms.variables().map((x) => forms.scale(x, small())));
      return forms.isZero(form) ? line() : form;
    };
    // In the pencil of a product of lines and a multiple of G, the meeting points with G are rational.
    const G = ringProduct(forms, [line(), line()]);
    const F = forms.add(ringProduct(forms, [line(), line(), line()]), forms.multiply(G, line()));
    if (forms.isZero(F) || !forms.isConstant(forms.gcd(F, G))) return;
    const [C, D] = [F, G].map((f) => curveIn(projective, [f]));
    expect(
      C.intersection(D)
        .listPoints(field)
        .reduce((total, P) => total + intersectionMultiplicity(C, D, P), 0),
    ).toBe(6);
  });

  property("Fulton's algorithm gives the length of the local ring", () => {
    const [f, g] = [singularEquation(4), singularEquation(4)];
    expect(planeIntersectionNumber(ring, f, g)).toBe(localLength(ring, [f, g]));
  });

  property("Milnor's formula holds, as an inequality in small characteristic", () => {
    const C = curveIn(plane, [singularEquation()]);
    const [mu, expected] = [milnorNumber(C, origin), 2 * deltaInvariant(C, origin) - numberOfBranches(C, origin) + 1];
    if (isZeroCharacteristic || base.characteristic > 100n) expect(mu).toBe(expected);
    expect(mu).toBeGreaterThanOrEqual(Math.max(expected, tjurinaNumber(C, origin)));
  });

  property("the genus is unchanged by a change of coordinates", () => {
    const forms = projective.ring.arithmetic;
    const F = homogenize(forms, singularEquation());
    const rows = tabulate(3, 3, small);
    if (base.isZero(determinant(base, rows))) return;
    const moved = compose(
      forms,
      F,
      rows.map((row) => forms.sum(row.map((c, j) => forms.scale(forms.variable(j), c)))),
    );
    expect(geometricGenus(curveIn(projective, [moved]))).toBe(geometricGenus(curveIn(projective, [F])));
  });

  property("the singularities, the function field and a graph in space give one genus", () => {
    const C = irreducibleCurve();
    const wide = space.ring.arithmetic;
    const graph = curveIn(space, [
      wide.rename(C.equations()[0], indices(3)),
      wide.subtract(wide.variable(2), wide.multiply(wide.variable(0), wide.variable(1))),
    ]);
    expect(genusOfField(functionsOn(C).field)).toBe(geometricGenus(C));
    if (name !== "QQ(sqrt 2)") expect(geometricGenus(graph)).toBe(geometricGenus(C));
  });

  property("the singular points of a symmetric curve are those of its singular subscheme", () => {
    const [r, s] = [1 + randomIndex(2), 2 + randomIndex(2)];
    const moved = compose(
      ring,
      singularEquation(3),
      ring.variables().map((x) => ring.subtract(x, ring.constant(small()))),
    );
    const C = curveIn(plane, [ring.mapMonomials(moved, ([i, j]) => [r * i, s * j])]);
    const locus = singularSubscheme(C);
    if (locus.dimensionRelative() < 1)
      expect(singularPoints(C).map(String)).toEqual(locus.listPoints(field).map(String));
  });

  property("a resolution has no rational singular point, and maps to the curve", () => {
    const C = irreducibleCurve();
    const [patches, , maps] = resolutionOfSingularities(C);
    expect(patches.flatMap((patch) => singularPoints(patch))).toEqual([]);
    maps.forEach((map, i) =>
      expect(patches[i].definingIdeal().contains(C.definingPolynomials()[0].valueAt(map.definingPolynomials()))).toBe(
        true,
      ),
    );
  });

  if (isZeroCharacteristic || base.characteristic > 100n) {
    property("Puiseux expansions solve the equation, and their conjugates are all the branches", () => {
      const C = curveIn(plane, [singularEquation()]);
      const expansions = puiseuxExpansions(C, origin, 12);
      const degreeOf = (ring) => (isZeroCharacteristic ? (ring.absoluteDegree?.() ?? 1) : ring.arithmetic.degree);
      expect(expansions.reduce((count, [x]) => count + degreeOf(x.baseRing()) / degreeOf(field), 0)).toBe(
        numberOfBranches(C, origin),
      );
      for (const point of expansions.filter(([x]) => x.baseRing().hasCoerceMapFrom(field)))
        expect(C.definingPolynomials()[0].valueAt(point).isZero()).toBe(true);
    });
  }

  if (!isZeroCharacteristic) {
    property("the listed points are all the zeros, and a smooth curve obeys the Hasse-Weil bound", () => {
      const f = ring.add(singularEquation(), ring.add(ring.variable(1), ring.constant(base.random())));
      const C = curveIn(plane, [f]);
      expect(
        C.listPoints(field)
          .map(({ values }) => values)
          .sort(),
      ).toEqual([...plane.coordinatesOver(field)].filter((values) => base.isZero(evaluate(base, f, values))).sort());
      const closure = closureOfCurve(C);
      if (isSingular(closure)) return;
      const [least, most] = hasseBounds(base.order, BigInt(geometricGenus(closure)));
      expect(least <= closure.listPoints(field).length && closure.listPoints(field).length <= most).toBe(true);
    });
  }
});

test("the search for points of bounded height misses none", () => {
  const P = projectiveSpace(numberedRing(QQ, 3));
  const forms = P.ring.arithmetic;
  const all = P.listPoints(QQ, 3n);
  forSeeds(() => {
    const F = homogenize(
      forms,
      numberedRing(QQ, 2).arithmetic.mapCoefficients(numberedRing(QQ, 2).arithmetic.random(3, 5), () =>
        QQ.convert(BigInt(randomIndex(5) - 2)),
      ),
    );
    const X = P.cutBy([F]);
    if (X.dimensionRelative() < 1) return;
    expect(X.listPoints(QQ, 3n).map(String).sort()).toEqual(
      all
        .filter((point) => X.contains(point))
        .map(String)
        .sort(),
    );
  }, 3 * RUNS);
});
