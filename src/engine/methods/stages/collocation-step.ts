/** One step of fully discretised collocation, which may be tried again with another length. */
import type { Meter } from "../../history/meter.ts";
import { type Basis, basisValues, lagrangeBasis } from "../../numerics/basis.ts";
import type { Problem } from "../../problem/problem.ts";
import { incrementAt, IncrementEquations } from "./increments.ts";
import type { Interval, LagTerm } from "./lag-term.ts";
import { combination } from "./node-values.ts";
import { deHoogWeissRule, type StageRule } from "./stage-rule.ts";

export class CollocationStep {
  readonly rule: StageRule;
  readonly basis: Basis;
  /** By stage and then by component. */
  readonly values: Float64Array;
  readonly equations: IncrementEquations;
  private readonly problem: Problem;
  private readonly meter: Meter;

  constructor(problem: Problem, points: readonly number[], meter: Meter) {
    this.problem = problem;
    this.meter = meter;
    this.rule = deHoogWeissRule(points, false);
    this.basis = lagrangeBasis(points);
    this.values = new Float64Array(points.length * problem.channels.components);
    this.equations = new IncrementEquations(problem, this.rule, meter, this.values);
  }

  solve(step: Interval, lag: LagTerm, guess: Float64Array): boolean {
    return lag.at(step, this.rule.c, this.equations.known) && this.equations.solve(step, guess);
  }

  /** The polynomial at a fraction of the step. */
  at(fraction: number): Float64Array {
    return combination(basisValues(this.basis, fraction), this.values, this.problem.channels.components);
  }

  /** The step's share of the lag term at a later time. */
  share(step: Interval, t: number): Float64Array {
    return incrementAt(this.problem, this.rule, step, this.values, t, this.meter);
  }
}
