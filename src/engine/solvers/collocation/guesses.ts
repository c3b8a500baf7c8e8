/** Where Newton's method starts. The start decides which solution it finds, so the likeliest comes first. */
import { maxAbs } from "../../numerics/linear.ts";
import type { TimeFunction } from "../../problem/normal-form.ts";
import { Pointwise } from "../../problem/normal/pointwise.ts";
import type { Collocator, Guess } from "./collocator.ts";

/** Tried in turn where nothing better is known. */
const PLAIN_VALUES = [1, 0, 2, -1, 0.1, 10];
/** A polynomial that swings out to this many times its size on its own step is a poor guide to the next. */
const WILD = 4;
/** A double root is approached only by halves, so a first step may take many iterations. */
const FIRST_ITERATIONS = 150;

export class Guesses {
  private readonly collocator: Collocator;
  /** The user's guess, if there is one. */
  readonly given?: Guess;
  private pointwise?: Pointwise;

  constructor(collocator: Collocator, given: (TimeFunction | undefined)[]) {
    this.collocator = collocator;
    if (given.some((f) => f)) this.given = (channel, t) => given[channel]?.(t) ?? this.plain(1)(channel, t);
  }

  /** A constant function. Components with derivatives start from rest. */
  plain(value: number): Guess {
    const { components } = this.collocator.problem.channels;
    return (channel) => (channel < components ? value : 0);
  }

  /** The equations solved at each point with the open steps' integrals left out: y = g on a first step. */
  readonly outright: Guess = (channel, _, site) => {
    const { problem, residuals, window, unknowns } = this.collocator;
    const { components, orders } = problem.channels;
    const component = orders.findIndex((order, k) => problem.channels.of(k, order) === channel);
    if (!site) return 0;
    window.scatter(unknowns.map(() => 0));
    residuals.gather(site, window.first);
    const values = new Float64Array(components).fill(1);
    return (this.pointwise ??= new Pointwise(problem.equations)).solve(site.inputs, values) ? values[component] : NaN;
  };

  private readonly level: Guess = (channel) => this.collocator.pieces.at(this.collocator.window.first - 1, channel, 1);

  private readonly extended: Guess = (channel, t) =>
    this.collocator.pieces.valueIn(this.collocator.window.first - 1, channel, t);

  private isTame(): boolean {
    const { pieces, window, problem } = this.collocator;
    const step = window.first - 1;
    for (let channel = 0; channel < problem.channels.count; channel++) {
      const offset = pieces.offsetOf(step, channel);
      const size = maxAbs(pieces.values, offset, offset + pieces.bases[step].size);
      if (!(Math.abs(this.extended(channel, pieces.end)) <= WILD * size)) return false;
    }
    return true;
  }

  /** Every start for a first step, or for a whole solution. */
  firstGuesses(): Guess[] {
    const plain = PLAIN_VALUES.map((value) => this.plain(value));
    const own = this.collocator.problem.marches
      ? [this.outright, ...plain]
      : [plain[0], this.outright, ...plain.slice(1)];
    return this.given ? [this.given, ...own] : own;
  }

  /** Solves the prepared step from each start in turn. `afresh` is for a step just after a jump. A caller that can shorten its
   * step limits the `iterations`, and then only the likeliest starts are tried. */
  solveStep(afresh = false, iterations?: number): boolean {
    const { collocator } = this;
    if (collocator.linear) return collocator.solve();
    if (collocator.window.first === 0) {
      const starts = this.firstGuesses().slice(0, iterations ? 2 : undefined);
      return starts.some((guess) => collocator.solve(guess, iterations ?? FIRST_ITERATIONS));
    }
    const onward = this.isTame() ? [this.extended, this.level] : [this.level, this.extended];
    const guesses = afresh
      ? [this.given, this.level, this.outright]
      : iterations
        ? onward
        : [...onward, this.given, this.outright];
    return guesses.some((guess) => guess && collocator.solve(guess, iterations));
  }
}
