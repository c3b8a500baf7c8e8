/** Quartics through five equally spaced values on each block, with Boole's rule on a window between two delays. */
import { defineMethod } from "../../contract/method.ts";
import { steps } from "../../contract/options.ts";
import type { Run } from "../../contract/run.ts";
import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { gradedMesh } from "../../numerics/mesh.ts";
import { isSingular } from "../../numerics/quadrature/ends.ts";
import type { Term } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { shown } from "../../problem/source.ts";
import { collocate } from "../../solvers/collocation/collocate.ts";
import { coefficientStepBasis, StepBasis } from "../../solvers/collocation/step-basis.ts";
import { blockStability } from "../../stability/blocks.ts";
import { whyNotCollocation } from "../../theory/applicability/classes.ts";
import { breaksOf } from "../../theory/breaks/breaks.ts";
import { POINTS, QUARTIC, WindowSum } from "./window-sum.ts";
import { delaysOf, dividesDelays, isOnMesh, isSingularOnWindow, nearestSteps } from "./windows.ts";

function whyNotApplicable(problem: Problem, options: { steps: number }): string | undefined {
  const { terms, traits, equations, channels, length } = problem;
  const delays = delaysOf(problem);
  if (!delays) return "It takes only integrals whose limits are the variable less a constant delay.";
  if (channels.highestOrder > 0) return "It takes no derivatives of the unknown.";
  if (traits.kind !== "second") return "It takes only equations of the second kind.";
  const probes = terms.flatMap((term) => term.probes);
  if ([...equations.probes, ...probes].some(({ time }) => time)) {
    return "It takes delays only in the limits of an integral, and not in the argument of the unknown.";
  }
  if (probes.some(({ channel }) => !problem.initialFunctions[channel]))
    return "It needs a history for each unknown under an integral.";
  if (terms.some((term, k) => isSingularOnWindow(term, delays[k], length))) {
    return "The kernel is unbounded on the window of integration, where Boole's rule samples it. Collocation integrates it instead.";
  }
  if (dividesDelays(problem, options.steps)) return whyNotCollocation(problem, [1]);
  const sizes = new Set(delays.flatMap(({ upper, lower }) => [upper, lower].filter(Boolean).map(shown)));
  return `Its step must divide the interval, ${shown(length)}, and each delay (${[...sizes].join(", ")}), and no step of a workable size does.`;
}

function solve(problem: Problem, options: { steps: number }, budget: WorkBudget): Run {
  const delays = delaysOf(problem)!;
  // The first block solves for its own starting value too, since the solution may jump away from the history.
  const [first, later] = [new StepBasis(POINTS, QUARTIC), coefficientStepBasis(POINTS.slice(1), QUARTIC, 1)];
  const history = (term: Term, pieces: PiecewiseSolution): WindowSum =>
    new WindowSum(term, delays[problem.terms.indexOf(term)], pieces, options.steps, budget);
  const mesh = gradedMesh(problem.length, options.steps);
  return collocate(problem, { mesh, shapeOf: (step) => (step === 0 ? first : later), history }, budget);
}

export const blockByBlock = defineMethod({
  id: "block-by-block",
  name: "Block-by-block",
  family: "Delays and boundary values",
  idea: "Cut each step into quarters and find its four new values as one block, with Boole's rule on the window between the two delays. If the nearer delay is not 0 the method is explicit, even for a nonlinear kernel.",
  formula:
    "Y_{n,j} = g(t) + B_{n-r_2}(c_j, 1) + \\sum_{b=n-r_2+1}^{n-r_1-1} B_b(0, 1) + B_{n-r_1}(0, c_j), \\quad t = t_n + c_j h,\\ c_j = j/4",
  orderInWords: "6 at the mesh points and the quarter points, and 5 in between.",
  papers: ["022"],
  options: { steps: { ...steps, help: "The number of blocks. Their length must divide the delays." } },
  abscissae: () => POINTS.slice(1),
  label: () => "Block-by-block",
  fitSteps: (problem, options) => nearestSteps(problem, options.steps),
  whyNotApplicable,
  order(problem, options, { measure, roughness }) {
    const { length, terms } = problem;
    const isRough = ({ diagonal, start, nonsmoothPoints, from, to }: Term): boolean =>
      [diagonal, start].some(isSingular) || nonsmoothPoints.breaks([length], from(length), to(length)).length > 0;
    const isHarmless = ({ time, derivative }: { time: number; derivative: number }): boolean =>
      derivative > 0 && isOnMesh(time, length / options.steps);
    const order = measure === "sup" || measure === "l2" ? 5 : 6;
    return roughness < order || terms.some(isRough) || !breaksOf(problem).every(isHarmless) ? undefined : { order };
  },
  solve,
  stability: () => blockStability(POINTS.length - 1),
});
