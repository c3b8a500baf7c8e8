/** What a run will take, known before it starts. */
import { collect, contains, type Node } from "../../problem/tree/node.ts";
import { marches } from "../../problem/two-variables/form.ts";
import type { TwoVariableProblem } from "../../problem/two-variables/problem.ts";
import { AXES } from "../../problem/two-variables/variables.ts";
import { isProduct } from "./term-sum.ts";

export interface Size {
  /** By axis. */
  cells: number[];
  stages: number;
  nodes: number;
  byRule: boolean;
}

interface Cost {
  /** In evaluations of a kernel. */
  work: number;
  /** Numbers kept. */
  stored: number;
  /** The unknowns that are solved for together. */
  together: number;
}

/** Multiplications and additions that take as long as one evaluation of a kernel. */
const OPERATIONS = 16;
/** A rest in all four variables, taken one node at a time, costs this many evaluations of a kernel in one. */
const DIRECT = 3;
const NEWTON_ITERATIONS = 4;
/** In evaluations: the bookkeeping of a block and of a pair of parts, a cell's weights, and an integral in the data. */
const OVERHEAD = { block: 600, pair: 2, weights: 200, integral: 40 };
/** The objects that hold one part of a rule take the room of this many numbers. */
const PART_SIZE = 30;

/** An integral along this axis looks ahead, so all its cells are solved together. */
export const isCoupled = ({ form }: TwoVariableProblem, axis: number): boolean =>
  form.terms.some(({ sweeps }) => !marches(sweeps[axis]));

const isIntegral = (node: Node): boolean => node.type === "integral";

export function costOf(
  problem: TwoVariableProblem,
  { cells, stages, nodes, byRule }: Size,
  iterations = problem.traits.linear ? 1 : NEWTON_ITERATIONS,
): Cost {
  const { form, source } = problem;
  const area = cells[0] * cells[1];
  const points = area * stages ** 2;
  const joined = AXES.reduce((all: number, axis) => all * (isCoupled(problem, axis) ? cells[axis] : 1), 1);
  const together = joined * stages ** 2 * source.components;
  const rules = stages * (cells[0] ** 2 + cells[1] ** 2);
  let work = (area / joined) * iterations * (OVERHEAD.block + together ** 3 / (4 * OPERATIONS));
  let stored = points * source.components;
  for (const integral of collect(form.residuals, isIntegral, false)) {
    work += points * OVERHEAD.integral ** (contains(integral.args[0], isIntegral) ? 2 : 1);
  }
  for (const term of form.terms) {
    const passes = iterations * (1 + term.components.length);
    work += rules * OVERHEAD.weights;
    stored += area * nodes ** 2 * term.components.length + rules * (nodes + PART_SIZE);
    if (isProduct(term, byRule)) {
      const sums = area * stages * nodes * (cells[1] * nodes + cells[0] * stages);
      work += passes * area * nodes ** 2 + (sums + passes * points * joined * stages ** 2 * nodes) / OPERATIONS;
      continue;
    }
    const [pairs, samples] = [1, nodes].map((each) =>
      term.sweeps.reduce(
        (all, sweep, axis) => all * (sweep ? each * (marches(sweep) ? (cells[axis] + 1) / 2 : cells[axis]) : 1),
        1,
      ),
    );
    const own = (passes * joined * samples * (1 + (2 * stages) / OPERATIONS)) / pairs;
    work += points * DIRECT * (samples + OVERHEAD.pair * pairs + own);
  }
  return { work, stored, together };
}
