import type { Curve } from "../../contract/run.ts";
import type { Integration } from "../../history/history.ts";
import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import { WorkBudget } from "../../history/work-budget.ts";
import { Pointwise } from "../../problem/normal/pointwise.ts";
import { Residuals, Site } from "./residuals.ts";

/** The equations solved at each time with their integrals taken over a finished solution: y = g + ∫ k(t, s, u(s)) ds. */
export function iterated(
  pieces: PiecewiseSolution,
  { rule, resolved }: Integration,
  { budget = new WorkBudget(), isStrict = false } = {},
): Curve {
  const { problem } = pieces;
  const residuals = new Residuals(problem.equations, pieces, budget, { rule, resolved });
  const pointwise = new Pointwise(problem.equations);
  const site = new Site(problem.equations);
  const values = new Float64Array(problem.channels.components);
  let isSolved = false;
  site.step = -1;
  return {
    mesh: pieces.mesh,
    valueIn(step, component, t) {
      if (site.step !== step || site.t !== t) {
        Object.assign(site, { step, t, fraction: (t - pieces.times[step]) / pieces.width(step) });
        values.forEach((_, k) => (values[k] = pieces.valueIn(step, k, t)));
        isSolved = residuals.prepare(site, pieces.count);
        residuals.gather(site, pieces.count);
        isSolved &&= pointwise.solve(site.inputs, values);
      }
      // Where the equation says nothing, as a third-kind one does at its start, the solution itself stands.
      return isSolved ? values[component] : isStrict ? NaN : pieces.valueIn(step, component, t);
    },
  };
}
