/** Reasons for declining that all collocation methods share. */
import { rememberEach } from "../../numerics/remember.ts";
import type { Problem } from "../../problem/problem.ts";
import { standardForm } from "../../problem/standard-form.ts";
import { hasHiddenConflict } from "./consistency.ts";
import { exponentOf, type Mesh } from "./discretisation.ts";
import { degeneracy, isSemiExplicitIndexTwo } from "./leading.ts";
import { isRegular } from "./start-value.ts";

/** Why no collocation method can solve the equation. */
const equationDeclines = rememberEach((problem: Problem): string | undefined => {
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
export function collocationDeclines(problem: Problem, points: readonly number[]): string | undefined {
  const reason = equationDeclines(problem);
  if (reason || points[0] > 0 || isRegular(problem)) return reason;
  return "At the very start this equation reads 0 = 0, so no collocation point may be at 0. Choose other points.";
}

/** For methods whose polynomials pass through the value at the step's start. */
export const repeatsNode = (points: readonly number[]): string | undefined =>
  points[0] === 0
    ? "A collocation point at 0 repeats the mesh point, where the polynomial's value is fixed already. Choose other points."
    : undefined;

/** Why the equation is not a(t) y(t) = g(t) + ∫₀ᵗ k(t, s, y(s)) ds with an a that is not 0. */
export function secondOrThirdKindOnly(problem: Problem): string | undefined {
  if (problem.traits.kind === "first")
    return "It takes equations of the second and third kind, and this one is of the first.";
  const form = standardForm(problem);
  return typeof form === "string" ? form : undefined;
}

/** Why the kernel is not a power of t − s times a smooth factor. */
export const powerKernelOnly = ({ terms }: Problem): string | undefined =>
  terms.some(({ diagonal }) => diagonal.rough || diagonal.logarithmic)
    ? "Its rule is for a power of t − s times a smooth factor, and this kernel has another singularity there."
    : undefined;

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

/** The shortest first step, as a share of the domain, on which products of distances do not underflow. */
const SHORTEST_STEP = 1e-120;

export function gradingDeclines(mesh: Mesh): string | undefined {
  if (mesh.steps ** -exponentOf(mesh) >= SHORTEST_STEP) return undefined;
  const most = Math.floor(-Math.log(SHORTEST_STEP) / Math.log(mesh.steps));
  return `This grading makes the first step too short to compute with. With ${mesh.steps} steps the exponent may be up to ${most}.`;
}
