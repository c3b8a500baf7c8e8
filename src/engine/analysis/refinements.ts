/** The settings that a study climbs through. */
import { unlessRefused } from "../errors.ts";
import type { MethodInput } from "../format.ts";
import { range } from "../numerics/arrays.ts";
import { configure, plan, type Plan } from "../planning/plan.ts";
import type { AnyProblem } from "../problem/prepare.ts";

export interface Refinement {
  x: number;
  plan: Plan;
}

/** The options that set a method's degree, under the names that the papers give them. */
const DEGREE_OPTIONS = ["stages", "degree", "order"];
const TOLERANCE_EXPONENTS = [3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

export const hasOption = (method: MethodInput, name: string): boolean => name in configure(method).method.options;

/** Leaves out the values that the method's other options forbid, as Lobatto points forbid one stage. */
function refinements(problem: AnyProblem, method: MethodInput, option: string, values: number[]): Refinement[] {
  return values.flatMap((x) => unlessRefused(() => ({ x, plan: plan(problem, { ...method, [option]: x }) }), []));
}

/** Doubles the steps. A method that needs particular counts gets the nearest ones. */
export function stepRefinements(
  problem: AnyProblem,
  method: MethodInput,
  coarsest: number,
  finest: number,
): Refinement[] {
  const length = Math.max(1, Math.floor(Math.log2(finest / coarsest)) + 1);
  const doubled = range(length).map((k) => coarsest * 2 ** k);
  const asked = refinements(problem, method, "steps", doubled);
  const fitted = new Set(asked.map((refinement) => Number(refinement.plan.options.steps)));
  return refinements(problem, method, "steps", [...fitted]);
}

/** A degree or a count of iterations gains by a factor with each unit, so it rises by units at first, and then four times to a doubling. */
export function countRefinements(problem: AnyProblem, method: MethodInput, most: number): Refinement[] {
  const counts = [1];
  for (let last = 1; last < most; counts.push(last))
    last = Math.min(most, last + 2 ** Math.max(0, Math.floor(Math.log2(last / 4))));
  return refinements(problem, method, "steps", counts);
}

export function toleranceRefinements(problem: AnyProblem, method: MethodInput): Refinement[] {
  const tolerances = TOLERANCE_EXPONENTS.map((exponent) => Number(`1e-${exponent}`));
  return refinements(problem, method, "tolerance", tolerances);
}

export const degreeOption = (method: MethodInput): string | undefined =>
  DEGREE_OPTIONS.find((name) => hasOption(method, name));

export function degreeRefinements(problem: AnyProblem, method: MethodInput, option: string): Refinement[] {
  const form = configure(method).method.options[option].forms.find((candidate) => candidate.type === "integer");
  const values = form ? Array.from({ length: form.max - form.min + 1 }, (_, k) => form.min + k) : [];
  // Typed points fix the stages, whatever is asked for.
  return refinements(problem, method, option, values).filter(({ x, plan }) => plan.options[option] === x);
}

/** The label of the last refinement, with the letter m for the number that changes. */
export function sharedLabel(refinements: Refinement[]): string {
  const { x, plan } = refinements[refinements.length - 1];
  const { label } = plan.status();
  const general = label.replace(new RegExp(`\\b${x}\\b`), "m");
  return general !== label || label === refinements[0].plan.status().label ? general : plan.method.name;
}
