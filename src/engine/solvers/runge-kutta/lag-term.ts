/** The lag term F(t) = g(t) + ∫ k over the finished steps, for methods that keep their own loop. */
import type { WorkBudget } from "../../history/work-budget.ts";
import type { Problem } from "../../problem/problem.ts";
import { type StandardForm, standardForm } from "../../problem/standard-form.ts";
import { type Integral, integralsOf } from "./integrals.ts";
import { lagMemories } from "./lag-memory.ts";
import { sampledKernel } from "./lag-schemes.ts";
import { type LagRule, SampleSum } from "./sample-sum.ts";
import { type Memory, timeAt } from "./stage-march.ts";

/** A step, as a mesh of its own: its start and its end. */
export type StepSamples = Float64Array;

export abstract class LagTerm {
  /** The time at which g had no value, in the last call of `at`. */
  undefinedAt?: number;
  protected readonly form: StandardForm;
  protected abstract readonly parts: { integral: Integral }[];

  constructor(problem: Problem) {
    this.form = standardForm(problem) as StandardForm;
  }

  /** Takes a finished step's values at the rule's nodes, by node and then by component. */
  abstract finish(step: StepSamples, values: Float64Array): void;

  protected abstract sumOf(part: number, t: number, target: number): number;

  /** Writes F at fractions of the step in hand, by fraction and then by component. Returns whether g has values there. */
  at(step: StepSamples, fractions: readonly number[], out: Float64Array): boolean {
    const { size, forcing } = this.form;
    this.undefinedAt = undefined;
    for (let target = 0, row = 0; target < fractions.length; target++, row += size) {
      const t = timeAt(step, 0, fractions[target]);
      for (let component = 0; component < size; component++) {
        if (!Number.isFinite((out[row + component] = forcing[component](t)))) this.undefinedAt ??= t;
      }
      for (let part = 0; part < this.parts.length; part++) {
        const sum = this.sumOf(part, t, target);
        if (sum === 0) continue;
        for (const { component, at } of this.parts[part].integral.outside) out[row + component] += at(t) * sum;
      }
    }
    return this.undefinedAt === undefined;
  }
}

/** For any kernel, any steps and any times. */
export class DirectLagTerm extends LagTerm {
  protected readonly parts: SampleSum[];
  private readonly rule: LagRule;
  private readonly budget: WorkBudget;

  constructor(problem: Problem, rule: LagRule, budget: WorkBudget) {
    super(problem);
    this.parts = integralsOf(problem).map((integral) => new SampleSum(integral));
    this.rule = rule;
    this.budget = budget;
  }

  finish(step: StepSamples, values: Float64Array): void {
    for (const part of this.parts) part.addStep(this.rule, step, 0, values, this.form.size);
  }

  protected sumOf(part: number, t: number): number {
    this.budget.count(this.parts[part].count);
    return this.parts[part].at(t);
  }
}

class ConvolvedLagTerm extends LagTerm {
  protected readonly parts: Memory[];
  private finished = 0;

  constructor(problem: Problem, memories: Memory[]) {
    super(problem);
    this.parts = memories;
  }

  finish(_: StepSamples, values: Float64Array): void {
    for (const part of this.parts) part.finish(this.finished, values);
    this.finished++;
  }

  protected sumOf(part: number, _: number, target: number): number {
    return this.parts[part].past[target];
  }
}

/** For a uniform mesh, where `at` is asked only for `targets`. Convolutions are summed by FFT. */
export function uniformLagTerm(
  problem: Problem,
  rule: LagRule & { targets: readonly number[] },
  mesh: Float64Array,
  budget: WorkBudget,
): LagTerm {
  if (problem.terms.every((term) => term.convolution)) {
    const setting = { rule: { ...rule, samples: [] }, mesh, summation: { history: "fft" as const } };
    return new ConvolvedLagTerm(problem, lagMemories(problem, setting, sampledKernel, budget).memories);
  }
  budget.expect((problem.terms.length * rule.targets.length * rule.c.length * (mesh.length - 1) ** 2) / 2);
  return new DirectLagTerm(problem, rule, budget);
}
