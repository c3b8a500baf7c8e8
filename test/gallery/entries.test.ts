import { describe, expect, test } from "vitest";
import { measureError, type Solution, solve } from "../../src/engine/index.ts";
import { checkStudy } from "../../src/engine/problem/schema.ts";
import { CAPTIONS } from "../../src/gallery/captions.ts";
import { findExample } from "../../src/gallery/cases.ts";
import { CITATIONS, shortCitation } from "../../src/gallery/citations.ts";
import { ENTRIES, type Entry, FEATURED } from "../../src/gallery/entries.ts";
import { OPENING_METHODS } from "../../src/gallery/opening-methods.ts";
import { CLASSES, matches, type Query } from "../../src/gallery/search.ts";
import { outlineProblems } from "../../src/worker/jobs/papers.ts";

/** An example's own method is coarse on purpose, but its curve must be recognisably the solution. */
const COARSE = 0.05;
const FINE = 1e-6;

/** Relative to the solution's size, against the exact solution or else the reference values. */
function errorOf({ id, study: { problem } }: Entry, run: Solution): number {
  const { reference } = findExample(id);
  if (!reference) {
    const relative = { error: "l2", relative: true } as const;
    return measureError(problem, run, relative);
  }
  const errors = reference.map(({ point, unknown, value }) =>
    measureError(problem, run, { error: "at", point, unknown, reference: value }),
  );
  return Math.max(...errors) / Math.max(...reference.map(({ value }) => Math.hypot(...[value].flat())));
}

describe("every example opens as a study whose methods find its solution", () => {
  // The noisy example cannot be solved that well. Its lesson's test holds it to its band.
  test.each(ENTRIES.filter(({ id }) => id !== "sensor"))("$id, $title", (entry) => {
    const { problem, methods } = checkStudy(JSON.parse(JSON.stringify(entry.study)));
    expect(methods.length).toBeGreaterThan(0);
    for (const method of methods) {
      expect(errorOf(entry, solve(problem, method)), method.id).toBeLessThan(method.id === "automatic" ? FINE : COARSE);
    }
  });
});

test("the gallery has the papers' 72 examples and 32 others, a dozen of them at the front", () => {
  expect(ENTRIES.filter(({ paper }) => paper)).toHaveLength(72);
  expect(new Set(ENTRIES.map(({ id }) => id)).size).toBe(104);
  expect(new Set(FEATURED.filter(({ caption }) => caption)).size).toBe(12);
});

test("every caption and opening method belongs to an example or a paper", () => {
  const known = new Set(ENTRIES.flatMap(({ id, paper }) => [id, paper ?? "field"]));
  expect(Object.keys({ ...CAPTIONS, ...OPENING_METHODS }).filter((key) => !known.has(key))).toEqual([]);
});

test("a short citation has surnames only, of one word or two", () => {
  expect(shortCitation(CITATIONS["000"])).toBe("Gladwin and Garey (1991)");
  expect(shortCitation(CITATIONS["011"])).toMatch(/^Del Prete/);
  expect(shortCitation(CITATIONS["013"])).toMatch(/^Cao et al\./);
  expect(shortCitation(CITATIONS["014"])).toMatch(/^Brunner and Kauthen/);
});

describe("search", () => {
  const outlines = outlineProblems({ problems: ENTRIES.map(({ study }) => study.problem) }, () => {});
  const find = (query: Partial<Query>): string[] =>
    ENTRIES.filter((entry, k) =>
      matches(entry, outlines[k].traits, { words: "", equationClass: "", application: "", ...query }),
    ).map(({ id }) => id);

  test("every example has its traits, and every class has an example", () => {
    expect(ENTRIES.filter((_, k) => !outlines[k].traits).map(({ id }) => id)).toEqual([]);
    expect(Object.keys(CLASSES).filter((equationClass) => find({ equationClass }).length === 0)).toEqual([]);
  });

  test("words match titles, traits and authors, in any case and order", () => {
    expect(find({ words: "PANTO" })).toEqual(["017-1", "017-2"]);
    expect(find({ words: "dimensional brunner" })).toEqual(["014-1"]);
    expect(find({ words: "Abél inversion" })).toEqual(["field-09"]);
  });

  test("linear does not find nonlinear", () => {
    expect(find({ words: "linear" })).toContain("001-1");
    expect(find({ words: "linear" })).not.toContain("012-2");
  });

  test("a class and an application narrow each other", () => {
    expect(find({ equationClass: "First kind", application: "Inverse problems" })).toEqual([
      "field-09",
      "field-10",
      "field-30",
      "sensor",
    ]);
    expect(find({ equationClass: "Complex", application: "Inverse problems" })).toEqual([]);
  });

  test("punctuation is no pattern", () => {
    expect(find({ words: "(.*[" })).toHaveLength(ENTRIES.length);
  });
});
