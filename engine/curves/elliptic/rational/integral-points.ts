import { pointsAt } from "../../../arithmetic/elliptic/division";
import { type Point } from "../../../arithmetic/elliptic/model";
import { integralAbscissas } from "../../../arithmetic/elliptic/rational/integral-points";
import { lcm } from "../../../arithmetic/integers/gcd";
import { type Ratio, ratio } from "../../../arithmetic/integers/rationals";
import { integers } from "../../../arithmetic/integers/ring";
import { type Dyadic, dyadic, exactProduct, toDouble } from "../../../arithmetic/numerical/dyadic";
import { ValueError } from "../../../core/errors";
import { RationalEllipticCurve } from "../curve";
import { sortPoints } from "../division";
import { heightPairingMatrix } from "../global/heights";
import { isGlobalIntegralModel } from "../global/models";
import { periodLattice } from "../global/periods";
import { torsionSubgroup } from "../global/torsion";
import { EllipticPoint } from "../point";
import { generatorsOverRationals } from "./mordell-weil";

/**
 * All the points with integer coordinates: one of each `P` and `-P`, unless `both_signs`. The generators are always
 * computed.
 *
 * @method
 * @example
 * sage: [P[0] for P in EllipticCurve([0, 17]).integral_points()]
 * [-2, -1, 2, 4, 8, 43, 52, 5234]
 */
export function integralPoints(
  E: RationalEllipticCurve,
  _mwBase?: unknown,
  bothSigns: boolean = false,
  _verbose?: unknown,
): EllipticPoint[] {
  if (!isGlobalIntegralModel(E)) throw new ValueError("integral_points() can only be called on an integral model");
  const generators = generatorsOverRationals(E);
  const torsion = torsionSubgroup(E);
  const multiple = lcm(2n, torsion.exponent());
  const lattice = periodLattice(E);
  const bare = (P: EllipticPoint): Point<Ratio> => P.bare as Point<Ratio>;
  const abscissas = integralAbscissas(
    E.model.map(integers, (c) => c.numerator),
    generators.map(bare),
    torsion.list().map(bare),
    {
      multiple: Number(multiple),
      gram: (heightPairingMatrix(E, generators).entries as Dyadic[][]).map((row) => row.map(toDouble)),
      period: toDouble(lattice.at(53).basis[0].re),
      logarithms(bits) {
        const periods = lattice.at(bits);
        return generators.map((P) => {
          const [x, y] = P.values.map((c) => lattice.numerical(c, periods.field));
          return exactProduct(periods.coordinates(periods.logarithm([x, y]))[0], dyadic(multiple));
        });
      },
    },
  );
  return sortPoints(
    E,
    abscissas.flatMap((x) => pointsAt(E.model, ratio(x)).slice(0, bothSigns ? 2 : 1)),
  );
}
