/** One integral over the finished steps, as a weighted sum of its integrand at their stages. */
import { OFF_DIAGONAL } from "../../history/interpolatory.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { grown } from "../../numerics/arrays.ts";
import { timeAt } from "../../numerics/mesh.ts";
import { NODES } from "../../numerics/quadrature/panel.ts";
import { Density } from "../density.ts";
import type { Integral, IntegralHistory, StepEnds } from "./integrals.ts";
import type { StageRule } from "./stage-rule.ts";

/** The nodes and weights of the rule for a finished step. */
export type LagRule = Pick<StageRule, "c" | "b">;

export class SampleSum implements IntegralHistory {
  private count = 0;
  private readonly density: Density;
  /** For each finished stage: its time, its weight (times the density, if that is free of t), and each probe's value. */
  private times: Float64Array = new Float64Array(0);
  private masses: Float64Array = new Float64Array(0);
  private probes: Float64Array[];
  private readonly time = new Float64Array(1);
  private readonly columns: Float64Array;
  private readonly densities: Float64Array;
  private readonly kernels = new Float64Array(NODES);

  constructor(
    readonly integral: Integral,
    private readonly rule: LagRule,
    private readonly budget: WorkBudget,
  ) {
    const { term } = integral;
    this.density = new Density(term);
    this.probes = term.separable ? [] : term.probes.map(() => new Float64Array(0));
    this.columns = new Float64Array((2 + term.probes.length) * NODES);
    this.densities = new Float64Array(this.columns.length).fill(1);
  }

  finish(step: StepEnds, values: Float64Array, size: number): void {
    const { c, b } = this.rule;
    const { term } = this.integral;
    const needed = this.count + c.length;
    this.times = grown(this.times, needed);
    this.masses = grown(this.masses, needed);
    this.probes = this.probes.map((column) => grown(column, needed));
    c.forEach((fraction, j) => {
      if (b[j] === 0) return;
      const node = this.count++;
      const s = (this.times[node] = timeAt(step, 0, fraction));
      const density = term.separable ? this.density.at(s, s, 0, values, j * size) : 1;
      this.masses[node] = (step[1] - step[0]) * b[j] * density;
      this.probes.forEach((column, k) => (column[node] = values[j * size + term.probes[k].channel]));
    });
  }

  at(t: number): number {
    const { time, times, masses, probes, columns, densities, kernels } = this;
    const { term, parts } = this.integral;
    let sum = 0;
    time[0] = t;
    this.budget.count(this.count);
    for (let first = 0; first < this.count; first += NODES) {
      const count = Math.min(NODES, this.count - first);
      for (let q = 0; q < count; q++) columns[NODES + q] = t - (columns[q] = times[first + q]) || OFF_DIAGONAL * t;
      for (let k = 0; k < probes.length; k++) {
        for (let q = 0; q < count; q++) columns[(2 + k) * NODES + q] = probes[k][first + q];
      }
      if (!term.separable) term.densities(time, columns, densities, count);
      for (const part of parts) {
        part.term.kernels(time, columns, kernels, count);
        let batch = 0;
        for (let q = 0; q < count; q++) batch += kernels[q] * densities[q] * masses[first + q];
        sum += part.factor * batch;
      }
    }
    return sum;
  }
}
