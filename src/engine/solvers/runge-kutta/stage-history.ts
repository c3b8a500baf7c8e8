/** The known part of a stage's equation: F(t) = g(t) + ∫ k over the finished steps. */
import type { WorkBudget } from "../../history/work-budget.ts";
import { timeAt, uniformTail } from "../../numerics/mesh.ts";
import type { Problem } from "../../problem/problem.ts";
import { type StandardForm, standardForm } from "../../problem/standard-form.ts";
import { type Integral, type IntegralHistory, integralsOf, type StepEnds } from "./integrals.ts";
import { lagHistories, type Summation } from "./lag-history.ts";
import { type LagScheme, type LagSetting, sampledKernel } from "./lag-schemes.ts";
import { type LagRule, SampleSum } from "./sample-sum.ts";
import type { StageRule } from "./stage-rule.ts";

export class StageHistory {
  /** The time at which the data had no value, in the last call of `at`. */
  undefinedAt?: number;
  private readonly form: StandardForm;

  constructor(
    problem: Problem,
    readonly parts: IntegralHistory[],
    readonly warnings: string[] = [],
  ) {
    this.form = standardForm(problem) as StandardForm;
  }

  /** Takes a finished step's values at the rule's nodes, by node and then by component. */
  finish(step: StepEnds, values: Float64Array): void {
    for (const part of this.parts) part.finish(step, values, this.form.size);
  }

  /** Writes F at fractions of the step in hand, by fraction and then by component. Returns whether the data have values there. */
  at(step: StepEnds, fractions: readonly number[], out: Float64Array): boolean {
    const { size, forcing } = this.form;
    this.undefinedAt = undefined;
    for (let target = 0, row = 0; target < fractions.length; target++, row += size) {
      const t = timeAt(step, 0, fractions[target]);
      let check = 0;
      for (let component = 0; component < size; component++) check += out[row + component] = forcing[component](t);
      for (const part of this.parts) {
        const sum = part.at(t, target);
        for (const { component, at } of part.integral.outside) {
          const factor = at(t);
          check += factor;
          out[row + component] += factor * sum;
        }
      }
      if (!Number.isFinite(check)) this.undefinedAt ??= t;
    }
    return this.undefinedAt === undefined;
  }
}

/** For any kernel, any steps and any times: the integrand at every finished stage. */
export const sampledHistory = (problem: Problem, rule: LagRule, budget: WorkBudget): StageHistory =>
  new StageHistory(
    problem,
    integralsOf(problem).map((integral) => new SampleSum(integral, rule, budget)),
  );

export interface StageScheme {
  rule: StageRule;
  mesh: Float64Array;
  /** How the past is summed. By default that is by FFT where the problem and the mesh allow it, and else by its samples. */
  summation?: Summation | { history: "samples" };
  /** How a convolution's weights come from its kernel. By default it is sampled. */
  weigh?: (integral: Integral, setting: LagSetting) => LagScheme;
}

/** For a given mesh, where `at` is asked only for the rule's targets. */
export function historyOnMesh(problem: Problem, scheme: StageScheme, budget: WorkBudget): StageHistory {
  const { rule, mesh, weigh = sampledKernel } = scheme;
  const isConvolved = (): boolean => uniformTail(mesh) === 0 && problem.terms.every((term) => term.convolution);
  const summation = scheme.summation ?? (isConvolved() ? { history: "fft" } : { history: "samples" });
  if (summation.history === "samples") {
    budget.expect((problem.terms.length * rule.targets.length * rule.c.length * (mesh.length - 1) ** 2) / 2);
    return sampledHistory(problem, rule, budget);
  }
  const { parts, warnings } = lagHistories(problem, { rule, mesh, summation }, weigh, budget);
  return new StageHistory(problem, parts, warnings);
}
