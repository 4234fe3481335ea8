import { type Ratio, ratio, rationals } from "../../arithmetic/integers/rationals";
import { QQ } from "../../rings/integers/rational-field";
import { QQbar } from "../../rings/number-fields/algebraic-field";
import type { AlgebraicNumber } from "../../rings/number-fields/algebraic-number";
import { add, divide, multiply, operateUnary, power, subtract } from "../../rings/operators";
import type { Scalar } from "../../rings/structure/parent";
import { IMAGINARY_UNIT, over, times } from "../tree/build";
import { type Coefficient, isExactNumber } from "../tree/coefficients";
import { type Call, type Node, PI, ratioOf } from "../tree/node";

const raise = (z: Scalar, exponent: Ratio): Scalar => power(z, QQ.wrap(exponent) as Scalar);

/** `exp(turns * pi * I)` */
const rootOfUnity = (turns: Ratio): Scalar => raise(QQbar.element(-1n), turns);

function fromNumber(c: Coefficient): Scalar | undefined {
  if (!isExactNumber(c)) return QQbar.hasCoerceMapFrom(c.owner) ? QQbar.element(c) : undefined;
  const re = QQbar.element(QQ.wrap(c.re));
  return c.im.numerator === 0n ? re : (add(re, multiply(QQ.wrap(c.im), rootOfUnity(ratio(1n, 2n)))) as Scalar);
}

function fromCall({ name, args: [x] }: Call): Scalar | undefined {
  if (name === "abs" || name === "real_part" || name === "imag_part") {
    const z = toAlgebraic(x);
    return z && QQbar.element(name === "abs" ? operateUnary("abs", z) : name === "real_part" ? z.real() : z.imag());
  }
  const turns = x && ratioOf(over(x, name === "exp" ? times(IMAGINARY_UNIT, PI) : PI));
  if (!turns) return undefined;
  const [z, inverse] = [rootOfUnity(turns), rootOfUnity(rationals.negate(turns))];
  const cosine = (): Scalar => divide(add(z, inverse), 2n);
  const sine = (): Scalar => divide(subtract(z, inverse), multiply(2n, rootOfUnity(ratio(1n, 2n))));
  return name === "exp"
    ? z
    : name === "cos"
      ? cosine()
      : name === "sin"
        ? sine()
        : name === "tan"
          ? divide(sine(), cosine())
          : undefined;
}

function combined(
  parts: readonly (Scalar | undefined)[],
  operation: (a: Scalar, b: Scalar) => Scalar,
): Scalar | undefined {
  return parts.includes(undefined) ? undefined : (parts as Scalar[]).reduce(operation);
}

/** The value of an expression built from numbers, radicals and rational angles. */
export function toAlgebraic(node: Node): AlgebraicNumber | undefined {
  let value: Scalar | undefined;
  if (node.kind === "number") value = fromNumber(node.value);
  else if (node.kind === "call") value = fromCall(node);
  else if (node.kind === "sum")
    value = combined(
      node.terms.map(([term, c]) => combined([fromNumber(c), toAlgebraic(term)], multiply)),
      add,
    );
  else if (node.kind === "product") {
    const powers = node.factors.map(([base, exponent]) => {
      const [z, e] = [toAlgebraic(base), ratioOf(exponent)];
      return z && e && raise(z, e);
    });
    value = combined([fromNumber(node.coefficient), ...powers], multiply);
  }
  return value === undefined ? undefined : QQbar.element(value);
}
