/** Collocation on steps that an error control accepts or rejects. */
import { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { maxAbs } from "../../numerics/linear.ts";
import { familyPoints } from "../../numerics/rules.ts";
import type { Problem } from "../../problem/problem.ts";
import { shown } from "../../problem/source.ts";
import { stoppedWarning } from "../../solvers/failures.ts";
import { CollocationStep } from "../../solvers/runge-kutta/collocation-step.ts";
import { endOf, leastStep, nextWidth, scaleWarnings } from "../../solvers/runge-kutta/controller.ts";
import { appendPiece } from "../../solvers/runge-kutta/node-values.ts";
import { sampledHistory } from "../../solvers/runge-kutta/stage-history.ts";
import { type ControlOptions, errorControl, isByIteration } from "./error-control.ts";
import { polynomialTest } from "./polynomial-test.ts";

export interface AdaptiveOptions extends ControlOptions {
  tolerance: number;
  polynomialTest: boolean;
  relax: boolean;
  initialStep?: number;
  minStep?: number;
  maxStep?: number;
  checkSpacing?: number;
}

/** The defaults, as shares of the domain. */
const SHARES = { initialStep: 1 / 10, minStep: 1e-5, maxStep: 1 / 5, checkSpacing: 1 / 10 };
/** Every check point costs two sums on every step, and more than this many guard nothing further. */
const MOST_CHECK_POINTS = 10_000;
const RELAXATION = 4;
/** A tolerance of this size asks for no correct digit, so it is not relaxed further. */
const LOOSEST = 1;
/**
 * An error that is already in the lag term holds the ratio just below 1, however short the step. After this many least
 * steps in a row, with so many more to go, that counts as missing the tolerance: the run would take minutes and gain nothing.
 */
const CRAWL = { steps: 50, remaining: 5000 };

interface Outcome {
  pieces: PiecewiseSolution;
  warnings: string[];
  remarks: string[];
}

function stepLimits(problem: Problem, { minStep, maxStep }: AdaptiveOptions): [least: number, most: number] {
  const least = Math.min(leastStep(problem, minStep, SHARES.minStep), leastStep(problem, maxStep, Infinity));
  return [least, Math.max(least, maxStep ?? SHARES.maxStep * problem.length)];
}

export function marchAdaptively(problem: Problem, options: AdaptiveOptions, budget: WorkBudget): Outcome {
  const { length } = problem;
  const [least, most] = stepLimits(problem, options);
  const kept = (width: number): number => Math.min(most, Math.max(least, width));
  budget.expect((options.stages * (length / most)) ** 2 / 2);
  const method = new CollocationStep(problem, familyPoints(options.points, options.stages), budget);
  const history = sampledHistory(problem, method.rule, budget);
  const main = { problem, method, history, budget };
  const spacing = Math.max(length / MOST_CHECK_POINTS, options.checkSpacing ?? SHARES.checkSpacing * length);
  const control = errorControl(main, options, spacing);
  const isTrusted = isByIteration(options) && options.polynomialTest ? polynomialTest(main) : () => true;
  const pieces = new PiecewiseSolution(problem);
  budget.soFar = () => pieces;
  const warnings: string[] = [];
  let guess: Float64Array = new Float64Array(problem.channels.components);
  let { tolerance } = options;
  let relaxedAt: number | undefined;
  let rejected = 0;
  let crawled = 0;

  history.at(Float64Array.of(0, length), [0], guess);
  for (let width = kept(options.initialStep ?? SHARES.initialStep * length); pieces.end < length;) {
    const start = pieces.end;
    const step = Float64Array.of(start, endOf(problem, start, width));
    width = Math.min(width, length - start);
    const error = method.solve(step, history, guess) ? control.estimate(step, guess) : NaN;
    const ratio = error / (tolerance * Math.max(1, maxAbs(method.at(1))));
    if (ratio <= 1) {
      if (!isTrusted(step)) {
        const again = marchAdaptively(problem, { ...options, control: "local", uniform: true }, budget);
        const note = `Near ${problem.place(start)} the polynomial test found that iterating does not show the error, so the run began again with local and uniform control.`;
        return { ...again, remarks: [note, ...again.remarks] };
      }
      control.accept?.(step);
      history.finish(step, method.values);
      appendPiece(pieces, step[1], method.basis, method.values);
      guess = method.at(1);
      budget.progress(step[1] / length);
    } else rejected++;

    crawled = width <= least && nextWidth(width, ratio, control.order) < least ? crawled + 1 : 0;
    const isCrawling = crawled > CRAWL.steps && length - pieces.end > CRAWL.remaining * least;
    if (!isCrawling && (ratio <= 1 || width > least)) {
      width = kept(Number.isFinite(ratio) ? nextWidth(width, ratio, control.order) : width / 2);
    } else if (options.relax && Number.isFinite(ratio) && RELAXATION * tolerance < LOOSEST) {
      tolerance *= RELAXATION;
      relaxedAt ??= start;
      crawled = 0;
    } else {
      const cause = `Even a step of ${shown(least)}, the least allowed, ${isCrawling ? "barely meets" : "misses"} the tolerance.`;
      const state = { linear: problem.equations.linear, undefinedAt: history.undefinedAt };
      warnings.push(stoppedWarning(problem, pieces.end, state, Number.isFinite(ratio) ? cause : undefined));
      break;
    }
  }
  if (relaxedAt !== undefined) {
    warnings.unshift(
      `From ${problem.place(relaxedAt)} on, even the least step could not hold the tolerance, which was relaxed to ${tolerance.toExponential(1)}.`,
    );
  }
  warnings.push(...scaleWarnings(pieces, options.tolerance));
  return { pieces, warnings, remarks: [`Steps: ${pieces.count} accepted, ${rejected} rejected.`] };
}
