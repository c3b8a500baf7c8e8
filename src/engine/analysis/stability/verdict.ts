/** What grows and what decays, for a problem as it stands and for each method on it. */
import { unlessRefused, onRefusal } from "../../errors.ts";
import type { Complex, MethodInput, ProblemInput } from "../../format.ts";
import { lazy } from "../../numerics/memoize.ts";
import { configure, labelOf } from "../../planning/plan.ts";
import type { Spectrum } from "../../stability/linearised/rightmost-root.ts";
import type { ParameterValues } from "./chart-axis.ts";
import { parameterValues } from "./chart-layout.ts";
import { fixedStepsOf, lineariseFor, namedState, spectrumFor } from "./growth-rate.ts";
import { linearise, prepareMarching, type SteadySource } from "./linearise.ts";

/** The spectrum, or why there is none. */
export interface Finding {
  spectrum?: Spectrum;
  declined?: string;
}

/** `step` is absent for a method without a recurrence. */
export type MethodFinding = Finding & { label: string; step?: number };

export interface GrowthVerdict {
  values: ParameterValues;
  length: number;
  equation: Finding;
  methods: MethodFinding[];
  steady?: { components: number[]; named: Record<string, number | Complex>; foundFrom?: SteadySource };
}

const finding = (find: () => Spectrum): Finding =>
  onRefusal(
    () => ({ spectrum: find() }),
    ({ message }) => ({ declined: message }),
  );

/** `near` says which steady state to follow, in place of the guess and the solution. */
export function growthVerdict(input: ProblemInput, methods: MethodInput[], near?: number[]): GrowthVerdict {
  const problem = prepareMarching(input);
  const own = lazy(() => linearise(problem, { near }));
  const equation = finding(() => spectrumFor(own()));
  const { state, foundFrom } = unlessRefused(own) ?? {};
  return {
    values: parameterValues(problem),
    length: problem.length,
    equation,
    methods: methods.map((method) => {
      const configured = unlessRefused(() => configure(method));
      const steps = lazy(() => fixedStepsOf(problem, method));
      return {
        label: configured ? labelOf(configured.method, configured.options) : method.id,
        step: unlessRefused(steps)?.step,
        ...finding(() => spectrumFor(lineariseFor(problem, steps(), own().state), steps())),
      };
    }),
    steady: state && { components: state, named: namedState(problem, state), foundFrom },
  };
}
