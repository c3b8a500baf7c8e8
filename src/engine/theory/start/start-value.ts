/** For methods that carry the value at the start: the option that says where it comes from, and when there is none. */
import { startOption } from "../../contract/options.ts";
import type { WorkBudget } from "../../history/work-budget.ts";
import { maxAbs } from "../../numerics/linear.ts";
import { hasNoise } from "../../numerics/samples/precision.ts";
import type { Problem } from "../../problem/problem.ts";
import type { KnownNodes } from "../../solvers/collocation/open-steps.ts";
import { startGain, UNDETERMINED } from "./start-gain.ts";
import { isRegular, limitAtStart, shrinkingLimits, statedValue } from "./start-limit.ts";

/** A logarithm changes by equal amounts between those steps, and a negative power by growing ones. */
const STEADY = 0.95;
/** Changes below this share of the value are noise. */
const VISIBLE = 0.01;
/** An integrable power grows at most 16-fold between those steps. More is rounding error in a value that is 0. */
const RUNAWAY = 17;

interface StartOptions {
  start: string;
  guess?: string | number;
}

export const start = startOption(
  "The value at the left end: computed as the equation's limit there, or taken from the exact solution.",
);

/** The exact solution at some times, by time and then by channel. */
export function exactValues(problem: Problem, times: readonly number[]): number[] {
  const exact = problem.exactChannels();
  return times.flatMap((t) => exact.map((channel) => channel!(t)));
}

/** Each component at time 0. A condition on it counts only where the equation does not give it outright. */
function startValues(problem: Problem, options: StartOptions, width: number, budget: WorkBudget): number[] {
  if (options.start === "exact") return exactValues(problem, [0]);
  const given = problem.channels.orders.map((_, component) =>
    isRegular(problem) ? undefined : statedValue(problem, component),
  );
  if (given.every((value) => value !== undefined)) return given;
  return limitAtStart(problem, width, budget, options.guess).map((value, component) => given[component] ?? value);
}

/** Gives a scheme its first mesh value. */
export function startNode(problem: Problem, options: StartOptions, width: number, budget: WorkBudget): KnownNodes {
  const values = startValues(problem, options, width, budget);
  return (node, channel) => (node === 0 ? values[channel] : undefined);
}

export const NO_EXACT =
  'A start from exact values needs the exact solution of every unknown. Give it, or choose the "computed" start.';

/** Why a method that carries the value at the start cannot have it. */
export function whyNotStart(problem: Problem, how: string): string | undefined {
  const [name, place] = [problem.unknowns[0], problem.place(0)];
  const isNoisy = hasNoise(problem.input);
  const cause = isNoisy ? "Without smoothing, the noisy data give" : "The solution has";
  const infinite = `${cause} no finite value at ${place}, and this method starts from that value. Classical collocation needs none.`;
  if (how === "exact") {
    const exact = problem.exactChannels();
    if (exact.includes(undefined)) return NO_EXACT;
    return exact.every((f) => Number.isFinite(f!(0))) ? undefined : infinite;
  }
  if (problem.channels.highestOrder > 0) return undefined;
  if (!isRegular(problem) && problem.channels.orders.every((_, k) => statedValue(problem, k) !== undefined))
    return undefined;
  if (Math.abs((startGain(problem)?.(0) ?? 0) - 1) < UNDETERMINED) {
    return `The equation leaves the value of ${name} at ${place} open, and this method starts from that value. Give it as a condition.`;
  }
  const [coarse, fine, finest] = shrinkingLimits(problem);
  if (!finest) return undefined;
  const change = (a: number[], b: number[]): number => maxAbs(a.map((value, k) => value - b[k]));
  const grows = change(fine, finest) > STEADY * change(coarse, fine) && change(fine, finest) > VISIBLE * maxAbs(finest);
  const ratios = [maxAbs(fine) / maxAbs(coarse), maxAbs(finest) / maxAbs(fine)];
  return grows && ratios.every((ratio) => ratio > 1 && ratio < RUNAWAY) ? infinite : undefined;
}
