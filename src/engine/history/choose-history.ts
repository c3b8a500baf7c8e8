import type { Term } from "../problem/normal/term.ts";
import { convolutionHistory } from "./convolution-history.ts";
import { exponentialHistory } from "./exponential-history.ts";
import type { History, Integration } from "./history.ts";
import type { PiecewiseSolution } from "./piecewise-solution.ts";
import { TermIntegrator } from "./term-integrator.ts";
import type { WorkBudget } from "./work-budget.ts";

/** The fastest way to take a term's integral that the integration allows. */
export function historyOf(
  term: Term,
  pieces: PiecewiseSolution,
  budget: WorkBudget,
  integration: Integration,
): History {
  if (integration.history) return integration.history(term, pieces);
  const { uniform: march, rule } = integration;
  const general = new TermIntegrator(term, pieces, budget, integration);
  return (
    exponentialHistory({ term, pieces, budget, integration, general }) ??
    (march && convolutionHistory({ term, pieces, budget, march, general, isAccurate: !rule })) ??
    general
  );
}
