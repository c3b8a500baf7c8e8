/** Checks a solution against what its solver did not impose: the undifferentiated equations, and surplus conditions. */
import { VolterraError } from "../../errors.ts";
import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import { WorkBudget } from "../../history/work-budget.ts";
import { locate } from "../../numerics/mesh.ts";
import { Equations } from "../../problem/normal/equations.ts";
import type { Problem } from "../../problem/problem.ts";
import { Residuals, Site } from "../../solvers/collocation/residuals.ts";

/** For each of the times: the residuals, and the sizes of their terms. */
function residualsAt(equations: Equations, pieces: PiecewiseSolution, times: number[]): Float64Array[] {
  const residuals = new Residuals(equations, pieces, new WorkBudget(), {});
  const site = new Site(equations);
  return times.map((t) => {
    const step = locate(pieces.times, pieces.count, t);
    Object.assign(site, { t, step, fraction: (t - pieces.times[step]) / pieces.width(step) });
    residuals.prepare(site, pieces.count);
    residuals.gather(site, pieces.count);
    equations.evaluate(site.inputs, residuals.out);
    return residuals.out.slice(0, 2 * equations.count);
  });
}

/** Differentiating loses a constant at the start and at each break, so one point between each two of those is checked. */
export function verifyOriginal(problem: Problem, pieces: PiecewiseSolution, allowed: number): void {
  const { equations, source, system } = problem;
  const breaks = problem.pointsOf("breaks", system.equations);
  // Where every integral starts empty, the start has been checked before solving.
  if (breaks.length === 0 && problem.terms.every((term) => term.isVolterra) && source.precision === 0) return;
  const ends = [0, ...breaks.filter((time) => time < pieces.end), pieces.end];
  const times = ends.slice(1).map((end, k) => end - 0.1 * (end - ends[k]));
  const outs = residualsAt(equations, pieces, times);
  for (let row = 0; row < equations.count; row++) {
    const size = outs.reduce((most, out) => Math.max(most, out[equations.count + row]), 0);
    const part = outs.findIndex((out) => Math.abs(out[row]) > allowed * size);
    if (part < 0) continue;
    const cause =
      part === 0
        ? `its two sides do not agree at ${problem.place(0)}`
        : `at ${problem.place(ends[part])} its data jump or kink in a way that the integral cannot follow`;
    throw new VolterraError("input", `No function solves this equation: ${cause}.`, {
      field: source.fieldOf("equations", row),
    });
  }
}

export function verifySurplus(problem: Problem, pieces: PiecewiseSolution, allowed: number): void {
  const { conditions, source, channels, length } = problem;
  if (conditions.surplus.length === 0 || pieces.end < length) return;
  const equations = new Equations(conditions.surplus, { compiler: source.compiler, channels, length });
  const [out] = residualsAt(equations, pieces, [length]);
  const size = Math.abs(pieces.valueAt(0, length / 2));
  const miss = out
    .subarray(0, equations.count)
    .find((value, row) => Math.abs(value) > allowed * (size + out[equations.count + row]));
  if (miss === undefined) return;
  const message = `The equation fixes this value by itself, and it differs from the condition by ${Number(Math.abs(miss).toPrecision(3))}. Remove the condition; to pick one of several solutions, give a guess.`;
  throw new VolterraError("input", message, { field: "conditions" });
}
