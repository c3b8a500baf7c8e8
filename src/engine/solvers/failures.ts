import { VolterraError } from "../errors.ts";
import type { Problem } from "../problem/problem.ts";

export const undefinedData = (problem: Problem, time: number): string =>
  `The equation has no finite value at ${problem.place(time)}: look for a division by zero, a root or logarithm of a negative number, or an integral that diverges.`;

/** The warning for a march that could not go on from a time. If it made no step at all, it throws that instead. */
export function stoppedWarning(
  problem: Problem,
  time: number,
  { linear, undefinedAt }: { linear: boolean; undefinedAt?: number },
  unsolved = linear
    ? "The equations of the next step are singular, or the values are no longer finite."
    : "Newton's method found no solution on the next step: the solution may blow up there, or the step may be too long.",
): string {
  const cause = undefinedAt === undefined ? unsolved : undefinedData(problem, undefinedAt);
  if (time === 0)
    throw new VolterraError("failed", `The method could not take its first step. ${cause.replace("next", "first")}`);
  return `The method stopped at ${problem.place(time)}. ${cause}`;
}
