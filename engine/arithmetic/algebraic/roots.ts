import type { Dense } from "../../core/ring";
import { factorPolynomial } from "../factoring/univariate";
import { ratio } from "../integers/rationals";
import { rationalExtension } from "../number-fields/extension";
import { type FieldNumber, rationalValue } from "../number-fields/field";
import { boxes } from "../numerical/complex";
import { containsZero } from "../numerical/intervals";
import { ComplexRoots } from "../numerical/roots";
import { cyclotomicPolynomial } from "../univariate/cyclotomic";
import { polynomialsOver } from "../univariate/ring";
import { embeddedAt, EmbeddedField, embeddedFields, type Enclosure, isExactlyZero } from "./embedded";
import { Algebraic, type Exact, inOneField } from "./number";

function rootsOfIrreducible(place: EmbeddedField, f: Dense<FieldNumber>): Algebraic[] {
  if (f.length === 2) return [Algebraic.of(place, place.field.negate(f[0]))];
  const rational = f.map(rationalValue);
  if (rational.every((c) => c !== undefined)) {
    const { field, root } = rationalExtension(rational);
    return embeddedFields(field.modulus).map((conjugate) => Algebraic.of(conjugate, root));
  }
  const roots = new ComplexRoots((bits) => f.map((c) => place.enclose(c, bits)), place.isReal());
  return f.slice(1).map((_, i) => {
    const enclose: Enclosure = (bits) => roots.at(bits)[i];
    return Algebraic.lazy([], place.field.degree * (f.length - 1), enclose, () => asExact(place.adjoin(f, enclose)));
  });
}

function asExact([place, value]: [EmbeddedField, FieldNumber]): Exact {
  return { place, value };
}

/** All complex roots of `f != 0` with their multiplicities, in no particular order. */
export function algebraicRoots(f: Dense<Algebraic>): [Algebraic, number][] {
  const [place, values] = inOneField(f.map((c) => c.exact()));
  return factorPolynomial(place.field, values).factors.flatMap(([g, count]) =>
    rootsOfIrreducible(place, g).map((root): [Algebraic, number] => [root, count]),
  );
}

/** `exp(2*pi*i/n)` */
export function algebraicRootOfUnity(n: number): Algebraic {
  const place = embeddedAt(cyclotomicPolynomial(n), (bits) => {
    const ring = boxes(bits);
    return ring.exp({
      re: ring.reals.zero,
      im: ring.reals.multiply(ring.reals.pi(), ring.reals.fromRatio(ratio(2n, BigInt(n)))),
    });
  });
  return Algebraic.of(place, place.field.generator);
}

/** The `n`-th root whose argument is that of `a`, taken in `(-pi, pi]`, over `n`. */
export function principalRoot(a: Algebraic, n: number): Algebraic {
  if (n === 1 || a.isZero()) return a;
  const enclose: Enclosure = (precision) => {
    for (let bits = precision + 8; ; bits *= 2) {
      const ring = boxes(bits);
      const box = a.tidy(bits);
      // A box that reaches across the cut along the negative reals has no single root.
      if (box.re.low.mantissa < 0n && containsZero(box.im) && !isExactlyZero(box.im)) continue;
      return n === 2 ? ring.sqrt(box) : ring.exp(ring.divide(ring.log(box), ring.fromInteger(BigInt(n))));
    }
  };
  const root = Algebraic.lazy([a], n, enclose, () => {
    const { place, value } = a.exact();
    const ring = polynomialsOver(place.field);
    return asExact(place.adjoinRoot(ring.subtract(ring.monomial(place.field.one, n), [value]), enclose));
  });
  if (a.degreeBound() === 1 && n <= 8) root.exact();
  return root;
}
