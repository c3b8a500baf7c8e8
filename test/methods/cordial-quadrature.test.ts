import { describe, expect, test } from "vitest";
import { type ProblemInput, solve } from "../../src/engine/index.ts";
import { errorOf, example, expectErrors, expectMend, expectOrder, statusOf } from "./support.ts";
import * as classes from "./classes.ts";

const id = "cordial-quadrature";

/** On [1, 3], with a forcing term Σ c (x − 1)^p. The integral multiplies each power by λ/(μ + p). */
function cordial(lambda: number, mu: number, terms: [string, number][]): ProblemInput {
  const series = (factor: (power: number) => number): string =>
    terms.map(([c, power]) => `${c} * (${factor(power)}) * (x - 1)^${power}`).join(" + ");
  return {
    equations: [
      `u(x) = ${series(() => 1)} + (${lambda}) * integral((r - 1)^(${mu - 1}) / (x - 1)^${mu} * u(r), r, 1, x)`,
    ],
    domain: { x: [1, 3] },
    exact: { u: series((power) => (mu + power) / (mu + power - lambda)) },
  };
}
const PLAIN: [string, number][] = [
  ["2", 0],
  ["1", 1],
  ["3", 2],
];

describe("quadrature of the cordial solution", () => {
  test.each([
    [0.5, 2],
    [-1, 0.5],
    [1, 0.7],
  ])("has order 2m on the whole interval for λ = %f and μ = %f", (lambda, mu) => {
    expectOrder(cordial(lambda, mu, PLAIN), { id, stages: 2 }, 4, { steps: [64, 128], slack: 0.4 });
  });

  test("keeps that order where nearby times share a rule's partial sums", () => {
    expectOrder(cordial(0.5, 2, PLAIN), { id, stages: 2 }, 4, { steps: [200, 400], slack: 0.4 });
    expectOrder(cordial(1, 0.7, PLAIN), { id, stages: 2 }, 4, { steps: [128, 256], slack: 0.4 });
  });

  test("has order σ on uniform panels, and grading mends that", () => {
    expectOrder(cordial(0.5, 2, PLAIN), { id, grading: 1 }, 1.5);
    expectMend(cordial(0.5, 2, PLAIN), { id, stages: 2, grading: 1 }, /grading of 2.66/, { steps: [100, 200] });
  });

  test("has its full order on uniform panels if the integrand is smooth", () => {
    expectOrder(
      cordial(1, 2, [
        ["1", 0],
        ["1", 5],
      ]),
      { id, stages: 2, grading: 1 },
      4,
    );
  });

  test("neither cancels nor underflows under a grading in the hundreds", () => {
    const atEnd = { error: "at" as const, point: [1] };
    const problem = (mu: number): ProblemInput => ({ ...example("010-2"), parameters: { mu } });
    expect(errorOf(problem(0.1), { id, stages: 4, steps: 640 }, atEnd) / 2.2e-10).toBeCloseTo(1, 1);
    expectErrors(problem(0.01), { id, stages: 4 }, atEnd, { 640: 5.0e-2, 2560: 2.8e-6 });
    expect(statusOf(problem(0.01), { id, stages: 4 }).preRunWarnings.join()).toMatch(/fewer panels/);
  });

  test("keeps its digits where g − g(0) starts like a root, and for a large μ", () => {
    const problem = { ...example("010-2"), definitions: ["g(t) = 1/(1 - t^0.7/2)"], exact: undefined };
    const series = Array.from({ length: 60 }, (_, k) => (0.5 + 0.7 * k) / (0.7 * k - 0.5) / 2 ** k);
    const sum = series.reduce((all, term) => all + term);
    expect(solve(problem, { id, stages: 5, steps: 1000 }).at(1)).toBeCloseTo(sum, 10);
    expect(errorOf(cordial(1, 50, PLAIN), { id, stages: 8 })).toBeLessThan(1e-10);
  });

  test("takes complex data, μ = λ, and the equation multiplied through by t", () => {
    expect(
      errorOf(
        cordial(0.5, 2, [
          ["i", 0],
          ["(1 + i)", 1.5],
        ]),
        { id },
      ),
    ).toBeLessThan(1e-7);
    expect(
      errorOf(
        cordial(1, 1, [
          ["1", 1],
          ["1", 2.5],
        ]),
        { id },
      ),
    ).toBeLessThan(1e-7);
    expect(errorOf(classes.exponentialThirdKind(), { id, steps: 128 })).toBeLessThan(1e-7);
  });

  test("says that it picks one of many solutions", () => {
    expect(solve(cordial(1, 0.7, PLAIN), { id }).warnings.join()).toMatch(/not unique/);
    expect(solve(cordial(0.5, 2, PLAIN), { id }).warnings).toEqual([]);
  });

  test("declines where the formula does not hold", () => {
    const declined = (problem: ProblemInput): string | undefined =>
      statusOf({ ...problem, exact: undefined }, { id }).declined;
    for (const problem of [classes.CORDIAL, classes.secondKind(), classes.firstKind(), classes.SYSTEM]) {
      expect(declined(problem)).toMatch(/takes only/);
    }
    expect(declined(cordial(1, 1, PLAIN))).toMatch(/no continuous solution/);
    expect(declined(cordial(3, 1.5, PLAIN))).toMatch(/μ − λ > −1/);
    expect(declined(example("010-3"))).toMatch(/diverges.*μ = 0\.8/);
  });
});
