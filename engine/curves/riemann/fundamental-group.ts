import { squareFreeKernel } from "../../arithmetic/multivariate/factoring/square-free";
import { type Sparse, sparsePolynomialsOver } from "../../arithmetic/multivariate/ring";
import { compose } from "../../arithmetic/multivariate/substitution";
import { compareDyadics, exactProduct, signOf } from "../../arithmetic/numerical/dyadic";
import { FinitelyPresentedGroup } from "../../groups/presented";
import { inverseWord, reduceWord, type Word } from "../../groups/words";
import { fractionField } from "../../rings/fractions/field";
import type { RingParent } from "../../rings/structure/parent";
import type { PlaneCurve } from "../curve";
import { Covering, unrounded } from "./covering";
import { type ComplexFloat, headOf, tailOf } from "./voronoi";

/** Loops around the roots of one fibre, from left to right, and the root that each goes around. */
interface Meridians {
  readonly words: Word[];
  readonly sheets: number[];
}

/** Moves the meridians with roots that go in straight lines. Each crossing is a Hurwitz move, decided exactly. */
function slide({ words, sheets }: Meridians, from: readonly ComplexFloat[], to: readonly ComplexFloat[]): void {
  const { reals } = unrounded;
  for (;;) {
    const crossings = sheets.slice(1).flatMap((right, i) => {
      const left = sheets[i];
      return unrounded.compare(to[left], to[right]) > 0
        ? [{ i, before: unrounded.subtract(from[right], from[left]), after: unrounded.subtract(to[left], to[right]) }]
        : [];
    });
    if (crossings.length === 0) return;
    const { i, before, after } = crossings.reduce((a, b) =>
      compareDyadics(exactProduct(b.before.re, a.after.re), exactProduct(a.before.re, b.after.re)) < 0 ? b : a,
    );
    const isAbove = signOf(reals.subtract(exactProduct(before.im, after.re), exactProduct(after.im, before.re))) > 0;
    const [a, b] = words.slice(i, i + 2);
    words.splice(
      i,
      2,
      ...(isAbove
        ? [reduceWord([...a, ...b, ...inverseWord(a)]), a]
        : [b, reduceWord([...inverseWord(b), ...a, ...b])]),
    );
    sheets.splice(i, 2, sheets[i + 1], sheets[i]);
  }
}

/** The relations of Zariski and van Kampen: around each loop of the graph, every meridian returns to itself. */
function braidRelations(covering: Covering): Word[] {
  const { graph, fibres, walks, permutations } = covering;
  const base = tailOf(graph, walks[0].dart);
  const sheets = [...fibres[base].keys()].sort((i, j) => unrounded.compare(fibres[base][i], fibres[base][j]));
  const known = new Map<number, Meridians>([[base, { sheets, words: sheets.map((_, i) => [i + 1]) }]]);
  return walks.flatMap(({ dart, pieces }) => {
    const [start, head] = [known.get(tailOf(graph, dart)) as Meridians, headOf(graph, dart)];
    const moving = { words: [...start.words], sheets: [...start.sheets] };
    const positions = [
      ...pieces.flatMap(({ steps }) => steps.map(({ roots }) => roots)),
      permutations[dart].map((sheet) => fibres[head][sheet]),
    ];
    positions.slice(1).forEach((roots, i) => slide(moving, positions[i], roots));
    const earlier = known.get(head);
    if (!earlier) known.set(head, moving);
    return earlier?.words.map((word, i) => reduceWord([...word, ...inverseWord(moving.words[i])])) ?? [];
  });
}

/** An affine equation of the reduced curve in coordinates where it is monic of full degree in `y`. */
function monicEquation(curve: PlaneCurve, base: RingParent): Sparse<unknown> {
  const ring = sparsePolynomialsOver(base.arithmetic, 2);
  const source = sparsePolynomialsOver(base.arithmetic, curve.polynomialRing.ngens());
  const f = squareFreeKernel(
    source,
    source.mapCoefficients(curve.equations()[0], (c) => base.convert(curve.baseRing().wrap(c))),
  );
  const [x, y] = ring.variables();
  for (let k = 0n; ; k++) {
    const sheared = (v: Sparse<unknown>, by: bigint): Sparse<unknown> =>
      ring.add(v, ring.multiply(ring.fromInteger(by), y));
    const g = compose(
      ring,
      f,
      [sheared(x, k), y, sheared(ring.one, k ** BigInt(source.totalDegree(f) + 1) % 101n)].slice(0, source.size),
    );
    if (ring.degree(g, 1) === source.totalDegree(f)) return g;
  }
}

/**
 * The fundamental group of the curve's complement in the complex plane, from its braid monodromy, as a simplified
 * presentation. The base field is QQ or has an embedding into the complex numbers.
 *
 * @method
 * @example
 * sage: A.<x,y> = AffineSpace(QQ, 2); Curve(x*y).fundamental_group().abelian_invariants()
 * (0, 0)
 * sage: P.<x,y,z> = ProjectiveSpace(QQ, 2); Curve(x^4 + y^4 - z^4).fundamental_group()
 * Finitely presented group < x0 | x0^4 >
 */
export function fundamentalGroup(curve: PlaneCurve, simplified: boolean = true): FinitelyPresentedGroup {
  const base = fractionField(curve.baseRing());
  const covering = new Covering(base, monicEquation(curve, base));
  const boundary = Array.from({ length: covering.degree }, (_, i) => i + 1);
  const group = new FinitelyPresentedGroup(covering.degree, [
    ...braidRelations(covering),
    ...(curve.space.isProjectiveSpace ? [boundary] : []),
  ]);
  return simplified ? group.simplified() : group;
}
