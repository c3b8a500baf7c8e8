/** How the integral of a cordial equation acts on the powers of t near the start. */
import { memoizeWeak } from "../../numerics/memoize.ts";
import { toDigits } from "../../numerics/numbers.ts";
import { simplestNear } from "../../numerics/quadrature/ends.ts";
import { bisect, signChanges } from "../../numerics/roots.ts";
import type { Problem } from "../../problem/problem.ts";
import { standardForm } from "../../problem/standard-form.ts";
import { divide, integral, power, times } from "../../problem/tree/algebra.ts";
import { differentiate } from "../../problem/tree/differentiate.ts";
import { constant, S, T, unknown, variable, ZERO } from "../../problem/tree/node.ts";
import { withPart } from "../../problem/tree/rewrite.ts";
import { shrinkingLimits, statedValue } from "./start-limit.ts";

/** A time, as a share of the domain, at which the kernel has taken on its limiting form. */
const NEAR_START = 2 ** -40;
/** A gain this near 1 leaves the start value to rounding error. */
export const UNDETERMINED = 1e-6;
/** Powers of t above this one are beyond the order of any method. */
const HIGHEST_POWER = 40;
/** The scan for powers starts below 0, to catch a zero there. */
const SCAN = { from: -1e-3, cells: 60 };

/** For one cordial equation: the factor by which its integral, linearised at the start, multiplies t^power. */
export const startGain = memoizeWeak((problem: Problem): ((power: number) => number) | undefined => {
  const form = problem.traits.cordial && standardForm(problem);
  if (!form || typeof form === "string" || form.size > 1) return undefined;
  const value = problem.traits.linear ? 0 : (statedValue(problem, 0) ?? shrinkingLimits(problem).at(-1)?.[0]);
  if (value === undefined) return undefined;
  const [y, exponent] = [unknown(0, 0, [S]), variable(1)];
  const slope = differentiate(form.trees.integrands[0], y);
  const kernel = withPart(slope, y, constant(value));
  const image = integral(S, times(kernel, power(divide(S, T), exponent)), ZERO, T);
  const gain = problem.source.compiler.function(divide(image, form.trees.leading[0]), [T, exponent]);
  return (p) => gain(NEAR_START * problem.length, p);
});

/** The largest λ ≥ 0 for which t^λ solves the homogeneous equation, linearised at the start. */
export const homogeneousPower = memoizeWeak((problem: Problem): number | undefined => {
  const gain = startGain(problem);
  const largest = gain && signChanges((power) => gain(power) - 1, SCAN.from, HIGHEST_POWER, SCAN.cells).at(-1);
  return largest === undefined || largest < -UNDETERMINED ? undefined : simplestNear(largest, UNDETERMINED);
});

/** The same if it is positive: a multiple of t^λ can then be added to the solution without changing its start. */
export const freePower = (problem: Problem): number | undefined => homogeneousPower(problem) || undefined;

/** The λ for which an error made near the start of a cordial equation goes on like t^λ, if there is one. */
export const decayPower = memoizeWeak((problem: Problem): number | undefined => {
  const gain = startGain(problem);
  // The integral of t^λ exists only above some λ, where it grows without bound.
  const powers = Array.from({ length: 4 * HIGHEST_POWER }, (_, k) => -(k + 1) / 16 + 1 / 1024);
  const below = gain && gain(0) > 0 && gain(0) < 1 ? powers.find((p) => !(gain(p) < 1)) : undefined;
  return below === undefined
    ? undefined
    : toDigits(
        bisect((p) => (gain!(p) < 1 ? -1 : 1), below, 0),
        6,
      );
});
