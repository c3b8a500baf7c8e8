/** The weights of a convolution on a uniform mesh, for the two ways to integrate a step. */
import type { Complex } from "../../format.ts";
import { DECAYED } from "../../history/contour.ts";
import { ConvolutionWeights } from "../../history/convolution-weights.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { basisValues, lagrangeBasis } from "../../numerics/basis.ts";
import { gaussLegendre } from "../../numerics/rules.ts";
import { add, complex, exp, modulus, scale } from "../../numerics/special/elementary.ts";
import type { Problem } from "../../problem/problem.ts";
import { type Integral, kernelOf } from "./integrals.ts";
import type { StageRule } from "./stage-rule.ts";

export interface LagScheme {
  /** The weight of each of the rule's samples. */
  current: Float64Array;
  /** The weights of the step that many back, by target and then by stage. */
  weightsAt(back: number, out: Float64Array): void;
  /** What it makes of ∫₀¹ exp((1 − θ) x) g(θ) dθ: the weight of each stage. */
  moments(x: Complex): Complex[];
}

export interface LagSetting {
  problem: Problem;
  rule: StageRule;
  width: number;
  budget: WorkBudget;
}

/** A kernel that depends on the lag alone, as seen from the end of the interval. */
export const kernelAtLag = ({ length }: Problem, integral: Integral, lag: number): number =>
  kernelOf(integral, length, length - lag, lag);

/** Runge-Kutta: the kernel is sampled at the stages. */
export function sampledKernel(integral: Integral, { problem, rule, width, budget }: LagSetting): LagScheme {
  const { c, b, targets, samples } = rule;
  const weightAt = (weight: number, steps: number): number =>
    weight === 0 ? 0 : width * weight * kernelAtLag(problem, integral, steps * width);
  budget.count(samples.length);
  return {
    current: Float64Array.from(samples, ({ target, fraction, weight }) => weightAt(weight, targets[target] - fraction)),
    weightsAt(back, out) {
      budget.count(out.length);
      for (let i = 0; i < targets.length; i++) {
        for (let j = 0; j < c.length; j++) out[i * c.length + j] = weightAt(b[j], back + targets[i] - c[j]);
      }
    },
    moments: (x) => c.map((node, j) => scale(exp(scale(x, 1 - node)), b[j])),
  };
}

/** This many Gauss points integrate an exponential to rounding over a panel across which its exponent moves so far. */
const EXPONENTIAL_PANEL = { points: 24, span: 16 };

function exponentialMoments(points: readonly number[], x: Complex): Complex[] {
  const { nodes, weights } = gaussLegendre(EXPONENTIAL_PANEL.points);
  const basis = lagrangeBasis(points);
  const depth = DECAYED / Math.max(DECAYED, -x.re);
  const panels = Math.max(1, Math.ceil((modulus(x) * depth) / EXPONENTIAL_PANEL.span));
  const moments = points.map(() => complex(0));
  for (let panel = 0; panel < panels; panel++) {
    nodes.forEach((node, q) => {
      const back = (depth * (panel + node)) / panels;
      const factor = scale(exp(scale(x, back)), (depth * weights[q]) / panels);
      basisValues(basis, 1 - back).forEach((value, j) => (moments[j] = add(moments[j], scale(factor, value))));
    });
  }
  return moments;
}

/** Collocation: the kernel is integrated against the polynomial through the density. */
export function integratedKernel({ parts }: Integral, { problem, rule, width, budget }: LagSetting): LagScheme {
  const steps = { width, points: rule.targets };
  const ofParts = parts.map(({ term }) => new ConvolutionWeights(problem, term, steps, lagrangeBasis(rule.c), budget));
  const [current, part] = [0, 1].map(() => new Float64Array(rule.samples.length));
  const weightsAt = (back: number, out: Float64Array): void => {
    for (let k = 0; k < parts.length; k++) {
      ofParts[k].at(back, part);
      for (let j = 0; j < out.length; j++) out[j] = (k > 0 ? out[j] : 0) + parts[k].factor * part[j];
    }
  };
  weightsAt(0, current);
  return { current, weightsAt, moments: (x) => exponentialMoments(rule.c, x) };
}
