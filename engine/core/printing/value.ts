import { MathObject } from "../object";
import { isTuple } from "../tuple";
import { toText } from "./render";
import { atom, enclosed, integer, joined, negative, notation, type PrintNode, words } from "./tree";

/** A float as Python writes it: the shortest digits that read back. */
export function floatText(x: number): string {
  if (!Number.isFinite(x)) return Number.isNaN(x) ? "nan" : x > 0 ? "inf" : "-inf";
  if (x === 0) return Object.is(x, -0) ? "-0.0" : "0.0";
  if (Math.abs(x) >= 1e16 || Math.abs(x) < 1e-4) return x.toExponential().replace(/e([+-])(\d)$/, "e$10$2");
  return Number.isInteger(x) ? `${x}.0` : String(x);
}

/** A decimal numeral with an optional sign and exponent. */
export function decimal(text: string): PrintNode {
  if (text.startsWith("-")) return negative(decimal(text.slice(1)));
  return atom(
    text,
    text.replace(/e([+-]?\d+)$/, (_, exponent: string) => ` \\times 10^{${Number(exponent)}}`),
  );
}

const ESCAPES: Record<string, string> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function escapeCharacter(character: string): string {
  const code = (character.codePointAt(0) ?? 0).toString(16);
  if (code.length <= 2) return ESCAPES[character] ?? `\\x${code.padStart(2, "0")}`;
  return code.length <= 4 ? `\\u${code.padStart(4, "0")}` : `\\U${code.padStart(8, "0")}`;
}

/** A string as Python writes it. */
export function quoted(text: string): string {
  const escaped = text.replace(/(?! )[\\\p{C}\p{Z}]/gu, escapeCharacter);
  return text.includes("'") && !text.includes('"') ? `"${escaped}"` : `'${escaped.replaceAll("'", "\\'")}'`;
}

/** `enclosing` holds the lists being printed, so that one that holds itself ends. */
function printList(items: readonly unknown[], enclosing: readonly unknown[]): PrintNode {
  if (enclosing.includes(items)) return atom("[...]", "[\\ldots]");
  const nodes = items.map((item) => (Array.isArray(item) ? printList(item, [...enclosing, items]) : printValue(item)));
  if (!isTuple(items)) return enclosed("[", nodes, "]");
  return enclosed("(", nodes.length === 1 ? [joined([nodes[0], atom(",", "")], "")] : nodes, ")");
}

/** The tree of any value that a cell can hold. */
export function printValue(value: unknown): PrintNode {
  if (value instanceof MathObject) return value.print();
  if (Array.isArray(value)) return printList(value, []);
  switch (typeof value) {
    case "bigint":
      return integer(value);
    case "number":
      return decimal(floatText(value));
    case "string":
      return notation(words(quoted(value)), words(value));
    case "boolean":
      return words(value ? "True" : "False");
    default:
      return words(String(value ?? "None"));
  }
}

/** Python's `repr`. */
export function repr(value: unknown): string {
  return toText(printValue(value));
}
