import type { ProblemInput } from "../../engine/format.ts";
import { toTex } from "../../engine/notation/print-tex.ts";
import { nameToTex } from "../../engine/notation/tex-symbols.ts";
import { readProblem } from "../../engine/notation/read-problem.ts";
import { asWritten } from "../../engine/notation/syntax.ts";
import { typesetProblem } from "./read.ts";

/** A whole problem as a paper would state it, in lines of TeX: with its history, intervals and parameters. */
export function stateProblem({ problem }: { problem: ProblemInput }): string[] {
  const { variables, parameters } = asWritten(readProblem(problem));
  const intervals = variables.map(({ name, from, to }) => `${toTex(from)} \\le ${nameToTex(name)} \\le ${toTex(to)}`);
  const values = parameters.map(
    ({ name, key, value }) =>
      `${nameToTex(name)} = ${toTex(value ?? { type: "number", value: Number(problem.parameters![key]) })}`,
  );
  return [...typesetProblem({ problem }), [...intervals, ...values].join(", \\quad ")];
}
