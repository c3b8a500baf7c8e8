import { expect, test } from "vitest";
import { type ProblemInput, solve } from "../../src/engine/index.ts";
import { COMPLEX, LINEAR, manufactured, on } from "./stage-problems.ts";
import { errorOf, example, expectMend, expectOrder, NODES, statusOf } from "./support.ts";

const id = "multiprojection";

/** v = x², from ∫₁ˣ r³ (x − r)^(−0.3) dr in powers of x − 1. */
const SMOOTH: ProblemInput = {
  equations: ["v(x) + integral(r * v(r) / (x - r)^0.3, r, 1, x) = x^2 + m(x, 0) + 3*m(x, 1) + 3*m(x, 2) + m(x, 3)"],
  definitions: ["m(x, k) = beta(k + 1, 0.7) * (x - 1)^(k + 0.7)"],
  domain: { x: [1, 2] },
  exact: { v: "x^2" },
};
const WAVY = manufactured("-v(r) * r / (4*sqrt(x - r))", "2 + sin(3*x)", [1, 2]);

/** The parts of E_{1/2}(i √(πt)). */
const SYSTEM: ProblemInput = {
  equations: ["p(t) = 1 - integral(q(s) / sqrt(t - s), s, 0, t)", "q(t) = integral(p(s) / sqrt(t - s), s, 0, t)"],
  domain: { t: [0, 0.25] },
  exact: { p: "exp(-pi*t)", q: "integral(exp(-pi*s) / sqrt(t - s), s, 0, t)" },
};

test.each([1, 2, 3])("%i Gauss points give order m + 1 − α on a smooth solution", (stages) => {
  expectOrder(WAVY, { id, stages }, stages + 0.5, { steps: [32, 64] });
});

test("a smooth kernel gives order m + 1, in a complex problem too", () => {
  expectOrder(LINEAR, { id, stages: 2 }, 3);
  expectOrder(COMPLEX, { id, stages: 2 }, 3);
});

test("the product rule keeps that order on Gauss points, and is held to m on others", () => {
  const flat = manufactured("-cos(x - r) * v(r) / (x - r)^0.3", "x^3", [0, 1]);
  expectOrder(flat, { id, stages: 2, quadrature: "collocation" }, 2.7, { steps: [32, 64] });
  expectOrder(SMOOTH, { id, points: [1], quadrature: "collocation" }, 1, { steps: [64, 128] });
});

test("the product rule loses order to a rough forcing, which accurate integrals mend", () => {
  const method = { id, stages: 2, quadrature: "collocation" };
  expectOrder(SMOOTH, method, 1.4, { steps: [32, 64] });
  expectMend(SMOOTH, method, /interpolates the forcing/, { steps: [32, 64] });
});

test("a rough solution has order 2(1 − α), twice that of collocation, and grading mends it", () => {
  const trial = { steps: [64, 128] as [number, number] };
  expectOrder(example("015-1"), { id, stages: 2 }, 1, trial);
  expectOrder(example("015-1"), { id }, 1, { ...trial, measure: NODES, slack: 0.3 });
  expect(expectMend(example("015-1"), { id, stages: 2 }, /not smooth/).grading).toBe(2.5);
});

test("a kernel that vanishes at the origin gives the full order without grading", () => {
  expectOrder(example("015-2"), { id }, 1.6, { steps: [32, 64] });
});

test("a coupled system has the same order", () => {
  expectOrder(SYSTEM, { id, stages: 2, grading: 3 }, 2.5, { measure: { error: "sup", unknown: "p" } });
});

test("two powers in one kernel, and a part of the integrand without the unknown, are composed rightly", () => {
  const problem = manufactured("(v(r) + r) / (x - r)^0.25 - cos(x*r) * v(r) / sqrt(x - r)", "exp(x)", [0, 1]);
  expect(errorOf(problem, { id, stages: 3, steps: 8 })).toBeLessThan(1e-5);
});

test("an oscillating kernel is composed to full accuracy", () => {
  const problem = manufactured("cos(30*(x - r)) * v(r) / sqrt(x - r)", "1 + x", [0, 1]);
  expect(errorOf(problem, { id, stages: 2, steps: 4 })).toBeLessThan(1e-11);
});

test("a long run by FFT agrees with the exact solution", () => {
  const run = solve(example("015-1"), { id, stages: 2, steps: 2048 });
  // exp(π) erfc(√π)
  expect(run.at(1)).toBeCloseTo(0.2820591762, 5);
});

test.each([
  ["y(t) = 1 + integral(y(s)^2 / sqrt(t - s), s, 0, t)", /only linear/],
  ["t = integral(y(s) / sqrt(t - s), s, 0, t)", /second kind/],
  ["y(t) = 1 + integral(log(t - s) * y(s), s, 0, t)", /another singularity/],
  ["y(t) = 1 + integral(abs(s - 0.5) * y(s) / sqrt(t - s), s, 0, t)", /too rough/],
  ["y(t) = 1 + integral(cos(900*(t - s)) * y(s) / sqrt(t - s), s, 0, t)", /too fast/],
])("it declines %s", (equation, reason) => {
  expect(statusOf(on(equation), { id }).declined).toMatch(reason);
});

test("the fully discrete method takes at least two steps", () => {
  expect(solve(example("015-1"), { id, quadrature: "collocation", steps: 1 }).mesh).toHaveLength(3);
});
