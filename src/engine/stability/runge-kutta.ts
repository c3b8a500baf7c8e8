import type { Tableau } from "../numerics/rules.ts";
import {
  NO_DELAYS,
  NO_FIRST_KIND,
  NO_SINGULARITY,
  type StabilityDescription,
  type StepQuadrature,
  valueOf,
} from "./description.ts";

/** What a method for smooth equations of the second kind must decline. */
export const SMOOTH_SECOND_KIND_ONLY = { abel: NO_SINGULARITY, "two-delay": NO_DELAYS, "first-kind": NO_FIRST_KIND };

/** A Runge-Kutta method of Pouzet's type, explicit or not. Rows of `a` may leave out their trailing zeros. */
export function tableauStability({ c, a, b }: Tableau): StabilityDescription {
  const rule = (weights: readonly number[]): StepQuadrature => ({
    type: "weights",
    nodes: c,
    values: c.map((_, j) => valueOf(j)),
    weights: c.map((_, j) => weights[j] ?? 0),
  });
  return {
    equations: c.map((at, i) => ({ at, current: rule(a[i]) })),
    past: rule(b),
    whyNotApplicable: SMOOTH_SECOND_KIND_ONLY,
  };
}
