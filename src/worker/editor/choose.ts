import { chooseSolution } from "../../engine/notation/manufacture.ts";
import type { ProblemInput } from "../../engine/format.ts";
import { readForEditor, typesetProblem } from "./read.ts";

export interface SolutionChoice {
  problem: ProblemInput;
  solution: Record<string, string>;
}

/** The problem that has the given solution, and in TeX the lines in which it differs from the old one. */
export function chooseForEditor({ problem, solution }: SolutionChoice): { problem: ProblemInput; changes: string[] } {
  const chosen = chooseSolution(problem, solution);
  const { equations, details } = readForEditor({ problem });
  const changes = typesetProblem({ problem: chosen }).filter(
    (tex) => !equations.includes(tex) && !details.includes(tex),
  );
  return { problem: chosen, changes };
}
