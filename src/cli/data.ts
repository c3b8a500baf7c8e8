import { VolterraError } from "../engine/errors.ts";
import { abscissaColumn, functionName, samplesFromTable } from "../engine/files/table-samples.ts";
import type { Table } from "../engine/files/table.ts";
import type { ProblemInput, Samples } from "../engine/format.ts";

/** The names that a problem's text mentions, other than its variables and parameters. */
function namesIn({ equations, definitions = [], conditions = [], domain, parameters }: ProblemInput): Set<string> {
  const text = [...equations, ...definitions, ...conditions].join(" ");
  const names = new Set(text.match(/\p{L}[\p{L}\p{N}_]*/gu));
  for (const name of Object.keys({ ...domain, ...parameters })) names.delete(name);
  return names;
}

/** The functions that a table gives to a problem: the columns whose headings it mentions. */
export function dataFor(
  problem: ProblemInput,
  table: Table,
  noise: number | undefined,
): { samples: Record<string, Samples>; notes: string[] } {
  if (!table.hasHeader) {
    throw new VolterraError(
      "input",
      'The columns have no names. Add a header row such as "t,g", with the names of the variable and the functions.',
    );
  }
  const at = abscissaColumn(table, Object.keys(problem.domain)[0]);
  const mentioned = namesIn(problem);
  const samples: Record<string, Samples> = {};
  const notes = [...table.notes];
  table.columns.forEach((heading, values) => {
    const name = functionName(heading);
    if (values === at) return;
    if (!mentioned.has(name))
      return void notes.push(`The column "${heading}" is not used: the problem has no function of that name.`);
    if (Object.hasOwn(samples, name)) throw new VolterraError("input", `Two columns are named "${name}". Keep one.`);
    samples[name] = { ...samplesFromTable(table, { at, values }), noise: noise ?? problem.samples?.[name]?.noise };
  });
  if (Object.keys(samples).length === 0) {
    throw new VolterraError(
      "input",
      `No column is named after a function of the problem. The columns are ${table.columns.join(", ")}; letter case matters.`,
    );
  }
  return { samples, notes };
}
