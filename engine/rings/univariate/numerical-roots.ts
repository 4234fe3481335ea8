import { isExactlyZero } from "../../arithmetic/algebraic/embedded";
import { squareFreeDecomposition } from "../../arithmetic/factoring/univariate";
import { clearDenominators } from "../../arithmetic/integers/rationals";
import type { Box } from "../../arithmetic/numerical/complex";
import { ZERO } from "../../arithmetic/numerical/dyadic";
import { containsZero, type Interval, point } from "../../arithmetic/numerical/intervals";
import { compareRoots, ComplexRoots } from "../../arithmetic/numerical/roots";
import type { Dense } from "../../core/ring";
import { ZZ } from "../integers/integer-ring";
import { QQ } from "../integers/rational-field";
import { CC, RR } from "../numerical/fields";
import { NumericalRing } from "../numerical/ring";
import { RingParent, type Scalar } from "../structure/parent";
import { distinctRootsIn } from "./factors";
import { Polynomial } from "./polynomial";

/** The complex roots of a square-free polynomial over a ring with a complex embedding. */
export function isolatedRoots<S>(source: RingParent<S>, f: Dense<S>): ComplexRoots | undefined {
  const embedding = source.complexEmbedding?.();
  if (source === (ZZ as RingParent) || source === (QQ as RingParent))
    return ComplexRoots.ofIntegers(clearDenominators(f.map((c) => QQ.convert(source.wrap(c))))[0]);
  const isReal = embedding && f.every((c) => isExactlyZero(embedding.enclose(c, 64).im));
  return embedding && new ComplexRoots((precision) => f.map((c) => embedding.enclose(c, precision)), isReal === true);
}

/** The roots of an exact polynomial, rounded from certified enclosures; `undefined` where it has no such roots. */
export function numericalRoots(f: Polynomial, target: NumericalRing): [Scalar, number][] | undefined {
  const source = f.baseRing();
  if (!source.isExact() || source.characteristic() !== 0n) return undefined;
  if (target.isReal && source.complexEmbedding?.()?.isReal === false) {
    const complex = numericalRoots(f, target.complexField());
    return complex?.flatMap(([root, count]): [Scalar, number][] =>
      target.contains(root) ? [[target.element(root), count]] : [],
    );
  }
  const found: { box: Box; count: number }[] = [];
  for (const [part, count] of squareFreeDecomposition(source.arithmetic, f.value).factors) {
    const roots = isolatedRoots(source, part)?.at(2 * target.precision() + 20);
    if (!roots) return undefined;
    for (const box of roots) if (!target.isReal || isExactlyZero(box.im)) found.push({ box, count });
  }
  const tidy = (part: Interval): Interval => (target.family !== "interval" && containsZero(part) ? point(ZERO) : part);
  return found
    .sort((a, b) => compareRoots(a.box, b.box))
    .map(({ box, count }) => [target.wrap(target.fromBox({ re: tidy(box.re), im: tidy(box.im) })), count]);
}

/**
 * The distinct real roots, as floating-point numbers.
 *
 * @method
 * @example
 * sage: R.<t> = QQ[]
 * sage: (t^3 - 2*t).real_roots()
 * [-1.41421356237310, 0.000000000000000, 1.41421356237310]
 */
export function realRoots(f: Polynomial): Scalar[] {
  const base = f.baseRing();
  return distinctRootsIn(f, base instanceof NumericalRing ? base.sibling(true) : RR);
}

/**
 * The distinct complex roots, as floating-point numbers.
 *
 * @method
 * @example
 * sage: R.<t> = QQ[]
 * sage: (t^3 - 2).complex_roots()
 * [1.25992104989487,
 *  -0.629960524947437 - 1.09112363597172*I,
 *  -0.629960524947437 + 1.09112363597172*I]
 */
export function complexRoots(f: Polynomial): Scalar[] {
  const base = f.baseRing();
  return distinctRootsIn(f, base instanceof NumericalRing ? base.complexField() : CC);
}
