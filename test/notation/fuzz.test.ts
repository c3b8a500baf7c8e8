import { readFileSync } from "node:fs";
import fc from "fast-check";
import katex from "katex";
import { evaluate } from "mathjs/number";
import { expect, test } from "vitest";
import { VolterraError } from "../../src/engine/errors.ts";
import type { ProblemInput } from "../../src/engine/format.ts";
import { inferProblem } from "../../src/engine/notation/infer.ts";
import { readProblem } from "../../src/engine/notation/read-problem.ts";
import { fingerprint, problemOf, problemToTex } from "./support.ts";

const settings = { seed: 8, numRuns: 700, endOnFailure: true };
const lines = readFileSync(new URL("../fixtures/spelled-equations.txt", import.meta.url), "utf8")
  .split("\n")
  .map((line) => line.replace(/^(?:~|==|def:|cond:) /, "").replaceAll("⏎", "\n"));
const split = (line: string): string[] => line.match(/\\?[A-Za-z]+|[^]/gu) ?? [];
const fragment = fc.constantFrom(...new Set(lines.flatMap(split)));

/** A real spelling with a few fragments put in, taken out or changed. */
const damaged = fc
  .tuple(
    fc.constantFrom(...lines),
    fc.array(fc.tuple(fc.nat(80), fc.nat(2), fc.array(fragment, { maxLength: 2 })), { maxLength: 3 }),
  )
  .map(([line, edits]) =>
    edits
      .reduce((parts, [at, count, put]) => parts.toSpliced(at % (parts.length + 1), count, ...put), split(line))
      .join(""),
  );
const text = fc.oneof(
  { arbitrary: damaged, weight: 6 },
  fc.array(fragment).map((parts) => `y(t) = ${parts.join("")}`),
  fc.string({ unit: "binary" }),
);

function expectResultOrRefusal(problem: ProblemInput): void {
  expect(inferProblem(problem).variables.length).toBeGreaterThan(0);
  try {
    katex.renderToString(problemToTex(readProblem(problem)), { strict: "ignore", output: "mathml" });
  } catch (error) {
    if (!(error instanceof VolterraError)) throw error;
    expect(error.field).toBeDefined();
    expect(error.position ?? 0).toBeGreaterThanOrEqual(0);
  }
}

test("any text in any field gives a problem that can be typeset, or a refusal", () => {
  const placed = fc.tuple(text, fc.nat(7)).map(([typed, field]) => {
    const others = [{ definitions: [typed] }, { conditions: [typed] }, { exact: { y: typed } }];
    return problemOf(others[field] ? "y(t) = 1" : typed, {
      parameters: { alpha: 1, lambda: 1, omega: 1 },
      ...others[field],
    });
  });
  fc.assert(fc.property(placed, expectResultOrRefusal), settings);
});

test("plain arithmetic means what it means to math.js", () => {
  const { sum } = fc.letrec<{ sum: string; term: string }>((tie) => ({
    term: fc.oneof(
      { depthSize: "medium" },
      fc.constantFrom("t", "2", "0.5", "pi", "-t", "sin(t)"),
      tie("sum").map((inner) => `(${inner})`),
    ),
    sum: fc
      .tuple(
        tie("term"),
        fc.array(fc.tuple(fc.constantFrom("+", "-", "*", "/", "^", " < "), tie("term")), { maxLength: 4 }),
      )
      .map((parts) => parts.flat(2).join("")),
  }));
  fc.assert(
    fc.property(sum, (formula) => {
      const expected = Number(evaluate(formula, { t: 0.7 }));
      fc.pre(Math.abs(expected) < 1e6);
      expect(fingerprint(readProblem(problemOf(`y(t) = ${formula}`)).equations[0].right, { t: 0.7 })).toBeCloseTo(
        expected,
        6,
      );
    }),
    { ...settings, numRuns: 300 },
  );
});
