import { environment } from "../../core/environment";
import { guaranteed } from "../../core/errors";
import type { Dense } from "../../core/ring";
import { squareFreeDecomposition } from "../factoring/univariate";
import { divideExactly, ringProduct } from "../generic/operations";
import { leftKernel } from "../linear/echelon";
import { mapCoefficients } from "../univariate/composition";
import { polynomialsOver } from "../univariate/ring";
import type { PrincipalDomain, ResidueField } from "./domains";
import { scaleLattice, solveTriangular, sumOfLattices } from "./lattice";
import { Order } from "./order";
import { ResidueAlgebra } from "./residue-algebra";

/** Dedekind's criterion: a polynomial `u` for which `u(theta)/p` enlarges `R[theta]`, or none if that is maximal at `p`. */
export function dedekindMultiplier<T>(
  domain: PrincipalDomain<T>,
  f: Dense<T>,
  p: T,
  residues: ResidueField<T>,
): Dense<T> | undefined {
  const [above, below] = [polynomialsOver(domain.ring), polynomialsOver(residues.field)];
  const reduce = (g: Dense<T>): Dense<unknown> => mapCoefficients(below, g, (c) => residues.reduce(c));
  const lift = (g: Dense<unknown>): Dense<T> => g.map((c) => residues.lift(c));
  const image = reduce(f);
  const radical = ringProduct(
    below,
    squareFreeDecomposition(residues.field, image).factors.map(([part]) => part),
  );
  if (radical.length === image.length) return undefined;
  const rest = divideExactly(below, image, radical);
  const defect = above
    .subtract(above.multiply(lift(radical), lift(rest)), f)
    .map((c) => divideExactly(domain.ring, c, p));
  const common = below.gcd(below.gcd(radical, rest), reduce(defect));
  return common.length === 1 ? undefined : lift(divideExactly(below, image, common));
}

/** The multiplier ring of the radical of `p`; `undefined` if that is the order itself, which is then maximal at `p`. */
function enlarge<T>(order: Order<T>, p: T, residues: ResidueField<T>): Order<T> | undefined {
  const algebra = new ResidueAlgebra(order, p, residues);
  const radical = algebra.preimage(algebra.radical());
  const products = radical.rows.map((a) => order.multiples(a));
  const actions = order.one.map((_, i) =>
    products.flatMap((multiples) =>
      algebra.reduce(guaranteed(solveTriangular(order.ring, radical.rows, multiples[i]), "product in the radical")),
    ),
  );
  const multipliers = leftKernel(residues.field, actions);
  return multipliers.length === 0
    ? undefined
    : order.enlargedTo(scaleLattice(order.ring, algebra.preimage(multipliers), order.ring.one, p));
}

/** The smallest order over `R[theta]` that is maximal at `p` (Zassenhaus's Round 2; Cohen, Algorithm 6.1.8). */
export function maximalAt<T>(domain: PrincipalDomain<T>, f: Dense<T>, p: T): Order<T> {
  const residues = domain.residueField(p);
  const equationOrder = new Order(domain, f);
  const multiplier = dedekindMultiplier(domain, f, p, residues);
  if (!multiplier) return equationOrder;
  let order = equationOrder.enlargedTo(equationOrder.ideal([equationOrder.fromPowers(multiplier)], p, p));
  for (let larger; (larger = enlarge(order, p, residues));) order = larger;
  return order;
}

/** The maximal order, given all the primes at which `R[theta]` may not be maximal. */
export function maximalOrder<T>(domain: PrincipalDomain<T>, f: Dense<T>, suspects: readonly T[]): Order<T> {
  const { basis } = new Order(domain, f);
  const parts = suspects.map((p, i) => {
    environment.progress("Computing a maximal order", i, suspects.length);
    return maximalAt(domain, f, p).basis;
  });
  return new Order(
    domain,
    f,
    parts.reduce((a, b) => (domain.ring.isOne(b.denominator) ? a : sumOfLattices(domain.ring, a, b)), basis),
  );
}
