import { expect, test } from "vitest";
import { measureError, type MethodInput, type ProblemInput, solve } from "../../src/engine/index.ts";
import { statusOf } from "./support.ts";
import * as on from "./classes.ts";

const STIFF = on.posed((u) => `${u}(x) + 300 * integral(${u}(r)^3, r, 1, x)`);
const STIFF_SYSTEM: ProblemInput = {
  equations: ["u(t) = exp(t) - 100000 * integral(u(s) - v(s), s, 0, t)", "v(t) = 1 + integral(u(s), s, 0, t)"],
  domain: { t: [0, 1] },
  exact: { u: "exp(t)", v: "exp(t)" },
};
const continuous = (options: object): MethodInput => ({ id: "continuous-collocation", ...options });
const HUDDLED = { id: "jacobi-wavelets", gamma: 50, degree: 12 };

function outcome(problem: ProblemInput, method: MethodInput): { error: number; warnings: string } {
  const run = solve({ ...problem, exact: undefined }, method);
  return { error: measureError(problem, run, { error: "sup" }), warnings: run.warnings.join(" ") };
}

test.each<[string, ProblemInput, MethodInput]>([
  ["the midpoint on a nonlinear stiff equation", STIFF, continuous({ points: [0.5], steps: 24 })],
  ["the midpoint on only six steps", STIFF, continuous({ points: [0.5], steps: 6 })],
  ["Radau points, whose error keeps its sign", STIFF, continuous({ steps: 24 })],
  ["five Gauss points", STIFF, continuous({ points: "gauss", stages: 5, steps: 6 })],
  ["a stiff system", STIFF_SYSTEM, continuous({ steps: 40 })],
  ["one early point", STIFF, { id: "collocation", points: [0.2], steps: 24 }],
  ["fast collocation", STIFF, { id: "fast-collocation", stages: 1, points: [0.2], steps: 24 }],
  ["a Runge-Kutta method", STIFF, { id: "runge-kutta", stages: 1, points: [0.2], steps: 24 }],
  ["huddled points on a rough solution", on.abel(on.ROUGH), { ...HUDDLED, steps: 8 }],
])("a wild curve comes with a warning: %s", (_, problem, method) => {
  const { error, warnings } = outcome(problem, method);
  expect(error).toBeGreaterThan(0.1);
  expect(warnings).toMatch(/swings|zigzag/);
});

test("points that magnify rounding errors into sight are warned of before the run", () => {
  expect(statusOf(on.secondKind(), { ...HUDDLED, steps: 1 }).preRunWarnings.join()).toMatch(/close together/);
  expect(statusOf(on.secondKind(), { ...HUDDLED, gamma: 3 }).preRunWarnings).toEqual([]);
});

test.each<[string, string, MethodInput]>([
  ["a jump on a node", "x < 2 ? 1 : -1", { id: "collocation", steps: 8 }],
  ["a kink on a node", "abs(x - 2)", { id: "collocation", steps: 8 }],
  ["a wave whose period is two steps", "cos(12*pi*x)", { id: "collocation", stages: 8, steps: 24 }],
  ["a flat start", "(x - 1)^9 / 512", continuous({ points: [0.5], steps: 200 })],
  ["growth by a factor of 20 a step", "exp(12*(x - 3))", { id: "collocation", stages: 6, steps: 8 }],
])("a curve that is right has no warning: %s", (_, solution, method) => {
  const { error, warnings } = outcome(on.secondKind(solution), method);
  expect(error).toBeLessThan(0.01);
  expect(warnings).toBe("");
});
