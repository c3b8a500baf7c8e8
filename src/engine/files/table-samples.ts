/** From a table's columns to a problem's sampled functions. */
import { VolterraError } from "../errors.ts";
import type { Samples } from "../format.ts";
import { LIMITS } from "../limits.ts";
import { checkSamples } from "../problem/schema-samples.ts";
import { isMissing } from "./cell-numbers.ts";
import { type Table, type TableRow, unnamedColumn } from "./table.ts";

/** Messages repeat no more than this of a cell. */
const QUOTED_LENGTH = 40;

/** The name in a heading, without its argument or unit: "C" in "C(t) [V]". */
export const functionName = (heading: string): string => heading.split(/[([/]/, 1)[0].trim();

/** The column named after the variable or time, or else the first with numbers and a name (a row index has none). */
export function abscissaColumn({ columns, numeric }: Table, variable = "t"): number {
  const headed = (name: string): number | undefined => numeric.find((k) => functionName(columns[k]) === name);
  const named = numeric.filter((k) => columns[k] !== unnamedColumn(k));
  return headed(variable) ?? headed("time") ?? headed("Time") ?? (named.length > 1 ? named : numeric)[0];
}

function numberIn({ row, cells, numbers }: TableRow, column: number, heading: string): number {
  if (Number.isFinite(numbers[column])) return numbers[column];
  const cell = cells[column] ?? "";
  const name = heading.slice(0, QUOTED_LENGTH);
  const message = isMissing(cell)
    ? `Row ${row} has a gap: there is no value for ${name}. Fill it in, or delete the row.`
    : `Row ${row} has "${cell.slice(0, QUOTED_LENGTH)}" for ${name}, which is not a number like the others.`;
  throw new VolterraError("input", message);
}

/** The samples in two columns, given by their indices. A table that runs backwards is turned round. */
export function samplesFromTable(table: Table, columns: { at: number; values: number }): Samples {
  const chosen = [columns.at, columns.values];
  if (columns.at === columns.values || chosen.some((k) => table.columns[k] === undefined)) {
    throw new VolterraError("input", "Choose two different columns of the table: the points, and the values there.");
  }
  const rows = table.rows.filter(({ cells }) => chosen.some((k) => cells[k]));
  if (rows.length > LIMITS.samples) {
    throw new VolterraError("limit", `The table has ${rows.length} samples: the limit is ${LIMITS.samples}.`);
  }
  const [at, values] = chosen.map((k) => rows.map((row) => numberIn(row, k, table.columns[k])));
  if (at.every((x, k) => k === 0 || x <= at[k - 1])) [rows, at, values].forEach((list) => list.reverse());
  const name = functionName(table.columns[columns.values]).slice(0, QUOTED_LENGTH);
  checkSamples({ at, values }, name, (index) => `row ${rows[index].row}`);
  return { at, values };
}
