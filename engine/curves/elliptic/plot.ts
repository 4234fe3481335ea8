import { NotImplementedError } from "../../core/errors";
import { Graphics } from "../../graphics/graphics";
import { realField } from "../../rings/numerical/fields";
import { plotCurve } from "../plot";
import { EllipticCurve } from "./curve";

/**
 * The real points of the curve, or its points over a finite field. The options are those of any curve's `plot`.
 *
 * @method plot
 * @example
 * sage: EllipticCurve([-2, 1]).plot()
 * Graphics object consisting of 1 graphics primitive
 */
export function plotElliptic(E: EllipticCurve, ...args: unknown[]): Graphics {
  const base = E.baseRing();
  if (!base.isFinite() && !realField().hasCoerceMapFrom(base))
    throw new NotImplementedError(`plotting of curves over ${base} is not implemented yet`);
  return plotCurve(E, ...args);
}
