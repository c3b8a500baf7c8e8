import type { ProblemInput } from "../format.ts";
import type { ProblemSyntax } from "../notation/syntax.ts";
import type { LoweredProblem, PointFunction, Variable } from "./source.ts";
import type { Traits } from "./traits.ts";

/** What problems in one and in two variables have in common, in the user's own terms. */
export class StatedProblem {
  readonly input: ProblemInput;
  readonly syntax: ProblemSyntax;
  readonly variables: Variable[];
  /** The user's unknowns. In a complex problem unknown k is the real components 2k and 2k + 1. */
  readonly unknowns: string[];

  constructor(readonly source: LoweredProblem) {
    ({ input: this.input, syntax: this.syntax, variables: this.variables } = source);
    this.unknowns = source.syntax.unknowns;
  }

  /** The typed exact solution of an unknown, with its limit where the formula is 0/0. Never used to solve. */
  exactSolution(unknown: number): PointFunction | undefined {
    return this.source.exactSolution(unknown);
  }

  /** Compiles an expression in the independent variables, the parameters and the definitions. */
  expression(text: string, field: string): PointFunction {
    return this.source.pointFunction(this.source.read(text, field));
  }
}

export type Model = StatedProblem & { readonly traits: Traits };
