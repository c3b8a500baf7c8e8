/** Adaptive collocation, step by step. A step is accepted when its last two Legendre coefficients are small. */
import type { Meter } from "../../history/meter.ts";
import type { Pieces } from "../../history/pieces.ts";
import { Collocator } from "../drivers/collocator.ts";
import { Guesses } from "../drivers/guesses.ts";
import { type Accuracy, type Attempt, resolvedFor, type Task } from "./attempt.ts";
import { blowUpTime, mayBranch, otherBranches, stoppedAt } from "./endings.ts";
import { Scales } from "./scales.ts";
import { type ChannelError, roundingEffect, stepErrors } from "./step-error.ts";
import { firstForms, polynomialForm, type StepForm } from "./step-forms.ts";
import { StepSizes, type Trial } from "./step-sizes.ts";

/** The first trial's share of the domain, for each stage. It also makes the meshes of two degrees differ. */
const FIRST_SHARE = 1 / 58;
/** The shortest first step, as a share of the domain; and the one taken where no step resolves the start. */
const SHORTEST_FIRST = 1e-90;
const UNRESOLVED_FIRST = 1e-30;
/** Later steps are at least this share of their time, or their points could not be told apart. */
const SHORTEST = 2e-13;
/** Steps this short beside their time are examined for a blow-up. */
const SUSPICIOUS = 1e-10;
/** On steps this short beside their time, the rounding of that time can hide a jump. */
const SLIVER = 1e-10;
/** The share of a step's tolerance that the error at a singular start may take. */
const SINGULAR_SHARE = 0.1;
/** Not far beyond this size, sums of values overflow. */
const OVERFLOW = 1e290;
const MOST_FORCED = 60;
const MOST_STEPS = 40_000;
/** A jump between steps may be this many times a step's tail, since a polynomial is least accurate at its start. */
const JUMP_ALLOWANCE = 40;
/** Newton's method is given up early, since a shorter step is the better cure. */
const ITERATIONS = 12;
/** A forced step whose tail is above this share of the solution is left out of the estimate. */
const HOPELESS = 1e-7;

type Outcome = Trial & { errors: ChannelError[]; share: number };

class March {
  private readonly task: Task;
  private readonly meter: Meter;
  private readonly accuracy: Accuracy;
  private readonly collocator: Collocator;
  private readonly guesses: Guesses;
  private readonly scales: Scales;
  private readonly sizes: StepSizes;
  private readonly polynomial: StepForm;
  private readonly attempt: Attempt;
  /** The errors of the last step, unless the solution may jump at its end. */
  private previous?: ChannelError[];

  constructor(task: Task, accuracy: Accuracy, meter: Meter, follow?: Pieces) {
    const { problem } = task;
    this.task = task;
    this.meter = meter;
    this.accuracy = accuracy;
    this.collocator = new Collocator(problem, meter, { resolved: resolvedFor(accuracy) });
    const own = this.collocator.linear ? [] : problem.guessChannels(task.guess);
    const given = follow
      ? own.map((_, channel) => (t: number) => follow.valueAt(channel, Math.min(t, follow.end)))
      : own;
    this.guesses = new Guesses(this.collocator, given);
    this.scales = new Scales(problem.channels.count);
    this.sizes = new StepSizes(accuracy.stages);
    this.polynomial = polynomialForm(problem, accuracy.stages);
    this.attempt = { pieces: this.collocator.pieces, warnings: [], unresolved: [], doubt: 0 };
  }

  /** Solves a step up to `end` and leaves it open. */
  private try(end: number, form: StepForm, afresh: boolean): Outcome {
    const { collocator, scales, accuracy, task, previous } = this;
    const { window, pieces } = collocator;
    window.close(false);
    window.push(end, form.shape);
    const step = window.first;
    this.meter.count(form.shape.points.length);
    const width = pieces.width(step);
    const outcome: Outcome = { width, excess: Infinity, atRounding: true, errors: [], share: Infinity };
    const isSolved = (nudge: boolean): boolean =>
      collocator.prepare(nudge) && this.guesses.solveStep(afresh, afresh ? undefined : ITERATIONS);
    const { hasJumps, all } = task.stops;
    // At a stop the data may jump, or be 0/0. Elsewhere a nudge would only add its own error.
    if (!isSolved(hasJumps) && (hasJumps || !all.includes(end) || !isSolved(true))) return outcome;

    const errors = stepErrors(collocator, step, form, roundingEffect(collocator));
    scales.measure(errors);
    // At a singular start the coefficients decay slowly, so the error is many times the last of them.
    const isSingular = step === 0 && this.sizes.isSlow && !form.shape.basis.rough;
    const margin = isSingular ? SINGULAR_SHARE / accuracy.stages ** (1 + task.problem.channels.highestOrder) : 1;
    const local = accuracy.local * margin * (end / task.problem.length) ** (task.growth ?? 0);
    [outcome.errors, outcome.excess, outcome.share] = [errors, 0, 0];
    errors.forEach(({ group, channel, tail, noise, noiseAtStart }, k) => {
      const scale = scales.of(group);
      const allowed = local * scale + noise;
      const jump = previous ? Math.abs(pieces.at(step, channel, 0) - pieces.at(step - 1, channel, 1)) : 0;
      const allowedJump =
        JUMP_ALLOWANCE *
        (allowed + noiseAtStart + (previous ? previous[k].tail + previous[k].noise + previous[k].noiseAtStart : 0));
      outcome.excess = Math.max(outcome.excess, tail / allowed || 0, jump > allowedJump ? jump / allowedJump : 0);
      outcome.share = Math.max(outcome.share, tail / scale || 0);
      outcome.atRounding &&= tail <= noise;
    });
    return outcome;
  }

