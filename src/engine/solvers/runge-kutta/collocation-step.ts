/** One step of fully discretised collocation, which may be tried again with another length. */
import { OFF_DIAGONAL } from "../../history/interpolatory.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { type Basis, basisValues, lagrangeBasis } from "../../numerics/basis.ts";
import { timeAt } from "../../numerics/mesh.ts";
import type { Problem } from "../../problem/problem.ts";
import { standardForm, type StandardForm } from "../../problem/standard-form.ts";
import type { StepEnds } from "./integrals.ts";
import { combination } from "./node-values.ts";
import type { LagRule } from "./sample-sum.ts";
import { StageEquations } from "./stage-equations.ts";
import type { StageHistory } from "./stage-history.ts";
import { deHoogWeissRule, type StageRule } from "./stage-rule.ts";

/** Where y begins among the inputs of a compiled integrand: after t, s and the lag. */
const Y = 3;

/** h Σ b k(t, start + c h, values), with the values by node and then by component. */
export function incrementAt(
  problem: Problem,
  { c, b }: LagRule,
  step: StepEnds,
  values: Float64Array,
  t: number,
  budget: WorkBudget,
): Float64Array {
  const { size, integrand } = standardForm(problem) as StandardForm;
  const [inputs, out, sum] = [Y + size, size, size].map((length) => new Float64Array(length));
  const width = step[1] - step[0];
  budget.count(c.length);
  c.forEach((fraction, node) => {
    // On the diagonal k is its limit, as the formula may be 0/0 there.
    inputs.set([t, timeAt(step, 0, fraction), t - step[0] - fraction * width || OFF_DIAGONAL * (t || 1)]);
    for (let k = 0; k < size; k++) inputs[Y + k] = values[node * size + k];
    integrand(inputs, out);
    for (let k = 0; k < size; k++) sum[k] += width * b[node] * out[k];
  });
  return sum;
}

export class CollocationStep {
  readonly rule: StageRule;
  readonly basis: Basis;
  /** By stage and then by component. */
  readonly values: Float64Array;
  readonly equations: StageEquations;

  constructor(
    private readonly problem: Problem,
    points: readonly number[],
    private readonly budget: WorkBudget,
  ) {
    this.rule = deHoogWeissRule(points, false);
    this.basis = lagrangeBasis(points);
    this.values = new Float64Array(points.length * problem.channels.components);
    this.equations = new StageEquations(problem, this.rule, budget, this.values);
  }

  solve(step: StepEnds, history: StageHistory, guess: Float64Array): boolean {
    return history.at(step, this.rule.c, this.equations.known) && this.equations.solve(step, guess);
  }

  /** The polynomial at a fraction of the step. */
  at(fraction: number): Float64Array {
    return combination(basisValues(this.basis, fraction), this.values, this.problem.channels.components);
  }

  /** The step's share of the lag term at a later time. */
  share(step: StepEnds, t: number): Float64Array {
    return incrementAt(this.problem, this.rule, step, this.values, t, this.budget);
  }
}
