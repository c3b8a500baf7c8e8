/** How a row computed here is judged: against the separate recomputation, and against the paper. */
import type { PublishedRow } from "./case-types.ts";

export interface Measured {
  error: number;
  steps: number;
}

/** Below this an error is mostly rounding, and changes with the order of operations. */
export const ROUNDING_LEVEL = 1e-10;
/** Two implementations of one method on one mesh differ only in their quadrature and iteration. */
const SAME_METHOD = 0.1;
/** Two orders of operations leave errors that differ by no more than this. */
const ROUNDING_GAP = 1e-11;
/** On meshes that a controller chose, errors agree only within this factor. */
const SAME_CONTROLLER = 2;
/** A controller's last steps, and each borderline rejection, may fall either way. */
const STEP_COUNT = { share: 0.25, spare: 2 };
/** Many tables print two digits, or the logarithm of the error to one decimal. */
export const AS_PUBLISHED = 0.25;

/** Whether a run meets the row's `recomputed` figures. */
export function isMet(
  { tolerance, recomputed, recomputedSteps = NaN }: PublishedRow,
  { error, steps }: Measured,
): boolean {
  const gap = Math.abs(error - recomputed);
  if (tolerance === undefined) return gap <= Math.max(SAME_METHOD * recomputed, ROUNDING_GAP);
  return (
    (gap <= ROUNDING_GAP || Math.max(error / recomputed, recomputed / error) <= SAME_CONTROLLER) &&
    Math.abs(steps - recomputedSteps) <= STEP_COUNT.share * recomputedSteps + STEP_COUNT.spare
  );
}

export type Agreement = "agrees" | "rounding" | "differs" | "unpublished";

export function agreementOf(published: number | null, error: number): Agreement {
  if (published === null) return "unpublished";
  if (Math.abs(error - published) <= AS_PUBLISHED * published) return "agrees";
  return Math.max(error, published) < ROUNDING_LEVEL ? "rounding" : "differs";
}
