/** Solves twice, and tightens the steps until the two solutions agree within the tolerance. */
import type { Run } from "../../contract/run.ts";
import { WorkBudget } from "../../history/work-budget.ts";
import { range } from "../../numerics/arrays.ts";
import { lazy } from "../../numerics/memoize.ts";
import { BOUND_PER_DEVIATION, DEVIATIONS_IN_BAND, noiseOf } from "../../numerics/samples/precision.ts";
import { Problem } from "../../problem/problem.ts";
import { LoweredProblem } from "../../problem/source.ts";
import { findStops } from "../../theory/breaks/stops.ts";
import { freePowerAbout, nonUniquenessWarning, notUnique } from "../../theory/start/non-uniqueness.ts";
import { homogeneousPower } from "../../theory/start/start-gain.ts";
import { adaptiveMarch } from "./adaptive-march.ts";
import type { Accuracy, SolveAttempt, Task } from "./attempt.ts";
import { type Estimated, estimated, sliverWarnings, trustedPart } from "./estimate.ts";
import { solveGloballyAdaptively } from "./global-adaptive.ts";
import { withWavesParted } from "./oscillation.ts";
import { reduced } from "./reduce.ts";
import { verifyOriginal, verifySurplus } from "./verify.ts";

/** Below this tolerance on a step, only rounding is left. */
const TIGHTEST = 2e-16;
/** A step's error is typically a hundredth of its tail, so the tail may be a little above the tolerance. */
const LOCAL_SHARE = 2;
/** The second solve is looser, so that its error is the larger and the difference overstates that of the first. */
const LOOSER = 3;
const RETRIES = 3;
const HARDEST_TIGHTENING = 1e-4;
/** Equally plausible fits to the samples that the problem is solved again with. */
const SAMPLE_VARIANTS = { estimate: 2, band: 12 };
/** Those solves are rough, since resolving the noise in samples would take long and tell nothing. */
const ROUGH: Accuracy = { stages: 9, local: 1e-4 };
/** The final solve goes this far below what the samples leave uncertain. */
const BELOW_SPREAD = 30;

/** About six more points than digits balances the cost of a step against their number. */
const stagesFor = (tolerance: number): number => Math.min(17, Math.max(7, Math.round(6 - Math.log10(tolerance))));

function solveTwice(task: Task, accuracy: Accuracy, budget: WorkBudget): Estimated {
  const { problem } = task;
  const first = problem.marches ? adaptiveMarch(task, accuracy, budget) : undefined;
  const [best, check] = first
    ? [
        first,
        adaptiveMarch(
          task,
          { ...accuracy, stages: accuracy.stages - 1, local: LOOSER * accuracy.local },
          budget,
          first.pieces,
        ),
      ]
    : solveGloballyAdaptively(task, accuracy, budget);
  return estimated(best, check);
}

function tightened(task: Task, tolerance: number, budget: WorkBudget): Estimated {
  let accuracy: Accuracy = { stages: stagesFor(tolerance), local: LOCAL_SHARE * tolerance };
  let result = solveTwice(task, accuracy, budget);
  const isWorthRetrying = ({ estimate, best }: Estimated): boolean =>
    estimate > Math.max(tolerance, 3 * best.doubt) && accuracy.local > TIGHTEST && !best.isSpent;
  for (let retry = 0; retry < RETRIES && isWorthRetrying(result); retry++) {
    const local = Math.max(
      TIGHTEST,
      accuracy.local * Math.max(HARDEST_TIGHTENING, (0.1 * tolerance) / result.estimate),
    );
    accuracy = { stages: stagesFor(local), local, isRetry: true };
    const [before, next] = [result.estimate, solveTwice(task, accuracy, budget)];
    if (next.best.isSpent) break;
    if (next.estimate < before / 3) result = next;
    // Where rounding rules, the smaller of two estimates is only the luckier.
    else if (next.estimate < before) return { ...next, estimate: before };
    else return { ...result, estimate: Math.min(next.estimate, 3 * before) };
  }
  return result;
}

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
function sampleSpread(task: Task, budget: WorkBudget): number {
  const [central, others] = sampleVariants(task, SAMPLE_VARIANTS.estimate, budget);
  return Math.max(...others.map((other) => estimated(central, other).estimate));
}

/** The same at each point. It takes more solves, which wait until it is asked for. */
function sampleBand(task: Task): Run["band"] {
  if (!Object.values(task.problem.input.samples ?? {}).some(noiseOf)) return undefined;
  const variants = lazy(() => sampleVariants(task, SAMPLE_VARIANTS.band, new WorkBudget()));
  return (component, t) => {
    const [central, others] = variants();
    const gaps = others.map(({ pieces }) => pieces.valueAt(component, t) - central.pieces.valueAt(component, t));
    return (DEVIATIONS_IN_BAND * Math.hypot(...gaps)) / (BOUND_PER_DEVIATION * Math.sqrt(gaps.length));
  };
}

export function solveAutomatically(
  original: Problem,
  options: { tolerance: number; guess?: string | number },
  budget: WorkBudget,
): Run {
  const problem = reduced(original);
  const { precision } = problem.source;

  const growth = homogeneousPower(problem);
  const task: Task = { problem: withWavesParted(problem), stops: findStops(problem), guess: options.guess, growth };
  const spread = precision > 0 ? sampleSpread(task, budget) : 0;
  const tolerance = Math.max(options.tolerance, Math.min(ROUGH.local, Math.max(precision, spread / BELOW_SPREAD)));
  const solved = tightened(task, tolerance, budget);
  const free = growth === undefined ? freePowerAbout(solved.best.pieces) : undefined;
  const family = free === undefined ? undefined : notUnique(problem, free);
  const result = trustedPart(solved, family);
  const { best, range } = result;

  const estimate = Math.max(result.estimate, spread);

  const allowed = Math.max(1e-7, 100 * estimate, 100 * precision);
  if (problem !== original) verifyOriginal(original, best.pieces, allowed);
  verifySurplus(problem, best.pieces, allowed);

  const warnings = [...best.warnings, ...(best.ending ? [best.ending] : []), ...sliverWarnings(problem, result)];
  if (growth !== undefined) warnings.push(nonUniquenessWarning(problem, growth));
  if (family) warnings.push(`${family} This is only one of them.`);
  if (estimate > Math.max(options.tolerance, 1e-12) && best.blowUp === undefined) {
    const cause =
      precision > 0
        ? "The precision of the samples allows no better."
        : "This equation magnifies rounding errors, or is too rough for more.";
    warnings.push(
      `The error may be as large as ${estimate.toExponential(0)} of the solution's size, above the tolerance. ${cause}`,
    );
  }
  const isWhole = range.from === 0 && range.to === best.pieces.end;
  return {
    curve: best.pieces,
    warnings,
    estimate,
    blowUp: best.blowUp,
    band: sampleBand(task),
    trusted: isWhole ? undefined : [range.from, range.to],
  };
}
