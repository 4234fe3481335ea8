import { simpleExtension } from "../../../../engine/arithmetic/factoring/extension";
import { fractionsOf } from "../../../../engine/arithmetic/generic/fractions";
import { ratio, rationals } from "../../../../engine/arithmetic/integers/rationals";
import { residuesModulo } from "../../../../engine/arithmetic/residues/ring";
import { polynomialsOver } from "../../../../engine/arithmetic/univariate/ring";
import { randomIndex } from "../../../../engine/core/random";

const prime = (p) => residuesModulo(p, true);

export const FIELDS = {
  QQ: rationals,
  "GF(2)": prime(2n),
  "GF(3)": prime(3n),
  "GF(4)": simpleExtension(prime(2n), [1, 1, 1]).field,
  "GF(101)": prime(101n),
  "GF(2^31 - 1)": prime(2n ** 31n - 1n),
  "GF(2^61 - 1)": prime(2n ** 61n - 1n),
  "QQ(i)": simpleExtension(rationals, [ratio(1n), ratio(0n), ratio(1n)]).field,
  "GF(3)(t)": fractionsOf(polynomialsOver(prime(3n))),
};

export function nonConstant(ring, degree = 3, terms = 2 + randomIndex(4)) {
  for (;;) {
    const f = ring.random(degree, terms);
    if (!ring.isConstant(f)) return f;
  }
}
