import type { Dense, PolynomialRoutines } from "../../core/ring";
import { newtonDivision } from "./newton";
import type { PolynomialQuotient } from "./quotient";
import { polynomialsOver } from "./ring";

/** Below these lengths, products and divisions go coefficient by coefficient (`npm run bench -- extension`). */
const PACKED_FROM_LENGTH = 3;
const NEWTON_FROM_LENGTH = 7;

/** Polynomials over `base[y]/(m)`: computed over `base[y]`, with one reduction a coefficient. */
export class QuotientRoutines<T> implements PolynomialRoutines<Dense<T>> {
  constructor(private readonly quotient: PolynomialQuotient<T>) {}

  private reduce(f: Dense<Dense<T>>): Dense<Dense<T>> {
    return polynomialsOver(this.quotient).trim(f.map((c) => this.quotient.reduce(c)));
  }

  /** The room that a product of two coefficients takes. */
  private stride(): number {
    return 2 * this.quotient.modulus.length - 3;
  }

  /** `f` as one polynomial over the base (Kronecker). */
  private pack(f: Dense<Dense<T>>): Dense<T> {
    if (f.length === 0) return [];
    const stride = this.stride();
    const packed = new Array<T>((f.length - 1) * stride + f[f.length - 1].length).fill(this.quotient.base.zero);
    for (let i = 0; i < f.length; i++) for (let j = 0; j < f[i].length; j++) packed[i * stride + j] = f[i][j];
    return packed;
  }

  private unpack(packed: Dense<T>): Dense<Dense<T>> {
    const stride = this.stride();
    const f = new Array<Dense<T>>(Math.ceil(packed.length / stride));
    for (let i = 0; i < f.length; i++)
      f[i] = this.quotient.reducePart(packed, i * stride, Math.min((i + 1) * stride, packed.length));
    return polynomialsOver(this.quotient).trim(f);
  }

  multiply(f: Dense<Dense<T>>, g: Dense<Dense<T>>): Dense<Dense<T>> {
    const { polynomials, base } = this.quotient;
    const packs = Math.max(f.length, g.length) >= PACKED_FROM_LENGTH && base.polynomialRoutines?.multiply;
    return packs
      ? this.unpack(polynomials.multiply(this.pack(f), this.pack(g)))
      : this.reduce(polynomialsOver(polynomials).multiply(f, g));
  }

  divideWithRemainder(f: Dense<Dense<T>>, g: Dense<Dense<T>>): [Dense<Dense<T>>, Dense<Dense<T>>] {
    const { quotient: ring } = this;
    const { polynomials } = ring;
    const degree = g.length - 1;
    if (
      ring.characteristic > 0n &&
      ring.base.polynomialRoutines?.multiply &&
      Math.min(degree, f.length - degree) >= NEWTON_FROM_LENGTH
    ) {
      return newtonDivision(polynomialsOver(ring), f, g);
    }
    const inverse = ring.inverse(g[degree]);
    const rest = f.slice();
    const quotient = new Array<Dense<T>>(f.length - degree);
    for (let i = quotient.length - 1; i >= 0; i--) {
      const c = (quotient[i] = ring.multiply(ring.reduce(rest[i + degree]), inverse));
      const multiple =
        c.length > 0 && degree >= PACKED_FROM_LENGTH ? this.multiply([c], g) : polynomialsOver(polynomials).scale(g, c);
      for (let j = 0; j < degree && j < multiple.length; j++)
        rest[i + j] = polynomials.subtract(rest[i + j], multiple[j]);
    }
    return [quotient, this.reduce(rest.slice(0, degree))];
  }

  combine(scalars: readonly Dense<T>[], polynomials: readonly Dense<Dense<T>>[]): Dense<Dense<T>> {
    const ring = this.quotient.polynomials;
    if (!ring.base.polynomialRoutines?.combine) return this.reduce(polynomialsOver(ring).combine(scalars, polynomials));
    const products = scalars.map((c, i) => ring.multiply(c, this.pack(polynomials[i])));
    return this.unpack(
      ring.combine(
        products.map(() => ring.base.one),
        products,
      ),
    );
  }
}
