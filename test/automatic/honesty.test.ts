import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solve } from "../../src/engine/index.ts";
import { expectTrusted, manufactured, stated, trueError } from "./support.ts";

const between = (low, high) => fc.integer({ min: 100 * low, max: 100 * high }).map((value) => value / 100);

/** Equations across the classes, on [a, a + length], with a forcing that makes a random function their solution. */
const equations = fc
  .record({
    kernel: fc.constantFrom(
      "1 + t*s/9",
      "exp(s-t)",
      "2 + cos(5*(t-s))",
      "(t-s)^(-P)",
      "(t-s)^(-P)*(2 + sin(s))",
      "1 - log((t-s)/9)",
      "1/(0.05 + (t-s)^2)",
    ),
    density: fc.constantFrom("Y(s)", "Y(s)", "Y(s) + Y(s)^3/9", "atan(Y(s))"),
    solution: fc.constantFrom(
      "2 + sin(C*t)",
      "exp(-C*x)",
      "1 + x^P",
      "1/(1 + (C*(x - 0.4))^2)",
      "1 + abs(x - P)",
      "x^2*log(x + 0.01)",
    ),
    form: fc.constantFrom("second", "second", "first", "derivative", "fredholm", "delay", "pantograph"),
    power: between(0.15, 0.8),
    rate: between(1, 6),
    start: fc.constantFrom(0, 0, 1, -0.5),
    length: between(1, 2),
    tolerance: fc.constantFrom(1e-3, 1e-5, 1e-8, 1e-10, 1e-10, 1e-12),
  })
  .map(({ kernel, density, solution, form, power, rate, start, length, tolerance }) => {
    const filled = (text) => text.replaceAll("P", power).replaceAll("C", rate).replace(/\bx\b/g, `(t - (${start}))`);
    const integral = (from, to, k = kernel) => `integral((${filled(k)})*(${density}), s, ${from}, ${to})`;
    const [a, b] = [`(${start})`, start + length];
    const w = filled(form === "delay" ? "2 + sin(C*t)" : solution);
    const [operator, rest] = {
      second: [`Y(t) + ${integral(a, "t")}`],
      first: [integral(a, "t")],
      derivative: [`Y'(t) + Y(t) + ${integral(a, "t")}`, { conditions: [`y(${start}) = w(${start})`] }],
      fredholm: [`Y(t) + ${integral(a, "t", "exp(s-t)")} + ${integral(a, b, "cos(t-s)/9")}`, { guess: { y: "1" } }],
      delay: [`Y(t) + ${integral("t - 0.7", "t")}/9`, { history: { y: w } }],
      pantograph: [`Y(t) + ${integral(a, `${a} + ${power}*(t - ${a})`, "1 + t*s/9")}`],
    }[form];
    return { problem: manufactured(operator, w, [start, b], rest), tolerance };
  });

test("the true error is never above ten times the estimate", () => {
  const isHonest = ({ problem, tolerance }) => {
    const run = solve({ ...problem, exact: undefined }, { id: "automatic", tolerance });
    expect(run.reached).toBe(problem.domain.t[1]);
    expect(trueError(problem, run)).toBeLessThanOrEqual(Math.max(10 * run.estimate, 1e-13));
    if (!run.warnings.some((warning) => warning.includes("above the tolerance")))
      expect(run.estimate).toBeLessThanOrEqual(Math.max(tolerance, 1e-12));
  };
  fc.assert(fc.property(equations, isHonest), {
    seed: Number(process.env.SEED ?? 1896),
    numRuns: Number(process.env.RUNS ?? 80),
    endOnFailure: true,
  });
});

