import { describe, expect, test, vi } from "vitest";
import { type MethodInput, solve } from "../../src/engine/index.ts";
import { LU } from "../../src/engine/numerics/linear.ts";
import { BLOW_UP, LINEAR, manufactured, on, SMOOTH_PROBLEMS, SYSTEM } from "./stage-problems.ts";
import { errorOf, example, expectationOf, expectOrder, NODES, observedOrder, statusOf } from "./support.ts";

const TWO_STEP = { id: "two-step-collocation" };
const DIAGONAL = { id: "diagonally-implicit" };
const FINE = { steps: [128, 256] as [number, number] };

const MEMBERS: [string, number, MethodInput][] = [
  ["TSAC2", 4, TWO_STEP],
  ["TSAC4", 4, { ...TWO_STEP, points: [2, 4], phi0: [1, -1] }],
  ["the one-stage method", 3, { ...TWO_STEP, points: [0.9], phi0: [0, 0.5] }],
  ["DITSAC4", 4, DIAGONAL],
  ["DTSAC", 3, { ...DIAGONAL, structure: "diagonal" }],
  ["SDITSAC", 3, { ...DIAGONAL, structure: "singly-triangular" }],
  ["SDTSAC", 3, { ...DIAGONAL, structure: "singly-diagonal" }],
];

describe.each(SMOOTH_PROBLEMS)("on the %s problem", (_, problem) => {
  test.each(MEMBERS)("%s has order %i over the whole interval", (_, order, method) => {
    expectOrder(problem, method, order, FINE);
  });
});

test("three stages give order 5", () => {
  expectOrder(LINEAR, { ...TWO_STEP, points: [1.3, 1.6, 1.9], phi0: [1, -1] }, 5, { steps: [32, 64], slack: 0.4 });
});

test("the full basis converges where its roots allow", () => {
  expectOrder(LINEAR, { ...TWO_STEP, points: [1.5], phi0: "full" }, 3, FINE);
});

test("on a stiff problem TSAC2 keeps order 4, where Radau collocation falls to 2", () => {
  const trial = { measure: NODES };
  expect(observedOrder(example("019-2"), TWO_STEP, trial)).toBeGreaterThan(3.7);
  const radau = { id: "collocation", points: "radau", quadrature: "collocation" };
  expect(observedOrder(example("019-2"), radau, trial)).toBeLessThan(2.3);
});

test.each([TWO_STEP, DIAGONAL])("an exact start changes little for $id, and needs an exact solution", (method) => {
  const [computed, exact] = ["computed", "exact"].map((start) =>
    errorOf(SYSTEM, { ...method, start, steps: 64 }, NODES),
  );
  expect(exact / computed).toBeCloseTo(1, 0);
  expect(statusOf(BLOW_UP, { ...method, start: "exact" }).declined).toMatch(/exact/);
});

test("the diagonally implicit method factors no matrix larger than the system once it has started", () => {
  const factor = vi.spyOn(LU.prototype, "factor");
  const sizesOf = (method: MethodInput): number[] => {
    solve(SYSTEM, method);
    return [...new Set(factor.mock.contexts.slice(-40).map((lu) => (lu as LU).size))];
  };
  expect(sizesOf(DIAGONAL)).toEqual([2]);
  expect(sizesOf(TWO_STEP)).toEqual([4]);
  factor.mockRestore();
});

test.each([TWO_STEP, DIAGONAL])("$id sums a convolution with work in proportion to the steps", (method) => {
  const run = solve(example("020-1"), { ...method, steps: 4096 }) as ReturnType<typeof solve> & { evaluations: number };
  expect(run.evaluations).toBeLessThan(30 * 4096);
  expect(run.at(2)).toBeCloseTo(9 * Math.exp(2), 8);
});

