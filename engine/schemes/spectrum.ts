import { NotImplementedError } from "../core/errors";
import { type HashKey, identityKey, MathObject } from "../core/object";
import { application, notation, phrase, type PrintNode, words } from "../core/printing/tree";
import { MathMap, printMap } from "../rings/structure/maps";
import type { RingParent } from "../rings/structure/parent";
import type { Scheme } from "./scheme";

/** The spectrum of a ring, in its role as the base of a scheme. */
export class Spectrum extends MathObject {
  constructor(private readonly ring: RingParent) {
    super();
  }

  print(): PrintNode {
    return notation(
      phrase("Spectrum of ", this.ring.print()),
      application("Spec", [this.ring.print()], "\\mathrm{Spec}"),
    );
  }

  override equals(other: unknown): boolean {
    return other instanceof Spectrum && other.ring === this.ring;
  }

  override hashKey(): HashKey {
    return `spectrum of ${identityKey(this.ring)}`;
  }

  /**
   * The ring whose spectrum this is.
   *
   * @example
   * sage: Spec(ZZ).coordinate_ring()
   * Integer Ring
   */
  coordinateRing(): RingParent {
    return this.ring;
  }
}

class StructureMap extends MathMap<Scheme, Spectrum> {
  apply(): never {
    throw new NotImplementedError("points of a spectrum");
  }

  print(): PrintNode {
    return printMap("Scheme", this.source, this.target, [words("Structure map")]);
  }
}

/**
 * The spectrum of a ring.
 *
 * @global
 * @example
 * sage: Spec(GF(7))
 * Spectrum of Finite Field of size 7
 */
export function Spec(R: RingParent): Spectrum {
  return new Spectrum(R);
}

/**
 * The spectrum of the base ring.
 *
 * @method
 * @example
 * sage: A.<x,y> = AffineSpace(QQ, 2)
 * sage: A.base_scheme()
 * Spectrum of Rational Field
 */
export function baseScheme(X: Scheme): Spectrum {
  return Spec(X.baseRing());
}

/**
 * The map to the spectrum of the base ring.
 *
 * @method
 * @example
 * sage: A.<x,y> = AffineSpace(QQ, 2)
 * sage: A.structure_morphism().codomain()
 * Spectrum of Rational Field
 */
export function structureMorphism(X: Scheme): MathMap {
  return new StructureMap(X, baseScheme(X));
}
