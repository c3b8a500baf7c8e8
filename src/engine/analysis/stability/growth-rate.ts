/** How fast perturbations of a problem's own solution grow, and those of a method's solution of it. */
import { VolterraError } from "../../errors.ts";
import type { Complex, MethodInput, ProblemInput } from "../../format.ts";
import { complex } from "../../numerics/special/elementary.ts";
import { plan, recurrenceOf } from "../../planning/plan.ts";
import type { Problem } from "../../problem/problem.ts";
import type { StabilityDescription } from "../../stability/description.ts";
import { equationCharacteristic } from "../../stability/linearised/equation-characteristic.ts";
import type { Linearisation } from "../../stability/linearised/linearisation.ts";
import { chainCharacteristic } from "../../stability/linearised/neutral.ts";
import { rightmostOf } from "../../stability/linearised/rate-function.ts";
import { isStable, type Spectrum, spectrumOf } from "../../stability/linearised/rightmost-root.ts";
import { linearise, type Linearised, prepareMarching, type SteadySource, withWholeDerivatives } from "./linearise.ts";
import { methodCharacteristic, methodMass } from "./method-characteristic.ts";

export interface GrowthAnalysis extends Spectrum {
  /** For a nonlinear problem: each unknown's value in the steady state that was perturbed. */
  steadyState?: Record<string, number | Complex>;
  /** Whether that state was sought near the guess or near the late solution. */
  foundFrom?: SteadySource;
}

/** A method with equal steps, as it is set up for one problem. */
export interface FixedSteps {
  description: StabilityDescription;
  step: number;
}

const UNEQUAL_STEPS = "Its steps are not equal, so it has no one recurrence.";

export function fixedStepsOf(problem: Problem, input: MethodInput): FixedSteps {
  const planned = plan(problem, input);
  const { method, options } = planned;
  const whole = recurrenceOf(method, options);
  if (typeof whole === "string") throw new VolterraError("not-applicable", whole);
  const isGraded = whole.graded || [options.grading, options.smoothing].some((exponent) => Number(exponent ?? 1) !== 1);
  const reason = planned.status().declined ?? (isGraded ? UNEQUAL_STEPS : undefined);
  if (reason) throw new VolterraError("not-applicable", reason);
  const description = (problem.traits.kind === "first" ? whole.firstKind : whole.singular) ?? whole;
  return { description, step: problem.length / Number(options.steps) };
}

/** The perturbations that a method sees: about its own steady state, near the equation's. */
export function lineariseFor(problem: Problem, { description, step }: FixedSteps, near?: number[]): Linearised {
  const form = description.onDerivative ? withWholeDerivatives(problem) : problem;
  return linearise(problem, { near, form, massOf: methodMass(description, step, problem.length) });
}

export function spectrumFor(linearisation: Linearisation, method?: FixedSteps): Spectrum {
  if (method) return spectrumOf(methodCharacteristic(method.description, linearisation, method.step));
  const whole = equationCharacteristic(linearisation);
  const chains = chainCharacteristic(linearisation);
  if (!chains) return spectrumOf(whole);
  const limit = spectrumOf(chains).rate;
  // Roots crowd towards the chains' line from either side, so the search keeps just right of it.
  return spectrumOf({ ...whole, abscissa: rightmostOf([whole.abscissa, { at: limit, kind: "branch" }]) });
}

export function staysBounded(linearisation: Linearisation, method?: FixedSteps): boolean {
  if (method) return isStable(methodCharacteristic(method.description, linearisation, method.step));
  const chains = chainCharacteristic(linearisation);
  return (!chains || isStable(chains)) && isStable(equationCharacteristic(linearisation));
}

export function namedState({ unknowns, source }: Problem, state: number[]): Record<string, number | Complex> {
  return Object.fromEntries(
    unknowns.map((name, k) => [name, source.complex ? complex(state[2 * k], state[2 * k + 1]) : state[k]]),
  );
}

/** The growth rate with what lies behind it: the roots, and the steady state of a nonlinear problem. */
export function analyseGrowth(input: ProblemInput, method?: MethodInput): GrowthAnalysis {
  const problem = prepareMarching(input);
  const steps = method === undefined ? undefined : fixedStepsOf(problem, method);
  const own = linearise(problem);
  const seen = steps ? lineariseFor(problem, steps, own.state) : own;
  const steady = seen.state && { steadyState: namedState(problem, seen.state), foundFrom: own.foundFrom };
  return { ...spectrumFor(seen, steps), ...steady };
}

/** The σ with which perturbations grow like exp(σt): of the solution, or of a fixed-step method's solution. */
export const growthRate = (problem: ProblemInput, method?: MethodInput): number => analyseGrowth(problem, method).rate;
