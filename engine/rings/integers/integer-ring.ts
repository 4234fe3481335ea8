import { integers } from "../../arithmetic/integers/ring";
import { atom, integer, notation, type PrintNode, words } from "../../core/printing/tree";
import { RingParent } from "../structure/parent";
import { QQ } from "./rational-field";

/** The ring of integers, whose elements are plain `bigint`s. */
export class IntegerRing extends RingParent<bigint, bigint> {
  readonly arithmetic = integers;

  wrap(value: bigint): bigint {
    return value;
  }

  print(): PrintNode {
    return notation(words("Integer Ring"), atom("Z", "\\Bold{Z}"));
  }

  printElement(value: bigint): PrintNode {
    return integer(value);
  }

  override specialFractionField(): RingParent {
    return QQ;
  }

  *[Symbol.iterator](): IterableIterator<bigint> {
    yield 0n;
    for (let n = 1n; ; n++) yield* [n, -n];
  }
}

/**
 * The ring of integers.
 *
 * @global
 * @example
 * sage: ZZ, ZZ(6/3), 1/2 in ZZ
 * (Integer Ring, 2, False)
 */
export const ZZ = new IntegerRing();
