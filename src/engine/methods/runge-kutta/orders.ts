/** The order that is left when the solution or the kernel is not smooth. */
import type { MethodInput } from "../../format.ts";
import type { Term } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { shown } from "../../problem/source.ts";
import { breaksOf } from "../collocation/breaks.ts";
import type { Expectation } from "../description.ts";
import type { OrderQuery } from "../method.ts";

/** The least power of the lag in a kernel that is not a whole number. A logarithm counts as a power of 0. */
export const kernelPower = ({ terms }: Problem): number =>
  Math.min(...terms.map(({ diagonal }) => (diagonal.power !== 0 || diagonal.logarithmic ? diagonal.power : Infinity)));

/** Something other than a leading power spoils the smoothness, so that no simple order holds. */
export function isIrregular(problem: Problem): boolean {
  const { terms, length } = problem;
  const isOdd = ({ diagonal, start, landmarks }: Term): boolean =>
    start.power < 0 ||
    (diagonal.rough && diagonal.power === 0 && !diagonal.logarithmic) ||
    landmarks.breaks([length], 0, length).length > 0;
  return terms.some(isOdd) || breaksOf(problem).length > 0;
}

/**
 * With a solution like t^σ and a kernel like lag^β, the first step errs by h^σ between its points, by h^(σ + 1 + β) at
 * them, and by h^(σ + 1) long after. `limit` is any further bound that the kernel sets.
 */
export function roughOrder(
  problem: Problem,
  textbook: number,
  { measure, roughness }: OrderQuery,
  stages: number,
  limit = Infinity,
): Expectation {
  const atNodes = roughness + 1 + Math.min(0, kernelPower(problem));
  const bounds = { sup: roughness, l2: roughness + 1 / 2, nodes: atNodes, collocation: atNodes, at: roughness + 1 };
  const order = Math.min(textbook, bounds[measure], limit);
  if (order === textbook) return { order };
  const reason =
    limit < bounds[measure]
      ? `The kernel behaves like a power ${shown(kernelPower(problem))} of the lag, which the method does not follow.`
      : `The solution starts like a power ${shown(roughness)}, which polynomials on a uniform mesh do not follow.`;
  const grading = Math.max(1, Math.ceil(stages / Math.min(roughness, stages)));
  const method: MethodInput = { id: "collocation", stages, points: "radau", grading };
  return { order, shortfall: { textbook, reason, mend: { label: "Use collocation on a graded mesh", method } } };
}
