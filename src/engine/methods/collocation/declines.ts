/** Reasons for declining that all collocation methods share. */
import type { Problem } from "../../problem/problem.ts";

/** Why the equation cannot be imposed at these points, or at all. */
export function collocationDeclines(problem: Problem, points: readonly number[]): string | undefined {
  const { traits } = problem;
  if (traits.kind === "first" && traits.fredholm) {
    return "An equation of the first kind with a Fredholm term is ill-posed: tiny changes in its data change its solution without bound.";
  }
  if (points[0] > 0) return undefined;
  if (traits.kind !== "second" || traits.cordial) {
    return "At the very start this equation reads 0 = 0, so no collocation point may be at 0. Choose other points.";
  }
  return undefined;
}

/** Why the rule on the collocation points cannot take this problem's integrals. */
export function ruleDeclines({ terms }: Problem, points: readonly number[]): string | undefined {
  if (terms.some(({ diagonal }) => diagonal.logarithmic)) {
    return 'The product rule is for a power of t − s, and this kernel has a logarithm. Choose the "accurate" quadrature.';
  }
  if (points[0] === 0 && terms.some(({ start }) => start.power < 0 || start.logarithmic)) {
    return "The kernel is infinite at the start, where these points put a node of the rule.";
  }
  return undefined;
}
