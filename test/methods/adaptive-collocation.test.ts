import { describe, expect, test } from "vitest";
import { measureError, solve } from "../../src/engine/index.ts";
import { BLOW_UP, LINEAR, on, SMOOTH_PROBLEMS } from "./stage-problems.ts";
import { errorOf, example, NODES, statusOf } from "./support.ts";

const id = "adaptive-collocation";

describe.each(SMOOTH_PROBLEMS)("on the %s problem", (_, problem) => {
  test.each(["global", "local"])("%s control meets the tolerance with every family of points", (control) => {
    for (const points of ["gauss", "gauss-end", "lobatto", "radau"]) {
      // The tolerance is relative to the solution, which is below 3.
      expect(errorOf(problem, { id, points, control, stages: 4, tolerance: 1e-8 }, NODES), points).toBeLessThan(3e-8);
    }
  });
});

test("the steps grow like the tolerance to the power −1/q", () => {
  const method = { id, points: "radau", stages: 2 };
  const [few, many] = [1e-5, 1e-8].map(
    (tolerance) => solve(LINEAR, { ...method, control: "local", tolerance }).mesh.length,
  );
  expect(Math.log10(many / few)).toBeCloseTo(1, 0);
});

test("iterating changes the values and not the mesh", () => {
  const [plain, iterated] = [false, true].map((flag) =>
    solve(LINEAR, { id, stages: 3, tolerance: 1e-5, iterated: flag }),
  );
  expect(iterated.mesh).toEqual(plain.mesh);
  expect(measureError(LINEAR, iterated, NODES)).toBeLessThan(measureError(LINEAR, plain, NODES) / 100);
});

test("the polynomial test finds the quadrature error that iterating cannot see", () => {
  const problem = example("012-6");
  const method = { id, stages: 4, iterated: false, initialStep: 1, maxStep: 5 };
  expect(errorOf(problem, { ...method, polynomialTest: false }, NODES)).toBeGreaterThan(1e-5);
  expect(statusOf(problem, { ...method, polynomialTest: false }).preRunWarnings.join()).toMatch(/quadrature/);
  expect(errorOf(problem, method, NODES)).toBeLessThan(5e-7);
});

test("no step leaves its bounds, but for the last", () => {
  const { mesh } = solve(LINEAR, { id, stages: 3, tolerance: 1e-4, minStep: 0.02, maxStep: 0.05, initialStep: 1 });
  const widths = mesh.slice(1, -1).map((x, k) => x - mesh[k]);
  expect(Math.max(...widths)).toBeLessThan(0.0501);
  expect(Math.min(...widths)).toBeGreaterThan(0.0199);
});

test("a tolerance that the least step cannot meet is relaxed with a warning, or ends the run", () => {
  const problem = on("y(t) = exp(t^4) + integral(y(s), s, 0, t)", 1.5);
  const method = { id, stages: 3, tolerance: 1e-4, minStep: 0.05 };
  const [relaxed, strict] = [true, false].map((relax) => solve(problem, { ...method, relax }));
  expect(relaxed.reached).toBe(1.5);
  expect(relaxed.warnings.join()).toMatch(/relaxed to/);
  expect(strict.reached).toBeLessThan(1.5);
  expect(strict.warnings.join()).toMatch(/stopped at .* least allowed/);
});

test("an error that is already in the lag term does not hold a run at the least step", () => {
  const run = solve(on("y(t) = 1 + integral(y(s), s, 0, t)", 30), { id, points: "lobatto" });
  expect(run.mesh.length).toBeLessThan(2000);
  expect((run.at(30) as number) / Math.exp(30)).toBeCloseTo(1, 6);
  expect(run.warnings.join()).toMatch(/relaxed to/);
});

test("a solution below the tolerance is flagged", () => {
  expect(solve(on("y(t) = 1e-9 - integral(y(s), s, 0, t)"), { id }).warnings.join()).toMatch(/no correct digit/);
});

test("a run does not step over a pole", () => {
  const run = solve(BLOW_UP, { id, tolerance: 1e-5 });
  expect(run.reached).toBeCloseTo(1, 3);
  expect(run.warnings.join()).toMatch(/stopped/);
});

test("a jump in the data, which the estimate can miss, is pointed out", () => {
  expect(solve(example("012-7"), { id, tolerance: 1e-4, points: "radau" }).warnings.join()).toMatch(
    /not smooth at t = 2.5/,
  );
});

test.each([
  ["t = integral(exp(t - s) * y(s), s, 0, t)", /second kind/],
  ["y(t) = 1 + integral(y(s) / sqrt(t - s), s, 0, t)", /singular/],
  ["y(t) = 1 + integral(y(s) * sqrt(t - s), s, 0, t)", /singular/],
  ["y(t) = 1 + integral(y(s), s, 0, t/2)", /left end up to/],
])("it declines %s", (equation, reason) => {
  expect(statusOf(on(equation), { id }).declined).toMatch(reason);
});

test("step bounds must be positive and in order", () => {
  expect(() => solve(LINEAR, { id, maxStep: 0 })).toThrow(/more than 0/);
  expect(() => solve(LINEAR, { id, minStep: 0.5, maxStep: 0.1 })).toThrow(/not be more than/);
});
