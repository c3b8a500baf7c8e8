/** The order of collocation: what it has on a smooth problem of each class, and each thing that can lower that. */
import type { Expectation } from "../../contract/description.ts";
import type { OrderQuery } from "../../contract/method.ts";
import { balance } from "../../problem/find-traits.ts";
import type { Problem } from "../../problem/problem.ts";
import { isOnCircle } from "../../stability/growth.ts";
import { degeneracy } from "../leading.ts";
import { freePower } from "../start/start-gain.ts";
import { breakLimits, delayLimits } from "./delays.ts";
import type { Discretisation } from "./discretisation.ts";
import { errorGrowth, hasConstraint } from "./error-growth.ts";
import { type Limit, lowest } from "./orders.ts";
import { OrderSetting } from "./setting.ts";
import { kernelLimits, ruleLimit, startLimits } from "./singular.ts";
import { smoothOrder } from "./smooth.ts";

function isBeyondTheory(problem: Problem, scheme: Discretisation, { roughness }: OrderQuery): boolean {
  const radius = errorGrowth(problem, scheme);
  if (radius === undefined || (radius > 1 && !isOnCircle(radius)) || roughness < 0) return true;
  if (scheme.byRule && problem.terms.some(({ diagonal }) => diagonal.rough)) return true;
  const free = freePower(problem);
  const isCrowded = scheme.grading * (scheme.smoothing ?? 1) > 1;
  if (free !== undefined && (isCrowded || free >= Math.min(roughness, scheme.points.length + scheme.back))) return true;
  if (!hasConstraint(problem)) return problem.traits.kind === "mixed";
  return degeneracy(problem) !== undefined;
}

/** An integral over one step that is this many times the unknown beside it makes the step stiff. */
const STIFF = 5;
const STIFF_REASON =
  "The equation is stiff at these steps: the kernel times the step is far above 1, and superconvergence needs it below.";

const isStiffAt = (problem: Problem, width: number): boolean =>
  problem.traits.kind === "second" &&
  !problem.traits.cordial &&
  problem.channels.highestOrder === 0 &&
  balance(problem, width).some(({ local, integral }) => integral > STIFF * local);

/** `further` are the method's own limits. */
export function collocationOrder(
  problem: Problem,
  scheme: Discretisation,
  query: OrderQuery,
  further: Limit[] = [],
): Expectation | undefined {
  if (isBeyondTheory(problem, scheme, query)) return undefined;
  const setting = new OrderSetting(problem, scheme, query);
  const smooth = smoothOrder(setting);
  const isStiff =
    smooth !== undefined && smooth.textbook > setting.base && isStiffAt(problem, problem.length / scheme.steps);
  if (!smooth || (isStiff && !setting.endsAtOne)) return undefined;
  if (isStiff) further = [...further, { order: setting.base, reason: STIFF_REASON }];
  const inherent = [...smooth.limits, ...kernelLimits(setting), ...delayLimits(setting), ...further];
  const attainable = Math.min(smooth.textbook, ...inherent.map(({ order }) => order));
  const limits = [...inherent, ...breakLimits(setting), ...startLimits(setting, attainable)];
  if (scheme.byRule) {
    const remedy = setting.remedy("Take accurate integrals", { quadrature: "accurate" });
    const limit = ruleLimit(problem, setting.quadrature, query);
    if (limit) limits.push({ ...limit, order: limit.order * scheme.grading, remedy });
  }
  return lowest(smooth.textbook, limits, scheme.method);
}
