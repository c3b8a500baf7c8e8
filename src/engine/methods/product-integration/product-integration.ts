/** Rectangles and trapezoids for a singular kernel, and the two schemes for Caputo equations that are built on them. */
import type { Expectation } from "../../contract/description.ts";
import { defineMethod, type OrderQuery } from "../../contract/method.ts";
import { choice, grading, steps } from "../../contract/options.ts";
import type { Run } from "../../contract/run.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { range } from "../../numerics/arrays.ts";
import type { Problem } from "../../problem/problem.ts";
import { T } from "../../problem/tree/node.ts";
import { asIntegralSystem, typedDerivatives, withSlopes } from "../../solvers/quadrature/integral-system.ts";
import { gridOf } from "../../solvers/quadrature/mesh-values.ts";
import { solveByQuadrature } from "../../solvers/quadrature/solve.ts";
import { momentWarnings } from "../../solvers/quadrature/stencil-weights.ts";
import { solveByOnePoint } from "../../solvers/quadrature/step-values.ts";
import {
  declining,
  NO_FIRST_KIND,
  type StabilityDescription,
  type StepQuadrature,
  valueOf,
} from "../../stability/description.ts";
import { cellWeights, oneRuleStability } from "../../stability/mesh-values.ts";
import { powerKernelOnly } from "../../theory/applicability/classes.ts";
import { infiniteAtStart, whyNotMarch } from "../../theory/applicability/mesh-rules.ts";
import { whyNotGrading } from "../../theory/applicability/quadrature-rule.ts";
import { isIrregular, lowest, roughStartReason } from "../../theory/orders/orders.ts";
import { betaOf, gradedLimit, quadratureOrder, type RuleTheory } from "../../theory/orders/quadrature.ts";
import { firstValues } from "../../theory/start/first-values.ts";
import { whyNotStart } from "../../theory/start/start-value.ts";
import { productWeights } from "./weights.ts";

const ID = "product-integration";
const RULES = ["left-rectangle", "right-rectangle", "trapezoid", "predictor-corrector", "l1"] as const;
type RuleName = (typeof RULES)[number];

const NAMES: Record<RuleName, string> = {
  "left-rectangle": "Product rectangle rule, explicit",
  "right-rectangle": "Product rectangle rule, implicit",
  trapezoid: "Product trapezoidal rule",
  "predictor-corrector": "Adams predictor-corrector",
  l1: "L1 scheme",
};

const onCell = (nodes: number[], index = 0): StepQuadrature => ({
  type: "product",
  to: 1,
  nodes,
  values: nodes.map((node) => valueOf(index, 1 - node)),
});

/** A step's values are the corrected one and the predicted one. */
function adamsStability(): StabilityDescription {
  const [line, level] = [onCell([0, 1]), onCell([0])];
  const corrector = { at: 1, current: { ...line, values: [valueOf(0, 1), valueOf(1)] } };
  const { whyNotApplicable } = declining(oneRuleStability(line), { "first-kind": NO_FIRST_KIND });
  // On a smooth kernel, the rectangles are the trapezoids of the past and half of the last value.
  const predictor = { at: 1, current: cellWeights([0, 1 / 2]) };
  return {
    equations: [corrector, predictor],
    past: line,
    whyNotApplicable,
    singular: { equations: [corrector, { at: 1, current: level, past: level }], past: line },
  };
}

function stabilityOf(rule: RuleName): StabilityDescription {
  const implicit = oneRuleStability(onCell([1]));
  if (rule === "left-rectangle")
    return { ...oneRuleStability(onCell([0])), firstKind: oneRuleStability({ ...onCell([0]), values: [valueOf(0)] }) };
  if (rule === "trapezoid") return oneRuleStability(onCell([0, 1]));
  if (rule === "predictor-corrector") return adamsStability();
  return rule === "l1" ? declining({ ...implicit, onDerivative: true }, { "first-kind": NO_FIRST_KIND }) : implicit;
}

function whyNotL1(problem: Problem): string | undefined {
  if (!problem.traits.fractional) return "The L1 scheme is for Caputo derivatives, and this equation has none.";
  const derivatives = typedDerivatives(problem);
  if (derivatives.some(({ order }) => order > 1)) return "The L1 scheme takes derivatives of order up to 1.";
  return derivatives.every(({ args }) => args[0].id === T.id)
    ? undefined
    : "The L1 scheme takes derivatives outside the integrals only.";
}

