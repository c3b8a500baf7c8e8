/** Fits the spline to the samples on one mesh. A linear problem takes one step. */
import type { Penalty } from "./evidence.ts";
import type { ForwardModel, LinearisedFit } from "./forward.ts";
import { notNegative, type Posterior, posteriorOf } from "./posterior.ts";

/** Where the equation is flat in the unknown, as y² is at 0, the steps go to and fro about a fit that is good already. */
const ITERATIONS = { most: 40, onceNear: 10 };
const MOST_HALVINGS = 12;
/** An iteration that moves no coefficient by more than this share of its standard deviation is the last. */
const SETTLED = 0.25;
/** Smoothing trades misses for a smaller penalty, so a step may raise their squares this far above what it expects. */
const EXPECTED_MARGIN = 1.2;

export interface FitOptions {
  /** Multiplies the weight of the penalty. */
  regularisation: number;
  nonnegative: boolean;
}

export interface Fitted extends Posterior {
  model: ForwardModel;
  /** The last linearisation, and the penalties chosen for it. */
  linearisation: LinearisedFit;
  penalties: Penalty[];
  isSettled: boolean;
}

/** The linearisation at the first of target, halfway there, and so on, that brings the fit nearer. */
function dampedStep(model: ForwardModel, from: LinearisedFit, target: Float64Array): LinearisedFit | undefined {
  const allowed = Math.max(from.squares, EXPECTED_MARGIN * from.system.squares(target));
  for (let halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
    const next = model.linearise(from.at.map((value, j) => value + (target[j] - value) / 2 ** halvings));
    if (next.squares <= allowed) return next;
  }
  return undefined;
}

export function fitFrom(
  model: ForwardModel,
  start: LinearisedFit,
  penaltiesFor: (linearisation: LinearisedFit) => Penalty[],
  { regularisation, nonnegative }: FitOptions,
): Fitted {
  for (let iteration = 1, linearisation = start; ; iteration++) {
    const { at, system, squares } = linearisation;
    const penalties = penaltiesFor(linearisation);
    const posterior = posteriorOf(system, penalties, regularisation);
    const mean = nonnegative ? notNegative(posterior) : posterior.mean;
    const fitted = { model, linearisation, penalties, covariance: posterior.covariance };
    const isSmall = (value: number, j: number): boolean =>
      (value - at[j]) ** 2 <= SETTLED ** 2 * fitted.covariance[j][j];
    if (model.space.problem.traits.linear || mean.every(isSmall)) return { ...fitted, mean, isSettled: true };
    const isSettled = squares <= EXPECTED_MARGIN * system.squares(mean);
    const isLast = iteration >= (isSettled ? ITERATIONS.onceNear : ITERATIONS.most);
    const next = isLast ? undefined : dampedStep(model, linearisation, mean);
    if (!next) return { ...fitted, mean: at, isSettled };
    linearisation = next;
  }
}
