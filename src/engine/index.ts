/** The library. Its surface is small, since programs written against it must keep working. */
import type { Solution } from "./contract/solution.ts";
import type { MethodInput, ProblemInput } from "./format.ts";
import { plan } from "./planning/plan.ts";
import { prepare } from "./problem/prepare.ts";

export { measureError } from "./analysis/errors.ts";
export { analyseGrowth, type GrowthAnalysis, growthRate } from "./analysis/stability/growth-rate.ts";
export { spectralRadius } from "./analysis/stability/radius.ts";
export { type ErrorKind, VolterraError } from "./errors.ts";
export type { Complex, Measure, MethodInput, ProblemInput, Samples, StabilityTest, Study } from "./format.ts";
export type { Solution };

/** Solves a problem, by default with `automatic` to a tolerance of 1e-10. It throws only `VolterraError`. */
export const solve = (problem: ProblemInput, method: MethodInput = { id: "automatic" }): Solution =>
  plan(prepare(problem), method).run();
