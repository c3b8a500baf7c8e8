import type { ProblemInput } from "../../format.ts";
import type { ProblemSyntax } from "../../notation/syntax.ts";
import type { Model, PointFunction } from "../model.ts";
import type { Source } from "../source.ts";
import type { Traits } from "../traits.ts";

/** A problem in two variables. */
export class PlanarProblem implements Model {
  readonly source: Source;
  readonly input: ProblemInput;
  readonly syntax: ProblemSyntax;
  readonly variables: Model["variables"];
  readonly unknowns: string[];
  readonly traits!: Traits;

  constructor(source: Source) {
    this.source = source;
    this.input = source.input;
    this.syntax = source.syntax;
    this.variables = source.variables;
    this.unknowns = source.syntax.unknowns;
  }

  exactSolution(unknown: number): PointFunction | undefined {
    return this.source.exactSolution(unknown);
  }

  expression(text: string, field: string): PointFunction {
    return this.source.pointFunction(this.source.read(text, field));
  }
}
