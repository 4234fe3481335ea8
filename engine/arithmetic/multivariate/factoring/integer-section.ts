import type { Dense } from "../../../core/ring";
import { factorOverFiniteField } from "../../factoring/finite";
import { HenselLifting } from "../../factoring/hensel";
import { adicIntegers, goodReductions } from "../../factoring/integer";
import { ringProduct } from "../../generic/operations";
import { symmetricRemainder } from "../../integers/modular";
import { integers } from "../../integers/ring";
import { primitivePart } from "../../univariate/classical";
import { normBits } from "../../univariate/integer";
import { polynomialsOver } from "../../univariate/ring";
import { reduceModulo } from "../images";
import { type Sparse, type SparsePolynomials, sparsePolynomialsOver } from "../ring";
import { translate } from "../substitution";
import { groupsByTraces } from "./recombination";

const FIRST_PRIME = 200;

/**
 * Integer factors of `image`, the square-free section of `f` through `point`, each of which lies within one factor of
 * `f`. The traces modulo a small prime say which modular factors belong together, which spares the search for them.
 * `f` has two variables, and its total degree in `main`. Nothing if the traces leave a group that is no integer factor.
 */
export function sectionFactorsByTraces(
  ring: SparsePolynomials<bigint>,
  f: Sparse<bigint>,
  main: number,
  point: readonly bigint[],
  image: Dense<bigint>,
): Dense<bigint>[] | undefined {
  const line = polynomialsOver(integers);
  const section = line.normalize(primitivePart(integers, image));
  const [[field, reduced]] = goodReductions(section, FIRST_PRIME);
  if (line.leading(image) % field.order === 0n) return undefined;
  const residues = sparsePolynomialsOver(field, ring.order);
  const modular = factorOverFiniteField(field, reduced);
  const groups = groupsByTraces(
    residues,
    translate(
      residues,
      reduceModulo(residues, f),
      point.map((a) => field.fromInteger(a)),
    ),
    main,
    modular,
  );
  if (groups.length === 1) return [section];
  const products = groups.map((group) =>
    ringProduct(
      polynomialsOver(field),
      group.map((j) => modular[j]),
    ),
  );
  const rings = adicIntegers(field.order);
  const lifting = HenselLifting.start(polynomialsOver(field), products, (c) => BigInt(c), rings);
  // Factors are usually much smaller than Mignotte's bound, so half of it is tried first.
  const bits = normBits(section) + Math.max(...products.map((g) => g.length));
  for (const share of [0.5, 1]) {
    const precision = Math.ceil((share * bits) / Math.log2(field.modulus));
    const lifted = lifting.lift(rings.at(precision).monic(rings.reduce(section, precision)), precision);
    const modulus = field.order ** BigInt(precision);
    const factors = lifted.map((g) =>
      primitivePart(
        integers,
        g.map((c) => symmetricRemainder(c * line.leading(section), modulus)),
      ),
    );
    if (line.equals(ringProduct(line, factors), section)) return factors;
  }
  return undefined;
}
