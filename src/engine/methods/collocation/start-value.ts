/** The solution's value at the start, where an equation of the third kind reads 0 = 0. */
import { VolterraError } from "../../errors.ts";
import { Meter } from "../../history/meter.ts";
import { maxAbs } from "../../numerics/linear.ts";
import { rememberEach } from "../../numerics/remember.ts";
import { bisect } from "../../numerics/roots.ts";
import { familyPoints } from "../../numerics/rules.ts";
import type { Problem } from "../../problem/problem.ts";
import { standardForm } from "../../problem/standard-form.ts";
import { divide, integral, power, times } from "../../problem/tree/algebra.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import { constant, hasUnknown, isZero, S, T, unknown, variable, ZERO } from "../../problem/tree/node.ts";
import { replace } from "../../problem/tree/rewrite.ts";
import { collocate } from "../drivers/collocate.ts";
import { polynomialShape } from "../drivers/shape.ts";
import type { KnownNodes } from "../drivers/window.ts";
import { choice } from "../options.ts";

interface StartOptions {
  start: string;
  guess?: string | number;
}

export const start = choice(["computed", "exact"], {
  label: "Start",
  help: "The value at the left end: computed as the equation's limit there, or taken from the exact solution.",
  default: "computed",
});

/** The limit is taken from this many Gauss points on this share of a step. Any shorter, and the data would cancel. */
const PROBE = { stages: 6, share: 1 / 16 };
/** Limits from steps of these shares of the domain must draw together. */
const SHRINKING = [2 ** -4, 2 ** -8, 2 ** -12];
/** A logarithm changes by equal amounts between those steps, and a negative power by growing ones. */
const STEADY = 0.95;
/** Changes below this share of the value are noise. */
const VISIBLE = 0.01;
/** An integrable power grows at most 16-fold between those steps. More is rounding error in a value that is 0. */
const RUNAWAY = 17;
/** A limit below this is rounding error. */
const NOISE = 1e-14;
/** A time, as a share of the domain, at which the kernel has taken on its limiting form. */
const NEAR_START = 2 ** -40;
/** A gain this near 1 leaves the start value to rounding error. */
const UNDETERMINED = 1e-6;
/** Powers of t above this one are beyond the order of any method. */
const HIGHEST_POWER = 40;

/** The equation says something at its very start. */
export const isRegular = ({ traits }: Problem): boolean => traits.kind === "second" && !traits.cordial;

/** The value that a condition y(0) = c gives a component. */
function stated({ conditions, source }: Problem, component: number): number | undefined {
  const x = unknown(component, 0, [ZERO]);
  for (const condition of conditions.surplus) {
    const slope = differentiate(condition, x);
    const rest = replace(condition, (node) => (node.id === x.id ? ZERO : undefined));
    if (!isZero(slope) && !hasUnknown(slope) && !hasUnknown(rest))
      return -source.compiler.function(divide(rest, slope), [])();
  }
  return undefined;
}

/** Each component at time 0, as the limit of the equation, for a method whose first step has this width. */
function limitAtStart(problem: Problem, width: number, meter: Meter, guess?: string | number): number[] {
  const { equations, channels } = problem;
  const isOutright = isRegular(problem) && equations.prepare(0, new Float64Array(equations.width));
  const shape = polynomialShape(isOutright ? [0] : familyPoints("gauss", PROBE.stages), channels);
  const mesh = Float64Array.of(0, PROBE.share * width);
  const { curve } = collocate(problem, { mesh, shapeOf: () => shape, guess }, meter);
  return channels.orders.map((_, component) => curve.at(0, component, 0));
}

/** Each component at time 0. A condition on it counts only where the equation does not give it outright. */
function startValues(problem: Problem, options: StartOptions, width: number, meter: Meter): number[] {
  if (options.start === "exact") return problem.exactChannels().map((exact) => exact!(0));
  const given = problem.channels.orders.map((_, component) =>
    isRegular(problem) ? undefined : stated(problem, component),
  );
  if (given.every((value) => value !== undefined)) return given;
  return limitAtStart(problem, width, meter, options.guess).map((value, component) => given[component] ?? value);
}

/** Gives a scheme its first mesh value. */
export function startNode(problem: Problem, options: StartOptions, width: number, meter: Meter): KnownNodes {
  const values = startValues(problem, options, width, meter);
  return (node, channel) => (node === 0 ? values[channel] : undefined);
}

