/** Collocation for convolutions, with the density interpolated and the kernel integrated exactly against it. */
import { defineMethod } from "../contract/method.ts";
import { flag, steps } from "../contract/options.ts";
import { abscissae, points, pointsInWords, settlePoints, stages } from "../contract/points.ts";
import { ruleOrder } from "../numerics/basis.ts";
import { gradedMesh } from "../numerics/mesh.ts";
import { HISTORY_NAMES, historyOptions, settleHistory, uniformOnly } from "../solvers/runge-kutta/history-options.ts";
import { integratedKernel } from "../solvers/runge-kutta/lag-schemes.ts";
import { solveRungeKutta } from "../solvers/runge-kutta/solve.ts";
import { productRule } from "../solvers/runge-kutta/stage-rule.ts";
import { collocationStability } from "../stability/collocation.ts";
import { declining, SECOND_KIND } from "../stability/description.ts";
import { whyNotSecondKind } from "../theory/applicability/classes.ts";
import { startWarnings, whyNotFast } from "../theory/applicability/runge-kutta.ts";
import { isIrregular, roughOrder } from "../theory/orders/orders.ts";
import { lagPower } from "../theory/powers.ts";

export const fastCollocation = defineMethod({
  id: "fast-collocation",
  name: "Fast collocation",
  family: "Runge-Kutta and fast methods",
  idea: "Interpolate the nonlinearity G(y) on each step, and integrate the kernel exactly against it, singular or not. The weights then depend on the lag alone, so the past can be added up in little more than N log N work.",
  formula:
    "Y_{n,i} = g(t_{n,i}) + \\sum_{r \\le n} \\sum_j G(Y_{r,j}) \\int_{t_r}^{\\min(t_{r+1},\\, t_{n,i})} k(t_{n,i} - s)\\, L_{r,j}(s)\\,ds",
  orderInWords: "m with m points. At the nodes, 2m − 1 with Radau points, and 2m with Gauss points once iterated.",
  papers: ["011"],
  options: {
    steps,
    stages: stages(3, 1, 8),
    points: points("radau", 8),
    iterated: flag({
      label: "Iterated",
      help: "Take the value at the end of each step from the equation itself.",
      default: false,
    }),
    grading: uniformOnly,
    ...historyOptions,
  },
  presets: [
    { name: "Lobatto, order 2 (L2)", options: { stages: 2, points: "lobatto" } },
    { name: "Radau, order 5 (R3)", options: { stages: 3, points: "radau" } },
    { name: "Gauss and the end, order 6 (G4)", options: { stages: 4, points: "gauss-end" } },
  ],
  settle: (options) => settleHistory(settlePoints(options)),
  abscissae,
  label: (options) =>
    `Fast collocation (${HISTORY_NAMES[options.history]}), ${pointsInWords(options)}${options.iterated ? ", iterated" : ""}`,
  whyNotApplicable: (problem, options) => whyNotSecondKind(problem, abscissae(options)) ?? whyNotFast(problem, options),
  preRunWarnings: startWarnings,
  order(problem, options, query) {
    if (isIrregular(problem)) return undefined;
    const nodes = abscissae(options);
    const [m, superconvergent] = [nodes.length, ruleOrder(nodes)];
    const hasEnd = nodes[m - 1] === 1;
    const atStages = Math.min(superconvergent, m + 1);
    const between = options.iterated && !hasEnd ? atStages : m;
    const atNodes = options.iterated || hasEnd ? superconvergent : m;
    const textbook = { sup: between, l2: between, collocation: atStages, nodes: atNodes, at: atNodes }[query.measure];
    // A node that is not a target has only the accuracy of the polynomial.
    const measure = query.measure === "nodes" && !options.iterated && !hasEnd ? "sup" : query.measure;
    return roughOrder(problem, textbook, { ...query, measure }, m, m + 1 + lagPower(problem));
  },
  solve(problem, options, budget) {
    const nodes = abscissae(options);
    const rule = productRule(nodes, options.iterated && nodes.at(-1) !== 1);
    const mesh = gradedMesh(problem.length, options.steps);
    return solveRungeKutta(problem, { rule, mesh, summation: options, weigh: integratedKernel }, budget);
  },
  stability: (options) =>
    declining(collocationStability({ points: abscissae(options), quadrature: "exact" }), SECOND_KIND),
});
