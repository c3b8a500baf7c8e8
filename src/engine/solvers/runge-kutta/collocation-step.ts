/** One step of fully discretised collocation, which may be tried again with another length. */
import type { WorkBudget } from "../../history/work-budget.ts";
import { type Basis, basisValues, lagrangeBasis } from "../../numerics/basis.ts";
import type { Problem } from "../../problem/problem.ts";
import { incrementAt, IncrementEquations } from "./increments.ts";
import type { StepSamples, LagTerm } from "./lag-term.ts";
import { combination } from "./node-values.ts";
import { deHoogWeissRule, type StageRule } from "./stage-rule.ts";

export class CollocationStep {
  readonly rule: StageRule;
  readonly basis: Basis;
  /** By stage and then by component. */
  readonly values: Float64Array;
  readonly equations: IncrementEquations;
  private readonly problem: Problem;
  private readonly budget: WorkBudget;

  constructor(problem: Problem, points: readonly number[], budget: WorkBudget) {
    this.problem = problem;
    this.budget = budget;
    this.rule = deHoogWeissRule(points, false);
    this.basis = lagrangeBasis(points);
    this.values = new Float64Array(points.length * problem.channels.components);
    this.equations = new IncrementEquations(problem, this.rule, budget, this.values);
  }

  solve(step: StepSamples, lag: LagTerm, guess: Float64Array): boolean {
    return lag.at(step, this.rule.c, this.equations.known) && this.equations.solve(step, guess);
  }

  /** The polynomial at a fraction of the step. */
  at(fraction: number): Float64Array {
    return combination(basisValues(this.basis, fraction), this.values, this.problem.channels.components);
  }

  /** The step's share of the lag term at a later time. */
  share(step: StepSamples, t: number): Float64Array {
    return incrementAt(this.problem, this.rule, step, this.values, t, this.budget);
  }
}
