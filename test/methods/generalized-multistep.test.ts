import { describe, expect, test } from "vitest";
import { type Complex, type ProblemInput, solve } from "../../src/engine/index.ts";
import * as classes from "./classes.ts";
import { errorOf, example, expectErrors, expectOrder, NODES, statusOf } from "./support.ts";

const id = "generalized-multistep";
const atFrequency = (omega: number): ProblemInput => ({ ...example("016-2"), parameters: { omega } });
const withKernel = (kernel: string, density = "u(r)"): ProblemInput => ({
  equations: [`u(x) + integral(${kernel} * ${density}, r, 1, x) = exp(i*x)`],
  domain: { x: [1, 2] },
});
const distance = (a: number | Complex, b: number | Complex): number =>
  Math.hypot((a as Complex).re - (b as Complex).re, (a as Complex).im - (b as Complex).im);

describe("generalized multistep collocation", () => {
  test.each([
    [0, 0],
    [2, 0],
    [0, 1],
    [1, 2],
    [2, 2],
  ])("with %i nodes before and %i after has the order k1 + k2 + 2", (k1, k2) => {
    expectOrder(classes.secondKind(), { id, k1, k2 }, k1 + k2 + 2, { steps: [32, 64] });
  });

  test("keeps its order on nonlinear equations, systems, complex values and a singular kernel", () => {
    for (const problem of [classes.NONLINEAR, classes.SYSTEM, classes.COMPLEX, classes.abel()]) {
      expectOrder(problem, { id, k1: 0, k2: 1 }, 3, { steps: [64, 128], slack: 0.35 });
    }
  });

  test("shows its order only once the oscillation is resolved", () => {
    expectErrors(atFrequency(100), { id }, NODES, { 8: 6.3e-3, 32: 2.9e-3, 128: 7.3e-6, 512: 7.9e-9 });
  });

  test.each(["accurate", "filon"])("with %s moments has an error like 1/ω up to ω = 10⁹", (quadrature) => {
    for (const omega of [1e3, 1e5, 1e7, 1e9]) {
      const scaled = omega * errorOf(atFrequency(omega), { id, quadrature }, NODES);
      expect(scaled).toBeGreaterThan(0.5);
      expect(scaled).toBeLessThan(0.7);
    }
  });

  test.each([
    "exp(900*i*(x - r)^2)",
    "exp(700*i*(x + r^2)) / (1 + r)",
    "cos(800*(x - r)) * sin(r)^2",
    "exp(900*i*(x - r)) / sqrt(x - r)",
  ])("gets the same from Filon's rule as from Gauss panels for the kernel %s", (kernel) => {
    const [gauss, filon] = ["accurate", "filon"].map((quadrature) =>
      solve(withKernel(kernel), { id, steps: 8, quadrature }),
    );
    expect(distance(gauss.at(2), filon.at(2))).toBeLessThan(1e-12);
    expect(filon.evaluations).toBeLessThan(gauss.evaluations);
  });

  test("with Filon's rule costs hardly more at a thousand times the frequency, even with a stationary point", () => {
    const [slow, fast] = [1e5, 1e8].map((omega) =>
      solve(withKernel(`exp(${omega}*i*(x - r)^2)`), { id, quadrature: "filon" }),
    );
    expect(fast.evaluations).toBeLessThan(2 * slow.evaluations);
    expect(fast.warnings).toEqual([]);
  });

  test("gets the same from sweeps with FFT sums as from one dense solve", () => {
    const [swept, dense] = ["u(r)^2", "(u(r)^2 + 1e-30*sin(x*u(r)))"].map((density) =>
      solve(withKernel("exp(20*i*(x - r))", density), { id, steps: 160 }),
    );
    expect(distance(swept.at(2), dense.at(2))).toBeLessThan(1e-13);
  });

  test("takes more steps of a convolution than a dense system could hold", () => {
    expect(errorOf(example("016-1"), { id, steps: 6000 }, { error: "at", point: [2] })).toBeLessThan(1e-11);
  });

  test("starts from the limit of data that are 0/0, and refuses data that have none", () => {
    const forced = (g: string): ProblemInput => ({
      equations: [`y(t) = ${g} + integral(y(s), s, 0, t)`],
      domain: { t: [0, 1] },
    });
    expect(solve(forced("sin(t)/t"), { id }).at(0)).toBeCloseTo(1, 14);
    expect(() => solve(forced("sin(t)/t^1.5"), { id })).toThrow(/no finite value/);
  });

  test("stops before a blow-up, with a warning", () => {
    const run = solve(
      { equations: ["y(t) = 1 + integral(y(s)^2, s, 0, t)"], domain: { t: [0, 2] } },
      { id, steps: 100 },
    );
    expect(run.reached).toBeLessThan(1);
    expect(run.at(0.5)).toBeCloseTo(2, 4);
    expect(run.warnings.join()).toMatch(/stopped/);
  });

  test("declines other kinds, and too few steps", () => {
    expect(statusOf(classes.firstKind(), { id }).declined).toMatch(/second kind/);
    expect(statusOf(classes.differential(), { id }).declined).toMatch(/derivatives/);
    expect(statusOf(classes.secondKind(), { id, steps: 3 }).declined).toMatch(/spans 4 steps/);
    expect(statusOf(classes.secondKind(), { id, steps: 4 }).declined).toBeUndefined();
  });
});
