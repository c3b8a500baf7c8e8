import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { ProblemInput } from "../../src/engine/format.ts";
import { solve } from "../../src/engine/index.ts";
import { chooseSolution } from "../../src/engine/notation/manufacture.ts";
import { problemOf, refusalOf } from "./support.ts";

const fixture = <Entry>(name: string): Entry[] =>
  JSON.parse(readFileSync(new URL(`../fixtures/${name}.json`, import.meta.url), "utf8"));

describe("a pasted equation has the solution that its author meant", () => {
  const samples = fixture<{ origin: string; problem: ProblemInput; point: number; value: number }>("spellings");
  test.each(samples)("$origin: $problem.equations", ({ problem, point, value }) => {
    expect(solve(problem).at(point)).toBeCloseTo(value, 8);
  });
});

test("a solution warns of the reading that was taken, and answers to any spelling of its unknown", () => {
  const run = solve(problemOf("φ₁(t) = 1/2t + int_0^t φ₁(s) ds"));
  expect(run.warnings.join(" ")).toContain('"1/2t"');
  expect(run.at(1, "\\varphi_1")).toBeCloseTo((Math.E - 1) / 2, 8);
});

describe("no curve is drawn when", () => {
  test.each(fixture<{ why: string; problem: ProblemInput }>("refusals"))("$why", ({ problem }) => {
    expect(refusalOf(() => solve(problem)).message).toMatch(/\w+ \w+ \w+.*[.?]$/);
  });
});

describe("a chosen solution solves the problem", () => {
  const SOLUTION = "2 + sin(t)";
  test.each<[string, Partial<ProblemInput>]>([
    ["y(t) = g(t) + integral(K(t,s)*y(s), s, 0, t)", { definitions: ["K(t,s) = t - s", "g(t) = 1"] }],
    ["y(t) = g(t) + integral(y(s), s, 0, t)", {}],
    ["integral(exp(t-s)*y(s), s, 0, t) = f(t)", { definitions: ["f(t) = "] }],
    ["$$y(t) = 1 - \\int_0^t \\frac{y^2(s)}{\\sqrt{t-s}}\\,ds.$$", {}],
    ["y(t) = g(t) + integral(g(s)*y(s), s, 0, t)", { definitions: ["g(t) = t"] }],
    ["y(t) = t < 2 ? integral(y(s), s, 0, t) : 0", {}],
    ["y''(t) = integral(y(s), s, 0, t)", {}],
    ["y''(t) = y(t)", { conditions: ["y(0) = 0", "y'(1) + y(1) = 7"] }],
    ["caputo(y, 0.5) = -y(t)", { conditions: ["y(0) = "] }],
    ["y(t) = integral(y(s), s, t - 0.5, t)", {}],
    ["y(t) = F(t)", { definitions: ["F(t) = integral(y(s), s, 0, t)"] }],
  ])("%s with %j", (equation, more) => {
    const first = chooseSolution(problemOf(equation, more), { y: "1 + t^2" });
    const second = chooseSolution(first, { y: SOLUTION });
    expect([second.equations, second.definitions?.length]).toEqual([first.equations, first.definitions?.length]);
    expect(second.exact).toEqual({ y: SOLUTION });
    expect(solve(second, { id: "automatic", tolerance: 1e-8 }).at(0.7)).toBeCloseTo(2 + Math.sin(0.7), 6);
  });

  test("in a system", () => {
    const equations = ["u(t) = integral(v(s), s, 0, t)", "v'(t) = u(t)*v(t)"];
    const run = solve(chooseSolution({ equations, domain: { t: [0, 1] } }, { u: "t", v: "e^{-t}" }));
    expect(run.at(1, "u")).toBeCloseTo(1, 8);
    expect(run.at(1, "v")).toBeCloseTo(Math.exp(-1), 8);
  });

  test("and the equation stays as its writer typed it", () => {
    const typed = "y(t) = 1 − ∫₀ᵗ y(s) ds";
    expect(chooseSolution(problemOf(typed), { y: "t" }).equations).toEqual([`${typed} + g(t)`]);
  });

  test("unless it has a mistake, which is marked", () => {
    expect(refusalOf(() => chooseSolution(problemOf("y(t) = 1"), { y: "t + k" }))).toMatchObject({
      field: "exact.y",
      position: 4,
    });
  });
});

test.each(["erf(t)", "asin(t/2)", "gamma(1 + t)", "besselj(1, t)", "abs(t - 2)"])(
  "diff and a prime agree on %s",
  (f) => {
    const primed = solve(problemOf("y(t) = w'(t)", { definitions: [`w(t) = ${f}`] }));
    expect(solve(problemOf(`y(t) = diff(${f}, t)`)).at(0.7)).toBeCloseTo(primed.at(0.7) as number, 12);
  },
);

test("the derivative of a sum of unknowns is the sum of their derivatives", () => {
  const run = solve(
    problemOf("\\frac{d}{dt}\\left(y'(t)+y(t)\\right) = 0", { conditions: ["y(0) = 1", "y'(0) = -1"] }),
  );
  expect(run.at(1)).toBeCloseTo(Math.exp(-1), 10);
});
