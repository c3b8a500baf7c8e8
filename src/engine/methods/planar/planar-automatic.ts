/** `automatic` in two variables: what it takes, and what it says of its result. */
import { VolterraError } from "../../errors.ts";
import type { PlanarProblem } from "../../problem/planar/planar-problem.ts";
import type { Solver } from "../method.ts";
import type { PlanarRun } from "../run.ts";
import { relative } from "./accuracy.ts";
import { checkEdges, isIllPosed } from "./edges.ts";
import { hasSlantedBreak } from "./features.ts";
import { largestRectangle, shownUpTo, surfaceOf } from "./march.ts";
import { type Goal, refine, type Round, SAFETY } from "./refine.ts";

/** With a larger estimate the two solutions share hardly a digit, and the estimate itself means little. */
const TRUSTED = 0.1;
/** Of a solution that fails somewhere, the part is kept where the two agree to this, or to the tolerance. */
const KEPT = 1e-6;
/** Both solutions share rounding errors of about this size. */
const ROUNDING = 4e-15;
/** No warning is given for missing a tolerance below this, which is at the mercy of rounding. */
const FINEST = 1e-12;

/** The largest rectangle on which the two solutions agree. */
function agreedCells({ fine, solved, gaps, sizes }: Round, allowed: number): number[] {
  const widths = solved.map((count, row) => {
    let columns = 0;
    while (columns < count && SAFETY * relative(gaps, sizes, [columns + 1, row + 1]) <= allowed) columns++;
    return columns;
  });
  return largestRectangle(fine.field.axes, widths);
}

function causeOf(problem: PlanarProblem): string {
  if (problem.source.precision > 0) return "The samples are not precise enough for more.";
  if (hasSlantedBreak(problem))
    return "The data jump or kink along a slanted line, which no grid of rectangles follows.";
  if (problem.traits.kind !== "second")
    return "An equation of this kind magnifies rounding errors, and may have no bounded solution.";
  return "The solution may be unbounded, too rough or too fast for the largest grid that can be afforded, or sensitive to rounding.";
}

function uniquenessWarnings({ traits }: PlanarProblem): string[] {
  return traits.kind === "third" || traits.cordial
    ? [
        "An equation that degenerates on an edge may have further solutions that are less smooth there. This is the smoothest.",
      ]
    : [];
}

export const planarAutomatic: Solver<PlanarProblem, Goal, PlanarRun> = {
  declines: (problem) =>
    problem.obstacle ??
    (isIllPosed(problem)
      ? "An equation of the first kind with fixed limits is ill-posed: its data do not pin down a solution."
      : undefined),
  order: () => undefined,
  solve(problem, goal, meter) {
    const { source, traits } = problem;
    checkEdges(problem);
    const { best, last } = refine(
      problem,
      { ...goal, tolerance: Math.max(goal.tolerance, source.precision, ROUNDING) },
      meter,
    );
    const isWhole = best.estimate <= TRUSTED;
    const round = isWhole ? best : last;
    const { field } = round.fine;
    const cells = isWhole ? field.axes.map((axis) => axis.cells) : agreedCells(round, Math.max(KEPT, goal.tolerance));
    const cause = round.failure ?? causeOf(problem);
    if (cells[0] === 0 || (!isWhole && traits.fredholm && !round.failure)) {
      throw new VolterraError("failed", `No solution that can be trusted was found. ${cause}`);
    }
    const estimate = Math.max(SAFETY * relative(round.gaps, round.sizes, cells), source.precision, ROUNDING);
    const warnings = uniquenessWarnings(problem);
    if (!isWhole) warnings.push(`${shownUpTo(problem, field.axes, cells)} ${cause}`);
    if (estimate > Math.max(goal.tolerance, FINEST)) {
      const size = `The error may be as large as ${estimate.toExponential(0)} of the solution's size, above the tolerance.`;
      warnings.push(isWhole ? `${size} ${cause}` : size);
    }
    return {
      surface: surfaceOf(problem, field.axes, cells, field.valueIn.bind(field)),
      estimate,
      warnings,
      notes: [`${cells.join(" × ")} cells, with polynomials of degree ${field.axes[0].stages - 1} in each variable.`],
    };
  },
};
