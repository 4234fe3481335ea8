import { Dictionary, isFormula, MathObject, portableLatex, printValue, protocolsOf, toLatex } from "../../engine/host";
import { LatexExpression } from "../runtime/builtins/sage";
import { specialMethod } from "../runtime/objects/attributes";
import { PythonObject } from "../runtime/objects/classes";
import { typeOf } from "../runtime/objects/type-of";
import { plainText } from "./plain";

/** The forms of one value, by MIME type. */
export type Bundle = Record<string, string> & { "text/plain": string };

/** By default, formulas are typeset and prose is not. */
export type DisplayMode = "default" | "plain" | "latex";

/** The most characters of one result that are sent, and the most that are typeset unasked. */
export const RESULT_LIMIT = 1_000_000;
const TYPESET_LIMIT = 2_000;
const SHOWN_TYPESET_LIMIT = 50_000;

const RICH_METHODS = {
  _repr_html_: "text/html",
  _repr_markdown_: "text/markdown",
  _repr_latex_: "text/latex",
  _repr_svg_: "image/svg+xml",
};

export function truncated(text: string, limit = RESULT_LIMIT): string {
  if (text.length <= limit) return text;
  return `${text.slice(0, limit / 2)}\n... [${text.length - limit} characters left out] ...\n${text.slice(-limit / 2)}`;
}

/** Whether typesetting adds anything: integers, and lists of them, read and copy better as text. */
function holdsMathematics(value: unknown, depth = 0): boolean {
  if (Array.isArray(value)) return depth < 10 && value.some((item) => holdsMathematics(item, depth + 1));
  if (value instanceof Dictionary) return holdsMathematics([...value.entries()], depth + 1);
  return (
    value instanceof MathObject &&
    !(value instanceof LatexExpression) &&
    (!(value instanceof PythonObject) || specialMethod(value, "_latex_") !== undefined)
  );
}

function richForms(value: unknown): Record<string, string> | undefined {
  if (!typeOf(value).isUserDefined) return protocolsOf(value)?.richOutput?.();
  const forms = Object.entries(RICH_METHODS)
    .map(([name, type]) => [type, specialMethod(value, name)?.(value)])
    .filter(([, form]) => typeof form === "string");
  return forms.length > 0 ? (Object.fromEntries(forms) as Record<string, string>) : undefined;
}

export function bundleOf(value: unknown, mode: DisplayMode): Bundle {
  const text = plainText(value);
  const bundle: Bundle = { "text/plain": truncated(text) };
  const rich = richForms(value);
  if (rich)
    return {
      ...bundle,
      ...(mode === "plain"
        ? Object.fromEntries(Object.entries(rich).filter(([type]) => type.startsWith("image/")))
        : rich),
    };
  if (mode === "plain" || text.length > (mode === "latex" ? SHOWN_TYPESET_LIMIT : TYPESET_LIMIT)) return bundle;
  if (mode === "default" && !holdsMathematics(value)) return bundle;
  const tree = printValue(value);
  return mode === "latex" || isFormula(tree)
    ? { ...bundle, "text/latex": `$\\displaystyle ${portableLatex(toLatex(tree))}$` }
    : bundle;
}
