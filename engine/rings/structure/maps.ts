import { TypeError } from "../../core/errors";
import { type BinaryOperator, MathObject } from "../../core/object";
import { splitOptions } from "../../core/options";
import { toText } from "../../core/printing/render";
import { atom, joined, notation, type PrintNode, words } from "../../core/printing/tree";
import { printValue } from "../../core/printing/value";

/** A map in Sage's layout: `kind` is `"Ring"` or `"Scheme"`, and `definition` has a line for each generator. */
export function printMap(
  kind: string,
  domain: MathObject,
  codomain: MathObject,
  definition: readonly PrintNode[] = [],
): PrintNode {
  const noun = /\b(map|Isomorphism)$/.test(kind) ? kind : `${kind} morphism`;
  const head =
    domain.equals(codomain) && noun !== kind && String(domain) === String(codomain)
      ? `${kind} endomorphism of ${domain}`
      : `${noun}:\n  From: ${domain}\n  To:   ${codomain}`;
  const lines = definition.map((line, i) => `\n${i === 0 ? "  Defn: " : "        "}${toText(line)}`);
  const arrow = joined([domain.print(), codomain.print()], " -> ", " \\to ");
  return notation(words(head + lines.join("")), joined([arrow, ...definition], ", ", ",\\quad "));
}

/** `from |--> to` */
export function mapsTo(from: unknown, to: unknown): PrintNode {
  return joined([printValue(from), atom("|-->", "\\mapsto"), printValue(to)], " ");
}

/** A map between two parents. */
export abstract class MathMap<D extends MathObject = MathObject, C extends MathObject = MathObject> extends MathObject {
  constructor(
    readonly source: D,
    readonly target: C,
  ) {
    super();
  }

  /** @internal The image of `x`. */
  abstract apply(x: unknown): unknown;

  call(...args: unknown[]): unknown {
    const [positional] = splitOptions(args);
    if (positional.length !== 1) throw new TypeError(`a map takes one argument (${positional.length} given)`);
    return this.apply(positional[0]);
  }

  operate(operator: BinaryOperator, other: unknown, reflected: boolean): unknown {
    if (operator !== "*" || reflected || !(other instanceof MathMap)) return undefined;
    return new FunctionMap("Composite map", other.source, this.target, (x) => this.apply(other.apply(x)));
  }

  /**
   * Where the map is defined.
   *
   * @example
   * sage: R.<t> = QQ[]
   * sage: R.hom([2], QQ).domain() is R
   * True
   */
  domain(): D {
    return this.source;
  }

  /**
   * Where the map takes its values.
   *
   * @example
   * sage: QQ['t'].hom([2], QQ).codomain()
   * Rational Field
   */
  codomain(): C {
    return this.target;
  }
}

/** A map given by a function, and printed under the heading `kind`. */
export class FunctionMap<D extends MathObject = MathObject, C extends MathObject = MathObject> extends MathMap<D, C> {
  constructor(
    private readonly kind: string,
    source: D,
    target: C,
    private readonly map: (x: unknown) => unknown,
  ) {
    super(source, target);
  }

  apply(x: unknown): unknown {
    return this.map(x);
  }

  print(): PrintNode {
    return printMap(this.kind, this.source, this.target);
  }
}
