/** The past of a convolution on a uniform mesh, summed by FFT, along contours, or directly. */
import type { ContourSettings } from "../../history/contour.ts";
import { ContourSums } from "../../history/contour-sums.ts";
import { Convolution, type LagSums, storageOf } from "../../history/convolution.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { timeAt } from "../../numerics/mesh.ts";
import type { Problem } from "../../problem/problem.ts";
import { Density } from "../density.ts";
import { type Integral, type IntegralHistory, integralsOf } from "./integrals.ts";
import { kernelAtLag, type LagScheme, type LagSetting } from "./lag-schemes.ts";
import type { StageRule } from "./stage-rule.ts";
import { fitContours, type FittedLevel } from "./transform.ts";

export type Summation = { history: "fft" | "direct" } | ({ history: "talbot" } & ContourSettings);

/** This many products of stored numbers cost as much as one evaluation of a kernel. */
const PRODUCTS_PER_EVALUATION = 10;

function lagHistory(integral: Integral, { c }: StageRule, weights: Float64Array, sums: LagSums): IntegralHistory {
  const density = new Density(integral.term);
  const densities = new Float64Array(c.length);
  return {
    integral,
    weights,
    at: (_, target) => sums.sums[target],
    finish(step, values, size) {
      for (let j = 0; j < densities.length; j++) {
        const s = timeAt(step, 0, c[j]);
        densities[j] = density.at(s, s, 0, values, j * size);
      }
      sums.push(densities);
    },
  };
}

function alongContours(
  scheme: LagScheme,
  setting: LagSetting,
  steps: number,
  base: number,
  levels: FittedLevel[],
): LagSums {
  const { rule, width, budget } = setting;
  const exponentials = levels.reduce((all, { terms }) => all + terms.length, 0);
  budget.expect((steps * exponentials * 2 * (rule.c.length + rule.targets.length)) / PRODUCTS_PER_EVALUATION);
  budget.count(exponentials);
  const nearest = new Float64Array(rule.targets.length * rule.c.length);
  if (steps > 1) scheme.weightsAt(1, nearest);
  return new ContourSums({ width, base, points: rule.targets, nearest, moments: scheme.moments }, levels);
}

export function lagHistories(
  problem: Problem,
  { rule, mesh, summation }: { rule: StageRule; mesh: Float64Array; summation: Summation },
  schemeOf: (integral: Integral, setting: LagSetting) => LagScheme,
  budget: WorkBudget,
): { parts: IntegralHistory[]; warnings: string[] } {
  const steps = mesh.length - 1;
  const setting = { problem, rule, width: problem.length / steps, budget };
  const shape = { steps, inputs: rule.c.length, outputs: rule.targets.length };
  const integrals = integralsOf(problem);
  const isDirect = summation.history === "direct";
  if (isDirect)
    budget.expect((integrals.length * shape.inputs * shape.outputs * steps ** 2) / 2 / PRODUCTS_PER_EVALUATION);
  const warnings = new Set<string>();
  let stored = 0;
  const sumsOf = (integral: Integral, scheme: LagScheme): LagSums => {
    if (summation.history === "talbot") {
      const { levels, warning } = fitContours(problem, (lag) => kernelAtLag(problem, integral, lag), summation, steps);
      if (warning) warnings.add(integrals.length > 1 ? `For one of the integrals: ${warning}` : warning);
      if (levels) return alongContours(scheme, setting, steps, summation.base, levels);
    }
    budget.reserve((stored += storageOf(shape)));
    return new Convolution({ ...shape, weightsAt: scheme.weightsAt }, isDirect);
  };
  const parts = integrals.map((integral) => {
    const scheme = schemeOf(integral, setting);
    return lagHistory(integral, rule, scheme.current, sumsOf(integral, scheme));
  });
  return { parts, warnings: [...warnings] };
}
