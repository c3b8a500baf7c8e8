/** The run that a row of a paper's table stands for. */
import type { MethodInput, ProblemInput, Study } from "../engine/format.ts";
import type { PublishedFigure, PublishedRow } from "./case-types.ts";

export function runOf(
  base: ProblemInput,
  figure: PublishedFigure,
  row: PublishedRow,
): { problem: ProblemInput; method: MethodInput } {
  const problem = row.parameters ? { ...base, parameters: { ...base.parameters, ...row.parameters } } : base;
  const driver = row.tolerance === undefined ? { steps: row.steps } : { tolerance: row.tolerance };
  return { problem, method: { ...figure.method, ...row.options, ...driver } };
}

/** It opens on Convergence, in the table's own measure and as far as the table goes. */
export function studyOfRow(base: ProblemInput, figure: PublishedFigure, row: PublishedRow): Study {
  const { problem, method } = runOf(base, figure, row);
  const { error, point = [], unknown = "", relative = false } = figure.measure;
  const steps = figure.rows.map((each) => each.steps ?? 0);
  const convergence = {
    against: row.tolerance === undefined ? "steps" : "tolerance",
    measure: error,
    point: [point].flat(),
    unknown,
    relative,
    finest: new Set(steps).size > 1 ? Math.max(...steps) : 0,
  };
  return { format: 1, problem, methods: [method], view: { tab: "convergence", convergence } };
}

/** A paper's figures under the table or section that prints them, in the paper's order. */
export function tablesOf(figures: PublishedFigure[]): { name: string; figures: PublishedFigure[] }[] {
  const nameOf = ({ source }: PublishedFigure): string => source.split(",")[0];
  const rank = (name: string): string => `${name.startsWith("Table") ? 0 : 1} ${name}`;
  return [...new Set(figures.map(nameOf))]
    .sort((a, b) => rank(a).localeCompare(rank(b), "en", { numeric: true }))
    .map((name) => ({ name, figures: figures.filter((figure) => nameOf(figure) === name) }));
}
