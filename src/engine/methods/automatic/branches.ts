/** Looks for other solutions that start from the same point. */
import { range } from "../../numerics/arrays.ts";
import type { Problem } from "../../problem/problem.ts";
import { asPower } from "../../problem/tree/algebra.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import { contains, hasUnknown, type Node } from "../../problem/tree/node.ts";
import type { Collocator, Guess } from "../../solvers/collocation/collocator.ts";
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
  const { equations, traits } = problem;
  if (equations.linear) return false;
  const highest = equations.probes.filter((probe) => probe.isHighest);
  const isHighest = ({ id }: { id: number }): boolean => highest.some(({ tree }) => tree.id === id);
  const isImplicit = equations.trees.some((root) =>
    highest.some(({ tree }) => contains(differentiate(root, tree), isHighest)),
  );
  return isImplicit || traits.kind !== "second" || traits.cordial;
}

/** The solved step with every sign changed, and with each component's alone. An even nonlinearity leaves one a solution. */
function mirrorImages({ problem, sites, unknowns, window }: Collocator): Guess[] {
  const { components, orders } = problem.channels;
  const [solved, stages] = [unknowns.slice(), window.shapes[0].points.length];
  const componentOf = (channel: number): number =>
    orders.findIndex((order, k) => problem.channels.of(k, order) === channel);
  return range(components > 1 ? components + 1 : 1).map((flipped) => (channel, _, site = sites[0]) => {
    const component = componentOf(channel);
    return solved[component * stages + site.stage] * (flipped === 0 || flipped === component + 1 ? -1 : 1);
  });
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
  for (const guess of [...mirrorImages(collocator), ...guesses.firstGuesses()]) {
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
