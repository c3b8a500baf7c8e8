/** Arguments and limits that are themselves unknowns: their values on the trial solution, and what moving them does. */
import type { Target } from "../../history/history.ts";
import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import type { Equations } from "../../problem/normal/equations.ts";

/** A step that ends where its delayed time meets a break has found that time to within this share of it. */
const LANDED = 2e-12;
/** Slopes of the solution are taken over this share of the step in hand. They serve only Newton's method. */
const DIFFERENCE = 1e-7;
/** The speed of a delayed time is taken over this share of the step. */
const LAST_STRETCH = 0.01;

export class TrialTimes {
  /** For each of the equations' state times: the derivative of its slot by it, at the last site. */
  private readonly slopes: Float64Array;

  constructor(
    private readonly equations: Equations,
    private readonly pieces: PiecewiseSolution,
  ) {
    this.slopes = new Float64Array(equations.stateTimes.length);
  }

  movesLimits(term: number): boolean {
    return this.equations.stateTimes.some(({ slot }) => slot === this.equations.probes.length + term);
  }

  /** Gives the target a term's limits, and returns whether they depend on the unknown. */
  aim(term: number, target: Target): boolean {
    for (const { slot, side, time } of this.equations.stateTimes) {
      if (slot === this.equations.probes.length + term) target[side < 0 ? "from" : "to"] = this.valueOf(time, target);
    }
    return this.movesLimits(term);
  }

  /** A probe's argument. At the nudged end of a step, its value is taken from this far back on the side that it came from. */
  argumentOf(probe: number, target: Target): { moment: number; lean: number } | undefined {
    const state = this.equations.stateTimes.find(({ slot }) => slot === probe);
    if (!state) return undefined;
    const { step, fraction, t } = target;
    const moment = this.valueOf(state.time, target);
    if (fraction < 1 || t === this.pieces.times[step + 1]) return { moment, lean: 0 };
    const change = moment - this.valueOf(state.time, { step, fraction: 1 - LAST_STRETCH });
    return { moment, lean: (LANDED * t * change) / (LAST_STRETCH * this.pieces.width(step)) };
  }

  findSlopes(target: Target): void {
    const { pieces } = this;
    const { stateTimes, probes, terms } = this.equations;
    const { t, step } = target;
    stateTimes.forEach(({ slot, side, time }, k) => {
      const s = this.valueOf(time, target);
      if (side === 0) {
        const gap = DIFFERENCE * Math.max(pieces.width(step), 0.1 * Math.abs(s));
        const [before, at, after] = [s - gap, s, s + gap].map((moment) => pieces.valueAt(probes[slot].channel, moment));
        // Of the two sides, one may hold a jump.
        this.slopes[k] = (Math.abs(at - before) < Math.abs(after - at) ? at - before : after - at) / gap;
      } else {
        const term = terms[slot - probes.length];
        const values = term.probes.map((probe) => pieces.valueAt(probe.channel, probe.time?.(t, s, t - s) ?? s));
        this.slopes[k] = side * term.kernel(t, s, term.anchor(t) - s) * term.density(t, s, term.anchor(t) - s, values);
      }
      if (!Number.isFinite(this.slopes[k])) this.slopes[k] = 0;
    });
  }

  /** The derivative of a residual by a probe through the slots whose time that probe is. `out` is the equations' output. */
  throughTime(row: number, probe: number, out: Float64Array): number {
    const { stateTimes, entries, count } = this.equations;
    return stateTimes.reduce((total, { slot, time }, k) => {
      const entry = time === probe ? entries.findIndex((other) => other.row === row && other.slot === slot) : -1;
      return entry < 0 ? total : total + out[2 * count + entry] * this.slopes[k];
    }, 0);
  }

  private valueOf(probe: number, { step, fraction }: Pick<Target, "step" | "fraction">): number {
    return this.pieces.at(step, this.equations.probes[probe].channel, fraction);
  }
}
