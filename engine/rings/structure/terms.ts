import { variable } from "../../core/printing/names";
import { toText } from "../../core/printing/render";
import { negative, parenthesized, power, type PrintNode, sum, term } from "../../core/printing/tree";
import type { RingParent } from "./parent";

/** `coefficient*monomial` as Sage writes it: a coefficient with an inner sign or space gets parentheses. */
export function printTerm(coefficient: PrintNode, monomial: PrintNode | undefined): PrintNode {
  if (!monomial) return coefficient;
  const text = toText(coefficient);
  if (/^-?1(\.0*)?$/.test(text)) return text.startsWith("-") ? negative(monomial) : monomial;
  return term(/.[ +-]/.test(text) ? parenthesized(coefficient) : coefficient, monomial);
}

/** The non-zero terms `coefficients[i]*name^(i + shift)`, from the lowest power up. */
export function printPowers<T>(
  base: RingParent<T>,
  coefficients: readonly T[],
  name: string | PrintNode,
  shift = 0,
): PrintNode[] {
  const symbol = typeof name === "string" ? variable(name) : name;
  return coefficients.flatMap((c, i) =>
    base.arithmetic.isZero(c)
      ? []
      : [printTerm(base.printElement(c), i + shift === 0 ? undefined : power(symbol, i + shift))],
  );
}

/** A polynomial in one variable, from the highest power down. */
export function printDense<T>(base: RingParent<T>, coefficients: readonly T[], name: string | PrintNode): PrintNode {
  return sum(printPowers(base, coefficients, name).reverse());
}
