import { describe, expect, test } from "vitest";
import { type MethodInput, type ProblemInput, solve } from "../../src/engine/index.ts";
import { errorOf, example, expectationOf, expectErrors, expectMend, expectOrder, NODES, statusOf } from "./support.ts";
import * as on from "./classes.ts";

const multistep = (options = {}): MethodInput => ({ id: "multistep-collocation", ...options });
const steps: [number, number] = [32, 64];

describe("multistep collocation with two points and two past values", () => {
  test.each<[string, ProblemInput, number]>([
    ["the second kind", on.secondKind(), 4],
    ["a nonlinear system", on.SYSTEM, 4],
    ["a complex equation", on.COMPLEX, 4],

    ["the third kind", on.thirdKind(), 4],
    ["a pantograph equation", on.pantograph(0.9), 4],
    ["a Volterra-Fredholm equation", on.VOLTERRA_FREDHOLM, 4],
    ["an integro-differential equation of the third kind", on.THIRD_KIND_DIFFERENTIAL, 3],
    ["a boundary value problem", on.BOUNDARY_VALUES, 3],
  ])("has its order on %s", (_, problem, order) => expectOrder(problem, multistep(), order, { steps }));

  test("has its order on a nonlinear equation of the first kind", () => {
    expectOrder(on.NONLINEAR_FIRST_KIND, multistep(), 4, { steps: [96, 192] });
  });

  test("loses an order in the hidden unknown of index 2", () => {
    expectOrder(on.INDEX_TWO, multistep(), 4, { measure: { error: "sup", unknown: "u" }, steps: [64, 128] });
    expectOrder(on.INDEX_TWO, multistep(), 3, { measure: { error: "sup", unknown: "v" }, steps: [128, 256] });
  });
});

test("the right points add an order at the nodes", () => {
  expectOrder(on.secondKind(), multistep({ points: [8 / 15, 1] }), 5, { measure: NODES, steps });
  expectOrder(on.differential(), multistep({ points: [1 / Math.sqrt(3)] }), 3, { measure: NODES, steps });
});

describe("the start", () => {
  test.each([
    ["exact", 1],
    ["exact", 3],
    ["exact-nodes", 1],
    ["computed", 1],
  ])("keeps the order if it is %s over %i steps", (start, startSteps) => {
    expectOrder(on.secondKind(), multistep({ start, startSteps }), 4, { steps });
    expectOrder(on.differential(), multistep({ start, startSteps }), 3, { steps });
  });

  test("may be no more than the value at the left end", () => {
    for (const problem of [on.thirdKind(), on.firstKind(), on.VOLTERRA_FREDHOLM])
      expectOrder(problem, multistep({ back: 1, startSteps: 0 }), 3, { steps });
  });

  test("sets the order if it is one-step collocation on the same points", () => {
    expectOrder(on.secondKind(), multistep({ start: "one-step" }), 2, { steps });
    expectMend(on.secondKind(), multistep({ start: "one-step" }), /one-step start/, { steps });
  });

  test("gives the recomputed errors of a third-kind equation with y(0) = 1", () => {
    const problem: ProblemInput = {
      equations: [
        "sqrt(t)*y'(t) = -sqrt(t)*y(t) + 4*sqrt(t)*exp(3t) - ((3t - 1)*exp(3t) + 1)/9 + integral(s*y(s), s, 0, t)",
      ],
      domain: { t: [0, 1] },
      conditions: ["y(0) = 1"],
      exact: { y: "exp(3t)" },
    };
    const options = { points: [3 / 8, 7 / 8], back: 3 };
    expectErrors(problem, multistep(options), NODES, { 32: 1.188e-6, 64: 7.909e-8 });
    expectErrors(problem, multistep({ ...options, start: "one-step" }), NODES, { 32: 4.804e-5, 64: 5.808e-6 });
  });
});

