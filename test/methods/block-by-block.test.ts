import { describe, expect, test } from "vitest";
import { type ProblemInput, solve } from "../../src/engine/index.ts";
import { errorOf, example, expectErrors, expectOrder, NODES, statusOf } from "./support.ts";
import * as classes from "./classes.ts";

const id = "block-by-block";
const windowed = (
  integrand: (u: string) => string,
  near: number | string,
  far: number | string,
  solution = "2 + sin(3*x)",
): ProblemInput =>
  classes.posed((u) => `${u}(x) + integral(${integrand(u)}, r, x - ${far}, x - ${near})`, solution, {
    history: { u: "w(x)" },
  });
const nonlinear = (u: string): string => `cos(x*r/2) * ${u}(r)^2 / 4`;

describe("the block-by-block method", () => {
  test("has the errors that were recomputed on coarse meshes", () => {
    const errors = { 20: 1.869e-5, 40: 1.058e-6, 80: 2.214e-8, 160: 3.878e-10 };
    expectErrors(example("022-2"), { id }, { error: "at", point: [10] }, errors);
  });

  test("has the recomputed errors where the solution jumps away from its history", () => {
    const reference = solve(example("022-6"), { id, steps: 320 }).at(5) as number;
    for (const [steps, error] of [
      [10, 1.47e-7],
      [20, 2.295e-9],
      [40, 3.585e-11],
    ]) {
      expect(Math.abs((solve(example("022-6"), { id, steps }).at(5) as number) - reference) / error).toBeCloseTo(1, 1);
    }
  });

  test.each([0, 0.25])("has order 6 at the nodes and 5 between them, with a nearer delay of %f", (near) => {
    expectOrder(windowed(nonlinear, near, 0.75), { id }, 6, { measure: NODES });
    expectOrder(windowed(nonlinear, near, 0.75), { id }, 5, { steps: [32, 64] });
  });

  test("keeps its order on complex values, on a window that it sums by FFT, and across a kink", () => {
    expectOrder(
      windowed((u) => `exp(i*(x - r)) * ${u}(r)`, 0.25, 3, "exp(4*i*x)"),
      { id },
      6,
      { measure: NODES },
    );
    expectOrder(classes.delayed(1), { id }, 6, { measure: NODES, steps: [8, 16] });
  });

  test("takes limits in either order", () => {
    expect(errorOf(windowed(nonlinear, 0.75, 0.25), { id }, NODES)).toBeLessThan(1e-8);
  });

  test("takes the nearest number of steps that divides the delays, and says so", () => {
    const { options, preRunWarnings } = statusOf(windowed(nonlinear, 0.2, 0.6), { id });
    expect(options.steps).toBe(30);
    expect(preRunWarnings[0]).toMatch(/takes 30/);
  });

  test("declines what it cannot run", () => {
    const singular = (u: string): string => `${u}(r) / sqrt(x - r)`;
    expect(statusOf(classes.secondKind(), { id }).declined).toMatch(/constant delay/);
    expect(statusOf(windowed(nonlinear, 0.5, "sqrt(2)"), { id }).declined).toMatch(/must divide/);
    expect(statusOf(windowed(singular, 0, 1), { id }).declined).toMatch(/unbounded/);
    expect(
      statusOf(
        windowed((u) => `${u}(r) * log(r - x + 1)`, 0, 1),
        { id },
      ).declined,
    ).toMatch(/unbounded/);
    expect(statusOf(windowed(singular, 0.5, 1), { id }).declined).toBeUndefined();
  });
});
