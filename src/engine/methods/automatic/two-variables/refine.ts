/** Solves at two degrees on one grid, and halves columns and rows, or raises the degrees, until the two solutions agree. */
import type { WorkBudget } from "../../../history/work-budget.ts";
import { LIMITS } from "../../../limits.ts";
import { secondsLeft } from "../../../numerics/deadline.ts";
import { locate } from "../../../numerics/mesh.ts";
import { familyPoints } from "../../../numerics/rules.ts";
import type { TwoVariableProblem } from "../../../problem/two-variables/problem.ts";
import { AXES } from "../../../problem/two-variables/variables.ts";
import { AxisMesh } from "../../../solvers/two-variables/axis.ts";
import { costOf, type Size } from "../../../solvers/two-variables/cost.ts";
import { holds } from "../../../solvers/two-variables/field.ts";
import { checkSize, type Estimate, type Marched, sweep } from "../../../solvers/two-variables/sweep.ts";
import { rootFor } from "../../../theory/breaks/two-variables.ts";
import { addLayers, compareFields, type FieldComparison, relative } from "./accuracy.ts";

export interface Goal {
  tolerance: number;
  guess: string | number | undefined;
}

/** The two solutions on one grid. */
export interface Round extends FieldComparison {
  fine: Marched;
  /** For each row, the cells that both solved. */
  solved: number[];
  failure?: string;
  /** Infinite where a solution gave out. */
  estimate: number;
}

/** The gap between the solutions, times this, is the estimate of the finer one's error. */
export const SAFETY = 2;
/** The finer solution has this many more stages, so that even a slowly converging error differs between the two. */
const EXTRA_STAGES = 3;
/** Nodes beyond the stages, since a nonlinear integrand has a higher degree than the solution. */
const EXTRA_NODES = 2;
/** The coarser solution's stages. A cell's equations cost their sixth power, so large systems take fewer. */
const STAGES = { least: 4, usual: 12, most: 18, unknownsInCell: 460 };
/** Below this estimate the polynomials have the solution's shape, and a higher degree gains as much as halving does. */
const IN_SHAPE = 1e-4;
/** The last Radau point stands this far inside its cell, so that data that jump on the edge take this cell's value. */
const INSIDE = 1e-9;
/** The work of all rounds together, in evaluations of a kernel: some seconds. */
const BUDGET = 3e8;
const MOST_ROUNDS = 40;
/** A round is begun only if this many times its expected time is left. */
const TIME_MARGIN = 2;
/** Smaller cells rarely mend a linear equation that fails. These rounds only narrow down the place. */
const LINEAR_FAILURES = 5;
/** Below this estimate, rounds that gain less than a factor 2 have met rounding error. */
const NOISE = { below: 1e-7, rounds: 2 };
/** Cells are halved if their tails are within this factor of the worst. */
const NEARLY_WORST = 100;
/** The error of a polynomial is about this share of its last two coefficients, where they fall quickly. */
const TAIL_SHARE = 0.3;
/** A first cell that is far from resolved, beside one that is, holds a layer. It is cut at this share too. */
const TOWARD_LAYER = 1 / 8;
/** A cell this narrow beside its distance from the edge has points that rounding no longer tells apart well. */
const NARROWEST = 1e-6;

const sizeOf = (meshes: Float64Array[], stages: number): Size => ({
  cells: meshes.map((mesh) => mesh.length - 1),
  stages,
  nodes: stages + EXTRA_NODES,
  byRule: false,
});

function startFrom({ field, solved }: Marched): Estimate {
  const [across, up] = field.axes;
  return (component, x, y) => {
    const [column, row] = [locate(across.mesh, across.cells, x.place), locate(up.mesh, up.cells, y.place)];
    return column < solved[row] ? field.valueIn(column, row, component, x.place, y.place) : NaN;
  };
}

function roundOf(problem: TwoVariableProblem, coarse: Marched, fine: Marched, lines: Float64Array[]): Round {
  const comparison = compareFields(problem, coarse.field, fine.field);
  if (problem.traits.kind === "second" && !problem.traits.cordial) addLayers(problem, fine, lines, comparison);
  const failure = fine.failure ?? coarse.failure;
  const cells = fine.field.axes.map((axis) => axis.cells);
  const gap = failure ? Infinity : relative(comparison.gaps, comparison.sizes, cells);
  const solved = fine.solved.map((count, row) => Math.min(count, coarse.solved[row]));
  return { ...comparison, fine, solved, failure, estimate: Number.isNaN(gap) ? Infinity : SAFETY * gap };
}

