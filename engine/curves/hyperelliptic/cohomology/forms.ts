import { divideExactly } from "../../../arithmetic/generic/operations";
import {
  frobeniusOfInvariantForm,
  inverseSlopeRows,
  reduceForm,
  reduceNegative,
  reducePositive,
} from "../../../arithmetic/hyperelliptic/kedlaya";
import { transposeRows } from "../../../arithmetic/linear/matrix";
import { indices } from "../../../arithmetic/multivariate/monomials";
import { cached } from "../../../core/cache";
import { NotImplementedError } from "../../../core/errors";
import { type BinaryOperator, type HashKey, MathObject, type UnaryOperator } from "../../../core/object";
import { atom, joined, phrase, type PrintNode } from "../../../core/printing/tree";
import { QQ } from "../../../rings/integers/rational-field";
import { Matrix } from "../../../rings/matrices/matrix";
import { Vector } from "../../../rings/matrices/vector";
import { multiply, negate, operate } from "../../../rings/operators";
import { Parent, RingParent, type Scalar } from "../../../rings/structure/parent";
import { isScalar } from "../../../rings/structure/scalars";
import { Polynomial } from "../../../rings/univariate/polynomial";
import { HyperellipticCurve } from "../curve";
import { functionsOfHyperelliptic, guarded, HyperellipticFunction, HyperellipticFunctions } from "./ring";

/** The differentials f dx/2y on a hyperelliptic curve, where f is a polynomial in x, y and 1/y. */
export class WashnitzerForms extends Parent {
  private readonly powers = new Map<string, HyperellipticFunction>();

  constructor(readonly functions: HyperellipticFunctions) {
    super();
  }

  print(): PrintNode {
    return phrase("Module of differentials over ", this.functions.print());
  }

  call(...args: unknown[]): WashnitzerForm {
    const [x] = args;
    return new WashnitzerForm(
      x instanceof WashnitzerForm ? this.functions.element(x.coeff()) : this.functions.call(...args),
    );
  }

  /**
   * The form dx/2y.
   *
   * @example
   * sage: R.<t> = QQ[]; HyperellipticCurve(t^3 + 2).invariant_differential().parent().invariant_differential()
   * 1 dx/2y
   */
  invariantDifferential(): WashnitzerForm {
    return this.call(1n);
  }

  /**
   * The ring of functions.
   *
   * @example
   * sage: R.<t> = QQ[]; HyperellipticCurve(t^3 + 2).invariant_differential().parent().base_ring().gens()
   * (x, y*1)
   */
  baseRing(): HyperellipticFunctions {
    return this.functions;
  }

  /**
   * The differentials over other coefficients.
   *
   * @name change_ring base_extend
   * @example
   * sage: R.<t> = QQ[]; HyperellipticCurve(t^3 + 7).invariant_differential().parent().change_ring(GF(5)).Q()
   * t^3 + 2
   */
  changeRing(R: RingParent): WashnitzerForms {
    return formsOver(this.functions.changeRing(R));
  }

  /**
   * The polynomial Q of the curve y^2 = Q(x).
   *
   * @name Q
   * @example
   * sage: R.<t> = QQ[]; HyperellipticCurve(t^3 + 2).invariant_differential().parent().Q()
   * t^3 + 2
   */
  Q(): Polynomial {
    return this.functions.Q();
  }

  /**
   * The degree of Q.
   *
   * @example
   * sage: R.<t> = QQ[]; HyperellipticCurve(t^3 + 2).invariant_differential().parent().degree()
   * 3
   */
  degree(): number {
    return this.functions.degree();
  }

  /**
   * The dimension of the odd part of the cohomology.
   *
   * @example
   * sage: R.<t> = QQ[]; HyperellipticCurve(t^3 + 2).invariant_differential().parent().dimension()
   * 2
   */
  dimension(): number {
    return this.degree() - 1;
  }

  /**
   * The function x^p.
   *
   * @example
   * sage: R.<t> = QQ[]; HyperellipticCurve(t^3 + 2).invariant_differential().parent().x_to_p(5)
   * -(2-y^2)*x^2
   */
  xToP(p: number): HyperellipticFunction {
    return cached(this.powers, `x ${p}`, () => this.functions.monomial(p, 0));
  }

  /**
   * The function Q(x^p).
   *
   * @name frob_Q
   * @example
   * sage: R.<t> = QQ[]; HyperellipticCurve(t^3 + 2).invariant_differential().parent().frob_Q(2)
   * (6-4*y^2+y^4)*1
   */
  frobQ(p: number): HyperellipticFunction {
    return cached(this.powers, `Q ${p}`, () => this.functions.element(this.Q().call(this.xToP(p))));
  }

  /**
   * The image of dx/2y under Frobenius, right modulo p^prec.
   *
   * @example
   * sage: R.<t> = QQ[]; HyperellipticCurve(t^3 + 2).invariant_differential().parent().frob_invariant_differential(2, 5).max_pow_y()
   * -2
   */
  frobInvariantDifferential(prec: number, p: number): WashnitzerForm {
    return new WashnitzerForm(this.functions.wrap(frobeniusOfInvariantForm(this.functions.arithmetic, p, prec - 1)));
  }

