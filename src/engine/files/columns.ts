/** Which column of a table holds the points, and which function each of the others gives. */
import type { ProblemInput } from "../format.ts";
import { inferProblem } from "../notation/infer.ts";
import { canonicalName } from "../notation/names.ts";
import { type Table, unnamedColumn } from "./table.ts";

const INDEX_HEADING = /^(?:index|idx|no|nr|n|#|id|row|sample|unnamed: 0)\.?$/i;

/** The name in a heading, without its argument or unit: "C" in "C(t) [V]". */
export const functionName = (heading: string): string => heading.split(/[([/]/, 1)[0].trim();

const areAlike = (a: string, b: string): boolean => canonicalName(a).toLowerCase() === canonicalName(b).toLowerCase();

/** The columns of numbers, but for one that only numbers the rows. */
function dataColumns({ columns, numeric, rows, hasHeader }: Table): number[] {
  const [first, ...others] = numeric;
  const counts = rows.every(({ numbers }) => Number.isInteger(numbers[first]));
  const isUnnamed = hasHeader && columns[first] === unnamedColumn(first);
  return others.length > 1 && (isUnnamed || (counts && INDEX_HEADING.test(columns[first]))) ? others : numeric;
}

/** The column named after the variable or time, or else the first. */
export function abscissaColumn(table: Table, variable = "t"): number {
  const { columns, numeric, rows } = table;
  const [first] = dataColumns(table);
  const rises = (k: number): boolean => rows.every(({ numbers }, j) => !(numbers[k] < rows[j - 1]?.numbers[k]));
  const headed = (test: (name: string) => boolean): number | undefined =>
    numeric.find((k) => test(functionName(columns[k])));
  // T may be a temperature, so it stands for t only if it rises where the first column does not.
  const alike = headed((name) => areAlike(name, variable));
  const isTime = alike !== undefined && rises(alike) && !rises(first);
  return headed((name) => name === variable) ?? headed((name) => areAlike(name, "time")) ?? (isTime ? alike : first);
}

export interface ColumnMatch {
  /** The columns of values, each with the function that it gives, if any. */
  columns: { index: number; name?: string }[];
  /** The problem's functions that still have neither a definition nor data. */
  lacking: string[];
  notes: string[];
}

const headOf = (definition: string): string => definition.split(/[([=:]/, 1)[0].trim();

/** By the heading; then by it in another case; and then a lone column goes with the lone function that lacks one. */
export function matchColumns(problem: ProblemInput, table: Table, at: number): ColumnMatch {
  const { equations, conditions = [], domain, parameters, samples = {} } = problem;
  const definitions = problem.definitions?.filter((text) => !text.trimEnd().endsWith("=")) ?? [];
  const { missingDefinitions, unknowns } = inferProblem({ ...problem, definitions });
  const missing = missingDefinitions.filter((text) => !text.includes(",")).map(headOf);
  const mentioned = new Set([...equations, ...definitions, ...conditions].join(" ").match(/\p{L}[\p{L}\p{N}_]*/gu));
  for (const name of Object.keys({ ...domain, ...parameters })) mentioned.delete(name);

  const indices = dataColumns(table).filter((index) => index !== at);
  const headings = indices.map((index) => functionName(table.columns[index]));
  // Plotting programs head any two columns x and y.
  const isGeneric =
    areAlike(table.columns[at], "x") && !("x" in domain) && headings.join() === "y" && missing.length === 1;
  const exact = isGeneric ? [] : headings.filter((heading) => mentioned.has(heading));
  const known = exact.length > 0 ? [] : [...definitions.map(headOf), ...Object.keys(samples)];
  const open = [...new Set([...missing, ...known])].filter((name) => !exact.includes(name));
  const notes: string[] = [];
  const columns = indices.map((index, k) => {
    const heading = headings[k];
    if (exact.includes(heading)) {
      if (unknowns.includes(heading) && missing.length > 0 && headings.length === 1) {
        notes.push(
          `The data are taken for ${heading}, as their heading says. If they are those of ${missing[0]}, change it.`,
        );
      }
      return { index, name: heading };
    }
    const alike = open.filter((name) => areAlike(name, heading));
    const isAlone = indices.length === 1 && missing.length === 1;
    const name = alike.length === 1 ? alike[0] : isAlone ? missing[0] : undefined;
    if (name)
      notes.push(
        `The values in ${table.hasHeader ? `"${table.columns[index]}"` : table.columns[index]} are taken for ${name}.`,
      );
    return { index, name };
  });
  return { columns, lacking: missing.filter((name) => !columns.some((column) => column.name === name)), notes };
}
