/** Integrals over one step of any length, by sampling k(t, s, y), and the implicit equations that they make. */
import { OFF_DIAGONAL } from "../../history/interpolatory.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { Newton, type NonlinearSystem } from "../../numerics/newton.ts";
import type { Problem } from "../../problem/problem.ts";
import { type StandardForm, standardForm } from "../../problem/standard-form.ts";
import type { StepSamples } from "./lag-term.ts";
import type { LagRule } from "./sample-sum.ts";
import { timeAt } from "./stage-march.ts";
import type { Sample, StageRule } from "./stage-rule.ts";

/** Where y begins among the inputs of a compiled integrand: after t, s and the lag. */
const Y = 3;
const ITERATIONS = 30;

/** On the diagonal k is its limit, as the formula may be 0/0 there. */
function aim(inputs: Float64Array, t: number, s: number, lag: number): void {
  inputs[0] = t;
  inputs[1] = s;
  inputs[2] = lag || OFF_DIAGONAL * (t || 1);
}

/** h Σ b k(t, start + c h, values), with the values by node and then by component. */
export function incrementAt(
  problem: Problem,
  { c, b }: LagRule,
  step: StepSamples,
  values: Float64Array,
  t: number,
  budget: WorkBudget,
): Float64Array {
  const { size, integrand } = standardForm(problem) as StandardForm;
  const [inputs, out, sum] = [Y + size, size, size].map((length) => new Float64Array(length));
  const width = step[1] - step[0];
  budget.count(c.length);
  c.forEach((fraction, node) => {
    aim(inputs, t, timeAt(step, 0, fraction), t - step[0] - fraction * width);
    for (let k = 0; k < size; k++) inputs[Y + k] = values[node * size + k];
    integrand(inputs, out);
    for (let k = 0; k < size; k++) sum[k] += width * b[node] * out[k];
  });
  return sum;
}

/**
 * X = known + h Σ weight · k at each target. The samples mix `values`, which hold some nodes by node and then by
 * component. X is the nodes from `first` on, one for each target, and the caller gives those before it.
 */
export class IncrementEquations implements NonlinearSystem {
  readonly linear: boolean;
  /** By target and then by component. The caller fills it before each solve. */
  readonly known: Float64Array;
  readonly unknowns: Float64Array;
  private readonly form: StandardForm;
  private readonly budget: WorkBudget;
  private readonly targets: readonly number[];
  private readonly values: Float64Array;
  private readonly first: number;
  private readonly explicit: Sample[];
  private readonly implicit: Sample[];
  private readonly newton: Newton;
  /** `known` with the explicit samples. */
  private readonly settled: Float64Array;
  private readonly inputs: Float64Array;
  private readonly out: Float64Array;
  private step: StepSamples = new Float64Array(2);

  constructor(
    problem: Problem,
    { targets, samples }: Pick<StageRule, "targets" | "samples">,
    budget: WorkBudget,
    values: Float64Array,
    first = 0,
  ) {
    this.form = standardForm(problem) as StandardForm;
    const { size } = this.form;
    const isImplicit = ({ mix }: Sample): boolean => mix.some((share, node) => share !== 0 && node >= first);
    this.linear = problem.equations.linear;
    this.budget = budget;
    this.targets = targets;
    this.values = values;
    this.first = first;
    const weighted = samples.filter(({ weight }) => weight !== 0);
    this.explicit = weighted.filter((sample) => !isImplicit(sample));
    this.implicit = weighted.filter(isImplicit);
    this.unknowns = values.subarray(first * size, (first + targets.length) * size);
    this.known = new Float64Array(this.unknowns.length);
    this.settled = new Float64Array(this.unknowns.length);
    this.newton = new Newton(this.unknowns.length);
    this.inputs = new Float64Array(Y + size);
    this.out = new Float64Array(size + size * size);
  }

  /** Newton's method from one value of y for all targets, and failing that from the known part. */
  solve(step: StepSamples, guess: Float64Array): boolean {
    const { unknowns, settled, newton, out } = this;
    const { size } = this.form;
    this.step = step;
    for (let row = 0; row < unknowns.length; row++) {
      settled[row] = this.known[row];
      unknowns[row] = guess[row % size];
    }
    for (const sample of this.explicit) {
      const weight = this.take(sample);
      for (let k = 0; k < size; k++) settled[sample.target * size + k] += weight * out[k];
    }
    if (newton.solve(unknowns, this, ITERATIONS)) return true;
    unknowns.set(settled);
    return newton.solve(unknowns, this, ITERATIONS);
  }

  evaluate(x: Float64Array, residual: Float64Array, noise: Float64Array, jacobian: Float64Array): void {
    const { settled, out, inputs, first } = this;
    const { size } = this.form;
    for (let row = 0; row < x.length; row++) {
      residual[row] = x[row] - settled[row];
      noise[row] = Math.abs(x[row]) + Math.abs(settled[row]);
      jacobian[row * x.length + row] = 1;
    }
    for (const sample of this.implicit) {
      const weight = this.take(sample);
      for (let i = 0, row = sample.target * size; i < size; i++, row++) {
        residual[row] -= weight * out[i];
        noise[row] += Math.abs(weight * out[i]);
        for (let k = 0; k < size; k++) {
          const slope = weight * out[size + i * size + k];
          // A root has no slope at 0. Leaving it out makes the iteration a fixed-point one, which moves off that value.
          if (!Number.isFinite(slope)) continue;
          // A stiff integrand is a small difference of large terms.
          noise[row] += Math.abs(slope * inputs[Y + k]);
          for (let j = 0; j < this.targets.length; j++) {
            jacobian[row * x.length + j * size + k] -= slope * sample.mix[first + j];
          }
        }
      }
    }
  }

  /** Writes k and its derivatives at a sample to `out`, and returns the sample's weight on this step. */
  private take({ target, fraction, weight, mix }: Sample): number {
    const { step, inputs, values } = this;
    const { size, linearised } = this.form;
    const width = step[1] - step[0];
    const upTo = this.targets[target];
    aim(inputs, timeAt(step, 0, upTo), timeAt(step, 0, fraction), (upTo - fraction) * width);
    for (let k = 0; k < size; k++) {
      let value = 0;
      for (let node = 0; node < mix.length; node++) if (mix[node] !== 0) value += mix[node] * values[node * size + k];
      inputs[Y + k] = value;
    }
    linearised(inputs, this.out);
    this.budget.count(1);
    return width * weight;
  }
}
