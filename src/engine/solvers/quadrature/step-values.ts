/** Rules with one value on each step, which stands where the step's equation does not. */
import type { Curve, Run } from "../../contract/run.ts";
import type { Part, StepAccount } from "../../contract/steps.ts";
import type { Integration } from "../../history/history.ts";
import { InterpolatoryRule } from "../../history/interpolatory.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import type { Problem } from "../../problem/problem.ts";
import { collocateAt } from "../collocation/collocate.ts";

/**
 * Collocation at the fraction `equation` of each step, with the one-point rule at the fraction `node`. The value is
 * that of the solution at the node, so the curve joins the values there. The rule is exact for the kernel's power of the
 * lag, or for `power`.
 */
export function solveByOnePoint(
  problem: Problem,
  mesh: Float64Array,
  { equation, node, power }: { equation: number; node: number; power?: number },
  budget: WorkBudget,
): Run {
  const rule: Integration["rule"] = ({ diagonal }) => new InterpolatoryRule([node], power ?? diagonal.power);
  const run = collocateAt(problem, { mesh, points: [equation], rule }, budget);
  const pieces = run.curve;
  const timeOf = (step: number): number => mesh[step] + node * pieces.width(step);
  const curve: Curve = {
    mesh: pieces.mesh,
    valueIn(step, component, t) {
      if (pieces.count === 1 || problem.channels.orders[component] > 0) return pieces.valueIn(step, component, t);
      const first = Math.max(0, Math.min(pieces.count - 2, t < timeOf(step) ? step - 1 : step));
      const share = (t - timeOf(first)) / (timeOf(first + 1) - timeOf(first));
      return (1 - share) * pieces.at(first, component, node) + share * pieces.at(first + 1, component, node);
    },
  };
  const account = (step: number): StepAccount => {
    const [stage] = run.account!(step).stages;
    const numbered = (part: Part, own: number): Part =>
      part.kind === "sample" ? { ...part, index: own + node } : part;
    const integrals = stage.integrals.map((integral) => ({ ...integral, parts: integral.parts.map(numbered) }));
    return { problem, stages: [{ ...stage, integrals, stage: undefined, node: step + node }] };
  };
  return { ...run, curve, account, collocationPoints: (step) => [timeOf(step)] };
}
