import { describe, expect, it } from "vitest";
import { ruleOn } from "../../src/engine/contract/points.ts";
import { WorkBudget } from "../../src/engine/history/work-budget.ts";
import type { ProblemInput } from "../../src/engine/index.ts";
import { gradedMesh, uniformTail } from "../../src/engine/numerics/mesh.ts";
import { familyPoints } from "../../src/engine/numerics/rules.ts";
import { prepare } from "../../src/engine/problem/prepare.ts";
import type { Problem } from "../../src/engine/problem/problem.ts";
import { collocate, type Scheme } from "../../src/engine/solvers/collocation/collocate.ts";
import { Collocator } from "../../src/engine/solvers/collocation/collocator.ts";
import { Guesses } from "../../src/engine/solvers/collocation/guesses.ts";
import { polynomialStepBasis } from "../../src/engine/solvers/collocation/step-basis.ts";

const STEPS = 300;
const POINTS = familyPoints("radau", 2);

const on = (end: number, equation: string, more: Partial<ProblemInput> = {}): ProblemInput => ({
  equations: equation.split(";"),
  domain: { t: [0, end] },
  ...more,
});

/** Solves by `collocate`, and by a march that is not told of its uniform mesh. The distance is relative at each node. */
function compare(
  input: ProblemInput,
  vary?: (problem: Problem) => Partial<Scheme>,
): { distance: number; work: number } {
  const problem = prepare(input) as Problem;
  const shape = polynomialStepBasis(POINTS, problem.channels);
  const scheme: Scheme = { mesh: gradedMesh(problem.length, STEPS), shapeOf: () => shape, ...vary?.(problem) };
  const [fastMeter, plainMeter] = [new WorkBudget(), new WorkBudget()];
  const fast = collocate(problem, scheme, fastMeter).curve;
  const plain = new Collocator(problem, plainMeter, scheme);
  const guesses = new Guesses(plain, []);
  let distance = 0;
  for (let step = 0; step < scheme.mesh.length - 1; step++) {
    plain.window.push(scheme.mesh[step + 1], scheme.shapeOf(step));
    expect(plain.prepare() && guesses.solveStep()).toBe(true);
    plain.window.close(true);
    const value = plain.pieces.at(step, 0, 1);
    distance = Math.max(distance, Math.abs(fast.at(step, 0, 1) / value - 1));
  }
  return { distance, work: fastMeter.evaluations / plainMeter.evaluations };
}

const ABEL = on(2, "y(t) = 1 - integral(y(s) / sqrt(t-s), s, 0, t)");
const NONLINEAR = on(3, "y(t) = 2 - 0.3 * integral(cos(t-s) * sin(y(s)), s, 0, t)");
const PAST = { history: { y: "2 + sin(t)" } };

describe("collocation on a uniform mesh", () => {
  it.each<[string, ProblemInput]>([
    ["a smooth kernel", on(10, "y(t) = 3 + t^2 - integral((t-s) * y(s), s, 0, t) / 50")],
    ["Abel's kernel", ABEL],
    ["a logarithm", on(1, "y(t) = 1 + integral(log(t-s) * y(s), s, 0, t)")],
    ["a growing kernel", on(40, "y(t) = 1 + integral(exp(t-s) * y(s), s, 0, t)")],
    ["a decaying solution", on(40, "y(t) = exp(-2t) + integral(exp(-2(t-s)) * y(s), s, 0, t)")],
    ["a kinked kernel", on(4, "y(t) = 1 + integral(max(1.234 - (t-s), 0) * y(s), s, 0, t)")],
    ["a narrow bump", on(4, "y(t) = 1 + integral(y(s) / (1 + 1e7 * (t-s-1.1)^2), s, 0, t)")],
    ["a nonlinear density", NONLINEAR],
    ["a singular nonlinear one", on(2, "y(t) = 1 - integral(y(s)^3 / (t-s)^0.3, s, 0, t)")],
    ["a density with a jump", on(3, "y(t) = 2 - integral(exp(s-t) * (s < 1.777 ? 1 : 0.5) * y(s), s, 0, t)")],
    ["a density that steepens", on(3, "y(t) = 5 + t^4 / 20 + integral(exp(s-t) * sin(y(s)), s, 0, t)")],
    ["a window of lags", on(5, "y(t) = 1 + 0.3 * integral(exp(s-t) * y(s), s, t - 1.23, t)", PAST)],
    ["two delays", on(6, "y(t) = 1 + 0.3 * integral((t-s) * sqrt(y(s)), s, t - 2, t - 0.5)", PAST)],
    ["a delayed upper limit", on(6, "y(t) = 3 + 0.3 * integral(cos(t-s) * y(s), s, 0, t - 0.77)", PAST)],
    ["a derivative", on(2, "y'(t) = 1 + integral(sin(t-s) * y(s), s, 0, t)", { conditions: ["y(0) = 1"] })],
    ["a hidden convolution", on(2, "y(t) = 1 + integral((sin(t) cos(s) - cos(t) sin(s)) * y(s), s, 0, t)")],
    ["complex values", on(1, "y(t) = 3 + integral(exp(2i * (t-s)) * y(s), s, 0, t)")],
  ])("sums the history to rounding error, with less work, for %s", (_, problem) => {
    const { distance, work } = compare(problem);
    expect(distance).toBeLessThan(1e-12);
    expect(work).toBeLessThan(0.8);
  });

  it.each(Object.entries({ ABEL, NONLINEAR }))("does so with the rule on its own points, for %s", (_, problem) => {
    const { distance, work } = compare(problem, () => ({ rule: ruleOn(POINTS) }));
    expect(distance).toBeLessThan(1e-13);
    expect(work).toBeLessThan(0.1);
  });

  it.each(Object.entries({ ABEL, NONLINEAR }))(
    "does so after a start with other steps and another basis, for %s",
    (_, input) => {
      const { distance, work } = compare(input, ({ channels, length }) => ({
        mesh: Float64Array.of(0, length / 1e4, length / 1e3, ...gradedMesh(length, STEPS).subarray(1)),
        shapeOf: (step) =>
          step < 5 ? polynomialStepBasis([0.2, 0.6, 1], channels) : polynomialStepBasis(POINTS, channels, 2),
      }));
      expect(distance).toBeLessThan(1e-13);
      expect(work).toBeLessThan(0.8);
    },
  );

  it("does not take a thin layer that changes with t for a convolution", () => {
    const problem = on(1, "y(t) = 1 + integral((1 + 1e3 * exp(-1e4 * (t-s) * (1 + t))) * y(s), s, 0, t)");
    expect(compare(problem)).toEqual({ distance: 0, work: 1 });
  });

  it("still agrees where the density has too many kinks to interpolate", () => {
    const problem = on(3, "y(t) = 4 - integral(exp(s-t) * abs(sin(60s)) * y(s), s, 0, t)");
    expect(compare(problem).distance).toBeLessThan(1e-13);
  });
});

it("a mesh is uniform only where its points are evenly spaced to rounding", () => {
  expect(uniformTail(gradedMesh(0.7, 100_000))).toBe(0);
  expect(uniformTail(gradedMesh(0.7, 100_000, 1 + 1e-12))).toBe(99_999);
  expect(uniformTail(Float64Array.of(0, 0.5, 1, 2, 3))).toBe(2);
});
