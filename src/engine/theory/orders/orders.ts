/** The order that is left when something in the problem or the options limits it, and how to get it back. */
import type { Expectation } from "../../contract/description.ts";
import type { OrderQuery } from "../../contract/method.ts";
import type { MethodInput } from "../../format.ts";
import type { Term } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { shown } from "../../problem/source.ts";
import { breaksOf } from "../breaks/breaks.ts";
import { lagPower } from "../powers.ts";

/** The integrand has a singularity on the diagonal that is no power, or kinks and jumps of its own. */
export const hasNoLeadingPower = (term: Term): boolean =>
  (term.diagonal.rough && term.diagonal.power === 0 && !term.diagonal.logarithmic) || term.hasBreaks;

/** Something other than a leading power spoils the smoothness, so that no simple order holds. */
export const isIrregular = (problem: Problem): boolean =>
  problem.terms.some((term) => term.start.power < 0 || hasNoLeadingPower(term)) || breaksOf(problem).length > 0;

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
  const atNodes = roughness + 1 + Math.min(0, lagPower(problem));
  const bounds = { sup: roughness, l2: roughness + 1 / 2, nodes: atNodes, collocation: atNodes, at: roughness + 1 };
  const order = Math.min(textbook, bounds[measure], limit);
  if (order === textbook) return { order };
  const reason =
    limit < bounds[measure]
      ? `The kernel behaves like a power ${shown(lagPower(problem))} of the lag, which the method does not follow.`
      : roughStartReason(roughness);
  return { order, orderReduction: remedyByGrading(textbook, reason, radauFor(stages, roughness)) };
}

/** Other options that get an order back. */
export interface Remedy {
  label: string;
  change: Record<string, unknown>;
  stepUnit?: number;
}

/** An order that something in the problem or the options does not let the method pass. */
export interface Limit {
  order: number;
  reason: string;
  remedy?: Remedy;
}

/** Orders that differ by less than this are equal but for the rounding of a typed exponent. */
export const SAME_ORDER = 5e-3;

/** The textbook's order, or the lowest limit if that is below it. Of equal limits the first is named. */
export function lowest(textbook: number, limits: Limit[], method: MethodInput): Expectation {
  const order = Math.min(...limits.map((limit) => limit.order));
  if (order > textbook - SAME_ORDER) return { order: textbook };
  const { reason, remedy, order: named } = limits.find((limit) => limit.order < order + SAME_ORDER)!;
  const offered = remedy && { label: remedy.label, method: { ...method, ...remedy.change }, stepUnit: remedy.stepUnit };
  return { order: Math.max(0, named), orderReduction: { textbook, reason, remedy: offered } };
}

export const roughStartReason = (roughness: number): string =>
  `The solution starts like a power ${shown(roughness)}, which polynomials on a uniform mesh do not follow.`;

/** Radau collocation, graded for a solution that starts with this power. */
export function radauFor(stages: number, roughness: number): { stages: number; points: string; grading: number } {
  return { stages, points: "radau", grading: Math.max(1, Math.ceil(stages / Math.min(roughness, stages))) };
}

/** An order reduction that collocation with these options remedies. */
export const remedyByGrading = (
  textbook: number,
  reason: string,
  options: { stages: number; points?: string; grading: number },
): Expectation["orderReduction"] => ({
  textbook,
  reason,
  remedy: { label: "Use collocation on a graded mesh", method: { id: "collocation", ...options } },
});
