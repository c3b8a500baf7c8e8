/** From what the user wrote to a problem that methods can solve. */
import type { ProblemInput } from "../format.ts";
import { readProblem } from "../notation/read-problem.ts";
import type { ProblemSyntax } from "../notation/syntax.ts";
import { Recent } from "../numerics/remember.ts";
import { PlanarProblem } from "./planar/planar-problem.ts";
import { Problem } from "./problem.ts";
import { runsBackward } from "./reach.ts";
import { checkProblem } from "./schema.ts";
import { Source } from "./source.ts";

export type AnyProblem = Problem | PlanarProblem;

const syntaxes = new Recent<ProblemSyntax>(16);
const problems = new Recent<AnyProblem>(4);

/** What the parse depends on: everything but the samples' values and the parameters that are plain numbers. */
function textOf({ parameters = {}, samples = {}, ...rest }: ProblemInput): string {
  const written = Object.entries(parameters).map(([name, value]) => (typeof value === "string" ? [name, value] : name));
  return JSON.stringify([rest, written, Object.keys(samples)]);
}

function build(input: ProblemInput, syntax: ProblemSyntax): AnyProblem {
  const source = new Source(input, syntax);
  if (source.variables.length === 2) return new PlanarProblem(source);
  return new Problem(runsBackward(source) ? new Source(input, syntax, { backward: true }) : source);
}

export function prepare(value: ProblemInput): AnyProblem {
  const input = checkProblem(value);
  const text = textOf(input);
  return problems.get(text + JSON.stringify([input.parameters, input.samples]), () =>
    build(
      input,
      syntaxes.get(text, () => readProblem(input)),
    ),
  );
}
