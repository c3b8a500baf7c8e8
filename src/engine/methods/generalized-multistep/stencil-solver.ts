/** Solves for the mesh values when each cell's stencil has some nodes before it and some after. */
import type { Problem } from "../../problem/problem.ts";
import { stoppedWarning } from "../../solvers/failures.ts";
import type { FactoredPart } from "../../solvers/quadrature/factors.ts";
import { MeshValues } from "../../solvers/quadrature/mesh-values.ts";
import { type MomentTable, type Stencils, stencilWeights } from "../../solvers/quadrature/stencil-weights.ts";
import { type Grid, storedWeights } from "../../solvers/quadrature/sum.ts";

interface StencilSetting {
  problem: Problem;
  grid: Grid;
  parts: (FactoredPart & { table: MomentTable })[];
  k1: number;
  k2: number;
}

/** Above this many unknowns, sweeps with sums by FFT are quicker than one dense solve. */
const FEWEST_SWEPT = 300;
const MOST_SWEEPS = 60;
/** Sweeps have converged at this relative change, or at the second once it has stopped shrinking. */
const CONVERGED = 1e-14;
const STALLED = 1e-11;
/** Near a blow-up, the share of the nodes that is kept for the next try, and the number of tries. */
const RETREAT = { share: 0.85, tries: 6 };

/** The stencils on a mesh that ends at the node `last`. */
export function slidingStencils(k1: number, k2: number, last: number): Stencils {
  const size = k1 + k2 + 2;
  const first = (_: number, cell: number): number => Math.min(Math.max(cell - k1, 0), last - size + 1);
  return {
    most: size,
    first,
    size: () => size,
    reach: (row) => first(row, row - 1) + size - 1,
    steady: { from: size, to: k2 === 0 ? Infinity : last - size + 1 },
  };
}

function nodesFor({ problem, grid, parts }: StencilSetting, stencils: Stencils, isStored = false): MeshValues {
  if (isStored) grid.budget.reserve((parts.length * grid.steps ** 2) / 2);
  const terms = parts.map(({ index, term, table }) => {
    const weights = stencilWeights(table, stencils, term.convolution);
    return { index, term, weights: isStored ? storedWeights(weights) : weights };
  });
  return new MeshValues(problem, grid, terms);
}

/** Marches stencils with no node after their cell, and returns the last node solved. */
function march(nodes: MeshValues, { problem }: StencilSetting, firstReach: number): number {
  problem.guessChannels().forEach((guess, channel) => (nodes.values[channel] = guess?.(0) ?? 1));
  nodes.restart();
  if (!nodes.solve(0, 0)) return 0;
  nodes.extend(0, firstReach);
  return nodes.solve(1, firstReach) ? nodes.march(firstReach + 1) : 0;
}

/** The largest change of any value, as a share of the largest value up to its node. */
function changeOf(before: Float64Array, after: Float64Array, lookAhead: number): number {
  let [size, change] = [Number.MIN_VALUE, 0];
  for (let k = -lookAhead; k < after.length; k++) {
    size = Math.max(size, Math.abs(after[k + lookAhead] ?? 0));
    if (k >= 0) change = Math.max(change, Math.abs(after[k] - before[k]) / size);
  }
  return change;
}

/**
 * Defect correction: the trapezoidal rule marches again and again, with what the full rule adds to its integrals taken
 * from the sweep before. Its fixed point is the full rule's solution. Returns nothing if the sweeps do not contract.
 */
function sweep(setting: StencilSetting, pilot: MeshValues): Float64Array | undefined {
  const { problem, grid, k1, k2 } = setting;
  const { length } = problem.terms;
  const full = nodesFor(setting, slidingStencils(k1, k2, grid.steps));
  const corrections = (pilot.corrections = new Float64Array((grid.steps + 1) * length));
  for (let count = 0, before = Infinity; count < MOST_SWEEPS; count++) {
    full.values.set(pilot.values);
    corrections.fill(0);
    for (const [nodes, sign] of [
      [full, 1],
      [pilot, -1],
    ] as const) {
      nodes.restart();
      for (const sum of nodes.sums) {
        for (let row = 1; row <= grid.steps; row++) corrections[row * length + sum.index] += sign * sum.total(row);
      }
    }
    if (march(pilot, setting, 1) < grid.steps) return undefined;
    const change = changeOf(full.values, pilot.values, (k1 + k2 + 2) * problem.channels.count);
    if (change <= CONVERGED || (change <= STALLED && change > before / 2)) return pilot.values;
    if (!(change < before)) return undefined;
    before = change;
  }
  return undefined;
}

/** All values up to the node `last` in one system. */
function together(setting: StencilSetting, last: number, guess?: Float64Array): Float64Array | undefined {
  const { problem, k1, k2 } = setting;
  const nodes = nodesFor(setting, slidingStencils(k1, k2, last), !problem.equations.linear);
  if (guess) nodes.values.set(guess);
  return nodes.solve(0, 0) && nodes.solve(1, last) ? nodes.values : undefined;
}

/** The values by node and then by component, up to the node `last`. */
export function solveStencils(setting: StencilSetting): { values: Float64Array; last: number; warnings: string[] } {
  const { problem, grid, k1, k2 } = setting;
  const { steps, mesh } = grid;
  const { linear } = problem.equations;
  const isSwept = steps * problem.channels.count > FEWEST_SWEPT && setting.parts.every(({ term }) => term.convolution);
  const direct = k2 > 0 && linear && !isSwept ? together(setting, steps) : undefined;
  if (direct) return { values: direct, last: steps, warnings: [] };

  const before = k2 === 0 ? k1 : 0;
  const pilot = nodesFor(setting, slidingStencils(before, 0, steps));
  const reached = march(pilot, setting, before + 1);
  const { undefinedAt } = pilot;
  const upTo = (last: number, values: Float64Array): ReturnType<typeof solveStencils> => ({
    values,
    last,
    warnings: last < steps ? [stoppedWarning(problem, mesh[last], { linear, undefinedAt })] : [],
  });
  if (k2 === 0) return upTo(reached, pilot.values);

  const guess = pilot.values.slice();
  const swept = isSwept && reached === steps ? sweep(setting, pilot) : undefined;
  if (swept) return upTo(steps, swept);
  for (let last = reached, tries = 0; last > k1 + k2 && tries < RETREAT.tries; tries++) {
    const values = together(setting, last, guess);
    if (values) return upTo(last, values);
    last = Math.floor(RETREAT.share * last);
  }
  return upTo(0, guess);
}