  /**
   * The images of the forms x^i dx/2y of the basis under Frobenius, right modulo p^prec.
   *
   * @example
   * sage: R.<t> = QQ[]; len(HyperellipticCurve(t^3 + 2).invariant_differential().parent().frob_basis_elements(2, 5))
   * 2
   */
  frobBasisElements(prec: number, p: number): WashnitzerForm[] {
    const first = this.frobInvariantDifferential(prec, p).coeff();
    return indices(this.dimension()).map((i) => this.call(multiply(first, this.xToP(p * i))));
  }

  /**
   * The matrix of division by Q' modulo Q.
   *
   * @example
   * sage: R.<t> = QQ[]; HyperellipticCurve(t^3 + 2).invariant_differential().parent().helper_matrix()[0]
   * (0, 0, 1/3)
   */
  helperMatrix(): Matrix {
    return helperMatrixOf(this.Q());
  }
}

/**
 * The matrix of division by Q' modulo Q.
 *
 * @name helper_matrix
 * @module sage.schemes.hyperelliptic_curves.monsky_washnitzer
 * @example
 * sage: R.<t> = QQ[]; monsky_washnitzer.helper_matrix(t^3 + t + 1)[0]
 * (4/31, -6/31, 9/31)
 */
export function helperMatrixOf(Q: Polynomial): Matrix {
  const { owner, value } = Q.baseRing().isIntegerRing() ? Q.changeRing(QQ) : Q;
  return new Matrix(owner.coefficientRing, transposeRows(inverseSlopeRows(owner.arithmetic, value)));
}

const modules = new WeakMap<HyperellipticFunctions, WashnitzerForms>();

function formsOver(functions: HyperellipticFunctions): WashnitzerForms {
  return cached(modules, functions, () => new WashnitzerForms(functions));
}

/** A differential f dx/2y on a hyperelliptic curve. */
export class WashnitzerForm extends MathObject {
  constructor(private readonly factor: HyperellipticFunction) {
    super();
  }

  print(): PrintNode {
    return joined([guarded(this.factor.print()), atom("dx/2y", "\\frac{dx}{2y}")], " ", "\\,");
  }

  override equals(other: unknown): boolean {
    return other instanceof WashnitzerForm ? this.factor.equals(other.factor) : other === 0n && this.factor.isZero();
  }

  override hashKey(): HashKey {
    return this.factor.hashKey();
  }

  operate(operator: BinaryOperator, other: unknown, reflected: boolean): unknown {
    const isSum = (operator === "+" || operator === "-") && (other instanceof WashnitzerForm || other === 0n);
    const isMultiple = (operator === "*" || (operator === "/" && !reflected)) && isScalar(other);
    if (!isSum && !isMultiple) return undefined;
    const operand = other instanceof WashnitzerForm ? other.factor : other;
    return this.parent().call(
      reflected ? operate(operator, operand, this.factor) : operate(operator, this.factor, operand),
    );
  }

  operateUnary(operator: UnaryOperator): unknown {
    return operator === "-" ? new WashnitzerForm(negate(this.factor)) : undefined;
  }

  private reducedBy(reduction: typeof reduceForm): [HyperellipticFunction, WashnitzerForm] {
    const { owner, value } = this.factor;
    const base = owner.baseRing().arithmetic;
    const { exact, rest } = reduction(owner.arithmetic, value, (c, n) => divideExactly(base, c, base.fromInteger(n)));
    return [owner.wrap(exact), new WashnitzerForm(owner.wrap(rest))];
  }

  /**
   * The module of differentials.
   *
   * @example
   * sage: R.<t> = QQ[]; HyperellipticCurve(t^3 + 2).invariant_differential().parent().degree()
   * 3
   */
  parent(): WashnitzerForms {
    return formsOver(this.factor.owner);
  }

  /**
   * The function f of f dx/2y.
   *
   * @example
   * sage: R.<t> = QQ[]; x, y = HyperellipticCurve(t^3 + 2).monsky_washnitzer_gens(); y.diff().coeff()
   * 3*x^2
   */
  coeff(): HyperellipticFunction {
    return this.factor;
  }

  /**
   * A function g and the form less dg, which has no power of y below the -1st.
   *
   * @name reduce_neg_y reduce_neg_y_fast reduce_neg_y_faster
   * @example
   * sage: R.<t> = QQ[]; x, y = HyperellipticCurve(t^3 + 2).monsky_washnitzer_gens(); (x*y^-3).diff().reduce_neg_y()
   * ((y^-3)*x, 0 dx/2y)
   */
  reduceNegY(_evenDegreeOnly: boolean = false): [HyperellipticFunction, WashnitzerForm] {
    return this.reducedBy(reduceNegative);
  }