describe("smoothing", () => {
  test("multiplies the order that a root in the solution leaves", () => {
    expectOrder(on.abel(on.ROUGH), multistep(), 0.5);
    expectOrder(on.NONLINEAR_ABEL, multistep({ smoothing: 3 }), 1.5);
    expect(expectMend(on.abel(on.ROUGH), multistep(), /not smooth/, { steps }).smoothing).toBe(8);
  });

  test("removes the roughness where it makes every power whole", () => {
    expectOrder(on.abel(on.ROUGH), multistep({ smoothing: 2 }), 4, { steps });
  });

  test("with an exponent that is not whole roughens a smooth solution", () => {
    expectOrder(on.secondKind(), multistep({ smoothing: 2.5 }), 2.5, { steps });
  });

  test("takes derivatives, proportional delays and Fredholm terms", () => {
    expectOrder(on.PANTOGRAPH_DIFFERENTIAL, multistep({ smoothing: 2 }), 3, { steps });
    expectOrder(on.VOLTERRA_FREDHOLM, multistep({ smoothing: 2, start: "exact" }), 4, { steps });
  });

  test("lays its mesh at the powers of equal steps", () => {
    expect(solve(on.abel(), multistep({ smoothing: 3, steps: 4 })).mesh).toEqual([1, 1 + 2 / 64, 1.25, 1 + 54 / 64, 3]);
  });

  test("has a far smaller error with its own increment than with the original one", () => {
    const [smoothed, original] = ["smoothed", "original"].map((increment) =>
      errorOf(example("004-1"), multistep({ back: 3, smoothing: 7, increment, steps: 16 }), NODES),
    );
    expect(original / smoothed).toBeGreaterThan(10);
  });

  test("names the place where it stops in the user's variable", () => {
    const problem = { equations: ["u(x) = 1 + integral(u(r)^2, r, 2, x)"], domain: { x: [2, 6] } };
    const run = solve(problem, multistep({ smoothing: 2, steps: 200 }));
    expect(run.reached).toBeCloseTo(3, 1);
    expect(run.warnings.join()).toContain(`x = ${Number(run.reached.toPrecision(6))}`);
  });
});

test("a polynomial that reaches back over a kink loses its order, even with the kink on the mesh", () => {
  expectOrder(on.delayed(1), multistep(), 1, { steps });
  expect(expectationOf(on.delayed(1), multistep())?.orderReduction?.remedy?.method.back).toBe(1);
  expectOrder(on.delayed(1), multistep({ back: 1 }), 3);
});

test.each<[string, ProblemInput, object, string]>([
  ["Gauss points on the second kind", on.secondKind(), { points: "gauss", back: 3 }, "2.92"],
  ["Radau points on index 2", on.INDEX_TWO, { points: "radau" }, "3.362"],
  ["the point 1/3 with four past values on a derivative", on.differential(), { points: [1 / 3], back: 4 }, "1.402"],
])("%s diverge, with a warning", (_, problem, options, growth) => {
  expect(statusOf(problem, multistep(options)).preRunWarnings.join()).toContain(`factor of ${growth}`);
  expect(expectationOf(problem, multistep(options))).toBeUndefined();
  const [coarse, fine] = [32, 64].map((count) => errorOf(problem, multistep({ ...options, steps: count })));
  expect(fine).toBeGreaterThan(100 * coarse);
});

test("it warns that continuous polynomials cannot follow a jump, but not where the kernel makes up for one", () => {
  expect(statusOf(example("003-8"), multistep()).preRunWarnings.join()).toMatch(/jumps at t = 5/);
  expect(statusOf(example("003-6"), multistep()).preRunWarnings).toEqual([]);
});

test("the default points converge on the first kind with up to three past values", () => {
  for (const stages of [2, 3, 4, 5])
    expect(statusOf(on.firstKind(), multistep({ stages, back: 3 })).preRunWarnings).toEqual([]);
});

test.each<[RegExp, ProblemInput, object]>([
  [/point at 0/, on.secondKind(), { points: "lobatto" }],
  [/needs at least 4/, on.secondKind(), { back: 3, steps: 3 }],
  [/no graded mesh.*smoothing/, on.secondKind(), { grading: 2 }],
  [/first-kind/, on.firstKind(), { smoothing: 2 }],
  [/proportional/, on.delayed(1), { smoothing: 2 }],
  [/first derivatives only/, on.SECOND_ORDER, { smoothing: 2 }],
  [/"original" increment/, on.differential(), { smoothing: 2, increment: "original" }],
  [/needs the exact solution/, { ...on.secondKind(), exact: undefined }, { start: "exact" }],
  [/boundary conditions/, on.BOUNDARY_VALUES, { start: "exact-nodes" }],
])("multistep collocation declines with %s", (reason, problem, options) => {
  expect(statusOf(problem, multistep(options)).declined).toMatch(reason);
});

test("a start shorter than the past values need is an error in the options", () => {
  expect(() => solve(on.secondKind(), multistep({ back: 4, startSteps: 2 }))).toThrow(/at least 3/);
});
