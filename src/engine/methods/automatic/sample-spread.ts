/** What the precision of measured data leaves uncertain in a solution. */
import type { Run } from "../../contract/run.ts";
import { WorkBudget } from "../../history/work-budget.ts";
import { range } from "../../numerics/arrays.ts";
import { lazy } from "../../numerics/memoize.ts";
import { BOUND_PER_DEVIATION, DEVIATIONS_IN_BAND, hasNoise } from "../../numerics/samples/precision.ts";
import { Problem } from "../../problem/problem.ts";
import { LoweredProblem } from "../../problem/source.ts";
import { adaptiveMarch } from "./adaptive-march.ts";
import type { Accuracy, SolveAttempt, Task } from "./attempt.ts";
import { estimated } from "./estimate.ts";
import { solveGloballyAdaptively } from "./global-adaptive.ts";
import { reduced } from "./reduce.ts";

/** Equally plausible fits to the samples that the problem is solved again with. */
const SAMPLE_VARIANTS = { estimate: 2, band: 12 };
/** Those solves are rough, since resolving the noise in samples would take long and tell nothing. */
export const ROUGH: Accuracy = { stages: 9, local: 1e-4 };

/** Rough solutions with the samples as they are, and moved within their precision in as many ways. */
function sampleVariants(task: Task, count: number, budget: WorkBudget): [SolveAttempt, SolveAttempt[]] {
  const { source } = task.problem;
  const roughly = (problem: Problem, follow?: SolveAttempt): SolveAttempt =>
    problem.marches
      ? adaptiveMarch({ ...task, problem }, ROUGH, budget, follow?.pieces)
      : solveGloballyAdaptively({ ...task, problem }, ROUGH, budget)[0];
  const central = roughly(task.problem);
  const moved = (seed: number): Problem =>
    reduced(new Problem(new LoweredProblem(source.input, source.syntax, { ...source.variation, seed })));
  return [central, range(count).map((k) => roughly(moved(k + 1), central))];
}

/** How far the solution moves when the samples move within their precision. */
export function sampleSpread(task: Task, budget: WorkBudget): number {
  const [central, others] = sampleVariants(task, SAMPLE_VARIANTS.estimate, budget);
  return Math.max(...others.map((other) => estimated(central, other).estimate));
}

/** The same at each point. It takes more solves, which wait until it is asked for. */
export function sampleBand(task: Task): Run["band"] {
  if (!hasNoise(task.problem.input)) return undefined;
  const variants = lazy(() => sampleVariants(task, SAMPLE_VARIANTS.band, new WorkBudget()));
  return (component, t) => {
    const [central, others] = variants();
    const gaps = others.map(({ pieces }) => pieces.valueAt(component, t) - central.pieces.valueAt(component, t));
    return (DEVIATIONS_IN_BAND * Math.hypot(...gaps)) / (BOUND_PER_DEVIATION * Math.sqrt(gaps.length));
  };
}
