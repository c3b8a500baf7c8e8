/** The solution's value at the start, where an equation of the third kind reads 0 = 0. */
import { unlessRefused } from "../../errors.ts";
import { WorkBudget } from "../../history/work-budget.ts";
import { maxAbs } from "../../numerics/linear.ts";
import { memoizeWeak } from "../../numerics/memoize.ts";
import { familyPoints } from "../../numerics/rules.ts";
import type { Problem } from "../../problem/problem.ts";
import { divide } from "../../problem/tree/algebra.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import { hasUnknown, isZero, unknown, ZERO } from "../../problem/tree/node.ts";
import { withPart } from "../../problem/tree/rewrite.ts";
import { collocateAt } from "../../solvers/collocation/collocate.ts";

/** The limit is taken from this many Gauss points on this share of a step. Any shorter, and the data would cancel. */
const PROBE = { stages: 6, share: 1 / 16 };
/** Limits from steps of these shares of the domain must draw together. */
const SHRINKING = [2 ** -4, 2 ** -8, 2 ** -12];
/** A limit below this is rounding error. */
const NOISE = 1e-14;

/** The equation says something at its very start. */
export const isRegular = ({ traits }: Problem): boolean => traits.kind === "second" && !traits.cordial;

/** The value that a condition y(0) = c gives a component. */
export function statedValue({ conditions, source }: Problem, component: number): number | undefined {
  const x = unknown(component, 0, [ZERO]);
  for (const condition of conditions.surplus) {
    const slope = differentiate(condition, x);
    const rest = withPart(condition, x, ZERO);
    if (!isZero(slope) && !hasUnknown(slope) && !hasUnknown(rest))
      return -source.compiler.function(divide(rest, slope), [])();
  }
  return undefined;
}

/** Each component at time 0, as the limit of the equation, for a method whose first step has this width. */
export function limitAtStart(problem: Problem, width: number, budget: WorkBudget, guess?: string | number): number[] {
  const { equations, channels } = problem;
  const isOutright = isRegular(problem) && equations.prepare(0, new Float64Array(equations.width));
  const points = isOutright ? [0] : familyPoints("gauss", PROBE.stages);
  const mesh = Float64Array.of(0, PROBE.share * width);
  const { curve } = collocateAt(problem, { mesh, points, guess }, budget);
  return channels.orders.map((_, component) => curve.at(0, component, 0));
}

/** The limits from ever shorter steps, or none if they cannot be found: a run then says why. */
export const shrinkingLimits = memoizeWeak((problem: Problem): number[][] =>
  unlessRefused(() => SHRINKING.map((share) => limitAtStart(problem, share * problem.length, new WorkBudget())), []),
);

/** Whether the solution is 0 at the start, as far as limits from ever shorter steps tell. */
export function vanishesAtStart(problem: Problem): boolean {
  const [coarse, , finest] = shrinkingLimits(problem).map((values) => maxAbs(values));
  return !(finest > NOISE) || !(Math.abs(finest - coarse) < finest / 2);
}
