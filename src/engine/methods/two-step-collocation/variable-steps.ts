/** Steps chosen by the error estimate. The basis stays that of a uniform mesh, and the past values are read off the curve. */
import type { Run } from "../../contract/run.ts";
import { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import type { Problem } from "../../problem/problem.ts";
import { shown } from "../../problem/source.ts";
import { stoppedWarning } from "../../solvers/failures.ts";
import { endOf, leastStep, nextWidth, scaleWarnings } from "../../solvers/runge-kutta/controller.ts";
import type { StepEnds } from "../../solvers/runge-kutta/integrals.ts";
import { appendPiece } from "../../solvers/runge-kutta/node-values.ts";
import { sampledHistory, type StageHistory } from "../../solvers/runge-kutta/stage-history.ts";
import { pointsWithin } from "../../solvers/two-step/fixed-steps.ts";
import { nodesOf, type TwoStepScheme } from "../../solvers/two-step/scheme.ts";
import { type Solved, TwoStepStepper } from "../../solvers/two-step/stepper.ts";
import { localError } from "./estimate.ts";

interface StepOptions {
  tolerance: number;
  initialStep?: number;
  minStep?: number;
}

/** The defaults, as shares of the domain. The least step is long because on stiff problems a shorter one does worse. */
const SHARES = { initialStep: 1 / 100, minStep: 1 / 500 };
/** If no more than this many steps remain, the rest is halved: on a sliver the estimate is only rounding error. */
const LAST_STRETCH = 1.25;

/** The start is checked only by the step after it, so there must be one. */
export const firstWidth = (problem: Problem, { initialStep, minStep }: Omit<StepOptions, "tolerance">): number =>
  Math.min(
    problem.length / 2,
    Math.max(leastStep(problem, minStep, SHARES.minStep), initialStep ?? SHARES.initialStep * problem.length),
  );

/** The accepted steps. */
class Track {
  readonly pieces: PiecewiseSolution;
  readonly history: StageHistory;
  private readonly nodes: number[];
  private initial?: Float64Array;

  constructor(problem: Problem, { lagRule, points }: TwoStepScheme, budget: WorkBudget) {
    this.pieces = new PiecewiseSolution(problem);
    this.history = sampledHistory(problem, lagRule, budget);
    this.nodes = nodesOf(points).slice(0, -points.length);
  }

  accept(step: StepEnds, { basis, coefficients, values }: Solved): void {
    this.initial ??= values.slice();
    appendPiece(this.pieces, step[1], basis, coefficients);
    this.history.finish(step, values);
  }

  /** Writes the values that a step would have had before it on a uniform mesh. */
  recall([start, end]: StepEnds, out: Float64Array): void {
    const size = this.pieces.problem.channels.components;
    this.nodes.forEach((node, j) => {
      const t = start + node * (end - start);
      for (let k = 0; k < size; k++) out[j * size + k] = t > 0 ? this.pieces.valueAt(k, t) : this.initial![k];
    });
  }
}

export function marchVariably(problem: Problem, scheme: TwoStepScheme, options: StepOptions, budget: WorkBudget): Run {
  const { length } = problem;
  const least = leastStep(problem, options.minStep, SHARES.minStep);
  const stepper = new TwoStepStepper(problem, scheme, budget);
  const errorOf = localError(problem, scheme, stepper, budget);
  const warnings: string[] = [];
  const forced: number[] = [];
  let track = new Track(problem, scheme, budget);
  let rejected = 0;

  for (let width = firstWidth(problem, options); track.pieces.end < length;) {
    const { pieces, history } = track;
    const start = pieces.end;
    const step = Float64Array.of(start, endOf(problem, start, width));
    if (start > 0) track.recall(step, stepper.values);
    const solved = start > 0 ? stepper.step(step, history) : stepper.computedStart(width);
    if (solved && start === 0) {
      track.accept(step, solved);
      budget.soFar = () => pieces;
      continue;
    }
    const ratio = solved ? (errorOf(step, history) * step[1]) / (options.tolerance * width) : NaN;
    const next = Math.max(least, Number.isFinite(ratio) ? nextWidth(width, ratio, scheme.quadratureOrder) : width / 2);
    if (solved && (ratio <= 1 || width <= least)) {
      if (!(ratio <= 1)) forced.push(start);
      track.accept(step, solved);
      budget.progress(step[1] / length);
    } else if (width <= least) {
      warnings.push(
        stoppedWarning(problem, start, { linear: problem.equations.linear, undefinedAt: stepper.undefinedAt }),
      );
      break;
    } else {
      rejected++;
      if (pieces.count === 1) track = new Track(problem, scheme, budget);
    }
    const { end } = track.pieces;
    width = Math.min(next, end || Infinity, length - end);
    if (endOf(problem, end, width) < length && length - end < LAST_STRETCH * width) width = (length - end) / 2;
  }
  const { pieces } = track;
  if (forced.length > 0) {
    warnings.unshift(
      `${forced.length} of the ${pieces.count} steps, the first at ${problem.place(forced[0])}, missed the tolerance at the least step, ${shown(least)}, and were taken anyway. The error may be above the tolerance.`,
    );
  }
  warnings.push(...scaleWarnings(pieces, options.tolerance));
  const remarks = [`Steps: ${pieces.count} accepted, ${rejected} rejected.`];
  return { curve: pieces, warnings, remarks, collocationPoints: pointsWithin(scheme, pieces) };
}