test.each([
  [{ points: [0.5, 0.8] }, /factor of 3\.1[67]/],
  [{ phi0: "full" }, /factor of 2\.(69|70)/],
])("the options %j run with a warning that they diverge", (options, warning) => {
  expect(solve(LINEAR, { ...TWO_STEP, ...options, steps: 8 }).warnings.join()).toMatch(warning);
  expect(expectationOf(LINEAR, { ...TWO_STEP, ...options })).toBeUndefined();
});

test("a rough solution lowers the order to its power", () => {
  expectOrder(manufactured("cos(x - r) * v(r)", "1 + x^1.5", [0, 1]), TWO_STEP, 1.5, FINE);
});

describe("with a tolerance", () => {
  test.each(SMOOTH_PROBLEMS)("the error on the %s problem follows it", (_, problem) => {
    for (const tolerance of [1e-5, 1e-8]) {
      const error = errorOf(problem, { ...TWO_STEP, tolerance }, NODES);
      expect(error).toBeLessThan(3 * tolerance);
      expect(error).toBeGreaterThan(tolerance / 300);
    }
  });

  test("a first step that is far too long is taken again", () => {
    const method = { ...TWO_STEP, tolerance: 1e-7, initialStep: 10 };
    expect(solve(LINEAR, method).mesh[1]).toBeLessThan(1.05);
    expect(errorOf(LINEAR, method)).toBeLessThan(3e-7);
  });

  test("forced steps on the stiff problem are counted, and its error is still small", () => {
    const method = { ...TWO_STEP, tolerance: 1e-6, minStep: 0.005 };
    expect(solve(example("019-2"), method).warnings.join()).toMatch(/\d+ of the \d+ steps.*taken anyway/);
    expect(errorOf(example("019-2"), method, NODES)).toBeLessThan(1e-6);
  });

  test("it needs points below 1 and a value to spare", () => {
    expect(statusOf(LINEAR, { ...TWO_STEP, tolerance: 1e-6, points: [2, 4] }).declined).toMatch(/below 1/);
    expect(statusOf(LINEAR, { ...TWO_STEP, tolerance: 1e-6, phi0: "full" }).declined).toMatch(/estimate/);
  });
});

test.each([TWO_STEP, DIAGONAL, { ...TWO_STEP, tolerance: 1e-4 }])("%j stops with a warning near a pole", (method) => {
  const run = solve(BLOW_UP, { steps: 200, ...method });
  expect(run.reached).toBeCloseTo(1, 0);
  expect(run.warnings.join()).toMatch(/stopped/);
});

test.each([
  ["t = integral(exp(t - s) * y(s), s, 0, t)", /second kind/],
  ["y(t) = 1 + integral(sqrt(t - s) * y(s), s, 0, t)", /both sides/],
  ["y(t) = 1 + integral(exp(-abs(t - s)) * y(s), s, 0, t)", /both sides/],
  ["y(t) = 1 + integral(log(t - s + 0.0001) * y(s), s, 0, t)", /beyond the diagonal/],
])("both methods decline %s", (equation, reason) => {
  for (const method of [TWO_STEP, DIAGONAL]) expect(statusOf(on(equation), method).declined).toMatch(reason);
});

test.each(["sqrt(1.01 - t)", "(t <= 1 ? cos(t) : 0)"])("only stages beyond the domain rule out the forcing %s", (g) => {
  const problem = on(`y(t) = ${g} + integral(y(s), s, 0, t)`);
  expect(statusOf(problem, DIAGONAL).declined).toMatch(/beyond the domain/);
  expect(statusOf(problem, TWO_STEP).declined).toBeUndefined();
});

test("nodes that coincide are refused, and so is a β₂ that is a point", () => {
  expect(() => solve(LINEAR, { ...TWO_STEP, points: [0.5, 1] })).toThrow(/0 or 1/);
  expect(() => solve(LINEAR, { ...DIAGONAL, points: [2, 3] })).toThrow(/differ by exactly 1/);
  expect(statusOf(LINEAR, { ...DIAGONAL, structure: "singly-diagonal", beta2: 2 }).declined).toMatch(/β₂/);
});
