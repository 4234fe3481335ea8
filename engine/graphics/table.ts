import { transposeRows } from "../arithmetic/linear/matrix";
import { ValueError } from "../core/errors";
import { MathObject } from "../core/object";
import { isIterable } from "../core/options";
import { isFormula, latexWords, toLatex, portableLatex } from "../core/printing/render";
import { atom, notation, type PrintNode, words } from "../core/printing/tree";
import { printValue } from "../core/printing/value";
import { isScalar } from "../rings/structure/scalars";
import { Picture } from "./graphics";
import { textOf } from "./options";
import { escapeMarkup } from "./svg/text";

/** Text in HTML that neither the browser nor its typesetter reads as markup. */
function plainHtml(text: string): string {
  return escapeMarkup(text)
    .replace(/[$\\]/g, (character) => `<span>&#${character.charCodeAt(0)};</span>`)
    .replaceAll("\n", "<br>");
}

/** Any value as HTML. In a string, what stands between a pair of dollar signs is mathematics. */
function cellHtml(value: unknown): string {
  if (value instanceof HtmlFragment || value instanceof Table) return value.richOutput()["text/html"];
  if (value instanceof Picture) return `<img src="data:image/svg+xml,${encodeURIComponent(value.svg())}">`;
  if (typeof value === "string")
    return mathPieces(value)
      .map((piece, i) => (i % 2 === 1 ? `\\(${escapeMarkup(piece)}\\)` : plainHtml(piece)))
      .join("");
  const node = printValue(value);
  return isFormula(node) && typeof value !== "bigint"
    ? `\\(${escapeMarkup(portableLatex(toLatex(node)))}\\)`
    : plainHtml(textOf(value));
}

/** A string cut at its formulas, which get the odd indices. As in Pandoc, a dollar sign must touch its formula. */
const mathPieces = (text: string): string[] => text.split(/\$([^\s$](?:[^$]*[^\s$])?)\$(?!\d)/);

function cellLatex(value: unknown): string {
  return typeof value === "string"
    ? mathPieces(value)
        .map((piece, i) => (i % 2 === 1 ? piece : latexWords(piece)))
        .join("")
    : toLatex(printValue(value));
}

export interface TableStyle {
  readonly headerRow: boolean;
  readonly headerColumn: boolean;
  readonly frame: boolean;
  readonly align: string;
}

/** Rows of values, shown as HTML, LaTeX or text. */
export class Table extends MathObject {
  private readonly rows: unknown[][];

  constructor(
    rows: readonly (readonly unknown[])[],
    private readonly style: TableStyle,
  ) {
    super();
    const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
    this.rows = rows.map((row) => [...row, ...new Array<string>(width - row.length).fill("")]);
  }

  private text(): string {
    const { headerRow, headerColumn, frame, align } = this.style;
    const cells = this.rows.map((row) => row.map((value) => textOf(value).replace(/\s*\n\s*/g, " ")));
    const widths = (cells[0] ?? []).map((_, j) => cells.reduce((most, row) => Math.max(most, row[j].length), 0));
    const fitted = (cell: string, j: number): string =>
      align === "right"
        ? cell.padStart(widths[j])
        : cell.padStart(align === "center" ? (widths[j] + cell.length) >> 1 : 0).padEnd(widths[j]);
    const rule = (stroke: string): string => `+${widths.map((width) => stroke.repeat(width + 2)).join("+")}+`;
    const lines = cells.flatMap((row, i) => {
      const bar = (j: number): string => (j === 1 && headerColumn ? (frame ? "||" : "|") : frame ? "|" : " ");
      const line = `${row.map((cell, j) => `${bar(j)} ${fitted(cell, j)} `).join("")}${frame ? "|" : ""}`.trimEnd();
      const isHeader = i === 0 && headerRow;
      return frame ? [line, rule(isHeader ? "=" : "-")] : isHeader ? [line, rule("-")] : [line];
    });
    return (frame ? [rule("-"), ...lines] : lines).join("\n");
  }

