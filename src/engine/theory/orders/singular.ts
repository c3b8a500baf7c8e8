/** The orders that a singular kernel and a rough start leave to collocation. */
import type { OrderQuery } from "../../contract/method.ts";
import { isWhole } from "../../numerics/numbers.ts";
import { isSingular, simplestNear } from "../../numerics/quadrature/ends.ts";
import { balance } from "../../problem/find-traits.ts";
import type { Problem } from "../../problem/problem.ts";
import { shown } from "../../problem/source.ts";
import { isOnCircle } from "../../stability/growth.ts";
import { isHidden } from "../leading.ts";
import { alphaOf, kernelPower, slopePower, solutionPower } from "../powers.ts";
import { decayPower, freePower } from "../start/start-gain.ts";
import { vanishesAtStart } from "../start/start-limit.ts";
import { errorGrowth } from "./error-growth.ts";
import type { Limit, Remedy } from "./orders.ts";
import type { OrderSetting } from "./setting.ts";

/** Two times near the start, as shares of the domain. */
const NEAR_START = [2 ** -40, 2 ** -80];
/** A logarithm moves a measured exponent by about this much. */
const EXPONENT_DRIFT = 0.03;
/** A steeper grading puts the first mesh points below the smallest number. */
const MOST_GRADING = 40;

/** The γ for which the integrals over [0, t] shrink like t^γ beside the unknown's own term: 1 − α, or 0 if cordial. */
export function contraction(problem: Problem): number {
  const [near, nearer] = NEAR_START.map((share) => balance(problem, share * problem.length));
  const powers = near.map(({ local, integral }, row) => {
    const ratio = (integral / local) * (nearer[row].local / nearer[row].integral);
    return Math.log(ratio) / Math.log(NEAR_START[0] / NEAR_START[1]);
  });
  const known = powers.filter(Number.isFinite);
  return known.length > 0 ? simplestNear(Math.min(...known), EXPONENT_DRIFT / 10) : 1;
}

export function kernelLimits(setting: OrderSetting): Limit[] {
  const { problem, scheme, base, derivative } = setting;
  const reason = "The kernel is not smooth on the diagonal, and that cuts superconvergence short.";
  return problem.terms.flatMap(({ diagonal, probes }): Limit | [] => {
    if (!isSingular(diagonal)) return [];
    const { orders, components } = problem.channels;
    const integrated = Math.min(...probes.map(({ channel }) => (channel < components ? orders[channel] : 0)));
    const lift = scheme.byRule || derivative === 0 ? 0 : Math.min(integrated, 2);
    // A rule on the points takes a positive power for smooth, and misses it.
    if (scheme.byRule && diagonal.power > 0) {
      const remedy = setting.remedy("Take accurate integrals", { quadrature: "accurate" });
      return {
        order: 1 + diagonal.power,
        reason: "The kernel is not smooth on the diagonal, and the rule cannot follow it.",
        remedy,
      };
    }
    return { order: base + 1 + diagonal.power + lift, reason };
  });
}

/** The order on a uniform mesh where y has a term t^power. A grading multiplies it. */
function roughOrder(setting: OrderSetting, power: number): number {
  const { problem, scheme, query, derivative, isShielded } = setting;
  const { measure } = query;
  const { traits, terms } = problem;
  if (derivative > 0) return power - derivative + 1;
  const spread = 1 + Math.min(...terms.map(({ start }) => start.power));
  if (setting.hasConstraint) {
    const persists = !traits.singularity && isOnCircle(errorGrowth(problem, scheme)!);
    if (!isHidden(problem, query.unknown)) return power + Number(measure === "at");
    if (persists) return power;
    return power + (measure === "l2" ? 1 / 2 : measure === "at" ? 2 - alphaOf(problem) : 0);
  }
  if (scheme.back > 0 && !isShielded && isOnCircle(errorGrowth(problem, scheme)!)) return power;
  const damping = slopePower(problem);
  const far = power + (traits.cordial ? -(decayPower(problem) ?? -spread) : spread + damping);
  // At its very start an equation of the third kind says nothing, so there the iterated solution is the plain one.
  const isBare = !isShielded || (measure === "sup" && traits.kind === "third");
  const near = power + (isBare ? 0 : contraction(problem) + damping);
  if (measure === "at") return far;
  return Math.min(far, near + (measure === "l2" ? 1 / 2 : 0));
}

