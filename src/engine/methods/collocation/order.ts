/** The order of collocation: what it has on a smooth problem of each class, and each thing that can lower that. */
import type { Problem } from "../../problem/problem.ts";
import type { Expectation } from "../description.ts";
import type { OrderQuery } from "../method.ts";
import { errorGrowth, hasConstraint, isOnCircle } from "./cautions.ts";
import type { Discretisation } from "./discretisation.ts";
import { degeneracy } from "./leading.ts";
import { breakLimits, delayLimits } from "./order-delays.ts";
import { type Limit, lowest, Setting } from "./order-setting.ts";
import { kernelLimits, startLimits } from "./order-singular.ts";
import { smoothOrder } from "./order-smooth.ts";

function isBeyondTheory(problem: Problem, scheme: Discretisation, { roughness }: OrderQuery): boolean {
  const radius = errorGrowth(problem, scheme);
  if (radius === undefined || (radius > 1 && !isOnCircle(radius)) || roughness < 0) return true;
  if (
    scheme.byRule &&
    problem.terms.some(
      ({ start, diagonal }) => start.power !== 0 || start.rough || diagonal.rough || diagonal.power > 0,
    )
  )
    return true;
  if (!hasConstraint(problem)) return problem.traits.kind === "mixed";
  return degeneracy(problem) !== undefined;
}

/** `further` are the method's own limits. */
export function collocationOrder(
  problem: Problem,
  scheme: Discretisation,
  query: OrderQuery,
  further: Limit[] = [],
): Expectation | undefined {
  if (isBeyondTheory(problem, scheme, query)) return undefined;
  const setting = new Setting(problem, scheme, query);
  const smooth = smoothOrder(setting);
  if (!smooth) return undefined;
  const inherent = [...smooth.limits, ...kernelLimits(setting), ...delayLimits(setting), ...further];
  const attainable = Math.min(smooth.textbook, ...inherent.map(({ order }) => order));
  const limits = [...inherent, ...breakLimits(setting), ...startLimits(setting, attainable)];
  return lowest(smooth.textbook, limits, scheme.method);
}
