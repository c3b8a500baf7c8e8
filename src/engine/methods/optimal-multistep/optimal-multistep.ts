/** Quadrature rules for the first kind, whose spare weights are chosen to damp errors. */
import { defineMethod } from "../../contract/method.ts";
import { integer, type Option, optionError, steps } from "../../contract/options.ts";
import { range } from "../../numerics/arrays.ts";
import { interpolatoryWeights } from "../../numerics/basis.ts";
import { isSingular } from "../../numerics/quadrature/ends.ts";
import { shown } from "../../problem/source.ts";
import { solveByPanelRule } from "../../solvers/quadrature/panel-rule.ts";
import { firstKindRadius, growthWarnings } from "../../stability/divergence.ts";
import { isOnCircle } from "../../stability/growth.ts";
import { cellWeightsStability } from "../../stability/mesh-values.ts";
import { panelScheme, start, whyNotPanelRule } from "../../theory/families/panel-rules.ts";
import { orderFromStart } from "../../theory/orders/rough-start.ts";
import { completedWeights, leastBack, MOST_BACK, optimalWeights } from "./optimal-weights.ts";

interface Rule {
  order: number;
  back: number;
  free: "optimal" | number[];
}

const free: Option<Rule["free"]> = {
  label: "Spare weights",
  help: "The first weights b₀, b₁, … of a cell, one for each step back beyond the order less 2. The optimal ones damp errors fastest.",
  forms: [
    { type: "choice", values: ["optimal"] },
    { type: "numbers", min: -Infinity, max: Infinity, minLength: 0, maxLength: MOST_BACK },
  ],
  default: "optimal",
  applies: ({ order, back }) => back !== Number(order) - 2,
  asList: ({ order, back }) => {
    const spare = Number(back) + 2 - Number(order);
    return optimalWeights(Number(order), Number(back))?.slice(0, spare) ?? Array<number>(spare).fill(1 / 2);
  },
};

const weightsOf = ({ order, back, free }: Rule): number[] | undefined =>
  free === "optimal" ? optimalWeights(order, back) : completedWeights(order, free);

const radiusOf = (rule: Rule): number => firstKindRadius(cellWeightsStability(weightsOf(rule)!))!;

const noStableRule = ({ order, back }: Rule): string =>
  `No stable optimal rule of order ${order} reaches ${back} steps back. The shortest one reaches ${leastBack(order)}.`;

export const optimalMultistep = defineMethod({
  id: "optimal-multistep",
  name: "Optimal multistep rule",
  family: "Multistep",
  idea: "The usual quadrature rules of order above 2 diverge on equations of the first kind. Reach further back than the order needs, and spend the spare weights on pulling the roots of the rule's polynomial toward 0.",
  formula:
    "h \\Bigl[ \\sum_{i=0}^{p} c_i\\,k(t_n, t_i, y_i) + \\sum_{j=p+1}^{n} \\sum_{i=0}^{p+1} b_i\\,k(t_n, t_{j-i}, y_{j-i}) \\Bigr] = f(t_n)",
  orderInWords: "The chosen order, if no root of the rule's polynomial lies outside the unit circle.",
  papers: ["001"],
  options: {
    steps,
    order: integer<number>(2, 8, {
      label: "Order",
      help: "Each cell is exact for polynomials below this degree.",
      default: 3,
    }),
    back: integer<number>(0, MOST_BACK, {
      label: "Steps back",
      help: "How many nodes before a cell its rule takes. The default is the fewest that allow a stable optimal rule.",
      default: ({ order }) => leastBack(Number(order)),
    }),
    free,
    start,
  },
  presets: [
    { name: "Trapezoidal rule", options: { order: 2, back: 0 } },
    { name: "Optimal, order 2", options: { order: 2 } },
    { name: "Optimal, order 3", options: { order: 3 } },
    { name: "Optimal, order 6", options: { order: 6 } },
    { name: "Order 3 with no spare weight, which diverges", options: { order: 3, back: 1 } },
  ],
  settle(options) {
    const { order, back, free } = options;
    const spare = back + 2 - order;
    if (spare < 0) throw optionError("back", `With order ${order}, the option "back" must be at least ${order - 2}.`);
    if (free !== "optimal" && free.length !== spare) {
      const message = `Order ${order} with "back" ${back} leaves ${spare} spare weight${spare === 1 ? "" : "s"}, and "free" has ${free.length}.`;
      throw optionError("free", message);
    }
    return options;
  },
  label: ({ order, back, free }) =>
    free === "optimal" && back > order - 2
      ? `Optimal rule, order ${order}, ${back} back`
      : `Multistep rule, order ${order}, ${back} back${typeof free === "string" ? "" : free.map((b) => `, ${shown(b)}`).join("")}`,
  whyNotApplicable(problem, options) {
    if (problem.traits.kind !== "first") return "It takes only equations of the first kind.";
    if (problem.terms.some(({ diagonal }) => isSingular(diagonal))) {
      return "The kernel is not smooth on the diagonal, where this rule samples it. The product multistep rule takes a power of t − s.";
    }
    const weights = weightsOf(options);
    if (weights?.[0] === 0) return "A first weight of 0 takes each value out of its own equation.";
    return weights ? whyNotPanelRule(problem, options) : noStableRule(options);
  },
  preRunWarnings: (_, options) => growthWarnings(radiusOf(options), true),
  order(problem, options, query) {
    const radius = radiusOf(options);
    const orders = { far: options.order, near: options.order, isUndamped: isOnCircle(radius) };
    return radius < 1 || orders.isUndamped ? orderFromStart(problem, orders, query) : undefined;
  },
  solve(problem, options, budget) {
    const { back } = options;
    const weights = weightsOf(options)!;
    const panel = interpolatoryWeights(range(back + 1), back);
    const rule = { panel: () => panel, cell: (_: number, behind: number) => weights[behind] };
    return solveByPanelRule(
      problem,
      panelScheme(problem, options, () => rule),
      budget,
    );
  },
  stability(options) {
    const weights = weightsOf(options);
    return weights ? cellWeightsStability(weights) : noStableRule(options);
  },
});
