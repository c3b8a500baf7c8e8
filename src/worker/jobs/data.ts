import { VolterraError } from "../../engine/errors.ts";
import { abscissaColumn, functionName, matchColumns } from "../../engine/files/columns.ts";
import { readTable, type Table } from "../../engine/files/table.ts";
import { samplesFromTable } from "../../engine/files/table-samples.ts";
import { checkFileSize, decodeText } from "../../engine/files/text.ts";
import type { ProblemInput, Samples } from "../../engine/format.ts";
import { isName } from "../../engine/notation/names.ts";
import { toDigits } from "../../engine/numerics/numbers.ts";
import { apparentNoise, noiseOf } from "../../engine/numerics/samples/precision.ts";

const PREVIEW_ROWS = 5;

export interface DataColumn {
  index: number;
  /** The function that it seems to give. */
  name?: string;
  /** Either the samples with their apparent noise, or why there are none. */
  samples?: Required<Samples>;
  fault?: string;
  looksNoisy?: boolean;
  notes: string[];
}

export interface DataReading extends Pick<Table, "columns" | "numeric" | "notes"> {
  rowCount: number;
  preview: string[][];
  /** The column of points. */
  at: number;
  functions: DataColumn[];
  /** The problem's functions that have no definition, and that no column seems to give. */
  lacking: string[];
}

function readColumn(table: Table, at: number, index: number): DataColumn {
  try {
    const { samples, notes } = samplesFromTable(table, { at, values: index });
    const noise = toDigits(apparentNoise(samples), 2);
    return { index, samples: { ...samples, noise }, looksNoisy: noiseOf(samples) > 0, notes };
  } catch (thrown) {
    if (thrown instanceof VolterraError) return { index, fault: thrown.message, notes: [] };
    throw thrown;
  }
}

/** Reads a file or pasted cells, and each column of numbers as a function of the column `at`. */
export async function readData(args: { source: Blob; problem: ProblemInput; at?: number }): Promise<DataReading> {
  checkFileSize(args.source.size);
  const table = readTable(decodeText(new Uint8Array(await args.source.arrayBuffer())));
  const { columns, numeric, rows } = table;
  const at = args.at ?? abscissaColumn(table, Object.keys(args.problem.domain)[0]);
  const match = matchColumns(args.problem, table, at);
  // Where the problem asks for nothing, a column brings its own name, for use later.
  const bringsNames = match.lacking.length === 0 && !match.columns.some(({ name }) => name);
  const ownName = (index: number): string | undefined =>
    [functionName(columns[index])].find((name) => bringsNames && isName(name));
  return {
    columns,
    numeric,
    notes: [...table.notes, ...match.notes],
    rowCount: rows.length,
    preview: rows.slice(0, PREVIEW_ROWS).map(({ cells }) => cells),
    at,
    functions: match.columns.map(({ index, name }) => ({
      ...readColumn(table, at, index),
      name: name ?? ownName(index),
    })),
    lacking: match.lacking,
  };
}
