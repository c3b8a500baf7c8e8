/** Splits text into rows of cells, finding the separator from the numbers that it yields. */
import Papa from "papaparse";
import { VolterraError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { isMissing, isNumber } from "./cell-numbers.ts";

export interface Line {
  /** As a spreadsheet numbers it, from 1. */
  row: number;
  cells: string[];
  /** Whether it began with # or %, which has been removed. */
  isComment: boolean;
}

/** In order of preference. A space stands for any run of blanks. */
const DELIMITERS = ["\t", ";", "|", ",", " "];
/** The separator is chosen on this many characters, from the middle, where there are data and no title. */
const SNIFFED_LENGTH = 20_000;
/** Room for titles, comments and an empty row after each sample. */
const MOST_LINES = 3 * LIMITS.samples;
const MOST_NUMERIC_LINES = LIMITS.samples + 1000;
/** A few seconds of reading. */
const MOST_CELLS = 10 * LIMITS.samples;
const COMMENT = /^[#%]+\s*/;

function parse(text: string, delimiter: string): Papa.ParseResult<string[]> {
  const split = (part: string): Papa.ParseResult<string[]> => Papa.parse<string[]>(part, { delimiter, newline: "\n" });
  const tidy = delimiter === " " ? text.replace(/[ \t]+/g, " ").replace(/^ | $/gm, "") : text;
  const result = split(tidy);
  if (result.errors.length === 0) return result;
  // In a title, a quotation mark is only punctuation.
  const mended = (line: string): string => {
    const plain = line.replaceAll('"', "");
    return plain.split(delimiter).filter((cell) => isNumber(cell.trim())).length < 2 && split(line).errors.length > 0
      ? plain
      : line;
  };
  return split(
    tidy
      .split("\n")
      .map((line) => (line.includes('"') ? mended(line) : line))
      .join("\n"),
  );
}

/** Each row with two numbers or more counts for the share of its cells that are numbers. */
function score(text: string, delimiter: string): number {
  return parse(text, delimiter).data.reduce((total, row) => {
    const filled = row.map((cell) => cell.trim()).filter((cell) => !isMissing(cell));
    const numbers = filled.filter(isNumber).length;
    return numbers < 2 ? total : total + numbers / filled.length;
  }, 0);
}

function findDelimiter(text: string): string {
  const start = text.lastIndexOf("\n", (text.length - SNIFFED_LENGTH) / 2) + 1;
  const scores = DELIMITERS.map((delimiter) => score(text.slice(start, start + SNIFFED_LENGTH), delimiter));
  const best = Math.max(...scores);
  // Blanks would also split a table with tabs, but lose its empty cells: they must do clearly better.
  return DELIMITERS[scores.findIndex((value, k) => value >= (DELIMITERS[k] === "\t" ? best / 2 : best))];
}

/** Counts rows and cells without building them. */
function checkSize(text: string): void {
  const isTooMany = (pattern: RegExp, limit: number): boolean => {
    let count = 0;
    while (count <= limit && pattern.test(text)) count++;
    return count > limit;
  };
  if (isTooMany(/\n/g, MOST_LINES) || isTooMany(/\d.*/g, MOST_NUMERIC_LINES)) {
    throw new VolterraError("limit", `The table is too long: the limit is ${LIMITS.samples} samples.`);
  }
  if (isTooMany(/[\t;|,] *| +/g, MOST_CELLS)) {
    throw new VolterraError(
      "limit",
      `The table is too large: the limit is ${MOST_CELLS} cells. Delete the columns that are not needed.`,
    );
  }
}

function toLine(raw: string[], index: number): Line {
  const cells = raw.map((cell) => cell.trim());
  const isComment = COMMENT.test(cells[0]) && !isMissing(cells[0]);
  if (isComment) cells[0] = cells[0].replace(COMMENT, "");
  if (isComment && cells[0] === "") cells.shift();
  return { row: index + 1, cells, isComment };
}

/** The rows that are not empty. */
export function splitCells(input: string): { lines: Line[]; delimiter: string } {
  // Old DOS programs end a file with Ctrl-Z, and Excel may begin one with a line such as "sep=;".
  // Grace and GROMACS begin their plotting commands with @.
  const text = input
    .replace(/\r{1,2}\n|[\r\u0085\u2028]/g, "\n")
    .replace(/\uFEFF|\cZ/g, "")
    .replace(/^"?sep=.*/i, "")
    .replace(/^@.*/gm, "");
  checkSize(text);
  const delimiter = findDelimiter(text);
  const { data, errors } = parse(text, delimiter);
  if (errors.length > 0) {
    throw new VolterraError(
      "input",
      `Row ${(errors[0].row ?? 0) + 1} has a quotation mark that is not closed at the end of its cell.`,
    );
  }
  return { lines: data.map(toLine).filter(({ cells }) => cells.some((cell) => cell !== "")), delimiter };
}
