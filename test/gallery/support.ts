import { type Convergence, studyConvergence } from "../../src/engine/analysis/convergence.ts";
import type { Study } from "../../src/engine/format.ts";
import { DEFAULTS, sweepFor } from "../../src/ui/views/convergence/settings.ts";

/** What the Convergence view finds for each of a study's methods. */
export function convergenceOf({ problem, methods, view }: Study): Convergence[] {
  if (view?.tab !== "convergence") throw new Error("the study does not open on Convergence");
  const settings = { ...DEFAULTS, ...(view.convergence as object) };
  const measure = { norm: settings.measure, unknown: settings.unknown, point: settings.point };
  const sweep = sweepFor(problem, methods, settings);
  return methods.map((method) => studyConvergence({ problem, method, measure, sweep }));
}
