import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { toText } from "../../src/engine/notation/print-text.ts";
import { readProblem } from "../../src/engine/notation/read-problem.ts";
import { vocabulary } from "../../src/engine/notation/vocabulary.ts";
import { problemOf, refusalOf } from "./support.ts";

const page = readFileSync(new URL("../../docs/notation.md", import.meta.url), "utf8");

/** The last two cells of each row of the table under a heading. */
function rowsUnder(heading: string): string[][] {
  const lines = page.split(`## ${heading}\n`)[1].split("\n## ")[0].split("\n");
  const rows = lines.filter((line) => line.startsWith("|")).slice(2);
  return rows.map((row) =>
    row
      .split("|")
      .slice(-3, -1)
      .map((cell) => cell.trim().replaceAll("`", "")),
  );
}

function read(typed: string): { text: string; noted: boolean } {
  const { equations, notes } = readProblem(problemOf(`y(t) = ${typed}`, { parameters: { a: 1, alpha: 0.5 } }));
  return { text: toText(equations[0].right), noted: notes.length > 0 };
}

test.each(rowsUnder("Other spellings"))("the manual's %s is %s", (typed, text) => {
  expect(read(typed)).toEqual({ text, noted: false });
});

test.each(rowsUnder("Two readings"))("the manual's %s is %s, with a note", (typed, text) => {
  expect(read(typed)).toEqual({ text, noted: true });
});

test.each(rowsUnder("What is refused"))("the manual's %s is refused with %s", (typed, words) => {
  expect(refusalOf(() => read(typed)).message).toContain(words);
});

test("the manual names every function", () => {
  expect(vocabulary.filter(({ name }) => !new RegExp(`\\b${name}\\b`).test(page))).toEqual([]);
});
