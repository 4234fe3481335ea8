import { isPrime } from "../../arithmetic/integers/primality";
import { ValueError } from "../../core/errors";
import { INFINITY, MINUS_INFINITY } from "../../core/infinity";
import { Factorization } from "../containers/factorization";
import { primeField } from "../finite/constructor";
import { fractionField } from "../fractions/field";
import { quotientRing } from "../ideals/quotients";
import { QQ } from "../integers/rational-field";
import { matrix } from "../matrices/constructors";
import { Matrix } from "../matrices/matrix";
import { AA } from "../number-fields/algebraic-field";
import { numberField } from "../number-fields/constructors";
import { NumberField } from "../number-fields/field";
import { add, compare, multiply, power } from "../operators";
import { PolynomialRing } from "../polynomial-ring";
import { readName } from "../structure/names";
import { RingParent, type Scalar } from "../structure/parent";
import { rootsIn } from "./factors";
import { Polynomial } from "./polynomial";
import { hasOneDegree } from "./terms";

/**
 * The Sylvester matrix, whose determinant is the resultant.
 *
 * @method sylvester_matrix
 * @example
 * sage: R.<t> = QQ[]
 * sage: (t^2 + 3).sylvester_matrix(2*t + 1)
 * [1 0 3]
 * [2 1 0]
 * [0 2 1]
 */
export function sylvesterMatrixOf(f: Polynomial, right: unknown): Matrix {
  const g = f.owner.element(right);
  if (f.isZero() || g.isZero()) throw new ValueError("The Sylvester matrix is not defined for zero polynomials");
  const size = f.degree() + g.degree();
  const shifts = (h: Polynomial): Scalar[][] =>
    Array.from({ length: size - h.degree() }, (_, i) =>
      Array.from({ length: size }, (_, j) => h.getItem(BigInt(h.degree() + i - j))),
    );
  return matrix(f.baseRing(), [...shifts(f), ...shifts(g)]);
}

/**
 * The form in a second variable that gives this polynomial where that variable is one.
 *
 * @method homogenize
 * @example
 * sage: R.<t> = QQ[]
 * sage: (t^3 + t + 2).homogenize()
 * t^3 + t*h^2 + 2*h^3
 */
export function homogenizedPolynomial(f: Polynomial, var_: unknown = "h"): Scalar {
  if (hasOneDegree(f)) return f;
  const [x, h] = PolynomialRing(f.baseRing(), [f.owner.name, readName(var_)]).gens();
  return f
    .list()
    .reduce(
      (sum, c, i) => add(sum, multiply(c, multiply(power(x, BigInt(i)), power(h, BigInt(f.degree() - i))))) as Scalar,
      0n,
    );
}

/**
 * The number of distinct real roots.
 *
 * @method
 * @example
 * sage: R.<t> = QQ[]
 * sage: (t^5 - 4*t + 2).number_of_real_roots()
 * 3
 */
export function numberOfRealRoots(f: Polynomial): number {
  return rootsIn(f, AA).length;
}

/**
 * The number of distinct roots from `a` to `b`.
 *
 * @method
 * @example
 * sage: R.<t> = QQ[]
 * sage: (t^5 - 4*t + 2).number_of_roots_in_interval(0, 2)
 * 2
 */
export function numberOfRootsInInterval(f: Polynomial, a: unknown = MINUS_INFINITY, b: unknown = INFINITY): number {
  return rootsIn(f, AA).filter(([root]) => compare(a, root) <= 0 && compare(root, b) <= 0).length;
}

/**
 * Whether every root is real.
 *
 * @method
 * @example
 * sage: R.<t> = QQ[]
 * sage: (t^3 - 3*t + 1).is_real_rooted()
 * True
 */
export function isRealRooted(f: Polynomial): boolean {
  return rootsIn(f, AA).reduce((total, [, count]) => total + count, 0) === f.degree();
}

/**
 * The factorization modulo the prime `p`.
 *
 * @method
 * @example
 * sage: R.<t> = ZZ[]
 * sage: (t^4 + 1).factor_mod(3)
 * (t^2 + t + 2) * (t^2 + 2*t + 2)
 */
export function factorMod(f: Polynomial, p: bigint): Factorization {
  if (!isPrime(p)) throw new ValueError("p must be prime");
  return f.changeRing(primeField(p)).factor();
}

/**
 * The field that one root of this irreducible polynomial generates.
 *
 * @method
 * @example
 * sage: R.<t> = QQ[]
 * sage: (t^3 - 5).root_field('a')
 * Number Field in a with defining polynomial t^3 - 5
 */
export function rootField(f: Polynomial, names: unknown): RingParent {
  const base = fractionField(f.baseRing());
  if (f.degree() === 1) return base;
  if (base === QQ || base instanceof NumberField) return numberField(f, names);
  if (!f.isIrreducible()) throw new ValueError("polynomial must be irreducible");
  const g = f.changeRing(base);
  return quotientRing(g.owner, g, names);
}
