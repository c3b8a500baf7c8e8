/** Tries a step and judges it: it is good when its last two Legendre coefficients are small. */
import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { secondsLeft, unlessOutOfTime } from "../../numerics/deadline.ts";
import { Collocator } from "../../solvers/collocation/collocator.ts";
import { Guesses } from "../../solvers/collocation/guesses.ts";
import { type Accuracy, HOPELESS, resolvedFor, type SolveAttempt, type Task } from "./attempt.ts";
import { Events } from "./events.ts";
import { Scales } from "./scales.ts";
import { type ChannelError, roundingEffect, stepErrors } from "./step-error.ts";
import { polynomialForm, type StepForm } from "./step-forms.ts";
import { StepSizes, type StepTrial } from "./step-sizes.ts";

/** On steps this short beside their time, the rounding of that time can hide a jump. */
const SLIVER = 1e-10;
/** A jump between steps may be this many times a step's tail, since a polynomial is least accurate at its start. */
const JUMP_ALLOWANCE = 40;
/** At a pole the coefficients hardly decay, so the error is this many tails. */
const PASSED_ON = 10;
/** An integrand that needs more than this leaves noise in the step, which is then rejected for a shorter one. */
const HASTY = { depth: 10, panels: 12 };
/** If the estimate then misses the tolerance, the integrand may be rough of itself. */
const THOROUGH = { depth: 30, panels: 200 };
/** Newton's method is given up early, since a shorter step is the better cure. */
const ITERATIONS = 12;

/** Within this share of the domain, a solution that is unbounded at its start is judged by its size now. */
const NEAR_START = 0.01;

/** A solve keeps every step, and more than this many would crowd the memory. */
const MOST_STEPS = 200_000;

export interface StepOutcome extends StepTrial {
  errors: ChannelError[];
  /** The tail, as a share of the solution's size. */
  share: number;
}

export class Stepper {
  readonly collocator: Collocator;
  readonly guesses: Guesses;
  readonly sizes: StepSizes;
  readonly events: Events;
  readonly attempt: SolveAttempt;
  /** The last stop that a step has failed to reach. */
  roughStop?: number;
  private readonly workBefore: number;
  private readonly scales: Scales;
  /** The error, as a share of the solution's size, that a second solve would make too. */
  private shared = 0;
  /** The errors of the last step, unless the solution may jump at its end. */
  private previous?: ChannelError[];

  /** `follow` is an earlier solve, whose branch this one keeps to. */
  constructor(
    readonly task: Task,
    readonly accuracy: Accuracy,
    private readonly budget: WorkBudget,
    follow?: PiecewiseSolution,
  ) {
    const { problem } = task;
    this.workBefore = budget.evaluations;
    this.collocator = new Collocator(problem, budget, {
      adaptive: true,
      resolved: resolvedFor(accuracy),
      onTrials: accuracy.isRetry ? THOROUGH : HASTY,
    });
    const own = this.collocator.linear ? [] : problem.guessChannels(task.guess);
    const given = follow
      ? own.map((_, channel) => (t: number) => follow.valueAt(channel, Math.min(t, follow.end)))
      : own;
    this.guesses = new Guesses(this.collocator, given);
    this.scales = new Scales(problem.channels.count);
    this.sizes = new StepSizes(accuracy.stages);
    this.events = new Events(this.collocator.pieces, task.stops.breaks);
    this.attempt = { pieces: this.collocator.pieces, warnings: [], unresolved: [], doubt: 0 };
  }

  /** The evaluations that this solve has taken. */
  get work(): number {
    return this.budget.evaluations - this.workBefore;
  }

  /** The solve has taken as many steps, or as much time, as it may. */
  get isSpent(): boolean {
    return this.collocator.window.first >= MOST_STEPS || secondsLeft() < 0;
  }

  /** Solves a step up to `end` and leaves it open. It must meet this share of the tolerance. */
  try(end: number, form: StepForm, afresh: boolean, margin = 1): StepOutcome {
    const { collocator, task } = this;
    const { window, pieces } = collocator;
    window.close(false);
    window.push(end, form.shape);
    this.budget.count(form.shape.points.length);
    const { all } = task.stops;
    const hasJumps = task.stops.hasJumps || this.events.breaksAt(end);
    // At a stop the data may jump, or be 0/0. Elsewhere a nudge would only add its own error.
    if (!this.solve(hasJumps, afresh) && (hasJumps || !all.includes(end) || !this.solve(true, afresh))) {
      return { width: pieces.width(window.first), excess: Infinity, atRounding: true, errors: [], share: Infinity };
    }
    const local = this.accuracy.local * margin * (end / task.problem.length) ** (task.growth ?? 0);
    return this.judge(stepErrors(collocator, window.first, form, roundingEffect(collocator)), local);
  }

