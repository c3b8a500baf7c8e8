import { describe, expect, test } from "vitest";
import { measureError } from "../../src/engine/analysis/errors.ts";
import { LineResult, TwoVariableResult } from "../../src/engine/contract/solution.ts";
import type { Measure, ProblemInput } from "../../src/engine/format.ts";
import { gradedMesh } from "../../src/engine/numerics/mesh.ts";
import { plan } from "../../src/engine/planning/plan.ts";
import { prepare } from "../../src/engine/problem/prepare.ts";
import type { Problem } from "../../src/engine/problem/problem.ts";

/** Its exact solution is `formula`, on [1, 3]. */
const withSolution = (formula: string): ProblemInput => ({
  equations: ["y(t) = g(t) + integral(y(s) - g(s), s, 1, t)"],
  definitions: [`g(t) = ${formula}`],
  domain: { t: [1, 3] },
  exact: { y: formula },
});

/** A run of four steps whose pieces are given, in the time since the start. */
function runOf(
  problem: ProblemInput,
  valueIn: (step: number, component: number, time: number) => number,
  more = {},
): LineResult {
  return new LineResult(prepare(problem) as Problem, { curve: { mesh: gradedMesh(2, 4), valueIn }, ...more }, 0);
}

describe("the step function through y = t at 0.3 of each step of length 1/2", () => {
  const problem = withSolution("t");
  const piece = (step: number): number => 1 + (step + 0.3) / 2;
  const run = runOf(problem, piece, { collocationPoints: (step: number) => [(step + 0.4) / 2] });

  test.each<[Measure, number]>([
    [{ error: "at", point: 2 }, 0.35],
    [{ error: "at", point: [2], relative: true }, 0.175],
    [{ error: "at", point: 2, reference: 1.75 }, 0.1],
    [{ error: "nodes" }, 0.35],
    [{ error: "nodes", relative: true }, 0.35 / 1.5],
    [{ error: "collocation" }, 0.05],
    [{ error: "sup" }, 0.35],
    [{ error: "l2" }, Math.sqrt((4 * (0.35 ** 3 + 0.15 ** 3)) / 3)],
  ])("has the error %j = %d", (measure, error) => {
    expect(measureError(problem, run, measure)).toBeCloseTo(error, 12);
  });

  test("takes a node from the right when the method says so", () => {
    expect(measureError(problem, runOf(problem, piece, { closedOnLeft: true }), { error: "at", point: 2 })).toBeCloseTo(
      0.15,
      12,
    );
  });

  test.each<[unknown, RegExp]>([
    [undefined, /needs "error"/],
    [{ error: "max" }, /"nodes"/],
    [{ error: "at" }, /needs a "point"/],
    [{ error: "at", point: 4 }, /outside/],
    [{ error: "at", point: [1, 2] }, /a value for t/],
    [{ error: "sup", point: 2 }, /Only the measure "at"/],
    [{ error: "sup", unknown: "z" }, /no unknown "z"/],
    [{ error: "sup", relativ: true }, /no "relativ"/],
    [{ error: "l2", weight: "2 - t" }, /not negative/],
    [{ error: "at", point: 2, reference: 0, relative: true }, /is 0/],
  ])("refuses the measure %j", (measure, message) => {
    expect(() => measureError(problem, run, measure as Measure)).toThrow(message);
  });

  test("is refused for a problem on another domain", () => {
    expect(() => measureError({ ...problem, domain: { t: [1, 4] } }, run, { error: "sup" })).toThrow(/another domain/);
  });
});

test("the first node counts only where the method says so", () => {
  const problem = withSolution("1");
  const piece = (_: number, __: number, time: number): number => (time === 0 ? 2 : 1);
  expect(measureError(problem, runOf(problem, piece), { error: "nodes" })).toBe(0);
  expect(measureError(problem, runOf(problem, piece, { firstNodeCounts: true }), { error: "nodes" })).toBe(1);
});

test("a unit error in Chebyshev's weight, singular at both ends, has the norm √π", () => {
  const problem = withSolution("1");
  const measure: Measure = { error: "l2", weight: "1/sqrt((t-1)*(3-t))" };
  expect(
    measureError(
      problem,
      runOf(problem, () => 0),
      measure,
    ),
  ).toBeCloseTo(Math.sqrt(Math.PI), 6);
});

test("an oscillation that 17 points a step would miss is measured", () => {
  const problem = withSolution("sin(64*pi*t)");
  const run = runOf(problem, () => 0);
  expect(measureError(problem, run, { error: "sup" })).toBeGreaterThan(0.98);
  expect(measureError(problem, run, { error: "l2" })).toBeCloseTo(1, 6);
});

test("a jump of the solution on a mesh point is no error", () => {
  const problem = withSolution("t < 2 ? 0 : 1");
  const run = runOf(problem, (step) => (step < 2 ? 0 : 1));
  for (const error of ["nodes", "sup", "l2"] as const) expect(measureError(problem, run, { error })).toBe(0);
});

test("a run that is not a number somewhere has an infinite error", () => {
  const problem = withSolution("1");
  expect(
    measureError(
      problem,
      runOf(problem, (step) => (step === 1 ? NaN : 1)),
      { error: "sup" },
    ),
  ).toBe(Infinity);
});

test("a complex error is a modulus", () => {
  const problem = withSolution("3 + 4*i");
  const run = runOf(problem, () => 0);
  expect(measureError(problem, run, { error: "nodes" })).toBeCloseTo(5, 14);
  expect(measureError(problem, run, { error: "at", point: 3, reference: [5, 12] })).toBeCloseTo(13, 14);
});

test("a system's error is the named unknown's, or else the largest", () => {
  const problem: ProblemInput = {
    equations: ["u(t) = 1 + integral(v(s) - 2, s, 1, t)", "v(t) = 2 + integral(u(s) - 1, s, 1, t)"],
    domain: { t: [1, 3] },
    exact: { u: 1, v: 2 },
  };
  const run = runOf(problem, () => 0);
  expect([undefined, "u", "v"].map((unknown) => measureError(problem, run, { error: "sup", unknown }))).toEqual([
    2, 1, 2,
  ]);
});

test("in two variables the error xy has the norms that calculus gives", () => {
  const problem: ProblemInput = {
    equations: ["u(x,y) = x*y + integral(integral(u(s,t) - s*t, t, 0, y), s, 0, x)"],
    domain: { x: [0, 1], y: [0, 3] },
    exact: { u: "x*y" },
  };
  const meshes: [Float64Array, Float64Array] = [gradedMesh(1, 2), gradedMesh(3, 2)];
  const run = new TwoVariableResult(prepare(problem), { surface: { meshes, valueIn: () => 0 }, abscissae: [0.5] }, 0);
  const norms = (["nodes", "sup", "collocation", "l2"] as const).map((error) => measureError(problem, run, { error }));
  expect(norms).toEqual([3, 3, 0.75 * 2.25, expect.closeTo(Math.sqrt(3), 12)]);
});

test("without an exact solution the error against automatic is the same", () => {
  const bare: ProblemInput = { equations: ["y(t) = 1 - integral((t-s)*y(s), s, 0, t)"], domain: { t: [0, 5] } };
  const run = plan(prepare(bare), { id: "collocation", steps: 8 }).run();
  for (const error of ["nodes", "sup", "l2"] as const) {
    expect(measureError(bare, run, { error })).toBeCloseTo(
      measureError({ ...bare, exact: { y: "cos(t)" } }, run, { error }),
      10,
    );
  }
});
