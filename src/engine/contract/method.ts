import type { Norm } from "../format.ts";
import type { WorkBudget } from "../history/work-budget.ts";
import type { Problem } from "../problem/problem.ts";
import type { TwoVariableProblem } from "../problem/two-variables/problem.ts";
import type { StabilityDescription } from "../stability/description.ts";
import type { Expectation, MethodDescription, MethodStatus } from "./description.ts";
import type { Options, Values } from "./options.ts";
import type { Run, TwoVariableRun } from "./run.ts";

export interface OrderQuery {
  measure: Norm;
  /** The index of the unknown among the problem's real components. */
  unknown: number;
  /** The lowest power σ in the solution at its start that is not a whole number, or Infinity if it is smooth there. */
  roughness: number;
}

/** What a method does on problems of one dimension. */
export interface Solver<P, V, R> {
  /** Why the method cannot run, in plain words. A choice that runs but diverges belongs in `preRunWarnings`. */
  whyNotApplicable(problem: P, options: V): string | undefined;
  /** The nearest number of steps that the method can take. It is applied before `whyNotApplicable`. */
  fitSteps?(problem: P, options: V): number;
  /** Warnings that are known before the run. */
  preRunWarnings?(problem: P, options: V): string[];
  /** The expected order, or undefined where theory gives none. */
  order?(problem: P, options: V, query: OrderQuery): Expectation | undefined;
  solve(problem: P, options: V, budget: WorkBudget): R;
}

export interface Method<O extends Options = Options, V = Values<O>>
  extends Solver<Problem, V, Run>, Omit<MethodDescription, "papers" | "options" | "presets"> {
  papers?: string[];
  options: O;
  counts?: MethodStatus["counts"];
  presets?: { name: string; options: Record<string, unknown> }[];
  /** Checks the options against each other, throwing `optionError`, and lets one settle another. */
  settle?(options: V, given: Readonly<Record<string, unknown>>): V;
  /** A short name for legends, if `name` does not say enough. */
  label?(options: V): string;
  abscissae?(options: V): readonly number[];
  /** It takes delays and limits that depend on the unknown. */
  tracksDelays?: boolean;
  /** Present if the method takes equations in two variables. */
  twoVariables?: Solver<TwoVariableProblem, V, TwoVariableRun>;
  /** The method's own coefficients, from which every stability test derives; or why it has no recurrence. */
  stability?(options: V): StabilityDescription | string;
}

export const defineMethod = <O extends Options>(method: Method<O>): Method<O> => method;
