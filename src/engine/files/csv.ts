import Papa from "papaparse";

export type Cell = string | number | null | undefined;

/** Spreadsheets run a cell that begins so, even after spaces. */
const FORMULA = /^(?:\s*[=+\-@]|[\t\r])/;

/** Infinities are written as text, so that the minus sign is escaped too. NaN is left blank. */
const writable = (cell: Cell): Cell => {
  if (typeof cell !== "number" || Number.isFinite(cell)) return cell;
  return Number.isNaN(cell) ? undefined : String(cell);
};

/** CSV in which every number reads back exactly, and no text can become a formula. */
export function toCsv(rows: readonly (readonly Cell[])[]): string {
  const cells = rows.map((row) => row.map(writable));
  // Where the list separator is a semicolon or a tab, an unquoted one would start a new cell.
  const quotes = (cell: unknown): boolean => typeof cell === "string" && /[;\t]/.test(cell);
  return `${Papa.unparse(cells, { escapeFormulae: FORMULA, quotes, newline: "\n" })}\n`;
}
