/** Reasons for declining that several families of methods share. */
import { memoizeWeak } from "../../numerics/memoize.ts";
import type { Problem } from "../../problem/problem.ts";
import { standardForm } from "../../problem/standard-form.ts";
import { degeneracy, isSemiExplicitIndexTwo } from "../leading.ts";
import { hasVaryingPower } from "../powers.ts";
import { isRegular } from "../start/start-limit.ts";
import { hasHiddenConflict } from "./consistency.ts";

/** Why no collocation method can solve the equation. */
const whyNotEquation = memoizeWeak((problem: Problem): string | undefined => {
  const { kind, fredholm, index, derivatives } = problem.traits;
  if (kind === "first" && fredholm) {
    return "An equation of the first kind with a Fredholm term is ill-posed: tiny changes in its data change its solution without bound.";
  }
  if (kind === "first" || index === 1) return undefined;
  const singular = degeneracy(problem);
  const where = typeof singular === "number" ? `at ${problem.place(singular)}` : "everywhere";
  if (kind !== "mixed") {
    if (typeof singular !== "number") return undefined;
    return `The coefficient of the ${derivatives > 0 ? "highest derivative" : "unknown"} vanishes ${where}, and it may do so only at the start. Shorten the interval.`;
  }
  if (singular !== undefined) {
    return `The system is not of index 2: the product of the kernels that tie the hidden unknown to the constraint vanishes on the diagonal ${where}.`;
  }
  if (isSemiExplicitIndexTwo(problem) && hasHiddenConflict(problem)) {
    return `The system has no continuous solution: at ${problem.place(0)} the derivative of its constraint contradicts the other equations.`;
  }
  return undefined;
});

/** Why the equation cannot be imposed at these points, or at all. */
export function whyNotCollocation(problem: Problem, points: readonly number[]): string | undefined {
  const reason = whyNotEquation(problem);
  if (reason || points[0] > 0 || isRegular(problem)) return reason;
  return "At the very start this equation reads 0 = 0, so no collocation point may be at 0. Choose other points.";
}

/** Why the equation is not a(t) y(t) = g(t) + ∫₀ᵗ k(t, s, y(s)) ds with an a that is not 0. */
export function secondOrThirdKindOnly(problem: Problem): string | undefined {
  if (problem.traits.kind === "first")
    return "It takes equations of the second and third kind, and this one is of the first.";
  const form = standardForm(problem);
  return typeof form === "string" ? form : undefined;
}

export function whyNotSecondKind(problem: Problem, points: readonly number[]): string | undefined {
  const form = standardForm(problem);
  if (typeof form === "string") return form;
  if (problem.traits.kind !== "second") return "It takes only equations of the second kind.";
  if (problem.traits.cordial) return "It takes no cordial integral, which does not vanish at the start.";
  if (points.includes(0) && problem.traits.singularAtStart) {
    return "The integrand is infinite at the start, where this method has a stage. Choose points without 0.";
  }
  return undefined;
}

/** Why the kernel is not a power of t − s times a smooth factor. */
export const powerKernelOnly = ({ terms }: Problem): string | undefined =>
  terms.some((term) => term.diagonal.rough || hasVaryingPower(term))
    ? "Its rule is for a power of t − s times a smooth factor, and this kernel has another singularity there."
    : undefined;
