/** Cordial and third-kind equations may be solved by t^λ with no forcing. Then they have a family of solutions. */
import type { Problem } from "../../problem/problem.ts";
import { shown } from "../../problem/source.ts";

export function nonUniquenessWarning(problem: Problem, power: number): string {
  const { name } = problem.variables[0];
  const origin = problem.toUser(0);
  const distance = origin === 0 ? name : `|${name} − ${shown(origin)}|`;
  const term = power === 0 ? "a constant" : `${distance}^${shown(power)}`;
  return `The solution is not unique: any multiple of a function that starts like ${term} can be added to it. This is the smoothest one.`;
}
