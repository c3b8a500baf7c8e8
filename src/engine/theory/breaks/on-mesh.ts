/** What the breaks of a solution mean for the polynomials on a mesh. */
import type { Problem } from "../../problem/problem.ts";
import type { Scheme } from "../../solvers/collocation/collocate.ts";
import { fractionOf, type Mesh } from "../orders/discretisation.ts";
import { type Break, breaksOf } from "./breaks.ts";
import { SIDE } from "./jumps.ts";

/** A polynomial through past values reaches back over a break, even one that is on the mesh. */
export const isReachedOver = ({ derivative }: Break, back: number): boolean => back > (derivative > 0 ? 1 : 0);

/** The sharpest break that a single polynomial has to follow. */
export function worstBreak(problem: Problem, scheme: Mesh & { back: number }): Break | undefined {
  return breaksOf(problem)
    .filter((found) => isReachedOver(found, scheme.back) || fractionOf(problem, scheme, found.time) !== 0)
    .toSorted((a, b) => a.derivative - b.derivative)[0];
}

/** For `Scheme.solveStep`: after a jump the last step says nothing of the branch, so the guess chooses it again. */
export function afreshAtJumps(problem: Problem): Scheme["solveStep"] {
  const jumps = problem.traits.linear ? [] : breaksOf(problem).filter(({ derivative }) => derivative === 0);
  if (jumps.length === 0) return undefined;
  return ({ pieces, window }, guesses) => {
    const start = pieces.times[window.first];
    const isAfterJump = jumps.some(({ time }) => Math.abs(time - start) <= SIDE * problem.length);
    return (isAfterJump && guesses.solveStep(true)) || guesses.solveStep();
  };
}
