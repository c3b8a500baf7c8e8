/** Multiprojection: collocation that drops only (I − P)𝒦(I − P) from the operator. */
import type { Expectation } from "../../contract/description.ts";
import { defineMethod, type OrderQuery } from "../../contract/method.ts";
import { grading, steps } from "../../contract/options.ts";
import {
  abscissae,
  points,
  pointsInWords,
  quadrature,
  settlePoints,
  type Staged,
  stages,
} from "../../contract/points.ts";
import { ruleOrder } from "../../numerics/basis.ts";
import { gradedMesh } from "../../numerics/mesh.ts";
import { GENERIC } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { shown } from "../../problem/source.ts";
import { LAG, S, T } from "../../problem/tree/node.ts";
import { multiprojectionStability } from "../../stability/multiprojection.ts";
import { powerKernelOnly, whyNotSecondKind } from "../../theory/applicability/classes.ts";
import { isIrregular, type Limit, lowest } from "../../theory/orders/orders.ts";
import { powerAtZero } from "../../theory/powers.ts";
import { operatorsOf } from "./kernels.ts";
import { multiproject } from "./projections.ts";

interface Options extends Staged {
  steps: number;
  grading: number;
  quadrature: "accurate" | "collocation";
}

const MOST_STAGES = 4;
/** The auxiliary mesh of the fully discrete method has a tiny cell and at least one more. */
const FEWEST_DISCRETE_STEPS = 2;

function whyNotApplicable(problem: Problem): string | undefined {
  const { terms, length, equations } = problem;
  const declined = whyNotSecondKind(problem, []) ?? powerKernelOnly(problem);
  if (declined) return declined;
  if (!equations.linear) return "It composes the kernel with itself, so it takes only linear equations.";
  const isSmooth = terms.every(
    ({ start, nonsmoothPoints }) =>
      start.power >= 0 &&
      !start.logarithmic &&
      [1, GENERIC].every((share) => nonsmoothPoints.breaks([share * length], 0, share * length).length === 0),
  );
  return isSmooth && operatorsOf(problem)
    ? undefined
    : "It composes the kernel with itself by a Gauss rule, and apart from its power of t − s this kernel is too rough, or varies too fast over the domain, for that.";
}

function order(problem: Problem, options: Options, { measure, roughness }: OrderQuery): Expectation | undefined {
  const nodes = abscissae(options);
  const m = nodes.length;
  const byRule = options.quadrature === "collocation";
  const { once, forcing } = operatorsOf(problem)!;
  // The error is led by (I − P)𝒦(I − P)y, which vanishes at the points. The order of what is left there is not known.
  const isAtPoints = measure === "collocation" || ((measure === "nodes" || measure === "at") && nodes[m - 1] === 1);
  if (isAtPoints || isIrregular(problem) || once.length === 0 || (byRule && options.grading > 1)) return undefined;
  const { compiler } = problem.source;
  const kernels = once.map(({ kernel }) => compiler.function(kernel, [T, S, LAG]));
  const gainOf = (at: (x: number) => [s: number, lag: number]): number =>
    1 + Math.min(...kernels.map((kernel) => powerAtZero((x) => kernel(at(x)[0] + at(x)[1], ...at(x)), problem.length)));
  const [gain, gainAtStart] = [gainOf((x) => [GENERIC * problem.length, x]), gainOf((x) => [GENERIC * x, x])];
  // A kernel that vanishes on the diagonal gains more, by an amount that depends on the points.
  if (!(gain <= 1)) return undefined;

  // Away from the start, the product rule's order turns on how rough the forcing is, which the solution does not tell.
  const isRough = roughness < Infinity || !Number.isInteger(gainAtStart);
  if (byRule && isRough && (measure === "at" || measure === "l2")) return undefined;

  const textbook = m + gain;
  const limits: Limit[] = [];
  const accurate = { label: "Take accurate integrals", change: { quadrature: "accurate" } };
  /** What a power of t, integrated once, leaves in this measure. */
  const orderOf = (power: number): number => power + gainAtStart + { sup: 0, nodes: 0, l2: 1 / 2, at: 1 }[measure];
  if (roughness < Infinity) {
    const uniform = orderOf(roughness);
    const needed = Math.ceil((100 * textbook) / uniform - 1e-6) / 100;
    limits.push({
      order: options.grading * uniform,
      reason: `The solution is not smooth at ${problem.place(0)}: it has a term with the distance to the power ${shown(roughness)}.`,
      remedy: { label: `Grade the mesh by ${needed}`, change: { ...accurate.change, grading: needed } },
    });
  }
  if (byRule) {
    const reason = "The product rule on these points is of too low an order.";
    limits.push({ order: ruleOrder(nodes), reason, remedy: accurate });
    if (!Number.isInteger(gainAtStart)) {
      // The integral of the solution's leading term is rough, so where the solution is smooth the forcing is not.
      const leading = Math.min(...forcing.map((g) => powerAtZero(compiler.function(g, [T]), problem.length)));
      const rough = `The product rule interpolates the forcing, which is not smooth at ${problem.place(0)}.`;
      limits.push({ order: orderOf(leading + gainAtStart), reason: rough, remedy: accurate });
    }
    if (m === 1 && gain > 1 / 2) {
      const plain =
        "With one point, the composed kernel is taken by a plain Gauss rule, which cannot follow its power of t − s.";
      limits.push({ order: 2 * gain, reason: plain, remedy: accurate });
    }
  }
  return lowest(textbook, limits, { id: "multiprojection", ...options });
}

export const multiprojection = defineMethod({
  id: "multiprojection",
  name: "Multiprojection",
  family: "Singular kernels",
  idea: "Collocation projects the integral operator on both sides. Multiprojection drops only the part that neither projection sees, and so gains up to an order with the same number of unknowns. Its solution is no longer a piecewise polynomial.",
  formula: "u = g + (P\\mathcal K + \\mathcal K P - P\\mathcal K P)\\,u",
  orderInWords: "m + 1 − α with m points. For the usual rough solution it is 2(1 − α) times the grading, up to that.",
  papers: ["015"],
  options: { steps, stages: stages(1, 1, MOST_STAGES), points: points("gauss", MOST_STAGES), grading, quadrature },
  presets: [{ name: "Fully discrete, midpoint", options: { stages: 1, points: "gauss", quadrature: "collocation" } }],
  settle: settlePoints,
  abscissae,
  label: (options) =>
    `Multiprojection, ${pointsInWords(options)}${options.quadrature === "collocation" ? ", product rule" : ""}${options.grading > 1 ? ", graded" : ""}`,
  fitSteps: (_, options) => Math.max(options.steps, options.quadrature === "collocation" ? FEWEST_DISCRETE_STEPS : 1),
  whyNotApplicable,
  preRunWarnings: (_, options) =>
    options.quadrature === "collocation" && options.grading > 1
      ? [
          'The product rule integrates the forcing on a mesh that is not graded, which undoes the grading. Choose the "accurate" quadrature.',
        ]
      : [],
  order,
  solve(problem, options, budget) {
    const mesh = gradedMesh(problem.length, options.steps, options.grading);
    return multiproject(
      problem,
      { points: abscissae(options), mesh, byRule: options.quadrature === "collocation" },
      budget,
    );
  },
  stability: (options) =>
    options.quadrature === "accurate"
      ? multiprojectionStability(abscissae(options))
      : 'The recurrence is derived for accurate integrals only. Choose the "accurate" quadrature.',
});