function l1Order(problem: Problem, theory: Omit<RuleTheory, "textbook">, query: OrderQuery): Expectation | undefined {
  if (isIrregular(problem)) return undefined;
  const order = Math.max(...typedDerivatives(problem).map((derivative) => derivative.order));
  const rule = { ...theory, textbook: 2 - order };
  const gain = { at: 1 - order, l2: Math.min(1 / 2, 1 - order), nodes: 0, collocation: 0, sup: 0 }[query.measure];
  return lowest(
    rule.textbook,
    [gradedLimit(rule, query.roughness + gain, roughStartReason(query.roughness))],
    rule.method,
  );
}

/** A line for y is a constant slope on each step, so the scheme is the implicit rectangle rule on that slope. */
function solveByL1(problem: Problem, options: { steps: number; grading: number }, budget: WorkBudget): Run {
  const starts = firstValues(problem, "computed", 1, gridOf(problem, options.steps, budget)).slice(
    0,
    problem.source.components,
  );
  const { system, slopes } = withSlopes(problem, starts);
  const grid = gridOf(system, options.steps, budget, options.grading);
  const { terms } = productWeights(system, grid, ({ probes }) =>
    probes.some(({ channel }) => slopes.includes(channel)) ? "right-rectangle" : "trapezoid",
  );
  const given = (): number[] => range(system.channels.count).map((channel) => starts[channel] ?? 0);
  return solveByQuadrature(system, grid, { terms, given, degree: 1 });
}

export const productIntegration = defineMethod({
  id: ID,
  name: "Product integration",
  family: "Textbook methods",
  idea: "Replace the smooth part of the integrand by a constant or a line on each step, and integrate that against the singular factor exactly. On Caputo equations this gives the fractional Euler and Adams methods, and the L1 scheme.",
  formula:
    "y_n = g(t_n) + \\sum_{j=0}^{n} w_{nj}\\,k(t_n, t_j, y_j), \\quad w_{nj} = \\int_0^{t_n} (t_n - s)^{\\beta-1} \\ell_j(s)\\,ds",
  orderInWords:
    "1 for rectangles, 2 for trapezoids, min(2, 1 + β) for the predictor-corrector and 2 − β for L1. A solution that starts like t^β lowers it, and a graded mesh brings it back.",
  options: {
    steps,
    rule: choice(RULES, {
      label: "Rule",
      help: "What stands for the integrand on a step. The predictor-corrector is the trapezoid with its new value from the explicit rectangle. L1 puts a line for y itself into the Caputo derivative.",
      default: "trapezoid",
    }),
    grading,
  },
  presets: RULES.map((rule) => ({ name: NAMES[rule], options: { rule } })),
  label: (options) => `${NAMES[options.rule]}${options.grading > 1 ? ", graded" : ""}`,
  whyNotApplicable(problem, options) {
    const { rule } = options;
    const unfit = (rule === "l1" ? whyNotL1(problem) : undefined) ?? whyNotMarch(problem) ?? whyNotGrading(options);
    if (unfit) return unfit;
    if (problem.traits.kind === "first" && rule === "predictor-corrector") {
      return "An equation of the first kind has no value outside its integral to correct.";
    }
    if (problem.traits.kind === "first" && rule === "left-rectangle")
      return powerKernelOnly(problem) ?? infiniteAtStart(problem);
    return whyNotStart(problem, "computed");
  },
  order(problem, options, query) {
    const { rule } = options;
    const theory = { method: { id: ID, ...options }, grading: options.grading };
    if (rule === "l1") return l1Order(problem, theory, query);
    const beta = betaOf(asIntegralSystem(problem));
    const textbook = rule === "trapezoid" ? 2 : rule === "predictor-corrector" ? Math.min(2, 1 + beta) : 1;
    return quadratureOrder(
      problem,
      { ...theory, textbook, integratesStart: true, isUndamped: rule === "trapezoid" && !problem.traits.singularity },
      query,
    );
  },
  solve(problem, options, budget) {
    const { rule } = options;
    if (rule === "l1") return solveByL1(problem, options, budget);
    const system = asIntegralSystem(problem);
    const grid = gridOf(system, options.steps, budget, options.grading);
    if (rule === "left-rectangle" && problem.traits.kind === "first") {
      return solveByOnePoint(problem, grid.mesh, { equation: 1, node: 0 }, budget);
    }
    const isPredicted = rule === "predictor-corrector";
    const { terms, tables } = productWeights(system, grid, () => (isPredicted ? "trapezoid" : rule));
    const run = solveByQuadrature(system, grid, {
      terms,
      predictor: isPredicted ? productWeights(system, grid, () => "left-rectangle").terms : undefined,
      given: () => firstValues(problem, "computed", 1, grid),
      degree: 1,
    });
    return { ...run, warnings: [...run.warnings!, ...momentWarnings(tables)] };
  },
  stability: ({ rule }) => stabilityOf(rule),
});
