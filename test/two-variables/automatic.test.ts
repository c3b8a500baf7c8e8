import fc from "fast-check";
import { expect, test } from "vitest";
import { type ProblemInput, solve } from "../../src/engine/index.ts";
import { example } from "../methods/support.ts";
import { manufactured, twoVariables, SQUARE, swept, trueError } from "./support.ts";

const automatically = (problem: ProblemInput, tolerance?: number): ReturnType<typeof solve> =>
  solve({ ...problem, exact: undefined }, { id: "automatic", tolerance });

const BESSEL = "besseli(0, 2*sqrt(x*y))";

test.each<[string, ProblemInput]>([
  ["the paper's example", example("014-1")],
  ["a kernel that ties the axes", manufactured(`u(x,y) - ${swept("sin(x*t + y*s)*u(s,t)")}`, "cos(x*y) + x")],
  ["an implicit nonlinear equation", manufactured(`u(x,y) + u(x,y)^3 - ${swept("sin(u(s,t) + x*t)")}`, "exp(x - y)")],
  [
    "single and double integrals on a shifted rectangle",
    manufactured(
      "u(p,q) - integral(integral((p + r)*u(m,r), m, 1, p), r, -2, q) + integral(q*u(m,q), m, 1, p) + integral(exp(p*r)*u(p,r)^2, r, -2, q)",
      "sin(p + q)",
      { p: [1, 2], q: [-2, -1] },
    ),
  ],
  ["the unknown at the lags", twoVariables(`u(x,y) = 1 + ${swept("u(x-s,y-t)")}`, BESSEL, { x: [0, 5], y: [0, 4] })],
  [
    "a system",
    {
      equations: [`u(x,y) = 1 + ${swept("2*v(s,t)")}`, `2*v(x,y) = 1 + ${swept("u(s,t)")}`],
      domain: SQUARE,
      exact: { u: BESSEL },
    },
  ],
  ["a complex equation", manufactured(`u(x,y) - ${swept("i*exp(i*(x-s))*u(s,t)*abs(u(s,t))^2")}`, "exp(i*(x + y))")],
  [
    "Abel factors of two strengths",
    manufactured(`u(x,y) + ${swept("u(s,t)/sqrt(x-s)/(y-t)^0.25")}`, "1 + sqrt(x) + x*y^0.75"),
  ],
  [
    "a single Abel integral",
    twoVariables("u(x,y) = cos(y) - integral(u(s,y)/sqrt(x-s), s, 0, x)", "cos(y)*exp(pi*x)*erfc(sqrt(pi*x))"),
  ],
  ["a logarithm in kernel and solution", manufactured(`u(x,y) - ${swept("log(x-s)*u(s,t)")}`, "cos(y) + x*log(x)")],
  ["a kink and a jump", manufactured(`u(x,y) - ${swept("(x + t)*u(s,t)")}`, "abs(x - 0.3) + (y > 0.6 ? 1 : y)")],
  ["the first kind", manufactured(swept("(1 + x*s + y - t)*u(s,t)"), "exp(x)*cos(y)")],
  ["Abel's equation of the first kind", twoVariables(`${swept("u(s,t)/sqrt((x-s)*(y-t))")} = pi^2/4*x*y`, "sqrt(x*y)")],
  [
    "a Volterra-Fredholm equation",
    manufactured("u(x,y) - integral(integral(abs(x-s)*u(s,t)^2, s, 0, 1), t, 0, y)", "sin(x + y)"),
  ],
  [
    "integrals up to the far corner",
    manufactured("u(x,y) - integral(integral(u(s,t), s, x, 1), t, y, 1)", "sin(x + y)"),
  ],
])("it solves %s to nine digits, and says so", (_, problem) => {
  const run = automatically(problem);
  expect(run.warnings).toEqual([]);
  expect(run.estimate).toBeLessThanOrEqual(1e-10);
  expect(trueError(problem, run)).toBeLessThanOrEqual(10 * run.estimate! + 1e-13);
});

test.each([1e-3, 1e-7, 1e-13])("it meets a tolerance of %d", (tolerance) => {
  const problem = twoVariables(`u(x,y) = 1 - 4*${swept("u(s,t)")}`, "besselj(0, 4*sqrt(x*y))", {
    x: [0, 2],
    y: [0, 2],
  });
  const run = automatically(problem, tolerance);
  expect(run.warnings).toEqual([]);
  expect(trueError(problem, run)).toBeLessThanOrEqual(tolerance);
});

