import { VolterraError } from "../../engine/errors.ts";
import type { Samples } from "../../engine/format.ts";
import { abscissaColumn, functionName, samplesFromTable } from "../../engine/files/table-samples.ts";
import { readTable, type Table } from "../../engine/files/table.ts";
import { checkFileSize, decodeText } from "../../engine/files/text.ts";
import { isName } from "../../engine/notation/names.ts";
import { apparentNoise } from "../../engine/numerics/samples/precision.ts";

const PREVIEW_ROWS = 5;

export interface DataColumn {
  index: number;
  /** The function that its heading names, if it names one. */
  name?: string;
  /** Either the samples with their apparent noise, or why there are none. */
  samples?: Required<Samples>;
  fault?: string;
}

export interface DataReading extends Pick<Table, "columns" | "numeric" | "notes"> {
  rowCount: number;
  preview: string[][];
  /** The column of points. */
  at: number;
  functions: DataColumn[];
}

function readColumn(table: Table, at: number, index: number): DataColumn {
  const heading = functionName(table.columns[index]);
  const name = isName(heading) ? heading : undefined;
  try {
    const samples = samplesFromTable(table, { at, values: index });
    return { index, name, samples: { ...samples, noise: Number(apparentNoise(samples).toPrecision(2)) } };
  } catch (thrown) {
    if (thrown instanceof VolterraError) return { index, name, fault: thrown.message };
    throw thrown;
  }
}

/** Reads a file or pasted cells, and each column of numbers as a function of the column `at`. */
export async function readData(args: { source: Blob; variable: string; at?: number }): Promise<DataReading> {
  checkFileSize(args.source.size);
  const table = readTable(decodeText(new Uint8Array(await args.source.arrayBuffer())));
  const { columns, numeric, notes, rows } = table;
  const at = args.at ?? abscissaColumn(table, args.variable);
  return {
    columns,
    numeric,
    notes,
    rowCount: rows.length,
    preview: rows.slice(0, PREVIEW_ROWS).map(({ cells }) => cells),
    at,
    functions: numeric.filter((index) => index !== at).map((index) => readColumn(table, at, index)),
  };
}
