import { describe, expect, test } from "vitest";
import { isMet } from "../../src/gallery/agreement.ts";
import { findExample, PAPER_CASES } from "../../src/gallery/cases.ts";
import { measureRow } from "../../src/gallery/measure-row.ts";

for (const { paper, figures } of PAPER_CASES) {
  describe(`paper ${paper}`, () => {
    for (const figure of figures) {
      test(`[${figure.method.id}] meets ${figure.source} on ${figure.example}`, () => {
        for (const row of figure.rows) {
          const measured = measureRow(findExample(figure.example).problem, figure, row);
          expect.soft(isMet(row, measured), JSON.stringify({ ...row, measured })).toBe(true);
        }
      });
    }
  });
}
