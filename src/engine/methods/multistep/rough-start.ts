/** The order of a rule that interpolates the whole smooth factor on a uniform mesh, where that factor is not smooth. */
import type { Problem } from "../../problem/problem.ts";
import { shown } from "../../problem/source.ts";
import { kernelPower } from "../collocation/weight.ts";
import type { Expectation } from "../description.ts";
import type { OrderQuery } from "../method.ts";
import { isIrregular, roughOrder } from "../runge-kutta/orders.ts";

/**
 * In the first kind a solution like t^σ leaves an error h^σ at the first nodes. Far from them the kernel (t − s)^(−α)
 * damps that to h^(σ + 1), and a smooth kernel leaves none of it unless the rule has a root on the unit circle.
 */
export function orderFromStart(
  problem: Problem,
  smooth: number,
  query: OrderQuery,
  isUndamped: boolean,
): Expectation | undefined {
  if (isIrregular(problem) || problem.terms.some(({ start }) => start.power !== 0 || start.rough)) return undefined;
  const { measure, roughness } = query;
  const stages = Math.ceil(smooth);
  if (problem.traits.kind === "second") return roughOrder(problem, smooth, query, stages);
  if (roughness >= smooth) return { order: smooth };
  const isDamped = measure === "at" && !isUndamped;
  if (isUndamped && kernelPower(problem) > 0) return undefined;
  const far = problem.traits.singularity ? roughness + 1 + kernelPower(problem) : roughness + 1;
  const order = Math.min(smooth, isDamped ? far : measure === "l2" && !isUndamped ? roughness + 1 / 2 : roughness);
  if (order === smooth) return { order };
  const method = { id: "collocation", stages, points: "radau", grading: Math.ceil(stages / roughness) };
  return {
    order,
    shortfall: {
      textbook: smooth,
      reason: `The solution starts like a power ${shown(roughness)}, which polynomials on a uniform mesh do not follow.`,
      mend: { label: "Use collocation on a graded mesh", method },
    },
  };
}
