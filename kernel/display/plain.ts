import { Dictionary, EngineError, isTuple, MathObject, type PrintNode } from "../../engine/host";
import { sorted } from "../runtime/containers/lists";
import { PythonSet } from "../runtime/containers/sets";
import { CLASS } from "../runtime/objects/classes";
import { customRepr, repr } from "../runtime/text/repr";

const WIDTH = 79;
/** The width at which a row of matrices wraps. */
const TALL_WIDTH = 70;

/** The most items of one container that are shown, and how many of a longer one are kept at each end. */
const ITEM_LIMIT = 100_000;
const KEPT_ITEMS = 10_000;

interface Item {
  readonly label: string;
  readonly value: Layout;
}

/** Text, or items between brackets that are written on one line if they fit, and else one a line. */
type Layout = string | { open: string; items: Item[]; close: string; flat: string };

function inOrder(items: readonly unknown[], key?: (item: unknown) => unknown): unknown[] {
  try {
    return sorted(items, key);
  } catch (error) {
    if (!(error instanceof EngineError)) throw error;
    return sorted(items, (item: unknown) => repr(key ? key(item) : item));
  }
}

const flatText = (layout: Layout): string => (typeof layout === "string" ? layout : layout.flat);

function group(open: string, items: Item[], close: string): Layout {
  return {
    open,
    items,
    close,
    flat: open + items.map(({ label, value }) => label + flatText(value)).join(", ") + close,
  };
}

const isMatrix = (node: PrintNode): boolean =>
  node.kind === "matrix" || (node.kind === "notation" && isMatrix(node.text));

/** A list that holds a matrix of several rows, with its items side by side. */
function sideBySide(items: readonly unknown[]): string | undefined {
  if (!items.some((item) => item instanceof MathObject && Symbol.iterator in item && isMatrix(item.print())))
    return undefined;
  const blocks = items.map((item) => repr(item).split("\n"));
  if (blocks.every((lines) => lines.length === 1)) return undefined;
  const widthOf = (lines: readonly string[]): number => Math.max(...lines.map((line) => line.length));
  const rows: string[][][] = [];
  let used = Infinity;
  for (const block of blocks) {
    if (used + widthOf(block) + 2 > TALL_WIDTH) {
      rows.push([]);
      used = 0;
    }
    rows[rows.length - 1].push(block);
    used += widthOf(block) + 2;
  }
  const drawn = rows.map((row) => {
    const height = Math.max(...row.map((block) => block.length));
    const line = (i: number): string =>
      row
        .map((block) => (block[i - height + block.length] ?? "").padEnd(widthOf(block)))
        .join(i === height - 1 ? ", " : "  ");
    return Array.from({ length: height }, (_, i) => line(i)).join("\n");
  });
  return [isTuple(items) ? "(" : "[", drawn.join(",\n\n"), isTuple(items) ? ")" : "]"].join("\n");
}

/** Lays out the items, or only those at the two ends if there are too many. */
function shown(parts: readonly unknown[], layOutItem: (part: unknown) => Item): Item[] {
  const each = (some: readonly unknown[]): Item[] => some.map((part) => layOutItem(part));
  if (parts.length <= ITEM_LIMIT) return each(parts);
  const gap = { label: "", value: `... [${parts.length - 2 * KEPT_ITEMS} items left out] ...` };
  return [...each(parts.slice(0, KEPT_ITEMS)), gap, ...each(parts.slice(-KEPT_ITEMS))];
}

function layOut(value: unknown, sortsKeys: boolean, enclosing: readonly unknown[]): Layout {
  const isContainer =
    Array.isArray(value) || value instanceof Dictionary || (value instanceof PythonSet && value.itemCount() > 0);
  if (!isContainer) return repr(value);
  if (enclosing.includes(value)) return Array.isArray(value) ? "[...]" : "{...}";
  const within = [...enclosing, value];
  const item = (part: unknown, label = "") => ({ label, value: layOut(part, sortsKeys, within) });
  const custom = customRepr(value);
  if (custom !== undefined) return custom;
  if (value instanceof Dictionary) {
    const keys = sortsKeys ? inOrder([...value.keys()]) : [...value.keys()];
    return group(
      "{",
      shown(keys, (key) => item(value.get(key), `${repr(key)}: `)),
      "}",
    );
  }
  if (value instanceof PythonSet) {
    const [open, close] = value[CLASS].name === "set" ? ["{", "}"] : [`${value[CLASS].name}({`, "})"];
    return group(open, shown(inOrder([...value]), item), close);
  }
  const all = value as unknown[];
  const items = shown(all, item);
  const isTall =
    items.length === all.length && items.some(({ value: part }) => typeof part === "string" && part.includes("\n"));
  const drawing = isTall ? sideBySide(all) : undefined;
  if (drawing !== undefined) return drawing;
  return isTuple(value) ? group("(", items, items.length === 1 ? ",)" : ")") : group("[", items, "]");
}

function render(layout: Layout, indent: number, column: number, trailing: number): string {
  const flat = flatText(layout);
  if (typeof layout === "string") return flat.replaceAll("\n", `\n${" ".repeat(indent)}`);
  if (column + flat.length + trailing <= WIDTH && !flat.includes("\n")) return flat;
  const inner = indent + layout.open.length;
  const lines = layout.items.map(({ label, value }, i) => {
    const start = (i === 0 ? column + layout.open.length : inner) + label.length;
    return label + render(value, inner, start, i === layout.items.length - 1 ? trailing + layout.close.length : 1);
  });
  return layout.open + lines.join(`,\n${" ".repeat(inner)}`) + layout.close;
}

/** A result as Sage shows it. Its doctests also sort the keys of a dict. */
export function plainText(value: unknown, sortsKeys = false): string {
  return render(layOut(value, sortsKeys, []), 0, 0, 0);
}
