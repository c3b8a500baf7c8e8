/** The error ratio of a trial step: its estimated error over what the tolerance allows. */
import type { WorkBudget } from "../../history/work-budget.ts";
import { ruleOrder } from "../../numerics/basis.ts";
import { maxAbs } from "../../numerics/linear.ts";
import { familyPoints, type PointFamily } from "../../numerics/rules.ts";
import type { Problem } from "../../problem/problem.ts";
import { CollocationStep } from "../../solvers/runge-kutta/collocation-step.ts";
import type { StepEnds } from "../../solvers/runge-kutta/integrals.ts";
import { difference } from "../../solvers/runge-kutta/node-values.ts";
import { sampledHistory, type StageHistory } from "../../solvers/runge-kutta/stage-history.ts";

export interface ControlOptions {
  points: PointFamily;
  stages: number;
  control: "global" | "local";
  uniform: boolean;
}

interface ErrorControl {
  /** The power of the step that the estimate goes with. */
  readonly order: number;
  /** For the step that the main method has just solved. It is not finite if there is no estimate. */
  estimate(step: StepEnds, guess: Float64Array): number;
  /** That step was accepted. */
  accept?(step: StepEnds): void;
}

/** The main method, with its own past. */
export interface Main {
  problem: Problem;
  method: CollocationStep;
  history: StageHistory;
  budget: WorkBudget;
}

/** At a mesh point, the iterated solution on Gauss points is of twice the order, so it serves as the reference. */
export const isByIteration = ({ points, control }: { points?: unknown; control?: unknown }): boolean =>
  points === "gauss" && control === "global";

function byIteration({ problem, method, history }: Main): ErrorControl {
  const past = new Float64Array(problem.channels.components);
  return {
    order: method.basis.size,
    estimate(step) {
      history.at(step, [1], past);
      return maxAbs(difference(difference(method.at(1), past), method.share(step, step[1])));
    },
  };
}

/** The errors that the accepted steps have already put into the lag term at later check points. */
class FutureErrors {
  private readonly times: Float64Array;
  private readonly stored: Float64Array[] = [];
  private trial: Float64Array[] = [];

  constructor({ problem }: Main, spacing: number) {
    const count = Math.ceil(problem.length / spacing);
    this.times = Float64Array.from({ length: count }, (_, k) => problem.length - k * spacing);
  }

  /** The largest error at a check point, if every step up to it erred as this one does. */
  estimate([start, end]: StepEnds, errorAt: (t: number) => Float64Array): number {
    const { times, stored } = this;
    this.trial = [...times.filter((t) => t >= end)].map(errorAt);
    return this.trial.reduce(
      (largest, error, k) =>
        Math.max(largest, ((times[k] - start) * maxAbs(error)) / (end - start) + maxAbs(stored[k] ?? [])),
      0,
    );
  }

  accept(): void {
    this.trial.forEach((error, k) => (this.stored[k] = error.map((value, i) => value + (this.stored[k]?.[i] ?? 0))));
  }
}

function byReference(main: Main, { points, stages, control, uniform }: ControlOptions, spacing: number): ErrorControl {
  const { problem, method, budget } = main;
  const finer = points === "gauss" ? familyPoints("gauss-end", stages + 2) : familyPoints(points, stages + 1);
  const reference = new CollocationStep(problem, finer, budget);
  const ownHistory = control === "global" ? sampledHistory(problem, reference.rule, budget) : undefined;
  const future = uniform ? new FutureErrors(main, spacing) : undefined;
  return {
    order: ruleOrder(method.rule.c),
    estimate(step, guess) {
      if (!reference.solve(step, ownHistory ?? main.history, guess)) return NaN;
      const [start, end] = step;
      const errorAt = (t: number): Float64Array => difference(reference.share(step, t), method.share(step, t));
      const now = ownHistory
        ? maxAbs(difference(reference.at(1), method.at(1)))
        : (maxAbs(errorAt(end)) * end) / (end - start);
      return Math.max(now, future?.estimate(step, errorAt) ?? 0);
    },
    accept(step) {
      ownHistory?.finish(step, reference.values);
      future?.accept();
    },
  };
}

/** `spacing` is that of the check points. */
export const errorControl = (main: Main, options: ControlOptions, spacing: number): ErrorControl =>
  isByIteration(options) ? byIteration(main) : byReference(main, options, spacing);
