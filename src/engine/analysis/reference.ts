/** What errors are measured against: the typed exact solution, or else `automatic`. */
import { LineResult, type Result } from "../contract/solution.ts";
import { VolterraError } from "../errors.ts";
import { lazy } from "../numerics/memoize.ts";
import { plan } from "../planning/plan.ts";
import type { PointFunction } from "../problem/model.ts";
import type { AnyProblem } from "../problem/prepare.ts";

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
/** Its multiples fall in step with no period. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

function survey(value: PointFunction, spans: Interval[]): { size: number; turns: number } {
  const values = Array.from({ length: SURVEY_POINTS }, (_, k) => {
    const jitter = ((k + 1) * GOLDEN_RATIO) % 1;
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

function solveClosely(problem: AnyProblem): Result | VolterraError {
  const tolerances = problem.traits.dimensions === 1 ? [REFERENCE_TOLERANCE, undefined] : [undefined];
  let reason = "";
  for (const tolerance of tolerances) {
    try {
      return plan(problem, { id: "automatic", tolerance }).run();
    } catch (error) {
      if (!(error instanceof VolterraError) || error.kind === "input") throw error;
      reason = error.message;
    }
  }
  return new VolterraError("failed", `There is no exact or automatic solution to measure errors against. ${reason}`);
}

/** `prepare` gives one object for one problem, and forgets it in time. */
const closeSolutions = new WeakMap<AnyProblem, Result | VolterraError>();

/** The part of each axis that a result's estimate covers. */
export function trustedSpans(result: Result): Interval[] {
  if (!(result instanceof LineResult && result.run.trusted)) {
    return result.model.variables.map((_, axis) => result.span(axis));
  }
  const ends = result.run.trusted.map((time) => result.model.toUser(time));
  return [[Math.min(...ends), Math.max(...ends)]];
}

export function automaticReference(problem: AnyProblem, unknown: number): Reference {
  const result = closeSolutions.get(problem) ?? solveClosely(problem);
  closeSolutions.set(problem, result);
  if (result instanceof VolterraError) throw result;
  return referenceFrom((point) => result.value(unknown, point), trustedSpans(result), result);
}

export const referenceFor = (problem: AnyProblem, unknown: number): Reference =>
  exactReference(problem, unknown) ?? automaticReference(problem, unknown);

export const covers = ({ spans }: Reference, point: readonly number[]): boolean =>
  spans.every(([from, to], axis) => point[axis] >= from && point[axis] <= to);
