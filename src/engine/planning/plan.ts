/** From a method's id and options to its result on a problem. */
import type { Expectation, MethodDescription, MethodStatus } from "../contract/description.ts";
import type { Method, OrderQuery, Solver } from "../contract/method.ts";
import { describeOptions, resolveOptions } from "../contract/options.ts";
import type { Run, TwoVariableRun } from "../contract/run.ts";
import { LineResult, TwoVariableResult } from "../contract/solution.ts";
import { VolterraError } from "../errors.ts";
import type { MethodInput } from "../format.ts";
import { type Watcher, WorkBudget } from "../history/work-budget.ts";
import { CATALOGUE } from "../methods/catalogue.ts";
import { didYouMeanKey } from "../notation/suggest.ts";
import { unstatedNoises } from "../numerics/samples/precision.ts";
import type { AnyProblem } from "../problem/prepare.ts";
import { Problem } from "../problem/problem.ts";
import type { StabilityDescription } from "../stability/description.ts";
import { solverFor } from "./half-line.ts";

type OptionValues = Record<string, unknown>;

/** The work in two variables grows with the fourth power of the steps, so the default is smaller there. */
const TWO_VARIABLE_STEPS = 8;

/** A method with its options checked and its defaults filled in. */
export function configure(input: MethodInput): { method: Method; options: OptionValues } {
  if (typeof input?.id !== "string") {
    throw new VolterraError("input", 'A method needs an id, as in { "id": "collocation" }.', { field: "method.id" });
  }
  const method = CATALOGUE.find(({ id }) => id === input.id);
  if (!method) {
    const ids = CATALOGUE.map(({ id }) => id);
    const hint = didYouMeanKey(input.id, ids, ` The methods are ${ids.join(", ")}.`);
    throw new VolterraError("input", `There is no method "${input.id.slice(0, 40)}".${hint}`, { field: "method.id" });
  }
  const options = resolveOptions(method.id, method.options, input);
  return { method, options: method.settle?.(options, input) ?? options };
}

export const labelOf = (method: Method, options: OptionValues): string => method.label?.(options) ?? method.name;

/** A method's coefficients for the stability tests, or why it has none. */
export const recurrenceOf = (method: Method, options: OptionValues): StabilityDescription | string =>
  method.stability?.(options) ?? "It states no recurrence, so its stability cannot be drawn.";

/** A method set up for one problem. */
export interface Plan {
  readonly method: Method;
  readonly options: OptionValues;
  status(): MethodStatus;
  expectation(query: OrderQuery): Expectation | undefined;
  /** Throws a "not-applicable" error if the method declines the problem. */
  run(onProgress?: (fraction: number) => void, watch?: Watcher): LineResult | TwoVariableResult;
}

const ONE_VARIABLE_ONLY = "It solves equations in one variable, and this one has two.";

const FIXED_DELAYS_ONLY =
  "A delay or a limit depends on the unknown, so the steps must land on breaks that only the solution can tell. Automatic does that.";

const isDrivenByTolerance = (options: OptionValues): boolean => options.tolerance !== undefined;

const noiseSuggestions = ({ input }: AnyProblem): string[] =>
  unstatedNoises(input.samples).map(
    ([name, noise]) =>
      `The samples of ${name} look noisy, by about ${noise}. Give that as their noise, or 0 if they are exact.`,
  );

function planWith<P extends AnyProblem, R extends Run | TwoVariableRun>(
  problem: P,
  { method, options: asked }: ReturnType<typeof configure>,
  solver: Solver<P, OptionValues, R> | undefined,
  wrap: (run: R, evaluations: number) => LineResult | TwoVariableResult,
): Plan {
  const steps = isDrivenByTolerance(asked) ? undefined : solver?.fitSteps?.(problem, asked);
  const refitted = steps !== undefined && steps !== asked.steps;
  const options = refitted ? { ...asked, steps } : asked;
  const cannotTrack = problem.traits.stateDependent && !method.tracksDelays;
  const declined = !solver
    ? ONE_VARIABLE_ONLY
    : cannotTrack
      ? FIXED_DELAYS_ONLY
      : solver.whyNotApplicable(problem, options);
  const preRunWarnings = (): string[] => [
    ...(refitted
      ? [`The method cannot take ${asked.steps} steps here, so it takes ${steps}, the nearest number that fits.`]
      : []),
    ...noiseSuggestions(problem),
    ...(solver?.preRunWarnings?.(problem, options) ?? []),
  ];
  return {
    method,
    options,
    status: () => ({
      label: labelOf(method, options),
      options: Object.fromEntries(
        Object.entries(options).filter(([name]) => method.options[name].applies?.(options) ?? true),
      ),
      declined,
      preRunWarnings: declined ? [] : preRunWarnings(),
      driver: isDrivenByTolerance(options) ? "tolerance" : "steps",
      counts: method.counts,
      abscissae: method.abscissae && [...method.abscissae(options)],
    }),
    expectation: (query) => (declined ? undefined : solver?.order?.(problem, options, query)),
    run(onProgress, watch) {
      if (declined || !solver) throw new VolterraError("not-applicable", `${method.name} does not apply. ${declined}`);
      const budget = new WorkBudget(onProgress, watch);
      const run = solver.solve(problem, options, budget);
      return wrap({ ...run, warnings: [...preRunWarnings(), ...(run.warnings ?? [])] }, budget.evaluations);
    },
  };
}

export function plan(problem: AnyProblem, input: MethodInput): Plan {
  const configured = configure(input);
  if (problem instanceof Problem) {
    return planWith(
      problem,
      configured,
      solverFor(problem, configured.method),
      (run, work) => new LineResult(problem, run, work),
    );
  }
  if ("steps" in configured.options && input.steps === undefined) configured.options.steps = TWO_VARIABLE_STEPS;
  return planWith(
    problem,
    configured,
    configured.method.twoVariables,
    (run, work) => new TwoVariableResult(problem, run, work),
  );
}

export const describeMethods = (): MethodDescription[] =>
  CATALOGUE.map(({ id, name, family, idea, formula, orderInWords, papers = [], options, presets = [] }) => ({
    id,
    name,
    family,
    idea,
    formula,
    orderInWords,
    papers,
    options: describeOptions(options),
    presets,
  }));