  private accept(outcome: Outcome, isForced: boolean, mayJump: boolean): void {
    const { attempt, collocator, task } = this;
    const { pieces } = attempt;
    const start = pieces.times[pieces.count - 1];
    collocator.window.close(true);
    this.scales.accept(attempt.unbounded === true && start < task.problem.length / 100);
    this.previous = mayJump || isForced ? undefined : outcome.errors;
    const isSliver = isForced || outcome.width < SLIVER * start;
    if (isSliver && (outcome.share > HOPELESS || start === 0)) attempt.unresolved.push([start, pieces.end]);
    else if (isForced) attempt.doubt = Math.max(attempt.doubt, outcome.share);
  }

  /** Shrinks the first step until one of the forms resolves it. Returns the length to try next, or 0. */
  private start(looksAround: boolean): number {
    const { task, sizes, attempt, accuracy } = this;
    const { length } = task.problem;
    let forms = firstForms(task.problem, accuracy.stages, task.growth);
    let width = Math.min(task.stops.all[0], accuracy.stages * FIRST_SHARE * Math.min(length, 16 * task.stops.layer));
    let firstSize = 0;
    for (let round = 0, shortest = SHORTEST_FIRST * length; ; round++) {
      const outcomes: Outcome[] = [];
      const isLast = width <= shortest;
      const afresh = round > 2 || mayBranch(task.problem);
      for (const form of forms)
        if (outcomes.every(({ excess }) => excess > 1)) outcomes.push(this.try(width, form, afresh));
      const best = outcomes.reduce((a, b) => (b.excess < a.excess ? b : a));
      const form = forms[outcomes.indexOf(best)];
      const size = Math.max(0, ...best.errors.map((error) => error.size));
      firstSize ||= size;
      if (best.excess === Infinity && (isLast || round > 12)) return 0;
      if (best.excess <= 1 || isLast) {
        const outcome = best === outcomes.at(-1) ? best : this.try(width, form, afresh);
        attempt.unbounded = form.power < 0 || (best.excess > 1 && size > 3 * firstSize);
        if (looksAround) attempt.warnings.push(...otherBranches(this.collocator, this.guesses, form));
        this.accept(outcome, best.excess > 1, task.stops.breaks[0] === width);
        // Two solves may by chance make the same error at a singular start, which their difference would not show.
        if (sizes.isSlow && best.excess <= 1) attempt.doubt = SINGULAR_SHARE * accuracy.local * best.excess;
        const isSingular = form.shape.basis.rough || sizes.isSlow;
        return Math.min(sizes.afterAccepted(outcome), isSingular ? 1.5 * width : Infinity);
      }
      if (round === 2 && best.excess < Infinity) forms = [form];
      const hasGrown = size > 100 * firstSize;
      if (width < UNRESOLVED_FIRST * length && !hasGrown && width * best.excess ** (-1 / sizes.rate) < shortest)
        shortest = width;
      else width = Math.max(shortest, sizes.afterRejected(best, 1e-8));
    }
  }

  run(looksAround: boolean): Attempt {
    const { task, sizes, attempt, collocator } = this;
    const { problem, stops } = task;
    const { pieces, window } = collocator;
    let width = this.start(looksAround);
    let [stop, nextBreak, forced] = [0, 0, 0];
    while (
      width > 0 &&
      pieces.times[window.first] < problem.length &&
      window.first < MOST_STEPS &&
      forced < MOST_FORCED
    ) {
      const t = pieces.times[window.first];
      while (stops.all[stop] <= t) stop++;
      while (stops.breaks[nextBreak] < t) nextBreak++;
      const isAtBreak = stops.breaks[nextBreak] === t;
      const room = stops.all[stop] - t;
      const isShortest = Math.min(width, room) <= SHORTEST * t;
      width = Math.max(width, SHORTEST * t);
      const end = room <= 1.1 * width ? stops.all[stop] : t + (room < 2 * width ? room / 2 : width);
      const outcome = this.try(end, this.polynomial, isAtBreak || isShortest);

      if (outcome.excess > 1 && !isShortest) {
        width = sizes.afterRejected(outcome, isAtBreak ? 1e-3 : 0.1);
        continue;
      }
      if (outcome.excess === Infinity) break;
      const endsAtBreak = stops.breaks[nextBreak + Number(isAtBreak)] === end;
      this.accept(outcome, outcome.excess > 1, endsAtBreak);
      forced = outcome.excess > 1 ? forced + 1 : 0;
      // A step that a stop cut short says little of how long the next may be.
      width = Math.max(
        sizes.afterAccepted(outcome),
        end === stops.all[stop] ? width : 0,
        forced > 0 ? outcome.width * 1.5 : 0,
      );
      if (end === stops.all[stop]) sizes.restart();
      if (endsAtBreak) width = Math.min(width, 4 * stops.layer);
      if (outcome.width < SUSPICIOUS * t && (attempt.blowUp = blowUpTime(pieces)) !== undefined) break;
      if ((attempt.overflows = outcome.errors.some(({ size }) => size > OVERFLOW))) break;
      this.meter.progress(end / problem.length);
    }
    window.close(false);
    if (pieces.end < problem.length) attempt.warnings.push(stoppedAt(collocator, attempt, window.first >= MOST_STEPS));
    return attempt;
  }
}

/** `follow` is an earlier solve, whose branch this one keeps to. */
export const adaptiveMarch = (task: Task, accuracy: Accuracy, meter: Meter, follow?: Pieces): Attempt =>
  new March(task, accuracy, meter, follow).run(follow === undefined);
