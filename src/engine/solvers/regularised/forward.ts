/** What a spline for the unknowns predicts at the samples, and how that changes with its coefficients. */
import type { WorkBudget } from "../../history/work-budget.ts";
import { fastDot, maxAbs } from "../../numerics/linear.ts";
import { locate } from "../../numerics/mesh.ts";
import { gaussLegendre } from "../../numerics/rules.ts";
import type { Problem } from "../../problem/problem.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import { T } from "../../problem/tree/node.ts";
import { Residuals, Site } from "../collocation/residuals.ts";
import type { Regression } from "./evidence.ts";
import { LeastSquares } from "./least-squares.ts";
import { condensed, type Measurement, type Observations } from "./measurements.ts";
import { SplineSpace } from "./spline-space.ts";

/** A sample at the very start is taken this share of the domain later, where a singular integral has its limit. */
const JUST_AFTER_START = 1e-14;
/** A first sample that the solution moves this much less than the next is left out: its miss would pass for noise. */
const OUT_OF_REACH = 1e-3;

export interface Prediction {
  value: number;
  gradient: Float64Array;
}

export interface LinearisedFit extends Regression {
  /** The coefficients that it was made at. */
  at: Float64Array;
  /** For each measurement, at each of its observations. */
  predictions: Prediction[][];
  /** The sum of the squared misses, in units of the noise. It is NaN where the equation has no value. */
  squares: number;
}

/** Adds to a prediction a multiple of what the equation asks of its sampled function at a time. */
type Predictor = (sum: Prediction, weight: number, t: number) => void;

export class ForwardModel {
  readonly space: SplineSpace;
  readonly measurements: Measurement[];
  readonly observations: Observations[];
  readonly budget: WorkBudget;

  constructor(problem: Problem, measurements: Measurement[], steps: number, budget: WorkBudget) {
    const [{ times }] = measurements;
    this.space = new SplineSpace(problem, steps, times[times.length >> 1]);
    this.measurements = measurements;
    this.observations = measurements.map((measurement) => condensed(measurement, this.space.mesh));
    this.budget = budget;
  }

  refined(): ForwardModel {
    return new ForwardModel(this.space.problem, this.measurements, 2 * this.space.steps, this.budget);
  }

  /** `problem` may be the same one with other fits to its samples. */
  linearise(at: Float64Array, problem = this.space.problem): LinearisedFit {
    const { space, measurements } = this;
    const system = new LeastSquares(space.size);
    let squares = 0;
    const predictions = measurements.map(({ node, noise }, row) => {
      const { times, values, counts } = this.observations[row];
      const predict = this.predictor(problem, at, row);
      const predicted = node.order === 0 ? times.map((t) => this.valueAt(predict, t)) : this.integrated(predict, row);
      predicted.forEach(({ value, gradient }, k) => {
        if (k === 0 && maxAbs(gradient) < OUT_OF_REACH * maxAbs(predicted[1].gradient)) return;
        const weight = Math.sqrt(counts[k]) / noise;
        squares += (weight * (values[k] - value)) ** 2;
        const target = values[k] - value + fastDot(gradient, at, 0, 0, at.length);
        system.add(
          gradient.map((entry) => weight * entry),
          weight * target,
        );
      });
      return predicted;
    });
    return {
      system,
      each: space.each,
      isNoiseGiven: measurements.every(({ isNoiseGiven }) => isNoiseGiven),
      at,
      predictions,
      squares: Number.isFinite(system.rest) ? squares : NaN,
    };
  }

  /** The equation holds a smooth fit f to the samples, and is met where that is changed by −F / (∂F/∂f). */
  private predictor(problem: Problem, coefficients: Float64Array, row: number): Predictor {
    const { space } = this;
    const { equations, source, length } = problem;
    const pieces = space.curve(coefficients, problem);
    const residuals = new Residuals(equations, pieces, this.budget, {});
    const site = new Site(equations);
    const { node, factor } = this.measurements[row];
    const [fitted, factorAt] = [node, factor].map((tree) => source.compiler.function(tree, [T]));
    return (sum, weight, time) => {
      const t = Math.max(time, JUST_AFTER_START * length);
      const step = locate(space.mesh, space.steps, t);
      Object.assign(site, { t, step, fraction: (t - space.mesh[step]) / pieces.width(step) });
      residuals.prepare(site, 0);
      residuals.evaluate(site, 0, pieces.offsets[space.steps]);
      sum.value += weight * (fitted(t) - residuals.out[row] / factorAt(t));
      space.addGradient(sum.gradient, -weight / factorAt(t), residuals.gradientOf(row));
    };
  }

  private valueAt(predict: Predictor, t: number): Prediction {
    const sum = { value: 0, gradient: new Float64Array(this.space.size) };
    predict(sum, 1, t);
    return sum;
  }

  /** Where the equation predicts the samples' derivative. The constant of integration is the one that fits best. */
  private integrated(predict: Predictor, row: number): Prediction[] {
    const { times, values, counts } = this.observations[row];
    const { nodes, weights } = gaussLegendre(3);
    const rate = this.space.problem.source.compiler.function(differentiate(this.measurements[row].node.args[0], T), [
      T,
    ]);
    const sum = { value: 0, gradient: new Float64Array(this.space.size) };
    const predicted = times.map((t, k) => {
      const width = k === 0 ? 0 : t - times[k - 1];
      if (k > 0) nodes.forEach((x, q) => predict(sum, rate(t - x * width) * width * weights[q], t - x * width));
      return { value: sum.value, gradient: sum.gradient.slice() };
    });
    const total = counts.reduce((all, count) => all + count);
    const mean = (f: (k: number) => number): number => counts.reduce((all, count, k) => all + count * f(k), 0) / total;
    const constant = mean((k) => values[k] - predicted[k].value);
    const meanGradient = sum.gradient.map((_, j) => mean((k) => predicted[k].gradient[j]));
    return predicted.map(({ value, gradient }) => ({
      value: value + constant,
      gradient: gradient.map((entry, j) => entry - meanGradient[j]),
    }));
  }
}
