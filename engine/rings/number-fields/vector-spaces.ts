import type { SimpleExtension } from "../../arithmetic/generic/extension";
import { powersOf } from "../../arithmetic/generic/operations";
import { FiniteElement } from "../finite/element";
import { GaloisField } from "../finite/field";
import { matrix } from "../matrices/constructors";
import { Matrix } from "../matrices/matrix";
import { ambientModule, FreeModule } from "../matrices/module";
import { vector, Vector } from "../matrices/vector";
import { FunctionMap, MathMap } from "../structure/maps";
import { RingParent, type Scalar } from "../structure/parent";
import { NumberField } from "./field";

function withMaps(
  field: NumberField | GaloisField,
  base: RingParent,
  extension: SimpleExtension<unknown>,
): [FreeModule, MathMap, MathMap] {
  const space = ambientModule(base, extension.coordinates(extension.root).length);
  const ring: RingParent = field;
  const from = (v: unknown): Scalar =>
    ring.wrap(extension.fromCoordinates([...(space.call(v) as Vector)].map((c) => base.convert(c))));
  const to = (a: unknown): Vector =>
    vector(
      base,
      extension.coordinates(ring.convert(a)).map((c) => base.wrap(c)),
    );
  return [
    space,
    new FunctionMap("Isomorphism map", space, field, from),
    new FunctionMap("Isomorphism map", field, space, to),
  ];
}

/**
 * The field as a vector space over its base field, with the maps from the space and to it.
 *
 * @method vector_space relative_vector_space free_module
 * @example
 * sage: K.<a> = QuadraticField(2); V, from_V, to_V = K.vector_space()
 * sage: to_V(a + 3), from_V(V([1, 2]))
 * ((3, 1), 2*a + 1)
 */
export function spaceOfNumberField(field: NumberField): [FreeModule, MathMap, MathMap] {
  return withMaps(field, field.baseRing(), field.overBase);
}

/**
 * The field as a vector space over its prime field; with `map`, also the maps from the space and to it.
 *
 * @method vector_space
 * @example
 * sage: GF(27).vector_space(map=False)
 * Vector space of dimension 3 over Finite Field of size 3
 */
export function spaceOfFiniteField(
  field: GaloisField,
  map: boolean = false,
): FreeModule | [FreeModule, MathMap, MathMap] {
  const parts = withMaps(field, field.baseRing(), field.overPrime);
  return map ? parts : parts[0];
}

/**
 * The matrix of multiplication by this element, acting on columns of coordinates.
 *
 * @method matrix
 * @example
 * sage: GF(8).gen().matrix()
 * [0 0 1]
 * [1 0 1]
 * [0 1 0]
 */
export function matrixOfFiniteElement(a: FiniteElement): Matrix {
  const { arithmetic: field, overPrime } = a.owner;
  const columns = powersOf(field, overPrime.root, field.degree).map((b) =>
    overPrime.coordinates(field.multiply(a.value, b)),
  );
  return matrix(
    a.baseRing(),
    columns.map((_, i) => columns.map((column) => a.baseRing().wrap(column[i]))),
  );
}