test("the true error is never above ten times the estimate", () => {
  const number = (min: number, max: number): fc.Arbitrary<number> =>
    fc.integer({ min: 100 * min, max: 100 * max }).map((hundredths) => hundredths / 100);
  const cases = fc.record({
    shape: fc.nat(6),
    solution: fc.nat(4),
    rate: number(0.5, 4),
    strength: number(0.2, 2),
    power: number(0.2, 0.8),
    width: number(0.5, 1.5),
    digits: fc.integer({ min: 3, max: 9 }),
  });
  fc.assert(
    fc.property(cases, ({ shape, solution, rate, strength, power, width, digits }) => {
      const term = [
        swept(`exp(${rate}*(s-x))*cos(y-t)*u(s,t)`),
        swept("(1 + x*t)*u(s,t)^2/4"),
        swept(`u(s,t)/(x-s)^${power}`),
        swept(`u(s,t)/((x-s)*(y-t))^${power}/8`),
        `integral(sin(x + t)*u(x,t), t, 0, y) + ${swept("u(s,t)")}`,
        `integral(integral((x - s)*u(s,t), s, 0, ${width}), t, 0, y)`,
        swept("u(s,t)/sqrt(t)"),
      ][shape];
      const exact = [
        `sin(${rate}*x + y) + 1`,
        `exp(-${rate}*x)/(1 + ${rate}*y^2)`,
        `1 + x^${power}*cos(y)`,
        `abs(y - ${power}) + x`,
        `tanh(${2 * rate}*(x - 0.4))*exp(-y)`,
      ][solution];
      const problem = manufactured(`u(x,y) + ${strength}*(${term})`, exact, { x: [0, width], y: [0, 1] });
      const run = automatically(problem, 10 ** -digits);
      expect(run.estimate).toBeLessThanOrEqual(10 ** -digits);
      expect(trueError(problem, run)).toBeLessThanOrEqual(10 * run.estimate! + 1e-13);
    }),
    { seed: 14, numRuns: 12, endOnFailure: true },
  );
});

test("it warns where rounding puts the tolerance out of reach, with an estimate that holds", () => {
  const problem = manufactured(swept("(x-s)*(y-t)*u(s,t)"), "cos(x + y)");
  const run = automatically(problem);
  expect(run.warnings.join()).toMatch(/above the tolerance/);
  expect(trueError(problem, run)).toBeLessThanOrEqual(10 * run.estimate!);
});

test.each([
  ["the forcing", manufactured(`u(x,y) - ${swept("u(s,t)")}`, "cos(y) + exp(-1e6*x)")],
  ["a stiff kernel", twoVariables("u(x,y) = 2 + x - 1e6*integral(u(x,t) - 1, t, 0, y)", "1 + (1 + x)*exp(-1e6*y)")],
])("it finds a layer of %s that lies before the first collocation point", (_, problem) => {
  expect(trueError(problem, automatically(problem, 1e-3))).toBeLessThanOrEqual(1e-3);
});

test("it finds a narrow peak that is turned against the axes", () => {
  const peak = "exp(-2e4*((x - 0.43)^2 + (x - 0.43)*(y - 0.61) + (y - 0.61)^2))";
  const run = automatically(twoVariables(`u(x,y) = 1 + ${peak} + ${swept("u(s,t)")}`), 1e-3);
  // Its mass, 2e-4, is all that it adds to the integral.
  expect(run.at([0.43, 0.61])).toBeCloseTo(2.28, 2);
});

test("the guess picks one of two solutions", () => {
  const problem = twoVariables(`u(x,y)^2 = 1 + x*y - ${swept("u(s,t)^2")}`);
  for (const guess of [2, -2])
    expect(solve(problem, { id: "automatic", guess }).at([0.7, 0.9])).toBeCloseTo(guess / 2, 9);
});

test("an equation of the first kind needs data that vanish on the lower edges, and a limit that moves", () => {
  expect(() => solve(twoVariables(`${swept("u(s,t)")} = x*(1 + y)`))).toThrow(/No bounded function.*y = 0/);
  expect(() => solve(twoVariables("integral(integral(exp(x*s)*u(s,t), s, 0, 1), t, 0, y) = y"))).toThrow(/ill-posed/);
});

test("it stops where the data end", () => {
  const run = automatically(twoVariables(`u(x,y) = (x < 0.5 ? 1 : sqrt(-x)) + ${swept("u(s,t)")}`), 1e-4);
  expect(run.warnings.join()).toMatch(/only up to x = 0.5 and y = 1.*no finite value/);
  expect(run.at([0.4, 1])).toBeCloseTo(1.441823, 4);
});
