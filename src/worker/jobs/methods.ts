import type { MethodDescription, MethodStatus } from "../../engine/contract/description.ts";
import { VolterraError } from "../../engine/errors.ts";
import type { MethodInput, ProblemInput } from "../../engine/format.ts";
import { describeMethods, plan } from "../../engine/planning/plan.ts";
import { type AnyProblem, prepare } from "../../engine/problem/prepare.ts";

export { describeMethods };

export const describeSome = (ids: string[]): MethodDescription[] =>
  describeMethods().filter(({ id }) => ids.includes(id));

/** Stands in for a problem that is half typed, so that a method's name and options can still be shown. */
const PLAINEST: ProblemInput = { equations: ["y(t) = 1 + integral(y(s), s, 0, t)"], domain: { t: [0, 1] } };

/** For a first course's rule that does not apply: the nearest method that does. */
function standIn(problem: AnyProblem, { id, rule, steps }: MethodInput): MethodStatus["instead"] {
  if (id !== "direct-quadrature" && id !== "product-integration") return undefined;
  const isRectangle = String(rule).endsWith("rectangle");
  const candidates = [
    { id: "product-integration", rule: isRectangle ? rule : "trapezoid", steps },
    {
      id: "collocation",
      stages: isRectangle ? 1 : 2,
      points: "radau",
      steps: problem.traits.dimensions === 1 ? steps : undefined,
    },
  ];
  return candidates
    .map((method) => ({ method, ...plan(problem, method).status() }))
    .filter(({ declined }) => !declined)
    .map(({ method, label }) => ({ method, label }))[0];
}

function statusOn(input: ProblemInput, method: MethodInput): MethodStatus {
  const problem = prepare(input);
  const planned = plan(problem, method);
  const status = planned.status();
  const lists = Object.entries(planned.method.options).map(([name, { asList }]) => [name, asList?.(planned.options)]);
  const [{ from, to }] = problem.variables;
  return {
    ...status,
    length: to - from,
    lists: Object.fromEntries(lists),
    instead: status.declined ? standIn(problem, method) : undefined,
  };
}

export function methodStatus({ problem, method }: { problem: ProblemInput; method: MethodInput }): MethodStatus {
  try {
    return statusOn(problem, method);
  } catch (thrown) {
    if (!(thrown instanceof VolterraError)) throw thrown;
    // A mistake in the method's own options is thrown again from here.
    return {
      ...statusOn(PLAINEST, method),
      declined: undefined,
      instead: undefined,
      length: undefined,
      preRunWarnings: [],
    };
  }
}
