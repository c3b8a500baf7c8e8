import { describe, expect, test } from "vitest";
import { spectralRadius } from "../../src/engine/index.ts";
import { isMet } from "../../src/gallery/agreement.ts";
import { measureRow } from "../../src/gallery/measure-row.ts";
import cases from "../../src/gallery/textbook.json";

test("the textbook methods have 135 rows and 30 stability points", () => {
  expect(cases.figures.flatMap(({ rows }) => rows)).toHaveLength(135);
  expect(cases.stability.flatMap(({ points }) => points)).toHaveLength(30);
});

describe("the recomputed errors", () => {
  for (const figure of cases.figures) {
    test(`are met by ${figure.source}`, () => {
      const { problem } = cases.examples.find(({ id }) => id === figure.example);
      for (const row of figure.rows) {
        const measured = measureRow(problem, figure, row);
        const isClose = row.recomputed < 1e-10 || Math.abs(measured.error / row.recomputed - 1) < 2e-3;
        expect.soft(isMet(row, measured) && isClose, JSON.stringify({ ...row, measured })).toBe(true);
      }
    });
  }
});

describe("the recomputed radii", () => {
  for (const { method, test: id, points } of cases.stability) {
    test(`are met by ${JSON.stringify(method)}`, () => {
      for (const { z, radius } of points) expect(spectralRadius(method, { id, z }) / radius).toBeCloseTo(1, 3);
    });
  }
});
