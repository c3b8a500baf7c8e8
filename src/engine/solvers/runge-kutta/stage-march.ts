/** The march of a one-step method whose unknowns are the values at its stages. */
import type { WorkBudget } from "../../history/work-budget.ts";
import { Newton, type NonlinearSystem } from "../../numerics/newton.ts";
import type { Problem } from "../../problem/problem.ts";
import { type StandardForm, standardForm } from "../../problem/standard-form.ts";
import { Density } from "../density.ts";
import { stoppedWarning } from "../failures.ts";
import type { Integral } from "./integrals.ts";
import { isExplicit, type StageRule } from "./stage-rule.ts";

/** One integral's weights and past. */
export interface Memory {
  readonly integral: Integral;
  /** For the step in hand: each sample's weight, kernel included, and what the finished steps give each target. */
  readonly weights: Float64Array;
  readonly past: Float64Array;
  begin?(step: number): void;
  /** Takes a step's values, by stage and then by component. */
  finish(step: number, values: Float64Array): void;
}

/** A fraction of a step, as a time. Rounding must not carry its end past the mesh point. */
export const timeAt = (mesh: Float64Array, step: number, fraction: number): number =>
  fraction === 1 ? mesh[step + 1] : mesh[step] + fraction * (mesh[step + 1] - mesh[step]);

class StageEquations implements NonlinearSystem {
  readonly linear: boolean;
  /** The step's values, by target and then by component. */
  readonly values: Float64Array;
  undefinedAt?: number;
  private readonly form: StandardForm;
  private readonly rule: StageRule;
  private readonly mesh: Float64Array;
  private readonly memories: Memory[];
  private readonly densities: Density[];
  private readonly stages: Float64Array;
  private readonly newton?: Newton;
  /** Laid out like the values: the forcing with the past, and each integral's factor. */
  private readonly known: Float64Array;
  private readonly factors: Float64Array[];
  private readonly point: Float64Array;
  /** Where each target's samples begin. */
  private readonly firstSamples: number[];
  private step = 0;

  constructor(problem: Problem, rule: StageRule, mesh: Float64Array, memories: Memory[]) {
    this.form = standardForm(problem) as StandardForm;
    const { size, forcing } = this.form;
    this.linear = problem.equations.linear;
    this.rule = rule;
    this.mesh = mesh;
    this.memories = memories;
    this.densities = memories.map(({ integral }) => new Density(integral.term));
    this.values = new Float64Array(rule.targets.length * size).map((_, k) => forcing[k % size](0));
    this.stages = this.values.subarray(0, rule.c.length * size);
    if (!isExplicit(rule)) this.newton = new Newton(this.stages.length);
    this.known = new Float64Array(this.values.length);
    this.factors = memories.map(() => new Float64Array(this.values.length));
    this.point = new Float64Array(size);
    this.firstSamples = [...rule.targets, 1].map((_, i) => rule.samples.filter(({ target }) => target < i).length);
  }

  solve(step: number): boolean {
    const { rule, values, known, stages, newton } = this;
    const { size } = this.form;
    if (!this.prepare(step)) return false;
    if (newton && (this.linear || !newton.solve(stages, this))) {
      for (let k = 0; k < stages.length; k++) stages[k] = known[k];
      if (!newton.solve(stages, this)) return false;
    }
    for (let target = newton ? rule.c.length : 0; target < rule.targets.length; target++) {
      for (let row = target * size; row < (target + 1) * size; row++) values[row] = known[row];
      this.addIncrement(target, values, values, 1);
    }
    return values.every(Number.isFinite);
  }

  evaluate(x: Float64Array, residual: Float64Array, noise: Float64Array, jacobian: Float64Array): void {
    const { known } = this;
    for (let row = 0; row < x.length; row++) {
      residual[row] = x[row] - known[row];
      noise[row] = Math.abs(x[row]) + Math.abs(known[row]);
      jacobian[row * x.length + row] = 1;
    }
    for (let target = 0; target < this.rule.c.length; target++) {
      this.addIncrement(target, x, residual, -1, noise, jacobian);
    }
  }

