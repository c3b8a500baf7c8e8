/** Adaptive collocation, step by step. */
import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { secondsLeft, unlessOutOfTime } from "../../numerics/deadline.ts";
import type { Accuracy, SolveAttempt, Task } from "./attempt.ts";
import { firstStep } from "./first-step.ts";
import { formAfterBreak, formBeforeBreak, polynomialForm } from "./step-forms.ts";
import { type StepOutcome, Stepper } from "./stepper.ts";
import { blowUpTime, stoppedAt } from "./stop-reasons.ts";

/** Steps are at least this share of their time, or their points could not be told apart. */
const SHORTEST = 2e-13;
/** Steps this short beside their time are examined for a blow-up. */
const SUSPICIOUS = 1e-10;
/** Not far beyond this size, sums of values overflow. */
const OVERFLOW = 1e290;
/** Shortest steps in a row that may miss their tolerance. */
const MOST_FORCED = 60;

/** A rejected step shrinks to no less than this share: far more after a break, where the solution may be singular. */
const LEAST_SHARE = { afterBreak: 1e-3, elsewhere: 0.1 };
/** A step that passes a switch well before its end is cut to this share of the way there, and the next finds it exactly. */
const SHORT_OF_EVENT = 0.8;

/** Roots are tried up to a break this many widths ahead, unless their points would crowd below this share of the time. */
const ROOTED = { widths: 4, least: 1e-7 };

/** A second solve stops this share short of where the first gave out, as the estimate leaves that part out anyway. */
const SHORT_OF_END = 1e-5;

/** Widths that recur let a history use its tables again. There are eight to an octave. */
function toFewBits(width: number): number {
  const unit = 2 ** (Math.floor(Math.log2(width)) - 3);
  return unit * Math.round(width / unit) || width;
}

/** Where a step of about this width ends: on the stop if that is near, and never just short of it. */
function endOf(t: number, width: number, stop: number): number {
  const room = stop - t;
  return room <= 1.1 * width ? stop : t + (room < 2 * width ? room / 2 : toFewBits(width));
}

/** The step to a break that polynomials have failed to reach, in roots of the distance to it, if those resolve it. */
function rootedToStop(stepper: Stepper, width: number, stop: number): StepOutcome | undefined {
  const { task, accuracy, collocator, events } = stepper;
  const step = collocator.window.first;
  const t = collocator.pieces.times[step];
  const isRough = (stepper.roughStop === stop || task.poles.includes(stop)) && task.stops.breaks.includes(stop);
  const form =
    isRough && stop - t < ROOTED.widths * width && stop - t > ROOTED.least * stop
      ? formBeforeBreak(task.problem, accuracy.stages)
      : undefined;
  const outcome = form && stepper.try(stop, form, false);
  return outcome && outcome.excess <= 1 && events.first(step, t, stop) === undefined ? outcome : undefined;
}

/** Finds the next step from t toward a stop, and leaves it open. `isCut` says that something other than its error ended it. */
function nextStep(
  stepper: Stepper,
  width: number,
  stop: number,
  isAtBreak: boolean,
): { outcome: StepOutcome; isCut: boolean } {
  const { collocator, events, sizes, task, accuracy } = stepper;
  const { pieces, window } = collocator;
  const step = window.first;
  const t = pieces.times[step];
  const form = polynomialForm(task.problem, accuracy.stages);
  const rooted = isAtBreak ? formAfterBreak(task.problem, accuracy.stages) : undefined;
  // A step that starts on a switch may seem to start just short of it. Only its points can tell otherwise.
  const blind = events.isAt(t) ? form.shape.points[0] : 0;
  let limit = events.first(step - 1, t, Math.min(stop, t + width, t + pieces.width(step - 1))) ?? stop;
  const last = limit === stop ? rootedToStop(stepper, width, stop) : undefined;
  if (last) return { outcome: last, isCut: true };
  for (;;) {
    const isShortest = Math.min(width, limit - t) <= SHORTEST * t;
    const end = endOf(t, Math.max(width, SHORTEST * t), limit);
    let outcome = stepper.try(end, form, isAtBreak || isShortest);
    if (rooted && outcome.excess > 1 && !isShortest) {
      const other = stepper.try(end, rooted, true);
      if (other.excess < outcome.excess) outcome = other;
    }
    const event = outcome.excess < Infinity && !isShortest ? events.first(step, t + blind * (end - t), end) : undefined;
    if (event !== undefined) limit = end - event < 0.01 * (end - t) ? event : t + SHORT_OF_EVENT * (event - t);
    else if (outcome.excess <= 1 || isShortest) return { outcome, isCut: end === limit };
    else {
      if (end === stop) stepper.roughStop = stop;
      width = sizes.afterRejected(outcome, isAtBreak ? LEAST_SHARE.afterBreak : LEAST_SHARE.elsewhere);
    }
  }
}

/** `follow` is an earlier solve, whose branch this one keeps to. */
export function adaptiveMarch(
  task: Task,
  accuracy: Accuracy,
  budget: WorkBudget,
  follow?: PiecewiseSolution,
): SolveAttempt {
  const stepper = new Stepper(task, accuracy, budget, follow);
  const { sizes, attempt, collocator } = stepper;
  const { problem, stops } = task;
  const { pieces, window } = collocator;
  const breaks = new Set(stops.breaks);
  budget.soFar ??= () => pieces;
  let width = unlessOutOfTime(() => firstStep(stepper, follow)) ?? 0;
  const goal = follow && follow.end < problem.length ? follow.end * (1 - SHORT_OF_END) : problem.length;
  for (let stop = 0, forced = 0; width > 0 && pieces.end < goal;) {
    const t = pieces.end;
    while (stops.all[stop] <= t) stop++;
    const next = unlessOutOfTime(() => nextStep(stepper, width, stops.all[stop], breaks.has(t)));
    if (!next || stepper.isSpent) break;
    const { outcome, isCut } = next;
    forced = outcome.excess > 1 ? forced + 1 : 0;
    if (outcome.excess === Infinity || forced > MOST_FORCED) break;
    if (stepper.events.breaksAt(pieces.end)) breaks.add(pieces.end);
    stepper.accept(outcome, breaks.has(pieces.end));
    // A step that was cut short says little of how long the next may be.
    width = Math.max(sizes.afterAccepted(outcome), isCut ? width : 0, forced > 0 ? 1.5 * outcome.width : 0);
    if (isCut) sizes.restart();
    if (pieces.bases[pieces.count - 1].rough) width = Math.min(width, 1.5 * outcome.width);
    if (breaks.has(pieces.end)) width = Math.min(width, 4 * stops.layer);
    if (outcome.width < SUSPICIOUS * t) attempt.blowUp = blowUpTime(pieces);
    attempt.overflows = outcome.errors.some(({ size }) => size > OVERFLOW);
    if (attempt.blowUp !== undefined || attempt.overflows) break;
  }
  window.close(false);
  if (pieces.count === 0 && problem.traits.stateDependent) stepper.checkStart();
  attempt.isSpent = pieces.end < goal && stepper.isSpent;
  attempt.isOutOfTime = attempt.isSpent && secondsLeft() < 0;
  if (pieces.count > 0 && pieces.end < goal && !attempt.isSpent && attempt.blowUp === undefined)
    stepper.events.checkEnd(pieces.count - 1);
  if (pieces.end < goal) attempt.ending = stoppedAt(collocator, attempt);
  return attempt;
}
