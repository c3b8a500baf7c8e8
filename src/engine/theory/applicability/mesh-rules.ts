/** What rules on mesh values cannot take. */
import type { Problem } from "../../problem/problem.ts";
import { whyNotPlainVolterra } from "../../problem/standard-form.ts";
import { asIntegralSystem } from "../../solvers/quadrature/integral-system.ts";
import { degeneracy } from "../leading.ts";
import { whyNotCollocation } from "./classes.ts";

export const infiniteAtStart = (problem: Problem): string | undefined =>
  problem.traits.singularAtStart
    ? `The integrand is infinite at ${problem.place(0)}, where this rule has a node.`
    : undefined;

/** Why the equation at a node does not give the value there. */
export function whyNotAtNodes(problem: Problem): string | undefined {
  const { kind, cordial } = problem.traits;
  if (kind === "third" || (cordial && kind !== "first")) return "It takes no cordial or third-kind equation.";
  const singular = kind === "first" ? degeneracy(problem) : undefined;
  if (singular !== undefined) {
    const where =
      singular === "everywhere" ? "along the whole diagonal" : `on the diagonal at ${problem.place(singular)}`;
    return `The kernel vanishes ${where}, and each step divides by its value there.`;
  }
  return undefined;
}

/** Why a textbook rule cannot march through the equation, once its derivatives are written as integrals. */
export function whyNotMarch(problem: Problem): string | undefined {
  if (problem.traits.boundaryValues) return "It marches from the left end, and needs all conditions there.";
  const unfit = whyNotPlainVolterra(problem) ?? whyNotAtNodes(problem) ?? whyNotCollocation(problem, [1]);
  if (unfit || problem.channels.highestOrder === 0) return unfit;
  return asIntegralSystem(problem).traits.kind === "second"
    ? undefined
    : "It needs the highest derivative to stand outside the integrals.";
}
