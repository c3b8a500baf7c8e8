/** Collocation on a grid of cells, block by block and row by row. */
import type { Surface } from "../../contract/run.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { Newton } from "../../numerics/newton.ts";
import type { TwoVariableProblem } from "../../problem/two-variables/problem.ts";
import { AXES } from "../../problem/two-variables/variables.ts";
import type { AxisMesh, AxisTarget } from "./axis.ts";
import { BlockSystem } from "./block-system.ts";
import { costOf, isCoupled, type Size } from "./cost.ts";
import { DirectSum } from "./direct-sum.ts";
import { type Block, Field } from "./field.ts";
import { ProductSum } from "./product-sum.ts";
import { isProduct, type TermSum } from "./term-sum.ts";

/** A component at a collocation point. */
export type Estimate = (component: number, x: AxisTarget, y: AxisTarget) => number;

interface TwoVariableScheme {
  /** Both have the same points and nodes. */
  axes: AxisMesh[];
  /** Integrals are taken by the rule on the nodes alone. */
  byRule?: boolean;
  guess?: string | number;
  /** An earlier solution, from which Newton's method starts. */
  earlier?: Estimate;
}

export interface Marched {
  field: Field;
  sums: TermSum[];
  /** For each row of cells, how many were solved from the left. */
  solved: number[];
  /** The blocks that could not be solved, and why the first could not. */
  failed: Block[];
  failure?: string;
  /** The work that it took, in the units of `costOf`. */
  work: number;
}

/** A pivot this small in a system that looks ahead is rounding error: the operator has an eigenvalue there. */
const SINGULAR_PIVOT = 1e-10;
/** Newton's method gets this many iterations. Each is dear, and one that needs more is rarely near a root. */
const ITERATIONS = 20;
/** Constants from which Newton's method is tried when all else fails. */
const LAST_STARTS = [0, 1, -1];

/** Refuses a run that is too large, before any of its memory is taken. */
export function checkSize(problem: TwoVariableProblem, size: Size, budget: WorkBudget): void {
  const { work, stored, together } = costOf(problem, size);
  budget.solveTogether(together);
  budget.expect(work);
  budget.reserve(stored);
}

function guessed({ source }: TwoVariableProblem, override: string | number | undefined): Estimate | undefined {
  const guesses = source.equations.map((_, component) => {
    const tree = source.guess(component, override);
    return tree && source.limiting(tree);
  });
  return guesses.some(Boolean) ? (component, x, y) => guesses[component]?.(x.place, y.place) ?? 0 : undefined;
}

/** The values on the edge of the finished block to the left, or else of the one below. */
function continued(field: Field, [{ first: column }, { first: row }]: Block): Estimate | undefined {
  const [left, bottom] = [field.axes[0].mesh[column], field.axes[1].mesh[row]];
  if (column > 0) return (component, _, y) => field.valueIn(column - 1, y.cell, component, left, y.place);
  if (row > 0) return (component, x) => field.valueIn(x.cell, row - 1, component, x.place, bottom);
}

function failureOf(problem: TwoVariableProblem, system: BlockSystem): string {
  const point = system.undefinedPoint();
  const place = (point ?? system.points[0]).map((target, axis) => problem.place(axis, target.place)).join(", ");
  if (point) {
    return `The equation has no finite value at ${place}: look for a division by zero, or a root or logarithm of a negative number.`;
  }
  return system.linear
    ? `Near ${place} the equations are singular or their kernel has no finite value: there may be no solution, or many.`
    : `Newton's method found no solution near ${place}: the solution may blow up there, or need shorter steps or a guess.`;
}

export function sweep(
  problem: TwoVariableProblem,
  scheme: TwoVariableScheme,
  budget: WorkBudget,
  report?: (share: number) => void,
): Marched {
  const { axes, byRule = false, earlier } = scheme;
  const { components } = problem.source;
  const field = new Field(axes, components);
  const setting = { problem, field, budget, byRule };
  const sums = problem.form.terms.map((term) => new (isProduct(term, byRule) ? ProductSum : DirectSum)(term, setting));
  const [width, height] = AXES.map((axis) => (isCoupled(problem, axis) ? axes[axis].cells : 1));
  const size = width * height * axes[0].stages * axes[1].stages;
  const system = new BlockSystem(problem, field, sums, size);
  const newton = new Newton(size * components);
  const values = new Float64Array(size * components);
  const guess = guessed(problem, scheme.guess);
  const constants = LAST_STARTS.map((value) => (): number => value);

  const solveFrom = (start: Estimate | undefined): boolean => {
    if (!start) return false;
    system.points.forEach(([x, y], point) => {
      for (let c = 0; c < components; c++) values[c * size + point] = start(c, x, y);
    });
    return (
      newton.solve(values, system, ITERATIONS) && !(problem.traits.fredholm && newton.lu.leastPivot < SINGULAR_PIVOT)
    );
  };
  // Past the first block, a root found from afar would belong to another solution.
  const startsOn = (block: Block): (Estimate | undefined)[] => {
    if (system.linear) return [constants[0]];
    const neighbour = continued(field, block);
    return neighbour ? [earlier, neighbour] : [earlier, guess, ...constants];
  };

  const marched: Marched = { field, sums, solved: [], failed: [], work: 0 };
  for (let row = 0, reach = axes[0].cells; row < axes[1].cells; row += height) {
    for (let column = 0; column < reach; column += width) {
      const block: Block = [
        { first: column, end: column + width },
        { first: row, end: row + height },
      ];
      system.moveTo(block);
      if (startsOn(block).some(solveFrom)) {
        field.store(block, values);
        for (const sum of sums) sum.finish(block);
        report?.((row + (height * (column + width)) / axes[0].cells) / axes[1].cells);
      } else {
        marched.failed.push(block);
        marched.failure ??= failureOf(problem, system);
        reach = column;
      }
    }
    marched.solved.push(...Array<number>(height).fill(reach));
  }
  const cells = axes.map((axis) => axis.cells);
  const iterations = (system.evaluations * width * height) / (cells[0] * cells[1]);
  const { stages, nodes } = axes[0];
  return { ...marched, work: costOf(problem, { cells, stages, nodes: nodes.length, byRule }, iterations).work };
}

/** The columns and rows of the largest rectangle at the corner, given how many cells of each row may be in it. */
export function largestRectangle([across, up]: AxisMesh[], widths: number[]): number[] {
  let best = [0, 0];
  let columns = across.cells;
  widths.forEach((width, row) => {
    columns = Math.min(columns, width);
    if (across.mesh[columns] * up.mesh[row + 1] > across.mesh[best[0]] * up.mesh[best[1]]) best = [columns, row + 1];
  });
  return best;
}

export const shownUpTo = (problem: TwoVariableProblem, axes: AxisMesh[], cells: number[]): string =>
  `The solution is shown only up to ${axes.map(({ mesh }, axis) => problem.place(axis, mesh[cells[axis]])).join(" and ")}.`;

/** A rectangle of cells in the user's coordinates. `valueIn` takes distances from the lower edges. */
export function surfaceOf(
  problem: TwoVariableProblem,
  axes: AxisMesh[],
  cells: number[],
  valueIn: Surface["valueIn"],
): Surface {
  const [across, up] = axes.map(({ mesh }, axis) => mesh.slice(0, cells[axis] + 1).map((x) => problem.toUser(axis, x)));
  return {
    meshes: [across, up],
    valueIn: (column, row, component, x, y) => valueIn(column, row, component, x - across[0], y - up[0]),
  };
}
