import { environment } from "../core/environment";
import { TypeError } from "../core/errors";
import { MathObject } from "../core/object";
import { splitOptions } from "../core/options";
import { type PrintNode, words } from "../core/printing/tree";
import { QQ, Rational } from "../rings/integers/rational-field";
import { NumericalElement } from "../rings/numerical/ring";
import { Expression } from "./expression";
import { SR } from "./ring";
import { applyFunction, applyToFloat, FUNCTIONS } from "./tree/functions";
import { ratioOf } from "./tree/node";

/** A function such as `sin`. It is exact on exact numbers and expressions, and else uses its argument's own method. */
export class SymbolicFunction extends MathObject {
  constructor(
    private readonly name: string,
    private readonly methodName = name,
  ) {
    super();
  }

  print(): PrintNode {
    return words(this.name);
  }

  call(...args: unknown[]): unknown {
    const [positional] = splitOptions(args);
    const rules = FUNCTIONS[this.name];
    if (!rules)
      return SR.wrap(
        applyFunction(
          this.name,
          positional.map((x) => SR.convert(x)),
        ),
      );
    if (positional.length !== 1)
      throw new TypeError(`Symbolic function ${this.name} takes exactly 1 arguments (${positional.length} given)`);
    const [x] = positional;
    if (typeof x === "number") return /^(floor|ceil|sgn)$/.test(this.name) ? BigInt(rules.float(x)) : rules.float(x);
    if (x instanceof NumericalElement) return applyToFloat(this.name, x);
    const own =
      typeof x === "bigint" || x instanceof Rational || x instanceof Expression
        ? undefined
        : environment.method(x, this.methodName);
    if (own) return own();
    const result = (x instanceof Expression ? x.owner : SR).wrap(applyFunction(this.name, [SR.convert(x)]));
    const staysSymbolic = x instanceof Expression && !/^(floor|ceil)$/.test(this.name);
    const value = staysSymbolic ? undefined : ratioOf(result.value);
    return value ? (value.denominator === 1n ? value.numerator : QQ.wrap(value)) : result;
  }
}

/**
 * Makes a function without a formula, and binds it to its name in the notebook.
 *
 * @global function
 * @example
 * sage: g = function('g'); (x*g(x)).diff(x)
 * x*diff(g(x), x) + g(x)
 */
export function declareFunction(name: string, _options?: { nargs?: number }): SymbolicFunction {
  const f = new SymbolicFunction(name);
  environment.define(name, f);
  return f;
}

/**
 * The exponential function.
 *
 * @global exp
 * @example
 * sage: exp(I*pi), exp(2*x)
 * (-1, e^(2*x))
 */
export const exp = new SymbolicFunction("exp");

/**
 * The sine.
 *
 * @global sin
 * @example
 * sage: sin(pi/4), sin(1.0)
 * (1/2*sqrt(2), 0.841470984807897)
 */
export const sin = new SymbolicFunction("sin");

/**
 * The cosine.
 *
 * @global cos
 * @example
 * sage: cos(5*pi/6), cos(x)
 * (-1/2*sqrt(3), cos(x))
 */
export const cos = new SymbolicFunction("cos");

/**
 * The tangent.
 *
 * @global tan
 * @example
 * sage: tan(pi/6)
 * 1/3*sqrt(3)
 */
export const tan = new SymbolicFunction("tan");

/**
 * The reciprocal of the cosine.
 *
 * @global sec
 * @example
 * sage: sec(pi/3)
 * 2
 */
export const sec = new SymbolicFunction("sec");

/**
 * The reciprocal of the sine.
 *
 * @global csc
 * @example
 * sage: csc(pi/6)
 * 2
 */
export const csc = new SymbolicFunction("csc");

/**
 * The cosine over the sine.
 *
 * @global cot
 * @example
 * sage: cot(pi/2)
 * 0
 */
export const cot = new SymbolicFunction("cot");

/**
 * The hyperbolic sine.
 *
 * @global sinh
 * @example
 * sage: sinh(1.0)
 * 1.17520119364380
 */
export const sinh = new SymbolicFunction("sinh");

/**
 * The hyperbolic cosine.
 *
 * @global cosh
 * @example
 * sage: cosh(0)
 * 1
 */
export const cosh = new SymbolicFunction("cosh");

/**
 * The hyperbolic tangent.
 *
 * @global tanh
 * @example
 * sage: tanh(1.0)
 * 0.761594155955765
 */
export const tanh = new SymbolicFunction("tanh");

/**
 * The inverse sine.
 *
 * @global arcsin asin
 * @example
 * sage: arcsin(-1/2)
 * -1/6*pi
 */
export const arcsin = new SymbolicFunction("arcsin");

/**
 * The inverse cosine.
 *
 * @global arccos acos
 * @example
 * sage: arccos(-1/2)
 * 2/3*pi
 */
export const arccos = new SymbolicFunction("arccos");

/**
 * The inverse tangent.
 *
 * @global arctan atan
 * @example
 * sage: arctan(1)
 * 1/4*pi
 */
export const arctan = new SymbolicFunction("arctan");

/**
 * The inverse hyperbolic sine.
 *
 * @global arcsinh asinh
 * @example
 * sage: arcsinh(1.0)
 * 0.881373587019543
 */
export const arcsinh = new SymbolicFunction("arcsinh");

/**
 * The inverse hyperbolic cosine.
 *
 * @global arccosh acosh
 * @example
 * sage: arccosh(2.0)
 * 1.31695789692482
 */
export const arccosh = new SymbolicFunction("arccosh");

/**
 * The inverse hyperbolic tangent.
 *
 * @global arctanh atanh
 * @example
 * sage: arctanh(0.5)
 * 0.549306144334055
 */
export const arctanh = new SymbolicFunction("arctanh");

/**
 * The greatest integer that is not larger.
 *
 * @global floor
 * @example
 * sage: floor(-7/2), floor(100*pi)
 * (-4, 314)
 */
export const floor = new SymbolicFunction("floor");

/**
 * The least integer that is not smaller.
 *
 * @global ceil
 * @example
 * sage: ceil(-7/2), ceil(2*sqrt(101))
 * (-3, 21)
 */
export const ceil = new SymbolicFunction("ceil");

/**
 * The sign: -1, 0 or 1.
 *
 * @global sgn sign
 * @example
 * sage: sgn(3 - pi)
 * -1
 */
export const sgn = new SymbolicFunction("sgn", "sign");

/**
 * The real part.
 *
 * @global real_part real
 * @example
 * sage: real((1 + sqrt(-3))^2)
 * -2
 */
export const realPart = new SymbolicFunction("real_part", "real");

/**
 * The imaginary part.
 *
 * @global imag_part imag imaginary
 * @example
 * sage: imag(sqrt(-3) + 1)
 * sqrt(3)
 */
export const imagPart = new SymbolicFunction("imag_part", "imag");

/**
 * The complex conjugate.
 *
 * @global conjugate
 * @example
 * sage: conjugate(sqrt(2) + I)
 * sqrt(2) - I
 */
export const conjugate = new SymbolicFunction("conjugate");
