/** A study file with its data, as each command reads it. */
import { VolterraError } from "../engine/errors.ts";
import { readStudyFile } from "../engine/files/study-file.ts";
import { readTable } from "../engine/files/table.ts";
import { decodeText } from "../engine/files/text.ts";
import type { MethodInput, ProblemInput } from "../engine/format.ts";
import type { StudyCommand } from "./arguments.ts";
import { dataFor } from "./data.ts";
import { readFileWith } from "./read-file.ts";

export type ReportLine = (line: string) => void;

/** Adds a file's functions to the problem. Returns, for each of them, a sentence on the rows that it came from. */
async function addData(
  problem: ProblemInput,
  path: string,
  noise: number | undefined,
  report: ReportLine,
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

export interface LoadedStudy {
  problem: ProblemInput;
  methods: MethodInput[];
  labels: string[];
  /** For the field of each function that came from a file, a sentence that says where. */
  origins: Map<string | undefined, string>;
}

export async function loadStudy(request: StudyCommand, report: ReportLine): Promise<LoadedStudy> {
  const { problem, methods: listed } = await readFileWith(request.study, readStudyFile);
  const origins = new Map<string | undefined, string>();
  for (const path of request.data) {
    for (const [field, origin] of await addData(problem, path, request.noise, report)) origins.set(field, origin);
  }
  const methods = listed.length > 0 ? listed : [{ id: "automatic" }];
  return { problem, methods, labels: labelsOf(methods), origins };
}

/** What each method gives. One that does not apply is left out, with its reason on standard error. */
export function eachThatApplies<V>(
  { methods, labels }: LoadedStudy,
  report: ReportLine,
  compute: (method: MethodInput, label: string, index: number) => V,
): V[] {
  return methods.flatMap((method, k) => {
    try {
      return [compute(method, labels[k], k)];
    } catch (error) {
      if (!(error instanceof VolterraError) || error.kind !== "not-applicable") throw error;
      report(`${labels[k]}: Left out. ${error.message}`);
      return [];
    }
  });
}