  private latex(): string {
    const { headerRow, headerColumn, frame, align } = this.style;
    const bar = frame ? "|" : "";
    const columns = (this.rows[0] ?? []).map((_, j) => align[0] + (j === 0 && headerColumn ? "|" : "")).join(bar);
    const rows = this.rows.map(
      (row, i) => `${row.map(cellLatex).join(" & ")} \\\\${frame || (i === 0 && headerRow) ? " \\hline" : ""}`,
    );
    return `\\begin{array}{${bar}${columns}${bar}}${frame ? " \\hline" : ""}\n${rows.join("\n")}\n\\end{array}`;
  }

  print(): PrintNode {
    return notation(words(this.text()), atom("", this.latex()));
  }

  richOutput(): Record<string, string> {
    const { headerRow, headerColumn, frame, align } = this.style;
    const css = `text-align:${align}${frame ? ";border:1px solid #999" : ""}`;
    const rows = this.rows.map((row, i) => {
      const cells = row.map((value, j) => {
        const tag = (i === 0 && headerRow) || (j === 0 && headerColumn) ? "th" : "td";
        return `<${tag} style="${css}">${cellHtml(value)}</${tag}>`;
      });
      return `<tr>${cells.join("")}</tr>`;
    });
    const head = headerRow ? `<thead>${rows.shift()}</thead>` : "";
    return {
      "text/html": `<table style="margin-left:0">${head}<tbody>${rows.join("\n")}</tbody></table>`,
      "text/latex": `$${portableLatex(this.latex())}$`,
    };
  }

  /**
   * The table with rows and columns exchanged.
   *
   * @example
   * sage: table([[1], [2]]).transpose()
   *   1   2
   */
  transpose(): Table {
    const { headerRow, headerColumn } = this.style;
    return new Table(transposeRows(this.rows), { ...this.style, headerRow: headerColumn, headerColumn: headerRow });
  }
}

/**
 * A table from its rows or its columns. `header_row` and `header_column` are true, or are the headings themselves.
 *
 * @global
 * @example
 * sage: table([(n, 1/n) for n in [2, 10]], header_row=['n', 'inverse'])
 *   n    inverse
 * +----+---------+
 *   2    1/2
 *   10   1/10
 */
export function table(
  rows?: unknown[],
  columns?: unknown[],
  headerRow: unknown = false,
  headerColumn: unknown = false,
  frame: boolean = false,
  align: string = "left",
): Table {
  if ((rows === undefined) === (columns === undefined))
    throw new ValueError("give either the rows or the columns of a table");
  if (!["left", "center", "right"].includes(align)) throw new ValueError("align must be 'left', 'center' or 'right'");
  const isLine = (item: unknown): item is Iterable<unknown> => isIterable(item) && !isScalar(item);
  const given = rows ?? columns ?? [];
  const lines = given.every(isLine) ? given.map((line) => [...line]) : [given];
  let cells = rows
    ? lines
    : transposeRows(lines, Math.max(...lines.map((line) => line.length))).map((row) =>
        row.map((value) => (value === undefined ? "" : value)),
      );
  if (isLine(headerRow)) cells = [[...headerRow], ...cells];
  if (isLine(headerColumn)) cells = [...headerColumn].map((heading, i) => [heading, ...(cells[i] ?? [])]);
  return new Table(cells, { headerRow: headerRow !== false, headerColumn: headerColumn !== false, frame, align });
}

/** HTML that is shown as it is. */
export class HtmlFragment extends MathObject {
  constructor(private readonly markup: string) {
    super();
  }

  print(): PrintNode {
    return words(this.markup);
  }

  richOutput(): Record<string, string> {
    return { "text/html": this.markup };
  }
}

/**
 * A string as HTML, without escaping; any other value is typeset.
 *
 * @global html HtmlFragment
 * @example
 * sage: html('<b>node</b>'), html(1/2)
 * (<b>node</b>, \(\frac{1}{2}\))
 */
export function html(obj: unknown): HtmlFragment {
  return new HtmlFragment(typeof obj === "string" ? obj : cellHtml(obj));
}
