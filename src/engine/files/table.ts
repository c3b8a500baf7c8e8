/** Reads a table of numbers from CSV, TSV or pasted cells. What it cannot be sure of, it refuses or notes. */
import { VolterraError } from "../errors.ts";
import { type DecimalMark, isMissing, isNumber, readNumber } from "./cell-numbers.ts";
import { type Line, splitCells } from "./cells.ts";
import { checkFileSize } from "./text.ts";

export interface TableRow {
  /** Its number in the file, from 1. */
  row: number;
  cells: string[];
  /** The cells' values: NaN where there is none. */
  numbers: number[];
}

export interface Table {
  /** The header's names, and "column 2" and the like where it gives none. */
  columns: string[];
  hasHeader: boolean;
  /** What the file calls each of `rows`: "column" if the table lay in rows, and was turned. */
  unit: "row" | "column";
  /** The indices of the columns that hold numbers: two or more. */
  numeric: number[];
  rows: TableRow[];
  /** Sentences on the choices made in reading it. */
  notes: string[];
}

/** A unit in brackets, or a dash for none. */
const UNIT = /^(?:[([].*[)\]]|[-–])$/;
const TIME_UNIT = /^(?:[fpnuµμm]?s|sec|min|h|days?)$/;
/** A table in rows has one for each function, and perhaps some titles. */
const MOST_LINES_TURNED = 50;
/** Without names to tell, rows are taken for functions if they are this many times as long as they are many. */
const CLEARLY_WIDER = 2;

const filled = ({ cells }: Line): number => cells.findLastIndex((cell) => cell !== "") + 1;

/** The columns with more numbers than words, among the rows that have two numbers or more. */
function numericColumns(lines: Line[]): number[] {
  const balance: number[] = [];
  for (const { cells, isComment } of lines) {
    const numbers = cells.map(isNumber);
    if (isComment || numbers.filter(Boolean).length < 2) continue;
    cells.forEach((cell, k) => (balance[k] = (balance[k] ?? 0) + (numbers[k] ? 1 : isMissing(cell) ? 0 : -1)));
  }
  return balance.flatMap((value, k) => (value > 0 ? [k] : []));
}

/** A first row with a gap or a slip still counts, so that it is reported and not dropped as a title. */
function firstDataLine(lines: Line[], [abscissa, ...others]: number[]): number {
  const hasValue = ({ cells }: Line): boolean => others.some((k) => isNumber(cells[k] ?? ""));
  let first = lines.findIndex(
    ({ cells, isComment }) => !isComment && cells.length > 1 && isNumber(cells[abscissa] ?? ""),
  );
  for (; first > 0; first--) {
    const line = lines[first - 1];
    const cell = line.cells[abscissa] ?? "";
    if (line.isComment || !hasValue(line) || !(isMissing(cell) || /\p{Nd}/u.test(cell))) break;
  }
  return first;
}

/** The last line with several cells above the data, or the one before it if that line gives units. */
function findHeader(above: Line[], width: number, delimiter: string): Line | undefined {
  // Blanks also split a title into words, and a comment is a header only if it fits exactly.
  const fits = (line: Line): boolean =>
    filled(line) === width || (!line.isComment && (delimiter !== " " || filled(line) === width - 1));
  const candidates = above
    .map((line) => (delimiter === " " ? { ...line, cells: line.cells.filter((cell) => !UNIT.test(cell)) } : line))
    .filter((line) => filled(line) > 1 && fits(line));
  const [last, before] = [candidates.at(-1), candidates.at(-2)];
  if (!last || before?.row !== last.row - 1) return last;
  return UNIT.test(last.cells[0]) || (TIME_UNIT.test(last.cells[0]) && /^t(?:ime)?$/i.test(before.cells[0]))
    ? before
    : last;
}

function findDecimalMark(lines: Line[], numeric: number[], delimiter: string, notes: string[]): DecimalMark {
  let lead = 0;
  let doubtful: { row: number; cell: string } | undefined;
  for (const { row, cells } of lines) {
    for (const cell of numeric.map((k) => cells[k] ?? "")) {
      const [point, comma] = [readNumber(cell, "."), readNumber(cell, ",")];
      lead += Number(Number.isNaN(comma)) - Number(Number.isNaN(point));
      if (Math.abs(point - comma) > 0 && !doubtful?.cell.includes(",")) doubtful = { row, cell };
    }
  }
  const hasComma = doubtful?.cell.includes(",");
  if (lead === 0 && hasComma && delimiter !== ";") {
    const message =
      `In row ${doubtful?.row}, "${doubtful?.cell}" may have a decimal comma or a thousands separator. ` +
      "Save the numbers with a decimal point and no separators.";
    throw new VolterraError("input", message);
  }
  const mark = lead < 0 || (lead === 0 && hasComma) ? "," : ".";
  if (mark === ",") notes.push("Commas were read as decimal marks.");
  else if (doubtful && (hasComma || (lead === 0 && delimiter === ";"))) {
    notes.push(`"${doubtful.cell}" in row ${doubtful.row} was read as ${readNumber(doubtful.cell, mark)}.`);
  }
  return mark;
}

