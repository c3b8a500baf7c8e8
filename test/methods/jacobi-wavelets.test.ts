import { expect, test } from "vitest";
import { type MethodInput, type ProblemInput, solve } from "../../src/engine/index.ts";
import { errorOf, example, expectErrors, expectOrder, statusOf } from "./support.ts";
import * as on from "./classes.ts";

const wavelets = (options = {}): MethodInput => ({ id: "jacobi-wavelets", ...options });
const ONE_RULE = { quadrature: "gauss-jacobi" };

test.each<[string, ProblemInput]>([
  ["the third kind", on.thirdKind()],
  ["a nonlinear equation of the third kind", on.NONLINEAR_THIRD_KIND],
  ["a nonlinear system", on.SYSTEM],
])("degree 2 gives order 3 on %s", (_, problem) => {
  expectOrder(problem, wavelets({ degree: 2, nu: 0.5, gamma: -0.5 }), 3, { steps: [32, 64] });
});

test("a power σ in the solution leaves the order σ, and σ + 1/2 in the mean", () => {
  expectOrder(example("008-3"), wavelets(), 1.8);
  expectOrder(example("008-3"), wavelets(), 2.3, { measure: { error: "l2" } });
});

test("ν belongs to the right end of a step", () => {
  const [first, second] = statusOf(on.thirdKind(), wavelets({ degree: 1, nu: 0.5, gamma: -0.5 })).abscissae!;
  expect(first).toBeCloseTo(0.0954915, 7);
  expect(second).toBeCloseTo(0.6545085, 7);
});

test("it gives the recomputed errors of an equation with y(0) = 1", () => {
  expectErrors(on.exponentialThirdKind(), wavelets({ degree: 2 }), { error: "l2" }, { 4: 9.098e-5, 16: 1.388e-6 });
});

test("one rule over the whole past puts a floor under the error, with a warning", () => {
  const method = wavelets({ degree: 5, ...ONE_RULE });
  expectErrors(example("008-2"), method, { error: "l2" }, { 64: 2.93e-9, 128: 2.86e-9 });
  expect(statusOf(example("008-2"), method).preRunWarnings.join()).toMatch(/10 nodes/);
});

test("more nodes in that rule lower the floor", () => {
  const problem = on.posed((u) => `${u}(x) + integral((x - r)^(-1/2) * cos(20*r) * ${u}(r)^2/9, r, 1, x)`);
  const [few, many] = [10, 60].map((quadraturePoints) =>
    errorOf(problem, wavelets({ degree: 6, ...ONE_RULE, quadraturePoints })),
  );
  expect(few).toBeGreaterThan(1e-2);
  expect(many).toBeLessThan(1e-9);
});

test("a mesh point takes its value from the step that begins there", () => {
  const run = solve(on.thirdKind(), wavelets({ degree: 0, steps: 4 }));
  expect(run.at(2)).toBe(run.at(2.2));
});

test("it declines the first kind, and its one rule declines a logarithm", () => {
  expect(statusOf(on.firstKind(), wavelets()).declined).toMatch(/of the first/);
  expect(statusOf(on.LOGARITHMIC, wavelets(ONE_RULE)).declined).toMatch(/another singularity/);
  expect(statusOf(on.LOGARITHMIC, wavelets()).declined).toBeUndefined();
});
