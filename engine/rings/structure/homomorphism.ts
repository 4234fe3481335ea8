import { equal, hashKey } from "../../core/equality";
import { NotImplementedError, TypeError, ValueError } from "../../core/errors";
import type { BinaryOperator, HashKey } from "../../core/object";
import { isIterable } from "../../core/options";
import type { PrintNode } from "../../core/printing/tree";
import { tuple } from "../../core/tuple";
import { type Coercion, coercion, registerCoercion } from "./coercion";
import { mapsTo, MathMap, printMap } from "./maps";
import { RingParent, type Scalar } from "./parent";
import { commonRing, isScalar } from "./scalars";

/** The generators of `ring` and of the rings under it, as elements of `ring`. */
function towerGenerators(ring: RingParent): Scalar[] {
  const base = ring.baseRing();
  return base === ring ? [...ring.gens()] : [...ring.gens(), ...towerGenerators(base).map((g) => ring.element(g))];
}

/** A ring homomorphism, given by its action `map` on bare values. */
export class RingHomomorphism<U = unknown> extends MathMap<RingParent, RingParent<U>> {
  constructor(
    source: RingParent,
    target: RingParent<U>,
    readonly map: Coercion<U>,
    private readonly kind = "Ring",
  ) {
    super(source, target);
  }

  apply(x: unknown): Scalar {
    return this.target.wrap(this.map(this.source.convert(x)));
  }

  print(): PrintNode {
    const isDefined = !this.kind.endsWith("map");
    const own = this.source.gens();
    const shown = towerGenerators(this.source).filter(
      (g, i) => i < own.length || !(equal(g, 1n) || own.some((h) => equal(g, h)) || equal(g, this.apply(g))),
    );
    return printMap(this.kind, this.source, this.target, isDefined ? shown.map((g) => mapsTo(g, this.apply(g))) : []);
  }

  override equals(other: unknown): boolean {
    if (!(other instanceof RingHomomorphism) || other.source !== this.source || other.target !== this.target)
      return false;
    return towerGenerators(this.source).every((g) => equal(this.apply(g), other.apply(g)));
  }

  override hashKey(): HashKey {
    return hashKey(tuple(this.imGens()));
  }

  /** @internal This map after `first`. */
  after(first: RingHomomorphism): RingHomomorphism<U> {
    const between = coercion(first.target, this.source);
    if (!between) throw new TypeError(`the codomain ${first.target} does not map to the domain ${this.source}`);
    return new RingHomomorphism(first.source, this.target, (value) => this.map(between(first.map(value))));
  }

  override operate(operator: BinaryOperator, other: unknown, reflected: boolean): unknown {
    if (reflected) return undefined;
    if (operator === "*" && other instanceof RingHomomorphism) return this.after(other);
    if (operator !== "**" || typeof other !== "bigint" || other < 0n) return super.operate(operator, other, reflected);
    if (this.source !== this.target) throw new TypeError("only an endomorphism has powers");
    return new RingHomomorphism(this.source, this.target, (value) => {
      for (let i = 0n; i < other; i++) value = this.map(value);
      return value as U;
    });
  }

  /**
   * The images of the generators.
   *
   * @example
   * sage: R.<t> = QQ[]
   * sage: R.hom([t^2]).im_gens()
   * [t^2]
   */
  imGens(): Scalar[] {
    return this.source.gens().map((g) => this.apply(g));
  }

  /**
   * Makes this map the one by which elements of its domain coerce into its codomain.
   *
   * @example
   * sage: R.<square> = QQ[]
   * sage: S.<root> = QQ[]; R.hom([root^2]).register_as_coercion(); square + root
   * root^2 + root
   */
  registerAsCoercion(): void {
    registerCoercion(this.source, this.target, this.map);
  }
}

/** The map on bare values that a user means by `how`: a ring to convert into, or a homomorphism. */
export function coefficientMap(source: RingParent, how: unknown): RingHomomorphism {
  if (how instanceof RingParent) {
    return new RingHomomorphism(source, how, coercion(source, how) ?? ((value) => how.convert(source.wrap(value))));
  }
  if (!(how instanceof RingHomomorphism)) throw new TypeError("expected a ring or a ring homomorphism");
  return how.source === source ? how : how.after(coefficientMap(source, how.source));
}

/**
 * The homomorphism that sends the generators to `im_gens`, and coefficients by `base_map` or else by coercion.
 * Given only a ring, the canonical map into it.
 *
 * @method
 * @example
 * sage: R.<t> = ZZ[]
 * sage: R.hom([1/2])(t^2 + 1)
 * 5/4
 */
export function hom(
  ring: RingParent,
  imGens: unknown,
  codomain?: RingParent,
  check: boolean = true,
  baseMap?: unknown,
): RingHomomorphism {
  if (imGens instanceof RingParent) {
    const canonical = coerceMapFrom(imGens, ring);
    if (!canonical) throw new TypeError(`natural coercion morphism from ${ring} to ${imGens} not defined`);
    return canonical;
  }
  const images = !isScalar(imGens) && isIterable(imGens) ? [...imGens] : [imGens];
  // A tower of number fields counts the generators of its base among its own, and their images may be left out.
  if (images.length !== ring.ngens() && !(ring.definingRelation && images.length === 1))
    throw new ValueError("number of images must equal number of generators");
  if (ring.definingRelation && images.length > 1)
    baseMap ??= hom(ring.baseRing(), images.slice(1), codomain ?? commonRing(images), check);
  const onBase = baseMap === undefined ? undefined : coefficientMap(ring.baseRing(), baseMap);
  const target =
    codomain ?? commonRing(images, onBase?.target ?? (ring.baseRing() === ring ? undefined : ring.baseRing()));
  const inner = onBase ? coefficientMap(onBase.target, target).after(onBase).map : coercion(ring.baseRing(), target);
  const values = images.map((image) => target.convert(image));
  if (ring.baseRing() !== ring && !ring.substitution) throw new NotImplementedError(`homomorphisms from ${ring}`);
  const fixesOne = !check || target.arithmetic.isOne(values[0]);
  const map =
    inner && (ring.substitution ? ring.substitution(target.arithmetic, values, inner) : fixesOne ? inner : undefined);
  if (!map)
    throw new ValueError("relations do not all (canonically) map to 0 under map determined by images of generators");
  return new RingHomomorphism(ring, target, map);
}

/**
 * The canonical map from `source` into this ring, or `None`.
 *
 * @method
 * @example
 * sage: QQ.coerce_map_from(ZZ)(3), ZZ.coerce_map_from(QQ)
 * (3, None)
 */
export function coerceMapFrom(ring: RingParent, source: RingParent): RingHomomorphism | undefined {
  const map = coercion(source, ring);
  return map && new RingHomomorphism(source, ring, map, "Coercion map");
}