/** The limits from ever shorter steps, or none if they cannot be found: a run then says why. */
const limits = rememberEach((problem: Problem): number[][] => {
  try {
    return SHRINKING.map((share) => limitAtStart(problem, share * problem.length, new Meter()));
  } catch (error) {
    if (error instanceof VolterraError) return [];
    throw error;
  }
});

/** For one cordial equation: the factor by which its integral, linearised at the start, multiplies t^power. */
export const startGain = rememberEach((problem: Problem): ((power: number) => number) | undefined => {
  const form = problem.traits.cordial && standardForm(problem);
  if (!form || typeof form === "string" || form.size > 1) return undefined;
  const value = problem.traits.linear ? 0 : (stated(problem, 0) ?? limits(problem).at(-1)?.[0]);
  if (value === undefined) return undefined;
  const [y, exponent] = [unknown(0, 0, [S]), variable(1)];
  const slope = differentiate(form.trees.integrands[0], y);
  const kernel = replace(slope, (node) => (node.id === y.id ? constant(value) : undefined));
  const image = integral(S, times(kernel, power(divide(S, T), exponent)), ZERO, T);
  const gain = problem.source.compiler.function(divide(image, form.trees.leading[0]), [T, exponent]);
  return (p) => gain(NEAR_START * problem.length, p);
});

/** The λ > 0 for which a multiple of t^λ can be added to the solution of a cordial equation, if there is one. */
export const freePower = rememberEach((problem: Problem): number | undefined => {
  const gain = startGain(problem);
  if (!gain || !(gain(0) > 1 + UNDETERMINED && gain(HIGHEST_POWER) < 1)) return undefined;
  return Number(bisect((p) => gain(p) - 1, 0, HIGHEST_POWER).toPrecision(6));
});

export const NO_EXACT =
  'A start from exact values needs the exact solution of every unknown. Give it, or choose the "computed" start.';

/** Why a method that carries the value at the start cannot have it. */
export function startDeclines(problem: Problem, how: string): string | undefined {
  const [name, place] = [problem.unknowns[0], problem.place(0)];
  const infinite = `The solution has no finite value at ${place}, and this method starts from that value. Classical collocation needs none.`;
  if (how === "exact") {
    const exact = problem.exactChannels();
    if (exact.includes(undefined)) return NO_EXACT;
    return exact.every((f) => Number.isFinite(f!(0))) ? undefined : infinite;
  }
  if (problem.channels.highestOrder > 0) return undefined;
  if (!isRegular(problem) && problem.channels.orders.every((_, k) => stated(problem, k) !== undefined))
    return undefined;
  if (Math.abs((startGain(problem)?.(0) ?? 0) - 1) < UNDETERMINED) {
    return `The equation leaves the value of ${name} at ${place} open, and this method starts from that value. Give it as a condition.`;
  }
  const [coarse, fine, finest] = limits(problem);
  if (!finest) return undefined;
  const change = (a: number[], b: number[]): number => maxAbs(a.map((value, k) => value - b[k]));
  const grows = change(fine, finest) > STEADY * change(coarse, fine) && change(fine, finest) > VISIBLE * maxAbs(finest);
  const ratios = [maxAbs(fine) / maxAbs(coarse), maxAbs(finest) / maxAbs(fine)];
  return grows && ratios.every((ratio) => ratio > 1 && ratio < RUNAWAY) ? infinite : undefined;
}

/** The λ for which an error made near the start of a cordial equation goes on like t^λ, if there is one. */
export const decayPower = rememberEach((problem: Problem): number | undefined => {
  const gain = startGain(problem);
  // The integral of t^λ exists only above some λ, where it grows without bound.
  const powers = Array.from({ length: 4 * HIGHEST_POWER }, (_, k) => -(k + 1) / 16 + 1 / 1024);
  const below = gain && gain(0) > 0 && gain(0) < 1 ? powers.find((p) => !(gain(p) < 1)) : undefined;
  return below === undefined ? undefined : Number(bisect((p) => (gain!(p) < 1 ? -1 : 1), below, 0).toPrecision(6));
});

/** Whether the solution is 0 at the start, as far as limits from ever shorter steps tell. */
export function vanishesAtStart(problem: Problem): boolean {
  const [coarse, , finest] = limits(problem).map((values) => maxAbs(values));
  return !(finest > NOISE) || !(Math.abs(finest - coarse) < finest / 2);
}
