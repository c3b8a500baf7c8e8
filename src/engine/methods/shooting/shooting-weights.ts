/** The shooting method's weights: product Simpson for a singular kernel, and Gregory's for a smooth one. */
import { isSingular } from "../../numerics/quadrature/ends.ts";
import { GENERIC, type Term } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { coefficientOf, factorsOf, multiply, sum } from "../../problem/tree/algebra.ts";
import { constant, type Node, ONE } from "../../problem/tree/node.ts";
import { factored, type FactoredPart, variantOf } from "../../solvers/quadrature/factors.ts";
import { MomentTable, type Stencils, stencilWeights } from "../../solvers/quadrature/stencil-weights.ts";
import {
  type Grid,
  type MeshWeights,
  sampledWeights,
  storedWeights,
  type WeightedTerm,
} from "../../solvers/quadrature/sum.ts";
import { isUndefinedAt } from "../../theory/probing.ts";

/** What Gregory's rule adds to a weight of 1 at the three nodes next to each end. */
const END_CORRECTIONS = [-15 / 24, 4 / 24, -1 / 24];
/** The integral over the first step of the quadratic through three nodes. */
export const FIRST_STEP = [5 / 12, 8 / 12, -1 / 12];
const CUBIC_NODES = 4;
/** A kernel that would multiply out to more summands than this is not split. */
const MOST_SUMMANDS = 12;

export const isSmooth = ({ start, diagonal }: Term): boolean => !isSingular(start) && !isSingular(diagonal);

/** Where the integrand has no value beyond s = t, the first row cannot look ahead and is trapezoidal. */
const gregory = (looksAhead: boolean): MeshWeights => ({
  reach: (row) => (looksAhead ? Math.max(row, 2) : row),
  steady: { from: END_CORRECTIONS.length, to: Infinity },
  at(row, node) {
    if (row === 1) return looksAhead ? FIRST_STEP[node] : 1 / 2;
    return 1 + (END_CORRECTIONS[node] ?? 0) + (END_CORRECTIONS[row - node] ?? 0);
  },
});

/** Quadratic panels, and a cubic one at the end of an odd row. */
function simpson(looksAhead: boolean): Stencils {
  const isCubic = (row: number, cell: number): boolean => row % 2 === 1 && row > 1 && cell >= row - 3;
  return {
    most: CUBIC_NODES,
    reach: (row) => (looksAhead ? Math.max(row, 2) : row),
    first: (row, cell) => (isCubic(row, cell) ? row - 3 : cell - (cell % 2)),
    size: (row, cell) => (isCubic(row, cell) ? CUBIC_NODES : row === 1 && !looksAhead ? 2 : 3),
  };
}

function summandsOf(node: Node): Node[] {
  if (node.type === "sum") return node.args.flatMap(summandsOf);
  if (node.type !== "product") return [node];
  let products = [constant(coefficientOf(node))];
  for (const summands of factorsOf(node).map(summandsOf)) {
    products = products.flatMap((product) => summands.map((summand) => multiply([product, summand])));
    if (products.length > MOST_SUMMANDS) return [node];
  }
  return products;
}

/** Takes the smooth summands of a singular kernel apart from the others. */
function bySmoothness(problem: Problem, { index, term }: FactoredPart): FactoredPart[] {
  const summands = summandsOf(term.trees.kernel).map((kernel) => variantOf(problem, term, { kernel }));
  const smooth = summands.filter(isSmooth);
  if (smooth.length === 0 || summands.some(({ start, diagonal }) => Math.min(start.power, diagonal.power) <= -1)) {
    return [{ index, term }];
  }
  const kernel = sum(smooth.map(({ trees }) => trees.kernel));
  const parts = [variantOf(problem, term, { kernel }), ...summands.filter((summand) => !isSmooth(summand))];
  return parts.map((part) => ({ index, term: part }));
}

export function shootingWeights(
  problem: Problem,
  quadrature: string,
  grid: Grid,
): { terms: WeightedTerm[]; tables: MomentTable[] } {
  const isSplit = quadrature === "gregory";
  const isSampled = (term: Term): boolean => isSplit && isSmooth(term);
  const parts = [
    ...problem.terms.flatMap((term, index) => (isSampled(term) ? { index, term } : [])),
    ...factored(problem)
      .filter(({ index }) => !isSampled(problem.terms[index]))
      .flatMap((part) => (isSplit ? bySmoothness(problem, part) : part)),
  ];
  const tables: MomentTable[] = [];
  const looksAhead = (term: Term): boolean => !isUndefinedAt(term, GENERIC * grid.width, (GENERIC + 1) * grid.width);
  const weigh = (term: Term): MeshWeights => {
    if (isSampled(term)) return sampledWeights(term, gregory(looksAhead(term)), 0, grid);
    const table = new MomentTable(term, CUBIC_NODES, grid);
    tables.push(table);
    return stencilWeights(
      table,
      simpson(term.separable || looksAhead(variantOf(problem, term, { kernel: ONE }))),
      false,
    );
  };
  let stored = 0;
  const terms = parts.map(({ index, term }) => {
    const weights = weigh(term);
    if (weights.steady || problem.conditions.areInitial) return { index, term, weights };
    grid.budget.reserve((stored += grid.steps ** 2 / 2));
    return { index, term, weights: storedWeights(weights) };
  });
  return { terms, tables };
}
