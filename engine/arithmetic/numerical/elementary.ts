import type { AnalyticField, RealField } from "./analytic";
import type { Complex, Complexes } from "./complex";

export type ElementaryName =
  | "sqrt"
  | "exp"
  | "log"
  | "sin"
  | "cos"
  | "tan"
  | "sinh"
  | "cosh"
  | "tanh"
  | "arcsin"
  | "arccos"
  | "arctan"
  | "arcsinh"
  | "arccosh"
  | "arctanh";

type Inverse = Extract<ElementaryName, `arc${string}`>;

const isInverse = (name: ElementaryName): name is Inverse => name.startsWith("arc");

function forward<T>(field: AnalyticField<T>, name: Exclude<ElementaryName, Inverse>, x: T): T {
  switch (name) {
    case "tan":
      return field.divide(field.sin(x), field.cos(x));
    case "sinh":
      return field.scale(field.subtract(field.exp(x), field.exp(field.negate(x))), -1);
    case "cosh":
      return field.scale(field.add(field.exp(x), field.exp(field.negate(x))), -1);
    case "tanh":
      return field.divide(forward(field, "sinh", x), forward(field, "cosh", x));
    default:
      return field[name](x);
  }
}

/** The inverse hyperbolic functions, by their logarithms. */
function area<T>(field: AnalyticField<T>, name: "arcsinh" | "arccosh" | "arctanh", x: T): T {
  const { one } = field;
  if (name === "arctanh")
    return field.scale(field.subtract(field.log(field.add(one, x)), field.log(field.subtract(one, x))), -1);
  const root =
    name === "arcsinh"
      ? field.sqrt(field.add(field.multiply(x, x), one))
      : field.multiply(field.sqrt(field.add(x, one)), field.sqrt(field.subtract(x, one)));
  return field.log(field.add(x, root));
}

/** An elementary function of a real number; not-a-number outside its real domain. */
export function realFunction<T>(field: RealField<T>, name: ElementaryName, x: T): T {
  if (!isInverse(name)) return forward(field, name, x);
  if (name === "arctan") return field.atan(x);
  if (name !== "arcsin" && name !== "arccos") return area(field, name, x);
  const [below, above] = [field.sqrt(field.subtract(field.one, x)), field.sqrt(field.add(field.one, x))];
  if (Number.isNaN(field.compare(below, above))) return field.sqrt(field.negate(field.one));
  if (name === "arcsin")
    return field.scale(field.atan(field.divide(x, field.add(field.one, field.multiply(below, above)))), 1);
  return field.isZero(above) ? field.pi() : field.scale(field.atan(field.divide(below, above)), 1);
}

/** The principal value of an elementary function of a complex number. */
export function complexFunction<T>(field: Complexes<T>, name: ElementaryName, z: Complex<T>): Complex<T> {
  if (!isInverse(name)) return forward(field, name, z);
  if (name === "arccos") return field.subtract(field.scale(field.pi(), -1), complexFunction(field, "arcsin", z));
  if (name !== "arcsin" && name !== "arctan") return area(field, name, z);
  const turned = area(field, name === "arcsin" ? "arcsinh" : "arctanh", field.multiply(field.i, z));
  return field.negate(field.multiply(field.i, turned));
}

/** The principal value of `base^exponent`. */
export function principalPower<T>(field: AnalyticField<T>, base: T, exponent: T): T {
  if (field.isZero(base)) return field.isZero(exponent) ? field.one : field.zero;
  if (field.isOne(field.scale(exponent, 1))) return field.sqrt(base);
  return field.exp(field.multiply(exponent, field.log(base)));
}
