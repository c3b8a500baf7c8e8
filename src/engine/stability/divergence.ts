/** Whether a method's options make it diverge, known before it runs. */
import type { StabilityDescription } from "./description.ts";
import { growthOf, ON_THE_CIRCLE, parasiticGrowth, whyNot } from "./growth.ts";

/** The factor by which an error grows each step on a second-kind equation as h → 0, the principal root 1 left out. */
export const zeroRadius = (description: StabilityDescription): number => parasiticGrowth(description).radius(0, 0);

/** The same on ∫(t − s)^(−α) y = f. It is at least 1 for α > 0, and undefined where the test does not apply. */
export function firstKindRadius(description: StabilityDescription, alpha = 0): number | undefined {
  const test = { id: "first-kind", alpha } as const;
  return whyNot(description, test) ? undefined : growthOf(description, test).radius(0, 0);
}

/** A caution if errors grow geometrically as the mesh is refined, and none otherwise. */
export function divergenceWarnings(description: StabilityDescription, { firstKind = false, alpha = 0 } = {}): string[] {
  return growthWarnings(firstKind ? firstKindRadius(description, alpha) : zeroRadius(description), firstKind);
}

/** The same, from the factor by which errors grow each step. */
export function growthWarnings(radius: number | undefined, firstKind: boolean): string[] {
  if (radius === undefined || radius <= 1 + ON_THE_CIRCLE) return [];
  const where = firstKind ? " on equations of the first kind" : "";
  const growth = Number.isFinite(radius)
    ? `by a factor of ${Number(radius.toPrecision(4))} each step`
    : "without bound";
  return [`These options diverge${where}: errors grow ${growth}, so more steps make the result worse.`];
}
