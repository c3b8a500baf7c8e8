/** The equation at each node, with its integral replaced by a classical quadrature rule. */
import { defineMethod } from "../../contract/method.ts";
import { choice, integer, steps } from "../../contract/options.ts";
import type { Problem } from "../../problem/problem.ts";
import { shown } from "../../problem/source.ts";
import { asIntegralSystem } from "../../solvers/quadrature/integral-system.ts";
import { gridOf } from "../../solvers/quadrature/mesh-values.ts";
import { solveByQuadrature } from "../../solvers/quadrature/solve.ts";
import { solveByOnePoint } from "../../solvers/quadrature/step-values.ts";
import { sampledWeights } from "../../solvers/quadrature/sum.ts";
import { divergenceWarnings } from "../../stability/divergence.ts";
import { infiniteAtStart, whyNotMarch } from "../../theory/applicability/mesh-rules.ts";
import { start } from "../../theory/families/panel-rules.ts";
import { quadratureOrder } from "../../theory/orders/quadrature.ts";
import { hasVaryingPower, lagPower } from "../../theory/powers.ts";
import { firstValues } from "../../theory/start/first-values.ts";
import { whyNotStart } from "../../theory/start/start-value.ts";
import { type ClassicalRule, classicalRule, type RuleName, RULES } from "./rules.ts";

const ID = "direct-quadrature";

interface Choice {
  rule: RuleName;
  order: number;
}

const NAMES: Record<RuleName, string> = {
  "left-rectangle": "Explicit Euler",
  "right-rectangle": "Implicit Euler",
  trapezoid: "Trapezoidal rule",
  "simpson-end": "Simpson's rule",
  "simpson-start": "Simpson's rule, 3/8 first",
  gregory: "Gregory's rule",
  midpoint: "Midpoint rule",
};

const ruleOf = ({ rule, order }: Choice): ClassicalRule => classicalRule(rule, order);

/** Where a step's value and its equation stand, as fractions of it, if that is not both at its end. */
function offNodes({ traits }: Problem, rule: RuleName): { equation: number; node: number } | undefined {
  if (rule === "midpoint") return { equation: traits.kind === "first" ? 1 : 1 / 2, node: 1 / 2 };
  return rule === "left-rectangle" && traits.kind === "first" ? { equation: 1, node: 0 } : undefined;
}

const divergence = (problem: Problem, options: Choice): string[] =>
  problem.traits.kind === "first" ? divergenceWarnings(ruleOf(options).stability, { firstKind: true }) : [];

export const directQuadrature = defineMethod({
  id: ID,
  name: "Direct quadrature",
  family: "Textbook methods",
  idea: "Write the equation at each mesh point, and replace its integral by a quadrature rule: rectangles, trapezoids, Simpson's or Gregory's. Each step then has one new value to find.",
  formula: "y_n = g(t_n) + h \\sum_{j=0}^{n} w_{nj}\\,k(t_n, t_j, y_j)",
  orderInWords:
    "That of the rule: 1 for rectangles, 2 for trapezoids and midpoints, 4 for Simpson's, and 3 to 6 for Gregory's. On the first kind, rules above order 2 diverge.",
  options: {
    steps,
    rule: choice(RULES, {
      label: "Rule",
      help: "The quadrature rule. On an odd number of steps Simpson's needs the three-eighths rule, at the end or at the start.",
      default: "trapezoid",
    }),
    order: integer<number>(3, 6, {
      label: "Order",
      help: "Each correction to the ends of the trapezoidal rule gains one order.",
      default: 4,
      applies: ({ rule }) => rule === "gregory",
    }),
    start: { ...start, applies: ({ rule }: Record<string, unknown>) => !/rectangle|midpoint/.test(String(rule)) },
  },
  presets: RULES.map((rule) => ({ name: NAMES[rule], options: { rule } })),
  label: ({ rule, order }) => (rule === "gregory" ? `${NAMES[rule]}, order ${order}` : NAMES[rule]),
  whyNotApplicable(problem, options) {
    const { given } = ruleOf(options);
    const unfit = whyNotMarch(problem);
    if (unfit) return unfit;
    if (problem.traits.singularity || problem.terms.some(hasVaryingPower)) {
      return "The kernel is infinite at s = t, where a plain rule cannot sample it. Product integration is made for such kernels.";
    }
    if (options.steps < given)
      return `Its starting values alone span ${given - 1} of the steps. Take at least ${given}.`;
    if (options.rule === "midpoint") return undefined;
    return infiniteAtStart(problem) ?? whyNotStart(problem, options.start);
  },
  preRunWarnings: divergence,
  order(problem, options, query) {
    if (divergence(problem, options).length > 0) return undefined;
    const power = lagPower(problem);
    const reason = `The kernel behaves like a power ${shown(power)} of the lag, which the rule does not follow.`;
    const limits = [{ order: 1 + power, reason }];
    const isUndamped = options.rule === "trapezoid";
    return quadratureOrder(
      problem,
      { method: { id: ID, ...options }, textbook: ruleOf(options).order, isUndamped, limits },
      // The midpoint rule has no values of its own at the nodes.
      options.rule === "midpoint" && query.measure === "nodes" ? { ...query, measure: "sup" } : query,
    );
  },
  solve(problem, options, budget) {
    const system = asIntegralSystem(problem);
    const grid = gridOf(system, options.steps, budget);
    const points = offNodes(problem, options.rule);
    if (points) return solveByOnePoint(problem, grid.mesh, { ...points, power: 0 }, budget);
    const { weights, order, given } = ruleOf(options);
    return solveByQuadrature(system, grid, {
      terms: system.terms.map((term, index) => ({ index, term, weights: sampledWeights(term, weights, 0, grid) })),
      given: () => firstValues(problem, options.start, given, grid),
      degree: order - 1,
    });
  },
  stability: (options) => ruleOf(options).stability,
});
