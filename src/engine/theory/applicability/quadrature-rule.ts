/** Why a collocation method's points, rule or grading will not do. */
import type { Problem } from "../../problem/problem.ts";
import { exponentOf, type Mesh } from "../orders/discretisation.ts";
import { hasVaryingPower } from "../powers.ts";

/** For methods whose polynomials pass through the value at the step's start. */
export const repeatsNode = (points: readonly number[]): string | undefined =>
  points[0] === 0
    ? "A collocation point at 0 repeats the mesh point, where the polynomial's value is fixed already. Choose other points."
    : undefined;

/** Why the rule on the collocation points cannot take this problem's integrals. */
export function whyNotRule({ terms, traits }: Problem, points: readonly number[]): string | undefined {
  if (terms.some(({ diagonal }) => diagonal.logarithmic)) {
    return 'The product rule is for a power of t − s, and this kernel has a logarithm. Choose the "accurate" quadrature.';
  }
  if (terms.some(hasVaryingPower)) {
    return 'The product rule is for one power of t − s, and in this kernel the power changes with t. Choose the "accurate" quadrature.';
  }
  if (points[0] === 0 && traits.singularAtStart) {
    return "The kernel is infinite at the start, where these points put a node of the rule.";
  }
  return undefined;
}

/** The shortest first step, as a share of the domain, on which products of distances do not underflow. */
const SHORTEST_STEP = 1e-120;

export function whyNotGrading(mesh: Mesh): string | undefined {
  if (mesh.steps ** -exponentOf(mesh) >= SHORTEST_STEP) return undefined;
  const most = Math.floor(-Math.log(SHORTEST_STEP) / Math.log(mesh.steps));
  return `This grading makes the first step too short to compute with. With ${mesh.steps} steps the exponent may be up to ${most}.`;
}
