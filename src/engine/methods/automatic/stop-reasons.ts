/** What an adaptive march has to say when it cannot go on. */
import { VolterraError } from "../../errors.ts";
import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import { OutOfTime } from "../../numerics/deadline.ts";
import type { Collocator } from "../../solvers/collocation/collocator.ts";
import { undefinedData } from "../../solvers/failures.ts";
import type { SolveAttempt } from "./attempt.ts";

/** A blow-up is judged over steps that have shrunk by this factor, twice over. */
const SHRUNK = 300;

function sizeAt(pieces: PiecewiseSolution, step: number): number {
  let size = 0;
  for (let component = 0; component < pieces.problem.source.components; component++)
    size = Math.hypot(size, pieces.at(step, component, 1));
  return size;
}

/** The time at which the solution becomes infinite, if the steps are shrinking toward one while it grows without slowing. */
export function blowUpTime(pieces: PiecewiseSolution): number | undefined {
  const last = pieces.count - 1;
  const before = (step: number): number => {
    let earlier = step;
    while (earlier >= 0 && pieces.width(earlier) < SHRUNK * pieces.width(step)) earlier--;
    return earlier;
  };
  const middle = before(last);
  const first = middle > 0 ? before(middle) : -1;
  if (first < 0 || last - middle < 3) return undefined;
  const [a, b, c] = [first, middle, last].map((step) => sizeAt(pieces, step));
  // A logarithm gains equal amounts over equal shrinkings, a pole more, and a bounded solution far less.
  if (!(b > 1.1 * a && c - b > 0.6 * (b - a) && c > 1.1 * b)) return undefined;
  const ratio = (pieces.width(last) / pieces.width(middle)) ** (1 / (last - middle));
  return pieces.end + (pieces.width(last) * ratio) / (1 - ratio);
}

/** The warning for a march that ended early. It throws if there is nothing to show. */
export function stoppedAt(
  { problem, pieces, undefinedAt, linear }: Collocator,
  { blowUp, overflows, isSpent, isOutOfTime }: SolveAttempt,
): string {
  if (pieces.count === 0) {
    if (isOutOfTime) throw new OutOfTime();
    if (undefinedAt !== undefined)
      throw new VolterraError("input", undefinedData(problem, 0), { field: "equations[0]" });
    const cause = linear
      ? "the equations do not determine it there, or their kernel has no value. The problem is ill-posed as it stands."
      : "no real value satisfies the equation there. If there is one, give a guess near it.";
    throw new VolterraError("failed", `No solution starts from ${problem.place(0)}: ${cause}`);
  }
  const place = problem.place(pieces.end);
  if (blowUp !== undefined) return `The solution blows up at ${problem.place(Math.min(blowUp, problem.length))}.`;
  if (isOutOfTime)
    return `The solver stopped at ${place}, as its time was up. Allow it more seconds, or take a looser tolerance.`;
  if (isSpent)
    return `The solver stopped at ${place}, at its limit of steps. Take a shorter interval or a looser tolerance.`;
  if (undefinedAt !== undefined) return `The solution ends at ${place}. ${undefinedData(problem, undefinedAt)}`;
  if (overflows) return `At ${place} the solution outgrows the numbers that a computer holds.`;
  return `The solution cannot be continued past ${place}: however short the step, nothing satisfies the equation beyond that point.`;
}
