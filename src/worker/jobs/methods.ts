import type { MethodStatus } from "../../engine/contract/description.ts";
import { VolterraError } from "../../engine/errors.ts";
import type { MethodInput, ProblemInput } from "../../engine/format.ts";
import { describeMethods, plan } from "../../engine/planning/plan.ts";
import { prepare } from "../../engine/problem/prepare.ts";

export { describeMethods };

/** Stands in for a problem that is half typed, so that a method's name and options can still be shown. */
const PLAINEST: ProblemInput = { equations: ["y(t) = 1 + integral(y(s), s, 0, t)"], domain: { t: [0, 1] } };

export interface Offer {
  /** The method's defaults, or where they do not apply the first preset that does. */
  method: MethodInput;
  declined?: string;
  /** Those that apply. */
  presets: { name: string; method: MethodInput }[];
}

export function methodStatus({ problem, method }: { problem: ProblemInput; method: MethodInput }): MethodStatus {
  try {
    return plan(prepare(problem), method).status();
  } catch (thrown) {
    if (!(thrown instanceof VolterraError)) throw thrown;
    // A mistake in the method's own options is thrown again from here.
    return { ...plan(prepare(PLAINEST), method).status(), declined: undefined, preRunWarnings: [] };
  }
}

/** How each method would join the study. It takes the steps of those beside it, so that they can be compared. */
export function offerMethods({ problem, beside }: { problem: ProblemInput; beside: MethodInput[] }): Offer[] {
  const prepared = prepare(problem);
  const steps = beside.find((method) => typeof method.steps === "number")?.steps;
  const tryOut = (input: MethodInput): Omit<Offer, "presets"> => {
    try {
      const { driver, options, counts } = plan(prepared, input).status();
      const method =
        steps !== undefined && driver === "steps" && !counts && "steps" in options ? { steps, ...input } : input;
      const tried = [method, input].map((each) => ({ method: each, declined: plan(prepared, each).status().declined }));
      return tried.find(({ declined }) => !declined) ?? tried[1];
    } catch (thrown) {
      if (thrown instanceof VolterraError) return { method: input, declined: thrown.message };
      throw thrown;
    }
  };
  return describeMethods().map(({ id, presets: all }) => {
    const presets = all
      .map(({ name, options }) => ({ name, ...tryOut({ id, ...options }) }))
      .filter(({ declined }) => !declined);
    const plain = tryOut({ id });
    return plain.declined && presets.length > 0 ? { method: presets[0].method, presets } : { ...plain, presets };
  });
}