  /** Refuses delays that, at the very start, point to where the unknown is not given. */
  checkStart(): void {
    const { collocator, task } = this;
    const { shape } = polynomialForm(task.problem, this.accuracy.stages);
    collocator.window.push(SLIVER * task.problem.length, shape);
    if (collocator.prepare()) {
      collocator.start(this.guesses.outright);
      collocator.window.scatter(collocator.unknowns);
      this.events.finish(0, shape.points, 0, collocator.pieces.end);
    }
    collocator.window.close(false);
  }

  private solve(nudge: boolean, afresh: boolean): boolean {
    const { collocator } = this;
    const thorough = collocator.window.first === 0 ? undefined : 3 * ITERATIONS;
    const solve = (): boolean =>
      collocator.prepare(nudge) && this.guesses.solveStep(afresh, afresh ? thorough : ITERATIONS);
    return !this.isSpent && unlessOutOfTime(solve) === true;
  }

  private judge(errors: ChannelError[], local: number): StepOutcome {
    const { scales, previous } = this;
    const { pieces } = this.collocator;
    const step = pieces.count - 1;
    const outcome: StepOutcome = { width: pieces.width(step), excess: 0, atRounding: true, errors, share: 0 };
    scales.measure(errors);
    errors.forEach(({ group, channel, tail, noise, noiseAtStart }, k) => {
      const allowed = local * scales.of(group) + noise;
      outcome.excess = Math.max(outcome.excess, tail / allowed || 0);
      outcome.share = Math.max(outcome.share, tail / scales.of(group) || 0);
      outcome.atRounding &&= tail <= noise;
      if (!previous) return;
      const jump = Math.abs(pieces.at(step, channel, 0) - pieces.at(step - 1, channel, 1));
      const before = previous[k].tail + previous[k].noise + previous[k].noiseAtStart;
      const allowedJump = JUMP_ALLOWANCE * (allowed + noiseAtStart + before);
      if (jump > allowedJump) outcome.excess = Math.max(outcome.excess, jump / allowedJump);
    });
    return outcome;
  }

  /** Finishes the open step, even if it missed its tolerance. */
  accept(outcome: StepOutcome, mayJump: boolean): void {
    const { attempt, collocator, task } = this;
    const { pieces } = attempt;
    const step = pieces.count - 1;
    const start = pieces.times[step];
    const isForced = outcome.excess > 1;
    this.events.finish(step, collocator.window.shapes[0].points, start, pieces.end);
    collocator.window.close(true);
    this.scales.accept(attempt.unbounded === true && start < NEAR_START * task.problem.length);
    this.previous = mayJump || isForced ? undefined : outcome.errors;
    const isSliver = isForced || outcome.width < SLIVER * start;
    const change = (): number =>
      Math.max(
        ...outcome.errors.map(
          ({ channel, group }) =>
            Math.abs(pieces.at(step, channel, 1) - pieces.at(step, channel, 0)) / this.scales.of(group) || 0,
        ),
      );
    const isAtPole = isSliver && task.poles.some((pole) => Math.abs(pole - start) < SLIVER * start);
    if (isAtPole || (isSliver && (outcome.share > HOPELESS || start === 0)))
      attempt.unresolved.push([start, pieces.end]);
    else if (isForced) attempt.doubt = Math.max(attempt.doubt, outcome.share);
    // Both solves err alike in what an unresolved step at a pole adds to the integral, and in the rounded time of a jump.
    if (isAtPole) this.shared += PASSED_ON * outcome.share * change();
    else if (mayJump && task.stops.hasJumps && !isSliver)
      this.shared += (Number.EPSILON * pieces.end * change()) / (4 * outcome.width);
    attempt.doubt = Math.max(attempt.doubt, this.shared);
    this.budget.progress(pieces.end / task.problem.length);
  }
}
