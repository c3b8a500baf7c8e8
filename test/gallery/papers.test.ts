import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { describeMethods } from "../../src/engine/planning/plan.ts";
import { checkStudy } from "../../src/engine/problem/schema.ts";
import { agreementOf, isMet } from "../../src/gallery/agreement.ts";
import { findExample, PAPER_CASES } from "../../src/gallery/cases.ts";
import { CITATIONS } from "../../src/gallery/citations.ts";
import { CONTRIBUTIONS } from "../../src/gallery/contributions.ts";
import { noteOn, NOTES } from "../../src/gallery/notes.ts";
import { studyOfRow, tablesOf } from "../../src/gallery/rows.ts";
import { recomputeFigure } from "../../src/worker/jobs/papers.ts";
import { convergenceOf } from "./support.ts";

const FIGURES = PAPER_CASES.flatMap(({ figures }) => figures);
const ROWS = FIGURES.flatMap(({ rows }) => rows);

describe("the rule", () => {
  const meets = (recomputed: number, error: number): boolean =>
    isMet({ steps: 8, published: null, recomputed }, { error, steps: 8 });

  test("a fixed mesh must give the recomputed error within 10 %, from either side", () => {
    expect([0.89, 0.91, 1.09, 1.11].map((share) => meets(1e-6, share * 1e-6))).toEqual([false, true, true, false]);
  });

  test("errors near rounding must be within 1e-11, from either side", () => {
    expect([0, 9e-12, 2e-11].map((error) => meets(1e-15, error))).toEqual([true, true, false]);
    expect([3e-11, 4.1e-11, 5.9e-11, 7e-11].map((error) => meets(5e-11, error))).toEqual([false, true, true, false]);
  });

  test("an adaptive run must be about as accurate, from either side, in about as many steps", () => {
    const row = { tolerance: 1e-4, published: null, recomputed: 1e-6, recomputedSteps: 40 };
    expect([27, 28, 52, 53].map((steps) => isMet(row, { error: 1e-6, steps }))).toEqual([false, true, true, false]);
    const errors = [4e-7, 6e-7, 1.9e-6, 2.1e-6];
    expect(errors.map((error) => isMet(row, { error, steps: 40 }))).toEqual([false, true, true, false]);
  });

  test("an error that is not a number meets nothing and agrees with nothing", () => {
    expect([meets(1e-6, NaN), meets(1e-15, NaN), agreementOf(1e-15, NaN)]).toEqual([false, false, "differs"]);
  });

  test("a published figure is agreed with within 25 %", () => {
    expect([0.7, 0.8, 1.2, 1.3].map((error) => agreementOf(1, error))).toEqual([
      "differs",
      "agrees",
      "agrees",
      "differs",
    ]);
    expect([agreementOf(1e-18, 1e-15), agreementOf(1e-7, 1e-15)]).toEqual(["rounding", "differs"]);
  });
});

test("each of the 23 papers has a citation, a contribution and a method", () => {
  const withMethods = new Set(describeMethods().flatMap(({ papers }) => papers));
  expect(PAPER_CASES).toHaveLength(23);
  const lacking = PAPER_CASES.map(({ paper }) => paper).filter(
    (paper) => !(CITATIONS[paper] && CONTRIBUTIONS[paper] && withMethods.has(paper)),
  );
  expect(lacking).toEqual([]);
});

test("wherever a recomputed row differs from the paper or has no published figure, a note says why", () => {
  const unexplained = FIGURES.filter(
    (figure) =>
      !noteOn(figure) &&
      (figure.verdict !== "reproduced" ||
        figure.rows.some(({ published, recomputed }) => agreementOf(published, recomputed) === "differs")),
  );
  expect(unexplained.map(({ example, source }) => `${example}: ${source}`)).toEqual([]);
});

test("every note is shown under some figure", () => {
  const unused = PAPER_CASES.flatMap(({ paper, figures }) =>
    (NOTES[paper] ?? []).filter(({ text }) => !figures.some((figure) => noteOn(figure) === text)),
  );
  expect(unused).toEqual([]);
});

test("a paper's tables hold each of its figures once", () => {
  for (const { figures } of PAPER_CASES) {
    expect(tablesOf(figures).flatMap((table) => table.figures)).toHaveLength(figures.length);
  }
});

test("every row opens as a valid study", () => {
  for (const figure of FIGURES) {
    for (const row of figure.rows) {
      const [method] = checkStudy(studyOfRow(findExample(figure.example).problem, figure, row)).methods;
      expect([method.steps, method.tolerance]).toEqual([row.steps, row.tolerance]);
    }
  }
});

test("the study of a row shows that row's error, with the row's own parameters", () => {
  const figure = FIGURES.find(({ source }) => source === "Table 3, OC, alpha = 0.2")!;
  const [, row] = figure.rows;
  const [{ levels }] = convergenceOf(studyOfRow(findExample(figure.example).problem, figure, row));
  expect(levels.find(({ x }) => x === row.steps)!.error! / row.recomputed).toBeCloseTo(1, 1);
});

test("a row that cannot be computed gives its reason, and the others go on", () => {
  const figure = FIGURES.find(({ method }) => method.id === "collocation")!;
  const rows = [{ ...figure.rows[0], steps: -1 }, figure.rows[0]];
  const results = recomputeFigure(
    { problem: findExample(figure.example).problem, figure: { ...figure, rows } },
    () => {},
  );
  expect(results).toEqual([
    { failure: expect.stringMatching(/steps/i) },
    { error: expect.any(Number), steps: rows[1].steps },
  ]);
});

describe("docs/papers.md", () => {
  const cells = readFileSync(new URL("../../docs/papers.md", import.meta.url), "utf8")
    .split("\n")
    .map((line) =>
      line
        .split("|")
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
  const counts = (name: string): number[] =>
    cells
      .find(([first]) => first === name)!
      .slice(-2)
      .map(Number);

  test.each(["reproduced", "order-only", "differs"])("counts the figures and rows with the verdict %s", (verdict) => {
    const figures = FIGURES.filter((figure) => figure.verdict === verdict);
    expect(counts(`\`${verdict}\``)).toEqual([figures.length, figures.flatMap(({ rows }) => rows).length]);
  });

  test("agrees with the README on how many rows reproduce the published figure", () => {
    const [all, reproduced] = [ROWS.length, counts("`reproduced`")[1]];
    expect(readFileSync("README.md", "utf8").replace(/\s+/g, " ")).toContain(
      `Of the ${all} rows in the papers' tables, ${reproduced} reproduce the published figure and ${all - reproduced} do not`,
    );
  });

  test("counts them all", () => expect(counts("all")).toEqual([FIGURES.length, ROWS.length]));

  test.each(PAPER_CASES)("counts the verdicts of paper $paper", ({ paper, figures }) => {
    const count = (verdict: string): string => String(figures.filter((figure) => figure.verdict === verdict).length);
    const { authors, year = "undated" } = CITATIONS[paper];
    const author = authors[0].replace(/.*\. /, "");
    expect(cells.find(([first]) => first?.startsWith(author) && first.endsWith(String(year)))!.slice(-3)).toEqual(
      ["reproduced", "order-only", "differs"].map(count),
    );
  });
});
