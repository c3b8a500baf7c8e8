/** The local error of a step: that of its polynomial, and that of the rule for its stages' increments. */
import type { WorkBudget } from "../../history/work-budget.ts";
import { basisValues, interpolatoryWeights } from "../../numerics/basis.ts";
import { maxAbs } from "../../numerics/linear.ts";
import { timeAt } from "../../numerics/mesh.ts";
import type { Problem } from "../../problem/problem.ts";
import { incrementAt } from "../../solvers/runge-kutta/collocation-step.ts";
import type { StepEnds } from "../../solvers/runge-kutta/integrals.ts";
import { combination, difference } from "../../solvers/runge-kutta/node-values.ts";
import { StageEquations } from "../../solvers/runge-kutta/stage-equations.ts";
import type { StageHistory } from "../../solvers/runge-kutta/stage-history.ts";
import { samplesOn } from "../../solvers/runge-kutta/stage-rule.ts";
import { nodesOf, type TwoStepScheme } from "../../solvers/two-step/scheme.ts";
import type { TwoStepStepper } from "../../solvers/two-step/stepper.ts";

/** The error constant times the divided difference on ξ, which stands for h^(p+1) y^(p+1). Their factorials cancel. */
function truncationWeights({ points, basis, degree }: TwoStepScheme): number[] {
  const nodes = nodesOf(points);
  const constant = basisValues(basis, 1).reduce((rest, value, i) => rest - value * nodes[i] ** (degree + 1), 1);
  return nodes.map((x, i) => nodes.reduce((all, other, k) => (k === i ? all : all / (x - other)), constant));
}

/** Returns the estimate for the step that the stepper has just solved, or NaN if there is none. */
export function localError(
  problem: Problem,
  scheme: TwoStepScheme,
  { values, past }: TwoStepStepper,
  budget: WorkBudget,
): (step: StepEnds, history: StageHistory) => number {
  const { points } = scheme;
  const size = problem.channels.components;
  const truncation = truncationWeights(scheme);
  const nodes = Array.from({ length: points.length + 2 }, (_, l) => l / (points.length + 1));
  const targets = nodes.slice(1);
  const weightsUpTo = (c: number): number[] => [...interpolatoryWeights(nodes, c)];
  const finer = new Float64Array(nodes.length * size);
  const rule = { targets, samples: samplesOn(nodes, targets.map(weightsUpTo)) };
  const equations = new StageEquations(problem, rule, budget, finer, { first: 1 });
  const rules = points.map((c) => ({ c: nodes, b: weightsUpTo(c) }));
  return (step, history) => {
    const current = values.subarray(size, 2 * size);
    finer.set(current);
    if (!history.at(step, targets, equations.known) || !equations.solve(step, current)) return NaN;
    const increments = difference(values.subarray(values.length - past.length), past);
    const misses = points.map((c, j) => {
      const better = incrementAt(problem, rules[j], step, finer, timeAt(step, 0, c), budget);
      return maxAbs(difference(better, increments.subarray(j * size)));
    });
    return maxAbs(combination(truncation, values, size)) + Math.max(...misses);
  };
}