  private prepare(step: number): boolean {
    const { rule, known, memories, factors } = this;
    const { size, forcing } = this.form;
    this.step = step;
    for (const memory of memories) memory.begin?.(step);
    for (let target = 0, row = 0; target < rule.targets.length; target++, row += size) {
      const t = timeAt(this.mesh, step, rule.targets[target]);
      let check = 0;
      for (let component = 0; component < size; component++) check += known[row + component] = forcing[component](t);
      for (let k = 0; k < memories.length; k++) {
        for (const { component, at } of memories[k].integral.outside) {
          // At the start the integral is 0, even where its factor is infinite.
          const factor = at(t);
          check += factors[k][row + component] = t === 0 && !Number.isFinite(factor) ? 0 : factor;
          known[row + component] += factors[k][row + component] * memories[k].past[target];
        }
      }
      if (Number.isFinite(check)) continue;
      this.undefinedAt = t;
      return false;
    }
    return true;
  }

  /** Adds `sign` times a target's integrals over the step itself to its rows, with their sizes and derivatives if asked. */
  private addIncrement(
    target: number,
    x: Float64Array,
    rows: Float64Array,
    sign: number,
    noise?: Float64Array,
    jacobian?: Float64Array,
  ): void {
    const { rule, mesh, step, point, memories, firstSamples } = this;
    const { size } = this.form;
    const t = timeAt(mesh, step, rule.targets[target]);
    for (let index = firstSamples[target]; index < firstSamples[target + 1]; index++) {
      const { fraction, mix } = rule.samples[index];
      const lag = (rule.targets[target] - fraction) * (mesh[step + 1] - mesh[step]);
      for (let component = 0; component < size; component++) {
        let value = 0;
        for (let j = 0; j < mix.length; j++) if (mix[j] !== 0) value += mix[j] * x[j * size + component];
        point[component] = value;
      }
      for (let k = 0; k < memories.length; k++) {
        const { integral, weights } = memories[k];
        if (weights[index] === 0) continue;
        const density = this.densities[k].at(t, timeAt(mesh, step, fraction), lag, point, 0);
        for (const { component } of integral.outside) {
          const row = target * size + component;
          const weight = sign * this.factors[k][row] * weights[index];
          rows[row] += weight * density;
          if (noise) noise[row] += Math.abs(weight * density);
          if (jacobian) this.addSlopes(k, weight, mix, jacobian, row * x.length);
        }
      }
    }
  }

  private addSlopes(k: number, weight: number, mix: Float64Array, jacobian: Float64Array, row: number): void {
    const { probes } = this.memories[k].integral.term;
    const { partials } = this.densities[k];
    for (let probe = 0; probe < probes.length; probe++) {
      // A root has no slope at 0. Leaving it out makes the iteration a fixed-point one, which moves off that value.
      const slope = Number.isFinite(partials[probe]) ? weight * partials[probe] : 0;
      for (let j = 0; j < mix.length; j++) jacobian[row + j * this.form.size + probes[probe].channel] += slope * mix[j];
    }
  }
}

/** Hands each step's values, by target and then by component, to `keep`. Returns the warnings. */
export function marchStages(
  problem: Problem,
  { rule, mesh, memories }: { rule: StageRule; mesh: Float64Array; memories: Memory[] },
  budget: WorkBudget,
  keep: (step: number, values: Float64Array) => void,
): string[] {
  const equations = new StageEquations(problem, rule, mesh, memories);
  const steps = mesh.length - 1;
  const isSolvedOutright = equations.linear || isExplicit(rule);
  for (let step = 0; step < steps; step++) {
    if (!equations.solve(step)) {
      return [stoppedWarning(problem, mesh[step], { linear: isSolvedOutright, undefinedAt: equations.undefinedAt })];
    }
    keep(step, equations.values);
    for (const memory of memories) memory.finish(step, equations.values);
    budget.progress(step / steps);
  }
  return [];
}