/** For each axis, the cells to halve. */
function cellsToHalve(round: Round, failed: Marched["failed"], tolerance: number): boolean[][] {
  const { axes } = round.fine.field;
  const eachCell = <T>(value: (axis: number, cell: number) => T): T[][] =>
    axes.map(({ cells }, axis) => Array.from({ length: cells }, (_, cell) => value(axis, cell)));
  if (failed.length > 0) return eachCell((axis, cell) => failed.some((block) => holds(block[axis], cell)));
  const all = axes.map(({ cells }) => cells);
  const tails = eachCell(
    (axis, cell) =>
      SAFETY * TAIL_SHARE * relative(round.tails[axis], round.sizes, all, (...place) => place[axis] === cell),
  );
  const worst = Math.max(...tails.flat());
  // Smooth polynomials that still disagree point to the kernel, or to errors that grow, and then any cell may be the cause.
  if (worst < round.estimate / NEARLY_WORST) return eachCell(() => true);
  const least = Math.min(worst / 2, Math.max(tolerance, worst / NEARLY_WORST));
  return eachCell((axis, cell) => tails[axis][cell] >= least);
}

function halved(axis: AxisMesh, marked: boolean[], estimate: number): Float64Array {
  const { mesh, root } = axis;
  const middles = marked.flatMap((isMarked, cell) =>
    isMarked && mesh[cell + 1] - mesh[cell] > NARROWEST * mesh[cell + 1] ? [axis.place(cell, 0.5)] : [],
  );
  const isLayer = root === 1 && marked[0] && marked[1] === false && estimate > IN_SHAPE && estimate < Infinity;
  return Float64Array.from([...mesh, ...middles, ...(isLayer ? [axis.place(0, TOWARD_LAYER)] : [])]).sort();
}

/** Starts from the given meshes. Returns the round with the least estimate, and the last one. */
export function refine(
  problem: TwoVariableProblem,
  lines: Float64Array[],
  { tolerance, guess }: Goal,
  budget: WorkBudget,
): { best: Round; last: Round } {
  const roots = AXES.map((axis) => rootFor(problem, axis));
  let meshes = lines;
  const most = Math.min(STAGES.most, Math.floor(Math.sqrt(STAGES.unknownsInCell / problem.source.components)));
  let stages = Math.max(STAGES.least, Math.min(STAGES.usual, most, Math.ceil(2 - Math.log10(tolerance))));
  const workOf = (grid: Float64Array[], count: number): number => {
    const { together, stored, work } = costOf(problem, sizeOf(grid, count));
    return together > LIMITS.denseSize || stored > LIMITS.storedValues ? Infinity : work;
  };
  const workOn = (grid: Float64Array[]): number => workOf(grid, stages) + workOf(grid, stages + EXTRA_STAGES);
  while (stages > STAGES.least && workOn(meshes) > BUDGET) stages--;
  checkSize(problem, sizeOf(meshes, stages + EXTRA_STAGES), budget);

  let spent = 0;
  const solveWith = (count: number, earlier: Marched | undefined): Marched => {
    const points = familyPoints("radau", count).with(-1, 1 - INSIDE);
    const nodes = familyPoints("gauss", count + EXTRA_NODES);
    const axes = meshes.map((mesh, axis) => new AxisMesh({ mesh, points, nodes, root: roots[axis] }));
    const marched = sweep(problem, { axes, guess, earlier: earlier && startFrom(earlier) }, budget);
    spent += marched.work;
    return marched;
  };

  let best: Round | undefined;
  const began = secondsLeft();
  let coarse = solveWith(stages, undefined);
  for (let rounds = 1, stalled = 0; ; rounds++) {
    const fine = solveWith(stages + EXTRA_STAGES, coarse);
    const last = roundOf(problem, coarse, fine, lines);
    stalled = best && best.estimate < NOISE.below && last.estimate > best.estimate / 2 ? stalled + 1 : 0;
    if (!best || last.estimate < best.estimate) best = last;
    if (best.estimate <= tolerance || stalled >= NOISE.rounds || rounds >= MOST_ROUNDS) return { best, last };
    if (last.failure && problem.traits.linear && rounds >= LINEAR_FAILURES) return { best, last };

    const marks = cellsToHalve(last, [...coarse.failed, ...fine.failed], tolerance);
    const next = fine.field.axes.map((axis, k) => halved(axis, marks[k], last.estimate));
    const toHalve = next.some((mesh, axis) => mesh.length > meshes[axis].length) ? workOn(next) : Infinity;
    const mayRaise = last.estimate < IN_SHAPE && stages + EXTRA_STAGES <= most;
    const toRaise = mayRaise ? workOf(meshes, stages + 2 * EXTRA_STAGES) : Infinity;
    // A higher degree makes every later round dearer, so it must be clearly cheaper now, or be the last resort.
    const raises = 2 * toRaise < toHalve || spent + toHalve > BUDGET;
    if (spent + (raises ? toRaise : toHalve) > BUDGET) return { best, last };
    const secondsPerWork = (began - secondsLeft()) / spent;
    if (TIME_MARGIN * secondsPerWork * (raises ? toRaise : toHalve) > secondsLeft()) return { best, last };
    budget.progress(Math.max(spent / BUDGET, rounds / MOST_ROUNDS));
    if (raises) stages += EXTRA_STAGES;
    else meshes = next;
    coarse = raises ? fine : solveWith(stages, last.estimate < 1 ? fine : undefined);
  }
}
