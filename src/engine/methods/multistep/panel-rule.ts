/** Rules with one panel over the first steps, and then one formula for each cell that reaches back over earlier nodes. */
import type { Meter } from "../../history/meter.ts";
import type { Term } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { standardForm } from "../../problem/standard-form.ts";
import { collocate } from "../drivers/collocate.ts";
import { gaveOut } from "../drivers/failures.ts";
import { polynomialShape } from "../drivers/shape.ts";
import { checkStart } from "../drivers/start.ts";
import { zigzagWarnings } from "../drivers/zigzag.ts";
import { meshCurve } from "../mesh-values/curve.ts";
import { gridOf, MeshValues } from "../mesh-values/march.ts";
import { type Grid, type MeshWeights, sampledWeights } from "../mesh-values/sum.ts";
import { choice } from "../options.ts";
import type { Run } from "../run.ts";
import { collocationDeclines } from "../theory/declines.ts";
import { degeneracy } from "../theory/leading.ts";
import { isRegular } from "../theory/start-limit.ts";
import { startDeclines, startNode } from "../theory/start-value.ts";

/** On unit steps, and against the kernel's power of the lag. */
export interface PanelRule {
  /** The weights of the nodes 0 … back, for the integral over them in a row. */
  panel(row: number): ArrayLike<number>;
  /** The weight of the node `behind` steps before the right end of a cell that ends `distance` steps before the row. */
  cell(distance: number, behind: number): number;
}

interface PanelOptions {
  steps: number;
  order: number;
  back: number;
  start: string;
}

export const start = choice(["computed", "exact"], {
  label: "Start",
  help: "The first values: computed from one polynomial that satisfies the equation there, or taken from the exact solution.",
  default: "computed",
});

/** The starting polynomial has this many more coefficients than the first panel has steps, so its error is negligible. */
const SPARE_COEFFICIENTS = 3;

function weightsOf(rule: PanelRule, { back, steps }: PanelOptions): MeshWeights {
  const cells = (row: number, node: number): number => {
    let sum = 0;
    for (let end = Math.max(node, back + 1); end <= Math.min(row, node + back + 1); end++) {
      sum += rule.cell(row - end, end - node);
    }
    return sum;
  };
  const byLag = new Float64Array(steps).fill(NaN);
  return {
    steady: { from: back + 1, to: Infinity },
    at(row, node) {
      if (node <= back) return cells(row, node) + (back > 0 ? rule.panel(row)[node] : 0);
      if (Number.isNaN(byLag[row - node])) byLag[row - node] = cells(row, node);
      return byLag[row - node];
    },
  };
}

/** The values at the first `count` nodes, by node and then by component. */
function startingValues(problem: Problem, options: PanelOptions, count: number, { mesh, meter }: Grid): number[] {
  const times = [...mesh.subarray(0, count)];
  const components = problem.channels.orders.map((_, component) => component);
  if (options.start === "exact") {
    const exact = problem.exactChannels();
    return times.flatMap((t) => components.map((component) => exact[component]!(t)));
  }
  const size = options.back + SPARE_COEFFICIENTS;
  const points = Array.from({ length: size }, (_, i) => (1 - Math.cos((Math.PI * (i + 1)) / size)) / 2);
  const shape = polynomialShape(points, problem.channels);
  const { curve } = collocate(problem, { mesh: Float64Array.of(0, mesh[count]), shapeOf: () => shape }, meter);
  const outright = isRegular(problem) ? startNode(problem, options, mesh[1], meter) : undefined;
  return times.flatMap((t, node) => components.map((k) => outright?.(node, k) ?? curve.valueIn(0, k, t)));
}

/** `ruleFor` is asked once for each power of the lag among the kernels. */
export function marchPanelRule(
  problem: Problem,
  options: PanelOptions,
  ruleFor: (power: number) => PanelRule,
  meter: Meter,
): Run {
  checkStart(problem);
  const grid = gridOf(problem, options.steps, meter);
  const rules = new Map<number, MeshWeights>();
  const weigh = (term: Term): MeshWeights => {
    const { power } = term.diagonal;
    if (!rules.has(power)) rules.set(power, weightsOf(ruleFor(power), options));
    return sampledWeights(term, rules.get(power)!, power, grid);
  };
  const terms = problem.terms.map((term, index) => ({ index, term, weights: weigh(term) }));
  const nodes = new MeshValues(problem, grid, terms);
  const first = Math.max(options.back, 1);
  nodes.values.set(startingValues(problem, options, first, grid));
  const last = nodes.march(first);
  const mesh = grid.mesh.subarray(0, last + 1);
  return {
    warnings: [
      ...(last < options.steps ? [gaveOut(problem, mesh[last], nodes)] : []),
      ...zigzagWarnings(problem, mesh, nodes.values, "Compare it with a lower order, or with collocation."),
    ],
    curve: meshCurve(mesh, nodes.values, problem.channels.count, options.order),
    drawAs: "markers",
  };
}

export function panelRuleDeclines(problem: Problem, options: PanelOptions): string | undefined {
  const form = standardForm(problem);
  if (typeof form === "string") return form;
  const { kind, cordial } = problem.traits;
  if (kind === "third" || (cordial && kind !== "first")) return "It takes no cordial or third-kind equation.";
  if (problem.traits.singularAtStart) {
    return `The integrand is infinite at ${problem.place(0)}, where this rule has a node.`;
  }
  const singular = kind === "first" ? degeneracy(problem) : undefined;
  if (singular !== undefined) {
    const where =
      singular === "everywhere" ? "along the whole diagonal" : `on the diagonal at ${problem.place(singular)}`;
    return `The kernel vanishes ${where}, and each step divides by its value there.`;
  }
  if (options.steps <= options.back) {
    return `Its first panel alone spans ${options.back} step${options.back === 1 ? "" : "s"}. Take at least ${options.back + 1}.`;
  }
  return collocationDeclines(problem, [1]) ?? startDeclines(problem, options.start);
}