describe("where there is no plain answer", () => {
  test.each([
    ["y(t) = 1 + integral(y(s)^2, s, 0, t)", 1],
    ["y(t) = integral(exp(y(s)), s, 0, t)", 1],
    ["y(t) = 2 + integral(y(s)^3, s, 0, t)", 1 / 8],
  ])("%s blows up at the right time", (equation, time) => {
    const run = solve(stated(equation, "", [0, 2]));
    expect(run.reached).toBeCloseTo(time, 6);
    expect(run.warnings.join(" ")).toMatch(/blows up/);
  });

  test("a steep rise that levels off is no blow-up", () => {
    const run = solve(stated("y(t) = 1e-5 + integral(y(s)^2 - y(s)^3, s, 0, t)", "", [0, 2e5]));
    expect(run.at(2e5)).toBeCloseTo(1, 6);
  });

  test("an unbounded start is solved, and left out of the estimate with a warning", () => {
    const run = expectTrusted(stated("integral(y(s)/sqrt(t-s), s, 0, t) = 1 + t", "1/(pi*sqrt(t)) + 2*sqrt(t)/pi"));
    expect(run.at(0.5)).toBeCloseTo(1 / (Math.PI * Math.SQRT1_2) + Math.SQRT2 / Math.PI, 10);
    expect(run.warnings.join(" ")).toMatch(/unbounded at t = 0.*leaves out/);
  });

  test("error growth shows in the estimate, and the curve ends before it is wrong", () => {
    const problem = stated("y(t) = cos(t) - 5*sin(t) + 5*integral(y(s), s, 0, t)", "cos(t)", [0, 12]);
    const run = solve(problem);
    expect(run.reached).toBeLessThan(8);
    expect(trueError(problem, run)).toBeLessThan(Math.min(0.01, 10 * run.estimate));
    expect(run.warnings.join(" ")).toMatch(/magnifies rounding/);
  });

  test.each([
    ["y(t)^2 = 1 + integral(y(s), s, 0, t)", "-1", -0.5],
    ["y(t) = 0.2 + integral(y(s)^2, s, 0, 1)", "0", (1 - Math.sqrt(0.2)) / 2],
  ])("%s has several solutions, and a guess picks one", (equation, guess, value) => {
    expect(solve(stated(equation, "")).warnings.join(" ")).toMatch(/more than one solution/);
    expect(solve(stated(equation, "", [0, 1], { guess: { y: guess } })).at(1)).toBeCloseTo(value, 10);
  });

  test("of a family, the smoothest is returned with a warning", () => {
    const run = expectTrusted(stated("integral((2*t - 3*s)*y(s), s, 0, t) = t^2/2", "1"));
    expect(run.warnings.join(" ")).toMatch(/not unique/);
  });

  test("data that end, end the solution", () => {
    const run = solve(stated("y(t) = sqrt(0.5 - t) + integral(y(s), s, 0, t)", ""));
    expect(run.reached).toBeCloseTo(0.5, 9);
    expect(run.warnings.join(" ")).toMatch(/no finite value/);
  });

  test.each([
    ["y(t)^2 = -1 + integral(y(s), s, 0, t)", /No solution starts/],
    ["y(t) = 1 + integral(y(s), s, 0, 1)", /no solution, or infinitely many/],
    ["y(t) = t - 0.5 + integral(y(s), s, 0, 1)", /no solution, or infinitely many/],
    ["y(t) = 1 + integral(y(s)^2, s, 0, 1)", /found no solution/],
    ["integral(exp(t*s)*y(s), s, 0, 1) = t", /ill-posed/],
    ["integral(y(s), s, 0, t) = 1 + t", /must vanish/],
    ["integral((t-s)*y(s), s, 0, t) = t", /derivative 1/],
    ["integral(y(s), s, 0, t) = (t < 0.5 ? t : t + 1)", /at t = 0.5 its data jump/],
    ["y(t) = 1 + integral(y(s)/(t-s), s, 0, t)", /not integrable/],
    ["y(t) = 1 + integral(y(s)/s, s, 0, t)", /not integrable/],
    ["y(t) = 1 + integral(y(s), s, 0, 2*t)", /outside the domain/],
    ["y(t) = 1 + y(t - 0.5)", /history/],
    ["y''(t) = y(t)", /need 2 conditions/],
    ["caputo(y, 0.5) = y(t)", /needs a condition/],
    ["y(t) = 1 + y(t - y(t))", /Give a history for y/],
    ["y(t) = 1/t + integral(y(s), s, 0, t)", /too fast at t = 0 to be integrated/],
    ["y(t) = integral(1/(s - 0.3)^2, s, 0, 1) + integral(y(s), s, 0, t)", /integral that diverges/],
    ["y(t) = 1 + integral(y(s)/sqrt(s - t), s, 0, t)", /kernel has no real value/],
    ["y(t) = (-8)^(1/3) + integral(y(s), s, 0, t)", /cbrt/],
    ["y(t) = y(t) + 1", /No unknown is left/],
    ["y(t) = log(-1 - t) + integral(y(s), s, 0, t)", /no finite value/],
  ])("%s is refused, with the cause", (equation, cause) => {
    expect(() => solve(stated(equation, ""))).toThrow(
      expect.objectContaining({ name: "VolterraError", message: expect.stringMatching(cause) }),
    );
  });

  test("a condition that the equation contradicts is refused, and one that it implies is not", () => {
    const withCondition = (value) =>
      stated("y(t) = 1 + integral(y(s), s, 0, t)", "", [0, 1], { conditions: [`y(0) = ${value}`] });
    expect(() => solve(withCondition(2))).toThrow(/differs from the condition by 1/);
    expect(solve(withCondition(1)).at(1)).toBeCloseTo(Math.E, 12);
  });
});
