import type { Run } from "../../contract/run.ts";
import { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { gradedMesh, timeAt } from "../../numerics/mesh.ts";
import type { Problem } from "../../problem/problem.ts";
import { stoppedWarning } from "../failures.ts";
import { appendPiece } from "../runge-kutta/node-values.ts";
import { historyOnMesh } from "../runge-kutta/stage-history.ts";
import type { TwoStepScheme } from "./scheme.ts";
import { TwoStepStepper } from "./stepper.ts";

/** The points that lie on their own step. Those beyond it belong to no piece of the curve. */
export const pointsWithin = ({ points }: TwoStepScheme, { times }: PiecewiseSolution): Run["collocationPoints"] =>
  points.every((c) => c < 1) ? (step) => points.map((c) => timeAt(times, step, c)) : undefined;

export function marchUniformly(
  problem: Problem,
  scheme: TwoStepScheme,
  { steps, start }: { steps: number; start: "computed" | "exact" },
  budget: WorkBudget,
): Run {
  const size = problem.channels.components;
  budget.reserve(steps * scheme.basis.size * size);
  const mesh = gradedMesh(problem.length, steps);
  const history = historyOnMesh(
    problem,
    { rule: { ...scheme.lagRule, targets: scheme.points, samples: [] }, mesh },
    budget,
  );
  const stepper = new TwoStepStepper(problem, scheme, budget);
  const pieces = new PiecewiseSolution(problem, steps + 1, scheme.basis.size * size);
  const warnings: string[] = [];
  for (let n = 0; n < steps; n++) {
    const step = mesh.subarray(n, n + 2);
    const solved =
      n > 0
        ? stepper.step(step, history)
        : start === "exact"
          ? stepper.exactStart(mesh[1])
          : stepper.computedStart(mesh[1]);
    if (!solved) {
      warnings.push(
        stoppedWarning(problem, mesh[n], { linear: problem.equations.linear, undefinedAt: stepper.undefinedAt }),
      );
      break;
    }
    // The start may be solved by another method, on the same budget.
    if (n === 0) budget.soFar = () => pieces;
    const { values } = solved;
    const last = values.length - size;
    appendPiece(pieces, step[1], solved.basis, solved.coefficients);
    history.finish(step, values);
    // From (0, c, 1) of this step to (−1, 0, c − 1) of the next.
    for (let k = 0; k < values.length; k++)
      stepper.values[k < size ? k : k < last ? k + size : k - last + size] = values[k];
    budget.progress(n / steps);
  }
  return { curve: pieces, warnings, collocationPoints: pointsWithin(scheme, pieces) };
}
