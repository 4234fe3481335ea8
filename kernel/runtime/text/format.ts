import { asInteger, floatText, MathObject, TypeError, ValueError } from "../../../engine/host";
import { characters } from "../containers/items";
import { toFloat, tryFloat } from "../conversions";
import { checkStringLength } from "../limits";
import { specialMethod } from "../objects/attributes";
import { typeName, typeOf } from "../objects/type-of";
import { fixed, general, scientific } from "./decimals";
import { str } from "./repr";

/** The parts of Python's format specification. */
export interface Layout {
  fill?: string;
  align?: string;
  sign?: string;
  isAlternate?: boolean;
  width: number;
  grouping?: string;
  precision?: number;
  type: string;
}

const SPECIFICATION = /^(?:([^])?([<>=^]))?([-+ ])?(#)?(0)?(\d*)([,_])?(?:\.(\d+))?([a-zA-Z%]?)$/u;
const RADICES: Partial<Record<string, number>> = { b: 2, o: 8, x: 16, X: 16, d: 10, n: 10, "": 10 };
const PRECISION_LIMIT = 100_000;

export function pad(text: string, { fill = " ", align, width }: Layout, usual: "<" | ">", prefix = ""): string {
  const missing = Math.max(0, checkStringLength(width) - characters(text).length - prefix.length);
  if (align === "=") return prefix + fill.repeat(missing) + text;
  const before = (align ?? usual) === "<" ? 0 : align === "^" ? Math.floor(missing / 2) : missing;
  return fill.repeat(before) + prefix + text + fill.repeat(missing - before);
}

function layOutNumber(digits: string, isNegative: boolean, layout: Layout, radixPrefix = ""): string {
  const { sign = "-", grouping, fill, align, width, type } = layout;
  const prefix = (isNegative ? "-" : sign === "-" ? "" : sign) + radixPrefix;
  let text = digits;
  if (grouping) {
    const isDecimal = !/[boxX]/.test(type);
    const size = isDecimal ? 3 : 4;
    const [whole] = (isDecimal ? /^\d*/ : /.*/).exec(digits) ?? [""];
    const grouped = (part: string): string => {
      const groups: string[] = [];
      for (let end = part.length; end > 0; end -= size) groups.push(part.slice(Math.max(0, end - size), end));
      return groups.reverse().join(grouping) + digits.slice(whole.length);
    };
    const room =
      fill === "0" && align === "=" && whole
        ? checkStringLength(width) - prefix.length - (digits.length - whole.length)
        : 0;
    text = grouped(whole.padStart(room - Math.floor((room - 1) / (size + 1)), "0"));
  }
  return /[XEFG]/.test(type)
    ? pad(text.toUpperCase(), layout, ">", prefix.toUpperCase())
    : pad(text, layout, ">", prefix);
}

export function formatInteger(n: bigint, layout: Layout): string {
  if (layout.type === "c") return pad(String.fromCodePoint(Number(n)), layout, ">");
  const radix = RADICES[layout.type] ?? 10;
  const digits = (n < 0n ? -n : n).toString(radix).padStart(layout.precision ?? 0, "0");
  return layOutNumber(digits, n < 0n, layout, layout.isAlternate && radix !== 10 ? `0${layout.type}` : "");
}

export function formatFloat(x: number, layout: Layout): string {
  const { type, precision, isAlternate = false } = layout;
  const [size, places] = [Math.abs(type === "%" ? 100 * x : x), precision ?? 6];
  if (places > PRECISION_LIMIT) throw new ValueError("precision too big");
  let digits: string;
  if (!Number.isFinite(size) || (type === "" && precision === undefined)) digits = floatText(size);
  else if (/[fF%]/.test(type)) digits = fixed(size, places);
  else digits = /[eE]/.test(type) ? scientific(size, places) : general(size, places, isAlternate, type === "");
  return layOutNumber(type === "%" ? `${digits}%` : digits, x < 0 || Object.is(x, -0), layout);
}

export function formatString(text: string, layout: Layout, usual: "<" | ">" = "<"): string {
  return pad(layout.precision === undefined ? text : [...text].slice(0, layout.precision).join(""), layout, usual);
}

/** Python's `format`. A rational or a real number takes the float formats too. */
export function format(value: unknown, specification: string): string {
  const own = typeof value === "object" ? specialMethod(value, "__format__") : undefined;
  if (own) return String(own(value, specification));
  if (specification === "") return str(value);
  const parts = SPECIFICATION.exec(specification);
  if (!parts)
    throw new ValueError(`Invalid format specifier '${specification}' for object of type '${typeName(value)}'`);
  const [, fill, align, sign, alternate, zero, width, grouping, precision, type] = parts;
  const layout: Layout = {
    fill: fill ?? (zero && "0"),
    align: align ?? (zero && typeof value !== "string" ? "=" : undefined),
    sign,
    grouping,
    type,
    isAlternate: alternate !== undefined,
    width: Number(width),
    precision: precision === undefined ? undefined : Number(precision),
  };
  const isEngineObject = value instanceof MathObject && !typeOf(value).isUserDefined;
  const isInteger = typeof value === "bigint" || typeof value === "boolean";
  if (typeof value !== "string" && typeof value !== "number" && !isInteger && !isEngineObject) {
    throw new TypeError(`unsupported format string passed to ${typeName(value)}.__format__`);
  }
  const integer = isInteger || (isEngineObject && /[bcdoxX]/.test(type)) ? asInteger(value) : undefined;
  if (integer !== undefined && /^[bcdnoxX]?$/.test(type)) {
    if (precision !== undefined) throw new ValueError("Precision not allowed in integer format specifier");
    return formatInteger(integer, layout);
  }
  if (
    typeof value === "string"
      ? type === "" || type === "s"
      : isEngineObject && /^s?$/.test(type) && (type === "s" || precision === undefined)
  ) {
    return formatString(str(value), layout, isEngineObject && type === "" && /^-?[\d.]+$/.test(str(value)) ? ">" : "<");
  }
  if (typeof value !== "string" && /^[eEfFgGn%]?$/.test(type) && tryFloat(value) !== undefined)
    return formatFloat(toFloat(value), layout);
  throw new ValueError(`Unknown format code '${type}' for object of type '${typeName(value)}'`);
}
