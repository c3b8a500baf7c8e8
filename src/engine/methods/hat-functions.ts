/** Product integration with continuous piecewise cubics, three steps at a time. */
import type { Expectation } from "../contract/description.ts";
import { defineMethod, type OrderQuery } from "../contract/method.ts";
import { guess, steps } from "../contract/options.ts";
import { WholeStepRule } from "../history/point-rules.ts";
import { gradedMesh } from "../numerics/mesh.ts";
import type { Problem } from "../problem/problem.ts";
import { collocateAt, type Scheme } from "../solvers/collocation/collocate.ts";
import { panelStability } from "../stability/blocks.ts";
import { declining, NO_FIRST_KIND } from "../stability/description.ts";
import { continued, whyNotBeyondDiagonal } from "../theory/applicability/beyond-diagonal.ts";
import { powerKernelOnly, secondOrThirdKindOnly, whyNotCollocation } from "../theory/applicability/classes.ts";
import { collocationWarnings, ruleWarnings } from "../theory/applicability/collocation-warnings.ts";
import { collocationOrder } from "../theory/orders/collocation.ts";
import type { Discretisation } from "../theory/orders/discretisation.ts";
import { lowest } from "../theory/orders/orders.ts";
import { ruleLimit } from "../theory/orders/singular.ts";
import { start, startNode, whyNotStart } from "../theory/start/start-value.ts";

const ID = "hat-functions";
const PANEL = 3;
const POINTS = [1 / 3, 2 / 3, 1];
const NOMINAL_ORDER = 4;

/** But for its rule, the method is continuous collocation on its panels. */
const panels = (options: { steps: number }): Discretisation => ({
  method: { id: ID, ...options },
  points: POINTS,
  back: 1,
  steps: options.steps / PANEL,
  grading: 1,
});

function order(problem: Problem, options: { steps: number }, query: OrderQuery): Expectation | undefined {
  const scheme = panels(options);
  // Most of the method's nodes are collocation points inside a panel.
  const measure = query.measure === "nodes" ? "collocation" : query.measure;
  const expected = collocationOrder(problem, scheme, { ...query, measure });
  if (!expected) return undefined;
  const limits = expected.orderReduction ? [{ order: expected.order, reason: expected.orderReduction.reason }] : [];
  const ofRule = ruleLimit(problem, NOMINAL_ORDER, query);
  const change = { id: "continuous-collocation", points: POINTS, steps: scheme.steps };
  const remedy = { label: "Use continuous collocation", change };
  return lowest(NOMINAL_ORDER, ofRule ? [...limits, { ...ofRule, remedy }] : limits, scheme.method);
}

export const hatFunctions = defineMethod({
  id: ID,
  name: "Adjusted hat functions",
  family: "Third kind and cordial",
  idea: "Replace the integrand, all but its power of t − s, by the continuous piecewise cubic through its mesh values, and integrate that exactly. Three new values are found at a time.",
  formula: "a(t_i)\\,y_i = f(t_i) + h^{1-\\alpha} \\sum_{l=0}^{3\\lceil i/3 \\rceil} w_{il}\\,k(t_i, t_l, y_l)",
  orderInWords: "4, less where the kernel times the solution is not smooth at the start.",
  papers: ["007"],
  options: { steps: { ...steps, help: "The number of steps, a multiple of 3." }, start, guess },
  label: () => "Adjusted hat functions",
  fitSteps: (_, options) => PANEL * Math.max(1, Math.round(options.steps / PANEL)),
  whyNotApplicable(problem, options) {
    const reason = secondOrThirdKindOnly(problem) ?? powerKernelOnly(problem) ?? whyNotCollocation(problem, POINTS);
    if (reason) return reason;
    if (problem.traits.singularAtStart)
      return `It takes the kernel at ${problem.place(0)}, where this one is infinite.`;
    return (
      whyNotBeyondDiagonal(continued(problem), POINTS, options.steps / PANEL) ?? whyNotStart(problem, options.start)
    );
  },
  preRunWarnings: (problem, options) => [
    ...collocationWarnings(problem, panels(options)),
    ...ruleWarnings(problem, "Use continuous collocation with the points 1/3, 2/3 and 1."),
  ],
  order,
  solve(problem, options, budget) {
    const nodes = gradedMesh(problem.length, options.steps);
    const mesh = nodes.filter((_, k) => k % PANEL === 0);
    const rule: Scheme["rule"] = ({ diagonal: { power } }) =>
      new WholeStepRule([0, ...POINTS], mesh[1], { of: "lag", power });
    const knownNodes = startNode(problem, options, nodes[1], budget);
    const scheme = { mesh, points: POINTS, back: 1, rule, knownNodes, guess: options.guess };
    const { curve, warnings } = collocateAt(continued(problem), scheme, budget);
    return {
      curve: {
        mesh: nodes.subarray(0, PANEL * curve.count + 1),
        valueIn: (step, component, t) => curve.valueIn(Math.floor(step / PANEL), component, t),
      },
      warnings,
      firstNodeCounts: true,
      collocationPoints: (step) => [nodes[step + 1]],
    };
  },
  stability: () => declining(panelStability(PANEL), { "first-kind": NO_FIRST_KIND }),
});
