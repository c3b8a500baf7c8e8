/** The reference as the page uses it: a typed exact solution counts only if it satisfies the equation. */
import { LineResult } from "../contract/solution.ts";
import { memoizeWeak } from "../numerics/memoize.ts";
import { hasNoise } from "../numerics/samples/precision.ts";
import { checkExact } from "../problem/exact.ts";
import type { AnyProblem } from "../problem/prepare.ts";
import { distance } from "./errors.ts";
import { automaticReference, exactReference, ranOutOfTime, type Reference } from "./reference.ts";

export interface Provenance {
  kind: "exact" | "automatic";
  /** Why the typed exact solution was set aside. */
  doubt?: string;
  /** What `automatic` warned of. */
  warnings: string[];
  /** More time would take `automatic` further. */
  isOutOfTime?: boolean;
  /** With noisy samples. The methods solve for a curve fitted to them, which a regularised reference does not. */
  noisy?: "fitted" | "regularised";
}

export interface CheckedReference {
  reference: Reference;
  provenance: Provenance;
  /** The likely error of the reference, as a share of its size. */
  noise: number;
  /** An error below this share of the solution's size tells nothing of the method. */
  floor: number;
}

/** A formula of a few terms is good to a few units in the last place. */
const FORMULA_NOISE = 8 * Number.EPSILON;
/** No estimate below this is taken at its word. */
const LEAST_ESTIMATE = 1e-14;
/** `automatic` promises an error within ten times its estimate, and rounding gathers over a run by about as much. */
const FLOOR_MARGIN = 10;

/** As in `checkExact`, constants typed to eight digits pass. */
const AGREEMENT = 1e-7;
/** Shares of the domain that no simple formula singles out. */
const COMPARED_AT = [0.071, 0.293, 0.467, 0.719, 0.937];

/** An exact solution for only some unknowns cannot be put into the equations, so it is held against `automatic`. */
function checkAgainstAutomatic(problem: AnyProblem, unknown: number): string | undefined {
  const formula = problem.exactSolution(unknown);
  if (!formula) return undefined;
  const { value, spans, result, survey } = automaticReference(problem, unknown);
  const allowed = Math.max(AGREEMENT, FLOOR_MARGIN * (result?.estimate ?? 0)) * survey().size;
  const agrees = COMPARED_AT.every((share) => {
    const point = spans.map(([from, to]) => from + (to - from) * share);
    return distance(formula(point), value(point)) <= allowed;
  });
  return agrees ? undefined : `The exact ${problem.unknowns[unknown]} is not the solution that the equations give.`;
}

/** Why the typed exact solution is not to be believed, if it is not. */
export const doubtAboutExact = memoizeWeak((problem: AnyProblem): string | undefined => {
  const unknowns = [...problem.unknowns.keys()];
  if (unknowns.every((unknown) => problem.exactSolution(unknown))) return checkExact(problem);
  return unknowns.map((unknown) => checkAgainstAutomatic(problem, unknown)).find(Boolean);
});

export function checkedReference(problem: AnyProblem, unknown: number, seconds?: number): CheckedReference {
  const exact = exactReference(problem, unknown);
  const doubt = exact && doubtAboutExact(problem);
  const reference = exact && !doubt ? exact : automaticReference(problem, unknown, seconds);
  const { result } = reference;
  const { fits, solverEstimate } = result instanceof LineResult ? result.run : {};
  const isNoisy = hasNoise(problem.input);
  // Every method solves for the same curve through the samples, so their noise does not blur the comparison.
  const estimate = (isNoisy ? solverEstimate : undefined) ?? result?.estimate ?? 0;
  const noise = result ? Math.max(estimate, LEAST_ESTIMATE) : FORMULA_NOISE;
  const provenance: Provenance = {
    kind: result ? "automatic" : "exact",
    doubt,
    warnings: result?.doubts ?? [],
    isOutOfTime: ranOutOfTime(result),
    noisy: fits ? "regularised" : isNoisy ? "fitted" : undefined,
  };
  // A regularised solution's estimate is the width of its band, which needs no margin.
  return { reference, provenance, noise, floor: fits ? noise : FLOOR_MARGIN * noise };
}
