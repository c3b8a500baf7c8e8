/** Solving all steps together. Such a problem may have no solution, or several. */
import { VolterraError } from "../../errors.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { toDigits } from "../../numerics/numbers.ts";
import { familyPoints } from "../../numerics/rules.ts";
import type { Problem } from "../../problem/problem.ts";
import { shown } from "../../problem/source.ts";
import { Collocator, type Guess } from "./collocator.ts";
import { Guesses } from "./guesses.ts";
import { polynomialStepBasis } from "./step-basis.ts";

export const SINGULAR_SYSTEM =
  "The equation is singular: it has no solution, or infinitely many. A parameter may sit at an eigenvalue, or the boundary conditions may not fix the solution.";

/** A pivot this small beside its row is a zero blurred by rounding. */
const SINGULAR_PIVOT = 1e-14;
/** Branches are sought with this many Gauss points on each of this many steps: fine enough not to invent any. */
const SEARCH = { stages: 8, steps: 4, iterations: 60 };
/** Solutions that differ by less than this share of their size are one. */
const SAME_BRANCH = 1e-3;

export const solveGlobally = (collocator: Collocator, guess?: Guess): boolean =>
  collocator.solve(guess) && collocator.newton.lu.leastPivot > SINGULAR_PIVOT;

/** A sentence that tells solutions apart by their first unknown's values at a time. */
export function severalSolutions(problem: Problem, time: number, values: number[]): string {
  const name = `${problem.unknowns[0]}(${shown(problem.toUser(time))})`;
  const [first, ...others] = values.map((value) => `${name} ≈ ${toDigits(value, 4)}`);
  return `The equation has more than one solution. This one has ${first}; there is also one with ${others.join(", and one with ")}. Give a guess to pick another.`;
}

export function areDistinct(a: Float64Array, b: Float64Array): boolean {
  const size = a.reduce((largest, value, k) => Math.max(largest, Math.abs(value), Math.abs(b[k])), 0);
  return a.some((value, k) => Math.abs(value - b[k]) > SAME_BRANCH * size + Number.EPSILON);
}

/** Solves a nonlinear problem roughly from several starts. Every mesh then follows the first solution found. */
export function findBranches(
  problem: Problem,
  budget: WorkBudget,
  override?: string | number,
): { guess: Guess; warnings: string[] } {
  const collocator = new Collocator(problem, budget, { resolved: 1e-6 });
  const { window, pieces } = collocator;
  const shape = polynomialStepBasis(familyPoints("gauss", SEARCH.stages), problem.channels);
  for (let step = 1; step <= SEARCH.steps; step++) window.push((problem.length * step) / SEARCH.steps, shape);
  const guesses = new Guesses(collocator, problem.guessChannels(override));
  const found: Float64Array[] = [];
  for (const guess of collocator.prepare() ? guesses.firstGuesses() : []) {
    if (!collocator.solve(guess, SEARCH.iterations)) continue;
    if (found.every((other) => areDistinct(other, collocator.unknowns))) found.push(collocator.unknowns.slice());
    if (guess === guesses.given) break;
  }
  if (found.length === 0) {
    const message =
      "Newton's method found no solution from any of several starts. The equation may have none; if it has one, give a guess.";
    throw new VolterraError("failed", message);
  }
  const middle = problem.length / 2;
  const values = found.map((unknowns) => (window.scatter(unknowns), pieces.valueAt(0, middle)));
  window.scatter(found[0]);
  return {
    guess: (channel, t) => pieces.valueAt(channel, t),
    warnings: found.length > 1 ? [severalSolutions(problem, middle, values)] : [],
  };
}
