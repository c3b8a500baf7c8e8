/** Rules with one panel over the first steps, and then one formula for each cell that reaches back over earlier nodes. */
import type { Run } from "../../contract/run.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import type { Problem } from "../../problem/problem.ts";
import { gridOf } from "./mesh-values.ts";
import { byPower, solveByQuadrature } from "./solve.ts";
import type { Grid, MeshWeights } from "./sum.ts";

/** On unit steps, and against the kernel's power of the lag. */
export interface MultistepRule {
  /** The weights of the nodes 0 … back, for the integral over them in a row. */
  panel(row: number): ArrayLike<number>;
  /** The weight of the node `behind` steps before the right end of a cell that ends `distance` steps before the row. */
  cell(distance: number, behind: number): number;
}

export interface PanelScheme {
  steps: number;
  order: number;
  back: number;
  /** It is asked once for each power of the lag among the kernels. */
  ruleFor(power: number): MultistepRule;
  /** The values at the first `count` nodes, by node and then by component. */
  startingValues(count: number, grid: Grid): number[];
}

function weightsOf(rule: MultistepRule, { back, steps }: PanelScheme): MeshWeights {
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

export function solveByPanelRule(problem: Problem, options: PanelScheme, budget: WorkBudget): Run {
  const grid = gridOf(problem, options.steps, budget);
  const terms = byPower(problem, grid, (power) => weightsOf(options.ruleFor(power), options));
  const given = (): number[] => options.startingValues(Math.max(options.back, 1), grid);
  return solveByQuadrature(problem, grid, { terms, given, degree: options.order });
}
