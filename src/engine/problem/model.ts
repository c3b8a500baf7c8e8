import type { ProblemInput } from "../format.ts";
import type { ProblemSyntax } from "../notation/syntax.ts";
import type { LoweredProblem } from "./source.ts";
import type { Traits } from "./traits.ts";

/** Evaluates something at a point given in the user's coordinates, as [re, im]. */
export type PointFunction = (point: readonly number[]) => [number, number];

/** What problems in one and in two variables have in common, in the user's own terms. */
export interface Model {
  readonly input: ProblemInput;
  readonly syntax: ProblemSyntax;
  readonly source: LoweredProblem;
  readonly variables: { name: string; from: number; to: number }[];
  /** The user's unknowns. In a complex problem unknown k is the real components 2k and 2k + 1. */
  readonly unknowns: string[];
  readonly traits: Traits;
  /** The typed exact solution of an unknown, with its limit where the formula is 0/0. Never used to solve. */
  exactSolution(unknown: number): PointFunction | undefined;
  /** Compiles an expression in the independent variables, the parameters and the definitions. */
  expression(text: string, field: string): PointFunction;
}
