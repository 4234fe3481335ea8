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

  multiply(f: Dense<Dense<T>>, g: Dense<Dense<T>>): Dense<Dense<T>> {
    const { polynomials, modulus, base } = this.quotient;
    if (Math.min(f.length, g.length) < PACKED_FROM_LENGTH || !base.polynomialRoutines?.multiply) {
      return this.reduce(polynomialsOver(polynomials).multiply(f, g));
    }
    const stride = 2 * modulus.length - 3;
    const pack = (h: Dense<Dense<T>>): Dense<T> => {
      const packed = new Array<T>((h.length - 1) * stride + h[h.length - 1].length).fill(base.zero);
      for (let i = 0; i < h.length; i++) for (let j = 0; j < h[i].length; j++) packed[i * stride + j] = h[i][j];
      return packed;
    };
    const product = polynomials.multiply(pack(f), pack(g));
    return this.reduce(
      Array.from({ length: f.length + g.length - 1 }, (_, i) =>
        polynomials.trim(product.slice(i * stride, (i + 1) * stride)),
      ),
    );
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
      for (let j = 0; j < degree; j++) rest[i + j] = polynomials.subtract(rest[i + j], polynomials.multiply(c, g[j]));
    }
    return [quotient, this.reduce(rest.slice(0, degree))];
  }

  combine(scalars: readonly Dense<T>[], polynomials: readonly Dense<Dense<T>>[]): Dense<Dense<T>> {
    return this.reduce(polynomialsOver(this.quotient.polynomials).combine(scalars, polynomials));
  }
}