/** A row with extra cells would put its numbers in the wrong columns. */
function checkWidths(lines: Line[], header: Line | undefined): void {
  const lengths = lines.map(({ cells }) => cells.length).sort((a, b) => a - b);
  const width = header?.cells.length ?? lengths[lengths.length >> 1];
  const wide = lines.find(({ cells }) => cells.slice(width).some(isNumber));
  if (!wide) return;
  const message =
    `Row ${wide.row} has ${filled(wide)} cells, but ${header ? `the header in row ${header.row} has` : "most rows have"} ` +
    `${width}. Name every column, and if the numbers have decimal commas, separate the cells by semicolons.`;
  throw new VolterraError("input", message);
}

function noteSkipped(outside: Line[], header: Line | undefined): string[] {
  const rows = outside.filter(({ row, isComment }) => row !== header?.row && !isComment).map(({ row }) => row);
  if (rows.length <= 1) return rows.map((row) => `Row ${row} was left out, as it is not data.`);
  return [`${rows.length} rows outside the table were left out, the first being row ${rows[0]}.`];
}

/** The table turned, if it lies in rows: a few long lines of numbers with no header, the first of them the points. */
function turned(lines: Line[]): Line[] | undefined {
  const content = lines.filter(({ isComment }) => !isComment);
  if (content.length > MOST_LINES_TURNED) return undefined;
  const countOf = ({ cells }: Line): number => cells.filter(isNumber).length;
  const longest = Math.max(...content.map(countOf));
  const data = content.filter((line) => countOf(line) > Math.max(2, longest / 2));
  const isLabelled = data.every(({ cells }) => !isNumber(cells[0]));
  const hasHeader = content.some((line) => !data.includes(line) && filled(line) >= longest);
  if (data.length < 2 || hasHeader || longest <= (isLabelled ? 1 : CLEARLY_WIDER) * data.length) return undefined;
  const width = Math.max(...data.map(filled));
  return Array.from({ length: width }, (_, k) => ({
    row: k + 1,
    cells: data.map(({ cells }) => cells[k] ?? ""),
    isComment: false,
  }));
}

export const unnamedColumn = (index: number): string => `column ${index + 1}`;

export function readTable(text: string): Table {
  checkFileSize(text.length);
  const { lines: written, delimiter } = splitCells(text);
  const lines = turned(written) ?? written;
  const numeric = numericColumns(lines);
  const first = numeric.length < 2 ? -1 : firstDataLine(lines, numeric);
  if (first < 0) {
    throw new VolterraError(
      "input",
      "No table was found. It needs two columns of numbers: the points, and the values there.",
    );
  }
  const last = lines.findLastIndex(({ cells, isComment }) => !isComment && cells.some(isNumber));
  const inside = lines.slice(first, last + 1).filter(({ isComment }) => !isComment);
  const width = inside.reduce((widest, line) => Math.max(widest, filled(line)), numeric.at(-1)! + 1);
  const header = findHeader(lines.slice(0, first), width, delimiter);
  // Files that were joined repeat their header.
  const body = inside.filter(
    ({ cells }) => cells.length !== header?.cells.length || cells.some((cell, k) => cell !== header.cells[k]),
  );
  checkWidths(body, header);
  const notes = noteSkipped([...lines.slice(0, first), ...lines.slice(last + 1)], header);
  if (lines !== written) notes.push("The table lies in rows, so each row was read as a column.");
  const mark = findDecimalMark(body, numeric, delimiter, notes);
  return {
    columns: Array.from(
      { length: Math.max(width, header ? filled(header) : 0) },
      (_, k) => header?.cells[k] || unnamedColumn(k),
    ),
    hasHeader: header !== undefined,
    unit: lines === written ? "row" : "column",
    numeric,
    rows: body.map(({ row, cells }) => ({ row, cells, numbers: cells.map((cell) => readNumber(cell, mark)) })),
    notes,
  };
}
