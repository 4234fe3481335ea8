import { expect, test } from "vitest";
import { randomIndex } from "../../../engine/core/random";
import { QQ } from "../../../engine/rings/integers/rational-field";
import { CC, CDF, CIF, RDF, realField, RIF } from "../../../engine/rings/numerical/fields";
import { add, multiply, power } from "../../../engine/rings/operators";
import { seriesRing } from "../../../engine/rings/series/ring";
import { expectEqual, forSeeds, ringSuite } from "./ring-suite";

const small = () => BigInt(randomIndex(41) - 20);
const real = { random: (ring) => ring.element(small()) };
const complex = { random: (ring) => ring.element([small(), small()]) };

ringSuite("RealField(80)", () => realField(80), real);
ringSuite("RDF", () => RDF, real);
ringSuite("RIF", () => RIF, real);
ringSuite("CC", () => CC, complex);
ringSuite("CDF", () => CDF, complex);
ringSuite("CIF", () => CIF, complex);
ringSuite("QQ[[t]]", () => seriesRing(QQ, "t", false, 6), { readsBack: false });
ringSuite("QQ((t))", () => seriesRing(QQ, "t", true, 6), { readsBack: false });

test("exp and log, roots and powers, and a series and its reversion undo each other", () => {
  const ring = seriesRing(QQ, "t", false, 9);
  const t = ring.gen();
  forSeeds(() => {
    const f = multiply(t, add(1n, multiply(t, ring.randomElement())));
    expectEqual(f.exp().log(), f);
    expectEqual(power(add(1n, f).nthRoot(3), 3n), add(1n, f));
    expectEqual(f.call(f.reverse()), t);
    expect(f.reverse().prec()).toBe(f.prec());
  });
});
