import { expect, test } from "vitest";
import { fractionField } from "../../../engine/rings/fractions/field";
import { ZZ } from "../../../engine/rings/integers/integer-ring";
import { QQ } from "../../../engine/rings/integers/rational-field";
import { add, divide } from "../../../engine/rings/operators";
import { commonParent } from "../../../engine/rings/structure/coercion";
import { univariateRing } from "../../../engine/rings/univariate/ring";
import { ringSuite } from "./ring-suite";

const [Zx, Qx] = [univariateRing(ZZ, "x"), univariateRing(QQ, "x")];

ringSuite("ZZ", () => ZZ);
ringSuite("QQ", () => QQ);
ringSuite("ZZ[x]", () => univariateRing(ZZ, "x"));
ringSuite("QQ[x][y]", () => univariateRing(Qx, "y"));
ringSuite("Frac(ZZ[x])", () => fractionField(Zx));
ringSuite("Frac(QQ[x])[y]", () => univariateRing(fractionField(Qx), "y"), { divides: false });

test.each([
  [Zx, QQ, Qx],
  [univariateRing(Zx, "y"), Qx, univariateRing(Qx, "y")],
  [univariateRing(Zx, "y"), fractionField(Qx), univariateRing(fractionField(Qx), "y")],
  [fractionField(Zx), Qx, fractionField(Zx)],
])("%s and %s meet in %s", (a, b, both) => {
  expect(commonParent(a, b)).toBe(both);
  expect(commonParent(b, a)).toBe(both);
});

test("dividing by a constant stays among the polynomials", () => {
  expect(divide(Zx.gen(), 2n).parent()).toBe(Qx);
});

test("unrelated variables have no common parent", () => {
  expect(() => add(Qx.gen(), univariateRing(QQ, "y").gen())).toThrow(/unsupported operand parent\(s\) for \+/);
});
