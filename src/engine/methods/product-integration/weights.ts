/** A constant or a line on each step, integrated exactly against the singular factor of the kernel. */
import { PowerMoments } from "../../history/interpolatory.ts";
import { lagrangeBasis } from "../../numerics/basis.ts";
import { isSingular, isUnbounded } from "../../numerics/quadrature/ends.ts";
import { gaussLegendre } from "../../numerics/rules.ts";
import type { Term } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { coefficientOf, factorsOf, multiply } from "../../problem/tree/algebra.ts";
import { constant, type Node, ONE } from "../../problem/tree/node.ts";
import { stepPanels } from "../../solvers/quadrature/account.ts";
import { factored, variantOf } from "../../solvers/quadrature/factors.ts";
import { MomentTable } from "../../solvers/quadrature/stencil-weights.ts";
import {
  distanceOf,
  type Grid,
  type MeshWeights,
  sampledWeights,
  type WeightedTerm,
  withoutPower,
} from "../../solvers/quadrature/sum.ts";
import { hasVaryingPower } from "../../theory/powers.ts";

export type CellShape = "left-rectangle" | "right-rectangle" | "trapezoid";

/** Writes the factor's integrals over a cell against the lines that are 1 at its left end, and at its right. */
type CellMoments = (row: number, cell: number, out: Float64Array, offset: number) => void;

function powerMoments(power: number, grid: Grid): CellMoments {
  const moments = new PowerMoments(lagrangeBasis([0, 1]), power);
  const inSteps = (from: number, to: number): number => (from === to ? 0 : distanceOf(grid, from, to) / grid.width);
  return (row, cell, out, offset) =>
    out.set(moments.over(inSteps(cell, cell + 1), inSteps(cell, row), inSteps(cell + 1, row)), offset);
}

function tabulatedMoments(table: MomentTable, { width }: Grid): CellMoments {
  const [near, far] = gaussLegendre(2).nodes;
  return (row, cell, out, offset) => {
    const at = table.offsetOf(row, cell);
    const [first, second] = [table.moments[at] / width, table.moments[at + 1] / width];
    out[offset] = far * first + near * second;
    out[offset + 1] = near * first + far * second;
  };
}

function ruleOf(shape: CellShape, moments: CellMoments, byLag: boolean, { steps }: Grid): MeshWeights {
  const kept = new Float64Array(2 * steps);
  const rows = new Int32Array(steps);
  /** The share of a cell's left node (0) or right node (1). */
  const share = (row: number, cell: number, end: number): number => {
    const entry = byLag ? row - 1 - cell : cell;
    if (byLag ? rows[entry] === 0 : rows[entry] !== row) moments((rows[entry] = row), cell, kept, 2 * entry);
    return shape === "trapezoid" ? kept[2 * entry + end] : kept[2 * entry] + kept[2 * entry + 1];
  };
  return {
    steady: byLag ? { from: 1, to: Infinity } : undefined,
    reach: shape === "left-rectangle" ? (row) => row - 1 : undefined,
    panels: stepPanels(...{ "left-rectangle": [0], "right-rectangle": [1], trapezoid: [0, 1] }[shape]),
    at: (row, node) =>
      (node > 0 && shape !== "left-rectangle" ? share(row, node - 1, 1) : 0) +
      (node < row && shape !== "right-rectangle" ? share(row, node, 0) : 0),
  };
}

/** The singular factor is a power of the lag, or else all those factors of the kernel that are not smooth at an end. */
export function productWeights(
  problem: Problem,
  grid: Grid,
  shapeOf: (term: Term) => CellShape,
): { terms: WeightedTerm[]; tables: MomentTable[] } {
  const tables: MomentTable[] = [];
  const weigh = (term: Term, shape: CellShape): MeshWeights => {
    const { power, rough } = term.diagonal;
    if (!rough && !isUnbounded(term.start) && !hasVaryingPower(term)) {
      const rule = ruleOf(shape, powerMoments(power, grid), !grid.isGraded, grid);
      return sampledWeights(withoutPower(problem, term, power), rule, power, grid);
    }
    const factors = factorsOf(term.trees.kernel);
    const alone = (kernel: Node): Term => variantOf(problem, term, { kernel, density: ONE });
    const isRough = (part: Term): boolean =>
      isUnbounded(part.start) || isSingular(part.diagonal) || hasVaryingPower(part);
    const singular = factors.filter((factor) => isRough(alone(factor)));
    const rest = [
      constant(coefficientOf(term.trees.kernel)),
      ...factors.filter((factor) => !singular.includes(factor)),
    ];
    const exact = alone(multiply(singular));
    const table = new MomentTable(exact, 2, grid);
    tables.push(table);
    const rule = ruleOf(shape, tabulatedMoments(table, grid), table.byLag, grid);
    rule.factor = (t, s) => exact.kernel(t, s, t - s);
    return sampledWeights(variantOf(problem, term, { kernel: multiply(rest) }), rule, 0, grid);
  };
  const isSplit = (index: number): boolean => isUnbounded(problem.terms[index].start);
  const parts = [
    ...problem.terms.flatMap((term, index) => (isSplit(index) ? [] : { index, term })),
    ...(problem.traits.singularAtStart ? factored(problem).filter(({ index }) => isSplit(index)) : []),
  ];
  return { terms: parts.map(({ index, term }) => ({ index, term, weights: weigh(term, shapeOf(term)) })), tables };
}
