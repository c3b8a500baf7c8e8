/** The classical sum over the past: the integrand at every finished stage, for every target. Any kernel, any mesh. */
import { OFF_DIAGONAL } from "../../history/interpolatory.ts";
import type { Meter } from "../../history/meter.ts";
import { NODES } from "../../numerics/quadrature/panel.ts";
import type { Problem } from "../../problem/problem.ts";
import { Density, type Integral, integralsOf, kernelOf } from "./integrals.ts";
import { type Memory, timeAt } from "./stage-march.ts";
import type { StageRule } from "./stage-rule.ts";

class PlainMemory implements Memory {
  readonly integral: Integral;
  readonly weights: Float64Array;
  readonly past: Float64Array;
  private readonly rule: StageRule;
  private readonly mesh: Float64Array;
  private readonly meter: Meter;
  private readonly density: Density;
  /** For each finished stage: its time, its weight (times the density, if that is free of t), and each probe's value. */
  private readonly times: Float64Array;
  private readonly masses: Float64Array;
  private readonly probes: Float64Array[];
  private count = 0;
  private readonly time = new Float64Array(1);
  private readonly columns: Float64Array;
  private readonly densities: Float64Array;
  private readonly kernels = new Float64Array(NODES);

  constructor(integral: Integral, rule: StageRule, mesh: Float64Array, meter: Meter) {
    const { term } = integral;
    const size = (mesh.length - 1) * rule.c.length;
    this.integral = integral;
    this.rule = rule;
    this.mesh = mesh;
    this.meter = meter;
    this.density = new Density(term);
    this.weights = new Float64Array(rule.samples.length);
    this.past = new Float64Array(rule.targets.length);
    this.times = new Float64Array(size);
    this.masses = new Float64Array(size);
    this.probes = term.separable ? [] : term.probes.map(() => new Float64Array(size));
    this.columns = new Float64Array((2 + term.probes.length) * NODES);
    this.densities = new Float64Array(this.columns.length).fill(1);
  }

  begin(step: number): void {
    const { mesh } = this;
    const { targets, samples } = this.rule;
    const width = mesh[step + 1] - mesh[step];
    samples.forEach(({ target, fraction, weight }, k) => {
      const [t, s] = [timeAt(mesh, step, targets[target]), timeAt(mesh, step, fraction)];
      this.weights[k] = width * weight * kernelOf(this.integral, t, s, (targets[target] - fraction) * width);
    });
    targets.forEach((fraction, i) => (this.past[i] = this.sumAt(timeAt(mesh, step, fraction))));
    this.meter.count(samples.length + targets.length * this.count);
  }

  finish(step: number, values: Float64Array): void {
    const { mesh, rule } = this;
    const { term } = this.integral;
    const size = values.length / rule.targets.length;
    rule.c.forEach((fraction, j) => {
      if (rule.b[j] === 0) return;
      const node = this.count++;
      const s = (this.times[node] = timeAt(mesh, step, fraction));
      const density = term.separable ? this.density.at(s, s, 0, values, j * size) : 1;
      this.masses[node] = (mesh[step + 1] - mesh[step]) * rule.b[j] * density;
      this.probes.forEach((column, k) => (column[node] = values[j * size + term.probes[k].channel]));
    });
  }

  private sumAt(t: number): number {
    const { time, times, masses, probes, columns, densities, kernels } = this;
    const { term, parts } = this.integral;
    let sum = 0;
    time[0] = t;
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

export function plainMemories(problem: Problem, rule: StageRule, mesh: Float64Array, meter: Meter): Memory[] {
  meter.expect((problem.terms.length * rule.targets.length * rule.c.length * (mesh.length - 1) ** 2) / 2);
  return integralsOf(problem).map((integral) => new PlainMemory(integral, rule, mesh, meter));
}
