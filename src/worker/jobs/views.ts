/** The jobs behind the Solution, Error, Convergence and Cost views. */
import { type Convergence, type ConvergenceRequest, studyConvergence } from "../../engine/analysis/convergence.ts";
import { type Cost, type CostRequest, studyCost } from "../../engine/analysis/cost.ts";
import { type ErrorProfile, profileError, type ProfileRequest } from "../../engine/analysis/display/error-profile.ts";
import type { SampleGrid } from "../../engine/analysis/display/sampling.ts";
import {
  type SolutionViewData,
  solutionViewData,
  type SolutionViewRequest,
  valuesInFull,
} from "../../engine/analysis/display/solution-view-data.ts";
import type { MethodInput, ProblemInput } from "../../engine/format.ts";
import type { Report } from "../protocol.ts";

/** Each partial result costs the page a redraw, so quick levels are passed on together. */
const PARTIAL_INTERVAL_MS = 150;

function paced<Partial>(report: Report<Partial>): Report<Partial> {
  let last = performance.now();
  return (progress, partial) => {
    const isDue = partial !== undefined && performance.now() - last >= PARTIAL_INTERVAL_MS;
    if (isDue) last = performance.now();
    report(progress, isDue ? partial : undefined);
  };
}

export const solution = (request: SolutionViewRequest, report: Report<SolutionViewData>): SolutionViewData =>
  solutionViewData(request, report);

export const solutionInFull = ({ problem, method }: { problem: ProblemInput; method: MethodInput }): SampleGrid =>
  valuesInFull(problem, method);

export const errorProfile = (request: ProfileRequest, report: Report<ErrorProfile>): ErrorProfile =>
  profileError(request, report);

export const convergence = (request: ConvergenceRequest, report: Report<Convergence>): Convergence =>
  studyConvergence(request, paced(report));

export const cost = (request: CostRequest, report: Report<Cost>): Cost => studyCost(request, paced(report));
