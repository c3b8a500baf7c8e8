/** From a problem to the equations of its perturbations, about a steady state if it is not linear. */
import { unlessRefused, VolterraError } from "../../errors.ts";
import type { ProblemInput } from "../../format.ts";
import { range } from "../../numerics/arrays.ts";
import { LruCache, memoizeWeak } from "../../numerics/memoize.ts";
import { plan } from "../../planning/plan.ts";
import { NormalForm } from "../../problem/normal-form.ts";
import { prepare } from "../../problem/prepare.ts";
import { Problem } from "../../problem/problem.ts";
import { withoutFractionalOrders } from "../../problem/tree/fractional-integral.ts";
import { linearPart } from "../../stability/linearised/linear-part.ts";
import type { Linearisation } from "../../stability/linearised/linearisation.ts";
import { HeldDelays } from "../../stability/linearised/held-delays.ts";
import { type MassOf, SteadyEquations } from "../../stability/linearised/steady-state.ts";

export type SteadySource = "guess" | "solution";

export interface Linearised extends Linearisation {
  /** The user's real components at the steady state, for a nonlinear problem. */
  state?: number[];
  foundFrom?: SteadySource;
}

/** The late solution only has to lie nearer to its steady state than to any other. */
const ROUGH_RUN = { id: "automatic", tolerance: 1e-4 };
const MEAN_SAMPLES = 200;
/** A steady state that is being followed may have moved far, and be lost to the one at 0. It is then sought at these multiples. */
const RESTARTS = [10, -1, 1000];

export function prepareMarching(input: ProblemInput): Problem {
  const problem = prepare(input);
  const refusal = (reason: string): VolterraError => new VolterraError("not-applicable", reason);
  if (!(problem instanceof Problem))
    throw refusal("A growth rate is for equations in one variable, and this one has two.");
  if (problem.reach.ahead || problem.source.variation.cut)
    throw refusal("The equation involves later values, so nothing in it grows with time.");
  return problem;
}

/** The form that a method sees if it works on derivatives. */
export const withWholeDerivatives = memoizeWeak(
  ({ source }: NormalForm): NormalForm =>
    new NormalForm(source, { equations: source.equations.map(withoutFractionalOrders), conditions: [] }),
);

/** The solution's last value if it is settling, and its means, about which it may be swinging. Its start comes last. */
function lateValues(problem: Problem): number[][] {
  const result = unlessRefused(() => plan(problem, ROUGH_RUN).run());
  if (!result) return [];
  const reached = problem.toTime(result.reached);
  const values = range(MEAN_SAMPLES + 1).map((k) => {
    const point = [problem.toUser((reached * Math.max(k, 0.01)) / MEAN_SAMPLES)];
    return problem.unknowns.flatMap((_, index) => result.value(index, point).slice(0, problem.source.complex ? 2 : 1));
  });
  if (reached < problem.length) return [values[0]];
  const meanFrom = (first: number): number[] =>
    values[0].map((_, k) => values.slice(first).reduce((sum, row) => sum + row[k], 0) / (values.length - first));
  const half = values.slice(MEAN_SAMPLES / 2);
  const isSettling = values[0].every((_, k) => {
    const swing = (rows: number[][]): number =>
      Math.max(...rows.map((row) => row[k])) - Math.min(...rows.map((row) => row[k]));
    return swing(half.slice(half.length / 2)) <= 0.75 * swing(half.slice(0, half.length / 2));
  });
  return [...(isSettling ? [values[MEAN_SAMPLES]] : []), meanFrom(MEAN_SAMPLES / 2), meanFrom(0), values[0]];
}

/** By the problem as it was given, since a chart's points soon push the prepared one out of its cache. */
const recentLateValues = new LruCache<number[][]>(4);

function startsOf(problem: Problem): { starts: number[][]; foundFrom: SteadySource } {
  const guesses = problem
    .guessChannels()
    .slice(0, problem.source.components)
    .map((guess) => guess?.(problem.length));
  const foundFrom = guesses.some((guess) => guess !== undefined) ? "guess" : "solution";
  const late = guesses.includes(undefined)
    ? recentLateValues.get(JSON.stringify(problem.input), () => lateValues(problem))
    : [[]];
  return { starts: late.map((values) => guesses.map((guess, k) => guess ?? values[k])), foundFrom };
}

export interface LinearisingOptions {
  /** Where to look for a steady state, in place of the guess and the solution. */
  near?: number[];
  massOf?: MassOf;
  /** An equivalent form of the problem. */
  form?: NormalForm;
}

export function linearise(problem: Problem, options: LinearisingOptions = {}): Linearised {
  const form = options.form ?? problem;
  if (form.equations.linear) return { ...scalesOf(form), couplings: linearPart(form) };
  if (problem.equations.stateTimes.length === 0) return atSteadyState(problem, form, options);
  const delays = new HeldDelays(problem);
  const found = atSteadyState(problem, delays.form, options, delays.components);
  return { ...found, ...delays.held(found, found.state!) };
}

const scalesOf = ({ equations, length, source }: NormalForm): Omit<Linearisation, "couplings"> => ({
  size: equations.count,
  length,
  precision: source.precision,
});

/** The form's components after the user's own may be copies of those, as `copied` lists them. */
function atSteadyState(
  problem: Problem,
  form: NormalForm,
  { near, massOf }: LinearisingOptions,
  copied: number[] = [],
): Linearised {
  const { source } = form;
  const steady = new SteadyEquations(form, massOf);
  const { starts, foundFrom } = near ? { starts: [near], foundFrom: undefined } : startsOf(problem);
  const solve = (start: number[]): ReturnType<SteadyEquations["solve"]> =>
    steady.solve([...start, ...copied.map((k) => start[k])]);
  for (const start of starts) {
    const isLost = (found: ReturnType<typeof solve>): boolean => start.some((x, k) => x !== 0 && !found?.state[k]);
    let found = solve(start);
    for (const factor of near ? RESTARTS : [])
      if (isLost(found)) found = unlessRefused(() => solve(start.map((x) => factor * x)));
    if (near && isLost(found))
      throw new VolterraError("not-applicable", "The steady state that was being followed does not exist here.");
    if (found)
      return {
        ...scalesOf(form),
        couplings: found.couplings,
        state: found.state.slice(0, source.components),
        foundFrom,
      };
  }
  const message =
    foundFrom === "guess"
      ? "The equation is not linear, and no steady state was found near the guess."
      : "The equation is not linear, and no steady state was found near its solution. Give one as the guess.";
  throw new VolterraError("not-applicable", message, { field: "guess" });
}
