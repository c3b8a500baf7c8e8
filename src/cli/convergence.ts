import { coarsestSteps } from "../engine/analysis/coarsest-steps.ts";
import { studyConvergence } from "../engine/analysis/convergence.ts";
import { VolterraError } from "../engine/errors.ts";
import { type Cell, toCsv } from "../engine/files/csv.ts";
import type { ConvergenceCommand } from "./arguments.ts";
import { eachThatApplies, loadStudy, type ReportLine } from "./study.ts";

/** Each method's errors on finer and finer meshes, with the orders between them, as CSV. */
export async function convergenceCsv(request: ConvergenceCommand, report: ReportLine): Promise<string> {
  const study = await loadStudy(request, report);
  const { problem, methods } = study;
  const sweep = { against: "steps", coarsest: coarsestSteps(methods), finest: request.finest } as const;
  const tables = eachThatApplies(study, report, (method, label): Cell[][] => {
    const result = studyConvergence({ problem, method, sweep, measure: { norm: request.measure } });
    const { skipped, levels, observed, expected, explanation, warnings, provenance } = result;
    if (skipped) throw new VolterraError("not-applicable", skipped);
    const sentences = [
      provenance?.doubt,
      provenance?.kind === "automatic" && "The errors are measured against the automatic solver.",
      ...(provenance?.warnings ?? []),
      ...warnings,
      ...levels.map(({ x, failure }) => failure && `With ${x} steps: ${failure}`),
      observed === undefined ? "No order can be read from these errors." : `The order seen is ${observed.toFixed(2)}.`,
      expected?.orderReduction?.reason,
      explanation,
    ];
    for (const sentence of sentences) if (sentence) report(`${label}: ${sentence}`);
    return levels.map(({ x, error, order }) => [label, x, error, order, expected?.order]);
  });
  if (tables.length === 0)
    throw new VolterraError("not-applicable", "No method of the study takes a fixed number of steps on this problem.");
  return toCsv([["method", "steps", "error", "order", "expected order"], ...tables.flat()]);
}
