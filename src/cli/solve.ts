import type { Result } from "../engine/contract/solution.ts";
import { VolterraError } from "../engine/errors.ts";
import { toCsv } from "../engine/files/csv.ts";
import { readStudyFile } from "../engine/files/study-file.ts";
import { readTable } from "../engine/files/table.ts";
import { decodeText } from "../engine/files/text.ts";
import type { MethodInput, ProblemInput } from "../engine/format.ts";
import { solve } from "../engine/index.ts";
import type { SolveRequest } from "./arguments.ts";
import { dataFor } from "./data.ts";
import { readFileWith } from "./read-file.ts";
import { tabulate } from "./tabulate.ts";

type Report = (line: string) => void;

/** Adds a file's functions to the problem. Returns, for each of them, a sentence on the rows that it came from. */
async function addData(
  problem: ProblemInput,
  path: string,
  noise: number | undefined,
  report: Report,
): Promise<[string, string][]> {
  return readFileWith(path, (bytes) => {
    const table = readTable(decodeText(bytes));
    const { samples, notes } = dataFor(problem, table, noise);
    for (const note of notes) report(`${path}: ${note}`);
    problem.samples = { ...problem.samples, ...samples };
    const origin = `The data are in ${path}, from row ${table.rows[0].row} to row ${table.rows.at(-1)!.row}.`;
    return Object.keys(samples).map((name) => [`samples.${name}`, origin]);
  });
}

/** Each method's id, with its place in the study where an id comes twice. */
const labelsOf = (methods: MethodInput[]): string[] =>
  methods.map(({ id }, k) => (methods.filter((other) => other.id === id).length > 1 ? `${id} ${k + 1}` : id));

/** Solves a study by each of its methods, and returns the CSV. */
export async function solveStudy(request: SolveRequest, report: Report): Promise<string> {
  const { problem, methods: listed } = await readFileWith(request.study, readStudyFile);
  const origins = new Map<string | undefined, string>();
  for (const path of request.data) {
    for (const [field, origin] of await addData(problem, path, request.noise, report)) origins.set(field, origin);
  }
  const methods = listed.length > 0 ? listed : [{ id: "automatic" }];
  const runs = labelsOf(methods).map((label, k) => {
    try {
      const result = solve(problem, methods[k]) as Result;
      for (const warning of result.warnings) report(`${label}: ${warning}`);
      if (result.estimate !== undefined)
        report(`${label}: The estimated relative error is ${result.estimate.toExponential(1)}.`);
      return { label, result };
    } catch (error) {
      if (!(error instanceof VolterraError)) throw error;
      const isOfMethod = error.kind !== "input" || error.field?.startsWith("method");
      const sentences = [isOfMethod && methods.length > 1 && `${label}:`, error.message, origins.get(error.field)];
      throw new VolterraError(error.kind, sentences.filter(Boolean).join(" "), error);
    }
  });
  return toCsv(tabulate(runs, request));
}
