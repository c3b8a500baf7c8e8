import { expect, test } from "vitest";
import { type MethodInput, type ProblemInput, solve } from "../../src/engine/index.ts";
import { errorOf, expectationOf, expectErrors, expectMend, expectOrder, NODES, statusOf } from "./support.ts";
import * as on from "./classes.ts";

const continuous = (options = {}): MethodInput => ({ id: "continuous-collocation", ...options });

test.each<[string, ProblemInput]>([
  ["the third kind", on.thirdKind()],
  ["a nonlinear equation of the third kind", on.NONLINEAR_THIRD_KIND],
  ["a nonlinear system", on.SYSTEM],
  ["a singular kernel", on.abel()],
])("two Radau points give order 3 on %s", (_, problem) => expectOrder(problem, continuous(), 3, { steps: [32, 64] }));

test("an odd number of Gauss points keeps the order m + 1, and an even number does not", () => {
  expectOrder(on.thirdKind(), continuous({ points: "gauss", stages: 3 }), 4);
  expectOrder(on.thirdKind(), continuous({ points: "gauss" }), 2);
  expectMend(on.thirdKind(), continuous({ points: "gauss" }), /add up/);
});

test("it starts from the limit of the equation, not from that of its right side", () => {
  expect(solve(on.exponentialThirdKind(), continuous()).at(0)).toBeCloseTo(1, 12);
  expectErrors(on.exponentialThirdKind(), continuous(), NODES, { 16: 1.43e-6, 64: 2.407e-8 });
  expectErrors(on.exponentialThirdKind(), continuous({ points: "chebyshev", start: "exact" }), NODES, { 32: 2.83e-5 });
});

test("grading restores the order on a rough solution", () => {
  expect(expectMend(on.thirdKind("1 + (x - 1)^1.5"), continuous(), /not smooth/).grading).toBe(2);
});

test("points too far left diverge, with a warning", () => {
  const method = continuous({ points: [0.2, 0.6] });
  expect(statusOf(on.exponentialThirdKind(), method).preRunWarnings.join()).toMatch(/factor of 2\.667/);
  expectErrors(on.exponentialThirdKind(), method, NODES, { 16: 34 });
});

test("undamped errors grow under a negative cordial kernel or a singular one, with a warning", () => {
  const method = continuous({ points: [0.5] });
  for (const problem of [on.exponentialThirdKind(-5), on.abel()]) {
    expect(statusOf(problem, method).preRunWarnings.join()).toMatch(/never damped/);
    expect(expectationOf(problem, method)).toBeUndefined();
    expect(errorOf(problem, { ...method, steps: 64 })).toBeGreaterThan(errorOf(problem, { ...method, steps: 32 }));
  }
});

test("Radau points warn where a stiff equation puts the step outside their stability region", () => {
  const stiff = on.posed((u) => `${u}(x) + 1000 * integral(${u}(r), r, 1, x)`);
  expect(statusOf(stiff, continuous()).preRunWarnings.join()).toMatch(/stiff/);
  expect(errorOf(stiff, continuous())).toBeGreaterThan(1);
  expect(statusOf(stiff, continuous({ points: [0.7, 1] })).preRunWarnings).toEqual([]);
  expect(statusOf(stiff, continuous({ steps: 512 })).preRunWarnings).toEqual([]);
});

test("a start value that the equation leaves open must be given as a condition", () => {
  const problem = on.exponentialThirdKind(1);
  expect(statusOf(problem, continuous()).declined).toMatch(/leaves the value of y at t = 0 open/);
  expect(errorOf({ ...problem, conditions: ["y(0) = 1"] }, continuous())).toBeLessThan(1e-5);
});

test.each<[RegExp, ProblemInput, object]>([
  [/of the first/, on.firstKind(), {}],
  [/no derivatives/, on.differential(), {}],
  [/point at 0/, on.thirdKind(), { points: "lobatto" }],
  [/no finite value/, on.thirdKind("(x - 1)^(-1/4)"), {}],
  [/no finite value/, on.secondKind("log(x - 1)"), {}],
  [/needs the exact solution/, { ...on.thirdKind(), exact: undefined }, { start: "exact" }],
])("it declines with %s", (reason, problem, options) => {
  expect(statusOf(problem, continuous(options)).declined).toMatch(reason);
});
