/** The first step, where the solution is most often singular: it shrinks hard, and tries powers of t. */
import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import { mayBranch, otherBranches } from "./branches.ts";
import { firstForms, type StepForm } from "./step-forms.ts";
import type { StepOutcome, Stepper } from "./stepper.ts";

/** The first trial's share of the domain, for each stage. It also makes the meshes of two degrees differ. */
const FIRST_SHARE = 1 / 31;
/** The first trial spans at most a few widths of a layer. */
const LAYER_WIDTHS = 8;
/** The shortest first step, as a share of the domain; and the one taken where no step resolves the start. */
const SHORTEST = 1e-90;
const UNRESOLVED = 1e-30;
/** The second solve takes those to this power, so that the two differ if what they leave out matters. */
const SECOND_DEPTH = 0.7;
/** If the first solve kept this share of its first trial, the second starts just short of that step. */
const SMOOTH_START = 0.3;
const SECOND_SHARE = 0.94;
const HARDEST_SHRINKING = 1e-8;
/** The share of a step's tolerance that the error at a singular start may take. */
const SINGULAR_SHARE = 0.1;
/** After this many rounds only the best form is kept, and Newton's method gets every start. */
const OPEN_ROUNDS = 2;
const MOST_UNSOLVED_ROUNDS = 12;
/** An unresolved solution that has grown this much as the step shrank is unbounded; by the second factor, like a power. */
const GROWN = { unbounded: 3, likePower: 100 };

function tryForm(stepper: Stepper, width: number, form: StepForm, round: number): StepOutcome {
  const { task, sizes, accuracy } = stepper;
  // At a singular start the coefficients decay slowly, so the error is many times the last of them.
  const isSingular = sizes.isSlow && !form.shape.basis.rough;
  const margin = isSingular ? SINGULAR_SHARE / accuracy.stages ** (1 + task.problem.channels.highestOrder) : 1;
  // The share of t^λ in that error is larger still, as a derivative at the start is.
  const amplification = sizes.isSlow ? accuracy.stages ** Math.min(2, 2 * (task.growth ?? 0)) : 1;
  return stepper.try(width, form, round > OPEN_ROUNDS || mayBranch(task.problem), margin / amplification);
}

/** Takes the step. Returns the length to try next, or 0 if there is no solution to go on with. */
export function firstStep(stepper: Stepper, earlier?: PiecewiseSolution): number {
  const isFirstSolve = earlier === undefined;
  const { task, sizes, attempt, accuracy, events } = stepper;
  const { problem, stops } = task;
  let forms = firstForms(problem, accuracy.stages, task.growth);
  let width = Math.min(
    stops.all[0],
    accuracy.stages * FIRST_SHARE * Math.min(problem.length, LAYER_WIDTHS * stops.layer),
  );
  if (earlier && earlier.times[1] > SMOOTH_START * width) width = Math.min(width, SECOND_SHARE * earlier.times[1]);
  let firstSize = 0;
  const depth = isFirstSolve ? 1 : SECOND_DEPTH;
  for (let round = 0, shortest = SHORTEST ** depth * problem.length; ; round++) {
    const outcomes: StepOutcome[] = [];
    for (const form of forms)
      if (outcomes.every(({ excess }) => excess > 1)) outcomes.push(tryForm(stepper, width, form, round));
    const best = outcomes.reduce((a, b) => (b.excess < a.excess ? b : a));
    const form = forms[outcomes.indexOf(best)];
    const size = Math.max(0, ...best.errors.map((error) => error.size));
    const isLast = width <= shortest;
    firstSize ||= size;
    if (best.excess === Infinity && (isLast || round > MOST_UNSOLVED_ROUNDS)) return 0;

    // A solution that starts on a switch has one at rounding level, which is none.
    const event = best.excess <= 1 && round < MOST_UNSOLVED_ROUNDS ? events.first(0, 1e-9 * width, width) : undefined;
    if (event !== undefined) width = event / 2;
    else if (best.excess <= 1 || isLast) {
      const outcome = best === outcomes.at(-1) ? best : tryForm(stepper, width, form, round);
      attempt.unbounded = form.power < 0 || (best.excess > 1 && size > GROWN.unbounded * firstSize);
      if (isFirstSolve) attempt.warnings.push(...otherBranches(stepper, form));
      stepper.accept(outcome, stops.breaks[0] === width);
      // Two solves may by chance make the same error at a singular start, which their difference would not show.
      if (sizes.isSlow && best.excess <= 1) attempt.doubt = SINGULAR_SHARE * accuracy.local * best.excess;
      const most = form.shape.basis.rough || sizes.isSlow ? 1.5 * width : Infinity;
      return Math.min(sizes.afterAccepted(outcome), most);
    } else {
      if (round === OPEN_ROUNDS && best.excess < Infinity) forms = [form];
      const isOutOfReach = width * best.excess ** (-1 / sizes.rate) < shortest && size <= GROWN.likePower * firstSize;
      if (isOutOfReach && width < UNRESOLVED ** depth * problem.length) shortest = width;
      else width = Math.max(shortest, sizes.afterRejected(best, HARDEST_SHRINKING));
    }
  }
}
