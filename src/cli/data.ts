import { VolterraError } from "../engine/errors.ts";
import { abscissaColumn, type ColumnMatch, matchColumns } from "../engine/files/columns.ts";
import type { Table } from "../engine/files/table.ts";
import { samplesFromTable } from "../engine/files/table-samples.ts";
import type { ProblemInput, Samples } from "../engine/format.ts";

function noColumnFits(table: Table, { columns, lacking }: ColumnMatch, variable: string): VolterraError {
  const headings = columns.map(({ index }) => `"${table.columns[index]}"`).join(", ");
  const wanted = lacking.length > 0 ? `, which lacks ${lacking.join(" and ")}` : "";
  const cause =
    lacking.length === 1 && columns.length > 1
      ? `Any of ${headings} could be meant for ${lacking[0]}.`
      : `No column is named after a function of the problem${wanted}. The values are in ${headings}.`;
  const remedy = table.hasHeader
    ? "Give the right one the function's name."
    : `Add a header row such as "${[variable, ...(lacking.length > 0 ? lacking : ["g"])]}".`;
  return new VolterraError("input", `${cause} ${remedy}`);
}

/** The functions that a table gives to a problem. */
export function dataFor(
  problem: ProblemInput,
  table: Table,
  noise: number | undefined,
): { samples: Record<string, Samples>; notes: string[] } {
  const [variable] = Object.keys(problem.domain);
  const at = abscissaColumn(table, variable);
  const match = matchColumns(problem, table, at);
  if (!match.columns.some(({ name }) => name)) throw noColumnFits(table, match, variable);
  const samples: Record<string, Samples> = {};
  const notes = [...table.notes, ...match.notes];
  for (const { index, name } of match.columns) {
    if (!name) {
      notes.push(`The column "${table.columns[index]}" is not used: the problem has no function of that name.`);
      continue;
    }
    if (Object.hasOwn(samples, name)) throw new VolterraError("input", `Two columns are named "${name}". Keep one.`);
    const read = samplesFromTable(table, { at, values: index });
    samples[name] = { ...read.samples, noise: noise ?? problem.samples?.[name]?.noise };
    notes.push(...read.notes.map((note) => `${name}: ${note}`));
  }
  return { samples, notes };
}
