/** Looks for other solutions that start from the same point. */
import type { Problem } from "../../problem/problem.ts";
import { asPower } from "../../problem/tree/algebra.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import { contains, hasUnknown, type Node } from "../../problem/tree/node.ts";
import { areDistinct, severalSolutions } from "../../solvers/collocation/global-solve.ts";
import { roundingEffect, stepErrors } from "./step-error.ts";
import type { StepForm } from "./step-forms.ts";
import type { Stepper } from "./stepper.ts";

/** Starts that lead nowhere are costly, so the search is short. */
const SEARCH = { iterations: 20, evaluations: 3e5 };

/** Another root of a step's equations is a solution only if it is this smooth. */
const SMOOTH_BRANCH = 1e-5;

/** Whether the equations at the very start are nonlinear in what they are solved for, and so may have several roots. */
export function mayBranch(problem: Problem): boolean {
  const { equations, traits, channels } = problem;
  if (equations.linear) return false;
  const highest = equations.probes.filter(
    ({ time, order, component }) => !time && order === channels.orders[component],
  );
  const isHighest = ({ id }: { id: number }): boolean => highest.some(({ tree }) => tree.id === id);
  const isImplicit = equations.trees.some((root) =>
    highest.some(({ tree }) => contains(differentiate(root, tree), isHighest)),
  );
  return isImplicit || traits.kind !== "second" || traits.cordial;
}

/** Tries the other starts on the solved first step, and leaves it as it was. */
export function otherBranches(stepper: Stepper, form: StepForm): string[] {
  const { collocator, guesses, work } = stepper;
  const { pieces, problem, window } = collocator;
  const isRoot = (node: Node): boolean =>
    hasUnknown(node) && (node.name === "cbrt" || (asPower(node)[1] > 0 && asPower(node)[1] < 1));
  if (
    collocator.unknowns.every((value) => value === 0) &&
    problem.system.equations.some((root) => contains(root, isRoot))
  ) {
    return [
      "The solution may not be unique: a root of the unknown is infinitely steep at 0, so others may leave 0 at any time. Give a guess to look for one.",
    ];
  }
  if (guesses.given || !mayBranch(problem)) return [];
  const found = [collocator.unknowns.slice()];
  const values = [pieces.at(0, 0, 1)];
  for (const guess of guesses.firstGuesses()) {
    if (stepper.work > work + SEARCH.evaluations) break;
    if (!collocator.solve(guess, SEARCH.iterations) || !found.every((other) => areDistinct(other, collocator.unknowns)))
      continue;
    const errors = stepErrors(collocator, 0, form, roundingEffect(collocator));
    if (errors.some(({ tail, size }) => tail > SMOOTH_BRANCH * size)) continue;
    found.push(collocator.unknowns.slice());
    values.push(pieces.at(0, 0, 1));
  }
  window.scatter(found[0]);
  return found.length > 1 ? [severalSolutions(problem, pieces.end, values)] : [];
}
