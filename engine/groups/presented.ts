import { compareIntegers } from "../arithmetic/integers/bits";
import { factorInteger } from "../arithmetic/integers/factor";
import { integers } from "../arithmetic/integers/ring";
import { smithForm } from "../arithmetic/linear/hermite";
import { tabulate } from "../arithmetic/linear/matrix";
import { NotImplementedError } from "../core/errors";
import { MathObject } from "../core/object";
import { variable } from "../core/printing/names";
import { enclosed, joined, notation, phrase, power, type PrintNode, product } from "../core/printing/tree";
import type { Tuple } from "../core/tuple";
import { Parent } from "../rings/structure/parent";
import { enumerateCosets } from "./cosets";
import { simplifyPresentation, type Word } from "./words";

const COSETS_LIMIT = 2_000_000;

/** A word in the generators of a presentation. */
export class GroupWord extends MathObject {
  constructor(private readonly word: Word) {
    super();
  }

  print(): PrintNode {
    const starts = this.word.flatMap((letter, i) => (letter === this.word[i - 1] ? [] : [i]));
    return product(
      starts.map((start, k) =>
        power(
          variable(`x${Math.abs(this.word[start]) - 1}`),
          Math.sign(this.word[start]) * ((starts[k + 1] ?? this.word.length) - start),
        ),
      ),
    );
  }

  /**
   * The letters: the generators count from 1, and their inverses are negative.
   *
   * @name Tietze
   * @example
   * sage: P.<x,y,z> = ProjectiveSpace(QQ, 2); Curve(x^2 - y*z).fundamental_group().relations()[0].Tietze()
   * (1, 1)
   */
  letters(): Tuple<number> {
    return this.word;
  }
}

/** A group given by generators `x0, x1, …` and relators. */
export class FinitelyPresentedGroup extends Parent {
  constructor(
    private readonly count: number,
    private readonly relators: readonly Word[],
  ) {
    super();
  }

  print(): PrintNode {
    const [generators, relators] = [this.gens(), this.relations()].map((list) =>
      joined(list.map((word) => word.print())),
    );
    const text = phrase(
      "Finitely presented group < ",
      generators,
      " | ",
      relators,
      this.relators.length > 0 ? " >" : ">",
    );
    return notation(text, enclosed("<", [joined([generators, relators], " | ", " \\mid ")], ">"));
  }

  /**
   * The generators.
   *
   * @name gens generators
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2); Curve(y^2 - x^3).fundamental_group().gens()
   * (x0, x1)
   */
  gens(): Tuple<GroupWord> {
    return Array.from({ length: this.count }, (_, i) => new GroupWord([i + 1]));
  }

  /**
   * The number of generators.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2); Curve(y^2 - x^3).fundamental_group().ngens()
   * 2
   */
  ngens(): number {
    return this.count;
  }

  /**
   * The words that equal one.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2); Curve(y^2 - x^3).fundamental_group().relations()
   * (x0*x1*x0*x1^-1*x0^-1*x1^-1,)
   */
  relations(): Tuple<GroupWord> {
    return this.relators.map((word) => new GroupWord(word));
  }

  /**
   * The same group with fewer generators and shorter relators, where Tietze's moves find them.
   *
   * @example
   * sage: A.<x,y> = AffineSpace(QQ, 2); Curve(y^2 - x).fundamental_group(simplified=False).simplified()
   * Finitely presented group < x0 | >
   */
  simplified(): FinitelyPresentedGroup {
    return new FinitelyPresentedGroup(...simplifyPresentation(this.count, this.relators));
  }

  /**
   * The orders of cyclic groups whose product is the abelianization: 0 for an infinite one, and else prime powers.
   *
   * @example
   * sage: P.<x,y,z> = ProjectiveSpace(QQ, 2); Curve((x^2 - y*z)*(x^2 + y^2 - 4*z^2)).fundamental_group().abelian_invariants()
   * (0, 2)
   */
  abelianInvariants(): Tuple<bigint> {
    const exponents = tabulate(this.relators.length, this.count, (i, j) =>
      BigInt(this.relators[i].reduce((sum, letter) => sum + (Math.abs(letter) === j + 1 ? Math.sign(letter) : 0), 0)),
    );
    const { form } = smithForm(integers, exponents, this.count);
    const orders = Array.from({ length: this.count }, (_, i) => form[i]?.[i] ?? 0n);
    return orders
      .flatMap((n) => (n === 0n ? [n] : factorInteger(n).map(([p, e]) => p ** BigInt(e))))
      .sort(compareIntegers);
  }

  /**
   * The number of elements. It is infinite if the abelianization is; else cosets are enumerated, which may not end.
   *
   * @name order cardinality
   * @example
   * sage: P.<x,y,z> = ProjectiveSpace(QQ, 2); Curve(y^2*z - x^3 - x^2*z).fundamental_group().order()
   * 3
   */
  order(): number {
    const order = this.abelianInvariants().includes(0n)
      ? Infinity
      : enumerateCosets(this.count, this.relators, COSETS_LIMIT);
    if (order === undefined)
      throw new NotImplementedError(`the order of a group that needs over ${COSETS_LIMIT} cosets; it may be infinite`);
    return order;
  }
}
