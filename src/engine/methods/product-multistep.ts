/** Product integration on mesh values, for kernels with a factor (t − s)^(−α). */
import type { Expectation } from "../contract/description.ts";
import { defineMethod, type OrderQuery } from "../contract/method.ts";
import { integer, type Option, optionError, steps } from "../contract/options.ts";
import { PowerMoments } from "../history/interpolatory.ts";
import { lagrangeBasis } from "../numerics/basis.ts";
import type { Problem } from "../problem/problem.ts";
import { shown } from "../problem/source.ts";
import { type MultistepRule, solveByPanelRule } from "../solvers/quadrature/panel-rule.ts";
import type { StabilityDescription } from "../stability/description.ts";
import { divergenceWarnings, firstKindRadius } from "../stability/divergence.ts";
import { isOnCircle } from "../stability/growth.ts";
import { lastProductCell, productRuleStability } from "../stability/mesh-values.ts";
import { integrate } from "../stability/moments.ts";
import { powerKernelOnly } from "../theory/applicability/classes.ts";
import { panelScheme, start, whyNotPanelRule } from "../theory/families/panel-rules.ts";
import { orderFromStart } from "../theory/orders/rough-start.ts";
import { alphaOf } from "../theory/powers.ts";

interface Rule {
  order: number;
  back: number;
  free?: number[];
}

const free: Option<number[] | undefined> = {
  label: "Spare weight",
  help: "The weight of the newest value in the last cell. Without it, that cell interpolates on as many points as the order.",
  forms: [{ type: "numbers", min: -Infinity, max: Infinity, minLength: 1, maxLength: 1 }],
  default: undefined,
  applies: ({ order, back }) => back === Number(order) - 1,
};

const strongestPower = ({ terms }: Problem): number => Math.min(...terms.map(({ diagonal }) => diagonal.power));

const describe = ({ order, back, free }: Rule): StabilityDescription =>
  productRuleStability({ order, back, free: free?.[0] });

const divergence = (problem: Problem, rule: Rule): string[] =>
  problem.traits.kind === "first"
    ? divergenceWarnings(describe(rule), { firstKind: true, alpha: alphaOf(problem) })
    : [];

function productRule({ order, back, free }: Rule, power: number, steps: number): MultistepRule {
  const size = back + 2;
  const nodes = (count: number, place: (i: number) => number): number[] =>
    Array.from({ length: count }, (_, i) => place(i));
  const ofPanel = new PowerMoments(lagrangeBasis(nodes(back + 1, (i) => i / Math.max(back, 1))), power);
  const ofCell = new PowerMoments(lagrangeBasis(nodes(size, (i) => 1 - i)), power);
  const cells = new Float64Array(steps * size);
  for (const term of integrate(lastProductCell(order, free?.[0]), 1, -power)) cells[term.back] = term.weight;
  let [known, panelRow, panel] = [1, -1, cells.subarray(0) as Float64Array];
  return {
    panel(row) {
      if (row !== panelRow) [panelRow, panel] = [row, ofPanel.over(back, row, row - back)];
      return panel;
    },
    cell(distance, behind) {
      for (; known <= distance; known++) cells.set(ofCell.over(1, known + 1, known), known * size);
      return cells[distance * size + behind];
    },
  };
}

function expectedOrder(problem: Problem, rule: Rule, query: OrderQuery): Expectation | undefined {
  if (divergence(problem, rule).length > 0) return undefined;
  const { order, back, free } = rule;
  const alpha = alphaOf(problem);
  const isFirstKind = problem.traits.kind === "first";
  const isUndamped = isFirstKind && alpha === 0 && isOnCircle(firstKindRadius(describe(rule))!);
  if (isUndamped && order === 3 && !free) {
    const reason = "With a smooth kernel this rule has a double root at −1, which costs it an order.";
    const remedy = { label: "Use the optimal rule", method: { id: "optimal-multistep", order } };
    return query.roughness < order
      ? undefined
      : { order: order - 1, orderReduction: { textbook: order, reason, remedy } };
  }
  const far = back === order - 1 ? order + 1 - alpha : order;
  // The first panel has the degree `back`, and with no such panel the first nodes lose nothing.
  const near = back === 0 ? far : back + 1 + (isFirstKind ? 0 : 1 - alpha);
  return orderFromStart(problem, { far, near, isUndamped }, query);
}

export const productMultistep = defineMethod({
  id: "product-multistep",
  name: "Product multistep rule",
  family: "Multistep",
  idea: "Replace the smooth part of the integrand by polynomials through mesh values, and integrate them against the singular factor exactly. Each step then has one new value to find.",
  formula:
    "b\\,y_n + h^{1-\\alpha} \\Bigl[ \\sum_{i=0}^{p} \\gamma_{n,i}\\,k_{n,i} + \\sum_{j=p+1}^{n} \\sum_{i=0}^{p+1} \\beta_{n-j,i}\\,k_{n,j-i} \\Bigr] = f(t_n)",
  orderInWords:
    "The chosen order r, if the rule is stable for this α. With r − 2 steps back the first nodes lose up to one order; with r − 1, later ones gain 1 − α.",
  papers: ["000"],
  options: {
    steps,
    order: integer<number>(2, 6, {
      label: "Order",
      help: "The last cell is exact for polynomials below this degree.",
      default: 3,
    }),
    back: integer<number>(0, 5, {
      label: "Steps back",
      help: "How many nodes before a cell its polynomial passes through: the order less 2, or less 1.",
      default: ({ order }) => Number(order) - 2,
    }),
    free,
    start,
  },
  presets: [
    { name: "Product trapezoidal rule", options: { order: 2, back: 0 } },
    { name: "Order 3, as tabulated", options: { order: 3, back: 1 } },
    { name: "Order 3, stable for every α > 0", options: { order: 3, back: 2 } },
  ],
  settle(options) {
    const { order, back, free } = options;
    if (back !== order - 2 && back !== order - 1) {
      throw optionError("back", `With order ${order}, the option "back" must be ${order - 2} or ${order - 1}.`);
    }
    if (free && back !== order - 1) throw optionError("free", `A weight is spare only with "back" ${order - 1}.`);
    if (free?.[0] === 0)
      throw optionError("free", "A spare weight of 0 would take each value out of its own equation.");
    return options;
  },
  label: ({ order, back, free }) =>
    `Product rule, order ${order}, ${back} back${free ? `, weight ${shown(free[0])}` : ""}`,
  whyNotApplicable: (problem, options) => whyNotPanelRule(problem, options) ?? powerKernelOnly(problem),
  preRunWarnings: divergence,
  order: expectedOrder,
  solve(problem, options, budget) {
    budget.reserve(options.steps * (options.back + 2));
    const ruleFor = (power: number): MultistepRule =>
      productRule(power === strongestPower(problem) ? options : { ...options, free: undefined }, power, options.steps);
    return solveByPanelRule(problem, panelScheme(problem, options, ruleFor), budget);
  },
  stability: describe,
});
