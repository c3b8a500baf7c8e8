/** The equations of one step of any length, whose integrals are sums over samples. */
import { OFF_DIAGONAL } from "../../history/interpolatory.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { timeAt } from "../../numerics/mesh.ts";
import { Newton, type NonlinearSystem } from "../../numerics/newton.ts";
import type { Problem } from "../../problem/problem.ts";
import { Density } from "../density.ts";
import { type Integral, type IntegralHistory, integralsOf, kernelOf, type StepEnds } from "./integrals.ts";
import type { StageRule } from "./stage-rule.ts";

/** A step that has a guess of its own can be tried again, shorter, so Newton's method is given up early. */
const ITERATIONS_FROM_GUESS = 30;

/**
 * X = known + Σ weight · k at each target. The samples mix `values`, which hold some nodes by node and then by
 * component. X is the nodes from `first` on, one for each target, and the caller gives those before it.
 */
export class StageEquations implements NonlinearSystem {
  readonly linear: boolean;
  /** No stage needs itself or a later one. */
  readonly explicit: boolean;
  /** By target and then by component. The caller fills it before each solve. */
  readonly known: Float64Array;
  readonly unknowns: Float64Array;
  private readonly size: number;
  private readonly first: number;
  /** For each integral: its samples' weights on this step, and its factors, laid out like the unknowns. */
  readonly parts: {
    integral: Integral;
    density: Density;
    isFixed: boolean;
    weights: Float64Array;
    factors: Float64Array;
  }[];
  /** The unknowns that are solved for together. The targets after them follow outright. */
  private readonly coupled: Float64Array;
  readonly newton: Newton;
  private readonly point: Float64Array;
  /** Where each target's samples begin. */
  private readonly firstSamples: number[];
  private step: StepEnds = new Float64Array(2);

  constructor(
    problem: Problem,
    private readonly rule: Pick<StageRule, "targets" | "samples">,
    private readonly budget: WorkBudget,
    private readonly values: Float64Array,
    { first = 0, parts }: { first?: number; parts?: Pick<IntegralHistory, "integral" | "weights">[] } = {},
  ) {
    const { targets, samples } = rule;
    const size = (this.size = problem.channels.components);
    const stages = Math.min(targets.length, (samples[0]?.mix.length ?? first) - first);
    this.linear = problem.equations.linear;
    this.explicit = samples.every(({ target, mix }) => mix.every((share, j) => share === 0 || j < first + target));
    this.first = first;
    this.unknowns = values.subarray(first * size, (first + targets.length) * size);
    this.known = new Float64Array(this.unknowns.length);
    this.parts = (parts ?? integralsOf(problem).map((integral) => ({ integral, weights: undefined }))).map(
      ({ integral, weights }) => ({
        integral,
        density: new Density(integral.term),
        isFixed: weights !== undefined,
        weights: weights ?? new Float64Array(samples.length),
        factors: new Float64Array(this.unknowns.length),
      }),
    );
    this.coupled = this.unknowns.subarray(0, this.explicit ? 0 : stages * size);
    this.newton = new Newton(this.coupled.length);
    this.point = new Float64Array(size);
    this.firstSamples = [...targets, 1].map((_, i) => samples.filter(({ target }) => target < i).length);
  }

  /** Newton's method from one value of y for all targets, or else from the last solve; and failing that from the known part. */
  solve(step: StepEnds, guess?: Float64Array): boolean {
    const { unknowns, known, coupled, newton, size } = this;
    const iterations = guess && ITERATIONS_FROM_GUESS;
    this.weigh(step);
    if (guess) for (let row = 0; row < coupled.length; row++) coupled[row] = guess[row % size];
    if (!this.explicit && ((this.linear && !guess) || !newton.solve(coupled, this, iterations))) {
      for (let row = 0; row < coupled.length; row++) coupled[row] = known[row];
      if (!newton.solve(coupled, this, iterations)) return false;
    }
    for (let row = coupled.length; row < unknowns.length; row += size) {
      for (let k = row; k < row + size; k++) unknowns[k] = known[k];
      this.addIncrement(row / size, unknowns, 1);
    }
    return unknowns.every(Number.isFinite);
  }

  evaluate(x: Float64Array, residual: Float64Array, noise: Float64Array, jacobian: Float64Array): void {
    const { known } = this;
    for (let row = 0; row < x.length; row++) {
      residual[row] = x[row] - known[row];
      noise[row] = Math.abs(x[row]) + Math.abs(known[row]);
      jacobian[row * x.length + row] = 1;
    }
    for (let target = 0; target * this.size < x.length; target++)
      this.addIncrement(target, residual, -1, noise, jacobian);
  }

  private weigh(step: StepEnds): void {
    const { targets, samples } = this.rule;
    const width = step[1] - step[0];
    this.step = step;
    for (const { integral, isFixed, weights, factors } of this.parts) {
      for (let target = 0; target < targets.length; target++) {
        const t = timeAt(step, 0, targets[target]);
        for (const { component, at } of integral.outside) factors[target * this.size + component] = at(t);
      }
      if (isFixed) continue;
      this.budget.count(samples.length);
      samples.forEach(({ target, fraction, weight }, k) => {
        const [t, s] = [timeAt(step, 0, targets[target]), timeAt(step, 0, fraction)];
        weights[k] = weight && width * weight * kernelOf(integral, t, s, (targets[target] - fraction) * width);
      });
    }
  }

  /** Adds `sign` times a target's integrals over the step to its rows, with their sizes and derivatives if asked. */
  private addIncrement(
    target: number,
    rows: Float64Array,
    sign: number,
    noise?: Float64Array,
    jacobian?: Float64Array,
  ): void {
    const { step, point, values, size, first, firstSamples } = this;
    const { targets, samples } = this.rule;
    const t = timeAt(step, 0, targets[target]);
    const count = this.coupled.length;
    for (let index = firstSamples[target]; index < firstSamples[target + 1]; index++) {
      const { fraction, mix } = samples[index];
      const lag = (targets[target] - fraction) * (step[1] - step[0]);
      for (let k = 0; k < size; k++) {
        let value = 0;
        for (let node = 0; node < mix.length; node++) if (mix[node] !== 0) value += mix[node] * values[node * size + k];
        point[k] = value;
      }
      for (const { integral, density, weights, factors } of this.parts) {
        if (weights[index] === 0) continue;
        const { probes } = integral.term;
        const value = density.at(t, timeAt(step, 0, fraction), lag || OFF_DIAGONAL * (t || 1), point, 0);
        for (const { component } of integral.outside) {
          const row = target * size + component;
          const weight = sign * factors[row] * weights[index];
          rows[row] += weight * value;
          if (!noise || !jacobian) continue;
          noise[row] += Math.abs(weight * value);
          for (let k = 0; k < probes.length; k++) {
            const { channel } = probes[k];
            const slope = weight * density.partials[k];
            // A root has no slope at 0. Leaving it out makes the iteration a fixed-point one, which moves off that value.
            if (!Number.isFinite(slope)) continue;
            // A stiff integrand is a small difference of large terms.
            noise[row] += Math.abs(slope * point[channel]);
            for (let j = 0; j * size < count; j++) jacobian[row * count + j * size + channel] += slope * mix[first + j];
          }
        }
      }
    }
  }
}
