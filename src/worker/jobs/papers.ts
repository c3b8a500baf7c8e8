/** The jobs behind Examples and Papers. */
import { onRefusal } from "../../engine/errors.ts";
import type { ProblemInput } from "../../engine/format.ts";
import type { Traits } from "../../engine/problem/traits.ts";
import type { Measured } from "../../gallery/agreement.ts";
import type { PublishedFigure } from "../../gallery/case-types.ts";
import { measureRow } from "../../gallery/measure-row.ts";
import { readForEditor } from "../editor/read.ts";
import type { Report } from "../protocol.ts";

export interface ExampleSummary {
  /** In TeX. */
  equations: string[];
  traits?: Traits;
}

export function outlineProblems({ problems }: { problems: ProblemInput[] }, report: Report): ExampleSummary[] {
  return problems.map((problem, index) => {
    report(index / problems.length);
    const { equations, traits } = readForEditor({ problem });
    return { equations, traits };
  });
}

export type RowResult = Measured | { failure: string };

export function recomputeFigure(
  { problem, figure }: { problem: ProblemInput; figure: PublishedFigure },
  report: Report<RowResult[]>,
): RowResult[] {
  const results: RowResult[] = [];
  for (const row of figure.rows) {
    results.push(
      onRefusal(
        () => measureRow(problem, figure, row),
        ({ message }) => ({ failure: message }),
      ),
    );
    report(results.length / figure.rows.length, [...results]);
  }
  return results;
}
