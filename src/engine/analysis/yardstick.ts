/** The reference as the page uses it: a typed exact solution counts only if it satisfies the equation. */
import { Recent } from "../numerics/remember.ts";
import { checkExact } from "../problem/exact.ts";
import type { AnyProblem } from "../problem/prepare.ts";
import { automaticReference, exactReference, type Reference } from "./reference.ts";

export interface Provenance {
  kind: "exact" | "automatic";
  /** Why the typed exact solution was set aside. */
  doubt?: string;
  /** What `automatic` warned of. */
  warnings: string[];
}

export interface Yardstick {
  reference: Reference;
  provenance: Provenance;
  /** The likely error of the reference, as a share of its size. */
  noise: number;
  /** An error below this share of the solution's size tells nothing of the method. */
  floor: number;
}

/** A formula of a few terms is good to a few units in the last place. */
const FORMULA_NOISE = 4 * Number.EPSILON;
/** No estimate below this is taken at its word. */
const LEAST_ESTIMATE = 1e-14;
/** `automatic` promises an error within ten times its estimate, and rounding gathers over a run by about as much. */
const FLOOR_MARGIN = 10;

const doubts = new Recent<{ doubt?: string }>(4);

export const doubtAboutExact = (problem: AnyProblem): string | undefined =>
  doubts.get(JSON.stringify(problem.input), () => ({ doubt: checkExact(problem) })).doubt;

export function yardstick(problem: AnyProblem, unknown: number): Yardstick {
  const exact = exactReference(problem, unknown);
  const doubt = exact && doubtAboutExact(problem);
  const reference = exact && !doubt ? exact : automaticReference(problem, unknown);
  const { result } = reference;
  const noise = result ? Math.max(result.estimate ?? 0, LEAST_ESTIMATE) : FORMULA_NOISE;
  const provenance: Provenance = { kind: result ? "automatic" : "exact", doubt, warnings: result?.warnings ?? [] };
  return { reference, provenance, noise, floor: FLOOR_MARGIN * noise };
}
