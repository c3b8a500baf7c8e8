import type { ProblemInput } from "../engine/format.ts";
import { measureError, solve } from "../engine/index.ts";
import type { Measured } from "./agreement.ts";
import type { PublishedFigure, PublishedRow } from "./case-types.ts";
import { runOf } from "./rows.ts";

/** Computes a row through the library's public calls, as any user could. */
export function measureRow(base: ProblemInput, figure: PublishedFigure, row: PublishedRow): Measured {
  const { problem, method } = runOf(base, figure, row);
  const run = solve(problem, method);
  return { error: measureError(problem, run, figure.measure), steps: run.mesh.length - 1 };
}
