import { expect, test } from "vitest";
import { chartRegion, stepLimit, thresholds } from "../../src/engine/analysis/stability/chart.ts";
import { withFactor } from "../../src/engine/analysis/stability/chart-axis.ts";
import { chartLayout } from "../../src/engine/analysis/stability/chart-layout.ts";
import { type ChartPlane, stabilityOn } from "../../src/engine/analysis/stability/chart-plane.ts";
import { diagonalValues } from "../../src/engine/analysis/stability/frozen-kernel.ts";
import { growthRate, type MethodInput, type ProblemInput, spectralRadius } from "../../src/engine/index.ts";
import { type ParameterPlane, propertyAt } from "../../src/engine/analysis/stability/parameter-map.ts";
import { prepare } from "../../src/engine/problem/prepare.ts";
import { DELAYED_LOGISTIC, EPIDEMIC_THRESHOLD } from "../../src/gallery/thresholds.ts";

const EULER = { id: "direct-quadrature", rule: "left-rectangle", steps: 10 };
const on = (equation: string, parameters = {}, more = {}): ProblemInput => ({
  equations: [equation],
  domain: { t: [0, 10] },
  parameters,
  ...more,
});
const BASIC = on("y(t) = c + lambda * integral(y(s), s, 0, t)", { c: 1, lambda: -4 });

function chart(input: ProblemInput, method?: MethodInput, budget = 1) {
  const layout = chartLayout(input, method ? [method] : []);
  const plane = { ...layout, problem: withFactor(input, layout.factor) };
  const region = chartRegion({ plane, window: layout.window, method, budget });
  const points = region.boundary.x.map((x, k) => [x, region.boundary.y[k]]).filter(([x]) => !Number.isNaN(x));
  return { layout, plane, region, points };
}

test("the delayed logistic equation loses its stability on rT = 2, with frequency 1/T", () => {
  const { layout, plane, points } = chart(DELAYED_LOGISTIC.problem);
  expect(layout.keys).toEqual(["r", "T"]);
  expect(points.length).toBeGreaterThan(20);
  for (const [r, T] of points) expect(r * T).toBeCloseTo(2, 1.7);
  expect(thresholds(plane, layout.window, [2.2, 1])[0]).toEqual({
    key: "r",
    value: expect.closeTo(2, 4),
    frequency: expect.closeTo(1, 4),
  });
});

test("the explicit Euler method is stable for hλ > −2, and a forcing's parameter is no axis", () => {
  const { layout, points } = chart(BASIC, EULER, Infinity);
  expect(layout.choices).toEqual(["lambda", "lambda.im", "mesh.h"]);
  expect(layout.keys).toEqual(["lambda", "mesh.h"]);
  const curved = points.filter(([lambda]) => lambda < -0.1);
  expect(curved.length).toBeGreaterThan(20);
  for (const [lambda, h] of curved) expect((h * lambda) / -2).toBeCloseTo(1, 1.5);
  const { step, steps } = stepLimit(BASIC, EULER);
  expect(step).toBeCloseTo(0.5, 3);
  expect(growthRate(BASIC, { ...EULER, steps })).toBeLessThan(0);
  expect(stepLimit(BASIC, { ...EULER, rule: "trapezoid" }).step).toBe(Infinity);
});

test("without a parameter the plane is that of a factor on the integral, in which Abel's equation has its sector", () => {
  const { layout, points } = chart(on("y(t) = 1 + integral(y(s) / sqrt(t-s), s, 0, t)"));
  expect(layout.keys).toEqual(["kappa", "kappa.im"]);
  expect(points.length).toBeGreaterThan(20);
  for (const [re, im] of points) expect(Math.abs(im)).toBeCloseTo(re, 1.7);
});

test("a parameter that enters a system's matrix or an infinite past is charted too", () => {
  const system = on("y'(t) = [[a, 1], [-1, b]]*y(t)", { a: -1, b: 0.5 }, { conditions: ["y(0) = [1, 0]"] });
  for (const [a, b] of chart(system).points) expect(Math.min(Math.abs(a + b), Math.abs(a * b + 1))).toBeLessThan(0.02);
  const { layout, points } = chart(
    on("y(t) = integral(exp(-s)*y(t-s), s, 0, Infinity)/2", {}, { history: { y: 1 } }),
    undefined,
    Infinity,
  );
  expect(layout.factor?.name).toBe("kappa");
  expect(points.length).toBeGreaterThan(20);
  for (const [re] of points) expect(re).toBeCloseTo(2, 2);
});

