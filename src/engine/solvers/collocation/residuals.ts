/** A set of equations imposed at one time on a piecewise solution: residuals, and their gradients by its coefficients. */
import { historyOf } from "../../history/choose-history.ts";
import type { History, Integration, Target } from "../../history/history.ts";
import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { grown, workspace } from "../../numerics/arrays.ts";
import type { Equations } from "../../problem/normal/equations.ts";
import type { Term } from "../../problem/normal/term.ts";
import { SAME_TIME } from "../../problem/reach.ts";
import { dependsOn, T } from "../../problem/tree/node.ts";
import { TrialTimes } from "./trial-times.ts";

/** A target, with the inputs there that no iteration changes. */
export class Site implements Target {
  step = 0;
  fraction = 0;
  stage = -1;
  t = 0;
  from = 0;
  to = 0;
  readonly inputs: Float64Array;
  /** Each term's closed part, then each one's magnitude. */
  readonly closed: Float64Array;

  constructor({ width, terms }: Equations) {
    this.inputs = workspace(width);
    this.closed = workspace(2 * terms.length);
  }
}

export class Residuals {
  readonly equations: Equations;
  readonly histories: History[];
  /** What `Equations.evaluate` last wrote. */
  readonly out: Float64Array;
  private readonly pieces: PiecewiseSolution;
  private gradients: Float64Array[] = [];
  private gradient = workspace(0);
  /** For each probe: the basis at its time, and where its coefficients stand among the open ones (−1 if they do not). */
  private readonly probeRows: Float64Array[];
  private readonly probeOffsets: Int32Array;
  private readonly probeSizes: Int32Array;
  private readonly ownRows: Float64Array[];
  private readonly trialTimes?: TrialTimes;

  constructor(equations: Equations, pieces: PiecewiseSolution, budget: WorkBudget, integration: Integration) {
    this.equations = equations;
    this.pieces = pieces;
    this.histories = equations.terms.map((term) => historyOf(term, pieces, budget, integration));
    if (equations.stateTimes.length > 0) this.trialTimes = new TrialTimes(equations, pieces);
    this.out = workspace(equations.outputs);
    this.ownRows = equations.probes.map(() => this.gradient);
    this.probeRows = [...this.ownRows];
    this.probeOffsets = new Int32Array(equations.probes.length);
    this.probeSizes = new Int32Array(equations.probes.length);
  }

  /** Takes the data and the closed part of each integral. Returns whether the data are numbers there. */
  prepare(site: Site, firstOpen: number): boolean {
    const { histories } = this;
    for (let k = 0; k < histories.length; k++) {
      if (this.trialTimes?.movesLimits(k)) continue;
      site.closed[k] = histories[k].closed(site, firstOpen);
      site.closed[histories.length + k] = histories[k].magnitude;
    }
    return this.equations.prepare(site.t, site.inputs);
  }

  /** Fills the site's slots from the probes and the closed parts alone. `row` is the basis at the site, if known. */
  gather(site: Site, firstOpen: number, row?: Float64Array): void {
    const { probes } = this.equations;
    for (let k = 0; k < probes.length; k++) site.inputs[k] = this.probe(k, site, firstOpen, row);
    for (let k = 0; k < site.closed.length; k++) site.inputs[probes.length + k] = site.closed[k];
    for (let k = 0; this.trialTimes && k < this.histories.length; k++) {
      if (!this.trialTimes.aim(k, site)) continue;
      site.inputs[probes.length + k] = this.histories[k].closed(site, firstOpen);
      site.inputs[probes.length + this.histories.length + k] = this.histories[k].magnitude;
    }
  }

  /** Evaluates into `out`, on open steps with this many coefficients. */
  evaluate(site: Site, firstOpen: number, coefficients: number, row?: Float64Array): void {
    const { histories, equations } = this;
    const { inputs } = site;
    if (this.gradient.length !== coefficients) {
      this.gradient = workspace(coefficients);
      this.gradients = histories.map(() => workspace(coefficients));
    }
    this.gather(site, firstOpen, row);
    for (let k = 0, slot = equations.probes.length; k < histories.length; k++, slot++) {
      const gradient = this.gradients[k];
      for (let j = 0; j < coefficients; j++) gradient[j] = 0;
      this.trialTimes?.aim(k, site);
      inputs[slot] += histories[k].open(site, firstOpen, gradient);
      inputs[slot + histories.length] += histories[k].magnitude;
      if (equations.terms[k].clampsRoots && !this.isDefined(equations.terms[k], site)) inputs[slot] = NaN;
    }
    equations.evaluate(inputs, this.out);
    this.trialTimes?.findSlopes(site);
  }

  /** The gradient of a residual at the last evaluation. The array is reused. */
  gradientOf(row: number): Float64Array {
    const { entries, probes, count } = this.equations;
    const { gradient, out } = this;
    for (let j = 0; j < gradient.length; j++) gradient[j] = 0;
    for (let k = 0; k < entries.length; k++) {
      if (entries[k].row !== row) continue;
      const { slot } = entries[k];
      const factor = out[2 * count + k] + (this.trialTimes?.throughTime(row, slot, out) ?? 0);
      const isProbe = slot < probes.length;
      const part = isProbe ? this.probeRows[slot] : this.gradients[slot - probes.length];
      const offset = isProbe ? this.probeOffsets[slot] : 0;
      const size = isProbe ? this.probeSizes[slot] : gradient.length;
      if (offset >= 0) for (let j = 0; j < size; j++) gradient[offset + j] += factor * part[j];
    }
    return gradient;
  }

  private isDefined(term: Term, { step, fraction, t }: Site): boolean {
    const values = term.probes.map(({ channel }) => this.pieces.at(step, channel, fraction));
    return !Number.isNaN(term.density(t, t, 0, values));
  }

  private probe(k: number, site: Site, firstOpen: number, siteRow: Float64Array | undefined): number {
    const { pieces } = this;
    const { channel, time, tree } = this.equations.probes[k];
    let { step, fraction } = site;
    if (time) {
      const state = this.trialTimes?.argumentOf(k, site);
      const moment = state?.moment ?? time(site.t);
      // A delayed value at the end of a step is the limit from the left, even where rounding puts it just past a node.
      const lean = state ? state.lean : dependsOn(tree, T) && fraction > 0 ? 0.01 * SAME_TIME * site.t : 0;
      step = pieces.stepAt(channel, moment - lean);
      this.probeOffsets[k] = -1;
      if (step < 0) return pieces.problem.initialFunctions[channel]!(Math.min(moment - (state?.lean ?? 0), 0));
      fraction = (moment - pieces.times[step]) / pieces.width(step);
    }
    const basis = pieces.bases[step];
    let row = time ? undefined : siteRow;
    if (!row) basis.values(fraction, (row = this.ownRows[k] = grown(this.ownRows[k], basis.size)), 0);
    const offset = pieces.offsetOf(step, channel);
    let value = 0;
    for (let j = 0; j < basis.size; j++) value += row[j] * pieces.values[offset + j];
    this.probeRows[k] = row;
    this.probeSizes[k] = basis.size;
    this.probeOffsets[k] = step < firstOpen ? -1 : offset - pieces.offsets[firstOpen];
    return value;
  }
}
