/** Fits the spline to the samples on one mesh. A linear problem takes one step. */
import { choosePenalties, type Penalty } from "./evidence.ts";
import type { ForwardModel, Linearisation } from "./forward.ts";
import { notNegative, type Posterior, posteriorOf } from "./posterior.ts";
import type { Prior } from "./prior.ts";

const MOST_ITERATIONS = 40;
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
  linearisation: Linearisation;
  penalties: Penalty[];
  isSettled: boolean;
}

/** The linearisation at the first of target, halfway there, and so on, that brings the fit nearer. */
function dampedStep(model: ForwardModel, from: Linearisation, target: Float64Array): Linearisation | undefined {
  const allowed = Math.max(from.squares, EXPECTED_MARGIN * from.system.squares(target));
  for (let halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
    const next = model.linearise(from.at.map((value, j) => value + (target[j] - value) / 2 ** halvings));
    if (next.squares <= allowed) return next;
  }
  return undefined;
}

/** The penalty is chosen anew at each step, beginning with a prior; or it is given. */
export function fitFrom(
  model: ForwardModel,
  start: Linearisation,
  penalty: Prior | Penalty[],
  { regularisation, nonnegative }: FitOptions,
): Fitted {
  for (let iteration = 1, linearisation = start; ; iteration++) {
    const penalties = Array.isArray(penalty) ? penalty : choosePenalties(linearisation, penalty);
    const posterior = posteriorOf(linearisation.system, penalties, regularisation);
    const { covariance } = posterior;
    const mean = nonnegative ? notNegative(posterior) : posterior.mean;
    const { at } = linearisation;
    const isSettled =
      model.space.problem.traits.linear ||
      mean.every((value, j) => (value - at[j]) ** 2 <= SETTLED ** 2 * covariance[j][j]);
    const next = isSettled || iteration === MOST_ITERATIONS ? undefined : dampedStep(model, linearisation, mean);
    if (!next) return { model, linearisation, penalties, covariance, mean: isSettled ? mean : at, isSettled };
    linearisation = next;
    if (!Array.isArray(penalty)) penalty = penalties[0].prior;
  }
}
