/**
 * Differentiates equations of the first kind until the unknown stands outside the integral. Collocation on the
 * original differentiates its data numerically, and loses digits with each order that the kernel vanishes to.
 */

import { firstKindRows } from "../../problem/find-traits.ts";
import type { Term } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import { collect, contains, dependsOn, hasUnknown, isDefined, isJump, type Node, T } from "../../problem/tree/node.ts";
import { checkStart } from "../../solvers/collocation/start.ts";

const MOST_DIFFERENTIATIONS = 6;
/** Derivatives of a tree grow fast. Beyond this many nodes, they cost more than the digits are worth. */
const LARGEST_TREE = 20_000;

const isBounded = ({ diagonal, probes }: Term): boolean =>
  diagonal.power >= 0 && !diagonal.logarithmic && probes.every(({ time }) => !time);

/** A jump inside an integral that moves with t has a derivative that no formula shows. */
const hasMovingJump = (root: Node): boolean =>
  contains(root, (node) => isJump(node) && dependsOn(node.args[0], T) && node.args[0].free !== T.free);

function differentiatedOnce(problem: Problem): Problem | undefined {
  const { equations, system, terms } = problem;
  const termsOf = (row: number): (Term | undefined)[] =>
    equations.entries.filter((entry) => entry.row === row).map(({ slot }) => terms[slot - equations.probes.length]);
  const rows = firstKindRows(problem).filter(
    (row) => termsOf(row).every((term) => term && isBounded(term)) && !hasMovingJump(system.equations[row]),
  );
  if (rows.length === 0) return undefined;
  const derived = system.equations.map((tree, row) => (rows.includes(row) ? differentiate(tree, T) : tree));
  const isBeyondSamples = collect(derived, (node) => node.type === "sampled" && node.order > 3).length > 0;
  if (isBeyondSamples || !derived.every((tree) => tree.size < LARGEST_TREE && isDefined(tree) && hasUnknown(tree)))
    return undefined;
  return problem.restated(derived);
}

export function reduced(problem: Problem): Problem {
  if (problem.traits.stateDependent) return problem;
  checkStart(problem);
  for (let order = 1; order <= MOST_DIFFERENTIATIONS && !problem.reach.ahead; order++) {
    const next = differentiatedOnce(problem);
    if (!next) break;
    checkStart((problem = next), order);
  }
  return problem;
}
