/** The sums of one node's equations, read from the march that solved them. */
import type { IntegralAccount, Part, StageAccount } from "../../contract/steps.ts";
import { range } from "../../numerics/arrays.ts";
import type { Problem } from "../../problem/problem.ts";
import { slopesOf } from "../density.ts";
import type { MeshValues } from "./mesh-values.ts";
import type { Grid, MeshWeights } from "./sum.ts";

export function stageAt(problem: Problem, grid: Grid, nodes: MeshValues, row: number, firstOpen: number): StageAccount {
  const { count } = problem.channels;
  const valuesAt = (node: number): number[] => [...nodes.values.subarray(node * count, (node + 1) * count)];
  const integrals = nodes.sums.map((sum): IntegralAccount => {
    const { weights, term, density } = sum;
    const parts = range(Math.max(row, sum.reach(row)) + 1).flatMap((node): Part[] => {
      const weight = weights.ofRule!(row, node);
      if (weight === 0) return [];
      const kernel = sum.weight(row, node) / weight;
      const value = kernel * sum.densityAt(row, node);
      const slopes = slopesOf(term, kernel, (probe) => density.partials[probe]);
      const place = { s: grid.mesh[node], index: node, isOpen: node >= firstOpen };
      return [{ kind: "sample", ...place, weight, value, slopes, unknowns: valuesAt(node) }];
    });
    const panels = weights.panels?.(row).map(({ from, to, through }) => ({
      from: grid.mesh[from],
      to: grid.mesh[to],
      through: through.map((node) => grid.mesh[node]),
    }));
    return { term: sum.index, parts, panels, factor: (s) => weights.factor!(grid.mesh[row], s) };
  });
  return { t: grid.mesh[row], node: row, values: valuesAt(row), integrals };
}

/** One panel on each step before a row, through its left end (0), its right end (1) or both. */
export const stepPanels =
  (...ends: number[]): MeshWeights["panels"] =>
  (row) =>
    range(row).map((from) => ({ from, to: from + 1, through: ends.map((end) => from + end) }));
