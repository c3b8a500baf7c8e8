import { expect, test } from "vitest";
import { type MethodInput, type ProblemInput, solve } from "../../src/engine/index.ts";
import { errorOf, example, expectErrors, expectOrder, statusOf } from "./support.ts";
import * as on from "./classes.ts";

const hp = (options = {}): MethodInput => ({ id: "hp-collocation", ...options });

test("the order is m for an odd m and m − 1 for an even one, with either quadrature", () => {
  expectOrder(on.firstKind(), hp({ stages: 3 }), 3);
  expectOrder(on.firstKind(), hp({ stages: 4, quadrature: "accurate" }), 3);
  expectOrder(on.NONLINEAR_FIRST_KIND, hp({ stages: 3 }), 3, { steps: [32, 64] });
});

test("on a fixed mesh the error falls exponentially with the degree, up to 20 points", () => {
  const problem = on.firstKind("2 + sin(6*x)");
  const errors = [8, 12, 16, 20].map((stages) => errorOf(problem, hp({ stages, steps: 1 })));
  errors.slice(1).forEach((error, k) => expect(error).toBeLessThan(errors[k] / 30));
  expect(errors[3]).toBeLessThan(1e-6);
});

test.each([
  ["003-3", 2, 4, 2.07e-4],
  ["003-5", 5, 5, 3.64e-4],
  ["003-6", 2, 5, 1.06e-8],
  ["003-7", 2, 5, 5.37e-6],
  ["003-8", 2, 5, 4.26e-4],
  ["003-9", 2, 3, 9.76e-6],
  ["003-10", 10, 5, 1.36e-4],
])("example %s has its recomputed error", (id, steps, stages, error) => {
  expectErrors(example(id), hp({ stages }), { error: "sup" }, { [steps]: error });
});

test("a list gives each step its own stages, and each entry an equal share of more steps", () => {
  const problem = example("003-7");
  expect(solve(problem, hp({ stages: [2, 8] })).mesh).toEqual([0, 0.5, 1]);
  expect(errorOf(problem, hp({ stages: [2, 8] }))).toBeLessThan(1e-9);
  expect(errorOf(problem, hp({ stages: [2, 6], steps: 8 }))).toBeLessThan(1e-8);
  expect(errorOf(problem, hp({ stages: [8, 2] }))).toBeGreaterThan(1e-2);
  expect(statusOf(problem, hp({ stages: [2, 8], steps: 7 })).options.steps).toBe(8);
});

test("a guess picks the branch", () => {
  const problem = { equations: ["integral(u(r)^2, r, 1, x) = x - 1"], domain: { x: [1, 2] } };
  expect(solve(problem, hp()).at(1.7)).toBeCloseTo(1, 9);
  expect(solve(problem, hp({ guess: "-2" })).at(1.7)).toBeCloseTo(-1, 9);
});

test("steps that nearly have a solution take the least residual, with a warning", () => {
  const problem = example("003-4");
  expect(solve(problem, hp({ steps: 40 })).warnings.join()).toMatch(/no solution on \d+ steps/);
  // The right side holds y², so in the tails an error ε in it moves y by √ε.
  expect(errorOf(problem, hp({ steps: 40 }))).toBeLessThan(1e-4);
});

test("it stops where the equation itself has no solution", () => {
  const run = solve({ equations: ["integral(y(s)^2, s, 0, t) = sin(t)"], domain: { t: [0, 3] } }, hp({ stages: 3 }));
  expect(Math.abs(run.reached - Math.PI / 2)).toBeLessThan(0.1);
  expect(run.warnings.join()).toMatch(/stopped/);
});

test("it warns of a kernel that vanishes on the diagonal", () => {
  expect(statusOf(example("003-9"), hp()).preRunWarnings.join()).toMatch(/diverge/);
});

test.each<[RegExp, ProblemInput]>([
  [/only equations of the first kind/, on.secondKind()],
  [/singular/, on.abelFirstKind()],
  [/only integrals from the left end/, on.posed((u) => `integral(${u}(r), r, (1 + x)/2, x)`)],
])("it declines with %s", (reason, problem) => expect(statusOf(problem, hp()).declined).toMatch(reason));

test("a right side that is not 0 at the start is refused", () => {
  expect(() => solve({ equations: ["integral(y(s), s, 0, t) = 1 + t"], domain: { t: [0, 1] } }, hp())).toThrow(
    /vanish/,
  );
});