  /**
   * A function g and the form less dg, which has no positive power of y.
   *
   * @name reduce_pos_y reduce_pos_y_fast
   * @example
   * sage: R.<t> = QQ[]; x, y = HyperellipticCurve(t^3 + 2).monsky_washnitzer_gens(); (x*y^3).diff().reduce_pos_y()
   * (y^3*x, 0 dx/2y)
   */
  reducePosY(_evenDegreeOnly: boolean = false): [HyperellipticFunction, WashnitzerForm] {
    return this.reducedBy(reducePositive);
  }

  /**
   * A function g and the form less dg, which lies in the span of the basis of the cohomology.
   *
   * @example
   * sage: R.<t> = QQ[]; H = HyperellipticCurve(t^3 + 2); x, y = H.monsky_washnitzer_gens(); (x^3*H.invariant_differential()).reduce()
   * (1/5*y*x, -4/5*1 dx/2y)
   */
  reduce(): [HyperellipticFunction, WashnitzerForm] {
    return this.reducedBy(reduceForm);
  }

  /**
   * A function g and the coordinates of the form less dg in the basis x^i dx/2y.
   *
   * @example
   * sage: R.<t> = QQ[]; H = HyperellipticCurve(t^3 + 2); x, y = H.monsky_washnitzer_gens(); (x^3*H.invariant_differential()).reduce_fast()
   * (1/5*y*x, (-4/5, 0))
   */
  reduceFast(_evenDegreeOnly: boolean = false): [HyperellipticFunction, Vector] {
    const [exact, { factor }] = this.reduce();
    if (factor.value.start < 0) throw new NotImplementedError("forms with residues at the Weierstrass points");
    return [
      exact,
      new Vector(factor.baseRing(), factor.owner.vectorOf(factor.value.rows[0] ?? []).entries.slice(0, -1)),
    ];
  }
}

function functionOf(f: HyperellipticFunction | WashnitzerForm): HyperellipticFunction {
  return f instanceof WashnitzerForm ? f.coeff() : f;
}

/**
 * The coefficients of the powers of x beside y^k.
 *
 * @method
 * @example
 * sage: R.<t> = QQ[]; x, y = HyperellipticCurve(t^3 + 2).monsky_washnitzer_gens(); (x*y + 4*y).extract_pow_y(1)
 * [4, 1, 0]
 */
export function extractPowY(f: HyperellipticFunction | WashnitzerForm, k: number): Scalar[] {
  const { owner, value } = functionOf(f);
  return [...owner.vectorOf(owner.arithmetic.row(value, k))];
}

/**
 * The least exponent of y.
 *
 * @method
 * @example
 * sage: R.<t> = QQ[]; x, y = HyperellipticCurve(t^3 + 2).monsky_washnitzer_gens(); (x*y + y^4).min_pow_y()
 * 1
 */
export function minPowY(f: HyperellipticFunction | WashnitzerForm): number {
  return functionOf(f).value.start;
}

/**
 * The greatest exponent of y.
 *
 * @method
 * @example
 * sage: R.<t> = QQ[]; x, y = HyperellipticCurve(t^3 + 2).monsky_washnitzer_gens(); (x*y + y^4).max_pow_y()
 * 4
 */
export function maxPowY(f: HyperellipticFunction | WashnitzerForm): number {
  const { start, rows } = functionOf(f).value;
  return start + Math.max(rows.length - 1, 0);
}

/**
 * The vectors of coefficients beside consecutive powers of y, among them y^0, and the first exponent.
 *
 * @method coeffs
 * @example
 * sage: R.<t> = QQ[]; x, y = HyperellipticCurve(t^3 + 2).monsky_washnitzer_gens(); (x + 4*y).coeffs()
 * ([(0, 1, 0), (4, 0, 0)], 0)
 */
export function expansionCoefficients(f: HyperellipticFunction | WashnitzerForm, R?: RingParent): [Vector[], number] {
  const { owner, value } = functionOf(f);
  const start = Math.min(value.start, 0);
  const rows = indices(Math.max(maxPowY(f), 0) - start + 1).map((k) =>
    owner.vectorOf(owner.arithmetic.row(value, start + k)),
  );
  return [
    R
      ? rows.map(
          (row) =>
            new Vector(
              R,
              [...row].map((c) => R.convert(c)),
            ),
        )
      : rows,
    start,
  ];
}

/**
 * The differential of a function.
 *
 * @method diff
 * @example
 * sage: R.<t> = QQ[]; x, y = HyperellipticCurve(t^3 + 2).monsky_washnitzer_gens(); x.diff()
 * 2*y*1 dx/2y
 */
export function washnitzerDifferential(f: HyperellipticFunction): WashnitzerForm {
  return new WashnitzerForm(f.owner.wrap(f.owner.arithmetic.differential(f.value)));
}

/**
 * The form dx/2y.
 *
 * @method invariant_differential
 * @example
 * sage: R.<t> = QQ[]; HyperellipticCurve(t^3 + 2).invariant_differential()
 * 1 dx/2y
 */
export function invariantFormOf(H: HyperellipticCurve): WashnitzerForm {
  return new WashnitzerForm(functionsOfHyperelliptic(H).one());
}
