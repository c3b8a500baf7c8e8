/** What errors are measured against: the typed exact solution, or else `automatic`. */
import { LineResult, type Result } from "../contract/solution.ts";
import { VolterraError } from "../errors.ts";
import { lazy } from "../numerics/memoize.ts";
import { plan } from "../planning/plan.ts";
import { GENERIC } from "../problem/normal/term.ts";
import type { AnyProblem } from "../problem/prepare.ts";
import type { PointFunction } from "../problem/source.ts";

export type Interval = [number, number];

export interface Reference {
  readonly value: PointFunction;
  /** The run behind it, where it is not a formula. */
  readonly result?: Result;
  /** For each variable, the interval on which it can be trusted. */
  readonly spans: Interval[];
  /** Its largest modulus, and how often it turns between rising and falling along the domain. */
  survey(): { size: number; turns: number };
}

/** Two digits beyond the default, so that the default's own error can be seen. */
const REFERENCE_TOLERANCE = 1e-12;
/** Enough points to count the turns of several hundred periods. */
const SURVEY_POINTS = 2048;
/** A rise below this share of the solution's size may be rounding, and is no turn. */
const LEAST_RISE = 1e-9;

function survey(value: PointFunction, spans: Interval[]): { size: number; turns: number } {
  const values = Array.from({ length: SURVEY_POINTS }, (_, k) => {
    // Multiples of the golden ratio fall in step with no period.
    const jitter = ((k + 1) * GENERIC) % 1;
    const shares = [(k + jitter) / SURVEY_POINTS, jitter];
    return value(spans.map(([from, to], axis) => from + (to - from) * shares[axis]));
  });
  const size = Math.max(0, ...values.map(([re, im]) => Math.hypot(re, im)).filter(Number.isFinite));
  const turnsOf = (part: number): number => {
    const rises = values.slice(1).map((next, k) => next[part] - values[k][part]);
    const signs = rises.filter((rise) => Math.abs(rise) > LEAST_RISE * size).map(Math.sign);
    return signs.filter((sign, k) => k > 0 && sign !== signs[k - 1]).length;
  };
  return { size, turns: spans.length === 1 ? Math.max(turnsOf(0), turnsOf(1)) : 0 };
}

const referenceFrom = (value: PointFunction, spans: Interval[], result?: Result): Reference => ({
  value,
  spans,
  result,
  survey: lazy(() => survey(value, spans)),
});

export function exactReference(problem: AnyProblem, unknown: number): Reference | undefined {
  const value = problem.exactSolution(unknown);
  const spans = problem.variables.map(({ from, to }): Interval => [from, to]);
  return value && referenceFrom(value, spans);
}

/** The field of an error which says that the reference needs more time. */
export const REFERENCE_SECONDS = "reference.seconds";

function solveClosely(problem: AnyProblem, seconds?: number): Result | VolterraError {
  const tolerances = problem.traits.dimensions === 1 ? [REFERENCE_TOLERANCE, undefined] : [undefined];
  let reason = "";
  for (const tolerance of tolerances) {
    try {
      return plan(problem, { id: "automatic", tolerance, seconds }).run();
    } catch (error) {
      if (!(error instanceof VolterraError) || error.kind === "input") throw error;
      if (error.field === "method.seconds") {
        const message =
          "There is no exact solution to measure errors against, and the automatic one ran out of time before it had any part.";
        return new VolterraError("failed", message, { field: REFERENCE_SECONDS });
      }
      reason = error.message;
    }
  }
  return new VolterraError("failed", `There is no exact or automatic solution to measure errors against. ${reason}`);
}

export const ranOutOfTime = (outcome: Result | VolterraError | undefined): boolean =>
  outcome instanceof VolterraError
    ? outcome.field === REFERENCE_SECONDS
    : outcome instanceof LineResult && !!outcome.run.isOutOfTime;

/** `prepare` gives one object for one problem, and forgets it in time. */
const closeSolutions = new WeakMap<AnyProblem, { outcome: Result | VolterraError; seconds?: number }>();

/** The part of each axis that a result's estimate covers. */
export function trustedSpans(result: Result): Interval[] {
  if (!(result instanceof LineResult && result.run.trusted)) {
    return result.model.variables.map((_, axis) => result.span(axis));
  }
  const ends = result.run.trusted.map((time) => result.model.toUser(time));
  return [[Math.min(...ends), Math.max(...ends)]];
}

/** `seconds` replaces automatic's own limit on time. */
export function automaticReference(problem: AnyProblem, unknown: number, seconds?: number): Reference {
  let kept = closeSolutions.get(problem);
  if (!kept || (ranOutOfTime(kept.outcome) && (seconds ?? 0) > (kept.seconds ?? 0)))
    closeSolutions.set(problem, (kept = { outcome: solveClosely(problem, seconds), seconds }));
  const result = kept.outcome;
  if (result instanceof VolterraError) throw result;
  return referenceFrom((point) => result.value(unknown, point), trustedSpans(result), result);
}

export const referenceFor = (problem: AnyProblem, unknown: number): Reference =>
  exactReference(problem, unknown) ?? automaticReference(problem, unknown);

export const covers = ({ spans }: Reference, point: readonly number[]): boolean =>
  spans.every(([from, to], axis) => point[axis] >= from && point[axis] <= to);
