/** What an adaptive march has to say when it cannot go on, or when it could have gone another way. */
import { VolterraError } from "../../errors.ts";
import type { Pieces } from "../../history/pieces.ts";
import type { Problem } from "../../problem/problem.ts";
import { asPower } from "../../problem/tree/algebra.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import { contains, hasUnknown, type Node } from "../../problem/tree/node.ts";
import type { Collocator } from "../drivers/collocator.ts";
import { undefinedData } from "../drivers/failures.ts";
import type { Guesses } from "../drivers/guesses.ts";
import { areDistinct, severalSolutions } from "../drivers/together.ts";
import type { Attempt } from "./attempt.ts";
import { roundingEffect, stepErrors } from "./step-error.ts";
import type { StepForm } from "./step-forms.ts";

/** A blow-up is judged over steps that have shrunk by this factor, twice over. */
const SHRUNK = 300;

/** Another root of a step's equations is a solution only if it is this smooth. */
const SMOOTH_BRANCH = 1e-5;

function sizeAt(pieces: Pieces, step: number): number {
  let size = 0;
  for (let component = 0; component < pieces.problem.source.components; component++)
    size = Math.hypot(size, pieces.at(step, component, 1));
  return size;
}

/** The time at which the solution becomes infinite, if the steps are shrinking toward one while it grows without slowing. */
export function blowUpTime(pieces: Pieces): number | undefined {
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
  if (!(b > a && c - b > 0.6 * (b - a) && c > 1.1 * b)) return undefined;
  const ratio = (pieces.width(last) / pieces.width(middle)) ** (1 / (last - middle));
  return pieces.end + (pieces.width(last) * ratio) / (1 - ratio);
}

/** The warning for a march that ended early. It throws if there is nothing to show. */
export function stoppedAt(
  { problem, pieces, undefinedAt, linear }: Collocator,
  { blowUp, overflows }: Attempt,
  isOutOfSteps: boolean,
): string {
  if (pieces.count === 0) {
    if (undefinedAt !== undefined)
      throw new VolterraError("input", undefinedData(problem, 0), { field: "equations[0]" });
    const cause = linear
      ? "the equations do not determine it there, or their kernel has no value. The problem is ill-posed as it stands."
      : "no real value satisfies the equation there. If there is one, give a guess near it.";
    throw new VolterraError("failed", `No solution starts from ${problem.place(0)}: ${cause}`);
  }
  const place = problem.place(pieces.end);
  if (blowUp !== undefined) return `The solution blows up at ${problem.place(Math.min(blowUp, problem.length))}.`;
  if (isOutOfSteps)
    return `The solver stopped at ${place} after ${pieces.count} steps, its limit. Take a shorter interval or a looser tolerance.`;
  if (undefinedAt !== undefined) return `The solution ends at ${place}. ${undefinedData(problem, undefinedAt)}`;
  if (overflows) return `At ${place} the solution outgrows the numbers that a computer holds.`;
  return `The solution cannot be continued past ${place}: however short the step, nothing satisfies the equation beyond that point.`;
}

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
export function otherBranches(collocator: Collocator, guesses: Guesses, form: StepForm): string[] {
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
    if (!collocator.solve(guess) || !found.every((other) => areDistinct(other, collocator.unknowns))) continue;
    const errors = stepErrors(collocator, 0, form, roundingEffect(collocator));
    if (errors.some(({ tail, size }) => tail > SMOOTH_BRANCH * size)) continue;
    found.push(collocator.unknowns.slice());
    values.push(pieces.at(0, 0, 1));
  }
  window.scatter(found[0]);
  return found.length > 1 ? [severalSolutions(problem, pieces.end, values)] : [];
}
