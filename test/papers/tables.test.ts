import { afterAll, describe, expect, test } from "vitest";
import { measureError, type Solution, solve } from "../../src/engine/index.ts";
import { isMet } from "../../src/gallery/agreement.ts";
import { findExample, PAPER_CASES } from "../../src/gallery/cases.ts";
import { runOf } from "../../src/gallery/rows.ts";

for (const { paper, figures } of PAPER_CASES) {
  describe(`paper ${paper}`, () => {
    // Several columns of a table often measure the same run.
    const runs = new Map<string, Solution>();
    afterAll(() => runs.clear());

    for (const figure of figures) {
      test(`[${figure.method.id}] meets ${figure.source} on ${figure.example}`, () => {
        for (const row of figure.rows) {
          const { problem, method } = runOf(findExample(figure.example).problem, figure, row);
          const key = JSON.stringify([figure.example, row.parameters, method]);
          const run = runs.get(key) ?? solve(problem, method);
          runs.set(key, run);
          const measured = { error: measureError(problem, run, figure.measure), steps: run.mesh.length - 1 };
          expect.soft(isMet(row, measured), JSON.stringify({ ...row, measured })).toBe(true);
        }
      });
    }
  });
}
