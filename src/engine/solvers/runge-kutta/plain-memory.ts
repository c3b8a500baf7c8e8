/** The classical sum over the past: the integrand at every finished stage, for every target. Any kernel, any mesh. */
import type { WorkBudget } from "../../history/work-budget.ts";
import type { Problem } from "../../problem/problem.ts";
import { type Integral, integralsOf, kernelOf } from "./integrals.ts";
import { SampleSum } from "./sample-sum.ts";
import { type Memory, timeAt } from "./stage-march.ts";
import type { StageRule } from "./stage-rule.ts";

class PlainMemory implements Memory {
  readonly integral: Integral;
  readonly weights: Float64Array;
  readonly past: Float64Array;
  private readonly rule: StageRule;
  private readonly mesh: Float64Array;
  private readonly budget: WorkBudget;
  private readonly sum: SampleSum;

  constructor(integral: Integral, rule: StageRule, mesh: Float64Array, budget: WorkBudget) {
    this.integral = integral;
    this.rule = rule;
    this.mesh = mesh;
    this.budget = budget;
    this.sum = new SampleSum(integral);
    this.weights = new Float64Array(rule.samples.length);
    this.past = new Float64Array(rule.targets.length);
  }

  begin(step: number): void {
    const { mesh } = this;
    const { targets, samples } = this.rule;
    const width = mesh[step + 1] - mesh[step];
    samples.forEach(({ target, fraction, weight }, k) => {
      const [t, s] = [timeAt(mesh, step, targets[target]), timeAt(mesh, step, fraction)];
      this.weights[k] = width * weight * kernelOf(this.integral, t, s, (targets[target] - fraction) * width);
    });
    targets.forEach((fraction, i) => (this.past[i] = this.sum.at(timeAt(mesh, step, fraction))));
    this.budget.count(samples.length + targets.length * this.sum.count);
  }

  finish(step: number, values: Float64Array): void {
    this.sum.addStep(this.rule, this.mesh, step, values, values.length / this.rule.targets.length);
  }
}

export function plainMemories(problem: Problem, rule: StageRule, mesh: Float64Array, budget: WorkBudget): Memory[] {
  budget.expect((problem.terms.length * rule.targets.length * rule.c.length * (mesh.length - 1) ** 2) / 2);
  return integralsOf(problem).map((integral) => new PlainMemory(integral, rule, mesh, budget));
}
