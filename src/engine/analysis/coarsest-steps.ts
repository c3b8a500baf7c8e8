/** Where a study of convergence starts. The page imports this too, so it needs no solver. */
import type { MethodInput } from "../format.ts";

/** Refining from a larger odd number would skip the coarse meshes. */
const LARGEST_BASE = 25;
const FEWEST_STEPS = 2;

/** All methods share their refinements, so that their rows align. These pass through the first one's own steps if it can. */
export function coarsestSteps(methods: MethodInput[]): number {
  let base = methods.map(({ steps }) => Number(steps)).find((steps) => Number.isInteger(steps) && steps > 0) ?? 1;
  while (base % 2 === 0) base /= 2;
  return base > LARGEST_BASE ? FEWEST_STEPS : Math.max(FEWEST_STEPS, base);
}