/** A rule that is exact below a degree must follow s^d y(s), where an accurate integral would follow only y. */
export function ruleLimit(problem: Problem, degree: number, { measure, roughness }: OrderQuery): Limit | undefined {
  const { traits, channels } = problem;
  const d = kernelPower(problem);
  if (!Number.isFinite(d) || (isWhole(d) && traits.kind !== "third" && !traits.cordial) || d === 0) return undefined;
  const lowestTerm = !problem.marches || !vanishesAtStart(problem) ? 0 : roughness < Infinity ? roughness : 1;
  const missed = isWhole(d) ? Math.max(lowestTerm, degree - d) : lowestTerm;
  const near = missed + contraction(problem) + channels.highestOrder + (measure === "l2" ? 1 / 2 : 0);
  const far = missed + Math.min(1 + d, -(decayPower(problem) ?? -Infinity));
  return {
    order: measure === "at" ? far : Math.min(near, far),
    reason: `The rule interpolates the kernel with the solution, and cannot follow its power of the distance from ${problem.place(0)}.`,
  };
}

function regrade(setting: OrderSetting, needed: number): Remedy | undefined {
  const grading = Math.ceil(100 * needed - 1e-6) / 100;
  if (!(grading <= MOST_GRADING)) return undefined;
  return setting.scheme.regrade
    ? setting.scheme.regrade(grading)
    : setting.remedy(`Grade the mesh by ${grading}`, { grading });
}

/** The lowest power of the mesh's own variable that is not whole, in units of t. */
function survivingPower({ scheme, query, problem }: OrderSetting): number {
  const { smoothing = 1 } = scheme;
  const { roughness } = query;
  if (!isWhole(smoothing)) return Math.min(roughness, 1);
  if (smoothing === 1 || isWhole(roughness) || !isWhole(smoothing * roughness)) return roughness;
  const { alpha = 0, logarithmic = false } = problem.traits.singularity ?? {};
  if (logarithmic) return roughness;
  return isWhole(smoothing * alpha) ? Infinity : roughness + 1 - alpha;
}

/** `attainable` is the order that the method would have without them. */
export function startLimits(setting: OrderSetting, attainable: number): Limit[] {
  const { problem, scheme, query, base, derivative } = setting;
  const { smoothing = 1, grading } = scheme;
  const { traits, terms } = problem;
  const place = problem.place(0);
  const limits: Limit[] = [];
  const graded = (order: number, reason: string): void => {
    const remedy = order > 0 ? regrade(setting, attainable / order) : undefined;
    limits.push({ order: order * grading * smoothing, reason, remedy });
  };
  const power = survivingPower(setting);
  if (power < Infinity) {
    const term = isWhole(power) ? "a logarithm" : `the distance to the power ${shown(power)}`;
    const reason = isWhole(smoothing)
      ? `The solution is not smooth at ${place}: it has a term with ${term}.`
      : "A smoothing exponent that is not whole makes even the powers of t rough.";
    graded(roughOrder(setting, power), reason);
  }
  // The lowest power that the first step misses: a solution that starts with a high one has none below it.
  const missed = Math.max(base, solutionPower(problem));
  const free = freePower(problem);
  if (free !== undefined) {
    const order = Math.min(missed, power) - free;
    return [{ order, reason: "The equation has other solutions, and the error of the first steps grows along them." }];
  }
  const isRough = traits.cordial || terms.some(({ start }) => isSingular(start));
  if ((isRough || traits.kind === "third") && derivative === 0 && setting.isShielded) {
    const reason = `The equation is singular at ${place}, and the first steps gain little from superconvergence.`;
    const first = roughOrder(setting, missed);
    graded(!isRough && query.measure === "nodes" ? first + contraction(problem) : first, reason);
  }
  return limits;
}
