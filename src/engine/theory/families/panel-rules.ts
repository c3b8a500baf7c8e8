/** What the two multistep rules for the first kind have in common: their start, and what they cannot take. */
import { startOption } from "../../contract/options.ts";
import type { Problem } from "../../problem/problem.ts";
import { standardForm } from "../../problem/standard-form.ts";
import { collocateAt } from "../../solvers/collocation/collocate.ts";
import type { PanelScheme } from "../../solvers/quadrature/panel-rule.ts";
import type { Grid } from "../../solvers/quadrature/sum.ts";
import { whyNotCollocation } from "../applicability/classes.ts";
import { infiniteAtStart, whyNotAtNodes } from "../applicability/mesh-rules.ts";
import { isRegular } from "../start/start-limit.ts";
import { exactValues, startNode, whyNotStart } from "../start/start-value.ts";

interface PanelOptions {
  steps: number;
  order: number;
  back: number;
  start: string;
}

export const start = startOption(
  "The first values: computed from one polynomial that satisfies the equation there, or taken from the exact solution.",
);

/** The starting polynomial has this many more coefficients than the first panel has steps, so its error is negligible. */
const SPARE_COEFFICIENTS = 3;

/** The values at the first `count` nodes, by node and then by component. */
function startingValues(problem: Problem, options: PanelOptions, count: number, { mesh, budget }: Grid): number[] {
  const times = [...mesh.subarray(0, count)];
  const components = problem.channels.orders.map((_, component) => component);
  if (options.start === "exact") return exactValues(problem, times);
  const size = options.back + SPARE_COEFFICIENTS;
  const points = Array.from({ length: size }, (_, i) => (1 - Math.cos((Math.PI * (i + 1)) / size)) / 2);

  const { curve } = collocateAt(problem, { mesh: Float64Array.of(0, mesh[count]), points }, budget);
  const outright = isRegular(problem) ? startNode(problem, options, mesh[1], budget) : undefined;
  return times.flatMap((t, node) => components.map((k) => outright?.(node, k) ?? curve.valueIn(0, k, t)));
}

export const panelScheme = (problem: Problem, options: PanelOptions, ruleFor: PanelScheme["ruleFor"]): PanelScheme => ({
  ...options,
  ruleFor,
  startingValues: (count, grid) => startingValues(problem, options, count, grid),
});

export function whyNotPanelRule(problem: Problem, options: PanelOptions): string | undefined {
  const form = standardForm(problem);
  if (typeof form === "string") return form;
  const unfit = whyNotAtNodes(problem) ?? infiniteAtStart(problem);
  if (unfit) return unfit;
  if (options.steps <= options.back) {
    return `Its first panel alone spans ${options.back} step${options.back === 1 ? "" : "s"}. Take at least ${options.back + 1}.`;
  }
  return whyNotCollocation(problem, [1]) ?? whyNotStart(problem, options.start);
}
