/** From two columns of a table to a sampled function. */
import { VolterraError } from "../errors.ts";
import type { Samples } from "../format.ts";
import { LIMITS } from "../limits.ts";
import { toDigits } from "../numerics/numbers.ts";
import { checkSamples } from "../problem/schema-samples.ts";
import { isMissing } from "./cell-numbers.ts";
import { functionName } from "./columns.ts";
import { type SampleRow, secondRun } from "./runs.ts";
import type { Table, TableRow } from "./table.ts";

/** Messages repeat no more than this of a cell. */
const QUOTED_LENGTH = 40;

/** Such as "1 row (row 6)" and "3 rows (the first is row 6)". */
function counted({ unit }: Table, rows: { row: number }[]): string {
  const first = rows.reduce((least, { row }) => Math.min(least, row), Infinity);
  return rows.length === 1 ? `1 ${unit} (${unit} ${first})` : `${rows.length} ${unit}s (the first is ${unit} ${first})`;
}

/** NaN for a missing value. */
function numberIn({ unit, columns }: Table, { row, cells, numbers }: TableRow, column: number): number {
  const cell = cells[column] ?? "";
  if (isMissing(cell)) return NaN;
  if (Number.isFinite(numbers[column])) return numbers[column];
  const [text, heading] = [cell, columns[column]].map((whole) => whole.slice(0, QUOTED_LENGTH));
  const place = `${unit === "row" ? "Row" : "Column"} ${row}`;
  throw new VolterraError("input", `${place} has "${text}" for ${heading}, which is not a number like the others.`);
}

/** The readings at each point, in order of the points. */
function byPoint(readings: SampleRow[]): SampleRow[][] {
  const groups: SampleRow[][] = [];
  for (const reading of readings.toSorted((a, b) => a.at - b.at)) {
    if (groups.at(-1)?.[0].at === reading.at) groups.at(-1)!.push(reading);
    else groups.push([reading]);
  }
  return groups;
}

/** The samples in two columns, given by their indices, with a note on each kind of row that needed mending. */
export function samplesFromTable(
  table: Table,
  columns: { at: number; values: number },
): { samples: Samples; notes: string[] } {
  const chosen = [columns.at, columns.values];
  if (columns.at === columns.values || chosen.some((k) => table.columns[k] === undefined)) {
    throw new VolterraError("input", "Choose two different columns of the table: the points, and the values there.");
  }
  const name = functionName(table.columns[columns.values]).slice(0, QUOTED_LENGTH);
  const all = table.rows
    .filter(({ cells }) => chosen.some((k) => cells[k]))
    .map((row) => ({
      row: row.row,
      at: numberIn(table, row, columns.at),
      value: numberIn(table, row, columns.values),
    }));
  if (all.length > LIMITS.samples) {
    throw new VolterraError("limit", `The table has ${all.length} samples: the limit is ${LIMITS.samples}.`);
  }
  const isGap = ({ at, value }: SampleRow): boolean => Number.isNaN(at) || Number.isNaN(value);
  const readings = all.filter((reading) => !isGap(reading));
  const falls = (): SampleRow[] => readings.filter(({ at }, k) => at < readings[k - 1]?.at);
  if (2 * falls().length > readings.length - 1) readings.reverse();
  const groups = byPoint(readings);
  const other = secondRun(readings, groups);
  if (other) {
    const message = `The ${table.unit}s look like two different runs: from ${table.unit} ${other.row} on they go over the same points again, with other values of ${name}. Keep one run, or give each a column of its own.`;
    throw new VolterraError("input", message);
  }
  const samples = {
    at: groups.map(([{ at }]) => at),
    values: groups.map((group) => group.reduce((mean, { value }, k) => mean + (value / (k + 1) - mean / (k + 1)), 0)),
  };
  checkSamples(samples, name);

  const [gaps, repeats] = [all.filter(isGap), groups.flatMap((group) => group.slice(1))];
  const spread = groups.reduce(
    (most, group) => group.reduce((m, { value }) => Math.max(m, Math.abs(value - group[0].value)), most),
    0,
  );
  const differing = spread > 0 ? ` The values at one point differ by up to ${toDigits(spread, 2)}.` : "";
  const notes = [
    gaps.length > 0 && `Left out for a missing value: ${counted(table, gaps)}.`,
    repeats.length > 0 && `Averaged with another at the same point: ${counted(table, repeats)}.${differing}`,
    falls().length > 0 &&
      `The ${table.unit}s were sorted by their points. Out of order: ${counted(table, outOfOrder(readings))}.`,
  ];
  return { samples, notes: notes.filter((note) => note !== false) };
}

/** Those whose point is below an earlier one. */
function outOfOrder(readings: SampleRow[]): SampleRow[] {
  let highest = -Infinity;
  return readings.filter(({ at }) => at < (highest = Math.max(highest, at)));
}
