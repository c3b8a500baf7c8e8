import { expect, test } from "vitest";
import { type MethodInput, type ProblemInput, solve } from "../../src/engine/index.ts";
import * as on from "./classes.ts";
import { errorOf, expectMend, expectOrder, statusOf } from "./support.ts";

const hybrid = (options = {}): MethodInput => ({ id: "hybrid-collocation", ...options });

const relaxation = (alpha: number): ProblemInput => ({
  equations: ["u(x) = 1 - integral((x - r)^(-a) * u(r), r, 2, x) / gamma(1 - a)"],
  domain: { x: [2, 3] },
  parameters: { a: alpha },
  exact: { u: "mittagLeffler(1 - a, 1, -(x - 2)^(1 - a))" },
});

test.each([
  [1 / 2, 2],
  [1 / 2, 4],
  [2 / 3, 3],
  [0.7, 3],
  [0.1, 3],
])("with α = %f and %i points the order is the number of points", (alpha, stages) => {
  expectOrder(relaxation(alpha), hybrid({ stages }), stages, { steps: [60, 120], slack: 0.4 });
});

test("it keeps its order on a nonlinear equation", () => {
  expectOrder(on.NONLINEAR_ABEL, hybrid(), 3, { steps: [48, 96] });
});

test("Newton's method copes with a first step of 21 powers", () => {
  const problem = on.posed((u) => `${u}(x) + integral((x - r)^(-0.7) * ${u}(r)^2/8, r, 1, x)`, "1 + (x - 1)^0.3");
  expect(errorOf(problem, hybrid({ steps: 60 }))).toBeLessThan(1e-4);
});

test("the first step is exact on its own powers", () => {
  expect(errorOf(on.abel("2 - sqrt(x - 1) + (x - 1)^2.5"), hybrid({ steps: 1 }))).toBeLessThan(1e-11);
});

test("it merges the first cells of the graded mesh", () => {
  const counts = [20, 40, 60, 64, 80, 100].map((steps) => solve(relaxation(0.5), hybrid({ steps })).mesh.length - 1);
  expect(counts).toEqual([8, 19, 30, 33, 42, 54]);
});

test("a power that the kernel does not bring costs order, which graded collocation gets back", () => {
  const problem = on.abel("1 + (x - 1)^0.75");
  expectOrder(problem, hybrid(), 0.75, { steps: [64, 256] });
  expect(expectMend(problem, hybrid(), /not among/).id).toBe("collocation");
});

test.each<[RegExp, ProblemInput]>([
  [/no factor/, on.secondKind()],
  [/logarithm/, on.LOGARITHMIC],
  [/second kind/, on.abelFirstKind()],
  [/more than 25 powers/, relaxation(0.93)],
])("it declines with %s", (reason, problem) => expect(statusOf(problem, hybrid()).declined).toMatch(reason));
