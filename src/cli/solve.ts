import type { Result } from "../engine/contract/solution.ts";
import { VolterraError } from "../engine/errors.ts";
import { toCsv } from "../engine/files/csv.ts";
import { solve } from "../engine/index.ts";
import type { SolveRequest } from "./arguments.ts";
import { loadStudy, type ReportLine } from "./study.ts";
import { tabulate } from "./tabulate.ts";

/** Solves a study by each of its methods, and returns the CSV. */
export async function solveStudy(request: SolveRequest, report: ReportLine): Promise<string> {
  const { problem, methods, labels, origins } = await loadStudy(request, report);
  const runs = labels.map((label, k) => {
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
