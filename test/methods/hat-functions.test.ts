import { expect, test } from "vitest";
import { type ProblemInput, solve } from "../../src/engine/index.ts";
import { errorOf, example, expectErrors, expectMend, expectOrder, NODES, statusOf } from "./support.ts";
import * as on from "./classes.ts";

const hat = { id: "hat-functions" };
const steps: [number, number] = [48, 96];
const withKernel = (kernel: string, coefficient = "1"): ProblemInput =>
  on.posed((u) => `${coefficient} * ${u}(x) + integral(${kernel} * ${u}(r), r, 1, x)`);

test.each<[string, ProblemInput]>([
  ["the third kind", on.thirdKind()],
  ["a nonlinear system", on.SYSTEM],
  ["a singular kernel", on.abel()],
  ["a singular kernel with a smooth part", withKernel("(1/sqrt(x - r) + 1)")],
  ["a singularity that is not written as a power of the lag", withKernel("1/sqrt(x^2 - r^2)")],
  ["a root of the lag", withKernel("sqrt(x - r)")],
])("the order is 4 on %s", (_, problem) => expectOrder(problem, hat, 4, { steps }));

test("it gives the recomputed errors of an equation with y(0) = 1", () => {
  expectErrors(on.exponentialThirdKind(), hat, NODES, { 12: 1.1e-6, 48: 3.96e-9 });
});

test("with a kernel free of s it is continuous collocation at 1/3, 2/3 and 1", () => {
  const problem = on.exponentialThirdKind();
  const other = solve(problem, { id: "continuous-collocation", points: "equidistant", stages: 3, steps: 4 });
  expect(solve(problem, { ...hat, steps: 12 }).at(0.55)).toBeCloseTo(Number(other.at(0.55)), 12);
});

test("each whole power of s in a non-compact kernel costs an order", () => {
  expectOrder(withKernel("(r - 1)", "(x - 1)^2"), hat, 3, { measure: NODES, steps });
  expectOrder(withKernel("(r - 1)^2", "(x - 1)^3"), hat, 2, { measure: NODES, steps });
});

test("a power in the solution is the order", () => {
  expectOrder(example("007-1"), hat, 3.25, { measure: NODES, steps });
  expect(statusOf(example("007-1"), { ...hat, steps: 12 }).preRunWarnings).toEqual([]);
});

test("a fractional power of s leaves an error that does not shrink, unless y(0) = 0", () => {
  expect(statusOf(on.CORDIAL, { ...hat, steps: 12 }).preRunWarnings.join()).toMatch(/does not shrink/);
  expectOrder(on.CORDIAL, hat, 0, { steps });
  expect(errorOf(on.CORDIAL, { ...hat, steps: 48 })).toBeGreaterThan(0.01);
  expect(expectMend(on.CORDIAL, hat, /cannot follow/, { steps }).id).toBe("continuous-collocation");
});

test("it takes the nearest multiple of 3 steps, and says so", () => {
  const run = solve(on.thirdKind(), { ...hat, steps: 32 });
  expect(run.mesh).toHaveLength(34);
  expect(run.warnings.join()).toMatch(/takes 33/);
});

test.each<[RegExp, ProblemInput]>([
  [/of the first/, on.firstKind()],
  [/another singularity/, on.LOGARITHMIC],
  [/is infinite/, withKernel("(r - 1)^(-1/3)")],
  [/beyond the diagonal/, withKernel("asin(r/x/1.01)")],
  [/open/, on.exponentialThirdKind(1)],
])("it declines with %s", (reason, problem) => expect(statusOf(problem, hat).declined).toMatch(reason));
