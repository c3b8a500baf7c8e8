/** The windows [t − τ₂, t − τ₁] of a problem's integrals, and the meshes whose steps divide their delays. */
import { memoizeWeak } from "../../numerics/memoize.ts";
import { GENERIC, type Term } from "../../problem/normal/term.ts";
import type { Problem } from "../../problem/problem.ts";
import { subtract } from "../../problem/tree/algebra.ts";
import { type Node, T } from "../../problem/tree/node.ts";
import { typicalIntegrand } from "../../theory/probing.ts";

/** The delays of a term's upper and lower limit. */
export interface Delays {
  upper: number;
  lower: number;
}

/** A delay is a whole number of steps if it misses that by less than this share. */
const DIVIDES = 1e-9;
/** Among more steps than this, some number would divide any delay to within that share by chance. */
const LARGEST_UNIT = 10_000;
/** Two distances from a point, as shares of the window. An unbounded kernel is clearly larger at the second. */
const DISTANCES = [1e-7, 1e-12];
const CLEARLY = 1.1;

/** By term; absent unless every limit is t less a constant that is not negative. */
export const delaysOf = memoizeWeak(({ terms, source }: Problem): Delays[] | undefined => {
  const delayOf = (limit: Node): number => {
    const delay = subtract(T, limit);
    return delay.free ? NaN : source.compiler.function(delay, [])();
  };
  const delays = terms.map(({ trees }) => ({ upper: delayOf(trees.to), lower: delayOf(trees.from) }));
  return delays.length > 0 && delays.every(({ upper, lower }) => upper >= 0 && lower >= 0) ? delays : undefined;
});

export function isOnMesh(time: number, width: number): boolean {
  const count = time / width;
  return Math.abs(count - Math.round(count)) <= DIVIDES * count;
}

export const dividesDelays = (problem: Problem, steps: number): boolean =>
  (delaysOf(problem) ?? []).every(({ upper, lower }) =>
    [upper, lower].every((delay) => isOnMesh(delay, problem.length / steps)),
  );

/** The nearest number of steps that divide the delays, or the given one if none does. */
export function nearestSteps(problem: Problem, steps: number): number {
  if (dividesDelays(problem, steps)) return steps;
  for (let unit = 1; unit <= LARGEST_UNIT; unit++) {
    if (dividesDelays(problem, unit)) return unit * Math.max(1, Math.round(steps / unit));
  }
  return steps;
}

/** Whether the integrand is infinite at an end of the window or inside it. */
export function isSingularOnWindow(term: Term, { upper, lower }: Delays, length: number): boolean {
  const integrand = typicalIntegrand(term);
  const width = Math.abs(lower - upper);
  return [GENERIC * length, Math.min(length, (upper + lower) / 2)].some((t) => {
    const [from, to] = [t - Math.max(upper, lower), t - Math.min(upper, lower)];
    const size = (s: number): number => Math.abs(integrand(t, s, t - upper - s));
    const growsToward = (s: number, side: number): boolean => {
      const [near, nearer] = DISTANCES.map((share) => size(s + side * share * width));
      return nearer > CLEARLY * near && nearer > size(from + GENERIC * width);
    };
    const inside = [...term.nonsmoothPoints.cuts([t], from, to), ...(from < 0 && to > 0 ? [0] : [])];
    return [from, ...inside].some((s) => growsToward(s, 1)) || growsToward(to, -1);
  });
}
