import { describe, expect, test } from "vitest";
import { type ProblemInput, solve } from "../../src/engine/index.ts";
import * as classes from "./classes.ts";
import { errorOf, example, expectErrors, expectOrder, NODES, statusOf } from "./support.ts";

const id = "shooting";
const { BOUNDARY_VALUES, posed } = classes;
const ENDS = { conditions: ["u(1) = w(1)", "u(3) = w(3)"] };
const onUnit = (equation: string, conditions: string[], exact?: string): ProblemInput => ({
  equations: [equation],
  domain: { t: [0, 1] },
  conditions,
  exact: exact === undefined ? undefined : { y: exact },
});

describe("multiple shooting", () => {
  test("has the errors that were recomputed for the paper's example", () => {
    expectErrors(example("002-1"), { id, segments: 1 }, NODES, { 10: 3.67e-5, 40: 2.25e-7 });
    expectErrors(example("002-1"), { id, quadrature: "product" }, { error: "at", point: [0.4] }, { 20: 3.59e-7 });
  });

  test("has the recomputed errors for a singularity on the diagonal", () => {
    const equation = "y''(t) = exp(t) * (1 - sqrt(pi)*erf(sqrt(t))) + integral(y(s)/sqrt(t - s), s, 0, t)";
    const problem = onUnit(equation, ["y(0) = 1", "y(1) = e"], "exp(t)");
    expectErrors(problem, { id, segments: 1 }, NODES, { 10: 5.34e-6, 20: 3.77e-7, 80: 2.21e-9 });
    expectOrder(problem, { id, segments: 1 }, 3.5, { measure: NODES, steps: [80, 160] });
  });

  test.each([
    [1, "gregory"],
    [3, "gregory"],
    [2, "product"],
  ])("has order 4 with %i segments and %s weights", (segments, quadrature) => {
    expectOrder(BOUNDARY_VALUES, { id, segments, quadrature }, 4, { steps: [36, 72] });
  });

  test("keeps its order with initial, mixed and interior conditions, and on nonlinear and complex equations", () => {
    const nonlinear = (u: string): string =>
      `${u}''(x) - ${u}(x)^3/4 - integral(sin(x*${u}(r)/4) + ${u}'(r)/4, r, 1, x)`;
    const problems = [
      classes.SECOND_ORDER,
      { ...BOUNDARY_VALUES, conditions: ["u'(1) - u(1) = w'(1) - w(1)", "u(2.75) = w(2.75)"] },
      posed(nonlinear, "1 + sin(2*x)", ENDS),
      posed((u) => `${u}''(x) - integral(exp(i*(x - r)) * ${u}(r), r, 1, x)`, "exp(2*i*x)", ENDS),
    ];
    for (const problem of problems) expectOrder(problem, { id }, 4, { steps: [32, 64], slack: 0.3 });
  });

  test("needs several segments where errors grow like e^(60t), and says so with one", () => {
    const problem = onUnit("y''(t) = 3600*y(t)", ["y(0) = 1", "y(1) = 1"], "cosh(60*(t - 1/2))/cosh(30)");
    expect(() => solve(problem, { id, segments: 1, steps: 240 })).toThrow(/more segments/);
    expect(errorOf(problem, { id, segments: 8, steps: 240 }, NODES)).toBeLessThan(1e-3);
  });

  test("follows a guess to the upper branch of Bratu's problem", () => {
    const bratu = onUnit("y''(t) + exp(y(t)) = 0", ["y(0) = 0", "y(1) = 0"]);
    expect(solve(bratu, { id }).at(0.5)).toBeCloseTo(0.140539, 5);
    expect(solve({ ...bratu, guess: { y: "16*t*(1 - t)" } }, { id, steps: 64 }).at(0.5)).toBeCloseTo(4.091467, 3);
  });

  test("reports a singular problem, and the zigzag that strong damping brings", () => {
    expect(() => solve(onUnit("y''(t) = 1", ["y'(0) = 0", "y'(1) = 0"]), { id })).toThrow(/singular/);
    const damped = onUnit("y''(t) + 60*y'(t) = 0", ["y(0) = 1", "y'(0) = 1"]);
    expect(solve(damped, { id, steps: 64 }).warnings.join()).toMatch(/zigzag/);
  });

  test("declines what it cannot run", () => {
    expect(statusOf(classes.differential(), { id }).declined).toMatch(/second derivative/);
    expect(
      statusOf(
        posed((u) => `${u}''(x) + integral(${u}(r), r, 1, 3)`, "x", ENDS),
        { id },
      ).declined,
    ).toMatch(/Fredholm/);
    expect(statusOf(BOUNDARY_VALUES, { id, steps: 7, segments: 4 }).declined).toMatch(/at least 8 steps/);
  });
});
