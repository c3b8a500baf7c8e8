/** The values at a rule's first nodes, which it cannot find by itself. */
import { ruleOn } from "../../contract/points.ts";
import { VolterraError } from "../../errors.ts";
import type { PiecewiseSolution } from "../../history/piecewise-solution.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { range } from "../../numerics/arrays.ts";
import { isSingular } from "../../numerics/quadrature/ends.ts";
import { familyPoints } from "../../numerics/rules.ts";
import type { Problem } from "../../problem/problem.ts";
import { collocateAt } from "../../solvers/collocation/collocate.ts";
import { asIntegralSystem } from "../../solvers/quadrature/integral-system.ts";
import type { Grid } from "../../solvers/quadrature/sum.ts";
import { exactValues, startNode } from "./start-value.ts";

const STAGES = 10;

/** The solution on a mesh near the start, accurately. Its first step is halved so often towards the start. */
export function accurateStart(
  problem: Problem,
  nodes: Float64Array,
  halvings: number,
  budget: WorkBudget,
): PiecewiseSolution {
  const mesh = Float64Array.of(0, ...range(halvings).map((k) => nodes[1] * 2 ** (k - halvings)), ...nodes.subarray(1));
  const points = familyPoints("radau", STAGES);
  // On the shortest steps an integrand may cancel to noise, which an adaptive quadrature would chase.
  const isPlain = !problem.traits.singularAtStart && problem.terms.every(({ diagonal }) => !diagonal.rough);
  const rule = halvings > 0 && isPlain ? ruleOn(points) : undefined;
  return collocateAt(problem, { mesh, points, rule }, budget).curve;
}

/** Enough for a start like √t to ten digits. The data of a first-kind equation would cancel on shorter steps. */
const ROUGH_HALVINGS = 20;

/** At the first `count` nodes, by node and then by channel. */
export function firstValues(problem: Problem, start: string, count: number, { mesh, budget }: Grid): number[] {
  const times = mesh.subarray(0, count);
  if (start === "exact") return exactValues(problem, [...times]);
  const system = asIntegralSystem(problem);
  const channels = range(system.channels.count);
  const atStart = startNode(system, { start }, mesh[1], budget);
  const first = channels.map((channel) => atStart(0, channel)!);
  if (times.length === 1) return first;
  const isRough = system.terms.some(({ start, diagonal }) => isSingular(start) || isSingular(diagonal));
  const pieces = accurateStart(system, times, isRough ? ROUGH_HALVINGS : 0, budget);
  const reached = [...times.subarray(1)].filter((t) => t <= pieces.end);
  if (reached.length + 1 < times.length) {
    throw new VolterraError(
      "failed",
      `The starting values could not be found beyond ${problem.place(pieces.end)}. Take more steps.`,
    );
  }
  return [...first, ...reached.flatMap((t) => channels.map((channel) => pieces.valueAt(channel, t)))];
}
