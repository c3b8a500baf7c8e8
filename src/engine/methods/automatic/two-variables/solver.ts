/** `automatic` in two variables: what it takes, and what it says of its result. */
import type { Solver } from "../../../contract/method.ts";
import type { TwoVariableRun } from "../../../contract/run.ts";
import { VolterraError } from "../../../errors.ts";
import type { WorkBudget } from "../../../history/work-budget.ts";
import type { TwoVariableProblem } from "../../../problem/two-variables/problem.ts";
import { isCoupled } from "../../../solvers/two-variables/cost.ts";
import { largestRectangle, shownUpTo, surfaceOf } from "../../../solvers/two-variables/sweep.ts";
import { hasSlantedBreak, linesAcross } from "../../../theory/breaks/two-variables.ts";
import { relative } from "./accuracy.ts";
import { checkEdges, isIllPosed } from "./edges.ts";
import { type Goal, refine, type Round, SAFETY } from "./refine.ts";

/** With a larger estimate the two solutions share hardly a digit, and the estimate itself means little. */
const TRUSTED = 0.1;
/** Of a solution that fails somewhere, the part on which the two agree to this is solved again by itself. */
const KEPT = 1e-2;
/** Both solutions share rounding errors of about this size. */
const ROUNDING = 4e-15;
/** No warning is given for missing a tolerance below this, which is at the mercy of rounding. */
const FINEST = 1e-12;

/** The columns and rows of the largest rectangle on which the two solutions agree. */
function agreedCells({ fine, solved, gaps, sizes }: Round): number[] {
  const widths = solved.map((count, row) => {
    let columns = 0;
    while (columns < count && SAFETY * relative(gaps, sizes, [columns + 1, row + 1]) <= KEPT) columns++;
    return columns;
  });
  return largestRectangle(fine.field.axes, widths);
}

function causeOf(problem: TwoVariableProblem): string {
  if (problem.source.precision > 0) return "The samples are not precise enough for more.";
  if (hasSlantedBreak(problem))
    return "The data jump or kink along a slanted or curved line, which no grid of rectangles follows.";
  if (problem.traits.kind !== "second")
    return "An equation of this kind magnifies rounding errors, and may have no bounded solution.";
  return "The solution may be unbounded, too rough or too fast for the largest grid that can be afforded, or sensitive to rounding.";
}

function uniquenessWarnings({ traits }: TwoVariableProblem): string[] {
  return traits.kind === "third" || traits.cordial
    ? [
        "An equation that degenerates on an edge may have further solutions that are less smooth there. This is the smoothest.",
      ]
    : [];
}

/** The solution on the whole rectangle, or else on a part at its corner, with a warning that says why. */
function trustedRound(
  problem: TwoVariableProblem,
  goal: Goal,
  budget: WorkBudget,
): { round: Round; warnings: string[] } {
  const lines = problem.lengths.map((length, axis) =>
    Float64Array.of(0, ...linesAcross(problem, axis, "cuts"), length),
  );
  const { best, last } = refine(problem, lines, goal, budget);
  if (best.estimate <= TRUSTED) return { round: best, warnings: [] };
  const { axes } = last.fine.field;
  const cells = agreedCells(last);
  const cause = last.failure ?? causeOf(problem);
  if (axes.every((axis, k) => (isCoupled(problem, k) ? cells[k] === axis.cells : cells[k] > 0))) {
    const ends = axes.map(({ mesh }, axis) => mesh[cells[axis]]);
    const shorter = ends.map((end, axis) => Float64Array.of(...lines[axis].filter((place) => place < end), end));
    const round = refine(problem, shorter, goal, budget).best;
    if (round.estimate <= TRUSTED) return { round, warnings: [`${shownUpTo(problem, axes, cells)} ${cause}`] };
  }
  throw new VolterraError("failed", `No solution that can be trusted was found. ${cause}`);
}

export const twoVariableAutomatic: Solver<TwoVariableProblem, Goal, TwoVariableRun> = {
  whyNotApplicable: (problem) =>
    problem.obstacle ??
    (isIllPosed(problem)
      ? "An equation of the first kind with fixed limits is ill-posed: its data do not pin down a solution."
      : undefined),
  solve(problem, goal, budget) {
    const floor = Math.max(problem.source.precision, ROUNDING);
    checkEdges(problem);
    const { round, warnings } = trustedRound(problem, { ...goal, tolerance: Math.max(goal.tolerance, floor) }, budget);
    const { field } = round.fine;
    const cells = field.axes.map((axis) => axis.cells);
    const estimate = Math.max(round.estimate, floor);
    warnings.push(...uniquenessWarnings(problem));
    if (estimate > Math.max(goal.tolerance, FINEST)) {
      const size = `The error may be as large as ${estimate.toExponential(0)} of the solution's size, above the tolerance.`;
      warnings.push(`${size} ${causeOf(problem)}`);
    }
    return {
      surface: surfaceOf(problem, field.axes, cells, field.valueIn.bind(field)),
      estimate,
      warnings,
      remarks: [
        `The grid is ${cells.join(" × ")}, with polynomials of degree ${field.axes[0].stages - 1} in each variable.`,
      ],
    };
  },
};