test("where the samples of a kernel end too soon, the chart says that it cannot tell", () => {
  const at = Array.from({ length: 41 }, (_, k) => k / 20);
  const samples = { k: { at, values: at.map((x) => Math.exp(-x)) } };
  const input = on(
    "y(t) = 1 + lambda * integral(k(t-s)*y(s), s, 0, t)",
    { lambda: 3 },
    { samples, domain: { t: [0, 2] } },
  );
  expect(chart(input).region.undecided?.area.x.length).toBeGreaterThan(0);
});

test("a kernel that is no convolution has no chart, but a path on the diagonal", () => {
  const input = on("y(t) = 1 - integral((1 + t*s)*y(s), s, 0, t)");
  expect(() => chartLayout(input, [])).toThrow(/not a function of t − s/);
  const path = diagonalValues(prepare(input));
  expect([path[0].re, path.at(-1)!.re]).toEqual([-1, -101]);
});

test.each<[MethodInput, string, number[]]>([
  [{ id: "collocation", points: [0.5] }, "points", [0.05, 0.2, 0.45, 0.9]],
  [{ id: "product-multistep", order: 2, back: 1, free: [0.5] }, "free", [0.45, 0.9, 1.5, 2.5]],
])("the map of $id on a singular first-kind equation agrees with the spectral radius", (method, option, values) => {
  const axes: ParameterPlane["axes"] = [
    { key: `${option}.0`, option, entry: { index: 0, list: [] }, range: [0, 1], integer: false },
    { key: "kernel.alpha", option: "", range: [0, 1], integer: false },
  ];
  const points = values.flatMap((value) => [0.1, 0.7].map((alpha) => [value, alpha]));
  const radii = points.map(([value, alpha]) =>
    spectralRadius({ ...method, [option]: [value] }, { id: "first-kind", alpha }),
  );
  expect(points.map((point) => propertyAt({ method, axes, alpha: 0 }, "first-kind", point))).toEqual(
    radii.map((radius) => radius <= 1),
  );
  expect(new Set(radii.map((radius) => radius <= 1)).size).toBe(2);
});

test("a matrix is no axis of the chart, and a number beside it is", () => {
  const input = (factor, more = {}) => ({
    equations: [`y(t) = b + ${factor}integral(A*y(s), s, 0, t)`],
    parameters: { A: "[[-1, 2], [-2, -1]]", b: "[1, 0]", ...more },
    domain: { t: [0, 1] },
  });
  expect(chartLayout(input(""), []).keys).toEqual(["kappa", "kappa.im"]);
  expect(chartLayout(input("c*", { c: 1 }), []).keys).toEqual(["c", "c.im"]);
});

test("over an infinite past, a point has a verdict only where the integral of the history converges", () => {
  const verdicts = (history: string, places: number[]) => {
    const equation = "y'(t) = r * y(t) * (1 - integral(a * exp(-a*(t-s)) * y(s), s, -Infinity, t))";
    const problem = on(equation, { r: 1, a: 3 }, { history: { y: history } });
    const plane: ChartPlane = { problem, keys: ["r", "a"], values: { r: [1, 0], a: [3, 0] }, near: [1] };
    const stable = stabilityOn(plane, [0.1, 2, -1, 4]);
    return places.map((a) => stable([1, a]));
  };
  expect(verdicts("0.9 + sin(t)/2", [-0.5, 1, 3])).toEqual([undefined, true, true]);
  expect(verdicts("exp(-2*t)", [-0.5, 1, 3])).toEqual([undefined, undefined, true]);
});

test("an epidemic's threshold is βτ = 1, and on it perturbations neither grow nor decay", () => {
  const { problem } = EPIDEMIC_THRESHOLD;
  const { layout, plane } = chart(problem, undefined, 0);
  const values = thresholds(plane, layout.window, [0.8, 2]).map(({ value }) => value);
  expect(values).toEqual([expect.closeTo(0.5, 5), expect.closeTo(1.25, 5)]);
  expect(growthRate({ ...problem, parameters: { beta: 0.8, tau: 1.25 } })).toBe(0);
});

test("a delay τ + y/5 in the logistic equation loses stability on r(τ + 1/5) = π/2", () => {
  const input = on("y'(t) = r*y(t)*(1 - y(t - tau - y(t)/5))", { r: 1, tau: 1 }, { history: { y: 0.9 } });
  const { points } = chart(input, undefined, Infinity);
  expect(points.length).toBeGreaterThan(20);
  for (const [r, tau] of points) expect(r * (tau + 0.2)).toBeCloseTo(Math.PI / 2, 1.7);
});
