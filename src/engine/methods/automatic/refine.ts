/** Solves twice, and tightens the steps until the two solutions agree within the tolerance. */
import type { Curve, Run } from "../../contract/run.ts";
import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { secondsLeft, unlessOutOfTime, within } from "../../numerics/deadline.ts";
import type { TimeFunction } from "../../problem/normal-form.ts";
import type { Problem } from "../../problem/problem.ts";
import { findStops } from "../../theory/breaks/stops.ts";
import { freePowerAbout, nonUniquenessWarning, notUnique } from "../../theory/start/non-uniqueness.ts";
import { homogeneousPower } from "../../theory/start/start-gain.ts";
import { adaptiveMarch } from "./adaptive-march.ts";
import type { Accuracy, Task } from "./attempt.ts";
import { type Estimated, estimated, isChaotic, sliverWarnings, trustedPart } from "./estimate.ts";
import { solveGloballyAdaptively } from "./global-adaptive.ts";
import { withWavesParted } from "./oscillation.ts";
import { withPolesAnchored } from "./poles.ts";
import { reduced } from "./reduce.ts";
import { ROUGH, sampleBand, sampleSpread } from "./sample-spread.ts";
import { verifyOriginal, verifySurplus } from "./verify.ts";

/** Below this tolerance on a step, only rounding is left. */
const TIGHTEST = 2e-16;
/** A step's error is typically a hundredth of its tail, so the tail may be a little above the tolerance. */
const LOCAL_SHARE = 2;
/** The second solve is looser, so that its error is the larger and the difference overstates that of the first. */
const LOOSER = 3;
const RETRIES = 3;
const HARDEST_TIGHTENING = 1e-4;
/** The final solve goes this far below what the samples leave uncertain. */
const BELOW_SPREAD = 30;

/** About six more points than digits balances the cost of a step against their number. */
const stagesFor = (tolerance: number): number => Math.min(17, Math.max(7, Math.round(6 - Math.log10(tolerance))));

/** Of the time that is left, the first solve may take this share, which leaves the second a little more than it. */
const FIRST_SHARE = 0.47;
/** The rest of the time is for checking what has been found. */
const SOLVING_SHARE = 0.9;

function solveTwice(task: Task, accuracy: Accuracy, budget: WorkBudget): Estimated {
  if (!task.problem.marches) return estimated(...solveGloballyAdaptively(task, accuracy, budget));
  const best = within(FIRST_SHARE * secondsLeft(), () => adaptiveMarch(task, accuracy, budget));
  const looser = { ...accuracy, stages: accuracy.stages - 1, local: LOOSER * accuracy.local };
  return estimated(best, adaptiveMarch(task, looser, budget, best.pieces));
}

function tightened(task: Task, tolerance: number, budget: WorkBudget): Estimated {
  let accuracy: Accuracy = { stages: stagesFor(tolerance), local: LOCAL_SHARE * tolerance };
  const before = secondsLeft();
  let result = solveTwice(task, accuracy, budget);
  const cost = before - secondsLeft();
  const isWorthRetrying = ({ estimate, best, other }: Estimated): boolean =>
    estimate > Math.max(tolerance, 3 * best.doubt) &&
    accuracy.local > TIGHTEST &&
    !best.isSpent &&
    !other.isSpent &&
    secondsLeft() > 2 * cost;
  for (let retry = 0; retry < RETRIES && isWorthRetrying(result); retry++) {
    const needed = (0.1 * tolerance) / result.estimate;
    // Where even rounding would be magnified past the tolerance, as in chaos, one solve at that level is all that helps.
    const isLast = accuracy.local * needed < TIGHTEST;
    const local = Math.max(TIGHTEST, accuracy.local * Math.max(HARDEST_TIGHTENING, needed));
    accuracy = { stages: stagesFor(local), local, isRetry: true };
    const next = unlessOutOfTime(() => solveTwice(task, accuracy, budget));
    if (!next || next.best.isSpent || next.other.isSpent) break;
    if (isChaotic(next)) return next;
    const { estimate } = result;
    if (next.estimate < estimate / 3) result = next;
    // Where rounding rules, the smaller of two estimates is only the luckier.
    else if (next.estimate < estimate) return { ...next, estimate };
    else return { ...result, estimate: Math.min(next.estimate, 3 * estimate) };
    if (isLast && !task.problem.traits.linear) break;
  }
  return result;
}

const withOffsets = (pieces: PiecewiseSolution, offsets: TimeFunction[]): Curve => ({
  mesh: pieces.mesh,
  valueIn: (step, component, t) => pieces.valueIn(step, component, t) + (offsets[component]?.(t) ?? 0),
});

export function solveAutomatically(
  original: Problem,
  options: { tolerance: number; guess?: string | number },
  budget: WorkBudget,
): Run {
  const problem = reduced(original);
  const { precision } = problem.source;

  const growth = homogeneousPower(problem);
  const { offsets, poles, problem: restated } = withPolesAnchored(withWavesParted(problem));
  const task: Task = { problem: restated, poles, stops: findStops(problem, poles), guess: options.guess, growth };
  const spread = precision > 0 ? within(secondsLeft() / 2, () => sampleSpread(task, budget)) : 0;
  const tolerance = Math.max(options.tolerance, Math.min(ROUGH.local, Math.max(precision, spread / BELOW_SPREAD)));
  const solved = within(SOLVING_SHARE * secondsLeft(), () => tightened(task, tolerance, budget));
  const free = growth === undefined ? freePowerAbout(solved.best.pieces) : undefined;
  const family = free === undefined ? undefined : notUnique(problem, free);
  const result = trustedPart(solved, family);
  const { best, range } = result;

  const estimate = Math.max(result.estimate, spread);

  const allowed = Math.max(1e-7, 100 * estimate, 100 * precision);
  if (problem !== original && !offsets) verifyOriginal(original, best.pieces, allowed);
  if (task.problem.channels.count === problem.channels.count) verifySurplus(problem, best.pieces, allowed);

  const warnings = [...best.warnings, ...(best.ending ? [best.ending] : []), ...sliverWarnings(problem, result)];
  if (growth !== undefined) warnings.push(nonUniquenessWarning(problem, growth));
  if (offsets)
    warnings.push(
      `The solution is unbounded at ${task.poles.map((pole) => problem.place(pole)).join(", ")}. The error estimate is for the rest of it, without the terms that are infinite there.`,
    );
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
    curve: offsets ? withOffsets(best.pieces, offsets) : best.pieces,
    warnings,
    estimate,
    solverEstimate: result.estimate,
    blowUp: best.blowUp,
    shape: result.shape,
    isOutOfTime: best.isOutOfTime,
    band: sampleBand(task),
    trusted: isWhole ? undefined : [range.from, range.to],
  };
}
