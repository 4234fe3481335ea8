import { formulasIn } from "../generic/formulas";
import { repeat } from "../generic/operations";
import { absolute } from "../integers/bits";
import { TruncatedSeries, type Series } from "../series/laurent";
import { type Point, Weierstrass } from "./model";

/** Expansions at the point at infinity in the parameter `t = -x/y`, with `w = -1/y`, over any ring. */
export class FormalGroup<T> {
  readonly series: TruncatedSeries<T>;
  /** Known modulo `t^(length + 3)`. */
  readonly w: Series<T>;
  readonly embed = (c: T): Series<T> => this.series.of([c]);

  constructor(
    private readonly curve: Weierstrass<T>,
    private readonly length: number,
  ) {
    const series = (this.series = new TruncatedSeries(curve.ring, length));
    const formula = formulasIn(series);
    const [a1, a2, a3, a4, a6] = curve.a.map(this.embed);
    const { t } = series;
    let w = series.zero;
    for (let known = 3; known < length + 3;) {
      known = Math.min(2 * known, length + 3);
      w = series.of(series.polynomialPart(w), 0, known);
      const excess = formula(
        [1, t, t, t],
        [1, a1, t, w],
        [1, a2, t, t, w],
        [1, a3, w, w],
        [1, a4, t, w, w],
        [1, a6, w, w, w],
        [-1, w],
      );
      w = series.truncate(series.add(w, series.divide(excess, this.slopeInW(series.truncate(w, known)))), known);
    }
    this.w = w;
  }

  private slopeInW(w: Series<T>): Series<T> {
    const { series } = this;
    const [a1, a2, a3, a4, a6] = this.curve.a.map(this.embed);
    const { t } = series;
    return series.truncate(
      formulasIn(series)([1], [-1, a1, t], [-1, a2, t, t], [-2, a3, w], [-2, a4, t, w], [-3, a6, w, w]),
      this.length + 3,
    );
  }

  genericPoint(): readonly [Series<T>, Series<T>] {
    const inverse = this.series.inverse(this.w);
    return [this.series.shift(inverse, 1), this.series.negate(inverse)];
  }

  parameterOf(P: Point<Series<T>>): Series<T> {
    return P ? this.series.negate(this.series.divide(P[0], P[1])) : this.series.zero;
  }

  /** The invariant differential over `dt`. */
  differential(): Series<T> {
    return this.series.inverse(this.slopeInW(this.w));
  }

  inverse(): Series<T> {
    const { series, embed, curve } = this;
    return series.divide(
      series.t,
      series.truncate(
        formulasIn(series)([-1], [1, embed(curve.a[0]), series.t], [1, embed(curve.a[2]), this.w]),
        this.length,
      ),
    );
  }

  /** The group law, for series without constant terms over any algebra. */
  sum<U>(series: TruncatedSeries<U>, embed: (c: T) => U, first: Series<U>, second: Series<U>): Series<U> {
    const formula = formulasIn(series);
    const constant = (c: T): Series<U> => series.of([embed(c)]);
    const [a1, a2, a3, a4, a6] = this.curve.a.map(constant);
    const cut = (f: Series<U>): Series<U> => series.truncate(f, this.length);
    // Horner's rule gives w(first), and with it the divided difference of w.
    let [w, slope] = [series.zero, series.zero];
    for (let n = this.length; n >= 0; n--) {
      slope = cut(series.add(series.multiply(slope, second), w));
      w = cut(series.add(series.multiply(w, first), constant(this.series.coefficient(this.w, n))));
    }
    const intercept = formula([1, w], [-1, slope, first]);
    const shift = series.divide(
      formula(
        [1, a1, slope],
        [1, a3, slope, slope],
        [1, a2, intercept],
        [2, a4, slope, intercept],
        [3, a6, slope, slope, intercept],
      ),
      cut(formula([1], [1, a2, slope], [1, a4, slope, slope], [1, a6, slope, slope, slope])),
    );
    const third = cut(formula([-1, first], [-1, second], [-1, shift]));
    return cut(series.divide(third, cut(formula([-1], [1, a1, third], [1, a3, slope, third], [1, a3, intercept]))));
  }

  multiple(n: bigint): Series<T> {
    const { series } = this;
    return series.truncate(
      n === 0n
        ? series.zero
        : repeat((f, g) => this.sum(series, (c) => c, f, g), n > 0n ? series.t : this.inverse(), absolute(n)),
      this.length,
    );
  }
}
