/** The measures of a result's error. */
import { LineResult, type Result, type Solution, TwoVariableResult } from "../contract/solution.ts";
import { VolterraError } from "../errors.ts";
import type { Measure, ProblemInput } from "../format.ts";
import { toDigits } from "../numerics/numbers.ts";
import { type AnyProblem, prepare } from "../problem/prepare.ts";
import { type PointFunction, shown } from "../problem/source.ts";
import { type AnyResult, type SpreadNorm, visitErrorPoints } from "./error-points.ts";
import { checkMeasure, measureMistake } from "./measure.ts";
import { covers, ranOutOfTime, type Reference, REFERENCE_SECONDS, referenceFor } from "./reference.ts";

type Value = readonly number[];

export const modulus = ([re, im]: Value): number => (im === 0 ? Math.abs(re) : Math.hypot(re, im));

/** A value that is not a number is infinitely wrong, so that no maximum can pass it by. */
export function distance(value: Value, truth: Value): number {
  const gap = modulus([value[0] - truth[0], value[1] - truth[1]]);
  return Number.isNaN(gap) ? Infinity : gap;
}

/** The true value to hold a result against: at a jump on a mesh point, the limit from the result's own side. */
export function truthFor(reference: Reference, point: number[], value: Value, beside?: number[]): Value {
  const truth = reference.value(point);
  if (!beside) return truth;
  const limit = reference.value(beside);
  return distance(value, limit) < distance(value, truth) / 2 ? limit : truth;
}

function defined(truth: Value, point: Value): Value {
  if (!truth.some(Number.isNaN)) return truth;
  throw new VolterraError("input", `The exact solution has no value at ${point.join(", ")}.`, { field: "exact" });
}

function errorAtPoint(result: AnyResult, unknown: number, measure: Measure, reference: () => Reference): number {
  const point = result.checked(measure.point!);
  const given = measure.reference === undefined ? undefined : [measure.reference, 0].flat();
  const truth = given ?? defined(reference().value(reference().result?.checked(point) ?? point), point);
  const error = distance(result.value(unknown, point), truth);
  if (!measure.relative) return error;
  if (modulus(truth) > 0) return error / modulus(truth);
  throw measureMistake("relative", "The true value at this point is 0, so there is no relative error.");
}

function largestError(result: AnyResult, unknown: number, measure: Measure, reference: Reference): number {
  const norm = measure.error as SpreadNorm;
  let largest = 0;
  visitErrorPoints(result, unknown, norm, norm === "sup" ? reference.survey().turns : 0, (point, value, _, beside) => {
    if (reference.result && !covers(reference, point)) return;
    const truth = defined(truthFor(reference, point, value, beside), point);
    const scale = measure.relative ? modulus(truth) : 1;
    if (scale > 0) largest = Math.max(largest, distance(value, truth) / (Number.isFinite(scale) ? scale : 1));
  });
  return largest;
}

function l2Error(result: AnyResult, unknown: number, measure: Measure, reference: Reference): number {
  const weightAt: PointFunction =
    measure.weight === undefined ? () => [1, 0] : result.model.expression(measure.weight, "measure.weight");
  const { size, turns } = reference.survey();
  // Squares are taken in units of the solution's size, so that they neither overflow nor vanish.
  const unit = size || 1;
  let [errorSum, truthSum] = [0, 0];
  visitErrorPoints(result, unknown, "l2", turns, (point, value, share) => {
    // A point that rounds to an end may sit on an integrable singularity, and carries no weight to speak of.
    if (reference.spans.some(([from, to], axis) => point[axis] <= from || point[axis] >= to)) return;
    const [weight, imaginary] = weightAt(point);
    if (!(weight >= 0) || imaginary !== 0) {
      throw measureMistake("weight", `The weight must be real and not negative, but at ${point} it is not.`);
    }
    if (weight === Infinity) return;
    const truth = defined(reference.value(point), point);
    errorSum += share * weight * (distance(value, truth) / unit) ** 2;
    truthSum += share * weight * (modulus(truth) / unit) ** 2;
  });
  if (!measure.relative) return unit * Math.sqrt(errorSum);
  if (truthSum > 0) return Math.sqrt(errorSum / truthSum);
  throw measureMistake("relative", "The true solution is 0, so there is no relative error.");
}

export function solutionEnds(result: Result): VolterraError {
  const end = `${result.model.variables[0].name} = ${shown(result.reached)}`;
  const isOutOfTime = ranOutOfTime(result);
  const cause = isOutOfTime
    ? `The automatic solution, against which errors are measured, ran out of time at ${end}`
    : result instanceof LineResult && result.run.shape
      ? `The solution seems chaotic, and is known only up to ${end}`
      : `The solution ends at ${result.model.variables[0].name} = ${toDigits(result.reached, 4)}`;
  const message = `${cause}, so there is no error over the whole interval. Shorten the interval, or measure at a point before that.`;
  return new VolterraError("failed", message, isOutOfTime ? { field: REFERENCE_SECONDS } : {});
}

/** One unknown's error. The reference is asked for only if the measure does not bring its own. */
export function errorOf(result: AnyResult, unknown: number, measure: Measure, reference: () => Reference): number {
  if (measure.error === "at") return errorAtPoint(result, unknown, measure, reference);
  const truth = reference();
  const [from, to] = truth.result?.span(0) ?? result.span(0);
  if (result.reached < from || result.reached > to) throw solutionEnds(truth.result!);
  return (measure.error === "l2" ? l2Error : largestError)(result, unknown, measure, truth);
}

function checkedRun(problem: AnyProblem, run: Solution): AnyResult {
  if (!(run instanceof LineResult || run instanceof TwoVariableResult)) {
    throw new VolterraError("input", "The run must be what solve() returned.", { field: "run" });
  }
  const [solved, given] = [run.model, problem].map(({ unknowns, variables }) => JSON.stringify([unknowns, variables]));
  if (solved === given) return run;
  throw new VolterraError("input", "The run has other unknowns or another domain than this problem.", { field: "run" });
}

/**
 * A run's error against the problem's exact solution, or else against `automatic`, over the part that it solved.
 * In a system with no `unknown` named it is the largest over the unknowns; a `reference` then belongs to the first.
 */
export function measureError(problem: ProblemInput, run: Solution, measure: Measure): number {
  checkMeasure(measure);
  const prepared = prepare(problem);
  const result = checkedRun(prepared, run);
  const isOfOne = measure.unknown !== undefined || measure.reference !== undefined;
  const unknowns = isOfOne ? [result.unknownIndex(measure.unknown)] : [...prepared.unknowns.keys()];
  return Math.max(
    ...unknowns.map((unknown) => errorOf(result, unknown, measure, () => referenceFor(prepared, unknown))),
  );
}
