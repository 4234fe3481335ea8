import { Dictionary, IndexError, isTuple, TypeError, ValueError } from "../../../engine/host";
import { getItem } from "../containers/items";
import { exactInteger, toCount, toFloat, toInteger } from "../conversions";
import { getAttribute } from "../objects/attributes";
import { typeName } from "../objects/type-of";
import { format, formatFloat, formatInteger, formatString, type Layout } from "./format";
import { ascii, repr, str } from "./repr";

const converted = (value: unknown, conversion: string): string =>
  (conversion === "r" ? repr : conversion === "a" ? ascii : str)(value);

/** One `{value!conversion:specification}`. */
export function field(value: unknown, conversion: string, specification: string): string {
  return format(conversion ? converted(value, conversion) : value, specification);
}

function percentField(value: unknown, layout: Layout): string {
  const { type } = layout;
  if (/[sra]/.test(type))
    return formatString(converted(value, type), { ...layout, fill: " ", align: layout.align === "<" ? "<" : ">" });
  if (/[eEfFgG]/.test(type)) return formatFloat(toFloat(value), layout);
  if (type === "c" && typeof value === "string") return formatString(value, layout, ">");
  if (/[coxX]/.test(type)) return formatInteger(exactInteger(value), layout);
  if (!/[diu]/.test(type)) throw new ValueError(`unsupported format character '${type}'`);
  if (typeof value === "string" || value === null || Array.isArray(value))
    throw new TypeError(`%${type} format: a real number is required, not ${typeName(value)}`);
  return formatInteger(toInteger(value), { ...layout, type: "d" });
}

/** `template % values` */
export function percentFormat(template: string, values: unknown): string {
  const pending = isTuple(values) ? [...values] : [values];
  const next = (): unknown => {
    if (pending.length === 0) throw new TypeError("not enough arguments for format string");
    return pending.shift();
  };
  const count = (text: string): number => (text === "*" ? toCount(next()) : Number(text));
  const text = template.replace(
    /%(?:\(([^)]*)\))?([-+ #0]*)(\*|\d*)(?:\.(\*|\d*))?[hlL]?([^]?)/g,
    (_, key: string | undefined, flags: string, width: string, precision: string | undefined, type: string) => {
      if (type === "%") return "%";
      if (type === "") throw new ValueError("incomplete format");
      const isZeroFilled = flags.includes("0") && !flags.includes("-");
      const layout: Layout = {
        fill: isZeroFilled ? "0" : " ",
        align: flags.includes("-") ? "<" : isZeroFilled ? "=" : ">",
        sign: flags.includes("+") ? "+" : flags.includes(" ") ? " " : "-",
        isAlternate: flags.includes("#"),
        width: count(width),
        precision: precision === undefined ? undefined : count(precision),
        type,
      };
      return percentField(key === undefined ? next() : getItem(values, key), layout);
    },
  );
  if (pending.length > 0 && !(values instanceof Dictionary))
    throw new TypeError("not all arguments converted during string formatting");
  return text;
}

/** `template.format(*args, **named)` */
export function braceFormat(template: string, args: readonly unknown[], named: unknown): string {
  let automatic = 0;
  const lookUp = (path: string): unknown => {
    const [first] = /^[^.[]*/.exec(path) ?? [""];
    const index = first === "" ? automatic++ : /^\d+$/.test(first) ? Number(first) : undefined;
    if (index !== undefined && index >= args.length)
      throw new IndexError(`Replacement index ${index} out of range for positional args tuple`);
    let value = index === undefined ? getItem(named, first) : args[index];
    for (const [, attribute, key] of path.slice(first.length).matchAll(/\.([^.[]+)|\[([^\]]+)\]/g)) {
      value = attribute ? getAttribute(value, attribute) : getItem(value, /^\d+$/.test(key) ? BigInt(key) : key);
    }
    return value;
  };
  const expand = (text: string): string =>
    text.replace(
      /\{\{|\}\}|\{([^{}!:]*)(?:!([rsa]))?(?::((?:[^{}]|\{[^{}]*\})*))?\}|[{}]/g,
      (whole, path?: string, conversion = "", specification = "") => {
        if (path !== undefined) return field(lookUp(path), conversion as string, expand(specification as string));
        if (whole.length === 1) throw new ValueError(`Single '${whole}' encountered in format string`);
        return whole[0];
      },
    );
  return expand(template);
}
