import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { measureError, solve } from "../../src/engine/index.ts";

const folder = new URL("../../src/gallery/papers/", import.meta.url);
const papers = readdirSync(folder).map((file) => JSON.parse(readFileSync(new URL(file, folder), "utf8")));

function checkRow(example, figure, row) {
  const problem = { ...example.problem, parameters: { ...example.problem.parameters, ...row.parameters } };
  const driver = row.tolerance === undefined ? { steps: row.steps } : { tolerance: row.tolerance };
  const run = solve(problem, { ...figure.method, ...row.options, ...driver });
  const error = measureError(problem, run, figure.measure);
  const where = JSON.stringify({ ...driver, ...row.options, ...row.parameters, error, wanted: row.recomputed });
  if (row.tolerance !== undefined) {
    expect.soft(error, where).toBeLessThanOrEqual(Math.max(10 * row.recomputed, row.tolerance));
    const steps = run.mesh.length - 1;
    expect
      .soft(Math.abs(steps - row.recomputedSteps), `${steps} steps, ${where}`)
      .toBeLessThanOrEqual(0.25 * row.recomputedSteps + 2);
  } else if (row.recomputed >= 1e-10) expect.soft(Math.abs(error / row.recomputed - 1), where).toBeLessThanOrEqual(0.1);
  else expect.soft(error, where).toBeLessThanOrEqual(Math.max(10 * row.recomputed, 5e-11));
}

for (const { paper, examples, figures } of papers) {
  describe(`paper ${paper}`, () => {
    for (const figure of figures) {
      test(`[${figure.method.id}] meets ${figure.source} on ${figure.example}`, () => {
        const example = examples.find(({ id }) => id === figure.example);
        for (const row of figure.rows) checkRow(example, figure, row);
      });
    }
  });
}
