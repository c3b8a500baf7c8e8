/** From what the user wrote to a problem that methods can solve. */
import { VolterraError } from "../errors.ts";
import type { ProblemInput } from "../format.ts";
import { readProblem } from "../notation/read-problem.ts";
import type { ProblemSyntax } from "../notation/syntax.ts";
import { LruCache } from "../numerics/memoize.ts";
import { withDataApart } from "./half-line.ts";
import { type Cut, findCut } from "./half-line-cut.ts";
import { Problem } from "./problem.ts";
import { reachOf, runsBackward } from "./reach.ts";
import { checkProblem } from "./schema.ts";
import { LoweredProblem } from "./source.ts";
import { isImproper } from "./tree/algebra.ts";
import { contains, hasUnknown } from "./tree/node.ts";
import { TwoVariableProblem } from "./two-variables/problem.ts";

export type AnyProblem = Problem | TwoVariableProblem;

const syntaxes = new LruCache<ProblemSyntax>(16);
const problems = new LruCache<AnyProblem>(4);

/** What the parse depends on: everything but the samples' values and the parameters that are plain numbers. */
function textOf({ parameters = {}, samples = {}, ...rest }: ProblemInput): string {
  const written = Object.entries(parameters).map(([name, value]) => (typeof value === "string" ? [name, value] : name));
  return JSON.stringify([rest, written, Object.keys(samples)]);
}

/** Where to cut the half line, if the integrals of the unknowns run from the variable up to infinity. */
function cutBeyond(source: LoweredProblem): Cut | undefined {
  const { equations, conditions, compiler, length, input, variables } = source;
  if (!equations.some((root) => hasUnknown(root) && contains(root, isImproper))) return undefined;
  const { latest, behind } = reachOf(source, equations);
  if (latest < Infinity) return undefined;
  if (behind || conditions.length > 0) {
    const message =
      "The unknown is needed up to infinity. That can be solved only if every integral of it starts at the variable, and its decay is the only condition.";
    throw new VolterraError("not-applicable", message, { field: "equations[0]" });
  }
  const ends = Object.values(input.samples ?? {}).map(({ at }) => at[at.length - 1] - variables[0].from);
  return ends.length > 0
    ? { distance: Math.max(length, Math.min(...ends)) }
    : findCut(equations.map(withDataApart), compiler, length);
}

function build(input: ProblemInput, syntax: ProblemSyntax): AnyProblem {
  const source = new LoweredProblem(input, syntax);
  if (source.variables.length === 2) return new TwoVariableProblem(source);
  const cut = cutBeyond(source);
  return new Problem(cut || runsBackward(source) ? new LoweredProblem(input, syntax, { backward: true, cut }) : source);
}

let last: { text: string; input: ProblemInput } | undefined;

/** The last problem again, if the value differs from it only in parameters that are numbers. It needs no second check. */
function afterSliderMove(value: ProblemInput): typeof last {
  try {
    const parameters = Object.values(value.parameters!);
    const areValid = parameters.every((parameter) => typeof parameter === "string" || Number.isFinite(parameter));
    if (!areValid || value.samples !== undefined || textOf(value) !== last?.text) return undefined;
    return { text: last.text, input: { ...last.input, parameters: { ...value.parameters } } };
  } catch {
    // It has no parameters, or is no problem at all, which the check will say.
    return undefined;
  }
}

function checked(value: ProblemInput): NonNullable<typeof last> {
  const input = checkProblem(value);
  return { text: textOf(input), input };
}

export function prepare(value: ProblemInput): AnyProblem {
  const { text, input } = (last = afterSliderMove(value) ?? checked(value));
  const make = (): AnyProblem =>
    build(
      input,
      syntaxes.get(text, () => readProblem(input)),
    );
  return problems.get(text + JSON.stringify([input.parameters, input.samples]), make);
}
